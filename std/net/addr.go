package net

import (
	"net/netip"
	"strconv"
	"strings"
)

// An IPAddr is the address of a raw IP socket, or of a host.
type IPAddr struct {
	IP   IP
	Zone string // the interface of a scoped IPv6 address
}

// A TCPAddr is one end of a TCP connection.
type TCPAddr struct {
	IP   IP
	Port int
	Zone string // the interface of a scoped IPv6 address
}

// A UDPAddr is the address of a UDP socket.
type UDPAddr struct {
	IP   IP
	Port int
	Zone string // the interface of a scoped IPv6 address
}

// A UnixAddr is the address of a Unix socket.
type UnixAddr struct {
	Name string // a path; on Linux, an abstract name if it starts with @
	Net  string // "unix", "unixgram" or "unixpacket"
}

// Network returns "ip".
func (a *IPAddr) Network() string { return "ip" }

// Network returns "tcp".
func (a *TCPAddr) Network() string { return "tcp" }

// Network returns "udp".
func (a *UDPAddr) Network() string { return "udp" }

// Network returns a.Net.
func (a *UnixAddr) Network() string { return a.Net }

// String returns the address, and its zone after a percent sign.
func (a *IPAddr) String() string {
	if a == nil {
		return "<nil>"
	}
	var text string
	if len(a.IP) > 0 {
		text = a.IP.String()
	}
	if a.Zone != "" {
		text += "%" + a.Zone
	}
	return text
}

// String returns the address as [Dial] takes it.
func (a *TCPAddr) String() string {
	if a == nil {
		return "<nil>"
	}
	return JoinHostPort((&IPAddr{a.IP, a.Zone}).String(), strconv.Itoa(a.Port))
}

// String returns the address as [Dial] takes it.
func (a *UDPAddr) String() string { return (*TCPAddr)(a).String() }

// String returns a.Name.
func (a *UnixAddr) String() string {
	if a == nil {
		return "<nil>"
	}
	return a.Name
}

// AddrPort converts a, keeping the low 16 bits of its port. Nil gives the zero value.
func (a *TCPAddr) AddrPort() netip.AddrPort {
	if a == nil {
		return netip.AddrPort{}
	}
	ip, _ := netip.AddrFromSlice(a.IP)
	return netip.AddrPortFrom(ip.WithZone(a.Zone), uint16(a.Port))
}

// AddrPort converts a, keeping the low 16 bits of its port. Nil gives the zero value.
func (a *UDPAddr) AddrPort() netip.AddrPort { return (*TCPAddr)(a).AddrPort() }

// TCPAddrFromAddrPort converts addr. An invalid IP address becomes nil, which stands for any.
func TCPAddrFromAddrPort(addr netip.AddrPort) *TCPAddr {
	return &TCPAddr{addr.Addr().AsSlice(), int(addr.Port()), addr.Addr().Zone()}
}

// UDPAddrFromAddrPort converts addr. An invalid IP address becomes nil, which stands for any.
func UDPAddrFromAddrPort(addr netip.AddrPort) *UDPAddr { return (*UDPAddr)(TCPAddrFromAddrPort(addr)) }

// JoinHostPort returns "host:port", with brackets around a host that has a colon.
func JoinHostPort(host, port string) string {
	if strings.Contains(host, ":") {
		return "[" + host + "]:" + port
	}
	return host + ":" + port
}

// SplitHostPort undoes [JoinHostPort]. A zone stays with the host.
func SplitHostPort(hostport string) (host, port string, err error) {
	const noPort, manyColons = "missing port in address", "too many colons in address"
	var fault string
	inner, bracketed := strings.CutPrefix(hostport, "[")
	if !strings.Contains(hostport, ":") {
		fault = noPort
	} else if !bracketed {
		host, port, _ = strings.Cut(hostport, ":")
	} else if before, after, closed := strings.Cut(inner, "]"); !closed {
		fault = "missing ']' in address"
	} else if !strings.HasPrefix(after, ":") {
		fault = noPort
	} else {
		host, port = before, after[1:]
	}
	switch {
	case fault != "":
	case strings.Contains(port, ":"):
		fault = manyColons
	case strings.Contains(inner, "["):
		fault = "unexpected '[' in address"
	case strings.Contains(host, "]") || strings.Contains(port, "]"):
		fault = "unexpected ']' in address"
	default:
		return host, port, nil
	}
	return "", "", &AddrError{fault, hostport}
}

// someAddr converts a pointer to an Addr that is nil if the pointer is.
func someAddr[T any, P interface {
	*T
	Addr
}](a P) Addr {
	if a == nil {
		return nil
	}
	return a
}

// inetParts takes apart an address of IP, TCP or UDP. Any other is the zero value.
func inetParts(a Addr) TCPAddr {
	switch a := a.(type) {
	case *TCPAddr:
		if a != nil {
			return *a
		}
	case *UDPAddr:
		if a != nil {
			return TCPAddr(*a)
		}
	case *IPAddr:
		if a != nil {
			return TCPAddr{IP: a.IP, Zone: a.Zone}
		}
	}
	return TCPAddr{}
}

// isWildcard reports whether a names no host in particular.
func (a TCPAddr) isWildcard() bool { return len(a.IP) == 0 || a.IP.IsUnspecified() }

// isIPv4 reports whether an IPv4 socket can have the address.
func (a TCPAddr) isIPv4() bool { return len(a.IP) == 0 || a.IP.To4() != nil }
