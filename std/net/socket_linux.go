package net

import (
	"syscall"
	"unsafe"
)

const (
	acceptCall = "accept4"

	optionKeepIdle     = syscall.TCP_KEEPIDLE
	optionKeepInterval = syscall.TCP_KEEPINTVL
	optionKeepCount    = syscall.TCP_KEEPCNT

	protocolMultipath    = 262
	levelMultipath       = 284
	optionMultipathInfo  = 1
	newDescriptorOptions = syscall.SOCK_NONBLOCK | syscall.SOCK_CLOEXEC
)

func newDescriptor(family, kind, protocol int) (descriptor, error) {
	return syscall.Socket(family, kind|newDescriptorOptions, protocol)
}

func newMultipathDescriptor(family int) (descriptor, error) {
	return newDescriptor(family, syscall.SOCK_STREAM, protocolMultipath)
}

// isMultipath asks for the state of Multipath TCP, which a connection that fell back to plain TCP lacks.
func (s *socket) isMultipath() bool {
	return s.control("getsockopt", func(d descriptor) error {
		_, err := syscall.GetsockoptInt(d, levelMultipath, optionMultipathInfo)
		return err
	}) == nil
}

func acceptDescriptor(d descriptor) (descriptor, syscall.Sockaddr, error) {
	return syscall.Accept4(d, newDescriptorOptions)
}

// receiveWithRights is recvmsg. Programs that we start do not inherit descriptors that arrive.
func receiveWithRights(d descriptor, p, oob []byte, isUnix bool) (n, oobn, flags int, from syscall.Sockaddr, err error) {
	if isUnix {
		flags = syscall.MSG_CMSG_CLOEXEC
	}
	return syscall.Recvmsg(d, p, oob, flags)
}

func writev(d descriptor, pieces []syscall.Iovec) (int, error) {
	n, _, errno := syscall.Syscall(syscall.SYS_WRITEV, uintptr(d), uintptr(unsafe.Pointer(&pieces[0])), uintptr(len(pieces)))
	if errno != 0 {
		return 0, errno
	}
	return int(n), nil
}

func (s *socket) shareMulticastPort() error {
	return s.setFlag(syscall.SOL_SOCKET, syscall.SO_REUSEADDR, true)
}

func joinIPv4Group(d descriptor, ifi *Interface, group [4]byte) error {
	request := &syscall.IPMreqn{}
	if ifi != nil {
		request.Ifindex = int32(ifi.Index)
		if err := syscall.SetsockoptIPMreqn(d, syscall.IPPROTO_IP, syscall.IP_MULTICAST_IF, request); err != nil {
			return err
		}
	}
	request.Multiaddr = group
	return syscall.SetsockoptIPMreqn(d, syscall.IPPROTO_IP, syscall.IP_ADD_MEMBERSHIP, request)
}
