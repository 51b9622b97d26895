package syscall

import "unsafe"

// Getpgrp returns the ID of the process's group.
func Getpgrp() int { return query(sysGetpgrp) }

// Getsid returns the ID of a process's session.
func Getsid(pid int) (sid int, err error) { return call(sysGetsid, num(pid)) }

// Getdtablesize returns how many descriptors the process may have.
func Getdtablesize() int { return query(sysGetdtablesize) }

// Getpriority returns the nice value of a process, group or user.
func Getpriority(which, who int) (prio int, err error) {
	return call(sysGetpriority, num(which), num(who))
}

// Getrlimit reads a limit on the process's use of a resource.
func Getrlimit(resource int, limit *Rlimit) error { return do(sysGetrlimit, num(resource), ptr(limit)) }

// Setuid sets the effective user ID, and for a privileged process the real and saved ones too.
func Setuid(uid int) error { return do(sysSetuid, num(uid)) }

// Seteuid sets the effective user ID.
func Seteuid(euid int) error { return do(sysSeteuid, num(euid)) }

// Setreuid sets the real and effective user IDs; -1 leaves one as it is.
func Setreuid(ruid, euid int) error { return do(sysSetreuid, num(ruid), num(euid)) }

// Setgid is [Setuid] for the group.
func Setgid(gid int) error { return do(sysSetgid, num(gid)) }

// Setegid is [Seteuid] for the group.
func Setegid(egid int) error { return do(sysSetegid, num(egid)) }

// Setregid is [Setreuid] for the group.
func Setregid(rgid, egid int) error { return do(sysSetregid, num(rgid), num(egid)) }

// Setlogin sets the name of the session's user.
func Setlogin(name string) error { return do(sysSetlogin, str(name)) }

// Setprivexec sets the process's flag of that name, which concerns debuggers.
func Setprivexec(flag int) error { return do(sysSetprivexec, num(flag)) }

// Adjtime corrects the clock gradually, and stores what was left of the last correction.
func Adjtime(delta, olddelta *Timeval) error { return do(sysAdjtime, ptr(delta), ptr(olddelta)) }

// PtraceAttach starts to trace a process.
func PtraceAttach(pid int) error { return do(sysPtrace, num(PT_ATTACH), num(pid)) }

// PtraceDetach ends the tracing of a process.
func PtraceDetach(pid int) error { return do(sysPtrace, num(PT_DETACH), num(pid)) }

// Issetugid reports whether the program was started with other privileges than its caller's.
func Issetugid() bool { return query(sysIssetugid) != 0 }

// Setgroups sets the supplementary group IDs.
func Setgroups(gids []int) error {
	list := make([]uint32, len(gids))
	for i, gid := range gids {
		list[i] = uint32(gid)
	}
	return do(sysSetgroups, num(len(list)), buf(list))
}

// Setrlimit sets a limit on the process's use of a resource.
func Setrlimit(resource int, limit *Rlimit) error {
	err := do(sysSetrlimit, num(resource), ptr(limit))
	if err == nil && resource == RLIMIT_NOFILE {
		inheritedFileLimit.Store(nil)
	}
	return err
}

// raisedFileLimit keeps to the kernel's own limit, since the maximum is usually infinite.
func raisedFileLimit(maximum uint64) uint64 {
	perProcess, _ := SysctlUint32("kern.maxfilesperproc")
	return min(maximum, uint64(perProcess))
}

// readSetting gets a value of unknown size from sysctl or sysctlbyname, which read calls.
func readSetting(read func(value arg, size *uintptr) error) ([]byte, error) {
	for {
		var size uintptr
		if err := read(arg{}, &size); err != nil || size == 0 {
			return nil, err
		}
		value := make([]byte, size)
		if err := read(buf(value), &size); err == nil {
			return value[:size], nil
		} else if err != ENOMEM { // or else it has grown meanwhile
			return nil, err
		}
	}
}

// Sysctl reads a setting of the kernel, such as "kern.hostname", without its last NUL.
func Sysctl(name string) (value string, err error) {
	text, err := readSetting(func(value arg, size *uintptr) error { return do(sysSysctlbyname, str(name), value, ptr(size)) })
	if len(text) > 0 && text[len(text)-1] == 0 {
		text = text[:len(text)-1]
	}
	return string(text), err
}

// SysctlUint32 reads a setting of the kernel that has 32 bits.
func SysctlUint32(name string) (value uint32, err error) {
	size := unsafe.Sizeof(value)
	if err := do(sysSysctlbyname, str(name), ptr(&value), ptr(&size)); err != nil {
		return 0, err
	}
	if size != unsafe.Sizeof(value) {
		return 0, EIO
	}
	return value, nil
}

const statusContinued = WaitStatus(SIGCONT)<<8 | statusStopped

// TrapCause returns -1: only Linux reports one.
func (w WaitStatus) TrapCause() int { return -1 }
