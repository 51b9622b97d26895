package os

import "syscall"

// Getpid returns the ID of the process.
func Getpid() int { return syscall.Getpid() }

// Getppid returns the ID of the process's parent.
func Getppid() int { return syscall.Getppid() }

// Getuid returns the real user ID, or -1 on Windows.
func Getuid() int { return syscall.Getuid() }

// Geteuid returns the effective user ID, or -1 on Windows.
func Geteuid() int { return syscall.Geteuid() }

// Getgid returns the real group ID, or -1 on Windows.
func Getgid() int { return syscall.Getgid() }

// Getegid returns the effective group ID, or -1 on Windows.
func Getegid() int { return syscall.Getegid() }

// Getgroups returns the IDs of the other groups that the process belongs to.
func Getgroups() ([]int, error) {
	groups, err := syscall.Getgroups()
	return groups, NewSyscallError("getgroups", err)
}

// Getpagesize returns the size of a page of memory.
func Getpagesize() int { return syscall.Getpagesize() }
