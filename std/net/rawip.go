package net

import "context"

// An IPConn is a raw IP socket, which usually needs privileges. It is a [Conn] and a [PacketConn].
type IPConn struct{ conn }

// DialIP is [Dial] for raw IP. With a nil laddr, the system picks the local address.
func DialIP(network string, laddr, raddr *IPAddr) (*IPConn, error) {
	return dialAs[*IPConn](context.Background(), new(Dialer), overIP, network, someAddr(laddr), someAddr(raddr))
}

// ListenIP is [ListenPacket] for raw IP. A nil laddr stands for every address of this host.
func ListenIP(network string, laddr *IPAddr) (*IPConn, error) {
	s, err := listenOn(overIP, network, someAddr(laddr), false)
	if err != nil {
		return nil, err
	}
	return &IPConn{conn{s}}, nil
}

// ReadFrom waits for a packet, stores its payload in b, and says who sent it.
// For IPv4, b needs room for the header too, though that is then removed.
func (c *IPConn) ReadFrom(b []byte) (int, Addr, error) {
	n, addr, err := c.ReadFromIP(b)
	return n, someAddr(addr), err
}

// ReadFromIP is ReadFrom with the address's own type.
func (c *IPConn) ReadFromIP(b []byte) (int, *IPAddr, error) {
	const leastHeader = 20
	n, from, err := c.receive(b)
	addr := sender[*IPAddr](&c.conn, from)
	if addr != nil && len(addr.IP) == IPv4len && n >= leastHeader && b[0]>>4 == 4 {
		if header := 4 * int(b[0]&15); header >= leastHeader && header <= n {
			n = copy(b, b[header:n])
		}
	}
	return n, addr, err
}

// ReadMsgIP stores a packet, with its header for IPv4, in b, and control messages in oob.
func (c *IPConn) ReadMsgIP(b, oob []byte) (n, oobn, flags int, addr *IPAddr, err error) {
	n, oobn, flags, from, err := c.receiveMessage(b, oob)
	return n, oobn, flags, sender[*IPAddr](&c.conn, from), err
}

// WriteTo sends b as one packet to an *[IPAddr]. The socket must not be connected.
func (c *IPConn) WriteTo(b []byte, addr Addr) (int, error) {
	return sendToAny[IPAddr](&c.conn, b, addr)
}

// WriteToIP is WriteTo with the address's own type.
func (c *IPConn) WriteToIP(b []byte, addr *IPAddr) (int, error) { return c.send(b, someAddr(addr)) }

// WriteMsgIP is WriteToIP with the control messages in oob.
func (c *IPConn) WriteMsgIP(b, oob []byte, addr *IPAddr) (n, oobn int, err error) {
	return c.sendMessage(b, oob, someAddr(addr))
}
