package syscall

import (
	"sync"
	"sync/atomic"
	"unsafe"
)

//go:linkname blockingCall runtime.blockingCall
//go:noescape
func blockingCall(function uintptr, args []uintptr) (r1, r2, lastError uintptr)

//go:cgo_import_dynamic loadLibraryEx LoadLibraryExW "kernel32.dll"
//go:cgo_import_dynamic getProcAddress GetProcAddress "kernel32.dll"

var loadLibraryEx, getProcAddress uintptr

// SyscallN calls the function at an address, and returns its result and the thread's last error, which means
// something only if the result says so. On amd64, r2 has the bits of a floating-point result.
// Convert a pointer argument to uintptr in the call expression itself.
//
//go:uintptrkeepalive
//go:nosplit
func SyscallN(p uintptr, args ...uintptr) (r1, r2 uintptr, err Errno) {
	if len(args) > maxCallArguments {
		panic(errTooManyArguments)
	}
	r1, r2, errno := blockingCall(p, args)
	return r1, r2, Errno(errno)
}

const maxCallArguments = 42

var errTooManyArguments any = "runtime: SyscallN has too many arguments"

// Syscall is [SyscallN] with the first nargs of its arguments.
//
// Deprecated: Use SyscallN.
//
//go:uintptrkeepalive
//go:nosplit
func Syscall(trap, nargs, a1, a2, a3 uintptr) (r1, r2 uintptr, err Errno) {
	return SyscallN(trap, []uintptr{a1, a2, a3}[:nargs]...)
}

// Syscall6 is [SyscallN] with the first nargs of its arguments.
//
// Deprecated: Use SyscallN.
//
//go:uintptrkeepalive
//go:nosplit
func Syscall6(trap, nargs, a1, a2, a3, a4, a5, a6 uintptr) (r1, r2 uintptr, err Errno) {
	return SyscallN(trap, []uintptr{a1, a2, a3, a4, a5, a6}[:nargs]...)
}

// Syscall9 is [SyscallN] with the first nargs of its arguments.
//
// Deprecated: Use SyscallN.
//
//go:uintptrkeepalive
//go:nosplit
func Syscall9(trap, nargs, a1, a2, a3, a4, a5, a6, a7, a8, a9 uintptr) (r1, r2 uintptr, err Errno) {
	return SyscallN(trap, []uintptr{a1, a2, a3, a4, a5, a6, a7, a8, a9}[:nargs]...)
}

// Syscall12 is [SyscallN] with the first nargs of its arguments.
//
// Deprecated: Use SyscallN.
//
//go:uintptrkeepalive
//go:nosplit
func Syscall12(trap, nargs, a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12 uintptr) (r1, r2 uintptr, err Errno) {
	return SyscallN(trap, []uintptr{a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12}[:nargs]...)
}

// Syscall15 is [SyscallN] with the first nargs of its arguments.
//
// Deprecated: Use SyscallN.
//
//go:uintptrkeepalive
//go:nosplit
func Syscall15(trap, nargs, a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12, a13, a14, a15 uintptr) (r1, r2 uintptr, err Errno) {
	return SyscallN(trap, []uintptr{a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12, a13, a14, a15}[:nargs]...)
}

// Syscall18 is [SyscallN] with the first nargs of its arguments.
//
// Deprecated: Use SyscallN.
//
//go:uintptrkeepalive
//go:nosplit
func Syscall18(trap, nargs, a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12, a13, a14, a15, a16, a17, a18 uintptr) (r1, r2 uintptr, err Errno) {
	return SyscallN(trap, []uintptr{a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12, a13, a14, a15, a16, a17, a18}[:nargs]...)
}

// loadlibrary and getprocaddress have the names that golang.org/x/sys/windows links to.
func loadlibrary(name *uint16) (Handle, Errno) {
	return nonZero[Handle](SyscallN(loadLibraryEx, uintptr(unsafe.Pointer(name)), 0, 0))
}

func getprocaddress(module Handle, name *byte) (uintptr, Errno) {
	return nonZero[uintptr](SyscallN(getProcAddress, uintptr(module), uintptr(unsafe.Pointer(name))))
}

func loadSystemLibrary(name string) (Handle, Errno) {
	const systemDirectoryOnly = 0x800
	return nonZero[Handle](SyscallN(loadLibraryEx, uintptr(unsafe.Pointer(StringToUTF16Ptr(name))), 0, systemDirectoryOnly))
}

func nonZero[T ~uintptr](value, _ uintptr, errno Errno) (T, Errno) {
	if value != 0 {
		errno = 0
	}
	return T(value), errno
}

// GetProcAddress returns the address of a function that a module exports.
func GetProcAddress(module Handle, procname string) (proc uintptr, err error) {
	name, err := BytePtrFromString(procname)
	if err != nil {
		return 0, err
	}
	proc, errno := getprocaddress(module, name)
	return proc, asError(errno)
}

// A DLLError is a failure to load a DLL or to find a function in it.
type DLLError struct {
	Err     error
	ObjName string
	Msg     string
}

// Error returns Msg.
func (e *DLLError) Error() string { return e.Msg }

// Unwrap returns the cause.
func (e *DLLError) Unwrap() error { return e.Err }

// A DLL is a loaded library.
type DLL struct {
	Name   string
	Handle Handle
}

// isSystemLibrary reports whether the standard library uses a DLL of this name.
func isSystemLibrary(name string) bool {
	switch library(name) {
	case advapi32, crypt32, dnsapi, iphlpapi, kernel32, mswsock, netapi32, secur32, shell32, userenv, winsock,
		"ntdll.dll", "psapi.dll", "bcryptprimitives.dll":
		return true
	}
	return false
}

// LoadDLL loads a library. Unless the name is absolute or that of a system library which Go itself
// uses, Windows searches several places, where someone else may have put a file of that name.
func LoadDLL(name string) (*DLL, error) {
	text, err := UTF16PtrFromString(name)
	if err != nil {
		return nil, err
	}
	var handle Handle
	var errno Errno
	if isSystemLibrary(name) {
		handle, errno = loadSystemLibrary(name)
	} else {
		handle, errno = loadlibrary(text)
	}
	if errno != 0 {
		return nil, &DLLError{errno, name, "Failed to load " + name + ": " + errno.Error()}
	}
	return &DLL{name, handle}, nil
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// MustLoadDLL is [LoadDLL], but panics instead of returning an error.
func MustLoadDLL(name string) *DLL { return must(LoadDLL(name)) }

// FindProc finds a function that d exports.
func (d *DLL) FindProc(name string) (proc *Proc, err error) {
	address, err := GetProcAddress(d.Handle, name)
	if err == EINVAL {
		return nil, err
	} else if err != nil {
		return nil, &DLLError{err, name, "Failed to find " + name + " procedure in " + d.Name + ": " + err.Error()}
	}
	return &Proc{d, name, address}, nil
}

// MustFindProc is [DLL.FindProc], but panics instead of returning an error.
func (d *DLL) MustFindProc(name string) *Proc { return must(d.FindProc(name)) }

// Release unloads d.
func (d *DLL) Release() (err error) { return FreeLibrary(d.Handle) }

// A Proc is a function in a DLL.
type Proc struct {
	Dll     *DLL
	Name    string
	address uintptr
}

// Addr returns the function's address, for [SyscallN].
func (p *Proc) Addr() uintptr { return p.address }

// Call is [SyscallN] for p. The error is an [Errno], and never nil: the result says whether it means anything.
//
//go:uintptrescapes
func (p *Proc) Call(a ...uintptr) (uintptr, uintptr, error) { return SyscallN(p.address, a...) }

// A lazy is a value that is made on first use. After a failure, the next use tries again.
type lazy[T any] struct {
	lock  sync.Mutex
	value atomic.Pointer[T]
}

func (l *lazy[T]) get(create func() (*T, error)) (value *T, err error) {
	if value = l.value.Load(); value != nil {
		return value, nil
	}
	l.lock.Lock()
	defer l.lock.Unlock()
	if value = l.value.Load(); value == nil {
		value, err = create()
		l.value.Store(value)
	}
	return value, err
}

// A LazyDLL is a library that [LoadDLL] loads on first use.
type LazyDLL struct {
	dll  lazy[DLL]
	Name string
}

// NewLazyDLL returns a library without loading it.
func NewLazyDLL(name string) *LazyDLL { return &LazyDLL{Name: name} }

func (d *LazyDLL) load() (*DLL, error) {
	return d.dll.get(func() (*DLL, error) { return LoadDLL(d.Name) })
}

// Load loads d, unless it is loaded.
func (d *LazyDLL) Load() error { return errorOf(d.load()) }

// Handle returns d's module handle. It panics if d cannot be loaded.
func (d *LazyDLL) Handle() uintptr { return uintptr(must(d.load()).Handle) }

// NewProc returns a function of d without looking for it.
func (d *LazyDLL) NewProc(name string) *LazyProc { return &LazyProc{Name: name, library: d} }

// A LazyProc is a function in a [LazyDLL] that is looked up on first use.
type LazyProc struct {
	proc    lazy[Proc]
	Name    string
	library *LazyDLL
}

func (p *LazyProc) find() (*Proc, error) {
	return p.proc.get(func() (*Proc, error) {
		dll, err := p.library.load()
		if err != nil {
			return nil, err
		}
		return dll.FindProc(p.Name)
	})
}

// Find looks p up, unless it has been found.
func (p *LazyProc) Find() error { return errorOf(p.find()) }

// Addr is [Proc.Addr]. It panics if p cannot be found.
func (p *LazyProc) Addr() uintptr { return must(p.find()).address }

// Call is [Proc.Call]. It panics if p cannot be found.
//
//go:uintptrescapes
func (p *LazyProc) Call(a ...uintptr) (r1, r2 uintptr, lastErr error) {
	return SyscallN(p.Addr(), a...)
}
