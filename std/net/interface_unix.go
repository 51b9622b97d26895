//go:build unix

package net

import "syscall"

func interfaceFlags(system uint32) (flags Flags) {
	for bit, mask := range [...]uint32{
		syscall.IFF_UP, syscall.IFF_BROADCAST, syscall.IFF_LOOPBACK, syscall.IFF_POINTOPOINT, syscall.IFF_MULTICAST, syscall.IFF_RUNNING,
	} {
		if system&mask != 0 {
			flags |= 1 << bit
		}
	}
	return flags
}
