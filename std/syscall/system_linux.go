package syscall

import (
	"sync"
	"sync/atomic"
	"unsafe"
)

// Getpagesize returns the size of a page of memory.
func Getpagesize() int { return int(systemPageSize) }

// Getpid returns the ID of the process.
func Getpid() int { return query(SYS_GETPID) }

// Getppid returns the ID of the process's parent.
func Getppid() int { return query(SYS_GETPPID) }

// Gettid returns the ID of the calling thread.
func Gettid() int { return query(SYS_GETTID) }

// Getuid returns the real user ID.
func Getuid() int { return query(SYS_GETUID) }

// Geteuid returns the effective user ID.
func Geteuid() int { return query(SYS_GETEUID) }

// Getgid returns the real group ID.
func Getgid() int { return query(SYS_GETGID) }

// Getegid returns the effective group ID.
func Getegid() int { return query(SYS_GETEGID) }

// Getpgrp returns the ID of the process's group.
func Getpgrp() int { return query(SYS_GETPGID) }

// Getpgid returns the ID of any process's group.
func Getpgid(pid int) (pgid int, err error) { return call(SYS_GETPGID, num(pid)) }

// Setpgid moves a process to a group.
func Setpgid(pid, pgid int) error { return do(SYS_SETPGID, num(pid), num(pgid)) }

// Setsid starts a new session.
func Setsid() (pid int, err error) { return call(SYS_SETSID) }

// Setfsuid sets the user ID with which the calling thread accesses files.
func Setfsuid(uid int) error { return do(SYS_SETFSUID, num(uid)) }

// Setfsgid sets the group ID with which the calling thread accesses files.
func Setfsgid(gid int) error { return do(SYS_SETFSGID, num(gid)) }

// Getpriority returns 20 minus the nice value of a process, group or user.
func Getpriority(which, who int) (prio int, err error) {
	return call(SYS_GETPRIORITY, num(which), num(who))
}

// Setpriority sets the nice value of a process, group or user.
func Setpriority(which, who, prio int) error {
	return do(SYS_SETPRIORITY, num(which), num(who), num(prio))
}

// Getrlimit reads a limit on the process's use of a resource.
func Getrlimit(resource int, limit *Rlimit) error { return prlimit(0, resource, nil, limit) }

// Setrlimit sets a limit on the process's use of a resource.
func Setrlimit(resource int, limit *Rlimit) error { return prlimit(0, resource, limit, nil) }

// Getrusage reads what the process, its children or the thread has used.
func Getrusage(who int, usage *Rusage) error { return do(SYS_GETRUSAGE, num(who), ptr(usage)) }

// Kill sends a signal to a process, or to a group if pid is negative.
func Kill(pid int, sig Signal) error { return do(SYS_KILL, num(pid), num(sig)) }

// Tgkill sends a signal to a thread.
func Tgkill(tgid, tid int, sig Signal) error { return do(SYS_TGKILL, num(tgid), num(tid), num(sig)) }

// Pause waits for a signal.
func Pause() error { return do(SYS_PPOLL) }

// Nanosleep suspends the thread; if interrupted, it stores the time left.
func Nanosleep(time, leftover *Timespec) error { return do(SYS_NANOSLEEP, ptr(time), ptr(leftover)) }

// Gettimeofday reads the clock.
func Gettimeofday(tv *Timeval) error { return do(SYS_GETTIMEOFDAY, ptr(tv)) }

// Settimeofday sets the clock.
func Settimeofday(tv *Timeval) error { return do(SYS_SETTIMEOFDAY, ptr(tv)) }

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

// Chroot changes the process's root directory.
func Chroot(path string) error { return do(SYS_CHROOT, str(path)) }

// PivotRoot changes the root mount, and moves the old one to putold.
func PivotRoot(newroot, putold string) error { return do(SYS_PIVOT_ROOT, str(newroot), str(putold)) }

// Unmount detaches a file system.
func Unmount(target string, flags int) error { return do(SYS_UMOUNT2, str(target), num(flags)) }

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

// Mprotect sets how memory may be accessed.
func Mprotect(b []byte, prot int) error { return do(SYS_MPROTECT, buf(b), num(len(b)), num(prot)) }

// Mlock keeps memory from being paged out.
func Mlock(b []byte) error { return do(SYS_MLOCK, buf(b), num(len(b))) }

// Munlock undoes [Mlock].
func Munlock(b []byte) error { return do(SYS_MUNLOCK, buf(b), num(len(b))) }

// Mlockall is [Mlock] for the whole process.
func Mlockall(flags int) error { return do(SYS_MLOCKALL, num(flags)) }

// Munlockall undoes [Mlockall].
func Munlockall() error { return do(SYS_MUNLOCKALL) }

// Umask sets the permissions that new files do not get, and returns the previous set.
func Umask(mask int) (oldmask int) {
	oldmask, _ = call(SYS_UMASK, num(mask))
	return oldmask
}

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

// Getgroups returns the supplementary group IDs.
func Getgroups() (gids []int, err error) {
	count, err := call(SYS_GETGROUPS)
	if count <= 0 {
		return nil, err
	}
	list := make([]uint32, count)
	count, err = call(SYS_GETGROUPS, num(count), buf(list))
	for i := range count {
		gids = append(gids, int(list[i]))
	}
	return gids, err
}

// inheritedFileLimit is the limit on open files that other programs should start with, if it is not the process's own.
var inheritedFileLimit atomic.Pointer[Rlimit]

// The low default limit on open files protects programs that use select, which Go does not.
func init() {
	limit := new(Rlimit)
	if Getrlimit(RLIMIT_NOFILE, limit) == nil && limit.Max > 0 && limit.Cur < limit.Max-1 {
		// One short of the maximum shows later whether another process has changed it.
		Setrlimit(RLIMIT_NOFILE, &Rlimit{limit.Max - 1, limit.Max})
		inheritedFileLimit.Store(limit)
	}
}

// prlimit has the name and signature under which golang.org/x/sys links to it.
func prlimit(pid, resource int, limit, old *Rlimit) error {
	_, err := call(SYS_PRLIMIT64, num(pid), num(resource), ptr(limit), ptr(old))
	if err == nil && limit != nil && resource == RLIMIT_NOFILE && (pid == 0 || pid == Getpid()) {
		inheritedFileLimit.Store(nil)
	}
	return err
}

// fileLimitToRestore returns the limit that another program should start with, or nil for the current one.
func fileLimitToRestore() *Rlimit {
	var current Rlimit
	limit := inheritedFileLimit.Load()
	if limit == nil || Getrlimit(RLIMIT_NOFILE, &current) != nil || current != (Rlimit{limit.Max - 1, limit.Max}) {
		return nil
	}
	return limit
}

// mappings has the length of each live result of Mmap, by address.
var mappings struct {
	sync.Mutex
	lengths map[uintptr]int
}

// Mmap maps a file, or fresh memory, into the address space.
func Mmap(fd int, offset int64, length, prot, flags int) (data []byte, err error) {
	if length <= 0 {
		return nil, EINVAL
	}
	address, err := call(SYS_MMAP, num(0), num(length), num(prot), num(flags), num(fd), num(offset))
	if err != nil {
		return nil, err
	}
	mappings.Lock()
	defer mappings.Unlock()
	if mappings.lengths == nil {
		mappings.lengths = map[uintptr]int{}
	}
	mappings.lengths[uintptr(address)] = length
	return unsafe.Slice((*byte)(unsafe.Add(nil, address)), length), nil
}

// Munmap removes a mapping, given the whole slice that [Mmap] returned.
func Munmap(b []byte) error {
	address := uintptr(unsafe.Pointer(unsafe.SliceData(b)))
	mappings.Lock()
	defer mappings.Unlock()
	if len(b) == 0 || mappings.lengths[address] != len(b) {
		return EINVAL
	}
	err := do(SYS_MUNMAP, num(address), num(len(b)))
	if err == nil {
		delete(mappings.lengths, address)
	}
	return err
}
