package net

import (
	"internal/fdio"
	"net/netip"
	"syscall"
	"unsafe"
)

// UDP servers handle a datagram per system call, so these two do without package syscall's allocated addresses.

// A datagram is the arguments of recvmsg or sendmsg.
type datagram struct {
	header  syscall.Msghdr
	data    syscall.Iovec
	address syscall.RawSockaddrInet6 // or, in its place, one of IPv4
}

func (m *datagram) inet4() *syscall.RawSockaddrInet4 {
	return (*syscall.RawSockaddrInet4)(unsafe.Pointer(&m.address))
}

// port is in network order, at the same place in either kind of address.
func (m *datagram) port() *[2]byte { return (*[2]byte)(unsafe.Pointer(&m.address.Port)) }

func (s *socket) transfer(direction fdio.Direction, call uintptr, m *datagram) (n int, err error) {
	err = s.fd.Do(direction, func(d descriptor) error {
		count, _, errno := syscall.Syscall(call, uintptr(d), uintptr(unsafe.Pointer(&m.header)), 0)
		switch errno {
		case 0:
			n = int(count)
			return nil
		case syscall.EAGAIN:
			return syscall.EAGAIN // as a constant, it needs no allocation
		}
		return errno
	})
	return n, err
}

func (s *socket) receiveDatagram(p, oob []byte, asMessage bool) (n, oobn, flags int, from netip.AddrPort, err error) {
	m := datagram{data: syscall.Iovec{Base: unsafe.SliceData(p)}}
	m.header = syscall.Msghdr{Name: (*byte)(unsafe.Pointer(&m.address)), Namelen: syscall.SizeofSockaddrInet6, Iov: &m.data, Iovlen: 1, Control: unsafe.SliceData(oob)}
	m.data.SetLen(len(p))
	m.header.SetControllen(len(oob))
	if n, err = s.transfer(fdio.Reading, syscall.SYS_RECVMSG, &m); err != nil && asMessage {
		return 0, 0, 0, from, callError("recvmsg", err)
	} else if err != nil {
		return 0, 0, 0, from, callError("recvfrom", err)
	}
	ip := netip.AddrFrom4(m.inet4().Addr)
	if m.address.Family == syscall.AF_INET6 {
		ip = netip.AddrFrom16(m.address.Addr).WithZone(zoneName(int(m.address.Scope_id)))
	}
	return n, int(m.header.Controllen), int(m.header.Flags), netip.AddrPortFrom(ip, uint16(m.port()[0])<<8|uint16(m.port()[1])), nil
}

// sendDatagram sends to an address that suits the socket, or to its peer if the address is not valid.
func (s *socket) sendDatagram(p, oob []byte, to netip.AddrPort, asMessage bool) (n int, err error) {
	m := datagram{data: syscall.Iovec{Base: unsafe.SliceData(p)}}
	m.header = syscall.Msghdr{Iov: &m.data, Iovlen: 1, Control: unsafe.SliceData(oob)}
	m.data.SetLen(len(p))
	m.header.SetControllen(len(oob))
	if ip := to.Addr(); ip.IsValid() {
		m.header.Name, m.header.Namelen = (*byte)(unsafe.Pointer(&m.address)), syscall.SizeofSockaddrInet6
		m.address.Family, *m.port() = uint16(s.family), [2]byte{byte(to.Port() >> 8), byte(to.Port())}
		if s.family == syscall.AF_INET {
			m.inet4().Addr = ip.As4()
		} else if !ip.Unmap().IsUnspecified() {
			m.address.Addr, m.address.Scope_id = ip.As16(), uint32(zoneIndex(ip.Zone()))
		}
	}
	if n, err = s.transfer(fdio.Writing, syscall.SYS_SENDMSG, &m); asMessage {
		return n, callError("sendmsg", err)
	}
	return n, callError("sendto", err)
}
