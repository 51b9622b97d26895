//go:build unix

package fdio

import (
	"io"
	"syscall"
)

// A Descriptor is the system's name for an open file.
type Descriptor = int

// system is the part of an FD that only some systems need.
type system struct{}

func (fd *FD) release() error { return syscall.Close(fd.Number) }

// interrupt would end the calls that are blocked in the kernel, if Unix had a way.
func (fd *FD) interrupt() {}

// Poll enters the descriptor in the poller. The caller then makes it non-blocking.
func (fd *FD) Poll() error {
	handle, errno := pollOpen(fd.Number)
	if errno != 0 {
		return syscall.Errno(errno)
	}
	fd.poller = handle
	fd.open.Lock()
	return nil
}

// SetBlocking puts the descriptor in blocking mode, for code that uses it directly.
func (fd *FD) SetBlocking() error {
	fd.blocking.Store(true)
	return fd.Control(func(number int) error { return syscall.SetNonblock(number, false) })
}

// limited shortens a buffer to what one call takes: macOS refuses 2 GB.
func limited(p []byte) []byte { return p[:min(len(p), 1<<30)] }

// Read reads at most len(p) bytes. It returns 0 and no error at the end of a stream.
func (fd *FD) Read(p []byte) (n int, err error) {
	if len(p) == 0 && !fd.IsClosed() {
		return 0, nil
	}
	err = fd.Do(Reading, func(number int) (err error) {
		n, err = syscall.Read(number, limited(p))
		return err
	})
	return max(n, 0), err
}

// Write writes all of p, unless it fails.
func (fd *FD) Write(p []byte) (written int, err error) {
	err = fd.Do(Writing, func(number int) error {
		for {
			n, err := syscall.Write(number, limited(p[written:]))
			written += max(n, 0)
			if err != nil || written == len(p) {
				return err
			}
			if n == 0 {
				return io.ErrUnexpectedEOF
			}
		}
	})
	return written, err
}

// ReadAt makes one attempt to read at an offset. Call it inside Control.
func (fd *FD) ReadAt(p []byte, offset int64) (int, error) {
	return syscall.Pread(fd.Number, limited(p), offset)
}

// WriteAt makes one attempt to write at an offset. Call it inside Control.
func (fd *FD) WriteAt(p []byte, offset int64) (int, error) {
	return syscall.Pwrite(fd.Number, limited(p), offset)
}

// Reposition moves the file's position. Call it inside Control.
func (fd *FD) Reposition(offset int64, whence int) (int64, error) {
	return syscall.Seek(fd.Number, offset, whence)
}

func (r Raw) until(direction Direction, done func(uintptr) bool) error {
	return r.FD.Do(direction, func(number Descriptor) error {
		if done(uintptr(number)) {
			return nil
		}
		return syscall.EAGAIN
	})
}
