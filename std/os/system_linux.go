package os

import (
	"errors"
	"path"
	"strings"
	"syscall"
)

// The separators of the elements of a path, and of the paths in a list such as PATH.
const (
	PathSeparator     = '/'
	PathListSeparator = ':'
)

// DevNull names the device that is always empty and takes any output.
const DevNull = "/dev/null"

// IsPathSeparator reports whether c separates the elements of a path.
func IsPathSeparator(c uint8) bool { return c == PathSeparator }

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

// Getwd returns an absolute path of the working directory: the variable PWD, if that is one.
func Getwd() (dir string, err error) {
	if dir = Getenv("PWD"); path.IsAbs(dir) && isSameFile(dir, ".") {
		return dir, nil
	}
	if dir, err = syscall.Getwd(); err == syscall.ENAMETOOLONG || err == syscall.ERANGE {
		return climbToRoot()
	}
	return dir, NewSyscallError("getwd", err)
}

func isSameFile(a, b string) bool {
	first, _ := Stat(a)
	second, _ := Stat(b)
	return SameFile(first, second)
}

// climbToRoot spells a working directory that is too long for the kernel to, by finding each directory in its parent.
func climbToRoot() (dir string, err error) {
	for child := "."; !isSameFile(child, "/"); child += "/.." {
		entries, err := ReadDir(child + "/..")
		if err != nil {
			return "", err
		}
		below := dir
		for _, entry := range entries {
			if entry.IsDir() && isSameFile(child+"/../"+entry.Name(), child) {
				dir = "/" + entry.Name() + below
			}
		}
		if dir == below {
			return "", NewSyscallError("getwd", syscall.ENOENT)
		}
	}
	return dir, nil
}

// TempDir returns the directory for temporary files: the variable TMPDIR, or else /tmp.
func TempDir() string {
	if dir := Getenv("TMPDIR"); dir != "" {
		return dir
	}
	return "/tmp"
}

// UserHomeDir returns the user's home directory, the variable HOME.
func UserHomeDir() (string, error) {
	if home := Getenv("HOME"); home != "" {
		return home, nil
	}
	return "", errors.New("$HOME is not defined")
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
