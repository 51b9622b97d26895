package syscall

import "unsafe"

// AllThreadsSyscall6 makes a system call on every thread of the process, for the state that Linux keeps by
// thread. If it fails on the first, the others are left alone; if their results differ, the program crashes.
//
//go:uintptrescapes
//go:noinline
func AllThreadsSyscall6(number, a1, a2, a3, a4, a5, a6 uintptr) (r1, r2 uintptr, err Errno) {
	return decode(uintptr(syscallOnAllThreads(&[7]uintptr{number, a1, a2, a3, a4, a5, a6})), 0)
}

// AllThreadsSyscall is [AllThreadsSyscall6] with three arguments.
//
//go:uintptrescapes
//go:noinline
func AllThreadsSyscall(number, a1, a2, a3 uintptr) (r1, r2 uintptr, err Errno) {
	return AllThreadsSyscall6(number, a1, a2, a3, 0, 0, 0)
}

func setIDs(number uintptr, real, effective, saved int) error {
	_, _, errno := AllThreadsSyscall(number, uintptr(real), uintptr(effective), uintptr(saved))
	return errno.asError()
}

// Setuid sets the effective user ID, and for a privileged process the real and saved ones too.
func Setuid(uid int) error { return setIDs(SYS_SETUID, uid, 0, 0) }

// Seteuid sets the effective user ID.
func Seteuid(euid int) error { return Setresuid(-1, euid, -1) }

// Setreuid sets the real and effective user IDs; -1 leaves one as it is.
func Setreuid(ruid, euid int) error { return setIDs(SYS_SETREUID, ruid, euid, 0) }

// Setresuid is [Setreuid] with the saved user ID.
func Setresuid(ruid, euid, suid int) error { return setIDs(SYS_SETRESUID, ruid, euid, suid) }

// Setgid is [Setuid] for the group.
func Setgid(gid int) error { return setIDs(SYS_SETGID, gid, 0, 0) }

// Setegid is [Seteuid] for the group.
func Setegid(egid int) error { return Setresgid(-1, egid, -1) }

// Setregid is [Setreuid] for the group.
func Setregid(rgid, egid int) error { return setIDs(SYS_SETREGID, rgid, egid, 0) }

// Setresgid is [Setresuid] for the group.
func Setresgid(rgid, egid, sgid int) error { return setIDs(SYS_SETRESGID, rgid, egid, sgid) }

// Setgroups sets the supplementary group IDs.
func Setgroups(gids []int) error {
	list := make([]uint32, len(gids)+1)
	for i, gid := range gids {
		list[i] = uint32(gid)
	}
	_, _, errno := AllThreadsSyscall(SYS_SETGROUPS, uintptr(len(gids)), uintptr(unsafe.Pointer(&list[0])), 0)
	return errno.asError()
}
