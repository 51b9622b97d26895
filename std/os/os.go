// Package os is the portable interface to files, processes and the environment.
//
// Its model is Unix. Most failures are a [*PathError] that names the operation
// and the file; [errors.Is] tells their causes apart, as with [ErrNotExist].
package os

import (
	"errors"
	"internal/errvalue"
	"internal/fdio"
	"internal/testlog"
	"io/fs"
	"syscall"
)

// Args holds the program's name and then its arguments.
var Args []string = programArgs()

// Exit ends the program at once, without running deferred calls. Zero means success.
func Exit(code int) {
	if code == 0 && testlog.ForbidExit.Load() {
		panic("unexpected call to os.Exit(0) during test")
	}
	beforeExit(code)
	syscall.Exit(code)
}

// The errors of io/fs, and those of deadlines and processes.
var (
	ErrInvalid    = fs.ErrInvalid
	ErrPermission = fs.ErrPermission
	ErrExist      = fs.ErrExist
	ErrNotExist   = fs.ErrNotExist
	ErrClosed     = fs.ErrClosed

	ErrNoDeadline       = fdio.ErrNoDeadline
	ErrDeadlineExceeded = fdio.ErrDeadlineExceeded

	ErrProcessDone = errors.New("os: process already finished")
	ErrNoHandle    = errors.New("os: process handle unavailable")
)

// The types of io/fs, under their older names.
type (
	PathError = fs.PathError
	FileInfo  = fs.FileInfo
	FileMode  = fs.FileMode
	DirEntry  = fs.DirEntry
)

// The bits of a [FileMode], as in io/fs.
const (
	ModeType, ModePerm                       = fs.ModeType, fs.ModePerm
	ModeDir, ModeSymlink, ModeIrregular      = fs.ModeDir, fs.ModeSymlink, fs.ModeIrregular
	ModeDevice, ModeCharDevice               = fs.ModeDevice, fs.ModeCharDevice
	ModeNamedPipe, ModeSocket                = fs.ModeNamedPipe, fs.ModeSocket
	ModeSetuid, ModeSetgid, ModeSticky       = fs.ModeSetuid, fs.ModeSetgid, fs.ModeSticky
	ModeAppend, ModeExclusive, ModeTemporary = fs.ModeAppend, fs.ModeExclusive, fs.ModeTemporary
)

// A LinkError is the failure of an operation on two paths.
type LinkError struct {
	Op       string
	Old, New string
	Err      error
}

// Error returns "op old new: cause".
func (e *LinkError) Error() string { return e.Op + " " + e.Old + " " + e.New + ": " + e.Err.Error() }

// Unwrap returns the cause.
func (e *LinkError) Unwrap() error { return e.Err }

// A SyscallError is the failure of a named system call.
type SyscallError struct {
	Syscall string
	Err     error
}

// NewSyscallError returns a [*SyscallError], or nil if err is nil.
func NewSyscallError(syscall string, err error) error {
	if err != nil {
		err = &SyscallError{syscall, err}
	}
	return err
}

// Error returns "call: cause".
func (e *SyscallError) Error() string { return e.Syscall + ": " + e.Err.Error() }

// Unwrap returns the cause.
func (e *SyscallError) Unwrap() error { return e.Err }

// Timeout reports whether the cause is a timeout.
func (e *SyscallError) Timeout() bool { return errvalue.IsTimeout(e.Err) }

func pathError(op, path string, err error) error {
	if err == nil {
		return nil
	}
	if err == fdio.ErrClosed {
		err = ErrClosed
	}
	return &PathError{Op: op, Path: path, Err: err}
}

func linkError(op, old, new string, err error) error {
	if err != nil {
		err = &LinkError{op, old, new, err}
	}
	return err
}

// uninterrupted repeats a call for as long as signals interrupt it.
func uninterrupted(call func() error) error {
	for {
		if err := call(); err != syscall.EINTR {
			return err
		}
	}
}

// cause unwraps one layer, and only this package's own.
func cause(err error) error {
	switch err.(type) {
	case *PathError, *LinkError, *SyscallError:
		return errors.Unwrap(err)
	}
	return err
}

func causeIs(err, target error) bool {
	if errno, ok := cause(err).(syscall.Errno); ok {
		return errno.Is(target)
	}
	return cause(err) == target
}

// IsExist is errors.Is(err, ErrExist), but only for the errors of this package and syscall.
func IsExist(err error) bool { return causeIs(err, ErrExist) }

// IsNotExist is errors.Is(err, ErrNotExist), but only for the errors of this package and syscall.
func IsNotExist(err error) bool { return causeIs(err, ErrNotExist) }

// IsPermission is errors.Is(err, ErrPermission), but only for the errors of this package and syscall.
func IsPermission(err error) bool { return causeIs(err, ErrPermission) }

// IsTimeout reports whether err, or the cause in an error of this package, says that it is a timeout.
func IsTimeout(err error) bool { return errvalue.IsTimeout(cause(err)) }
