package der

import (
	"bytes"
	"errors"
	"math/big"
	"strings"
	"time"
	"unicode/utf16"
	"unicode/utf8"
)

// The functions here convert between values and the contents of elements.

// ParseBoolean decodes a BOOLEAN.
func ParseBoolean(contents []byte) (bool, error) {
	if len(contents) != 1 || contents[0] != 0 && contents[0] != 0xff {
		return false, SyntaxError("invalid boolean")
	}
	return contents[0] != 0, nil
}

// redundant reports whether the first byte of an integer only repeats its sign.
func redundant(b []byte) bool { return len(b) > 1 && int8(b[0]) == int8(b[1])>>7 }

func checkInteger(contents []byte) error {
	switch {
	case len(contents) == 0:
		return RuleError("empty integer")
	case redundant(contents):
		return RuleError("integer not minimally-encoded")
	}
	return nil
}

// ParseInteger decodes an INTEGER that fits in size bytes.
func ParseInteger(contents []byte, size int) (int64, error) {
	if err := checkInteger(contents); err != nil {
		return 0, err
	}
	if len(contents) > size {
		return 0, RuleError("integer too large")
	}
	value := int64(int8(contents[0]))
	for _, b := range contents[1:] {
		value = value<<8 | int64(b)
	}
	return value, nil
}

// ParseBigInteger decodes any INTEGER.
func ParseBigInteger(contents []byte) (*big.Int, error) {
	if err := checkInteger(contents); err != nil {
		return nil, err
	}
	value := new(big.Int).SetBytes(contents)
	if contents[0] >= 0x80 {
		value.Sub(value, new(big.Int).Lsh(big.NewInt(1), 8*uint(len(contents))))
	}
	return value, nil
}

// IntegerContents encodes an INTEGER.
func IntegerContents(value *big.Int) []byte {
	contents := make([]byte, value.BitLen()/8+1)
	if value.Sign() >= 0 {
		return value.FillBytes(contents)
	}
	for i, b := range new(big.Int).Not(value).FillBytes(contents) {
		contents[i] = ^b
	}
	if redundant(contents) {
		return contents[1:]
	}
	return contents
}

// BigInt returns a whole INTEGER element.
func BigInt(value *big.Int) []byte { return Element(Integer, IntegerContents(value)) }

// Int returns a whole INTEGER element.
func Int(value int) []byte { return BigInt(big.NewInt(int64(value))) }

// Unsigned returns the whole INTEGER element of a big-endian number.
func Unsigned(value []byte) []byte {
	if value = bytes.TrimLeft(value, "\x00"); len(value) == 0 || value[0] >= 0x80 {
		return Element(Integer, []byte{0}, value)
	}
	return Element(Integer, value)
}

// ParseBits decodes a BIT STRING.
func ParseBits(contents []byte) (data []byte, length int, err error) {
	if len(contents) == 0 {
		return nil, 0, SyntaxError("zero length BIT STRING")
	}
	unused, data := contents[0], contents[1:]
	if unused > 7 || unused > 0 && (len(data) == 0 || data[len(data)-1]<<(8-unused) != 0) {
		return nil, 0, SyntaxError("invalid padding bits in BIT STRING")
	}
	return data, 8*len(data) - int(unused), nil
}

// ParseObjectID decodes an OBJECT IDENTIFIER whose arcs fit in 31 bits.
func ParseObjectID(contents []byte) ([]int, error) {
	if len(contents) == 0 {
		return nil, SyntaxError("zero length OBJECT IDENTIFIER")
	}
	arcs := make([]int, 1, len(contents)+1)
	for len(contents) > 0 {
		arc, rest, err := parseBase128(contents)
		if err != nil {
			return nil, err
		}
		arcs, contents = append(arcs, arc), rest
	}
	arcs[0] = min(arcs[1]/40, 2) // the first two share a number
	arcs[1] -= 40 * arcs[0]
	return arcs, nil
}

// ObjectIDContents encodes an OBJECT IDENTIFIER, or returns nil if the arcs make none.
func ObjectIDContents[Arc int | uint64](arcs []Arc) []byte {
	if len(arcs) < 2 || arcs[0] < 0 || arcs[0] > 2 || arcs[1] < 0 || arcs[0] < 2 && arcs[1] >= 40 || arcs[1]+80 < 80 {
		return nil
	}
	contents := AppendBase128(nil, uint64(40*arcs[0]+arcs[1]))
	for _, arc := range arcs[2:] {
		if arc < 0 {
			return nil
		}
		contents = AppendBase128(contents, uint64(arc))
	}
	return contents
}

const (
	utcLayout         = "060102150405Z0700"
	generalizedLayout = "20060102150405Z0700"
)

// ParseTime decodes a UTCTime or a GeneralizedTime.
func ParseTime(tag Tag, contents []byte) (time.Time, error) {
	text, layout := string(contents), "20060102150405.999999999Z0700"
	if tag == UTCTime {
		if layout = utcLayout; strings.IndexAny(text, "Z+-") == 10 {
			layout = "0601021504Z0700" // the seconds are optional
		}
	}
	t, err := time.Parse(layout, text)
	if err != nil {
		return time.Time{}, err
	}
	if t.Format(layout) != text {
		return time.Time{}, errors.New("asn1: time " + text + " is not in its canonical form")
	}
	if tag == UTCTime && !FitsUTCTime(t) {
		t = t.AddDate(-100, 0, 0)
	}
	return t, nil
}

// FitsUTCTime reports whether two digits can name the year of t (RFC 5280, section 4.1.2.5.1).
func FitsUTCTime(t time.Time) bool { return t.Year() >= 1950 && t.Year() < 2050 }

// TimeContents encodes a UTCTime or a GeneralizedTime, in whole seconds.
func TimeContents(tag Tag, t time.Time) ([]byte, error) {
	layout := generalizedLayout
	if tag == UTCTime {
		layout = utcLayout
	}
	if t.Year() < 0 || t.Year() > 9999 {
		return nil, RuleError("cannot represent time as GeneralizedTime")
	}
	if _, offset := t.Zone(); offset/60 == 0 {
		return append(t.AppendFormat(nil, strings.TrimSuffix(layout, "Z0700")), 'Z'), nil
	}
	return t.AppendFormat(nil, layout), nil
}

// Conforms reports whether text is in the alphabet of a type of string. Extra names further characters to allow.
func Conforms(tag Tag, text, extra string) bool {
	if tag == UTF8String {
		return utf8.ValidString(text)
	}
	for _, c := range []byte(text) {
		allowed := c == ' ' || '0' <= c && c <= '9' || strings.IndexByte(extra, c) >= 0
		switch tag {
		case IA5String:
			allowed = c < utf8.RuneSelf
		case PrintableString:
			allowed = allowed || 'a' <= c|0x20 && c|0x20 <= 'z' || strings.IndexByte("'()+,-./:=?", c) >= 0
		}
		if !allowed {
			return false
		}
	}
	return true
}

// ParseString decodes a string of any type that has a tag here.
func ParseString(tag Tag, contents []byte) (string, error) {
	text := string(contents)
	var problem error
	switch tag {
	case GeneralString:
		return text, nil
	case T61String: // in practice it holds Latin-1
		runes := make([]rune, len(contents))
		for i, b := range contents {
			runes[i] = rune(b)
		}
		return string(runes), nil
	case BMPString:
		return parseBMP(contents)
	case UTF8String:
		problem = errors.New("asn1: invalid UTF-8 string")
	case PrintableString:
		problem = SyntaxError("PrintableString contains invalid character")
	case NumericString:
		problem = SyntaxError("NumericString contains invalid character")
	case IA5String:
		problem = SyntaxError("IA5String contains invalid character")
	default:
		return "", SyntaxError("unsupported string type")
	}
	extra := ""
	if tag == PrintableString {
		extra = "*&" // certificates in use have them
	}
	if !Conforms(tag, text, extra) {
		return "", problem
	}
	return text, nil
}

func parseBMP(contents []byte) (string, error) {
	invalid := errors.New("invalid BMPString")
	if len(contents)%2 != 0 {
		return "", invalid
	}
	var text []byte
	for rest := bytes.TrimSuffix(contents, []byte{0, 0}); len(rest) > 0; rest = rest[2:] {
		c := rune(rest[0])<<8 | rune(rest[1])
		if utf16.IsSurrogate(c) || c >= 0xfffe || 0xfdd0 <= c && c <= 0xfdef { // not characters of the plane
			return "", invalid
		}
		text = utf8.AppendRune(text, c)
	}
	return string(text), nil
}
