package asn1

import (
	"internal/der"
	"math/big"
	"reflect"
	"strconv"
	"strings"
	"time"
)

const maxDepth = 10000

var (
	errTooDeep    = StructuralError{"nesting depth exceeded"}
	errUnexported = StructuralError{"struct contains unexported fields"}
)

// options are what a struct tag says.
type options struct {
	optional, omitEmpty, set bool
	hasDefault               bool
	defaultValue             int64
	tagged, explicit         bool
	class, tag               int
	stringType, timeType     int // 0 if not chosen
}

// parseOptions ignores words that it does not know.
func parseOptions(text string) options {
	o := options{class: ClassContextSpecific}
	for word := range strings.SplitSeq(text, ",") {
		name, argument, _ := strings.Cut(word, ":")
		switch name {
		case "optional":
			o.optional = true
		case "omitempty":
			o.omitEmpty = true
		case "set":
			o.set = true
		case "explicit":
			o.tagged, o.explicit = true, true
		case "application":
			o.tagged, o.class = true, ClassApplication
		case "private":
			o.tagged, o.class = true, ClassPrivate
		case "tag":
			if number, err := strconv.Atoi(argument); err == nil && number >= 0 {
				o.tagged, o.tag = true, number
			}
		case "default":
			if number, err := strconv.ParseInt(argument, 10, 64); err == nil {
				o.hasDefault, o.defaultValue = true, number
			}
		case "ia5":
			o.stringType = TagIA5String
		case "numeric":
			o.stringType = TagNumericString
		case "printable":
			o.stringType = TagPrintableString
		case "utf8":
			o.stringType = TagUTF8String
		case "utc":
			o.timeType = TagUTCTime
		case "generalized":
			o.timeType = TagGeneralizedTime
		}
	}
	return o
}

func is[T any](t reflect.Type) bool { return t == reflect.TypeFor[T]() }

// naturalTag returns the universal tag of a Go type, or 0 if it has none.
func naturalTag(t reflect.Type) int {
	switch t.Kind() {
	case reflect.Bool:
		return TagBoolean
	case reflect.String:
		return TagPrintableString
	case reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64:
		if is[Enumerated](t) {
			return TagEnum
		}
		return TagInteger
	case reflect.Pointer:
		if is[*big.Int](t) {
			return TagInteger
		}
	case reflect.Struct:
		switch {
		case is[BitString](t):
			return TagBitString
		case is[time.Time](t):
			return TagUTCTime
		}
		return TagSequence
	case reflect.Slice:
		switch {
		case is[ObjectIdentifier](t):
			return TagOID
		case t.Elem().Kind() == reflect.Uint8:
			return TagOctetString
		case strings.HasSuffix(t.Name(), "SET"):
			return TagSet
		}
		return TagSequence
	}
	return 0
}

func universal(tag int) der.Header {
	return der.Header{Number: tag, Constructed: tag == TagSequence || tag == TagSet}
}

// retag applies the tag of the options, if that is implicit.
func (o options) retag(h der.Header) der.Header {
	if o.tagged && !o.explicit {
		h.Class, h.Number = o.class, o.tag
	}
	return h
}

// fieldOptions returns the options of each field of a struct, and whether the first is a RawContent.
func fieldOptions(t reflect.Type) (all []options, keepsRaw bool, err error) {
	all = make([]options, t.NumField())
	for i := range all {
		field := t.Field(i)
		if !field.IsExported() {
			return nil, false, errUnexported
		}
		all[i] = parseOptions(field.Tag.Get("asn1"))
		keepsRaw = keepsRaw || i == 0 && is[RawContent](field.Type)
	}
	return all, keepsRaw, nil
}

func unknownType(t reflect.Type) error { return StructuralError{"unknown Go type: " + t.String()} }
