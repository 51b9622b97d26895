package syscall

import (
	"runtime"
	"unsafe"
)

// callC is the runtime's: it calls a C function, and returns its result and errno, which starts as 0.
// The last argument repeats the first that the function takes as "...".
//
//go:linkname callC runtime.callC
func callC(function, a1, a2, a3, a4, a5, a6, variadic uintptr) (result uintptr, errno Errno)

// callBlocking is callC for a function that may block.
//
//go:nosplit
//go:noinline
func callBlocking(function, a1, a2, a3, a4, a5, a6, variadic uintptr) (result uintptr, errno Errno) {
	enterSyscall()
	result, errno = callC(function, a1, a2, a3, a4, a5, a6, variadic)
	exitSyscall()
	return result, errno
}

// decode looks at 32 bits only, since the rest of an int's register is undefined. A result that
// merely looks like -1 has left errno alone.
//
//go:nosplit
func decode(result uintptr, errno Errno) (uintptr, uintptr, Errno) {
	if int32(result) == -1 && errno != 0 {
		return ^uintptr(0), 0, errno
	}
	return result, 0, 0
}

// callLong calls a function of libSystem, whose result is -1 if it fails. No argument may come from str.
// Only the third may be variadic, as for open, fcntl and ioctl.
//
//go:nosplit
//go:noinline
func callLong(function uintptr, args ...arg) (int64, error) {
	var w [6]uintptr
	for i := range args {
		w[i] = uintptr(args[i].pointer) + args[i].number
	}
	result, _, errno := decode(callBlocking(function, w[0], w[1], w[2], w[3], w[4], w[5], w[2]))
	runtime.KeepAlive(unsafe.SliceData(args))
	return int64(result), errno.asError()
}

// call is callLong for a result that fits a C int, as every count of bytes does here.
func call(function uintptr, args ...arg) (int, error) {
	result, err := callLong(function, args...)
	return int(int32(result)), err
}

// query calls a function that neither fails nor blocks.
func query(function uintptr) int {
	result, _ := callC(function, 0, 0, 0, 0, 0, 0, 0)
	return int(int32(result))
}

// Package golang.org/x/sys links to the following by these names, and passes the addresses of C
// functions. Of those with more than three arguments, only openat is variadic.

//go:nosplit
func syscall(function, a1, a2, a3 uintptr) (r1, r2 uintptr, err Errno) {
	return decode(callBlocking(function, a1, a2, a3, 0, 0, 0, a3))
}

//go:nosplit
func syscallX(function, a1, a2, a3 uintptr) (r1, r2 uintptr, err Errno) {
	return syscall(function, a1, a2, a3)
}

//go:nosplit
func syscall6(function, a1, a2, a3, a4, a5, a6 uintptr) (r1, r2 uintptr, err Errno) {
	return decode(callBlocking(function, a1, a2, a3, a4, a5, a6, a4))
}

//go:nosplit
func syscall6X(function, a1, a2, a3, a4, a5, a6 uintptr) (r1, r2 uintptr, err Errno) {
	return syscall6(function, a1, a2, a3, a4, a5, a6)
}

//go:nosplit
func syscallPtr(function, a1, a2, a3 uintptr) (r1, r2 uintptr, err Errno) {
	if r1, err = callBlocking(function, a1, a2, a3, 0, 0, 0, a3); r1 != 0 {
		err = 0
	}
	return r1, 0, err
}

//go:nosplit
func rawSyscall(function, a1, a2, a3 uintptr) (r1, r2 uintptr, err Errno) {
	return decode(callC(function, a1, a2, a3, 0, 0, 0, a3))
}

//go:nosplit
func rawSyscall6(function, a1, a2, a3, a4, a5, a6 uintptr) (r1, r2 uintptr, err Errno) {
	return decode(callC(function, a1, a2, a3, a4, a5, a6, a4))
}
