package rand

import (
	"syscall"
	"unsafe"
)

// randomFunction is ProcessPrng, or RtlGenRandom where the system lacks that.
//
//go:linkname randomFunction runtime.randomFunction
var randomFunction uintptr

func fillFromSystem(b []byte) error {
	for len(b) > 0 {
		size := min(len(b), 1<<30)
		if ok, _, errno := syscall.SyscallN(randomFunction, uintptr(unsafe.Pointer(&b[0])), uintptr(size)); uint8(ok) == 0 {
			return errno
		}
		b = b[size:]
	}
	return nil
}
