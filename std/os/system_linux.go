package os

import (
	"errors"
	"path"
	"strings"
	"syscall"
)

// Hostname returns the kernel's name for this machine.
func Hostname() (name string, err error) {
	var system syscall.Utsname
	err = NewSyscallError("uname", syscall.Uname(&system))
	text := make([]byte, 0, len(system.Nodename))
	for i := 0; system.Nodename[i] != 0; i++ {
		text = append(text, byte(system.Nodename[i]))
	}
	return string(text), err
}

// Executable returns the absolute path from which the program was started. The file may be gone by now.
func Executable() (string, error) {
	name, err := Readlink("/proc/self/exe")
	return strings.TrimSuffix(name, " (deleted)"), err
}

// UserCacheDir returns the directory for the user's caches: XDG_CACHE_HOME, or else $HOME/.cache.
func UserCacheDir() (string, error) { return userDir("XDG_CACHE_HOME", "/.cache") }

// UserConfigDir returns the directory for the user's settings: XDG_CONFIG_HOME, or else $HOME/.config.
func UserConfigDir() (string, error) { return userDir("XDG_CONFIG_HOME", "/.config") }

func userDir(variable, inHome string) (string, error) {
	switch dir, home := Getenv(variable), Getenv("HOME"); {
	case path.IsAbs(dir):
		return dir, nil
	case dir != "":
		return "", errors.New("path in $" + variable + " is relative")
	case home != "":
		return home + inHome, nil
	}
	return "", errors.New("neither $" + variable + " nor $HOME are defined")
}
