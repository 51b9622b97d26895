package net

import (
	"math/bits"
	"net/netip"
	"strconv"
	"strings"
)

// The lengths of addresses in bytes.
const (
	IPv4len = 4
	IPv6len = 16
)

// An IP is an address of 4 or 16 bytes. An IPv4 address may have either length:
// in 16 bytes it is the IPv4-mapped address. [netip.Addr] is the comparable alternative.
type IP []byte

// An IPMask selects the bits of an address that name its network.
type IPMask []byte

// An IPNet is a range of addresses.
type IPNet struct {
	IP   IP
	Mask IPMask
}

const mappedPrefix = "\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\xff\xff"

// Special IPv4 addresses.
var (
	IPv4zero      = IP{10: 0xff, 0xff, 0, 0, 0, 0}
	IPv4bcast     = IP{10: 0xff, 0xff, 255, 255, 255, 255}
	IPv4allsys    = IP{10: 0xff, 0xff, 224, 0, 0, 1}
	IPv4allrouter = IP{10: 0xff, 0xff, 224, 0, 0, 2}
)

// Special IPv6 addresses.
var (
	IPv6zero                   = IP{15: 0}
	IPv6unspecified            = IP{15: 0}
	IPv6loopback               = IP{15: 1}
	IPv6interfacelocalallnodes = IP{0xff, 1, 15: 1}
	IPv6linklocalallnodes      = IP{0xff, 2, 15: 1}
	IPv6linklocalallrouters    = IP{0xff, 2, 15: 2}
)

// IPv4 returns a.b.c.d, in 16 bytes.
func IPv4(a, b, c, d byte) IP { return IP{10: 0xff, 0xff, a, b, c, d} }

// IPv4Mask returns the mask a.b.c.d, in 4 bytes.
func IPv4Mask(a, b, c, d byte) IPMask { return IPMask{a, b, c, d} }

// CIDRMask returns a mask of 32 or 128 bits whose first ones are set, or nil if there is no such mask.
func CIDRMask(ones, bits int) IPMask {
	if bits != 32 && bits != 128 || ones < 0 || ones > bits {
		return nil
	}
	mask := make(IPMask, bits/8)
	for i := range mask {
		mask[i] = ^(0xff >> max(ones-8*i, 0))
	}
	return mask
}

// ParseIP reads an IPv4 or IPv6 address without a zone into 16 bytes. It returns nil if s is not one.
func ParseIP(s string) IP {
	a, err := netip.ParseAddr(s)
	if err != nil || a.Zone() != "" {
		return nil
	}
	return longIP(a)
}

func longIP(a netip.Addr) IP {
	if !a.IsValid() {
		return nil
	}
	long := a.As16()
	return long[:]
}

// ParseCIDR reads an address with a prefix length, such as "192.0.2.1/24". It returns the address and its network.
func ParseCIDR(s string) (IP, *IPNet, error) {
	address, length, _ := strings.Cut(s, "/")
	a, err := netip.ParseAddr(address)
	ones, ok := decimal(length)
	if err != nil || a.Zone() != "" || !ok || ones > a.BitLen() {
		return nil, nil, &ParseError{"CIDR address", s}
	}
	ip, mask := longIP(a), CIDRMask(ones, a.BitLen())
	return ip, &IPNet{ip.Mask(mask), mask}, nil
}

// decimal reads a string of digits. A huge number becomes one that is merely large.
func decimal(s string) (n int, ok bool) {
	for _, c := range []byte(s) {
		if c < '0' || c > '9' {
			return 0, false
		}
		n = min(n*10+int(c-'0'), 1<<24)
	}
	return n, s != ""
}

// addr converts ip, giving IPv4 its short form. A wrong length gives the zero Addr.
func (ip IP) addr() netip.Addr {
	a, _ := netip.AddrFromSlice(ip)
	return a.Unmap()
}

// IsUnspecified reports whether ip is 0.0.0.0 or ::.
func (ip IP) IsUnspecified() bool { return ip.addr().IsUnspecified() }

// IsLoopback reports whether ip is in 127.0.0.0/8 or is ::1.
func (ip IP) IsLoopback() bool { return ip.addr().IsLoopback() }

// IsPrivate reports whether ip is in a private range of RFC 1918 or RFC 4193.
func (ip IP) IsPrivate() bool { return ip.addr().IsPrivate() }

// IsMulticast reports whether ip names a group.
func (ip IP) IsMulticast() bool { return ip.addr().IsMulticast() }

// IsInterfaceLocalMulticast reports whether ip names a group within one interface.
func (ip IP) IsInterfaceLocalMulticast() bool { return ip.addr().IsInterfaceLocalMulticast() }

// IsLinkLocalMulticast reports whether ip names a group within one link.
func (ip IP) IsLinkLocalMulticast() bool { return ip.addr().IsLinkLocalMulticast() }

// IsLinkLocalUnicast reports whether ip is in 169.254.0.0/16 or fe80::/10.
func (ip IP) IsLinkLocalUnicast() bool { return ip.addr().IsLinkLocalUnicast() }

// IsGlobalUnicast reports whether ip names one host beyond its own link. Private addresses do.
func (ip IP) IsGlobalUnicast() bool { return ip.addr().IsGlobalUnicast() }

// To4 returns the 4 bytes of an IPv4 address, and nil for anything else.
func (ip IP) To4() IP {
	switch {
	case len(ip) == IPv4len:
		return ip
	case len(ip) == IPv6len && string(ip[:12]) == mappedPrefix:
		return ip[12:]
	}
	return nil
}

// To16 returns the address in 16 bytes, or nil if ip has a wrong length.
func (ip IP) To16() IP {
	if len(ip) == IPv6len {
		return ip
	}
	return longIP(ip.addr())
}

// DefaultMask returns the mask of an IPv4 address's class, and nil for anything else.
func (ip IP) DefaultMask() IPMask {
	if ip = ip.To4(); ip == nil {
		return nil
	}
	return CIDRMask(8*min(bits.LeadingZeros8(^ip[0])+1, 3), 32)
}

// Mask returns the bits of ip that mask selects, or nil if their lengths do not go together.
func (ip IP) Mask(mask IPMask) IP {
	if len(mask) == IPv4len && ip.To4() != nil {
		ip = ip.To4()
	} else if ones, _ := mask[:min(len(mask), 12)].Size(); len(ip) == IPv4len && len(mask) == IPv6len && ones == 96 {
		mask = mask[12:]
	}
	if len(ip) != len(mask) {
		return nil
	}
	masked := make(IP, len(ip))
	for i, b := range ip {
		masked[i] = b & mask[i]
	}
	return masked
}

// Equal reports whether ip and x are the same address, whatever their lengths.
func (ip IP) Equal(x IP) bool {
	if len(ip) == len(x) {
		return string(ip) == string(x)
	}
	a := ip.addr()
	return a.IsValid() && a == x.addr()
}

// String returns dotted decimal for IPv4 and the form of RFC 5952 for IPv6.
// An empty IP is "<nil>", and one of a wrong length is "?" and its bytes in hexadecimal.
func (ip IP) String() string {
	if len(ip) == 0 {
		return "<nil>"
	}
	if a := ip.addr(); a.IsValid() {
		return a.String()
	}
	return "?" + hexadecimal(ip, "")
}

func hexadecimal(data []byte, separator string) string {
	const digits = "0123456789abcdef"
	text := make([]byte, 0, len(data)*(2+len(separator)))
	for i, b := range data {
		if i > 0 {
			text = append(text, separator...)
		}
		text = append(text, digits[b>>4], digits[b&15])
	}
	return string(text)
}

// AppendText appends what String returns, but nothing for an empty IP. A wrong length is an error.
func (ip IP) AppendText(b []byte) ([]byte, error) {
	a := ip.addr()
	if len(ip) != 0 && !a.IsValid() {
		return b, &AddrError{"invalid IP address", hexadecimal(ip, "")}
	}
	return a.AppendTo(b), nil
}

// MarshalText returns what [IP.AppendText] appends.
func (ip IP) MarshalText() ([]byte, error) {
	text, err := ip.AppendText(make([]byte, 0, 24))
	if err != nil {
		return nil, err
	}
	return text, nil
}

// UnmarshalText is [ParseIP], except that empty text is the nil IP.
func (ip *IP) UnmarshalText(text []byte) error {
	parsed := ParseIP(string(text))
	if parsed == nil && len(text) > 0 {
		return &ParseError{"IP address", string(text)}
	}
	*ip = parsed
	return nil
}

// Size returns the length of the prefix and of the whole mask, or zeros if a one follows a zero.
func (m IPMask) Size() (ones, size int) {
	for i, b := range m {
		leading := bits.LeadingZeros8(^b)
		if b != 0 && (ones != 8*i || b<<leading != 0) {
			return 0, 0
		}
		ones += leading
	}
	return ones, 8 * len(m)
}

// String returns the mask in hexadecimal, or "<nil>".
func (m IPMask) String() string {
	if len(m) == 0 {
		return "<nil>"
	}
	return hexadecimal(m, "")
}

// shortest returns the address and mask with one length, 4 for IPv4, or nils if they do not go together.
func (n *IPNet) shortest() (IP, IPMask) {
	if ip := n.IP.To4(); ip != nil && (len(n.Mask) == IPv4len || len(n.Mask) == IPv6len) {
		return ip, n.Mask[len(n.Mask)-IPv4len:]
	}
	if len(n.IP) == IPv6len && len(n.Mask) == IPv6len {
		return n.IP, n.Mask
	}
	return nil, nil
}

// Contains reports whether ip is in the range.
func (n *IPNet) Contains(ip IP) bool {
	base, mask := n.shortest()
	if short := ip.To4(); short != nil {
		ip = short
	}
	if len(ip) != len(base) {
		return false
	}
	for i, b := range ip {
		if (b^base[i])&mask[i] != 0 {
			return false
		}
	}
	return true
}

// Network returns "ip+net".
func (n *IPNet) Network() string { return "ip+net" }

// String returns a text such as "192.0.2.0/24". A mask that is no prefix is given in hexadecimal.
func (n *IPNet) String() string {
	if n == nil {
		return "<nil>"
	}
	base, mask := n.shortest()
	if base == nil {
		return "<nil>"
	}
	if ones, size := mask.Size(); size != 0 {
		return base.String() + "/" + strconv.Itoa(ones)
	}
	return base.String() + "/" + mask.String()
}

// A HardwareAddr is a link-layer address.
type HardwareAddr []byte

// String returns the bytes in hexadecimal, with colons between.
func (a HardwareAddr) String() string { return hexadecimal(a, ":") }

// ParseMAC reads an address of 6, 8 or 20 bytes in hexadecimal. The digits stand in pairs
// between colons or hyphens, in fours between dots, or all together.
func ParseMAC(s string) (hw HardwareAddr, err error) {
	groups, width := []string{s}, len(s)&^1
	if at := strings.IndexAny(s, ":-."); at >= 0 {
		if groups, width = strings.Split(s, s[at:at+1]), 2; s[at] == '.' {
			width = 4
		}
	}
	valid := true
	for _, group := range groups {
		valid = valid && len(group) == width
		for ; valid && group != ""; group = group[2:] {
			b, err := strconv.ParseUint(group[:2], 16, 8)
			hw, valid = append(hw, byte(b)), err == nil
		}
	}
	if !valid || len(hw) != 6 && len(hw) != 8 && len(hw) != 20 {
		return nil, &AddrError{"invalid MAC address", s}
	}
	return hw, nil
}
