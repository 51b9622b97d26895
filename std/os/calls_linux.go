package os

import (
	"internal/unix"
	"io"
	"strconv"
	"syscall"
)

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

// copyInKernel copies what it can. The ordinary copy that follows meets any lasting error again, and reports it.
func (f *File) copyInKernel(r io.Reader, limit int64) (copied int64) {
	source, _ := r.(*File)
	if source.isNil() {
		return 0
	}
	f.control("", func(to int) error {
		return source.fd.Control(func(from int) (err error) {
			for n := 1; n > 0 && copied < limit; copied += int64(max(n, 0)) {
				n, err = unix.CopyFileRange(from, to, int(min(limit-copied, 1<<30)))
			}
			return err
		})
	})
	return copied
}

// enterDirectory opens a directory, but not a link to one, just to reach what is in it.
func enterDirectory(dir int, name string) (int, error) {
	return openAt(dir, name, unix.OpenPath|syscall.O_DIRECTORY|syscall.O_NOFOLLOW, 0)
}

// chmodAt does not follow a symbolic link.
func chmodAt(dir int, base string, mode FileMode) error {
	err := syscall.Fchmodat(dir, base, systemMode(mode), unix.NoFollow)
	if err != syscall.EOPNOTSUPP {
		return err
	}
	// An older kernel can reach an open file through /proc, and refuses if that is a link.
	fd, err := openAt(dir, base, unix.OpenPath|syscall.O_NOFOLLOW, 0)
	if err != nil {
		return err
	}
	defer syscall.Close(fd)
	return syscall.Chmod("/proc/self/fd/"+strconv.Itoa(fd), systemMode(mode))
}

func findProcess(pid int) (*Process, error) {
	p := &Process{Pid: pid}
	if fd, err := unix.PidfdOpen(pid); err == nil {
		p.handle = opened(fd, "pidfd", 0, false)
	} else if err == syscall.ESRCH {
		p.ended = ErrProcessDone
	}
	return p, nil
}

func signalByHandle(handle *File, signal syscall.Signal) error {
	return unix.PidfdSendSignal(handle.fd.Number, signal)
}

// awaitExit reports whether a child has ended and is yet to be reaped.
func awaitExit(pid int) bool {
	return uninterrupted(func() error { return unix.AwaitExit(pid) }) == nil
}

func syncFile(fd int) error { return syscall.Fsync(fd) }

func modificationTime(stat *syscall.Stat_t) *syscall.Timespec { return &stat.Mtim }
