package syscall

// Gettid returns the ID of the calling thread.
func Gettid() int { return query(SYS_GETTID) }

// Getpgrp returns the ID of the process's group.
func Getpgrp() int { return query(SYS_GETPGID) }

// Setfsuid sets the user ID with which the calling thread accesses files.
func Setfsuid(uid int) error { return do(SYS_SETFSUID, num(uid)) }

// Setfsgid sets the group ID with which the calling thread accesses files.
func Setfsgid(gid int) error { return do(SYS_SETFSGID, num(gid)) }

// Getpriority returns 20 minus the nice value of a process, group or user.
func Getpriority(which, who int) (prio int, err error) {
	return call(SYS_GETPRIORITY, num(which), num(who))
}

// Getrlimit reads a limit on the process's use of a resource.
func Getrlimit(resource int, limit *Rlimit) error { return prlimit(0, resource, nil, limit) }

// Setrlimit sets a limit on the process's use of a resource.
func Setrlimit(resource int, limit *Rlimit) error { return prlimit(0, resource, limit, nil) }

// Tgkill sends a signal to a thread.
func Tgkill(tgid, tid int, sig Signal) error { return do(SYS_TGKILL, num(tgid), num(tid), num(sig)) }

// Pause waits for a signal.
func Pause() error { return do(SYS_PPOLL) }

// Nanosleep suspends the thread; if interrupted, it stores the time left.
func Nanosleep(time, leftover *Timespec) error { return do(SYS_NANOSLEEP, ptr(time), ptr(leftover)) }

// Adjtimex reads or tunes the clock's discipline.
func Adjtimex(timex *Timex) (state int, err error) { return call(SYS_ADJTIMEX, ptr(timex)) }

// Uname names the system.
func Uname(name *Utsname) error { return do(SYS_UNAME, ptr(name)) }

// Sysinfo reads the system's load and use of memory.
func Sysinfo(info *Sysinfo_t) error { return do(SYS_SYSINFO, ptr(info)) }

// Sethostname sets the host's name.
func Sethostname(p []byte) error { return do(SYS_SETHOSTNAME, buf(p), num(len(p))) }

// Setdomainname sets the host's NIS domain.
func Setdomainname(p []byte) error { return do(SYS_SETDOMAINNAME, buf(p), num(len(p))) }

// PivotRoot changes the root mount, and moves the old one to putold.
func PivotRoot(newroot, putold string) error { return do(SYS_PIVOT_ROOT, str(newroot), str(putold)) }

// Unshare gives the calling thread its own copy of namespaces and other shared state.
func Unshare(flags int) error { return do(SYS_UNSHARE, num(flags)) }

// Acct starts process accounting into a file.
func Acct(path string) error { return do(SYS_ACCT, str(path)) }

// Klogctl reads or controls the kernel's log.
func Klogctl(typ int, p []byte) (n int, err error) {
	return call(SYS_SYSLOG, num(typ), buf(p), num(len(p)))
}

// Reboot restarts or stops the machine.
func Reboot(cmd int) error {
	return do(SYS_REBOOT, num(uint32(LINUX_REBOOT_MAGIC1)), num(LINUX_REBOOT_MAGIC2), num(cmd), str(""))
}

// Madvise tells the kernel how memory will be used.
func Madvise(b []byte, advice int) error { return do(SYS_MADVISE, buf(b), num(len(b)), num(advice)) }

// Time returns the seconds since 1970, and stores them in t unless that is nil.
func Time(t *Time_t) (Time_t, error) {
	var now Timeval
	err := Gettimeofday(&now)
	if t != nil {
		*t = Time_t(now.Sec)
	}
	return Time_t(now.Sec), err
}

// Times reads the processor time used, and returns the clock ticks since some moment in the past.
func Times(tms *Tms) (ticks uintptr, err error) {
	n, err := call(SYS_TIMES, ptr(tms))
	return uintptr(n), err
}

// Mount attaches a file system.
func Mount(source, target, fstype string, flags uintptr, data string) error {
	options := arg{}
	if data != "" {
		options = str(data)
	}
	return do(SYS_MOUNT, str(source), str(target), str(fstype), num(flags), options)
}

// prlimit has the name and signature under which golang.org/x/sys links to it.
func prlimit(pid, resource int, limit, old *Rlimit) error {
	_, err := call(SYS_PRLIMIT64, num(pid), num(resource), ptr(limit), ptr(old))
	if err == nil && limit != nil && resource == RLIMIT_NOFILE && (pid == 0 || pid == Getpid()) {
		inheritedFileLimit.Store(nil)
	}
	return err
}

// raisedFileLimit is one short of the maximum, which shows later whether another process has changed it.
func raisedFileLimit(maximum uint64) uint64 { return max(maximum, 1) - 1 }
