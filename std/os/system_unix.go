//go:build unix

package os

import (
	"errors"
	"path"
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
