package os

import (
	"errors"
	"internal/windows"
	"strings"
	"syscall"
)

// The separators of the elements of a path, and of the paths in a list such as PATH.
const (
	PathSeparator     = '\\'
	PathListSeparator = ';'
)

// DevNull names the device that is always empty and takes any output.
const DevNull = "NUL"

// IsPathSeparator reports whether c separates the elements of a path. A slash does too.
func IsPathSeparator(c uint8) bool { return windows.IsSeparator(c) }

// Hostname returns this machine's name in the DNS, without the domain.
func Hostname() (name string, err error) {
	const physicalDNSHostname = 5
	var units [256]uint16
	err = windows.Kernel32.Check("GetComputerNameExW", physicalDNSHostname, &units, new(uint32(len(units))))
	return syscall.UTF16ToString(units[:]), NewSyscallError("ComputerNameEx", err)
}

// Executable returns the absolute path from which the program was started.
func Executable() (string, error) {
	return windows.Text(func(buffer []uint16) (uintptr, syscall.Errno) {
		return windows.Kernel32.Call("GetModuleFileNameW", nil, buffer, len(buffer))
	})
}

// Getwd returns an absolute path of the working directory.
func Getwd() (dir string, err error) {
	dir, err = syscall.Getwd()
	return dir, NewSyscallError("getwd", err)
}

// TempDir returns the directory for temporary files: the first of TMP, TEMP and USERPROFILE
// that is set, or else the Windows directory. Services of the system have a directory of their own.
func TempDir() string {
	ask := func(function string) (string, error) {
		return windows.Text(func(buffer []uint16) (uintptr, syscall.Errno) {
			return windows.Kernel32.Call(function, len(buffer), buffer)
		})
	}
	dir, err := ask("GetTempPath2W")
	if err != nil {
		dir, _ = ask("GetTempPathW")
	}
	if strings.HasSuffix(dir, `:\`) {
		return dir
	}
	return strings.TrimSuffix(dir, `\`)
}

// UserHomeDir returns the user's home directory, the variable USERPROFILE.
func UserHomeDir() (string, error) { return userDir("userprofile") }

// UserCacheDir returns the directory for the user's caches, the variable LocalAppData.
func UserCacheDir() (string, error) { return userDir("LocalAppData") }

// UserConfigDir returns the directory for the user's settings, the variable AppData.
func UserConfigDir() (string, error) { return userDir("AppData") }

func userDir(variable string) (string, error) {
	if dir := Getenv(variable); dir != "" {
		return dir, nil
	}
	return "", errors.New("%" + variable + "% is not defined")
}
