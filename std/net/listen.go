package net

import (
	"context"
	"internal/godebug"
	"syscall"
	"time"
)

// A ListenConfig holds options for listening. Its zero value is what [Listen] uses.
type ListenConfig struct {
	// Control is called with the new socket before it gets its address, and may refuse it.
	// It gets the numeric address, and a network that names the version of IP.
	Control func(network, address string, c syscall.RawConn) error

	// KeepAlive is the silence after which TCP probes a client. Zero means 15 seconds, and a negative value never.
	KeepAlive time.Duration

	// KeepAliveConfig replaces KeepAlive if it is enabled.
	KeepAliveConfig KeepAliveConfig

	multipath choice
}

// MultipathTCP reports whether listeners offer Multipath TCP. By default they do unless GODEBUG has multipathtcp=0 or 3.
func (lc *ListenConfig) MultipathTCP() bool {
	if lc.multipath.made {
		return lc.multipath.value
	}
	setting := godebug.Value("multipathtcp")
	return setting != "0" && setting != "3"
}

// SetMultipathTCP says whether listeners offer Multipath TCP. Where either end lacks it, they use plain TCP.
func (lc *ListenConfig) SetMultipathTCP(use bool) { lc.multipath = choice{true, use} }

// Listen waits for connections on "tcp", "tcp4", "tcp6", "unix" or "unixpacket". The address is written as for [Dial].
// An empty or unspecified host means every address of this one. For an empty or zero port the system
// picks one, which [Listener.Addr] tells.
func Listen(network, address string) (Listener, error) {
	return new(ListenConfig).Listen(context.Background(), network, address)
}

// ListenPacket is [Listen] for datagrams: "udp", "udp4", "udp6", "unixgram", or raw IP such as "ip4:icmp".
func ListenPacket(network, address string) (PacketConn, error) {
	return new(ListenConfig).ListenPacket(context.Background(), network, address)
}

// Listen is the function [Listen] with lc's options. The context limits only the lookup of the address.
func (lc *ListenConfig) Listen(ctx context.Context, network, address string) (Listener, error) {
	s, err := lc.open(ctx, network, address, true)
	switch {
	case err != nil:
		return nil, err
	case s.transport == overUnix:
		return newUnixListener(s, true), nil
	}
	return &TCPListener{listener{s}, lc.KeepAliveConfig.orPeriod(lc.KeepAlive)}, nil
}

// ListenPacket is the function [ListenPacket] with lc's options. The context limits only the lookup of the address.
func (lc *ListenConfig) ListenPacket(ctx context.Context, network, address string) (PacketConn, error) {
	s, err := lc.open(ctx, network, address, false)
	if err != nil {
		return nil, err
	}
	return s.asConn().(PacketConn), nil
}

func (lc *ListenConfig) open(ctx context.Context, name, address string, forConnections bool) (s *socket, err error) {
	var local Addr
	n, err := parseNetwork(name, true)
	if err == nil {
		local, err = DefaultResolver.resolveOne(ctx, n, address)
	}
	if err == nil && n.hasConnections() != forConnections {
		err = &AddrError{"unexpected address type", address}
	}
	if err == nil {
		s, err = lc.bind(ctx, n, local)
	}
	if err != nil {
		return nil, &OpError{"listen", name, nil, local, err}
	}
	return s, nil
}

func (lc *ListenConfig) bind(ctx context.Context, n network, local Addr) (*socket, error) {
	options := socketOptions{withoutContext(lc.Control), lc.MultipathTCP()}
	s, err := openSocket(ctx, n, local, nil, options)
	if err != nil && options.multipath && n.transport == overTCP && options.control != nil {
		// Multipath sockets refuse some options that Control may set.
		options.multipath = false
		return openSocket(ctx, n, local, nil, options)
	}
	return s, err
}

// listenOn serves the functions that take an address of one type.
func listenOn(t transport, name string, local Addr, forConnections bool) (s *socket, err error) {
	n, err := parseNetworkOf(t, name, true)
	switch {
	case err != nil:
	case n.hasConnections() != forConnections:
		err = UnknownNetworkError(name)
	case local == nil && t == overUnix:
		err = errNoAddress
	case local == nil:
		local = n.inetAddr(nil, 0, "")
	}
	if err == nil {
		s, err = new(ListenConfig).bind(context.Background(), n, local)
	}
	if err != nil {
		return nil, &OpError{"listen", name, nil, local, err}
	}
	return s, nil
}
