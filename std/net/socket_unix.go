//go:build unix

package net

import (
	"context"
	"internal/fdio"
	"io"
	"os"
	"syscall"
)

type descriptor = int

type socketState struct{}

// The system lowers a backlog to its own limit.
const listenBacklog = 1<<16 - 1

// A restarted server can have its port while old connections linger.
const listenersReuseAddress = true

// Connecting to the unspecified address reaches this host.
const dialsWildcard = true

func closeDescriptor(d descriptor) error { return syscall.Close(d) }

func isAborted(err error) bool { return err == syscall.ECONNRESET || err == syscall.ECONNABORTED }

func isAddressUnavailable(err error) bool { return err == syscall.EADDRNOTAVAIL }

func (s *socket) own(d descriptor)   { s.fd.Number = d }
func (s *socket) poll() error        { return s.fd.Poll() }
func (s *socket) pollAdopted() error { return s.fd.Poll() }

func (s *socket) connect(ctx context.Context, peer syscall.Sockaddr, bound bool) error {
	if err := contextError(ctx); err != nil {
		return err
	}
	switch err := syscall.Connect(s.fd.Number, peer); err {
	case nil, syscall.EISCONN:
		return s.poll()
	case syscall.EINPROGRESS, syscall.EALREADY, syscall.EINTR:
	default:
		return callError("connect", err)
	}
	if err := s.poll(); err != nil {
		return err
	}
	return s.whileWaiting(ctx, func() error { return callError("connect", s.fd.Do(fdio.Writing, connectResult)) })
}

// connectResult returns EAGAIN while a connection is still being made.
func connectResult(d descriptor) error {
	code, err := syscall.GetsockoptInt(d, syscall.SOL_SOCKET, syscall.SO_ERROR)
	if err != nil {
		return err
	}
	if code != 0 {
		return syscall.Errno(code)
	}
	if _, err := syscall.Getpeername(d); err != nil {
		return syscall.EAGAIN
	}
	return nil
}

func (s *socket) accept() (*socket, error) {
	var number descriptor
	var peer syscall.Sockaddr
	err := s.fd.Do(fdio.Reading, func(d descriptor) (err error) {
		if number, peer, err = acceptDescriptor(d); err == syscall.ECONNABORTED {
			return syscall.EINTR // the client left while it was queued: take the next
		}
		return err
	})
	if err != nil {
		return nil, callError(acceptCall, err)
	}
	accepted := newSocket(number, s.network, s.family)
	if err := accepted.poll(); err != nil {
		accepted.close()
		return nil, err
	}
	accepted.learnAddresses(false)
	accepted.remote = s.addr(peer)
	return accepted, nil
}

const readCall, writeCall = "read", "write"

func (s *socket) writeBuffers(v *Buffers) (written int64, err error) {
	var space [16]syscall.Iovec
	err = s.fd.Do(fdio.Writing, func(d descriptor) error {
		for v.discard(0); len(*v) > 0; {
			pieces := space[:0]
			for _, piece := range (*v)[:min(len(*v), maxPieces)] {
				if len(piece) > 0 {
					pieces = append(pieces, syscall.Iovec{Base: &piece[0]})
					pieces[len(pieces)-1].SetLen(len(piece))
				}
			}
			n, err := writev(d, pieces)
			if err != nil {
				return err
			}
			written += int64(n)
			v.discard(int64(n))
		}
		return nil
	})
	return written, callError("writev", err)
}

func (s *socket) receive(p []byte) (n int, from syscall.Sockaddr, err error) {
	err = s.fd.Do(fdio.Reading, func(d descriptor) (err error) {
		n, from, err = syscall.Recvfrom(d, p, 0)
		return err
	})
	if err == nil && n == 0 && len(p) > 0 && s.hasConnections() {
		err = io.EOF
	}
	return max(n, 0), from, callError("recvfrom", err)
}

func (s *socket) receiveMessage(p, oob []byte) (n, oobn, flags int, from syscall.Sockaddr, err error) {
	err = s.fd.Do(fdio.Reading, func(d descriptor) (err error) {
		n, oobn, flags, from, err = receiveWithRights(d, p, oob, s.transport == overUnix)
		return err
	})
	if err == nil && n == 0 && s.hasConnections() {
		err = io.EOF
	}
	return max(n, 0), oobn, flags, from, callError("recvmsg", err)
}

func (s *socket) send(p []byte, to syscall.Sockaddr) (int, error) {
	if err := s.fd.Do(fdio.Writing, func(d descriptor) error { return syscall.Sendto(d, p, 0, to) }); err != nil {
		return 0, callError("sendto", err)
	}
	return len(p), nil
}

func (s *socket) sendMessage(p, oob []byte, to syscall.Sockaddr) (n, oobn int, err error) {
	err = s.fd.Do(fdio.Writing, func(d descriptor) (err error) {
		n, err = syscall.SendmsgN(d, p, oob, to, 0)
		return err
	})
	if err != nil {
		return 0, 0, callError("sendmsg", err)
	}
	return n, len(oob), nil
}

// duplicate returns another descriptor for the same socket, which programs that we start do not inherit.
func duplicate(d descriptor) (descriptor, error) {
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	other, err := syscall.Dup(d)
	if err == nil {
		syscall.CloseOnExec(other)
	}
	return other, err
}

func (s *socket) file() (f *os.File, err error) {
	err = s.control("dup", func(d descriptor) error {
		other, err := duplicate(d)
		if err == nil {
			f = os.NewFile(uintptr(other), s.fileName())
		}
		return err
	})
	return f, err
}

// adoptDescriptor copies a descriptor from elsewhere, and finds out its family and kind.
func adoptDescriptor(foreign uintptr) (d descriptor, family, kind int, err error) {
	if kind, err = syscall.GetsockoptInt(int(foreign), syscall.SOL_SOCKET, syscall.SO_TYPE); err != nil {
		return 0, 0, 0, callError("getsockopt", err)
	}
	switch own, _ := syscall.Getsockname(int(foreign)); own.(type) {
	case *syscall.SockaddrInet4:
		family = syscall.AF_INET
	case *syscall.SockaddrInet6:
		family = syscall.AF_INET6
	case *syscall.SockaddrUnix:
		family = syscall.AF_UNIX
	default:
		return 0, 0, 0, syscall.EPROTONOSUPPORT
	}
	if d, err = duplicate(int(foreign)); err != nil {
		return 0, 0, 0, callError("dup", err)
	}
	if err := syscall.SetNonblock(d, true); err != nil {
		syscall.Close(d)
		return 0, 0, 0, callError("setnonblock", err)
	}
	return d, family, kind, nil
}
