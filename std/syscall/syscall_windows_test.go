package syscall_test

import (
	"errors"
	"io/fs"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"unsafe"
)

var kernel32 = syscall.NewLazyDLL("kernel32.dll")

// grow makes the stack move.
func grow(depth int) int {
	var room [64]int
	if room[depth%64] = 1; depth > 0 {
		room[0] += grow(depth - 1)
	}
	return room[0]
}

func TestCallbackFromLibrary(t *testing.T) {
	numbers := new([5]int32{4, 1, 5, 3, 2})
	compare := syscall.NewCallback(func(a, b *int32) uintptr {
		grow(500)
		runtime.GC()
		return uintptr(*a - *b)
	})
	syscall.NewLazyDLL("ntdll.dll").NewProc("qsort").Call(uintptr(unsafe.Pointer(numbers)), 5, 4, compare)
	if *numbers != [5]int32{1, 2, 3, 4, 5} {
		t.Errorf("sorted to %v", *numbers)
	}
}

func TestCallbackArguments(t *testing.T) {
	type pair struct{ a, b uint16 }
	var got []uintptr
	callback := syscall.NewCallback(func(a int8, p pair, r [2]uint8, c, d, e, f, g, h, i uintptr, j uint32) uintptr {
		got = []uintptr{uintptr(a), uintptr(p.a), uintptr(p.b), uintptr(r[0]), uintptr(r[1]), c, d, e, f, g, h, i, uintptr(j)}
		return 42
	})
	result, _, _ := syscall.SyscallN(callback, 0xff01, 3<<16|2, 5<<8|4, 6, 7, 8, 9, 10, 11, 12, 13)
	if result != 42 || !slices.Equal(got, []uintptr{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13}) {
		t.Errorf("got %v, and returned %d", got, result)
	}
}

func TestNestedCallbacks(t *testing.T) {
	var sum uintptr
	sum = syscall.NewCallback(func(n uintptr) uintptr {
		if n == 0 {
			runtime.GC()
			panic("at the bottom")
		}
		runtime.Gosched()
		rest := uintptr(0)
		func() {
			if n == 10 {
				defer func() { recover() }()
			}
			rest, _, _ = syscall.SyscallN(sum, n-1)
		}()
		return n + rest
	})
	for range 3 {
		if got, _, _ := syscall.SyscallN(sum, 100); got != 5050-45 {
			t.Errorf("got %d", got)
		}
	}
}

func TestCallbackOnNewThread(t *testing.T) {
	ids := make(chan uintptr)
	start := syscall.NewCallback(func(argument uintptr) uintptr {
		grow(100)
		runtime.GC()
		id, _, _ := kernel32.NewProc("GetCurrentThreadId").Call()
		ids <- id
		return argument
	})
	for i := range uintptr(5) {
		var id, code uint32
		thread, _, _ := kernel32.NewProc("CreateThread").Call(0, 0, start, i, 0, uintptr(unsafe.Pointer(&id)))
		if got := <-ids; got != uintptr(id) {
			t.Errorf("ran on thread %d, not %d", got, id)
		}
		syscall.WaitForSingleObject(syscall.Handle(thread), syscall.INFINITE)
		if kernel32.NewProc("GetExitCodeThread").Call(thread, uintptr(unsafe.Pointer(&code))); uintptr(code) != i {
			t.Errorf("thread %d returned %d", i, code)
		}
		syscall.CloseHandle(syscall.Handle(thread))
	}
}

func TestMissingNames(t *testing.T) {
	var failure *syscall.DLLError
	if err := kernel32.NewProc("Absent").Find(); !errors.As(err, &failure) || !errors.Is(err, syscall.ERROR_PROC_NOT_FOUND) {
		t.Errorf("a missing function: %v", err)
	}
	if _, err := syscall.LoadDLL("absent-library.dll"); !errors.Is(err, syscall.ERROR_MOD_NOT_FOUND) {
		t.Errorf("a missing library: %v", err)
	}
	_, err := syscall.Open("absent", syscall.O_RDONLY, 0)
	if !errors.Is(err, fs.ErrNotExist) || !strings.Contains(strings.ToLower(err.Error()), "file") {
		t.Errorf("a missing file: %v", err)
	}
}

func TestUTF16(t *testing.T) {
	for text, units := range map[string][]uint16{"aé😀": {'a', 0xe9, 0xd83d, 0xde00, 0}, "\xed\xa0\x80x": {0xd800, 'x', 0}} {
		if got := syscall.StringToUTF16(text); !slices.Equal(got, units) || syscall.UTF16ToString(units) != text {
			t.Errorf("%q becomes %x", text, got)
		}
	}
}

func TestEscapeArg(t *testing.T) {
	for arg, want := range map[string]string{``: `""`, `a\`: `a\`, `a b\`: `"a b\\"`, `a\"b`: `a\\\"b`} {
		if got := syscall.EscapeArg(arg); got != want {
			t.Errorf("%s becomes %s", arg, got)
		}
	}
}
