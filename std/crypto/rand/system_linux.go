package rand

import (
	"syscall"
	"unsafe"
)

//go:linkname vgetrandom runtime.vgetrandom
//go:noescape
func vgetrandom(b []byte, flags uint32) (count int, supported bool)

func fillFromSystem(b []byte) error {
	if n, supported := vgetrandom(b, 0); supported && n == len(b) {
		return nil
	}
	for len(b) > 0 {
		n, _, errno := syscall.Syscall(getrandomCall, uintptr(unsafe.Pointer(&b[0])), uintptr(len(b)), 0)
		switch errno {
		case 0:
			b = b[n:]
		case syscall.EINTR:
		case syscall.ENOSYS: // before Linux 3.17
			return fillFromDevice(b)
		default:
			return errno
		}
	}
	return nil
}

func fillFromDevice(b []byte) error {
	device, err := syscall.Open("/dev/urandom", syscall.O_RDONLY|syscall.O_CLOEXEC, 0)
	if err != nil {
		return err
	}
	defer syscall.Close(device)
	for len(b) > 0 {
		switch n, err := syscall.Read(device, b); {
		case n > 0:
			b = b[n:]
		case err == nil:
			return syscall.EIO
		case err != syscall.EINTR:
			return err
		}
	}
	return nil
}
