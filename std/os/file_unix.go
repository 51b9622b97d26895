//go:build unix

package os

import (
	"internal/fdio"
	"internal/linux"
	"io"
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
	flags, err := linux.StatusFlags(fd)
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
		fd, err = syscall.Openat(dir, name, flags|syscall.O_CLOEXEC, systemMode(perm))
		return err
	})
	return fd, err
}

// mayBlock reports whether a new descriptor is worth polling. Regular files are always ready.
func mayBlock(fd, flags int) bool {
	var stat syscall.Stat_t
	return flags&syscall.O_DIRECTORY == 0 && (flags&syscall.O_NONBLOCK != 0 ||
		syscall.Fstat(fd, &stat) == nil && portableMode(stat.Mode).Type()&^ModeDir != 0)
}

func newPipe() (r, w *File, err error) {
	var ends [2]int
	if err := syscall.Pipe2(ends[:], syscall.O_CLOEXEC); err != nil {
		return nil, nil, NewSyscallError("pipe2", err)
	}
	return opened(ends[0], "|0", 0, true), opened(ends[1], "|1", 0, true), nil
}

func setMode(fd int, mode FileMode) error { return syscall.Fchmod(fd, systemMode(mode)) }

// sizeOf returns 0 if it cannot tell.
func sizeOf(fd int) int64 {
	var stat syscall.Stat_t
	syscall.Fstat(fd, &stat)
	return stat.Size
}

// copyInKernel copies what it can. The ordinary copy that follows meets any lasting error again, and reports it.
func (f *File) copyInKernel(r io.Reader, limit int64) (copied int64) {
	source, _ := r.(*File)
	if source.isNil() {
		return 0
	}
	f.control("", func(to int) error {
		return source.fd.Control(func(from int) (err error) {
			for n := 1; n > 0 && copied < limit; copied += int64(max(n, 0)) {
				n, err = linux.CopyFileRange(from, to, int(min(limit-copied, 1<<30)))
			}
			return err
		})
	})
	return copied
}
