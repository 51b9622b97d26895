package net

import (
	"os"
	"syscall"
)

// FileConn returns a connection for the socket that f is. The two are closed separately.
func FileConn(f *os.File) (c Conn, err error) {
	s, err := socketOfFile(f, func(*socket) bool { return true })
	if err != nil {
		return nil, err
	}
	if s.transport == overTCP {
		s.tuneTCP(KeepAliveConfig{Enable: true})
	}
	return s.asConn(), nil
}

// FileListener returns a listener for the socket that f is. The two are closed separately.
func FileListener(f *os.File) (ln Listener, err error) {
	s, err := socketOfFile(f, (*socket).hasConnections)
	switch {
	case err != nil:
		return nil, err
	case s.transport == overUnix:
		return newUnixListener(s, false), nil
	}
	return &TCPListener{listener{s}, KeepAliveConfig{Enable: true}}, nil
}

// FilePacketConn returns a PacketConn for the socket that f is. The two are closed separately.
func FilePacketConn(f *os.File) (c PacketConn, err error) {
	s, err := socketOfFile(f, func(s *socket) bool { return s.transport != overTCP })
	if err != nil {
		return nil, err
	}
	return s.asConn().(PacketConn), nil
}

type fileAddr string

func (fileAddr) Network() string  { return "file+net" }
func (a fileAddr) String() string { return string(a) }

func socketOfFile(f *os.File, suits func(*socket) bool) (s *socket, err error) {
	raw, err := f.SyscallConn()
	if err == nil {
		if closed := raw.Control(func(number uintptr) { s, err = adoptSocket(number) }); closed != nil {
			err = closed
		}
	}
	if err == nil && !suits(s) {
		s.close()
		err = syscall.EINVAL
	}
	if err != nil {
		return nil, &OpError{"file", "file+net", nil, fileAddr(f.Name()), err}
	}
	return s, nil
}

func adoptSocket(foreign uintptr) (*socket, error) {
	number, family, kind, err := adoptDescriptor(foreign)
	if err != nil {
		return nil, err
	}
	for _, name := range [...]string{"tcp", "udp", "ip", "unix", "unixgram", "unixpacket"} {
		if n, _ := parseNetwork(name, false); n.kind == kind && (n.transport == overUnix) == (family == syscall.AF_UNIX) {
			s := newSocket(number, n, family)
			if err := s.pollAdopted(); err != nil {
				s.close()
				return nil, err
			}
			s.learnAddresses(true)
			return s, nil
		}
	}
	closeDescriptor(number)
	return nil, syscall.EPROTONOSUPPORT
}
