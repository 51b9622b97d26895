package syscall

const (
	sysFstatat  = SYS_NEWFSTATAT
	sysRenameat = SYS_RENAMEAT
)

// Dup2 is [Dup3] without flags, and allows the two to be equal.
func Dup2(oldfd, newfd int) error { return do(SYS_DUP2, num(oldfd), num(newfd)) }

// Ustat describes the file system on a device.
func Ustat(dev int, stat *Ustat_t) error { return do(SYS_USTAT, num(dev), ptr(stat)) }

// Ioperm grants or revokes access to I/O ports.
func Ioperm(from, count, on int) error { return do(SYS_IOPERM, num(from), num(count), num(on)) }

// Iopl sets the I/O privilege level.
func Iopl(level int) error { return do(SYS_IOPL, num(level)) }
