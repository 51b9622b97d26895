// Package syscall is the interface to the operating system's primitives, by their own names.
// What it offers differs from system to system; portable programs use os, time and net instead.
//
// A function that fails returns an [Errno]. The system's manual pages have the details of each call.
package syscall

import "unsafe"

//go:generate go run generate.go amd64

// An Errno is an error number of the operating system. Zero means no error, so convert
// one to an error only if it is not zero. [errors.Is] relates it to the errors of io/fs.
type Errno uintptr

// A Signal is the number of a signal. It implements os.Signal.
type Signal int

// Signal distinguishes the type from other Stringers.
func (s Signal) Signal() {}

// String returns the system's description of s.
func (s Signal) String() string { return describe(signalTexts[:], "signal ", int(s)) }

func describe(texts []string, unknown string, n int) string {
	if uint(n) < uint(len(texts)) && texts[n] != "" {
		return texts[n]
	}
	return unknown + decimal(n)
}

func decimal(n int) string {
	var digits [21]byte
	at, magnitude := len(digits), uint(max(n, -n))
	for more := true; more; more = magnitude > 0 {
		at--
		digits[at] = '0' + byte(magnitude%10)
		magnitude /= 10
	}
	if n < 0 {
		at--
		digits[at] = '-'
	}
	return string(digits[at:])
}

// A RawConn gives access to the descriptor behind a file or a connection. The
// descriptor is valid only while the function that receives it runs.
type RawConn interface {
	// Control calls f once.
	Control(f func(fd uintptr)) error
	// Read calls f until it returns true, waiting in between for the descriptor to become readable.
	Read(f func(fd uintptr) (done bool)) error
	// Write is Read for writing.
	Write(f func(fd uintptr) (done bool)) error
}

// Conn is implemented by the types of os and net that wrap a descriptor.
type Conn interface {
	SyscallConn() (RawConn, error)
}

func hasNUL(s string) bool {
	for i := range len(s) {
		if s[i] == 0 {
			return true
		}
	}
	return false
}

// untilNUL returns the C string at the start of b.
func untilNUL(b []byte) string {
	n := 0
	for n < len(b) && b[n] != 0 {
		n++
	}
	return string(b[:n])
}

// bytesOf returns the memory of *p.
func bytesOf[T any](p *T) []byte { return unsafe.Slice((*byte)(unsafe.Pointer(p)), unsafe.Sizeof(*p)) }

// ByteSliceFromString returns a copy of s with a NUL added, or [EINVAL] if s already contains one.
func ByteSliceFromString(s string) ([]byte, error) {
	if hasNUL(s) {
		return nil, EINVAL
	}
	terminated := make([]byte, len(s)+1)
	copy(terminated, s)
	return terminated, nil
}

// BytePtrFromString is [ByteSliceFromString], returning the address of the first byte.
func BytePtrFromString(s string) (*byte, error) {
	b, err := ByteSliceFromString(s)
	return unsafe.SliceData(b), err
}

func mustConvert[T any](v T, err error) T {
	if err != nil {
		panic("syscall: string with NUL passed to StringByteSlice")
	}
	return v
}

// StringByteSlice is [ByteSliceFromString], but panics instead of returning an error.
//
// Deprecated: Use ByteSliceFromString.
func StringByteSlice(s string) []byte { return mustConvert(ByteSliceFromString(s)) }

// StringBytePtr is [BytePtrFromString], but panics instead of returning an error.
//
// Deprecated: Use BytePtrFromString.
func StringBytePtr(s string) *byte { return mustConvert(BytePtrFromString(s)) }

// Exit ends the process at once.
func Exit(code int) { exit(int32(code)) }
