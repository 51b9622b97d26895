//go:build unix

package syscall

import (
	"errors"
	"internal/errvalue"
)

// Error returns the system's description of e.
func (e Errno) Error() string { return describe(errnoTexts[:], "errno ", int(e)) }

// Is reports whether e is a case of the portable error target.
func (e Errno) Is(target error) bool {
	switch e {
	case EACCES, EPERM:
		return target == errvalue.Permission
	case EEXIST, ENOTEMPTY:
		return target == errvalue.Exist
	case ENOENT:
		return target == errvalue.NotExist
	}
	return (e == ENOSYS || e == EOPNOTSUPP || e == ENOTSUP) && target == errors.ErrUnsupported // the last two may be one
}

// Temporary reports whether trying again may succeed.
func (e Errno) Temporary() bool { return e.Timeout() || e == EMFILE || e == ENFILE || e == EINTR }

// Timeout reports whether e means that an operation ran out of time or would have had to wait.
func (e Errno) Timeout() bool { return e == ETIMEDOUT || e == EAGAIN }

// The descriptors of the standard streams.
var (
	Stdin  = 0
	Stdout = 1
	Stderr = 2
)

// SlicePtrFromStrings applies [BytePtrFromString] to each string, and adds a nil pointer at the end.
func SlicePtrFromStrings(ss []string) (pointers []*byte, err error) {
	pointers = make([]*byte, len(ss)+1)
	for i := range ss {
		if pointers[i], err = BytePtrFromString(ss[i]); err != nil {
			return nil, err
		}
	}
	return pointers, nil
}

// StringSlicePtr is [SlicePtrFromStrings], but panics instead of returning an error.
//
// Deprecated: Use SlicePtrFromStrings.
func StringSlicePtr(ss []string) []*byte { return mustConvert(SlicePtrFromStrings(ss)) }
