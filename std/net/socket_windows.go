package net

import (
	"context"
	"internal/fdio"
	"internal/windows"
	"io"
	"os"
	"runtime"
	"slices"
	"sync"
	"syscall"
	"unsafe"
)

type descriptor = syscall.Handle

type socketState struct {
	pollErr error
}

const listenBacklog = syscall.SOMAXCONN

// On Windows, SO_REUSEADDR would let two servers have one port, and is not needed for a restart.
const listenersReuseAddress = false

// The unspecified address cannot be connected to.
const dialsWildcard = false

const (
	optionKeepIdle     = 3
	optionKeepCount    = 16
	optionKeepInterval = 17

	errAddressUnavailable syscall.Errno = 10049
)

func socketResult(result uintptr, errno syscall.Errno) error {
	if int32(result) == -1 {
		return errno
	}
	return nil
}

// openDescriptor makes a socket, or with a description from describe, a copy of one.
func openDescriptor(family, kind, protocol int, description *syscall.WSAProtocolInfo) (descriptor, error) {
	const overlapped, notInherited = 0x01, 0x80
	result, errno := windows.Winsock.Call("WSASocketW", family, kind, protocol, description, 0, overlapped|notInherited)
	return descriptor(result), socketResult(result, errno)
}

func newDescriptor(family, kind, protocol int) (descriptor, error) {
	d, err := openDescriptor(family, kind, protocol, nil)
	if err == nil && kind == syscall.SOCK_DGRAM {
		// Otherwise, one peer that is unreachable makes the next read fail.
		const reportsUnreachableNetwork = syscall.IOC_IN | syscall.IOC_VENDOR | 15
		for _, setting := range [...]uint32{syscall.SIO_UDP_CONNRESET, reportsUnreachableNetwork} {
			var off [4]byte
			syscall.WSAIoctl(d, setting, &off[0], uint32(len(off)), nil, 0, new(uint32), nil, 0)
		}
	}
	return d, err
}

func closeDescriptor(d descriptor) error { return syscall.Closesocket(d) }

func isAborted(err error) bool {
	return err == syscall.WSAECONNRESET || err == syscall.WSAECONNABORTED || err == syscall.ERROR_NETNAME_DELETED
}

func isAddressUnavailable(err error) bool { return err == errAddressUnavailable }

// own joins the poller at once, which also tells package fdio to close the handle as a socket.
func (s *socket) own(d descriptor) {
	s.fd.Number = d
	s.system.pollErr = s.fd.PollSocket()
}

func (s *socket) poll() error { return s.system.pollErr }

// pollAdopted lets a socket that belongs to another completion port do without ours. It then has no deadlines.
func (s *socket) pollAdopted() error { return nil }

func (s *socket) shareMulticastPort() error {
	return s.setFlag(syscall.SOL_SOCKET, syscall.SO_REUSEADDR, true)
}

// overlapped runs an operation. All that the system uses meanwhile must be reachable from memory, which is pinned.
func overlapped[T any](s *socket, direction fdio.Direction, memory *T, start func(descriptor, *syscall.Overlapped) error) (int, error) {
	fdio.Pin(memory)
	defer runtime.KeepAlive(memory)
	return s.fd.Overlapped(direction, start)
}

func (s *socket) connect(ctx context.Context, peer syscall.Sockaddr, bound bool) error {
	if err := contextError(ctx); err != nil {
		return err
	}
	if err := s.poll(); err != nil {
		return err
	}
	if s.transport != overTCP {
		return callError("connect", syscall.Connect(s.fd.Number, peer))
	}
	if !bound {
		if err := s.bind(new(TCPAddr), false); err != nil {
			return err
		}
	}
	err := s.whileWaiting(ctx, func() error {
		_, err := overlapped(s, fdio.Writing, &peer, func(d descriptor, o *syscall.Overlapped) error {
			return syscall.ConnectEx(d, peer, nil, 0, nil, o)
		})
		return callError("connectex", err)
	})
	if err != nil {
		return err
	}
	return s.inherit(syscall.SO_UPDATE_CONNECT_CONTEXT, s.fd.Number)
}

// inherit completes a socket that an extension function has connected.
func (s *socket) inherit(option int32, from descriptor) error {
	return callError("setsockopt", syscall.Setsockopt(s.fd.Number, syscall.SOL_SOCKET, option, (*byte)(unsafe.Pointer(&from)), int32(unsafe.Sizeof(from))))
}

func (s *socket) accept() (*socket, error) {
	for {
		number, err := newDescriptor(s.family, s.kind, 0)
		if err != nil {
			return nil, callError("socket", err)
		}
		accepted := newSocket(number, s.network, s.family)
		if err = accepted.poll(); err == nil {
			err = s.acceptInto(accepted)
		}
		if err == nil {
			return accepted, nil
		}
		if accepted.close(); !isAborted(err) { // else the client left while it was queued
			return nil, callError("acceptex", err)
		}
	}
}

func (s *socket) acceptInto(accepted *socket) error {
	const addressSize = uint32(unsafe.Sizeof(syscall.RawSockaddrAny{})) + 16
	memory := new(struct {
		count     uint32
		addresses [2 * addressSize]byte
	})
	_, err := overlapped(s, fdio.Reading, memory, func(d descriptor, o *syscall.Overlapped) error {
		return syscall.AcceptEx(d, accepted.fd.Number, &memory.addresses[0], 0, addressSize, addressSize, &memory.count, o)
	})
	if err == nil {
		err = s.control("", func(d descriptor) error { return accepted.inherit(syscall.SO_UPDATE_ACCEPT_CONTEXT, d) })
	}
	if err != nil {
		return err
	}
	var own, peer *syscall.RawSockaddrAny
	syscall.GetAcceptExSockaddrs(&memory.addresses[0], 0, addressSize, addressSize, &own, new(int32), &peer, new(int32))
	accepted.learnAddresses(false)
	accepted.remote = s.addr(decodeSockaddr(peer))
	return nil
}

func decodeSockaddr(raw *syscall.RawSockaddrAny) syscall.Sockaddr {
	if raw == nil {
		return nil
	}
	a, _ := raw.Sockaddr()
	return a
}

const readCall, writeCall = "wsarecv", "wsasend"

func piece(p []byte) syscall.WSABuf {
	return syscall.WSABuf{Len: uint32(min(len(p), 1<<30)), Buf: unsafe.SliceData(p)}
}

func (s *socket) writeBuffers(v *Buffers) (written int64, err error) {
	all := *v
	if len(all) > maxPieces {
		all = Buffers{slices.Concat(all...)} // it has to stay one operation, which no other write can split
	}
	var pieces []syscall.WSABuf
	for _, p := range all {
		for len(p) > 0 {
			pieces = append(pieces, piece(p))
			p = p[piece(p).Len:]
		}
	}
	var n int
	if pieces != nil {
		n, err = overlapped(s, fdio.Writing, &pieces, func(d descriptor, o *syscall.Overlapped) error {
			return syscall.WSASend(d, &pieces[0], uint32(len(pieces)), nil, 0, o, nil)
		})
	}
	v.discard(int64(n))
	return int64(n), callError("wsasend", err)
}

// A message is the system's WSAMSG, followed by what it points to.
type message struct {
	name     *syscall.RawSockaddrAny
	nameSize int32
	pieces   *syscall.WSABuf
	count    uint32
	control  syscall.WSABuf
	flags    uint32

	address syscall.RawSockaddrAny
	data    syscall.WSABuf
	peer    syscall.Sockaddr
}

func newMessage(p, oob []byte) *message {
	m := &message{count: 1, control: piece(oob), data: piece(p)}
	m.name, m.nameSize, m.pieces = &m.address, int32(unsafe.Sizeof(m.address)), &m.data
	return m
}

func (s *socket) receive(p []byte) (n int, from syscall.Sockaddr, err error) {
	m := newMessage(p, nil)
	n, err = overlapped(s, fdio.Reading, m, func(d descriptor, o *syscall.Overlapped) error {
		return syscall.WSARecvFrom(d, m.pieces, 1, nil, &m.flags, m.name, &m.nameSize, o, nil)
	})
	if err == nil && n == 0 && len(p) > 0 && s.hasConnections() {
		err = io.EOF
	}
	return n, decodeSockaddr(m.name), callError("wsarecvfrom", err)
}

// receiveMessageFunction is WSARecvMsg, which no library exports.
var receiveMessageFunction = sync.OnceValues(func() (address uintptr, err error) {
	id := syscall.GUID{Data1: 0xf689d7c8, Data2: 0x6f1f, Data3: 0x436b, Data4: [8]byte{0x8a, 0x53, 0xe5, 0x4f, 0xe3, 0x51, 0xc3, 0x22}}
	d, err := newDescriptor(syscall.AF_INET, syscall.SOCK_DGRAM, 0)
	if err == nil {
		defer closeDescriptor(d)
		err = syscall.WSAIoctl(d, syscall.SIO_GET_EXTENSION_FUNCTION_POINTER, (*byte)(unsafe.Pointer(&id)), uint32(unsafe.Sizeof(id)),
			(*byte)(unsafe.Pointer(&address)), uint32(unsafe.Sizeof(address)), new(uint32), nil, 0)
	}
	return address, err
})

func (s *socket) receiveMessage(p, oob []byte) (n, oobn, flags int, from syscall.Sockaddr, err error) {
	if s.hasConnections() { // which have no control messages here
		n, from, err = s.receive(p)
		return n, 0, 0, from, err
	}
	m := newMessage(p, oob)
	function, err := receiveMessageFunction()
	if err == nil {
		n, err = overlapped(s, fdio.Reading, m, func(d descriptor, o *syscall.Overlapped) error {
			result, _, errno := syscall.SyscallN(function, uintptr(d), uintptr(unsafe.Pointer(m)), 0, uintptr(unsafe.Pointer(o)), 0)
			return socketResult(result, errno)
		})
	}
	if err != nil {
		m.control.Len = 0
	}
	return n, int(m.control.Len), int(m.flags), decodeSockaddr(m.name), callError("wsarecvmsg", err)
}

func (s *socket) send(p []byte, to syscall.Sockaddr) (int, error) {
	m := newMessage(p, nil)
	m.peer = to
	n, err := overlapped(s, fdio.Writing, m, func(d descriptor, o *syscall.Overlapped) error {
		return syscall.WSASendto(d, m.pieces, 1, nil, 0, m.peer, o, nil)
	})
	return n, callError("wsasendto", err)
}

func (s *socket) sendMessage(p, oob []byte, to syscall.Sockaddr) (n, oobn int, err error) {
	if len(oob) == 0 {
		n, err = s.send(p, to)
		return n, 0, err
	}
	m := newMessage(p, oob)
	swapped := func(port int) uint16 { return uint16(port)<<8 | uint16(port)>>8 }
	switch to := to.(type) {
	case *syscall.SockaddrInet4:
		*(*syscall.RawSockaddrInet4)(unsafe.Pointer(m.name)) = syscall.RawSockaddrInet4{Family: syscall.AF_INET, Port: swapped(to.Port), Addr: to.Addr}
	case *syscall.SockaddrInet6:
		*(*syscall.RawSockaddrInet6)(unsafe.Pointer(m.name)) = syscall.RawSockaddrInet6{Family: syscall.AF_INET6, Port: swapped(to.Port), Addr: to.Addr, Scope_id: to.ZoneId}
	default:
		m.name, m.nameSize = nil, 0
	}
	n, err = overlapped(s, fdio.Writing, m, func(d descriptor, o *syscall.Overlapped) error {
		return socketResult(windows.Winsock.Call("WSASendMsg", d, m, 0, nil, o, nil))
	})
	if err != nil {
		return 0, 0, callError("wsasendmsg", err)
	}
	return n, len(oob), nil
}

// duplicate returns another handle for the same socket, and its description.
func duplicate(d descriptor) (descriptor, *syscall.WSAProtocolInfo, error) {
	const fromDescription = -1
	description := new(syscall.WSAProtocolInfo)
	if err := socketResult(windows.Winsock.Call("WSADuplicateSocketW", d, os.Getpid(), description)); err != nil {
		return 0, nil, err
	}
	other, err := openDescriptor(fromDescription, fromDescription, fromDescription, description)
	return other, description, err
}

func (s *socket) file() (f *os.File, err error) {
	err = s.control("wsaduplicatesocket", func(d descriptor) error {
		other, _, err := duplicate(d)
		if err == nil {
			f = os.NewFile(uintptr(other), s.fileName())
		}
		return err
	})
	return f, err
}

// adoptDescriptor copies a handle from elsewhere, and finds out its family and kind.
func adoptDescriptor(foreign uintptr) (d descriptor, family, kind int, err error) {
	d, description, err := duplicate(descriptor(foreign))
	if err != nil {
		return 0, 0, 0, callError("wsaduplicatesocket", err)
	}
	return d, int(description.AddressFamily), int(description.SocketType), nil
}
