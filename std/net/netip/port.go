package netip

import (
	"cmp"
	"encoding/binary"
	"errors"
	"strconv"
	"strings"
)

// An AddrPort is an address and a port.
type AddrPort struct {
	ip   Addr
	port uint16
}

// AddrPortFrom pairs an address with a port.
func AddrPortFrom(ip Addr, port uint16) AddrPort { return AddrPort{ip, port} }

// ParseAddrPort parses "192.0.2.1:80" or "[2001:db8::1]:80". It looks up no names.
func ParseAddrPort(s string) (AddrPort, error) {
	colon := strings.LastIndexByte(s, ':')
	switch colon {
	case -1:
		return AddrPort{}, errors.New("not an ip:port")
	case 0:
		return AddrPort{}, errors.New("no IP")
	case len(s) - 1:
		return AddrPort{}, errors.New("no port")
	}
	host, bracketed := strings.CutPrefix(s[:colon], "[")
	if bracketed {
		var closed bool
		if host, closed = strings.CutSuffix(host, "]"); !closed {
			return AddrPort{}, errors.New("missing ]")
		}
	}
	port, err := strconv.ParseUint(s[colon+1:], 10, 16)
	if err != nil {
		return AddrPort{}, errors.New("invalid port " + strconv.Quote(s[colon+1:]) + " parsing " + strconv.Quote(s))
	}
	ip, err := ParseAddr(host)
	if err != nil {
		return AddrPort{}, err
	}
	if bracketed != ip.Is6() {
		rule := "IPv6 addresses must be surrounded by square brackets"
		if bracketed {
			rule = "square brackets can only be used with IPv6 addresses"
		}
		return AddrPort{}, errors.New("invalid ip:port " + strconv.Quote(s) + ", " + rule)
	}
	return AddrPort{ip, uint16(port)}, nil
}

// MustParseAddrPort is like [ParseAddrPort], but panics on an error.
func MustParseAddrPort(s string) AddrPort { return must(ParseAddrPort(s)) }

// Addr returns the address.
func (p AddrPort) Addr() Addr { return p.ip }

// Port returns the port.
func (p AddrPort) Port() uint16 { return p.port }

// IsValid reports whether the address is valid. Every port is.
func (p AddrPort) IsValid() bool { return p.ip.IsValid() }

// Compare returns -1, 0 or +1, ordering by address and then by port.
func (p AddrPort) Compare(p2 AddrPort) int {
	return cmp.Or(p.ip.Compare(p2.ip), cmp.Compare(p.port, p2.port))
}

// String returns the form that [ParseAddrPort] reads, or "invalid AddrPort".
func (p AddrPort) String() string {
	if !p.IsValid() {
		return "invalid AddrPort"
	}
	return string(p.AppendTo(make([]byte, 0, usualTextLength)))
}

// AppendTo appends the text of p to b. An invalid p appends nothing.
func (p AddrPort) AppendTo(b []byte) []byte {
	switch {
	case p.ip.Is4():
		b = p.ip.AppendTo(b)
	case p.ip.Is6():
		b = append(p.ip.AppendTo(append(b, '[')), ']')
	default:
		return b
	}
	return strconv.AppendUint(append(b, ':'), uint64(p.port), 10)
}

// AppendText is [AddrPort.AppendTo], as an encoding.TextAppender.
func (p AddrPort) AppendText(b []byte) ([]byte, error) { return p.AppendTo(b), nil }

// MarshalText returns the text of p, which is empty if p is invalid.
func (p AddrPort) MarshalText() ([]byte, error) {
	return p.AppendText(make([]byte, 0, usualTextLength))
}

// UnmarshalText sets p as [ParseAddrPort] would, or to the zero AddrPort for an empty text.
func (p *AddrPort) UnmarshalText(text []byte) error { return unmarshal(p, text, ParseAddrPort) }

// AppendBinary appends the binary form of the address, and then the port with its low byte first.
func (p AddrPort) AppendBinary(b []byte) ([]byte, error) {
	b, err := p.ip.AppendBinary(b)
	return binary.LittleEndian.AppendUint16(b, p.port), err
}

// MarshalBinary returns what [AddrPort.AppendBinary] appends.
func (p AddrPort) MarshalBinary() ([]byte, error) {
	return p.AppendBinary(make([]byte, 0, p.ip.binarySize()+2))
}

// UnmarshalBinary sets p from the result of [AddrPort.MarshalBinary].
func (p *AddrPort) UnmarshalBinary(b []byte) error {
	ip, port, err := unmarshalBefore(b, 2)
	if err == nil {
		*p = AddrPort{ip, binary.LittleEndian.Uint16(port)}
	}
	return err
}
