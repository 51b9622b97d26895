package syscall

const (
	sysFstatat  = SYS_FSTATAT
	sysRenameat = SYS_RENAMEAT
)
