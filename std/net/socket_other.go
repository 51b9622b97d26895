//go:build !linux

package net

import (
	"errors"
	"io"
	"net/netip"
	"syscall"
)

// Multipath TCP and copying within the kernel are used on Linux only.

func newMultipathDescriptor(family int) (descriptor, error) { return 0, errors.ErrUnsupported }

func (s *socket) isMultipath() bool { return false }

func (s *socket) copyInKernel(r io.Reader, limit int64) (n int64, done bool, err error) {
	return 0, false, nil
}

// joinIPv4Group names the interface by one of its addresses.
func joinIPv4Group(d descriptor, ifi *Interface, group [4]byte) error {
	request := &syscall.IPMreq{Multiaddr: group}
	if ifi != nil {
		addrs, err := ifi.Addrs()
		if err != nil {
			return err
		}
		for _, a := range addrs {
			if own := a.(*IPNet).IP.To4(); own != nil {
				request.Interface = [4]byte(own)
			}
		}
		if request.Interface == [4]byte{} {
			return errors.New("no such multicast network interface")
		}
		if err := syscall.SetsockoptInet4Addr(d, syscall.IPPROTO_IP, syscall.IP_MULTICAST_IF, request.Interface); err != nil {
			return err
		}
	}
	return syscall.SetsockoptIPMreq(d, syscall.IPPROTO_IP, syscall.IP_ADD_MEMBERSHIP, request)
}

func (s *socket) receiveDatagram(p, oob []byte, asMessage bool) (n, oobn, flags int, _ netip.AddrPort, err error) {
	var from syscall.Sockaddr
	if asMessage {
		n, oobn, flags, from, err = s.receiveMessage(p, oob)
	} else {
		n, from, err = s.receive(p)
	}
	return n, oobn, flags, addrPortOf(from), err
}

// sendDatagram sends to an address that suits the socket, or to its peer if the address is not valid.
func (s *socket) sendDatagram(p, oob []byte, to netip.AddrPort, asMessage bool) (n int, err error) {
	var address syscall.Sockaddr
	if to.IsValid() {
		address, _ = s.inetSockaddr(to.Addr(), int(to.Port()), to.Addr().Zone())
	}
	if !asMessage {
		return s.send(p, address)
	}
	n, _, err = s.sendMessage(p, oob, address)
	return n, err
}
