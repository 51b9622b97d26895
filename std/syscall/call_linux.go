package syscall

import (
	"runtime"
	"unsafe"
)

// trap enters the kernel. A first result from -4095 to -1 is a negated error number.
func trap(number, a1, a2, a3, a4, a5, a6 uintptr) (r1, r2 uintptr)

// trapTwice is trap for clone, which returns in both processes.
func trapTwice(number, a1, a2, a3 uintptr) uintptr

//go:nosplit
func decode(r1, r2 uintptr) (uintptr, uintptr, Errno) {
	if -r1-1 < 4095 {
		return ^uintptr(0), 0, Errno(-r1)
	}
	return r1, r2, 0
}

// Syscall6 makes a system call, and lets other goroutines run if it blocks.
// Convert a pointer argument to uintptr in the call expression itself.
//
//go:uintptrkeepalive
//go:nosplit
//go:noinline
func Syscall6(number, a1, a2, a3, a4, a5, a6 uintptr) (r1, r2 uintptr, err Errno) {
	enterSyscall()
	r1, r2 = trap(number, a1, a2, a3, a4, a5, a6)
	exitSyscall()
	return decode(r1, r2)
}

// Syscall is [Syscall6] with three arguments.
//
//go:uintptrkeepalive
//go:nosplit
//go:noinline
func Syscall(number, a1, a2, a3 uintptr) (r1, r2 uintptr, err Errno) {
	return Syscall6(number, a1, a2, a3, 0, 0, 0)
}

// RawSyscall6 is [Syscall6] for a call that never blocks: the scheduler is not told.
//
//go:uintptrkeepalive
//go:nosplit
//go:noinline
func RawSyscall6(number, a1, a2, a3, a4, a5, a6 uintptr) (r1, r2 uintptr, err Errno) {
	return decode(trap(number, a1, a2, a3, a4, a5, a6))
}

// RawSyscall is [RawSyscall6] with three arguments.
//
//go:uintptrkeepalive
//go:nosplit
//go:noinline
func RawSyscall(number, a1, a2, a3 uintptr) (r1, r2 uintptr, err Errno) {
	return RawSyscall6(number, a1, a2, a3, 0, 0, 0)
}

// call makes a system call, whose result is -1 if it fails. No argument may come from str.
//
//go:nosplit
//go:noinline
func call(number uintptr, args ...arg) (int, error) {
	var words [6]uintptr
	for i := range args {
		words[i] = uintptr(args[i].pointer) + args[i].number
	}
	result, _, errno := Syscall6(number, words[0], words[1], words[2], words[3], words[4], words[5])
	runtime.KeepAlive(unsafe.SliceData(args))
	return int(result), errno.asError()
}

// query makes a call that neither fails nor blocks.
func query(number uintptr) int {
	result, _ := trap(number, 0, 0, 0, 0, 0, 0)
	return int(result)
}

// callLong is call for a result of 64 bits.
func callLong(number uintptr, args ...arg) (int64, error) { return wide(call(number, args...)) }
