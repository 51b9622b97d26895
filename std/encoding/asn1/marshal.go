package asn1

import (
	"bytes"
	"errors"
	"internal/der"
	"math/big"
	"reflect"
	"slices"
	"time"
)

// Marshal encodes val. A string becomes a PrintableString if it can, or else a UTF8String. A time
// becomes a UTCTime from 1950 to 2049, or else a GeneralizedTime. The elements of a SET OF are sorted.
func Marshal(val any) ([]byte, error) { return MarshalWithParams(val, "") }

// MarshalWithParams is [Marshal] with options for the outermost element, written as in a struct tag.
func MarshalWithParams(val any, params string) ([]byte, error) {
	encoded, err := encode([]byte{}, reflect.ValueOf(val), parseOptions(params), 1)
	if err != nil {
		return nil, exported(err)
	}
	return encoded, nil
}

// leavesOut reports whether v is not to be written.
func (o options) leavesOut(v reflect.Value) bool {
	switch {
	case o.omitEmpty && v.Kind() == reflect.Slice && v.Len() == 0:
		return true
	case o.optional && o.hasDefault:
		return v.CanInt() && v.Int() == o.defaultValue
	}
	return o.optional && v.IsZero()
}

// wrap puts a header before b[start:].
func wrap(b []byte, start int, h der.Header) []byte {
	return slices.Insert(b, start, der.AppendHeader(make([]byte, 0, 16), h, len(b)-start)...)
}

// encode appends the element for v. Its limit on depth is there for values that contain themselves.
func encode(b []byte, v reflect.Value, o options, depth int) ([]byte, error) {
	if v.Kind() == reflect.Interface && v.NumMethod() == 0 {
		v = v.Elem()
	}
	switch {
	case !v.IsValid():
		return nil, errors.New("asn1: cannot marshal nil value")
	case depth > 10*maxDepth:
		return nil, errTooDeep
	case o.leavesOut(v):
		return b, nil
	case is[RawValue](v.Type()):
		raw := v.Interface().(RawValue)
		if len(raw.FullBytes) > 0 {
			return append(b, raw.FullBytes...), nil
		}
		header := der.Header{Class: raw.Class, Number: raw.Tag, Constructed: raw.IsCompound}
		return append(der.AppendHeader(b, header, len(raw.Bytes)), raw.Bytes...), nil
	}
	tag, err := o.chooseTag(v)
	if err != nil {
		return nil, err
	}
	start := len(b)
	if b, err = appendContents(b, v, tag, depth); err != nil {
		return nil, err
	}
	b = wrap(b, start, o.retag(universal(tag)))
	if o.explicit {
		b = wrap(b, start, der.Header{Class: o.class, Number: o.tag, Constructed: true})
	}
	return b, nil
}

// chooseTag returns the universal type as which to write v.
func (o options) chooseTag(v reflect.Value) (int, error) {
	tag := naturalTag(v.Type())
	switch {
	case tag == 0:
		return 0, unknownType(v.Type())
	case o.timeType != 0 && tag != TagUTCTime:
		return 0, StructuralError{"explicit time type given to non-time member"}
	case o.stringType != 0 && tag != TagPrintableString:
		return 0, StructuralError{"explicit string type given to non-string member"}
	case o.set && tag != TagSequence && tag != TagSet:
		return 0, StructuralError{"non sequence tagged as set"}
	case o.set:
		return TagSet, nil
	case o.stringType != 0:
		return o.stringType, nil
	case tag == TagPrintableString && !der.Conforms(der.PrintableString, v.String(), ""):
		if !der.Conforms(der.UTF8String, v.String(), "") {
			return 0, errors.New("asn1: string not valid UTF-8")
		}
		return TagUTF8String, nil
	case tag == TagUTCTime && (o.timeType == TagGeneralizedTime || !der.FitsUTCTime(v.Interface().(time.Time))):
		return TagGeneralizedTime, nil
	}
	return tag, nil
}

func appendContents(b []byte, v reflect.Value, tag, depth int) ([]byte, error) {
	switch tag {
	case TagBoolean:
		switch {
		case is[Flag](v.Type()):
			return b, nil
		case v.Bool():
			return append(b, 0xff), nil
		}
		return append(b, 0), nil
	case TagInteger, TagEnum:
		if v.CanInt() {
			return append(b, der.IntegerContents(big.NewInt(v.Int()))...), nil
		}
		if v.IsNil() {
			return nil, StructuralError{"empty integer"}
		}
		return append(b, der.IntegerContents(v.Interface().(*big.Int))...), nil
	case TagBitString:
		bits := v.Interface().(BitString)
		return append(append(b, byte(-bits.BitLength&7)), bits.Bytes...), nil
	case TagOctetString:
		return append(b, v.Bytes()...), nil
	case TagOID:
		contents := der.ObjectIDContents(v.Interface().(ObjectIdentifier))
		if contents == nil {
			return nil, StructuralError{"invalid object identifier"}
		}
		return append(b, contents...), nil
	case TagUTCTime, TagGeneralizedTime:
		contents, err := der.TimeContents(der.Tag(tag), v.Interface().(time.Time))
		return append(b, contents...), err
	case TagSequence, TagSet:
		if v.Kind() == reflect.Struct {
			return appendFields(b, v, depth)
		}
		return appendElements(b, v, tag == TagSet, depth)
	}
	return append(b, v.String()...), checkString(tag, v.String())
}

func checkString(tag int, text string) error {
	switch {
	case tag == TagPrintableString && !der.Conforms(der.PrintableString, text, "*"):
		return StructuralError{"PrintableString contains invalid character"}
	case tag == TagNumericString && !der.Conforms(der.NumericString, text, ""):
		return StructuralError{"NumericString contains invalid character"}
	case tag == TagIA5String && !der.Conforms(der.IA5String, text, ""):
		return StructuralError{"IA5String contains invalid character"}
	}
	return nil
}

func appendFields(b []byte, v reflect.Value, depth int) ([]byte, error) {
	fields, keepsRaw, err := fieldOptions(v.Type())
	if keepsRaw && v.Field(0).Len() > 0 {
		raw := v.Field(0).Bytes()
		if _, _, contents, err := der.ParseHeader(raw); err == nil {
			raw = contents
		}
		return append(b, raw...), nil
	}
	for i := 0; i < len(fields) && err == nil; i++ {
		if i > 0 || !keepsRaw {
			b, err = encode(b, v.Field(i), fields[i], depth+1)
		}
	}
	return b, err
}

func appendElements(b []byte, v reflect.Value, sorted bool, depth int) (_ []byte, err error) {
	start := len(b)
	var members [][]byte
	for i := range v.Len() {
		at := len(b)
		if b, err = encode(b, v.Index(i), options{}, depth+1); err != nil {
			return nil, err
		}
		if sorted {
			members = append(members, bytes.Clone(b[at:]))
		}
	}
	slices.SortFunc(members, bytes.Compare)
	copy(b[start:], bytes.Join(members, nil))
	return b, nil
}
