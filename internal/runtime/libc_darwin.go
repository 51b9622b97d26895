package runtime

// Apple keeps only the interface of libSystem stable, so the runtime makes no system call of its own.

//go:cgo_import_dynamic libcRandom arc4random_buf "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcClock clock_gettime_nsec_np "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcClose close "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcErrno __error "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcExit _exit "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcFcntl fcntl "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcPageSize getpagesize "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcKevent kevent "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcKqueue kqueue "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcMmap mmap "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcMprotect mprotect "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcMunmap munmap "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcThreadCreate pthread_create "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcThreadDetach pthread_detach "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcThreadExit pthread_exit "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcThreadKill pthread_kill "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcThreadSelf pthread_self "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcKeyCreate pthread_key_create "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcGetSpecific pthread_getspecific "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcSetSpecific pthread_setspecific "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcSignalMask pthread_sigmask "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcYield sched_yield "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcSetTimer setitimer "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcSignalAction sigaction "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcSignalStack sigaltstack "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcSysconf sysconf "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcWait __ulock_wait "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcWake __ulock_wake "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcWrite write "/usr/lib/libSystem.B.dylib"

// The loader sets these to the addresses of the functions above.
var (
	libcRandom, libcClock, libcErrno, libcExit, libcPageSize, libcSysconf              uintptr
	libcClose, libcFcntl, libcWrite, libcKevent, libcKqueue                            uintptr
	libcMmap, libcMprotect, libcMunmap                                                 uintptr
	libcThreadCreate, libcThreadDetach, libcThreadExit, libcThreadKill, libcThreadSelf uintptr
	libcKeyCreate, libcGetSpecific, libcSetSpecific                                    uintptr
	libcSignalMask, libcSignalAction, libcSignalStack, libcSetTimer                    uintptr
	libcYield, libcWait, libcWake                                                      uintptr
)

// callC calls a C function on the thread's system stack, and returns its result and errno, which starts
// as 0. It never moves the goroutine's stack, so an argument may be the address of a local variable.
//
// On arm64 the arguments that a function takes as "..." go on the stack. Pass the first of them
// both in its place and as variadic.
func callC(function, a1, a2, a3, a4, a5, a6, variadic uintptr) (result, errno uintptr)

// callInt calls a function that returns an int, or -1 and an error number. That comes back negated.
//
//go:nosplit
func callInt(function, a1, a2, a3 uintptr) int {
	result, errno := callC(function, a1, a2, a3, 0, 0, 0, a3)
	if int32(result) == -1 {
		return -int(errno)
	}
	return int(int32(result))
}

// callWord calls a function that cannot fail, and returns a pointer or 64 bits.
//
//go:nosplit
func callWord(function, argument uintptr) uintptr {
	result, _ := callC(function, argument, 0, 0, 0, 0, 0, 0)
	return result
}
