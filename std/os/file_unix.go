//go:build unix

package os

import (
	"internal/fdio"
	"internal/unix"
	"syscall"
)

// Flags for openFileAt.
const (
	onlyDirectory = syscall.O_DIRECTORY
	noFollow      = syscall.O_NOFOLLOW
)

func isValid(fd int) bool { return fd >= 0 }

// openFileAt opens name in dir as a File that is called shown.
func openFileAt(dir int, name, shown string, flags int, perm FileMode) (*File, error) {
	fd, err := openAt(dir, name, flags, perm)
	if err != nil {
		return nil, err
	}
	return opened(fd, shown, flags, mayBlock(fd, flags)), nil
}

// adopt wraps a descriptor from elsewhere, leaving its mode as it is.
func adopt(fd int, name string) *File {
	flags, err := unix.StatusFlags(fd)
	f := &File{&file{fd: fdio.FD{Number: fd}, name: name, isStandard: fd == 1 || fd == 2}}
	if err == nil && flags&syscall.O_NONBLOCK != 0 {
		f.fd.Poll()
	}
	f.appends = err == nil && flags&O_APPEND != 0
	return f
}

// opened wraps a descriptor that this package made with the given flags.
func opened(fd int, name string, flags int, mayBlock bool) *File {
	f := &File{&file{fd: fdio.FD{Number: fd}, name: name, appends: flags&O_APPEND != 0}}
	if mayBlock && f.fd.Poll() == nil && flags&syscall.O_NONBLOCK == 0 {
		f.setNonblock = syscall.SetNonblock(fd, true) == nil
	}
	return f.closeWhenLost()
}

func openAt(dir int, name string, flags int, perm FileMode) (fd int, err error) {
	err = uninterrupted(func() error {
		fd, err = unix.Openat(dir, name, flags|syscall.O_CLOEXEC, systemMode(perm))
		return err
	})
	return fd, err
}

func setMode(fd int, mode FileMode) error { return syscall.Fchmod(fd, systemMode(mode)) }

// sizeOf returns 0 if it cannot tell.
func sizeOf(fd int) int64 {
	var stat syscall.Stat_t
	syscall.Fstat(fd, &stat)
	return stat.Size
}
