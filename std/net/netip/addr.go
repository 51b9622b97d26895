// Package netip has small, immutable and comparable values for IP addresses, addresses with ports, and networks.
package netip

import (
	"cmp"
	"encoding/binary"
	"errors"
	"strconv"
	"unique"
)

// An Addr is an IPv4 address, or an IPv6 address with an optional zone. It can be compared with == and be a map key.
// The zero Addr is not valid, and differs from both 0.0.0.0 and ::.
type Addr struct {
	high, low uint64 // an IPv4 address is kept in its IPv6-mapped form
	family    unique.Handle[family]
}

type family struct {
	bits int
	zone string
}

var (
	family4 = unique.Make(family{bits: 32})
	family6 = unique.Make(family{bits: 128})
)

const mappedPrefix = 0xffff << 32

// AddrFrom4 returns the IPv4 address with these bytes.
func AddrFrom4(addr [4]byte) Addr {
	return Addr{0, mappedPrefix | uint64(binary.BigEndian.Uint32(addr[:])), family4}
}

// AddrFrom16 returns the IPv6 address with these bytes. One that maps an IPv4 address stays IPv6; see [Addr.Unmap].
func AddrFrom16(addr [16]byte) Addr {
	return Addr{binary.BigEndian.Uint64(addr[:]), binary.BigEndian.Uint64(addr[8:]), family6}
}

// AddrFromSlice returns the address with these 4 or 16 bytes. It reports false for any other length.
func AddrFromSlice(slice []byte) (ip Addr, ok bool) {
	if len(slice) == 4 {
		ip = AddrFrom4([4]byte(slice))
	} else if len(slice) == 16 {
		ip = AddrFrom16([16]byte(slice))
	}
	return ip, ip.IsValid()
}

// IPv4Unspecified returns 0.0.0.0.
func IPv4Unspecified() Addr { return Addr{0, mappedPrefix, family4} }

// IPv6Unspecified returns ::.
func IPv6Unspecified() Addr { return Addr{0, 0, family6} }

// IPv6Loopback returns ::1.
func IPv6Loopback() Addr { return Addr{0, 1, family6} }

// IPv6LinkLocalAllNodes returns ff02::1.
func IPv6LinkLocalAllNodes() Addr { return Addr{0xff02 << 48, 1, family6} }

// IPv6LinkLocalAllRouters returns ff02::2.
func IPv6LinkLocalAllRouters() Addr { return Addr{0xff02 << 48, 2, family6} }

// IsValid reports whether ip is not the zero Addr.
func (ip Addr) IsValid() bool { return ip.family != unique.Handle[family]{} }

// Is4 reports whether ip is an IPv4 address. An IPv4-mapped IPv6 address is not.
func (ip Addr) Is4() bool { return ip.family == family4 }

// Is6 reports whether ip is an IPv6 address, which may be IPv4-mapped.
func (ip Addr) Is6() bool { return ip.IsValid() && !ip.Is4() }

// Is4In6 reports whether ip is an IPv6 address in ::ffff:0:0/96.
func (ip Addr) Is4In6() bool { return ip.Is6() && ip.high == 0 && ip.low>>32 == 0xffff }

func (ip Addr) details() family {
	if !ip.IsValid() {
		return family{}
	}
	return ip.family.Value()
}

// BitLen returns 32 for IPv4, 128 for IPv6, and 0 for the zero Addr.
func (ip Addr) BitLen() int { return ip.details().bits }

// Zone returns the zone of an IPv6 address, or "".
func (ip Addr) Zone() string { return ip.details().zone }

// WithZone returns an IPv6 address with another zone, or none for "". It returns other addresses unchanged.
func (ip Addr) WithZone(zone string) Addr {
	switch {
	case !ip.Is6():
	case zone == "":
		ip.family = family6
	default:
		ip.family = unique.Make(family{128, zone})
	}
	return ip
}

// Unmap returns the IPv4 address that ip maps, or else ip.
func (ip Addr) Unmap() Addr {
	if ip.Is4In6() {
		ip.family = family4
	}
	return ip
}

// As16 returns the bytes of ip; for IPv4, those of its mapped form.
func (ip Addr) As16() (a16 [16]byte) {
	binary.BigEndian.PutUint64(a16[:], ip.high)
	binary.BigEndian.PutUint64(a16[8:], ip.low)
	return a16
}

// As4 returns the bytes of an IPv4 or IPv4-mapped address. It panics for any other.
func (ip Addr) As4() (a4 [4]byte) {
	if !ip.IsValid() {
		panic("As4 called on IP zero value")
	}
	if !ip.Unmap().Is4() {
		panic("As4 called on IPv6 address")
	}
	binary.BigEndian.PutUint32(a4[:], uint32(ip.low))
	return a4
}

// AsSlice returns the 4 or 16 bytes of ip, or nil for the zero Addr.
func (ip Addr) AsSlice() []byte {
	if !ip.IsValid() {
		return nil
	}
	all := ip.As16()
	return all[16-ip.BitLen()/8:]
}

// Compare returns -1, 0 or +1. Addresses are ordered by length, then by value, then by zone.
func (ip Addr) Compare(ip2 Addr) int {
	a, b := ip.details(), ip2.details()
	switch {
	case a.bits != b.bits:
		return cmp.Compare(a.bits, b.bits)
	case ip.high != ip2.high:
		return cmp.Compare(ip.high, ip2.high)
	case ip.low != ip2.low:
		return cmp.Compare(ip.low, ip2.low)
	}
	return cmp.Compare(a.zone, b.zone)
}

// Less reports whether ip comes before ip2 in the order of [Addr.Compare].
func (ip Addr) Less(ip2 Addr) bool { return ip.Compare(ip2) < 0 }

// Next returns the address after ip, or the zero Addr if there is none.
func (ip Addr) Next() Addr {
	if !ip.IsValid() || ip.Is4() && ^uint32(ip.low) == 0 || ^(ip.high&ip.low) == 0 {
		return Addr{}
	}
	if ip.low++; ip.low == 0 {
		ip.high++
	}
	return ip
}

// Prev returns the address before ip, or the zero Addr if there is none.
func (ip Addr) Prev() Addr {
	if ip == IPv4Unspecified() || ip.high|ip.low == 0 {
		return Addr{}
	}
	if ip.low--; ^ip.low == 0 {
		ip.high--
	}
	return ip
}

// in4 reports whether ip is, or maps, an IPv4 address whose first bits are those of a.b.0.0.
func (ip Addr) in4(a, b byte, bits int) bool {
	return ip.Unmap().Is4() && (uint16(ip.low>>16)^(uint16(a)<<8|uint16(b)))>>(16-bits) == 0
}

// in6 reports whether the masked first group of an IPv6 address has a value.
func (ip Addr) in6(value, mask uint16) bool { return uint16(ip.high>>48)&mask == value }

// IsLoopback reports whether ip is ::1 or in 127.0.0.0/8.
func (ip Addr) IsLoopback() bool { return ip.in4(127, 0, 8) || ip.high == 0 && ip.low == 1 }

// IsMulticast reports whether ip is in 224.0.0.0/4 or ff00::/8.
func (ip Addr) IsMulticast() bool { return ip.in4(224, 0, 4) || ip.in6(0xff00, 0xff00) }

// IsInterfaceLocalMulticast reports whether ip is an IPv6 multicast address of scope 1.
func (ip Addr) IsInterfaceLocalMulticast() bool { return ip.in6(0xff01, 0xff0f) }

// IsLinkLocalMulticast reports whether ip is in 224.0.0.0/24 or is an IPv6 multicast address of scope 2.
func (ip Addr) IsLinkLocalMulticast() bool {
	return ip.in4(224, 0, 16) && byte(ip.low>>8) == 0 || ip.in6(0xff02, 0xff0f)
}

// IsLinkLocalUnicast reports whether ip is in 169.254.0.0/16 or fe80::/10.
func (ip Addr) IsLinkLocalUnicast() bool { return ip.in4(169, 254, 16) || ip.in6(0xfe80, 0xffc0) }

// IsPrivate reports whether ip is in a range of RFC 1918 or RFC 4193. That says nothing about who can reach it.
func (ip Addr) IsPrivate() bool {
	return ip.in4(10, 0, 8) || ip.in4(172, 16, 12) || ip.in4(192, 168, 16) || ip.in6(0xfc00, 0xfe00)
}

// IsUnspecified reports whether ip is 0.0.0.0 or ::.
func (ip Addr) IsUnspecified() bool { return ip == IPv4Unspecified() || ip == IPv6Unspecified() }

// IsGlobalUnicast reports whether ip is valid and not unspecified, loopback, link-local, multicast or broadcast.
// Private and unallocated addresses count as global.
func (ip Addr) IsGlobalUnicast() bool {
	ip = ip.Unmap()
	broadcast := ip.Is4() && ^uint32(ip.low) == 0
	return ip.IsValid() && !(broadcast || ip.IsUnspecified() || ip.IsLoopback() || ip.IsMulticast() || ip.IsLinkLocalUnicast())
}

// keep returns ip without its zone and with all but its first bits cleared.
func (ip Addr) keep(bits int) Addr {
	cleared := uint(ip.BitLen() - bits)
	ip.low &= ^uint64(0) << cleared
	if cleared > 64 {
		ip.high &= ^uint64(0) << (cleared - 64)
	}
	return ip.WithZone("")
}

// Prefix returns the network of ip that has b fixed bits. For the zero Addr it returns the zero Prefix.
func (ip Addr) Prefix(b int) (Prefix, error) {
	switch {
	case b < 0:
		return Prefix{}, errors.New("negative Prefix bits")
	case !ip.IsValid():
		return Prefix{}, nil
	case b <= ip.BitLen():
		return PrefixFrom(ip.keep(b), b), nil
	}
	version := "IPv6"
	if ip.Is4() {
		version = "IPv4"
	}
	return Prefix{}, errors.New("prefix length " + strconv.Itoa(b) + " too large for " + version)
}
