package netip

import (
	"errors"
	"strconv"
)

// usualTextLength has room for any address with a port or prefix length, and a short zone.
const usualTextLength = 64

// String returns ip as "192.0.2.1", "2001:db8::1%zone" (RFC 5952) or "::ffff:192.0.2.1", or else "invalid IP".
func (ip Addr) String() string {
	if !ip.IsValid() {
		return "invalid IP"
	}
	return string(ip.AppendTo(make([]byte, 0, usualTextLength)))
}

// StringExpanded is like [Addr.String], but writes all 32 digits of an IPv6 address.
func (ip Addr) StringExpanded() string {
	if !ip.Is6() {
		return ip.String()
	}
	b := make([]byte, 0, usualTextLength)
	for i := range 8 {
		b = append(appendHex(b, ip.group(i), 4), ':')
	}
	return string(ip.appendZone(b[:len(b)-1]))
}

// AppendTo appends the text of ip to b. The zero Addr appends nothing.
func (ip Addr) AppendTo(b []byte) []byte {
	switch {
	case !ip.IsValid():
		return b
	case ip.Is4In6():
		b = append(b, "::ffff:"...)
	case ip.Is6():
		return ip.appendZone(ip.appendGroups(b))
	}
	for shift := 24; shift > 0; shift -= 8 {
		b = append(strconv.AppendUint(b, ip.low>>shift&0xff, 10), '.')
	}
	return ip.appendZone(strconv.AppendUint(b, ip.low&0xff, 10))
}

func (ip Addr) group(i int) uint16 {
	half := ip.high
	if i >= 4 {
		half = ip.low
	}
	return uint16(half >> (48 - i%4*16))
}

// appendGroups leaves out the first longest run of two or more zero groups.
func (ip Addr) appendGroups(b []byte) []byte {
	gapEnd, gapLength, run := -1, 1, 0
	for i := range 8 {
		if run++; ip.group(i) != 0 {
			run = 0
		} else if run > gapLength {
			gapEnd, gapLength = i+1, run
		}
	}
	for i := range 8 {
		if i == gapEnd-gapLength {
			b = append(b, "::"...)
		}
		if gapEnd-gapLength <= i && i < gapEnd {
			continue
		}
		if i > 0 && i != gapEnd {
			b = append(b, ':')
		}
		b = appendHex(b, ip.group(i), 1)
	}
	return b
}

func appendHex(b []byte, group uint16, leastDigits int) []byte {
	for digit := 3; digit >= 0; digit-- {
		if rest := group >> (4 * digit); rest != 0 || digit < leastDigits {
			b = append(b, "0123456789abcdef"[rest&15])
		}
	}
	return b
}

func (ip Addr) appendZone(b []byte) []byte {
	if zone := ip.Zone(); zone != "" {
		b = append(append(b, '%'), zone...)
	}
	return b
}

// AppendText is [Addr.AppendTo], as an encoding.TextAppender.
func (ip Addr) AppendText(b []byte) ([]byte, error) { return ip.AppendTo(b), nil }

// MarshalText returns the text of ip, which is empty for the zero Addr.
func (ip Addr) MarshalText() ([]byte, error) { return ip.AppendText(make([]byte, 0, usualTextLength)) }

// UnmarshalText sets ip as [ParseAddr] would, or to the zero Addr for an empty text.
func (ip *Addr) UnmarshalText(text []byte) error { return unmarshal(ip, text, ParseAddr) }

func unmarshal[T any](into *T, text []byte, parse func(string) (T, error)) (err error) {
	var value T
	if len(text) > 0 {
		value, err = parse(string(text))
	}
	*into = value
	return err
}

// AppendBinary appends the 0, 4 or 16 bytes of ip, and then its zone.
func (ip Addr) AppendBinary(b []byte) ([]byte, error) {
	all := ip.As16()
	return append(append(b, all[16-ip.BitLen()/8:]...), ip.Zone()...), nil
}

func (ip Addr) binarySize() int { return ip.BitLen()/8 + len(ip.Zone()) }

// MarshalBinary returns what [Addr.AppendBinary] appends.
func (ip Addr) MarshalBinary() ([]byte, error) {
	return ip.AppendBinary(make([]byte, 0, ip.binarySize()))
}

var errBinarySize = errors.New("unexpected slice size")

// UnmarshalBinary sets ip from the result of [Addr.MarshalBinary].
func (ip *Addr) UnmarshalBinary(b []byte) error {
	size := min(len(b), 16)
	addr, ok := AddrFromSlice(b[:size])
	if !ok && size > 0 {
		return errBinarySize
	}
	*ip = addr.WithZone(string(b[size:]))
	return nil
}

// unmarshalBefore reads an address from all but the last bytes of b, which it returns.
func unmarshalBefore(b []byte, last int) (ip Addr, rest []byte, err error) {
	if len(b) < last {
		return ip, nil, errBinarySize
	}
	err = ip.UnmarshalBinary(b[:len(b)-last])
	return ip, b[len(b)-last:], err
}
