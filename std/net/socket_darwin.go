package net

import (
	"internal/unix"
	"syscall"
	"unsafe"
)

const (
	acceptCall = "accept"

	optionKeepIdle     = syscall.TCP_KEEPALIVE
	optionKeepInterval = 0x101
	optionKeepCount    = 0x102
)

//go:cgo_import_dynamic libcWritev writev "/usr/lib/libSystem.B.dylib"
var libcWritev uintptr

// prepared makes a descriptor private and non-blocking. Programs that we start wait until it is private.
func prepared(open func() (descriptor, error)) (descriptor, error) {
	syscall.ForkLock.RLock()
	d, err := open()
	if err == nil {
		syscall.CloseOnExec(d)
	}
	syscall.ForkLock.RUnlock()
	if err == nil {
		if err = syscall.SetNonblock(d, true); err != nil {
			syscall.Close(d)
		}
	}
	return d, err
}

func newDescriptor(family, kind, protocol int) (descriptor, error) {
	return prepared(func() (descriptor, error) { return syscall.Socket(family, kind, protocol) })
}

func acceptDescriptor(listening descriptor) (d descriptor, peer syscall.Sockaddr, err error) {
	d, err = prepared(func() (descriptor, error) {
		d, peer, err = syscall.Accept(listening)
		return d, err
	})
	return d, peer, err
}

// receiveWithRights is recvmsg. Programs that we start do not inherit descriptors that arrive.
func receiveWithRights(d descriptor, p, oob []byte, isUnix bool) (n, oobn, flags int, from syscall.Sockaddr, err error) {
	if !isUnix {
		return syscall.Recvmsg(d, p, oob, 0)
	}
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	if n, oobn, flags, from, err = syscall.Recvmsg(d, p, oob, 0); err == nil {
		messages, _ := syscall.ParseSocketControlMessage(oob[:oobn])
		for i := range messages {
			rights, _ := syscall.ParseUnixRights(&messages[i])
			for _, arrived := range rights {
				syscall.CloseOnExec(arrived)
			}
		}
	}
	return n, oobn, flags, from, err
}

func writev(d descriptor, pieces []syscall.Iovec) (int, error) {
	n, _, errno := unix.Call(libcWritev, uintptr(d), uintptr(unsafe.Pointer(&pieces[0])), uintptr(len(pieces)))
	if errno != 0 {
		return 0, errno
	}
	return int(n), nil
}

func (s *socket) shareMulticastPort() error {
	if err := s.setFlag(syscall.SOL_SOCKET, syscall.SO_REUSEADDR, true); err != nil {
		return err
	}
	return s.setFlag(syscall.SOL_SOCKET, syscall.SO_REUSEPORT, true)
}
