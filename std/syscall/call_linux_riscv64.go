package syscall

const (
	sysFstatat  = SYS_FSTATAT
	sysRenameat = SYS_RENAMEAT2 // its flags, the fifth argument, are left zero
)
