package unix

import "syscall"

const (
	sysCopyFileRange = 285
	sysFstatat       = syscall.SYS_FSTATAT
)
