package unix

import (
	"syscall"
	"unsafe"
)

// Values for the calls that take a directory and a name.
const (
	CurrentDir   = -100
	NoFollow     = 0x100     // a symbolic link is itself the subject
	RemoveDir    = 0x200     // for Unlinkat
	EffectiveIDs = 0x200     // for Faccessat
	OpenPath     = 0x200000  // O_PATH
	OmitTime     = 1<<30 - 2 // as the nanoseconds for Utimensat, leaves a time as it is
)

const (
	sysPidfdSendSignal = 424
	sysPidfdOpen       = 434
)

func result(n, _ uintptr, errno syscall.Errno) (int, error) {
	if errno != 0 {
		return -1, errno
	}
	return int(n), nil
}

// callAt makes a call whose arguments are a directory, a name, a pointer and a number.
func callAt(number uintptr, dir int, name string, p unsafe.Pointer, n int) (int, error) {
	path, err := syscall.BytePtrFromString(name)
	if err != nil {
		return -1, err
	}
	return result(syscall.Syscall6(number, uintptr(dir), uintptr(unsafe.Pointer(path)), uintptr(p), uintptr(n), 0, 0))
}

// Fstatat describes a file in a directory.
func Fstatat(dir int, name string, stat *syscall.Stat_t, flags int) error {
	_, err := callAt(sysFstatat, dir, name, unsafe.Pointer(stat), flags)
	return err
}

// Utimensat sets the access and modification times of a file in a directory.
func Utimensat(dir int, name string, times *[2]syscall.Timespec, flags int) error {
	_, err := callAt(syscall.SYS_UTIMENSAT, dir, name, unsafe.Pointer(times), flags)
	return err
}

// Readlinkat returns the target of a symbolic link in a directory.
func Readlinkat(dir int, name string) (string, error) {
	var target [syscall.PathMax]byte
	n, err := callAt(syscall.SYS_READLINKAT, dir, name, unsafe.Pointer(&target), len(target))
	return string(target[:max(n, 0)]), err
}

// Unlinkat removes a name from a directory.
func Unlinkat(dir int, name string, flags int) error {
	path, err := syscall.BytePtrFromString(name)
	if err == nil {
		_, err = result(syscall.Syscall(syscall.SYS_UNLINKAT, uintptr(dir), uintptr(unsafe.Pointer(path)), uintptr(flags)))
	}
	return err
}

// Symlinkat makes a symbolic link in a directory.
func Symlinkat(target string, dir int, name string) error {
	paths, err := syscall.SlicePtrFromStrings([]string{target, name})
	if err == nil {
		_, err = result(syscall.Syscall(syscall.SYS_SYMLINKAT, uintptr(unsafe.Pointer(paths[0])), uintptr(dir), uintptr(unsafe.Pointer(paths[1]))))
	}
	return err
}

// Linkat gives a file in one directory a name in another.
func Linkat(oldDir int, oldName string, newDir int, newName string) error {
	paths, err := syscall.SlicePtrFromStrings([]string{oldName, newName})
	if err == nil {
		_, err = result(syscall.Syscall6(syscall.SYS_LINKAT,
			uintptr(oldDir), uintptr(unsafe.Pointer(paths[0])), uintptr(newDir), uintptr(unsafe.Pointer(paths[1])), 0, 0))
	}
	return err
}

// StatusFlags returns the O_ flags of a descriptor.
func StatusFlags(fd int) (int, error) {
	return result(syscall.RawSyscall(syscall.SYS_FCNTL, uintptr(fd), syscall.F_GETFL, 0))
}

// CopyFileRange copies at most count bytes between the positions of two regular files, inside the kernel.
func CopyFileRange(from, to, count int) (int, error) {
	return result(syscall.Syscall6(sysCopyFileRange, uintptr(from), 0, uintptr(to), 0, uintptr(count), 0))
}

// PidfdOpen returns a descriptor for a process.
func PidfdOpen(pid int) (int, error) {
	return result(syscall.RawSyscall(sysPidfdOpen, uintptr(pid), 0, 0))
}

// PidfdSendSignal signals the process behind a descriptor.
func PidfdSendSignal(fd int, signal syscall.Signal) error {
	_, err := result(syscall.Syscall(sysPidfdSendSignal, uintptr(fd), uintptr(signal), 0))
	return err
}

// AwaitExit returns once a child has ended. It leaves the child to be reaped, so the ID is not yet reused.
func AwaitExit(pid int) error {
	const byPID = 1
	var info [16]uint64
	_, err := result(syscall.Syscall6(syscall.SYS_WAITID, byPID, uintptr(pid), uintptr(unsafe.Pointer(&info)), syscall.WEXITED|syscall.WNOWAIT, 0, 0))
	return err
}

// Openat opens a file in a directory.
func Openat(dir int, name string, flags int, mode uint32) (int, error) {
	return syscall.Openat(dir, name, flags, mode)
}

// Mkdirat makes a directory in another.
func Mkdirat(dir int, name string, mode uint32) error {
	return syscall.Mkdirat(dir, name, mode)
}

// Faccessat checks whether a file in a directory may be used in the given ways.
func Faccessat(dir int, name string, mode uint32, flags int) error {
	return syscall.Faccessat(dir, name, mode, flags)
}

// Fchownat sets the owner and group of a file in a directory.
func Fchownat(dir int, name string, uid, gid, flags int) error {
	return syscall.Fchownat(dir, name, uid, gid, flags)
}

// Renameat moves a file from one directory to another.
func Renameat(oldDir int, oldName string, newDir int, newName string) error {
	return syscall.Renameat(oldDir, oldName, newDir, newName)
}
