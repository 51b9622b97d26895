// Package der reads and writes the Distinguished Encoding Rules of ASN.1 (X.690), without reflection.
// It is the common part of encoding/asn1 and the crypto packages.
package der

import (
	"math"
	"math/bits"
)

// A Tag is the first byte of an element: a class, a bit for constructed contents, and a number below 31.
type Tag byte

// The universal tags, and the bits that make others.
const (
	Boolean         Tag = 1
	Integer         Tag = 2
	BitString       Tag = 3
	OctetString     Tag = 4
	Null            Tag = 5
	ObjectID        Tag = 6
	Enumerated      Tag = 10
	UTF8String      Tag = 12
	Sequence        Tag = 16 | Constructed
	Set             Tag = 17 | Constructed
	NumericString   Tag = 18
	PrintableString Tag = 19
	T61String       Tag = 20
	IA5String       Tag = 22
	UTCTime         Tag = 23
	GeneralizedTime Tag = 24
	GeneralString   Tag = 27
	BMPString       Tag = 30

	Constructed Tag = 0x20
	Context     Tag = 0x80
	Wrapper     Tag = Context | Constructed
)

// A SyntaxError says that data is not an encoding at all.
type SyntaxError string

func (e SyntaxError) Error() string { return string(e) }

// A RuleError says that data breaks a rule of DER, or is out of range.
type RuleError string

func (e RuleError) Error() string { return string(e) }

// A Header is the identifier of an element, with a number of any size.
type Header struct {
	Class, Number int
	Constructed   bool
}

const longTag = 31

// ParseHeader reads an identifier and a length, which may exceed the rest and is below 2³¹.
func ParseHeader(data []byte) (h Header, length int, rest []byte, err error) {
	const truncated = SyntaxError("truncated tag or length")
	if len(data) < 2 {
		return h, 0, nil, truncated
	}
	h, rest = Header{int(data[0] >> 6), int(data[0] & longTag), Tag(data[0])&Constructed != 0}, data[1:]
	if h.Number == longTag {
		if h.Number, rest, err = parseBase128(rest); err != nil {
			return h, 0, nil, err
		}
		if h.Number < longTag {
			return h, 0, nil, SyntaxError("non-minimal tag")
		}
		if len(rest) == 0 {
			return h, 0, nil, truncated
		}
	}
	size, rest := int(rest[0])-0x80, rest[1:]
	switch {
	case size < 0:
		return h, size + 0x80, rest, nil
	case size == 0:
		return h, 0, nil, SyntaxError("indefinite length found (not DER)")
	case size > len(rest):
		return h, 0, nil, truncated
	case rest[0] == 0:
		return h, 0, nil, RuleError("superfluous leading zeros in length")
	case size == 1 && rest[0] < 0x80:
		return h, 0, nil, RuleError("non-minimal length")
	case size > 4 || size == 4 && rest[0] >= 0x80:
		return h, 0, nil, RuleError("length too large")
	}
	for _, b := range rest[:size] {
		length = length<<8 | int(b)
	}
	return h, length, rest[size:], nil
}

func parseBase128(data []byte) (value int, rest []byte, err error) {
	if len(data) > 0 && data[0] == 0x80 {
		return 0, nil, SyntaxError("integer is not minimally encoded")
	}
	for i, b := range data {
		if value > math.MaxInt32>>7 {
			return 0, nil, RuleError("base 128 integer too large")
		}
		if value = value<<7 | int(b&0x7f); b < 0x80 {
			return value, data[i+1:], nil
		}
	}
	return 0, nil, SyntaxError("truncated base 128 integer")
}

// AppendBase128 appends a number in groups of seven bits, as tags and identifiers have them.
func AppendBase128(b []byte, value uint64) []byte {
	for shift := (bits.Len64(value) - 1) / 7 * 7; shift > 0; shift -= 7 {
		b = append(b, byte(value>>shift)|0x80)
	}
	return append(b, byte(value)&0x7f)
}

// AppendHeader appends an identifier and a length.
func AppendHeader(b []byte, h Header, length int) []byte {
	first := byte(h.Class<<6 | min(h.Number, longTag))
	if h.Constructed {
		first |= byte(Constructed)
	}
	if b = append(b, first); h.Number >= longTag {
		b = AppendBase128(b, uint64(h.Number))
	}
	if length < 0x80 {
		return append(b, byte(length))
	}
	size := (bits.Len(uint(length)) + 7) / 8
	for b = append(b, 0x80|byte(size)); size > 0; size-- {
		b = append(b, byte(length>>(8*size-8)))
	}
	return b
}

// Element returns an element whose contents are the parts in a row.
func Element(tag Tag, parts ...[]byte) []byte {
	length := 0
	for _, part := range parts {
		length += len(part)
	}
	b := AppendHeader(make([]byte, 0, length+6), Header{int(tag >> 6), int(tag & longTag), tag&Constructed != 0}, length)
	for _, part := range parts {
		b = append(b, part...)
	}
	return b
}

// Optional is [Element], but returns nothing if the contents would be empty.
func Optional(tag Tag, parts ...[]byte) []byte {
	if element := Element(tag, parts...); len(element) > 2 {
		return element
	}
	return nil
}
