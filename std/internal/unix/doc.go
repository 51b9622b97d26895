//go:build unix

// Package unix has the system calls that the library needs beyond the frozen set of package syscall.
// Those that take a directory and a name are the same on every Unix system.
package unix
