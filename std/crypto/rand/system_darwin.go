package rand

import (
	"internal/unix"
	"unsafe"
)

//go:cgo_import_dynamic libcRandom arc4random_buf "/usr/lib/libSystem.B.dylib"

var libcRandom uintptr

// fillFromSystem uses the generator of libSystem, which the kernel seeds and which cannot fail.
func fillFromSystem(b []byte) error {
	unix.Call(libcRandom, uintptr(unsafe.Pointer(unsafe.SliceData(b))), uintptr(len(b)), 0)
	return nil
}
