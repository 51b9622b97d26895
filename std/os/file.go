package os

import (
	"errors"
	"internal/fdio"
	"internal/testlog"
	"io"
	"runtime"
	"syscall"
	"time"
	"unsafe"
)

// A File is an open file, pipe or device. Several goroutines may use it at once.
// One that becomes unreachable is closed eventually.
type File struct {
	*file // apart, so that the finalizer stays with it if a File is copied
}

type descriptor = fdio.Descriptor

type file struct {
	fd          fdio.FD
	name        string
	appends     bool
	isStandard  bool // descriptor 1 or 2
	setNonblock bool // this package, not its caller, made it non-blocking
	dir         directory
}

// The standard streams.
var (
	Stdin  = adopt(syscall.Stdin, "/dev/stdin")
	Stdout = adopt(syscall.Stdout, "/dev/stdout")
	Stderr = adopt(syscall.Stderr, "/dev/stderr")
)

// The flags of [OpenFile]: exactly one of the first three, and any of the rest.
const (
	O_RDONLY int = syscall.O_RDONLY
	O_WRONLY int = syscall.O_WRONLY
	O_RDWR   int = syscall.O_RDWR

	O_CREATE int = syscall.O_CREAT  // make the file if there is none
	O_EXCL   int = syscall.O_EXCL   // with O_CREATE, fail if there is one
	O_TRUNC  int = syscall.O_TRUNC  // empty it
	O_APPEND int = syscall.O_APPEND // always write at the end
	O_SYNC   int = syscall.O_SYNC   // write through to storage
)

// The origins of [File.Seek].
//
// Deprecated: Use those of package io.
const SEEK_SET, SEEK_CUR, SEEK_END int = io.SeekStart, io.SeekCurrent, io.SeekEnd

func (f *File) closeWhenLost() *File {
	runtime.SetFinalizer(f.file, func(f *file) { f.fd.Close() })
	return f
}

// NewFile returns a File that owns a descriptor, or nil if that is negative.
// Deadlines work only if the descriptor is non-blocking.
func NewFile(fd uintptr, name string) *File {
	if !isValid(descriptor(fd)) {
		return nil
	}
	return adopt(descriptor(fd), name).closeWhenLost()
}

// OpenFile opens a file as the flags say. A new file gets the permissions perm, less the umask.
func OpenFile(name string, flag int, perm FileMode) (*File, error) {
	testlog.Record(testlog.Open, name)
	f, err := openFileAt(currentDir, name, name, flag, perm)
	return f, pathError("open", name, err)
}

// Open opens a file for reading.
func Open(name string) (*File, error) { return OpenFile(name, O_RDONLY, 0) }

// Create opens a file for reading and writing. It makes the file, with permissions 0o666 less the umask, or empties it.
func Create(name string) (*File, error) { return OpenFile(name, O_RDWR|O_CREATE|O_TRUNC, 0o666) }

// Pipe returns two connected files: r reads what is written to w.
func Pipe() (r, w *File, err error) { return newPipe() }

func (f *File) isNil() bool { return f == nil || f.file == nil }

// control makes a call with f's descriptor, and names op and f in its error.
func (f *File) control(op string, call func(fd descriptor) error) error {
	if f.isNil() {
		return ErrInvalid
	}
	return pathError(op, f.name, f.fd.Control(call))
}

// Name returns the name by which f was opened.
func (f *File) Name() string { return f.name }

// Fd returns f's descriptor, which is valid until f is closed or collected, or all ones after that.
// It may put the descriptor in blocking mode, which ends deadlines; [File.SyscallConn] does not.
func (f *File) Fd() uintptr {
	if f.isNil() || f.fd.IsClosed() {
		return ^uintptr(0)
	}
	if f.setNonblock {
		f.fd.SetBlocking()
	}
	return uintptr(f.fd.Number)
}

// SyscallConn gives direct access to f's descriptor.
func (f *File) SyscallConn() (syscall.RawConn, error) {
	if f.isNil() {
		return nil, ErrInvalid
	}
	return fdio.Raw{FD: &f.fd}, nil
}

// Close closes f. Operations that are waiting fail, if f supports deadlines.
func (f *File) Close() error {
	if f.isNil() {
		return ErrInvalid
	}
	runtime.SetFinalizer(f.file, nil)
	return pathError("close", f.name, f.fd.Close())
}

// Read reads at most len(b) bytes. At the end of the file it returns 0 and [io.EOF].
func (f *File) Read(b []byte) (n int, err error) {
	if f.isNil() {
		return 0, ErrInvalid
	}
	if n, err = f.fd.Read(b); n == 0 && err == nil && len(b) > 0 {
		return 0, io.EOF
	}
	return n, pathError("read", f.name, err)
}

// Write writes all of b, unless it fails. A broken pipe on standard output or error raises SIGPIPE.
func (f *File) Write(b []byte) (n int, err error) {
	if f.isNil() {
		return 0, ErrInvalid
	}
	if n, err = f.fd.Write(b); err == syscall.EPIPE && f.isStandard {
		sigpipe()
	}
	return n, pathError("write", f.name, err)
}

// WriteString is [File.Write] for a string.
func (f *File) WriteString(s string) (n int, err error) {
	return f.Write(unsafe.Slice(unsafe.StringData(s), len(s)))
}

// ReadAt fills b from an offset, without moving f's position. If the file is too short, the error is [io.EOF].
func (f *File) ReadAt(b []byte, off int64) (n int, err error) {
	if n, err = f.transferAt(fdio.Reading, b, off); err == nil && n < len(b) {
		err = io.EOF
	}
	return n, err
}

// WriteAt writes b at an offset, without moving f's position. It fails if f was opened with [O_APPEND].
func (f *File) WriteAt(b []byte, off int64) (n int, err error) {
	if !f.isNil() && f.appends {
		return 0, errors.New("os: invalid use of WriteAt on file opened with O_APPEND")
	}
	if n, err = f.transferAt(fdio.Writing, b, off); err == nil && n < len(b) {
		err = io.ErrShortWrite
	}
	return n, err
}

func (f *File) transferAt(direction fdio.Direction, b []byte, offset int64) (done int, err error) {
	op := [...]string{fdio.Reading: "read", fdio.Writing: "write"}[direction]
	if offset < 0 && !f.isNil() {
		return 0, pathError(op+"at", f.name, errors.New("negative offset"))
	}
	err = f.control(op, func(descriptor) (err error) {
		for n := 1; n > 0 && done < len(b); done += max(n, 0) {
			if direction == fdio.Reading {
				n, err = f.fd.ReadAt(b[done:], offset+int64(done))
			} else {
				n, err = f.fd.WriteAt(b[done:], offset+int64(done))
			}
		}
		return err
	})
	return done, err
}

// Seek moves f's position to offset from the start, the position or the end, as whence says, and returns the new one.
func (f *File) Seek(offset int64, whence int) (position int64, err error) {
	err = f.control("seek", func(descriptor) error {
		f.dir.forget()
		position, err = f.fd.Reposition(offset, whence)
		return err
	})
	if err != nil {
		return 0, err
	}
	return position, nil
}

// Truncate sets f's size, and leaves its position.
func (f *File) Truncate(size int64) error {
	return f.control("truncate", func(fd descriptor) error { return syscall.Ftruncate(fd, size) })
}

// Sync waits until what was written to f is in stable storage.
func (f *File) Sync() error { return f.control("sync", syncFile) }

// Chdir makes f the working directory.
func (f *File) Chdir() error { return noteChdir(f.control("chdir", syscall.Fchdir)) }

// Chmod is [Chmod] for an open file.
func (f *File) Chmod(mode FileMode) error {
	return f.control("chmod", func(fd descriptor) error { return setMode(fd, mode) })
}

// Chown is [Chown] for an open file.
func (f *File) Chown(uid, gid int) error {
	return f.control("chown", func(fd descriptor) error { return syscall.Fchown(fd, uid, gid) })
}

// SetDeadline makes reads and writes, present and future, fail with [ErrDeadlineExceeded] from t on.
// The zero time removes the deadline. Files that are always ready give [ErrNoDeadline].
func (f *File) SetDeadline(t time.Time) error { return f.setDeadline(t, fdio.Reading, fdio.Writing) }

// SetReadDeadline is [File.SetDeadline] for reads alone.
func (f *File) SetReadDeadline(t time.Time) error { return f.setDeadline(t, fdio.Reading) }

// SetWriteDeadline is [File.SetDeadline] for writes alone.
func (f *File) SetWriteDeadline(t time.Time) error { return f.setDeadline(t, fdio.Writing) }

func (f *File) setDeadline(t time.Time, directions ...fdio.Direction) error {
	if f.isNil() {
		return ErrInvalid
	}
	return f.fd.SetDeadline(t, directions...)
}
