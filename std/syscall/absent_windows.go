package syscall

// These exist so that code for Unix compiles.

// Chown fails with [EWINDOWS].
func Chown(path string, uid int, gid int) (err error) { return EWINDOWS }

// Fchmod fails with [EWINDOWS].
func Fchmod(fd Handle, mode uint32) (err error) { return EWINDOWS }

// Fchown fails with [EWINDOWS].
func Fchown(fd Handle, uid int, gid int) (err error) { return EWINDOWS }

// Lchown fails with [EWINDOWS].
func Lchown(path string, uid int, gid int) (err error) { return EWINDOWS }

// Link fails with [EWINDOWS].
func Link(oldpath, newpath string) (err error) { return EWINDOWS }

// Symlink fails with [EWINDOWS].
func Symlink(path, link string) (err error) { return EWINDOWS }

// Exec fails with [EWINDOWS].
func Exec(argv0 string, argv []string, envv []string) (err error) { return EWINDOWS }

// SetsockoptTimeval fails with [EWINDOWS].
func SetsockoptTimeval(fd Handle, level, opt int, tv *Timeval) (err error) { return EWINDOWS }

// Getgroups fails with [EWINDOWS].
func Getgroups() (gids []int, err error) { return nil, EWINDOWS }

// Accept fails with [EWINDOWS].
func Accept(fd Handle) (nfd Handle, sa Sockaddr, err error) { return 0, nil, EWINDOWS }

// Recvfrom fails with [EWINDOWS].
func Recvfrom(fd Handle, p []byte, flags int) (n int, from Sockaddr, err error) {
	return 0, nil, EWINDOWS
}

// Sendto fails with [EWINDOWS].
func Sendto(fd Handle, p []byte, flags int, to Sockaddr) (err error) { return EWINDOWS }

// Getuid returns -1.
func Getuid() (uid int) { return -1 }

// Geteuid returns -1.
func Geteuid() (euid int) { return -1 }

// Getgid returns -1.
func Getgid() (gid int) { return -1 }

// Getegid returns -1.
func Getegid() (egid int) { return -1 }

// LoadCancelIoEx returns an error if the system lacks CancelIoEx.
func LoadCancelIoEx() error { return kernel32.require("CancelIoEx") }

// LoadCreateSymbolicLink returns an error if the system lacks CreateSymbolicLinkW.
func LoadCreateSymbolicLink() error { return kernel32.require("CreateSymbolicLinkW") }

// LoadGetAddrInfo returns an error if the system lacks GetAddrInfoW.
func LoadGetAddrInfo() error { return winsock.require("GetAddrInfoW") }

// LoadSetFileCompletionNotificationModes returns an error if the system lacks SetFileCompletionNotificationModes.
func LoadSetFileCompletionNotificationModes() error {
	return kernel32.require("SetFileCompletionNotificationModes")
}

func (l library) require(name string) error {
	_, errno := l.find(name)
	return asError(errno)
}
