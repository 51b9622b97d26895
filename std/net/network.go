package net

import (
	"context"
	"net/netip"
	"slices"
	"strings"
	"syscall"
)

// A transport is a kind of socket address, and of the connection that goes with it.
type transport uint8

const (
	overTCP transport = iota + 1
	overUDP
	overIP
	overUnix
)

// A network is a parsed name such as "tcp6" or "ip4:icmp".
type network struct {
	name      string // without the protocol
	transport transport
	version   int // of IP: 4, 6, or 0 for either
	kind      int // SOCK_STREAM and so on
	protocol  int
}

func parseNetwork(name string, needsProtocol bool) (network, error) {
	base, protocol, hasProtocol := strings.Cut(name, ":")
	n := network{name: base}
	if short, ok := strings.CutSuffix(base, "4"); ok {
		base, n.version = short, 4
	} else if short, ok := strings.CutSuffix(base, "6"); ok {
		base, n.version = short, 6
	}
	switch {
	case base == "ip" && (hasProtocol || !needsProtocol):
		n.transport, n.kind = overIP, syscall.SOCK_RAW
		if hasProtocol {
			var err error
			n.protocol, err = protocolNumber(protocol)
			return n, err
		}
	case hasProtocol:
	case base == "tcp":
		n.transport, n.kind = overTCP, syscall.SOCK_STREAM
	case base == "udp":
		n.transport, n.kind = overUDP, syscall.SOCK_DGRAM
	case name == "unix":
		n.transport, n.kind = overUnix, syscall.SOCK_STREAM
	case name == "unixgram":
		n.transport, n.kind = overUnix, syscall.SOCK_DGRAM
	case name == "unixpacket":
		n.transport, n.kind = overUnix, syscall.SOCK_SEQPACKET
	}
	if n.transport == 0 {
		return n, UnknownNetworkError(name)
	}
	return n, nil
}

// parseNetworkOf is parseNetwork for a function that serves one transport.
func parseNetworkOf(t transport, name string, needsProtocol bool) (network, error) {
	n, err := parseNetwork(name, needsProtocol)
	if n.transport != t {
		err = UnknownNetworkError(name)
	}
	return n, err
}

// hasConnections reports whether a server on n accepts connections rather than reads datagrams.
func (n network) hasConnections() bool {
	return n.kind == syscall.SOCK_STREAM || n.kind == syscall.SOCK_SEQPACKET
}

// admits reports whether ip is of n's version.
func (n network) admits(ip netip.Addr) bool {
	return n.version == 0 || ip.Unmap().Is4() == (n.version == 4)
}

// inetAddr returns an address of n's own type.
func (n network) inetAddr(ip IP, port int, zone string) Addr {
	switch n.transport {
	case overTCP:
		return &TCPAddr{ip, port, zone}
	case overUDP:
		return &UDPAddr{ip, port, zone}
	}
	return &IPAddr{ip, zone}
}

// resolve returns at least one address for which the text stands, the best first.
func (r *Resolver) resolve(ctx context.Context, n network, address string) (addrs []Addr, err error) {
	if n.transport == overUnix {
		return []Addr{&UnixAddr{address, n.name}}, nil
	}
	host, port := address, 0
	if n.transport != overIP && address != "" {
		var service string
		if host, service, err = SplitHostPort(address); err != nil {
			return nil, err
		}
		if port, err = r.LookupPort(ctx, n.name, service); err != nil {
			return nil, err
		}
	}
	if host == "" {
		return []Addr{n.inetAddr(nil, port, "")}, nil
	}
	ips, err := r.addresses(ctx, n.version, host)
	if err != nil {
		return nil, err
	}
	if len(ips) == 1 && ips[0] == netip.IPv6Unspecified() {
		ips = append(ips, netip.IPv4Unspecified()) // "::" also means this host where IPv6 is off
	}
	for _, ip := range ips {
		if n.admits(ip) {
			addrs = append(addrs, n.inetAddr(longIP(ip), port, ip.Zone()))
		}
	}
	if addrs == nil {
		return nil, &AddrError{errWrongAddresses.Error(), host}
	}
	return addrs, nil
}

// resolveOne picks an IPv4 address if it can, unless the text is written as IPv6.
func (r *Resolver) resolveOne(ctx context.Context, n network, address string) (Addr, error) {
	addrs, err := r.resolve(ctx, n, address)
	if err != nil {
		return nil, err
	}
	wantsIPv6 := strings.Contains(address, "[") || n.transport == overIP && strings.Contains(address, ":")
	best := slices.IndexFunc(addrs, func(a Addr) bool { return inetParts(a).isIPv4() != wantsIPv6 })
	return addrs[max(best, 0)], nil
}

func resolveAs[A Addr](t transport, name, defaultName, address string) (addr A, err error) {
	if name == "" {
		name = defaultName
	}
	n, err := parseNetworkOf(t, name, false)
	if err != nil {
		return addr, err
	}
	found, err := DefaultResolver.resolveOne(context.Background(), n, address)
	addr, _ = found.(A)
	return addr, err
}

// ResolveTCPAddr converts an address as [Dial] takes it. Of a host's several addresses it returns only one.
func ResolveTCPAddr(network, address string) (*TCPAddr, error) {
	return resolveAs[*TCPAddr](overTCP, network, "tcp", address)
}

// ResolveUDPAddr is [ResolveTCPAddr] for UDP.
func ResolveUDPAddr(network, address string) (*UDPAddr, error) {
	return resolveAs[*UDPAddr](overUDP, network, "udp", address)
}

// ResolveIPAddr is [ResolveTCPAddr] for raw IP: the address has no port.
func ResolveIPAddr(network, address string) (*IPAddr, error) {
	return resolveAs[*IPAddr](overIP, network, "ip", address)
}

// ResolveUnixAddr checks that network is one of Unix sockets, and pairs it with the address.
func ResolveUnixAddr(network, address string) (*UnixAddr, error) {
	if _, err := parseNetworkOf(overUnix, network, false); err != nil {
		return nil, err
	}
	return &UnixAddr{address, network}, nil
}
