package syscall

import "unsafe"

// Open opens a file and returns its descriptor.
func Open(path string, mode int, perm uint32) (fd int, err error) {
	return callText(sysOpen, str(path), num(mode), num(perm))
}

// Dup2 makes newfd refer to the open file of oldfd.
func Dup2(oldfd, newfd int) error { return do(sysDup2, num(oldfd), num(newfd)) }

// Stat describes a file, following symbolic links.
func Stat(path string, stat *Stat_t) error { return do(sysStat, str(path), ptr(stat)) }

// Lstat is [Stat], but describes a symbolic link itself.
func Lstat(path string, stat *Stat_t) error { return do(sysLstat, str(path), ptr(stat)) }

// Access checks whether the real user may use a file in the given ways.
func Access(path string, mode uint32) error { return do(sysAccess, str(path), num(mode)) }

// Chmod sets a file's permissions.
func Chmod(path string, mode uint32) error { return do(sysChmod, str(path), num(mode)) }

// Chown sets a file's owner and group; -1 leaves one as it is.
func Chown(path string, uid, gid int) error { return do(sysChown, str(path), num(uid), num(gid)) }

// Lchown is [Chown], but changes a symbolic link itself.
func Lchown(path string, uid, gid int) error { return do(sysLchown, str(path), num(uid), num(gid)) }

// Chflags sets a file's flags, such as those that hide or lock it.
func Chflags(path string, flags int) error { return do(sysChflags, str(path), num(flags)) }

// Fchflags is [Chflags] for an open file.
func Fchflags(fd, flags int) error { return do(sysFchflags, num(fd), num(flags)) }

// Pathconf reads a limit or an option of a file's file system.
func Pathconf(path string, name int) (val int, err error) {
	return callText(sysPathconf, str(path), num(name))
}

// Fpathconf is [Pathconf] for an open file.
func Fpathconf(fd, name int) (val int, err error) { return call(sysFpathconf, num(fd), num(name)) }

// Mkdir makes a directory.
func Mkdir(path string, mode uint32) error { return do(sysMkdir, str(path), num(mode)) }

// Mkfifo makes a named pipe.
func Mkfifo(path string, mode uint32) error { return do(sysMkfifo, str(path), num(mode)) }

// Mknod makes a device file.
func Mknod(path string, mode uint32, dev int) error {
	return do(sysMknod, str(path), num(mode), num(dev))
}

// Link gives a file another name.
func Link(oldpath, newpath string) error { return do(sysLink, str(oldpath), str(newpath)) }

// Symlink makes newpath a symbolic link to oldpath.
func Symlink(oldpath, newpath string) error { return do(sysSymlink, str(oldpath), str(newpath)) }

// Readlink reads the target of a symbolic link.
func Readlink(path string, p []byte) (n int, err error) {
	return callText(sysReadlink, str(path), buf(p), num(len(p)))
}

// Rename moves a file, replacing any at newpath.
func Rename(oldpath, newpath string) error { return do(sysRename, str(oldpath), str(newpath)) }

// Exchangedata swaps the contents of two files in one step.
func Exchangedata(path1, path2 string, options int) error {
	return do(sysExchangedata, str(path1), str(path2), num(options))
}

// Unlink removes a name that is not a directory's.
func Unlink(path string) error { return do(sysUnlink, str(path)) }

// Undelete removes the whiteout that hides a file of a union mount.
func Undelete(path string) error { return do(sysUndelete, str(path)) }

// Rmdir removes an empty directory.
func Rmdir(path string) error { return do(sysRmdir, str(path)) }

// Revoke makes every open descriptor of a device invalid.
func Revoke(path string) error { return do(sysRevoke, str(path)) }

// Sync writes every file system to its device.
func Sync() error {
	call(sysSync) // it has no result
	return nil
}

// Select waits until a descriptor of the sets is ready, or for timeout unless that is nil.
func Select(nfd int, r, w, e *FdSet, timeout *Timeval) error {
	return do(sysSelect, num(nfd), ptr(r), ptr(w), ptr(e), ptr(timeout))
}

// Kqueue makes a queue of kernel events.
func Kqueue() (fd int, err error) { return call(sysKqueue) }

// Kevent changes what a queue watches, and then waits for events, or for timeout unless that is nil.
func Kevent(kq int, changes, events []Kevent_t, timeout *Timespec) (n int, err error) {
	return call(sysKevent, num(kq), buf(changes), num(len(changes)), buf(events), num(len(events)), ptr(timeout))
}

// Getfsstat describes the mounted file systems, or counts them if stats is empty.
func Getfsstat(stats []Statfs_t, flags int) (n int, err error) {
	return call(sysGetfsstat, bufOrNil(stats), num(len(stats)*int(unsafe.Sizeof(stats[0]))), num(flags))
}

// bufOrNil is buf for a call that tells no buffer from an empty one.
func bufOrNil[T any](s []T) arg {
	if len(s) == 0 {
		return arg{}
	}
	return buf(s)
}

// SetKevent sets the descriptor, the filter and the flags of an event.
func SetKevent(k *Kevent_t, fd, mode, flags int) {
	k.Ident, k.Filter, k.Flags = uint64(fd), int16(mode), uint16(flags)
}

// Pipe makes a pipe, and stores its reading and writing ends in the two elements of p.
func Pipe(p []int) error {
	if len(p) != 2 {
		return EINVAL
	}
	var ends [2]int32
	if err := do(sysPipe, ptr(&ends)); err != nil {
		return err
	}
	p[0], p[1] = int(ends[0]), int(ends[1])
	return nil
}

// Sendfile copies from a file to a stream socket inside the kernel. It leaves offset as it is.
// Some bytes may have been written even if it fails.
func Sendfile(outfd, infd int, offset *int64, count int) (written int, err error) {
	length := int64(count)
	err = do(sysSendfile, num(infd), num(outfd), num(*offset), ptr(&length))
	if err != nil && err != EAGAIN && err != EINTR {
		return 0, err // only those two say how far it got
	}
	return int(length), err
}

// Getwd returns the working directory.
func Getwd() (wd string, err error) {
	var path [1024]byte
	if result, _, errno := syscallPtr(sysGetcwd, uintptr(unsafe.Pointer(&path)), uintptr(len(path)), 0); result == 0 {
		return "", errno
	}
	return untilNUL(path[:]), nil
}

// Getdirentries reads entries of a directory, each laid out as a [Dirent]. It stores their position in basep unless that is nil.
func Getdirentries(fd int, p []byte, basep *uintptr) (n int, err error) {
	if basep == nil {
		basep = new(uintptr)
	}
	return call(sysGetdirentries, num(fd), buf(p), num(len(p)), ptr(basep))
}

// ReadDirent reads entries of a directory for [ParseDirent].
func ReadDirent(fd int, p []byte) (n int, err error) { return Getdirentries(fd, p, nil) }

func (d *Dirent) isDeleted() bool { return d.Ino == 0 }

// Utimes sets a file's access and modification times, the two elements of tv.
func Utimes(path string, tv []Timeval) error {
	if len(tv) != 2 {
		return EINVAL
	}
	return do(sysUtimes, str(path), buf(tv))
}

// Futimes is [Utimes] for an open file.
func Futimes(fd int, tv []Timeval) error {
	if len(tv) != 2 {
		return EINVAL
	}
	return do(sysFutimes, num(fd), buf(tv))
}

// UtimesNano is [Utimes] in nanoseconds.
func UtimesNano(path string, ts []Timespec) error {
	const currentDir = -2
	if len(ts) != 2 {
		return EINVAL
	}
	return do(sysUtimensat, num(currentDir), str(path), buf(ts))
}
