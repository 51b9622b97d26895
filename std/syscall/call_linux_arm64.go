package syscall

const sysFstatat = SYS_FSTATAT
