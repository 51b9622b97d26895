package asn1

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"internal/der"
	"reflect"
)

// Unmarshal decodes the first element of b into what val points to, and returns the bytes after it.
// Elements of a sequence beyond a struct's fields are ignored. Raw values and bit strings share b's memory.
func Unmarshal(b []byte, val any) (rest []byte, err error) { return UnmarshalWithParams(b, val, "") }

// UnmarshalWithParams is [Unmarshal] with options for the outermost element, written as in a struct tag.
func UnmarshalWithParams(b []byte, val any, params string) (rest []byte, err error) {
	const recipient = "asn1: Unmarshal recipient value is "
	v := reflect.ValueOf(val)
	switch {
	case val == nil:
		return nil, errors.New(recipient + "nil")
	case v.Kind() != reflect.Pointer:
		return nil, errors.New(recipient + "non-pointer " + v.Type().String())
	case v.IsNil():
		return nil, errors.New(recipient + "nil " + v.Type().String())
	}
	if rest, err = decode(v.Elem(), b, parseOptions(params), 1); err != nil {
		return nil, exported(err)
	}
	return rest, nil
}

// An element is a header with the bytes that it covers.
type element struct {
	der.Header
	contents, whole []byte
}

func next(data []byte) (e element, rest []byte, err error) {
	header, length, rest, err := der.ParseHeader(data)
	if err != nil {
		return e, nil, err
	}
	if length > len(rest) {
		return element{Header: header}, nil, errTruncated
	}
	return element{header, rest[:length], data[:len(data)-len(rest)+length]}, rest[length:], nil
}

var errTruncated = SyntaxError{"data truncated"}

// decode fills v from the first element of data. If v is optional and that is not for it, it consumes nothing.
func decode(v reflect.Value, data []byte, o options, depth int) (rest []byte, err error) {
	t := v.Type()
	if len(data) == 0 {
		return data, o.absent(v, SyntaxError{"sequence truncated"})
	}
	if depth > maxDepth {
		return nil, errTooDeep
	}
	e, rest, err := next(data)
	if err != nil && err != errTruncated { // a wrong tag is the more telling error
		return nil, err
	}
	isRaw, isAny := is[RawValue](t), t.Kind() == reflect.Interface && t.NumMethod() == 0
	hasTag := e.Class == o.class && e.Number == o.tag
	if o.explicit {
		switch {
		case !hasTag || !e.Constructed && len(e.contents) > 0:
			return data, o.absent(v, StructuralError{"explicitly tagged member didn't match"})
		case err != nil:
			return nil, err
		case isRaw:
		case len(e.contents) > 0:
			if e, _, err = next(e.contents); err != nil {
				return nil, err
			}
		case is[Flag](t):
			v.SetBool(true)
			return rest, nil
		default:
			return nil, StructuralError{"zero length explicit tag was not an asn1.Flag"}
		}
	}

	tag := o.tagFor(t, e.Header)
	want := o.retag(universal(tag))
	switch {
	case isAny || isRaw && (!o.tagged || hasTag):
	case tag == 0:
		return nil, unknownType(t)
	case isRaw || e.Header != want:
		if o.optional {
			return data, o.absent(v, nil)
		}
		return nil, StructuralError{fmt.Sprintf("tags don't match (%d vs %+v) for %v", want.Number, e.Header, t)}
	}
	switch {
	case err != nil:
	case isAny:
		err = decodeAny(v, e)
	case isRaw:
		v.Set(reflect.ValueOf(RawValue{e.Class, e.Number, e.Constructed, e.contents, e.whole}))
	default:
		err = decodeContents(v, tag, e, depth)
	}
	return rest, err
}

// absent gives an optional value its default. For any other it returns problem.
func (o options) absent(v reflect.Value, problem error) error {
	if !o.optional {
		return problem
	}
	if o.hasDefault && v.CanInt() {
		v.SetInt(o.defaultValue)
	}
	return nil
}

func isString(tag int) bool {
	switch tag {
	case TagPrintableString, TagUTF8String, TagIA5String, TagNumericString, TagT61String, TagBMPString, TagGeneralString:
		return true
	}
	return false
}

// tagFor returns the universal type as which to read an element into t. Strings and times have several.
func (o options) tagFor(t reflect.Type, found der.Header) int {
	tag, isUniversal := naturalTag(t), found.Class == ClassUniversal
	switch {
	case o.set:
		return TagSet
	case isUniversal && (tag == TagPrintableString && isString(found.Number) || tag == TagUTCTime && found.Number == TagGeneralizedTime):
		return found.Number
	case !isUniversal && tag == TagPrintableString:
		return cmp.Or(o.stringType, tag)
	case !isUniversal && tag == TagUTCTime:
		return cmp.Or(o.timeType, tag)
	}
	return tag
}

// simpleValue decodes the contents of a primitive type. It returns nil for an unknown one.
func simpleValue(tag int, contents []byte) (any, error) {
	switch tag {
	case TagBoolean:
		return der.ParseBoolean(contents)
	case TagInteger:
		return der.ParseInteger(contents, 8)
	case TagOctetString:
		return contents, nil
	case TagBitString:
		data, length, err := der.ParseBits(contents)
		return BitString{data, length}, err
	case TagOID:
		arcs, err := der.ParseObjectID(contents)
		return ObjectIdentifier(arcs), err
	case TagUTCTime, TagGeneralizedTime:
		return der.ParseTime(der.Tag(tag), contents)
	}
	if isString(tag) {
		return der.ParseString(der.Tag(tag), contents)
	}
	return nil, nil
}

func decodeAny(v reflect.Value, e element) error {
	if e.Class != ClassUniversal || e.Constructed {
		return nil
	}
	value, err := simpleValue(e.Number, e.contents)
	if err == nil && value != nil {
		v.Set(reflect.ValueOf(value))
	}
	return err
}

func decodeContents(v reflect.Value, tag int, e element, depth int) error {
	natural := naturalTag(v.Type())
	switch {
	case tag == TagSet && natural != TagSet && natural != TagSequence:
		return StructuralError{"non sequence tagged as set"}
	case is[Flag](v.Type()):
		v.SetBool(true)
	case v.CanInt():
		size := int(v.Type().Size())
		if tag == TagEnum {
			size = 4
		}
		value, err := der.ParseInteger(e.contents, size)
		if err != nil {
			return err
		}
		v.SetInt(value)
	case tag == TagInteger:
		value, err := der.ParseBigInteger(e.contents)
		if err != nil {
			return err
		}
		v.Set(reflect.ValueOf(value))
	case tag == TagOctetString:
		v.SetBytes(bytes.Clone(e.contents))
	case tag != TagSequence && tag != TagSet:
		value, err := simpleValue(tag, e.contents)
		if err != nil {
			return err
		}
		v.Set(reflect.ValueOf(value).Convert(v.Type()))
	case v.Kind() == reflect.Slice:
		return decodeSlice(v, e.contents, depth)
	default:
		return decodeStruct(v, e, depth)
	}
	return nil
}

func decodeStruct(v reflect.Value, e element, depth int) error {
	fields, keepsRaw, err := fieldOptions(v.Type())
	for i := 0; i < len(fields) && err == nil; i++ {
		if i == 0 && keepsRaw {
			v.Field(0).SetBytes(e.whole)
		} else {
			e.contents, err = decode(v.Field(i), e.contents, fields[i], depth+1)
		}
	}
	return err
}

// decodeSlice grows the slice as elements prove good, so that a count alone cannot claim much memory.
func decodeSlice(v reflect.Value, data []byte, depth int) (err error) {
	list := reflect.New(v.Type()).Elem()
	list.Set(reflect.MakeSlice(v.Type(), 0, 0))
	for i := 0; len(data) > 0; i++ {
		list.Grow(1)
		list.SetLen(i + 1)
		if data, err = decode(list.Index(i), data, options{}, depth+1); err != nil {
			return err
		}
	}
	v.Set(list)
	return nil
}
