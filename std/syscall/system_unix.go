//go:build unix

package syscall

import (
	"sync"
	"sync/atomic"
	"unsafe"
)

// Getpagesize returns the size of a page of memory.
func Getpagesize() int { return int(systemPageSize) }

// Getpid returns the ID of the process.
func Getpid() int { return query(sysGetpid) }

// Getppid returns the ID of the process's parent.
func Getppid() int { return query(sysGetppid) }

// Getuid returns the real user ID.
func Getuid() int { return query(sysGetuid) }

// Geteuid returns the effective user ID.
func Geteuid() int { return query(sysGeteuid) }

// Getgid returns the real group ID.
func Getgid() int { return query(sysGetgid) }

// Getegid returns the effective group ID.
func Getegid() int { return query(sysGetegid) }

// Getpgid returns the ID of any process's group.
func Getpgid(pid int) (pgid int, err error) { return call(sysGetpgid, num(pid)) }

// Setpgid moves a process to a group.
func Setpgid(pid, pgid int) error { return do(sysSetpgid, num(pid), num(pgid)) }

// Setsid starts a new session.
func Setsid() (pid int, err error) { return call(sysSetsid) }

// Setpriority sets the nice value of a process, group or user.
func Setpriority(which, who, prio int) error {
	return do(sysSetpriority, num(which), num(who), num(prio))
}

// Getrusage reads what the process, its children or the thread has used.
func Getrusage(who int, usage *Rusage) error { return do(sysGetrusage, num(who), ptr(usage)) }

// Kill sends a signal to a process, or to a group if pid is negative.
func Kill(pid int, sig Signal) error { return do(sysKill, num(pid), num(sig)) }

// Gettimeofday reads the clock.
func Gettimeofday(tv *Timeval) error { return do(sysGettimeofday, ptr(tv)) }

// Settimeofday sets the clock.
func Settimeofday(tv *Timeval) error { return do(sysSettimeofday, ptr(tv)) }

// Chroot changes the process's root directory.
func Chroot(path string) error { return do(sysChroot, str(path)) }

// Unmount detaches a file system.
func Unmount(target string, flags int) error { return do(sysUnmount, str(target), num(flags)) }

// Mprotect sets how memory may be accessed.
func Mprotect(b []byte, prot int) error { return do(sysMprotect, buf(b), num(len(b)), num(prot)) }

// Mlock keeps memory from being paged out.
func Mlock(b []byte) error { return do(sysMlock, buf(b), num(len(b))) }

// Munlock undoes [Mlock].
func Munlock(b []byte) error { return do(sysMunlock, buf(b), num(len(b))) }

// Mlockall is [Mlock] for the whole process.
func Mlockall(flags int) error { return do(sysMlockall, num(flags)) }

// Munlockall undoes [Mlockall].
func Munlockall() error { return do(sysMunlockall) }

// Umask sets the permissions that new files do not get, and returns the previous set.
func Umask(mask int) (oldmask int) {
	oldmask, _ = call(sysUmask, num(mask))
	return oldmask
}

// Getgroups returns the supplementary group IDs.
func Getgroups() (gids []int, err error) {
	count, err := call(sysGetgroups)
	if count <= 0 {
		return nil, err
	}
	list := make([]uint32, count)
	count, err = call(sysGetgroups, num(count), buf(list))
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
	if Getrlimit(RLIMIT_NOFILE, limit) == nil && limit.Cur < raisedFileLimit(limit.Max) {
		Setrlimit(RLIMIT_NOFILE, &Rlimit{raisedFileLimit(limit.Max), limit.Max})
		inheritedFileLimit.Store(limit)
	}
}

// fileLimitToRestore returns the limit that another program should start with, or nil for the current one.
func fileLimitToRestore() *Rlimit {
	var current Rlimit
	limit := inheritedFileLimit.Load()
	if limit == nil || Getrlimit(RLIMIT_NOFILE, &current) != nil || current != (Rlimit{raisedFileLimit(limit.Max), limit.Max}) {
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
	address, err := callLong(sysMmap, num(0), num(length), num(prot), num(flags), num(fd), num(offset))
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
	err := do(sysMunmap, num(address), num(len(b)))
	if err == nil {
		delete(mappings.lengths, address)
	}
	return err
}
