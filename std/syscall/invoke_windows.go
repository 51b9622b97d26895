package syscall

import (
	"internal/abi"
	"runtime"
	"sync/atomic"
	"unsafe"
)

// A library is the name of one of the system's DLLs. It is loaded on first use, from the system's directory only.
type library string

const (
	advapi32 library = "advapi32.dll"
	crypt32  library = "crypt32.dll"
	dnsapi   library = "dnsapi.dll"
	iphlpapi library = "iphlpapi.dll"
	kernel32 library = "kernel32.dll"
	mswsock  library = "mswsock.dll"
	netapi32 library = "netapi32.dll"
	secur32  library = "secur32.dll"
	shell32  library = "shell32.dll"
	userenv  library = "userenv.dll"
	winsock  library = "ws2_32.dll"
)

// A binding is a function that has been looked up.
type binding struct {
	library library
	name    string
	address uintptr
	next    *binding
}

// bindings is a hash table that only grows. A racing insertion may get lost, and is then made again.
var bindings [64]atomic.Pointer[binding]

// find returns the address of a function. The name is a constant, so where it lies serves as its hash.
func (l library) find(name string) (uintptr, Errno) {
	bucket := &bindings[uintptr(unsafe.Pointer(unsafe.StringData(name)))%uintptr(len(bindings))]
	for b := bucket.Load(); b != nil; b = b.next {
		if b.name == name && b.library == l {
			return b.address, 0
		}
	}
	module, errno := loadSystemLibrary(string(l))
	if errno != 0 {
		return 0, errno
	}
	if l == winsock {
		startWinsock(module)
	}
	address, errno := getprocaddress(module, &append([]byte(name), 0)[0])
	if errno == 0 {
		bucket.Store(&binding{l, name, address, bucket.Load()})
	}
	return address, errno
}

// startWinsock spares programs that make no sockets from loading it. Starting it again only counts up.
func startWinsock(module Handle) {
	const version = 0x202
	if start, err := GetProcAddress(module, "WSAStartup"); err == nil {
		invoke(start, version, new(WSAData))
	}
}

// An outcome is what a function returned, and the thread's last error after it.
type outcome struct {
	value  uintptr
	errno  Errno
	called bool // if not, errno says why
}

// call calls a function of the library. An argument is an integer, a boolean, a pointer, a slice
// for the address of its elements, or a string, which is passed in UTF-16.
func (l library) call(name string, args ...any) outcome {
	address, errno := l.find(name)
	if errno != 0 {
		return outcome{errno: errno}
	}
	return invoke(address, args...)
}

const maxArguments = 12

// A frame holds arguments. Each is a pointer or a number, and stays a pointer until the stack can no longer move.
type frame struct {
	pointers [maxArguments]unsafe.Pointer
	numbers  [maxArguments]uintptr
}

func invoke(address uintptr, args ...any) outcome {
	var f frame
	for i := range args {
		arg := (*abi.Eface)(unsafe.Pointer(&args[i]))
		if arg.Type == nil {
			continue
		}
		switch data := arg.Data; arg.Type.Kind {
		case abi.Pointer, abi.UnsafePointer:
			f.pointers[i] = data
		case abi.Slice:
			f.pointers[i] = *(*unsafe.Pointer)(data)
		case abi.String:
			text, err := UTF16PtrFromString(*(*string)(data))
			if err != nil {
				return outcome{errno: EINVAL}
			}
			f.pointers[i] = unsafe.Pointer(text)
		default:
			f.numbers[i] = loadInteger(data, arg.Type.Size)
		}
	}
	value, errno := f.call(address, len(args))
	runtime.KeepAlive(&f)
	return outcome{value, Errno(errno), true}
}

// loadInteger leaves the upper bits zero. The callee looks only at those of its parameter's type.
func loadInteger(p unsafe.Pointer, size uintptr) uintptr {
	switch size {
	case 1:
		return uintptr(*(*uint8)(p))
	case 2:
		return uintptr(*(*uint16)(p))
	case 4:
		return uintptr(*(*uint32)(p))
	}
	return *(*uintptr)(p)
}

//go:nosplit
//go:noinline
func (f *frame) call(address uintptr, count int) (value, errno uintptr) {
	for i := range f.numbers[:count] {
		f.numbers[i] += uintptr(f.pointers[i])
	}
	value, _, errno = blockingCall(address, f.numbers[:count])
	return value, errno
}

// callSystem is call for package internal/windows.
func callSystem(l library, name string, args []any) (value uintptr, errno Errno, called bool) {
	o := l.call(name, args...)
	return o.value, o.errno, o.called
}

var errPending error = ERROR_IO_PENDING // the usual outcome of overlapped operations costs no allocation

// failure returns the error of a call that has failed.
func (o outcome) failure() error {
	switch o.errno {
	case 0:
		return EINVAL
	case ERROR_IO_PENDING:
		return errPending
	}
	return o.errno
}

// unless returns the value, and an error if that is the one that means failure.
func unless[T ~int32 | ~uint8 | ~uint32 | ~uintptr](failed T, o outcome) (T, error) {
	if !o.called || T(o.value) == failed {
		return failed, o.failure()
	}
	return T(o.value), nil
}

func errorOf[T any](_ T, err error) error { return err }

// The functions that return a BOOL, a BOOLEAN, and Winsock's status.
func (o outcome) check() error       { return errorOf(unless[int32](0, o)) }
func (o outcome) checkByte() error   { return errorOf(unless[uint8](0, o)) }
func (o outcome) checkSocket() error { return errorOf(unless[int32](-1, o)) }

// status is for a function that returns its error.
func (o outcome) status() error {
	if o.called {
		o.errno = Errno(uint32(o.value))
	}
	return asError(o.errno)
}

func asError(errno Errno) error {
	if errno == 0 {
		return nil
	}
	return errno
}

func pointer[T any](o outcome) (*T, error) {
	address, err := unless[uintptr](0, o)
	return (*T)(unsafe.Pointer(address)), err
}
