package syscall

// trap enters the kernel without libSystem. Only the functions below use it.
//
//go:noescape
func trap(number uintptr, arguments *[9]uintptr) (r1, r2 uintptr, err Errno)

// Syscall9 makes a system call by its number, and lets other goroutines run if it blocks.
// Convert a pointer argument to uintptr in the call expression itself.
//
// Apple may change the numbers in any release. The other functions of this package do not depend on them.
//
//go:uintptrkeepalive
//go:nosplit
//go:noinline
func Syscall9(number, a1, a2, a3, a4, a5, a6, a7, a8, a9 uintptr) (r1, r2 uintptr, err Errno) {
	enterSyscall()
	r1, r2, err = trap(number, &[9]uintptr{a1, a2, a3, a4, a5, a6, a7, a8, a9})
	exitSyscall()
	return r1, r2, err
}

// Syscall6 is [Syscall9] with six arguments.
//
//go:uintptrkeepalive
//go:nosplit
//go:noinline
func Syscall6(number, a1, a2, a3, a4, a5, a6 uintptr) (r1, r2 uintptr, err Errno) {
	return Syscall9(number, a1, a2, a3, a4, a5, a6, 0, 0, 0)
}

// Syscall is [Syscall9] with three arguments.
//
//go:uintptrkeepalive
//go:nosplit
//go:noinline
func Syscall(number, a1, a2, a3 uintptr) (r1, r2 uintptr, err Errno) {
	return Syscall9(number, a1, a2, a3, 0, 0, 0, 0, 0, 0)
}

// RawSyscall6 is [Syscall6] for a call that never blocks: the scheduler is not told.
//
//go:uintptrkeepalive
//go:nosplit
//go:noinline
func RawSyscall6(number, a1, a2, a3, a4, a5, a6 uintptr) (r1, r2 uintptr, err Errno) {
	return trap(number, &[9]uintptr{a1, a2, a3, a4, a5, a6})
}

// RawSyscall is [RawSyscall6] with three arguments.
//
//go:uintptrkeepalive
//go:nosplit
//go:noinline
func RawSyscall(number, a1, a2, a3 uintptr) (r1, r2 uintptr, err Errno) {
	return RawSyscall6(number, a1, a2, a3, 0, 0, 0)
}
