//go:build unix

package os

import (
	"internal/linux"
	"io/fs"
	"path"
	"strconv"
	"strings"
	"syscall"
	"time"
)

// separators has every character that ends an element of a path.
const separators = "/"

// currentDir stands for the working directory in the functions that take a directory and a name.
const currentDir = linux.CurrentDir

func volumeLength(string) int      { return 0 }
func cleanPath(name string) string { return path.Clean(name) }

func isLocalName(name string) bool { return fs.ValidPath(name) && !strings.Contains(name, "\x00") }

// relativeSlashes prepares a name for a walk from a Root.
func relativeSlashes(name string) (string, error) {
	if path.IsAbs(name) {
		return "", errEscapes
	}
	return name, nil
}

// isNotDirectory reports whether an open with onlyDirectory and noFollow met another kind of file.
func isNotDirectory(err error) bool { return err == syscall.ENOTDIR || err == syscall.ELOOP }

func followFlag(follow bool) int {
	if follow {
		return 0
	}
	return linux.NoFollow
}

func chmod(name string, mode FileMode) error { return syscall.Chmod(name, systemMode(mode)) }
func truncate(name string, size int64) error { return syscall.Truncate(name, size) }

func readlinkAt(dir int, name string) (string, error)     { return linux.Readlinkat(dir, name) }
func symlinkAt(target string, dir int, name string) error { return linux.Symlinkat(target, dir, name) }
func mkdirAt(dir int, name string, perm FileMode) error {
	return syscall.Mkdirat(dir, name, systemMode(perm))
}

func linkAt(oldDir int, oldName string, newDir int, newName string) error {
	return linux.Linkat(oldDir, oldName, newDir, newName)
}

// enterDirectory opens a directory, but not a link to one, just to reach what is in it.
func enterDirectory(dir int, name string) (int, error) {
	return openAt(dir, name, linux.OpenPath|syscall.O_DIRECTORY|syscall.O_NOFOLLOW, 0)
}

// chmodAt does not follow a symbolic link.
func chmodAt(dir int, base string, mode FileMode) error {
	err := syscall.Fchmodat(dir, base, systemMode(mode), linux.NoFollow)
	if err != syscall.EOPNOTSUPP {
		return err
	}
	// An older kernel can reach an open file through /proc, and refuses if that is a link.
	fd, err := openAt(dir, base, linux.OpenPath|syscall.O_NOFOLLOW, 0)
	if err != nil {
		return err
	}
	defer syscall.Close(fd)
	return syscall.Chmod("/proc/self/fd/"+strconv.Itoa(fd), systemMode(mode))
}

func setOwner(uid, gid int) action {
	return func(dir int, base string) error { return syscall.Fchownat(dir, base, uid, gid, linux.NoFollow) }
}

// joinPath does not clean, since ".." after a symbolic link is not a matter of text.
func joinPath(dir, name string) string { return strings.TrimSuffix(dir, "/") + "/" + name }

func setTimes(dir int, name string, atime, mtime time.Time, follow bool) error {
	convert := func(t time.Time) syscall.Timespec {
		if t.IsZero() {
			return syscall.Timespec{Nsec: linux.OmitTime}
		}
		return syscall.Timespec{Sec: t.Unix(), Nsec: int64(t.Nanosecond())}
	}
	return linux.Utimensat(dir, name, &[2]syscall.Timespec{convert(atime), convert(mtime)}, followFlag(follow))
}

func renameAt(oldDir int, oldName string, newDir int, newName string) error {
	var source, destination fileInfo
	if linux.Fstatat(newDir, newName, &destination.stat, linux.NoFollow) == nil && destination.IsDir() {
		if err := linux.Fstatat(oldDir, oldName, &source.stat, linux.NoFollow); err != nil {
			return err
		}
		// Two names for one directory are a change of case, where the file system ignores that.
		if oldName == newName || !SameFile(&source, &destination) {
			return syscall.EEXIST
		}
	}
	return uninterrupted(func() error { return syscall.Renameat(oldDir, oldName, newDir, newName) })
}

func removeAt(dir int, name string) error {
	return uninterrupted(func() error {
		err := linux.Unlinkat(dir, name, 0)
		if err == nil {
			return nil
		}
		if dirErr := linux.Unlinkat(dir, name, linux.RemoveDir); dirErr != syscall.ENOTDIR {
			return dirErr
		}
		return err
	})
}
