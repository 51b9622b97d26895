package net

import (
	"cmp"
	"context"
	"errors"
	"internal/godebug"
	"internal/nettrace"
	"net/netip"
	"os"
	"slices"
	"syscall"
	"time"
)

// A Dialer holds options for connecting. Its zero value is what [Dial] uses. Several goroutines may use it at once.
type Dialer struct {
	// Timeout limits a dial, with its lookups. A host's addresses share the time. Zero means no limit.
	Timeout time.Duration

	// Deadline is a time at which a dial fails, if Timeout has not ended it before.
	Deadline time.Time

	// LocalAddr is the address of this end, of the network's own type. If nil, the system picks one.
	LocalAddr Addr

	// Deprecated: DualStack has no effect. See FallbackDelay.
	DualStack bool

	// FallbackDelay is the head start of a host's preferred version of IP over the other (RFC 6555).
	// Zero means 300 ms. If negative, all addresses are tried one after the other.
	FallbackDelay time.Duration

	// KeepAlive is the silence after which TCP probes the peer. Zero means 15 seconds, and a negative value never.
	KeepAlive time.Duration

	// KeepAliveConfig replaces KeepAlive if it is enabled.
	KeepAliveConfig KeepAliveConfig

	// Resolver looks up names. If nil, [DefaultResolver] does.
	Resolver *Resolver

	// Cancel ends dials when it is closed.
	//
	// Deprecated: Use [Dialer.DialContext].
	Cancel <-chan struct{}

	// Control is called with each new socket before it connects, and may refuse it.
	// It gets the numeric address, and a network that names the version of IP.
	Control func(network, address string, c syscall.RawConn) error

	// ControlContext is Control with the dial's context, and replaces it if set.
	ControlContext func(ctx context.Context, network, address string, c syscall.RawConn) error

	multipath choice
}

// A choice is a setting that may be left to a default.
type choice struct{ made, value bool }

// MultipathTCP reports whether dials try Multipath TCP. By default they do only if GODEBUG has multipathtcp=1 or 3.
func (d *Dialer) MultipathTCP() bool {
	if d.multipath.made {
		return d.multipath.value
	}
	setting := godebug.Value("multipathtcp")
	return setting == "1" || setting == "3"
}

// SetMultipathTCP says whether dials try Multipath TCP. Where either end lacks it, they use plain TCP.
func (d *Dialer) SetMultipathTCP(use bool) { d.multipath = choice{true, use} }

// Dial connects to an address on a network:
//
//	Dial("tcp", "example.com:http")   // or "tcp4", "tcp6", and the same for "udp"
//	Dial("udp", "[fe80::1%eth0]:53")
//	Dial("ip4:icmp", "192.0.2.1")     // or "ip", "ip6", with a protocol's name or number
//	Dial("unix", "/run/app.sock")     // or "unixgram", "unixpacket"
//
// An empty or unspecified host means this one. A host's addresses are tried until one answers.
func Dial(network, address string) (Conn, error) { return new(Dialer).Dial(network, address) }

// DialTimeout is [Dial] with a [Dialer.Timeout].
func DialTimeout(network, address string, timeout time.Duration) (Conn, error) {
	return (&Dialer{Timeout: timeout}).Dial(network, address)
}

// Dial is the function [Dial] with d's options.
func (d *Dialer) Dial(network, address string) (Conn, error) {
	return d.DialContext(context.Background(), network, address)
}

// DialContext is Dial that gives up when ctx ends. Once it has returned, ctx has no effect on the connection.
func (d *Dialer) DialContext(ctx context.Context, network, address string) (Conn, error) {
	ctx, release := d.limit(ctx)
	defer release()

	var addrs []Addr
	n, err := parseNetwork(network, true)
	if err == nil && address == "" {
		err = errNoAddress
	}
	if err == nil {
		addrs, err = cmp.Or(d.Resolver, DefaultResolver).resolve(ctx, n, address)
	}
	if err == nil && d.LocalAddr != nil {
		addrs, err = reachableFrom(d.LocalAddr, addrs)
	}
	if err != nil {
		return nil, &OpError{Op: "dial", Net: network, Err: err}
	}
	job := dialJob{d, network, n, d.LocalAddr}
	s, err := job.race(ctx, addrs)
	if err != nil {
		return nil, err
	}
	return s.asConn(), nil
}

// DialTCP is [DialTCP] with d's options and a context. With an invalid laddr, the system picks the local address.
func (d *Dialer) DialTCP(ctx context.Context, network string, laddr netip.AddrPort, raddr netip.AddrPort) (*TCPConn, error) {
	return dialAs[*TCPConn](ctx, d, overTCP, network, TCPAddrFromAddrPort(laddr), TCPAddrFromAddrPort(raddr))
}

// DialUDP is [DialUDP] with d's options and a context.
func (d *Dialer) DialUDP(ctx context.Context, network string, laddr netip.AddrPort, raddr netip.AddrPort) (*UDPConn, error) {
	return dialAs[*UDPConn](ctx, d, overUDP, network, UDPAddrFromAddrPort(laddr), UDPAddrFromAddrPort(raddr))
}

// DialIP is [DialIP] with d's options and a context.
func (d *Dialer) DialIP(ctx context.Context, network string, laddr netip.Addr, raddr netip.Addr) (*IPConn, error) {
	return dialAs[*IPConn](ctx, d, overIP, network, &IPAddr{laddr.AsSlice(), laddr.Zone()}, &IPAddr{raddr.AsSlice(), raddr.Zone()})
}

// DialUnix is [DialUnix] with d's options and a context.
func (d *Dialer) DialUnix(ctx context.Context, network string, laddr *UnixAddr, raddr *UnixAddr) (*UnixConn, error) {
	return dialAs[*UnixConn](ctx, d, overUnix, network, someAddr(laddr), someAddr(raddr))
}

func dialAs[C Conn](ctx context.Context, d *Dialer, t transport, name string, local, remote Addr) (c C, err error) {
	ctx, release := d.limit(ctx)
	defer release()
	n, err := parseNetworkOf(t, name, true)
	if err == nil && remote == nil && (local == nil || t != overUnix || n.hasConnections()) {
		err = errNoAddress
	}
	if err != nil {
		return c, &OpError{"dial", name, local, remote, err}
	}
	s, err := dialJob{d, name, n, local}.one(ctx, remote)
	if err != nil {
		return c, err
	}
	return s.asConn().(C), nil
}

// limit adds d's own ways of giving up to ctx.
func (d *Dialer) limit(ctx context.Context) (_ context.Context, release func()) {
	if ctx == nil {
		panic("nil context")
	}
	deadline := d.Deadline
	if d.Timeout != 0 {
		if end := time.Now().Add(d.Timeout); deadline.IsZero() || end.Before(deadline) {
			deadline = end
		}
	}
	switch {
	case !deadline.IsZero():
		ctx, release = context.WithDeadline(ctx, deadline)
	case d.Cancel != nil:
		ctx, release = context.WithCancel(ctx)
	default:
		return ctx, func() {}
	}
	if canceled := d.Cancel; canceled != nil {
		go func() {
			select {
			case <-canceled:
				release()
			case <-ctx.Done():
			}
		}()
	}
	return ctx, release
}

// reachableFrom keeps the addresses that have local's version of IP.
func reachableFrom(local Addr, addrs []Addr) ([]Addr, error) {
	if local.Network() != addrs[0].Network() {
		return nil, &AddrError{"mismatched local address type", local.String()}
	}
	own := inetParts(local)
	addrs = slices.DeleteFunc(addrs, func(a Addr) bool {
		peer := inetParts(a)
		return !own.isWildcard() && !peer.isWildcard() && own.isIPv4() != peer.isIPv4()
	})
	if len(addrs) == 0 {
		return nil, &AddrError{errWrongAddresses.Error(), local.String()}
	}
	return addrs, nil
}

// A dialJob is one call's attempts to connect.
type dialJob struct {
	*Dialer
	name    string // of the network, as it was given
	network network
	local   Addr
}

// race tries the addresses that have the first one's version of IP, and after a delay the others beside them.
func (job dialJob) race(ctx context.Context, addrs []Addr) (*socket, error) {
	if len(addrs) == 1 || job.name != "tcp" || job.FallbackDelay < 0 {
		return job.inTurn(ctx, addrs)
	}
	var preferred, others []Addr
	for _, a := range addrs {
		if inetParts(a).isIPv4() == inetParts(addrs[0]).isIPv4() {
			preferred = append(preferred, a)
		} else {
			others = append(others, a)
		}
	}
	if others == nil {
		return job.inTurn(ctx, addrs)
	}

	// Whichever connects first cancels the other, and both end before this returns.
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	preferredFailed, fallback := make(chan struct{}), make(chan *socket)
	go func() {
		delay := time.NewTimer(cmp.Or(job.FallbackDelay, 300*time.Millisecond))
		defer delay.Stop()
		select {
		case <-delay.C:
		case <-preferredFailed:
		case <-ctx.Done():
		}
		s, err := job.inTurn(ctx, others)
		if err == nil {
			cancel()
		}
		fallback <- s
	}()
	s, err := job.inTurn(ctx, preferred)
	if err == nil {
		cancel()
	}
	close(preferredFailed)
	switch other := <-fallback; {
	case other == nil:
	case err != nil:
		return other, nil
	default:
		other.close()
	}
	return s, err
}

// inTurn tries each address for its share of the time. If all fail, it returns the first error.
func (job dialJob) inTurn(ctx context.Context, addrs []Addr) (_ *socket, first error) {
	const leastShare = 2 * time.Second
	for i, remote := range addrs {
		if err := contextError(ctx); err != nil {
			return nil, &OpError{"dial", job.name, job.local, remote, err}
		}
		attempt, release := ctx, func() {}
		if deadline, ok := ctx.Deadline(); ok && i+1 < len(addrs) {
			attempt, release = context.WithTimeout(ctx, max(time.Until(deadline)/time.Duration(len(addrs)-i), leastShare))
		}
		s, err := job.one(attempt, remote)
		if release(); err == nil {
			return s, nil
		}
		first = cmp.Or(first, err)
	}
	return nil, first
}

func (job dialJob) one(ctx context.Context, remote Addr) (s *socket, err error) {
	if trace, ok := ctx.Value(nettrace.Key{}).(*nettrace.Trace); ok && trace != nil && remote != nil {
		if trace.ConnectStart != nil {
			trace.ConnectStart(job.name, remote.String())
		}
		if trace.ConnectDone != nil {
			defer func() { trace.ConnectDone(job.name, remote.String(), err) }()
		}
	}
	options := socketOptions{job.ControlContext, job.network.transport == overTCP && job.MultipathTCP()}
	if options.control == nil {
		options.control = withoutContext(job.Control)
	}
	local, target := job.ends(remote)
	s, err = openSocket(ctx, job.network, local, target, options)
	if job.network.transport == overTCP && inetParts(local).Port == 0 {
		for retries := 2; retries > 0 && pickedBadPort(s, err); retries-- {
			if err == nil {
				s.close()
			}
			s, err = openSocket(ctx, job.network, local, target, options)
		}
	}
	if err != nil {
		return nil, &OpError{"dial", job.name, job.local, remote, err}
	}
	if job.network.transport == overTCP {
		s.tuneTCP(job.KeepAliveConfig.orPeriod(job.KeepAlive))
	}
	return s, nil
}

// ends returns the addresses to bind to, if any, and to connect to.
func (job dialJob) ends(remote Addr) (local, target Addr) {
	if job.network.transport == overUnix {
		if own, _ := job.local.(*UnixAddr); own != nil && own.Name != "" {
			return own, remote
		}
		return nil, remote
	}
	if own := inetParts(job.local); own.IP != nil || own.Port != 0 {
		local = job.local
	}
	if peer := inetParts(remote); !dialsWildcard && peer.isWildcard() {
		if job.network.version == 6 {
			return local, job.network.inetAddr(IPv6loopback, peer.Port, peer.Zone)
		}
		return local, job.network.inetAddr(IPv4(127, 0, 0, 1), peer.Port, "")
	}
	return local, remote
}

// pickedBadPort reports whether the system's choice of a local port spoilt a dial. Given the very
// port that is being dialled, where nobody listens, TCP connects the socket to itself.
func pickedBadPort(s *socket, err error) bool {
	if call, ok := errors.AsType[*os.SyscallError](err); ok {
		return isAddressUnavailable(call.Err)
	}
	if err != nil {
		return false
	}
	own, peer := inetParts(s.local), inetParts(s.remote)
	return own.Port == peer.Port && own.IP.Equal(peer.IP)
}

func withoutContext(control func(string, string, syscall.RawConn) error) func(context.Context, string, string, syscall.RawConn) error {
	if control == nil {
		return nil
	}
	return func(_ context.Context, network, address string, c syscall.RawConn) error {
		return control(network, address, c)
	}
}
