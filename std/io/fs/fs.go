// Package fs defines a read-only view of a tree of files, which the operating system,
// an archive or a program's own data can provide.
//
// Names in every [FS] are UTF-8, separated by slashes and relative to its root; see [ValidPath].
package fs

import (
	"internal/errvalue"
	"strings"
	"time"
	"unicode/utf8"
)

// An FS is a file system. It may offer shortcuts through the other interfaces named FS in this package.
type FS interface {
	// Open opens a file. A failure, also for a name that is not valid, should be a *PathError with Op "open".
	Open(name string) (File, error)
}

// A File is an open file. It may also implement [io.Seeker] and [io.ReaderAt], and a directory [ReadDirFile].
type File interface {
	Stat() (FileInfo, error)
	Read([]byte) (int, error)
	Close() error
}

// A ReadDirFile is an open directory.
type ReadDirFile interface {
	File

	// ReadDir returns the next entries. If n is positive, it returns at most n, and io.EOF
	// once none is left. Otherwise it returns all the rest, and the end is not an error.
	ReadDir(n int) ([]DirEntry, error)
}

// A DirEntry is what a directory says about one of its files.
type DirEntry interface {
	Name() string   // the last element of the path
	IsDir() bool    // short for Type().IsDir()
	Type() FileMode // only the bits of ModeType

	// Info describes the file, or a symbolic link itself, as of now or of the reading of the directory.
	Info() (FileInfo, error)
}

// A FileInfo describes a file.
type FileInfo interface {
	Name() string // the last element of the path
	Size() int64  // in bytes, for a regular file
	Mode() FileMode
	ModTime() time.Time
	IsDir() bool // short for Mode().IsDir()
	Sys() any    // the provider's own record, or nil
}

// ValidPath reports whether an FS accepts name: either ".", the root, or
// valid UTF-8 in which no element is empty, "." or "..".
func ValidPath(name string) bool {
	for rest, more := name, name != "."; more; {
		var element string
		if element, rest, more = strings.Cut(rest, "/"); len(element) <= 2 && element == ".."[:len(element)] {
			return false
		}
	}
	return utf8.ValidString(name)
}

// Errors that every file system shares. Test for them with [errors.Is].
var (
	ErrInvalid    = errvalue.Invalid
	ErrPermission = errvalue.Permission
	ErrExist      = errvalue.Exist
	ErrNotExist   = errvalue.NotExist
	ErrClosed     = errvalue.Closed
)

// A PathError is the failure of an operation on a file.
type PathError struct {
	Op   string
	Path string
	Err  error
}

// Error returns "op path: cause".
func (e *PathError) Error() string { return e.Op + " " + e.Path + ": " + e.Err.Error() }

// Unwrap returns the cause.
func (e *PathError) Unwrap() error { return e.Err }

// Timeout reports whether the cause is a timeout.
func (e *PathError) Timeout() bool { return errvalue.IsTimeout(e.Err) }
