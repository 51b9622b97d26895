package syscall

// Values for the calls that take a directory and a path.
const (
	atCurrentDir      = -100
	atSymlinkNoFollow = 0x100
	atRemoveDir       = 0x200
	atEffectiveIDs    = 0x200
)

// Calls newer than the exported list. Their numbers are the same on every architecture.
const (
	sysClone3     = 435
	sysFaccessat2 = 439
	sysFchmodat2  = 452
)

// Open opens a file and returns its descriptor.
func Open(path string, mode int, perm uint32) (fd int, err error) {
	return Openat(atCurrentDir, path, mode, perm)
}

// Openat is [Open] relative to a directory.
func Openat(dirfd int, path string, flags int, mode uint32) (fd int, err error) {
	return callText(SYS_OPENAT, num(dirfd), str(path), num(flags|O_LARGEFILE), num(mode))
}

// Creat creates or empties a file, and opens it for writing.
func Creat(path string, mode uint32) (fd int, err error) {
	return Open(path, O_WRONLY|O_CREAT|O_TRUNC, mode)
}

// Sendfile copies between two descriptors inside the kernel.
func Sendfile(outfd, infd int, offset *int64, count int) (written int, err error) {
	return call(SYS_SENDFILE, num(outfd), num(infd), ptr(offset), num(count))
}

// Splice moves data to or from a pipe inside the kernel.
func Splice(rfd int, roff *int64, wfd int, woff *int64, len, flags int) (n int64, err error) {
	return wide(call(SYS_SPLICE, num(rfd), ptr(roff), num(wfd), ptr(woff), num(len), num(flags)))
}

// Tee copies from one pipe to another without consuming the data.
func Tee(rfd, wfd, len, flags int) (n int64, err error) {
	return wide(call(SYS_TEE, num(rfd), num(wfd), num(len), num(flags)))
}

// Dup3 makes newfd refer to the open file of oldfd.
func Dup3(oldfd, newfd, flags int) error { return do(SYS_DUP3, num(oldfd), num(newfd), num(flags)) }

// Pipe is [Pipe2] without flags.
func Pipe(p []int) error { return Pipe2(p, 0) }

// Stat describes a file, following symbolic links.
func Stat(path string, stat *Stat_t) error {
	return do(sysFstatat, num(atCurrentDir), str(path), ptr(stat))
}

// Lstat is [Stat], but describes a symbolic link itself.
func Lstat(path string, stat *Stat_t) error {
	return do(sysFstatat, num(atCurrentDir), str(path), ptr(stat), num(atSymlinkNoFollow))
}

// Access checks whether the real user may use a file in the given ways.
func Access(path string, mode uint32) error { return Faccessat(atCurrentDir, path, mode, 0) }

// Chmod sets a file's permissions.
func Chmod(path string, mode uint32) error { return Fchmodat(atCurrentDir, path, mode, 0) }

// Chown sets a file's owner and group; -1 leaves one as it is.
func Chown(path string, uid, gid int) error { return Fchownat(atCurrentDir, path, uid, gid, 0) }

// Lchown is [Chown], but changes a symbolic link itself.
func Lchown(path string, uid, gid int) error {
	return Fchownat(atCurrentDir, path, uid, gid, atSymlinkNoFollow)
}

// Fchownat is [Chown] relative to a directory.
func Fchownat(dirfd int, path string, uid, gid, flags int) error {
	return do(SYS_FCHOWNAT, num(dirfd), str(path), num(uid), num(gid), num(flags))
}

// Fallocate reserves or releases the storage for part of a file.
func Fallocate(fd int, mode uint32, off, len int64) error {
	return do(SYS_FALLOCATE, num(fd), num(mode), num(off), num(len))
}

// Fdatasync is [Fsync] without the metadata that reading does not need.
func Fdatasync(fd int) error { return do(SYS_FDATASYNC, num(fd)) }

// SyncFileRange writes part of a file to its device.
func SyncFileRange(fd int, off, n int64, flags int) error {
	return do(SYS_SYNC_FILE_RANGE, num(fd), num(off), num(n), num(flags))
}

// Mkdir makes a directory.
func Mkdir(path string, mode uint32) error { return Mkdirat(atCurrentDir, path, mode) }

// Mkdirat is [Mkdir] relative to a directory.
func Mkdirat(dirfd int, path string, mode uint32) error {
	return do(SYS_MKDIRAT, num(dirfd), str(path), num(mode))
}

// Mkfifo makes a named pipe.
func Mkfifo(path string, mode uint32) error { return Mknod(path, S_IFIFO|mode, 0) }

// Mknod makes a file of any type.
func Mknod(path string, mode uint32, dev int) error { return Mknodat(atCurrentDir, path, mode, dev) }

// Mknodat is [Mknod] relative to a directory.
func Mknodat(dirfd int, path string, mode uint32, dev int) error {
	return do(SYS_MKNODAT, num(dirfd), str(path), num(mode), num(dev))
}

// Link gives a file another name.
func Link(oldpath, newpath string) error {
	return do(SYS_LINKAT, num(atCurrentDir), str(oldpath), num(atCurrentDir), str(newpath))
}

// Symlink makes newpath a symbolic link to oldpath.
func Symlink(oldpath, newpath string) error {
	return do(SYS_SYMLINKAT, str(oldpath), num(atCurrentDir), str(newpath))
}

// Readlink reads the target of a symbolic link.
func Readlink(path string, p []byte) (n int, err error) {
	return callText(SYS_READLINKAT, num(atCurrentDir), str(path), buf(p), num(len(p)))
}

// Rename moves a file, replacing any at newpath.
func Rename(oldpath, newpath string) error {
	return Renameat(atCurrentDir, oldpath, atCurrentDir, newpath)
}

// Renameat is [Rename] relative to two directories.
func Renameat(olddirfd int, oldpath string, newdirfd int, newpath string) error {
	return do(sysRenameat, num(olddirfd), str(oldpath), num(newdirfd), str(newpath))
}

// Unlink removes a name that is not a directory's.
func Unlink(path string) error { return Unlinkat(atCurrentDir, path) }

// Unlinkat is [Unlink] relative to a directory.
func Unlinkat(dirfd int, path string) error { return do(SYS_UNLINKAT, num(dirfd), str(path)) }

// Rmdir removes an empty directory.
func Rmdir(path string) error {
	return do(SYS_UNLINKAT, num(atCurrentDir), str(path), num(atRemoveDir))
}

// Getcwd stores the working directory and a NUL in p, and returns their length.
func Getcwd(p []byte) (n int, err error) { return call(SYS_GETCWD, buf(p), num(len(p))) }

// Getdents reads entries of a directory, each laid out as a [Dirent].
func Getdents(fd int, p []byte) (n int, err error) {
	return call(SYS_GETDENTS64, num(fd), buf(p), num(len(p)))
}

// ReadDirent reads entries of a directory for [ParseDirent].
func ReadDirent(fd int, p []byte) (n int, err error) { return Getdents(fd, p) }

// Utimes sets a file's access and modification times, the two elements of tv.
func Utimes(path string, tv []Timeval) error { return Futimesat(atCurrentDir, path, tv) }

// Futimes is [Utimes] for an open file.
func Futimes(fd int, tv []Timeval) error { return Utimes("/proc/self/fd/"+decimal(fd), tv) }

// Getxattr reads an extended attribute, or its size if dest is empty.
func Getxattr(path, attr string, dest []byte) (sz int, err error) {
	return callText(SYS_GETXATTR, str(path), str(attr), buf(dest), num(len(dest)))
}

// Listxattr reads the names of a file's extended attributes, each ended by a NUL.
func Listxattr(path string, dest []byte) (sz int, err error) {
	return callText(SYS_LISTXATTR, str(path), buf(dest), num(len(dest)))
}

// Setxattr sets an extended attribute.
func Setxattr(path, attr string, data []byte, flags int) error {
	return do(SYS_SETXATTR, str(path), str(attr), buf(data), num(len(data)), num(flags))
}

// Removexattr removes an extended attribute.
func Removexattr(path, attr string) error { return do(SYS_REMOVEXATTR, str(path), str(attr)) }

// EpollCreate1 makes an epoll instance.
func EpollCreate1(flags int) (fd int, err error) { return call(SYS_EPOLL_CREATE1, num(flags)) }

// EpollCtl adds, changes or removes a descriptor that an epoll instance watches.
func EpollCtl(epfd, op, fd int, event *EpollEvent) error {
	return do(SYS_EPOLL_CTL, num(epfd), num(op), num(fd), ptr(event))
}

// EpollWait waits for events for at most msec milliseconds, or forever if that is negative.
func EpollWait(epfd int, events []EpollEvent, msec int) (n int, err error) {
	return call(SYS_EPOLL_PWAIT, num(epfd), buf(events), num(len(events)), num(msec))
}

// InotifyInit is [InotifyInit1] without flags.
func InotifyInit() (fd int, err error) { return InotifyInit1(0) }

// InotifyInit1 makes a descriptor that reports changes to files.
func InotifyInit1(flags int) (fd int, err error) { return call(SYS_INOTIFY_INIT1, num(flags)) }

// InotifyAddWatch starts to watch a file.
func InotifyAddWatch(fd int, pathname string, mask uint32) (watchdesc int, err error) {
	return callText(SYS_INOTIFY_ADD_WATCH, num(fd), str(pathname), num(mask))
}

// InotifyRmWatch ends a watch.
func InotifyRmWatch(fd int, watchdesc uint32) (success int, err error) {
	return call(SYS_INOTIFY_RM_WATCH, num(fd), num(watchdesc))
}

func wide(n int, err error) (int64, error) { return int64(n), err }

// UtimesNano is [Utimes] in nanoseconds.
func UtimesNano(path string, ts []Timespec) error { return setTimes(atCurrentDir, path, ts) }

// Utime is [Utimes] in seconds. If times is nil, both become the present.
func Utime(path string, times *Utimbuf) error {
	if times == nil {
		return do(SYS_UTIMENSAT, num(atCurrentDir), str(path))
	}
	return UtimesNano(path, []Timespec{{Sec: times.Actime}, {Sec: times.Modtime}})
}

// Futimesat is [Utimes] relative to a directory.
func Futimesat(dirfd int, path string, tv []Timeval) error {
	var times []Timespec
	for i := range tv {
		times = append(times, tv[i].timespec())
	}
	return setTimes(dirfd, path, times)
}

func (tv *Timeval) timespec() Timespec { return Timespec{tv.Sec, 1000 * tv.Usec} }

func setTimes(dirfd int, path string, times []Timespec) error {
	if len(times) != 2 {
		return EINVAL
	}
	return do(SYS_UTIMENSAT, num(dirfd), str(path), buf(times))
}

// Select waits until a descriptor of the sets is ready. It stores the time left in timeout, which is nil for no limit.
func Select(nfd int, r, w, e *FdSet, timeout *Timeval) (n int, err error) {
	if timeout == nil {
		return call(SYS_PSELECT6, num(nfd), ptr(r), ptr(w), ptr(e))
	}
	left := timeout.timespec()
	n, err = call(SYS_PSELECT6, num(nfd), ptr(r), ptr(w), ptr(e), ptr(&left))
	*timeout = Timeval{left.Sec, left.Nsec / 1000}
	return n, err
}

// EpollCreate is [EpollCreate1] without flags; size only has to be positive.
func EpollCreate(size int) (fd int, err error) {
	if size <= 0 {
		return -1, EINVAL
	}
	return EpollCreate1(0)
}

// Sync writes every file system to its device.
func Sync() { call(SYS_SYNC) }

// Pipe2 makes a pipe, and stores its reading and writing ends in the two elements of p.
func Pipe2(p []int, flags int) error {
	if len(p) != 2 {
		return EINVAL
	}
	var ends [2]int32
	if err := do(SYS_PIPE2, ptr(&ends), num(flags)); err != nil {
		return err
	}
	p[0], p[1] = int(ends[0]), int(ends[1])
	return nil
}

// Faccessat is [Access] relative to a directory, with flags.
func Faccessat(dirfd int, path string, mode uint32, flags int) error {
	if flags == 0 {
		return do(SYS_FACCESSAT, num(dirfd), str(path), num(mode))
	}
	err := do(sysFaccessat2, num(dirfd), str(path), num(mode), num(flags))
	unavailable := err == ENOSYS || err == EPERM // an old kernel, or an old filter
	if unavailable && flags == atEffectiveIDs && Getuid() == Geteuid() && Getgid() == Getegid() {
		return Faccessat(dirfd, path, mode, 0)
	}
	return err
}

// Fchmodat is [Chmod] relative to a directory. Flags need Linux 6.6.
func Fchmodat(dirfd int, path string, mode uint32, flags int) error {
	if flags == 0 {
		return do(SYS_FCHMODAT, num(dirfd), str(path), num(mode))
	}
	if err := do(sysFchmodat2, num(dirfd), str(path), num(mode), num(flags)); err != ENOSYS {
		return err
	}
	return EOPNOTSUPP
}

// Getwd returns the working directory.
func Getwd() (wd string, err error) {
	var path [PathMax]byte
	if _, err := Getcwd(path[:]); err != nil {
		return "", err
	}
	if path[0] != '/' { // outside the process's root
		return "", ENOENT
	}
	return untilNUL(path[:]), nil
}

func (*Dirent) isDeleted() bool { return false }
