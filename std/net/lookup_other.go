//go:build !linux

package net

import (
	"net/netip"
	"syscall"
	"unsafe"
)

func familyOfVersion(version int) int32 {
	switch version {
	case 4:
		return syscall.AF_INET
	case 6:
		return syscall.AF_INET6
	}
	return syscall.AF_UNSPEC
}

// rawIP reads a sockaddr of the system's. That of another family gives the zero Addr.
func rawIP(family int, raw unsafe.Pointer) netip.Addr {
	switch family {
	case syscall.AF_INET:
		return netip.AddrFrom4((*syscall.RawSockaddrInet4)(raw).Addr)
	case syscall.AF_INET6:
		a := (*syscall.RawSockaddrInet6)(raw)
		return netip.AddrFrom16(a.Addr).WithZone(zoneName(int(a.Scope_id)))
	}
	return netip.Addr{}
}
