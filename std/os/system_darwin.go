package os

import (
	"errors"
	"internal/unix"
	"path"
	"slices"
	"strings"
	"syscall"
	"unsafe"
)

//go:cgo_import_dynamic libcExecutablePath _NSGetExecutablePath "/usr/lib/libSystem.B.dylib"

var libcExecutablePath uintptr

// Hostname returns the kernel's name for this machine.
func Hostname() (name string, err error) {
	name, err = syscall.Sysctl("kern.hostname")
	return name, NewSyscallError("sysctl kern.hostname", err)
}

// executable is worked out at the start, since the loader's path may be relative to the working directory.
var executable, executableError = findExecutable()

func findExecutable() (string, error) {
	var buffer [4096]byte
	size := uint32(len(buffer))
	if result, _, _ := unix.Call(libcExecutablePath, uintptr(unsafe.Pointer(&buffer)), uintptr(unsafe.Pointer(&size)), 0); int32(result) != 0 {
		return "", errors.New("cannot find executable path")
	}
	name := string(buffer[:slices.Index(buffer[:], 0)])
	if path.IsAbs(name) {
		return name, nil
	}
	dir, err := syscall.Getwd()
	if err != nil {
		return "", NewSyscallError("getwd", err)
	}
	return joinPath(dir, strings.TrimPrefix(name, "./")), nil
}

// Executable returns the absolute path from which the program was started. The file may be gone by now.
func Executable() (string, error) { return executable, executableError }

// UserCacheDir returns the directory for the user's caches: $HOME/Library/Caches.
func UserCacheDir() (string, error) { return inHome("/Library/Caches") }

// UserConfigDir returns the directory for the user's settings: $HOME/Library/Application Support.
func UserConfigDir() (string, error) { return inHome("/Library/Application Support") }

func inHome(dir string) (string, error) {
	home, err := UserHomeDir()
	if err != nil {
		return "", err
	}
	return home + dir, nil
}
