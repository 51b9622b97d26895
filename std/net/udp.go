package net

import (
	"context"
	"net/netip"
	"syscall"
)

// A UDPConn is a UDP socket. It is a [Conn] and a [PacketConn].
type UDPConn struct{ conn }

// DialUDP is [Dial] for UDP. With a nil laddr, the system picks the local address.
func DialUDP(network string, laddr, raddr *UDPAddr) (*UDPConn, error) {
	return dialAs[*UDPConn](context.Background(), new(Dialer), overUDP, network, someAddr(laddr), someAddr(raddr))
}

// ListenUDP is [ListenPacket] for UDP. A nil laddr stands for every address of this host, and any free port.
func ListenUDP(network string, laddr *UDPAddr) (*UDPConn, error) {
	s, err := listenOn(overUDP, network, someAddr(laddr), false)
	if err != nil {
		return nil, err
	}
	return &UDPConn{conn{s}}, nil
}

// ListenMulticastUDP listens on gaddr's port and joins its group, on ifi or, if that is nil, on an interface
// that the system picks. What the socket sends to the group does not come back to this host.
func ListenMulticastUDP(network string, ifi *Interface, gaddr *UDPAddr) (*UDPConn, error) {
	s, err := listenToGroup(network, ifi, gaddr)
	if err != nil {
		return nil, &OpError{"listen", network, nil, someAddr(gaddr), err}
	}
	return &UDPConn{conn{s}}, nil
}

func listenToGroup(name string, ifi *Interface, group *UDPAddr) (*socket, error) {
	n, err := parseNetworkOf(overUDP, name, false)
	if err != nil {
		return nil, err
	}
	if group == nil || group.IP == nil {
		return nil, errNoAddress
	}
	s, err := openSocket(context.Background(), n, group, nil, socketOptions{})
	if err != nil {
		return nil, err
	}
	if err := s.joinGroup(ifi, group.IP.addr()); err != nil {
		s.close()
		return nil, err
	}
	return s, nil
}

func (s *socket) joinGroup(ifi *Interface, group netip.Addr) error {
	return s.control("setsockopt", func(d descriptor) error {
		if group.Is4() {
			if err := syscall.SetsockoptInt(d, syscall.IPPROTO_IP, syscall.IP_MULTICAST_LOOP, 0); err != nil {
				return err
			}
			return joinIPv4Group(d, ifi, group.As4())
		}
		request := &syscall.IPv6Mreq{Multiaddr: group.As16()}
		if ifi != nil {
			request.Interface = uint32(ifi.Index)
			if err := syscall.SetsockoptInt(d, syscall.IPPROTO_IPV6, syscall.IPV6_MULTICAST_IF, ifi.Index); err != nil {
				return err
			}
		}
		if err := syscall.SetsockoptInt(d, syscall.IPPROTO_IPV6, syscall.IPV6_MULTICAST_LOOP, 0); err != nil {
			return err
		}
		return syscall.SetsockoptIPv6Mreq(d, syscall.IPPROTO_IPV6, syscall.IPV6_JOIN_GROUP, request)
	})
}

func addrPortOf(a syscall.Sockaddr) netip.AddrPort {
	switch a := a.(type) {
	case *syscall.SockaddrInet4:
		return netip.AddrPortFrom(netip.AddrFrom4(a.Addr), uint16(a.Port))
	case *syscall.SockaddrInet6:
		return netip.AddrPortFrom(netip.AddrFrom16(a.Addr).WithZone(zoneName(int(a.ZoneId))), uint16(a.Port))
	}
	return netip.AddrPort{}
}

func (c *UDPConn) readDatagram(b, oob []byte, asMessage bool) (n, oobn, flags int, from netip.AddrPort, err error) {
	if c.isZero() {
		return 0, 0, 0, from, syscall.EINVAL
	}
	n, oobn, flags, from, err = c.s.receiveDatagram(b, oob, asMessage)
	return n, oobn, flags, from, c.s.failure("read", err)
}

func udpAddrOrNil(addr netip.AddrPort) *UDPAddr {
	if !addr.IsValid() {
		return nil
	}
	// One allocation holds the address and its bytes.
	both := &struct {
		UDPAddr
		bytes [IPv6len]byte
	}{UDPAddr{Port: int(addr.Port()), Zone: addr.Addr().Zone()}, addr.Addr().As16()}
	both.IP = both.bytes[IPv6len-addr.Addr().BitLen()/8:]
	return &both.UDPAddr
}

// ReadFrom waits for a datagram, stores as much as fits in b, and says who sent it.
func (c *UDPConn) ReadFrom(b []byte) (int, Addr, error) {
	n, addr, err := c.ReadFromUDP(b)
	return n, someAddr(addr), err
}

// ReadFromUDP is ReadFrom with the address's own type.
func (c *UDPConn) ReadFromUDP(b []byte) (n int, addr *UDPAddr, err error) {
	n, from, err := c.ReadFromUDPAddrPort(b)
	return n, udpAddrOrNil(from), err
}

// ReadFromUDPAddrPort is ReadFrom with a netip.AddrPort. A socket for both versions of IP gives IPv4 senders as mapped addresses.
func (c *UDPConn) ReadFromUDPAddrPort(b []byte) (n int, addr netip.AddrPort, err error) {
	n, _, _, addr, err = c.readDatagram(b, nil, false)
	return n, addr, err
}

// ReadMsgUDP is ReadFromUDP that also stores control messages in oob, and returns the datagram's flags.
func (c *UDPConn) ReadMsgUDP(b, oob []byte) (n, oobn, flags int, addr *UDPAddr, err error) {
	n, oobn, flags, from, err := c.readDatagram(b, oob, true)
	return n, oobn, flags, udpAddrOrNil(from), err
}

// ReadMsgUDPAddrPort is ReadMsgUDP with a netip.AddrPort.
func (c *UDPConn) ReadMsgUDPAddrPort(b, oob []byte) (n, oobn, flags int, addr netip.AddrPort, err error) {
	return c.readDatagram(b, oob, true)
}

// writeDatagram takes an invalid address for none. Only a message may go without one.
func (c *UDPConn) writeDatagram(b, oob []byte, to netip.AddrPort, asMessage bool) (n, oobn int, err error) {
	if c.isZero() {
		return 0, 0, syscall.EINVAL
	}
	switch s := c.s; {
	case s.remote != nil && (to.IsValid() || !asMessage):
		err = ErrWriteToConnected
	case s.remote == nil && !to.IsValid():
		err = errNoAddress
	case s.family == syscall.AF_INET && to.Addr().Unmap().Is6():
		err = s.wrongFamily(to.Addr().String())
	default:
		if n, err = s.sendDatagram(b, oob, to, asMessage); err == nil {
			return n, len(oob), nil
		}
	}
	return 0, 0, c.s.failureTo("write", someAddr(udpAddrOrNil(to)), err)
}

func (c *UDPConn) writeToUDPAddr(b, oob []byte, addr *UDPAddr, asMessage bool) (n, oobn int, err error) {
	to := addr.AddrPort()
	switch {
	case addr == nil || c.isZero():
	case len(addr.IP) > 0 && !to.IsValid():
		return 0, 0, c.s.failureTo("write", addr, c.s.wrongFamily(addr.IP.String()))
	case addr.Port != int(to.Port()):
		return 0, 0, c.s.failureTo("write", addr, callError("sendto", syscall.EINVAL))
	case !to.IsValid():
		to = netip.AddrPortFrom(netip.IPv4Unspecified(), to.Port())
	}
	return c.writeDatagram(b, oob, to, asMessage)
}

// WriteTo sends b as one datagram to a *[UDPAddr]. The socket must not be connected.
func (c *UDPConn) WriteTo(b []byte, addr Addr) (int, error) {
	to, ok := addr.(*UDPAddr)
	if !ok && !c.isZero() {
		return 0, c.s.failureTo("write", addr, syscall.EINVAL)
	}
	return c.WriteToUDP(b, to)
}

// WriteToUDP is WriteTo with the address's own type.
func (c *UDPConn) WriteToUDP(b []byte, addr *UDPAddr) (int, error) {
	n, _, err := c.writeToUDPAddr(b, nil, addr, false)
	return n, err
}

// WriteToUDPAddrPort is WriteTo with a netip.AddrPort.
func (c *UDPConn) WriteToUDPAddrPort(b []byte, addr netip.AddrPort) (int, error) {
	n, _, err := c.writeDatagram(b, nil, addr, false)
	return n, err
}

// WriteMsgUDP is WriteToUDP with the control messages in oob. On a connected socket, addr must be nil.
func (c *UDPConn) WriteMsgUDP(b, oob []byte, addr *UDPAddr) (n, oobn int, err error) {
	return c.writeToUDPAddr(b, oob, addr, true)
}

// WriteMsgUDPAddrPort is WriteMsgUDP with a netip.AddrPort.
func (c *UDPConn) WriteMsgUDPAddrPort(b, oob []byte, addr netip.AddrPort) (n, oobn int, err error) {
	return c.writeDatagram(b, oob, addr, true)
}
