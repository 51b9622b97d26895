package netip

import (
	"strconv"
	"strings"
)

// A syntaxError says what is wrong with an address, and perhaps from where on.
type syntaxError struct {
	input, problem, at string
}

func (e syntaxError) Error() string {
	message := "ParseAddr(" + strconv.Quote(e.input) + "): " + e.problem
	if e.at != "" {
		message += " (at " + strconv.Quote(e.at) + ")"
	}
	return message
}

// ParseAddr parses an address in dotted decimal, or in any IPv6 notation with an optional "%zone".
func ParseAddr(s string) (Addr, error) {
	var ip Addr
	problem, at := "unable to parse IP", ""
	switch i := strings.IndexAny(s, ".:%"); {
	case i < 0:
	case s[i] == '%':
		problem = "missing IPv6 address"
	case s[i] == ':':
		ip, problem, at = parse6(s)
	default:
		var bytes [4]byte
		bytes, problem, at = parse4(s)
		ip = AddrFrom4(bytes)
	}
	if problem != "" {
		return Addr{}, syntaxError{s, problem, at}
	}
	return ip, nil
}

// MustParseAddr is like [ParseAddr], but panics on an error.
func MustParseAddr(s string) Addr { return must(ParseAddr(s)) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func isDigit(c byte) bool { return c-'0' <= 9 }

func parse4(s string) (bytes [4]byte, problem, at string) {
	for field := 0; ; field++ {
		digits, value := 0, 0
		for ; digits < len(s) && isDigit(s[digits]); digits++ {
			if digits > 0 && value == 0 {
				return bytes, "IPv4 field has octet with leading zero", ""
			}
			if value = 10*value + int(s[digits]-'0'); value > 255 {
				return bytes, "IPv4 field has value >255", ""
			}
		}
		bytes[field], s = byte(value), s[digits:]
		switch {
		case s == "" && field == 3:
			return bytes, "", ""
		case s == "":
			return bytes, "IPv4 address too short", ""
		case s[0] != '.':
			return bytes, "unexpected character", s
		case digits == 0 || s == ".":
			return bytes, "IPv4 field must have at least one digit", s
		case field == 3:
			return bytes, "IPv4 address too long", ""
		}
		s = s[1:]
	}
}

// hexGroup returns the value and number of up to five leading hexadecimal digits.
func hexGroup(s string) (value uint32, digits int) {
	for ; digits < min(len(s), 5); digits++ {
		if c := s[digits]; isDigit(c) {
			value = value<<4 | uint32(c-'0')
		} else if letter := (c | 0x20) - 'a'; letter < 6 {
			value = value<<4 | uint32(letter+10)
		} else {
			break
		}
	}
	return value, digits
}

// A groupReader collects the bytes of an IPv6 address, and notes where its "::" is.
type groupReader struct {
	bytes       [16]byte
	filled, gap int
	rest        string
}

func parse6(s string) (ip Addr, problem, at string) {
	s, zone, zoned := strings.Cut(s, "%")
	if zoned && zone == "" {
		return ip, "zone must be a non-empty string", ""
	}
	r := groupReader{gap: -1, rest: s}
	if strings.HasPrefix(s, "::") {
		r.gap, r.rest = 0, s[2:]
	}
	for r.rest != "" {
		if problem, at = r.next(); problem != "" {
			return ip, problem, at
		}
	}
	switch missing := 16 - r.filled; {
	case missing > 0 && r.gap < 0:
		return ip, "address string too short", ""
	case missing == 0 && r.gap >= 0:
		return ip, "the :: must expand to at least one field of zeros", ""
	case missing > 0:
		copy(r.bytes[r.gap+missing:], r.bytes[r.gap:])
		clear(r.bytes[r.gap:][:missing])
	}
	return AddrFrom16(r.bytes).WithZone(zone), "", ""
}

// next reads a group and the colons after it.
func (r *groupReader) next() (problem, at string) {
	value, digits := hexGroup(r.rest)
	after := r.rest[digits:]
	switch {
	case r.filled == 16:
		return "trailing garbage after address", r.rest
	case digits > 4:
		return "each group must have 4 or less digits", r.rest
	case digits == 0:
		return "each colon-separated field must have at least one digit", r.rest
	case strings.HasPrefix(after, "."):
		return r.dotted()
	case after != "" && after[0] != ':':
		return "unexpected character, want colon", after
	case after == ":":
		return "colon must be followed by more characters", after
	}
	r.bytes[r.filled], r.bytes[r.filled+1] = byte(value>>8), byte(value)
	r.filled += 2
	if r.rest = strings.TrimPrefix(after, ":"); strings.HasPrefix(r.rest, ":") {
		if r.gap >= 0 {
			return "multiple :: in address", r.rest
		}
		r.gap, r.rest = r.filled, r.rest[1:]
	}
	return "", ""
}

// dotted reads the last 32 bits in IPv4 notation.
func (r *groupReader) dotted() (problem, at string) {
	if r.gap < 0 && r.filled != 12 {
		return "embedded IPv4 address must replace the final 2 fields of the address", r.rest
	}
	if r.filled > 12 {
		return "too many hex fields to fit an embedded IPv4 at the end of the address", r.rest
	}
	bytes, problem, at := parse4(r.rest)
	r.filled += copy(r.bytes[r.filled:], bytes[:])
	r.rest = ""
	return problem, at
}
