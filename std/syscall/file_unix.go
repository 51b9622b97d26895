//go:build unix

package syscall

import "unsafe"

// ImplementsGetwd says that [Getwd] asks the system.
const ImplementsGetwd = true

// Close closes a descriptor.
func Close(fd int) error { return do(sysClose, num(fd)) }

// Read reads at most len(p) bytes.
func Read(fd int, p []byte) (n int, err error) { return call(sysRead, num(fd), buf(p), num(len(p))) }

// Write writes at most len(p) bytes.
func Write(fd int, p []byte) (n int, err error) { return call(sysWrite, num(fd), buf(p), num(len(p))) }

// Pread reads at an offset, without moving the file's position.
func Pread(fd int, p []byte, offset int64) (n int, err error) {
	return call(sysPread, num(fd), buf(p), num(len(p)), num(offset))
}

// Pwrite writes at an offset, without moving the file's position.
func Pwrite(fd int, p []byte, offset int64) (n int, err error) {
	return call(sysPwrite, num(fd), buf(p), num(len(p)), num(offset))
}

// Seek moves the file's position, and returns the new one.
func Seek(fd int, offset int64, whence int) (off int64, err error) {
	return callLong(sysLseek, num(fd), num(offset), num(whence))
}

// Dup returns another descriptor for the same open file.
func Dup(oldfd int) (fd int, err error) { return call(sysDup, num(oldfd)) }

// Fstat describes an open file.
func Fstat(fd int, stat *Stat_t) error { return do(sysFstat, num(fd), ptr(stat)) }

// Statfs describes the file system that holds a file.
func Statfs(path string, stat *Statfs_t) error { return do(sysStatfs, str(path), ptr(stat)) }

// Fstatfs is [Statfs] for an open file.
func Fstatfs(fd int, stat *Statfs_t) error { return do(sysFstatfs, num(fd), ptr(stat)) }

// Fchmod is [Chmod] for an open file.
func Fchmod(fd int, mode uint32) error { return do(sysFchmod, num(fd), num(mode)) }

// Fchown is [Chown] for an open file.
func Fchown(fd, uid, gid int) error { return do(sysFchown, num(fd), num(uid), num(gid)) }

// Truncate sets a file's size.
func Truncate(path string, length int64) error { return do(sysTruncate, str(path), num(length)) }

// Ftruncate is [Truncate] for an open file.
func Ftruncate(fd int, length int64) error { return do(sysFtruncate, num(fd), num(length)) }

// Fsync waits until a file is in stable storage.
func Fsync(fd int) error { return do(sysFsync, num(fd)) }

// Flock takes or drops an advisory lock on a whole file.
func Flock(fd, how int) error { return do(sysFlock, num(fd), num(how)) }

// FcntlFlock takes, drops or tests a lock on part of a file.
func FcntlFlock(fd uintptr, cmd int, lock *Flock_t) error {
	return do(sysFcntl, num(fd), num(cmd), ptr(lock))
}

// Chdir changes the working directory.
func Chdir(path string) error { return do(sysChdir, str(path)) }

// Fchdir is [Chdir] to an open directory.
func Fchdir(fd int) error { return do(sysFchdir, num(fd)) }

// CloseOnExec keeps a descriptor from being inherited by other programs.
func CloseOnExec(fd int) { call(sysFcntl, num(fd), num(F_SETFD), num(FD_CLOEXEC)) }

// SetNonblock chooses whether operations on a descriptor fail with [EAGAIN] instead of waiting.
func SetNonblock(fd int, nonblocking bool) error {
	flags, err := call(sysFcntl, num(fd), num(F_GETFL))
	if err == nil && nonblocking != (flags&O_NONBLOCK != 0) {
		_, err = call(sysFcntl, num(fd), num(F_SETFL), num(flags^O_NONBLOCK))
	}
	return err
}

// ParseDirent appends to names those in the entries that [ReadDirent] read, except "." and "..".
// It stops after max of them unless that is negative, and also returns the bytes used and the names added.
func ParseDirent(entries []byte, max int, names []string) (consumed, count int, newnames []string) {
	const nameOffset = int(unsafe.Offsetof(Dirent{}.Name))
	for count != max && len(entries)-consumed >= nameOffset {
		var header Dirent
		rest := entries[consumed:]
		copy(bytesOf(&header), rest[:nameOffset])
		size := int(header.Reclen)
		if size < nameOffset || size > len(rest) {
			return len(entries), count, names
		}
		consumed += size
		if name := untilNUL(rest[nameOffset:size]); !header.isDeleted() && name != "." && name != ".." {
			names, count = append(names, name), count+1
		}
	}
	return consumed, count, names
}
