package netip

import (
	"cmp"
	"errors"
	"strconv"
	"strings"
)

// A Prefix is a network: an address without a zone, and the number of its leading bits that are fixed.
// The other bits of the address need not be zero; see [Prefix.Masked].
type Prefix struct {
	ip     Addr
	length uint8 // one more than the bits, so that the zero Prefix is invalid
}

// PrefixFrom returns the prefix with an address and a number of bits. It is invalid if that is out of range.
func PrefixFrom(ip Addr, bits int) Prefix {
	p := Prefix{ip: ip.WithZone("")}
	if ip.IsValid() && 0 <= bits && bits <= ip.BitLen() {
		p.length = uint8(bits + 1)
	}
	return p
}

type prefixError struct{ input, problem string }

func (e prefixError) Error() string {
	return "netip.ParsePrefix(" + strconv.Quote(e.input) + "): " + e.problem
}

// ParsePrefix parses CIDR notation, as in "192.0.2.0/24" or "2001:db8::/32". It clears no bits of the address.
func ParsePrefix(s string) (Prefix, error) {
	p, err := parsePrefix(s)
	if err != nil {
		return Prefix{}, prefixError{s, err.Error()}
	}
	return p, nil
}

func parsePrefix(s string) (p Prefix, err error) {
	slash := strings.LastIndexByte(s, '/')
	if slash < 0 {
		return p, errors.New("no '/'")
	}
	ip, err := ParseAddr(s[:slash])
	if err != nil {
		return p, err
	}
	if ip.Zone() != "" {
		return p, errors.New("IPv6 zones cannot be present in a prefix")
	}
	number := s[slash+1:]
	bits, err := strconv.Atoi(number)
	if err != nil || number != "0" && number[0] <= '0' { // no sign and no leading zero
		return p, errors.New("bad bits after slash: " + strconv.Quote(number))
	}
	if p = PrefixFrom(ip, bits); !p.IsValid() {
		return p, errors.New("prefix length out of range")
	}
	return p, nil
}

// MustParsePrefix is like [ParsePrefix], but panics on an error.
func MustParsePrefix(s string) Prefix { return must(ParsePrefix(s)) }

// Addr returns the address.
func (p Prefix) Addr() Addr { return p.ip }

// Bits returns the number of fixed bits, or -1 if p is invalid.
func (p Prefix) Bits() int { return int(p.length) - 1 }

// IsValid reports whether p has a valid address and a number of bits that suits it.
func (p Prefix) IsValid() bool { return p.length > 0 }

// IsSingleIP reports whether p contains exactly one address.
func (p Prefix) IsSingleIP() bool { return p.Bits() == p.ip.BitLen() }

// Masked returns p with the bits that are not fixed cleared, or the zero Prefix if p is invalid.
func (p Prefix) Masked() Prefix {
	if !p.IsValid() {
		return Prefix{}
	}
	return Prefix{p.ip.keep(p.Bits()), p.length}
}

// Contains reports whether ip is in the network. An address of the other family, a mapped one included,
// or one with a zone never is.
func (p Prefix) Contains(ip Addr) bool {
	return p.IsValid() && ip.family == p.ip.family && ip.keep(p.Bits()) == p.ip.keep(p.Bits())
}

// Overlaps reports whether some address is in both networks.
func (p Prefix) Overlaps(o Prefix) bool {
	return p.IsValid() && o.IsValid() && (p.Contains(o.ip) || o.Contains(p.ip))
}

// Compare returns -1, 0 or +1. Invalid prefixes come first; the rest are ordered by masked address,
// then by length, then by address.
func (p Prefix) Compare(p2 Prefix) int {
	return cmp.Or(p.Masked().ip.Compare(p2.Masked().ip), cmp.Compare(p.length, p2.length), p.ip.Compare(p2.ip))
}

const invalidPrefix = "invalid Prefix"

// String returns p in CIDR notation, or "invalid Prefix".
func (p Prefix) String() string {
	if !p.IsValid() {
		return invalidPrefix
	}
	return string(p.AppendTo(make([]byte, 0, usualTextLength)))
}

// AppendTo appends the text of p to b. The zero Prefix appends nothing.
func (p Prefix) AppendTo(b []byte) []byte {
	switch {
	case p == Prefix{}:
		return b
	case !p.IsValid():
		return append(b, invalidPrefix...)
	}
	return strconv.AppendInt(append(p.ip.AppendTo(b), '/'), int64(p.Bits()), 10)
}

// AppendText is [Prefix.AppendTo], as an encoding.TextAppender.
func (p Prefix) AppendText(b []byte) ([]byte, error) { return p.AppendTo(b), nil }

// MarshalText returns the text of p, which is empty for the zero Prefix.
func (p Prefix) MarshalText() ([]byte, error) { return p.AppendText(make([]byte, 0, usualTextLength)) }

// UnmarshalText sets p as [ParsePrefix] would, or to the zero Prefix for an empty text.
func (p *Prefix) UnmarshalText(text []byte) error { return unmarshal(p, text, ParsePrefix) }

// AppendBinary appends the binary form of the address, and then the number of bits as a byte.
func (p Prefix) AppendBinary(b []byte) ([]byte, error) {
	b, err := p.ip.AppendBinary(b)
	return append(b, byte(p.Bits())), err
}

// MarshalBinary returns what [Prefix.AppendBinary] appends.
func (p Prefix) MarshalBinary() ([]byte, error) {
	return p.AppendBinary(make([]byte, 0, p.ip.binarySize()+1))
}

// UnmarshalBinary sets p from the result of [Prefix.MarshalBinary].
func (p *Prefix) UnmarshalBinary(b []byte) error {
	ip, bits, err := unmarshalBefore(b, 1)
	if err == nil {
		*p = PrefixFrom(ip, int(bits[0]))
	}
	return err
}
