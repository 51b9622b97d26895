package syscall

import (
	"internal/abi"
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

// An arg is an argument of a system call, whose value is pointer + number. Pointers stay
// pointers until the stack can no longer move, so what they refer to need not be on the heap.
type arg struct {
	pointer unsafe.Pointer
	number  uintptr
}

func num[T ~int | ~int64 | ~uint32 | ~uintptr](n T) arg { return arg{number: uintptr(n)} }

func ptr[T any](p *T) arg { return arg{pointer: unsafe.Pointer(p)} }

// buf passes the address of a slice's elements.
func buf[T any](s []T) arg { return ptr(unsafe.SliceData(s)) }

// str passes a string, to be made a C string. It is the one kind of arg with both fields set.
func str(s string) arg {
	if s == "" {
		return ptr(&emptyCString)
	}
	return arg{unsafe.Pointer(unsafe.StringData(s)), uintptr(len(s))}
}

var emptyCString byte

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

// callText is call for arguments that include strings.
func callText(number uintptr, args ...arg) (int, error) {
	var space [256]byte
	free := space[:]
	for i, a := range args {
		if a.pointer == nil || a.number == 0 {
			continue
		}
		text := unsafe.String((*byte)(a.pointer), a.number)
		if hasNUL(text) {
			return -1, EINVAL
		}
		if len(text) >= len(free) {
			free = make([]byte, len(text)+1)
		}
		args[i] = arg{pointer: abi.NoEscape(unsafe.Pointer(&free[0]))}
		free = free[copy(free, text)+1:]
	}
	result, err := call(number, args...)
	runtime.KeepAlive(&space)
	return result, err
}

// do is callText for a call that has no result.
func do(number uintptr, args ...arg) error {
	_, err := callText(number, args...)
	return err
}

// query makes a call that neither fails nor blocks.
func query(number uintptr) int {
	result, _ := trap(number, 0, 0, 0, 0, 0, 0)
	return int(result)
}

// asError allocates nothing for EAGAIN, the error of every wait on a socket or pipe.
func (e Errno) asError() error {
	switch e {
	case 0:
		return nil
	case EAGAIN:
		return EAGAIN
	}
	return e
}
