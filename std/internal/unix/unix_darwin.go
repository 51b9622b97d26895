package unix

import (
	"syscall"
	"unsafe"
)

// Values for the calls that take a directory and a name.
const (
	CurrentDir   = -2
	NoFollow     = 0x20 // a symbolic link is itself the subject
	RemoveDir    = 0x80 // for Unlinkat
	EffectiveIDs = 0x10 // for Faccessat
	OmitTime     = -2   // as the nanoseconds for Utimensat, leaves a time as it is
)

//go:cgo_import_dynamic libcFaccessat faccessat "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcFchmodat fchmodat "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcFchownat fchownat "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcFcntl fcntl "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcLinkat linkat "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcMkdirat mkdirat "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcOpenat openat "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcReadlinkat readlinkat "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcRenameat renameat "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcSymlinkat symlinkat "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcUnlinkat unlinkat "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcUtimensat utimensat "/usr/lib/libSystem.B.dylib"

// The loader sets these to the addresses of the functions above.
var (
	libcFaccessat, libcFchmodat, libcFchownat, libcFcntl, libcLinkat, libcMkdirat, libcOpenat uintptr
	libcReadlinkat, libcRenameat, libcSymlinkat, libcUnlinkat, libcUtimensat                  uintptr
)

// Call calls a function of libSystem. Only the third argument may be variadic.
// Convert a pointer to uintptr in the call expression itself.
//
//go:linkname Call syscall.syscall
func Call(function, a1, a2, a3 uintptr) (r1, r2 uintptr, errno syscall.Errno)

// Call6 is [Call] with more arguments, of which only the fourth may be variadic.
//
//go:linkname Call6 syscall.syscall6
func Call6(function, a1, a2, a3, a4, a5, a6 uintptr) (r1, r2 uintptr, errno syscall.Errno)

func result(n, _ uintptr, errno syscall.Errno) (int, error) {
	if errno != 0 {
		return -1, errno
	}
	return int(int32(n)), nil
}

func failure(_ int, err error) error { return err }

// callAt makes a call whose arguments are a directory, a name and numbers.
func callAt(function uintptr, dir int, name string, a, b, c uintptr) (int, error) {
	path, err := syscall.BytePtrFromString(name)
	if err != nil {
		return -1, err
	}
	return result(Call6(function, uintptr(dir), uintptr(unsafe.Pointer(path)), a, b, c, 0))
}

// callWithBuffer makes a call whose arguments are a directory, a name, a pointer and a number.
func callWithBuffer(function uintptr, dir int, name string, p unsafe.Pointer, n int) (int, error) {
	path, err := syscall.BytePtrFromString(name)
	if err != nil {
		return -1, err
	}
	return result(Call6(function, uintptr(dir), uintptr(unsafe.Pointer(path)), uintptr(p), uintptr(n), 0, 0))
}

// callBetween makes a call whose arguments are two directories, each with a name.
func callBetween(function uintptr, oldDir int, oldName string, newDir int, newName string) error {
	paths, err := syscall.SlicePtrFromStrings([]string{oldName, newName})
	if err != nil {
		return err
	}
	return failure(result(Call6(function,
		uintptr(oldDir), uintptr(unsafe.Pointer(paths[0])), uintptr(newDir), uintptr(unsafe.Pointer(paths[1])), 0, 0)))
}

// Openat opens a file in a directory.
func Openat(dir int, name string, flags int, mode uint32) (int, error) {
	return callAt(libcOpenat, dir, name, uintptr(flags), uintptr(mode), 0)
}

// Mkdirat makes a directory in another.
func Mkdirat(dir int, name string, mode uint32) error {
	return failure(callAt(libcMkdirat, dir, name, uintptr(mode), 0, 0))
}

// Faccessat checks whether a file in a directory may be used in the given ways.
func Faccessat(dir int, name string, mode uint32, flags int) error {
	return failure(callAt(libcFaccessat, dir, name, uintptr(mode), uintptr(flags), 0))
}

// Fchmodat sets the permissions of a file in a directory.
func Fchmodat(dir int, name string, mode uint32, flags int) error {
	return failure(callAt(libcFchmodat, dir, name, uintptr(mode), uintptr(flags), 0))
}

// Fchownat sets the owner and group of a file in a directory.
func Fchownat(dir int, name string, uid, gid, flags int) error {
	return failure(callAt(libcFchownat, dir, name, uintptr(uid), uintptr(gid), uintptr(flags)))
}

// Renameat moves a file from one directory to another.
func Renameat(oldDir int, oldName string, newDir int, newName string) error {
	return callBetween(libcRenameat, oldDir, oldName, newDir, newName)
}

// Fstatat describes a file in a directory.
func Fstatat(dir int, name string, stat *syscall.Stat_t, flags int) error {
	return failure(callWithBuffer(libcFstatat, dir, name, unsafe.Pointer(stat), flags))
}

// Utimensat sets the access and modification times of a file in a directory.
func Utimensat(dir int, name string, times *[2]syscall.Timespec, flags int) error {
	return failure(callWithBuffer(libcUtimensat, dir, name, unsafe.Pointer(times), flags))
}

// Readlinkat returns the target of a symbolic link in a directory.
func Readlinkat(dir int, name string) (string, error) {
	var target [1024]byte // the longest path
	n, err := callWithBuffer(libcReadlinkat, dir, name, unsafe.Pointer(&target), len(target))
	return string(target[:max(n, 0)]), err
}

// Unlinkat removes a name from a directory.
func Unlinkat(dir int, name string, flags int) error {
	return failure(callAt(libcUnlinkat, dir, name, uintptr(flags), 0, 0))
}

// Symlinkat makes a symbolic link in a directory.
func Symlinkat(target string, dir int, name string) error {
	paths, err := syscall.SlicePtrFromStrings([]string{target, name})
	if err != nil {
		return err
	}
	return failure(result(Call(libcSymlinkat, uintptr(unsafe.Pointer(paths[0])), uintptr(dir), uintptr(unsafe.Pointer(paths[1])))))
}

// Linkat gives a file in one directory a name in another.
func Linkat(oldDir int, oldName string, newDir int, newName string) error {
	return callBetween(libcLinkat, oldDir, oldName, newDir, newName)
}

// Fcntl applies a command whose argument is a number to a descriptor.
func Fcntl(fd, command, argument int) (int, error) {
	return result(Call(libcFcntl, uintptr(fd), uintptr(command), uintptr(argument)))
}

// StatusFlags returns the O_ flags of a descriptor.
func StatusFlags(fd int) (int, error) { return Fcntl(fd, syscall.F_GETFL, 0) }
