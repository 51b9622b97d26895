//go:build unix

package syscall

import (
	"internal/abi"
	"runtime"
	"unsafe"
)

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
