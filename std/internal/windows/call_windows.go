// Package windows has what the library needs of Windows beyond the frozen set of package syscall:
// calls by name, files relative to an open directory, and the syntax of paths.
package windows

import (
	"syscall"
	_ "unsafe" // for go:linkname
)

// A Library is one of the system's DLLs. It is loaded on first use, from the system's directory only.
type Library string

// The libraries in use.
const (
	Advapi32 Library = "advapi32.dll"
	Kernel32 Library = "kernel32.dll"
	Ntdll    Library = "ntdll.dll"
	Userenv  Library = "userenv.dll"
	Winsock  Library = "ws2_32.dll"
)

// Errors that package syscall has no names for.
const (
	ErrSharingViolation syscall.Errno = 32
	ErrNotSupported     syscall.Errno = 50
	ErrInvalidParameter syscall.Errno = 87
	ErrNoData           syscall.Errno = 232 // the pipe is being closed
)

//go:linkname call syscall.callSystem
//go:noescape
func call(l Library, name string, args []any) (value uintptr, errno syscall.Errno, called bool)

// Call calls the function with a constant name, and returns its result and the thread's last error.
// An argument is nil, an integer, a boolean, a pointer, a slice for the address of its elements, or a string,
// which is passed in UTF-16. If the call cannot be made, the result is all ones.
func (l Library) Call(name string, args ...any) (uintptr, syscall.Errno) {
	value, errno, called := call(l, name, args)
	if !called {
		return ^uintptr(0), errno
	}
	return value, errno
}

// Check is [Library.Call] for a function that returns a BOOL.
func (l Library) Check(name string, args ...any) error {
	value, errno, _ := call(l, name, args)
	switch {
	case int32(value) != 0:
		return nil
	case errno == 0:
		return syscall.EINVAL
	}
	return errno
}

// Native calls a function of ntdll, and converts the status that it returns.
func Native(name string, args ...any) error {
	const metReparsePoint, isDirectory, notDirectory = 0xc000050b, 0xc00000ba, 0xc0000103
	value, errno, called := call(Ntdll, name, args)
	switch status := uint32(value); {
	case !called:
		return errno
	case int32(status) >= 0:
		return nil
	case status == metReparsePoint:
		return syscall.ELOOP
	case status == isDirectory:
		return syscall.EISDIR
	case status == notDirectory:
		return syscall.ENOTDIR
	}
	value, _ = Ntdll.Call("RtlNtStatusToDosErrorNoTeb", value)
	return syscall.Errno(uint32(value))
}

// Text calls a function until the buffer is large enough for its text. The function returns the
// length of that, or at least the length of the buffer if it is too small, or 0 if it fails.
func Text(fetch func(buffer []uint16) (uintptr, syscall.Errno)) (string, error) {
	for size := syscall.MAX_PATH; ; size *= 2 {
		buffer := make([]uint16, size)
		if n, errno := fetch(buffer); int32(n) <= 0 {
			return "", errno
		} else if int(int32(n)) < size {
			return syscall.UTF16ToString(buffer), nil
		}
	}
}

// StringAt converts the text at p, which ends in a NUL.
//
//go:linkname StringAt syscall.stringAt
func StringAt(p *uint16) string

//go:linkname splitEnvironment syscall.splitEnvironment
func splitEnvironment(block *uint16) []string

// EnvironmentOf returns the variables that a token's user starts with.
func EnvironmentOf(token syscall.Token) ([]string, error) {
	var block *uint16
	if err := Userenv.Check("CreateEnvironmentBlock", &block, token, false); err != nil {
		return nil, err
	}
	defer Userenv.Call("DestroyEnvironmentBlock", block)
	return splitEnvironment(block), nil
}
