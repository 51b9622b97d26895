package unix

import "syscall"

const (
	sysCopyFileRange = 326
	sysFstatat       = syscall.SYS_NEWFSTATAT
)
