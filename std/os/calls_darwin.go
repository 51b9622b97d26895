package os

import (
	"internal/unix"
	"io"
	"syscall"
)

// mayBlock reports whether a new descriptor is worth polling. Regular files are always ready,
// and kqueue does not report that the last writer has closed a named pipe.
func mayBlock(fd, flags int) bool {
	var stat syscall.Stat_t
	if flags&syscall.O_DIRECTORY != 0 || syscall.Fstat(fd, &stat) != nil {
		return false
	}
	return portableMode(uint32(stat.Mode)).Type()&^(ModeDir|ModeNamedPipe) != 0
}

func newPipe() (r, w *File, err error) {
	var ends [2]int
	syscall.ForkLock.RLock()
	if err = syscall.Pipe(ends[:]); err == nil {
		syscall.CloseOnExec(ends[0])
		syscall.CloseOnExec(ends[1])
	}
	syscall.ForkLock.RUnlock()
	if err != nil {
		return nil, nil, NewSyscallError("pipe", err)
	}
	return opened(ends[0], "|0", 0, true), opened(ends[1], "|1", 0, true), nil
}

// copyInKernel copies nothing, since the system has no call for that.
func (f *File) copyInKernel(io.Reader, int64) int64 { return 0 }

// enterDirectory opens a directory, but not a link to one, just to reach what is in it.
func enterDirectory(dir int, name string) (int, error) {
	return openAt(dir, name, syscall.O_RDONLY|syscall.O_DIRECTORY|syscall.O_NOFOLLOW, 0)
}

// chmodAt does not follow a symbolic link.
func chmodAt(dir int, base string, mode FileMode) error {
	return unix.Fchmodat(dir, base, systemMode(mode), unix.NoFollow)
}

// A process has no handle here, only its ID.
func findProcess(pid int) (*Process, error)      { return &Process{Pid: pid}, nil }
func signalByHandle(*File, syscall.Signal) error { return syscall.ENOSYS }

// awaitExit does not wait, since waitid also returns for a child that has only stopped.
func awaitExit(pid int) bool { return false }

// syncFile has the drive empty its own cache too, where the file system can. Plain fsync does not.
func syncFile(fd int) error {
	if _, err := unix.Fcntl(fd, syscall.F_FULLFSYNC, 0); err != syscall.ENOTSUP && err != syscall.ENOTTY {
		return err
	}
	return syscall.Fsync(fd)
}

func modificationTime(stat *syscall.Stat_t) *syscall.Timespec { return &stat.Mtimespec }
