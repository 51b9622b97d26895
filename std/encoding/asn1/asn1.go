// Package asn1 converts between Go values and the Distinguished Encoding Rules of ASN.1 (X.690).
//
// The types correspond as follows:
//
//	bool                         BOOLEAN
//	signed integers, *big.Int    INTEGER
//	Enumerated                   ENUMERATED
//	BitString                    BIT STRING
//	[]byte                       OCTET STRING
//	ObjectIdentifier             OBJECT IDENTIFIER
//	time.Time                    UTCTime or GeneralizedTime
//	string                       PrintableString, UTF8String and the other strings
//	struct                       SEQUENCE of its fields, which must all be exported
//	slice                        SEQUENCE OF, or SET OF if the type's name ends in "SET"
//	RawValue                     any element, left as it is
//	any                          an element of a simple type; integers become int64
//
// A field's struct tag under the key "asn1" lists options, with commas between:
//
//	optional                     it may be absent, and is left out if zero
//	default:N                    with optional, the integer that its absence stands for
//	omitempty                    an empty slice is left out
//	tag:N                        it has the context-specific tag N in place of its own
//	application, private         the tag is of that class
//	explicit                     the tag wraps the element instead
//	set                          it is a SET
//	ia5, numeric, printable, utf8   the type of a string
//	utc, generalized             the type of a time
//
// Elements may nest 10,000 deep, and one must be shorter than 2 GiB.
package asn1

import (
	"internal/der"
	"slices"
	"strconv"
)

// The classes of tags.
const (
	ClassUniversal       = 0
	ClassApplication     = 1
	ClassContextSpecific = 2
	ClassPrivate         = 3
)

// The numbers of universal tags.
const (
	TagBoolean         = 1
	TagInteger         = 2
	TagBitString       = 3
	TagOctetString     = 4
	TagNull            = 5
	TagOID             = 6
	TagEnum            = 10
	TagUTF8String      = 12
	TagSequence        = 16
	TagSet             = 17
	TagNumericString   = 18
	TagPrintableString = 19
	TagT61String       = 20
	TagIA5String       = 22
	TagUTCTime         = 23
	TagGeneralizedTime = 24
	TagGeneralString   = 27
	TagBMPString       = 30
)

// The element NULL, encoded and as a value.
var (
	NullBytes    = []byte{TagNull, 0}
	NullRawValue = RawValue{Tag: TagNull}
)

// A SyntaxError says that data is not well-formed.
type SyntaxError struct {
	Msg string
}

// Error returns the message with a prefix.
func (e SyntaxError) Error() string { return "asn1: syntax error: " + e.Msg }

// A StructuralError says that data and a Go type do not fit each other.
type StructuralError struct {
	Msg string
}

// Error returns the message with a prefix.
func (e StructuralError) Error() string { return "asn1: structure error: " + e.Msg }

// exported gives an error of package der its public type.
func exported(err error) error {
	switch err := err.(type) {
	case der.SyntaxError:
		return SyntaxError{string(err)}
	case der.RuleError:
		return StructuralError{string(err)}
	}
	return err
}

// A BitString is a sequence of bits, from the top of the first byte on. Zeros fill up the last byte.
type BitString struct {
	Bytes     []byte
	BitLength int
}

// At returns bit i, or 0 if there is none.
func (b BitString) At(i int) int {
	if i < 0 || i >= b.BitLength {
		return 0
	}
	return int(b.Bytes[i>>3] << (i & 7) >> 7)
}

// RightAlign returns the bits with the filling zeros in front. The result may be b.Bytes itself.
func (b BitString) RightAlign() []byte {
	unused := -b.BitLength & 7
	if unused == 0 {
		return b.Bytes
	}
	aligned := slices.Clone(b.Bytes)
	var window uint16
	for i, next := range aligned {
		window = window<<8 | uint16(next)
		aligned[i] = byte(window >> unused)
	}
	return aligned
}

// An ObjectIdentifier is a path of numbers that names something.
type ObjectIdentifier []int

// Equal reports whether both have the same numbers.
func (oi ObjectIdentifier) Equal(other ObjectIdentifier) bool { return slices.Equal(oi, other) }

// String returns the numbers with dots between.
func (oi ObjectIdentifier) String() string {
	text := make([]byte, 0, 32)
	for _, arc := range oi {
		text = append(strconv.AppendInt(text, int64(arc), 10), '.')
	}
	return string(text[:max(len(text)-1, 0)])
}

// An Enumerated is the value of an ENUMERATED.
type Enumerated int

// A Flag says whether an element is present, whatever it holds.
type Flag bool

// A RawValue is an element that is not decoded further.
type RawValue struct {
	Class, Tag int
	IsCompound bool
	Bytes      []byte // the contents
	FullBytes  []byte // the whole element; if set, Marshal writes just this
}

// A RawContent, as the first field of a struct, receives the whole encoding of that struct.
// If it is set, Marshal writes it in place of the other fields.
type RawContent []byte
