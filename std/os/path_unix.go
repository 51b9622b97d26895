//go:build unix

package os

import (
	"internal/unix"
	"io/fs"
	"path"
	"strings"
	"syscall"
	"time"
)

// separators has every character that ends an element of a path.
const separators = "/"

// currentDir stands for the working directory in the functions that take a directory and a name.
const currentDir = unix.CurrentDir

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
	return unix.NoFollow
}

func chmod(name string, mode FileMode) error { return syscall.Chmod(name, systemMode(mode)) }
func truncate(name string, size int64) error { return syscall.Truncate(name, size) }

func readlinkAt(dir int, name string) (string, error)     { return unix.Readlinkat(dir, name) }
func symlinkAt(target string, dir int, name string) error { return unix.Symlinkat(target, dir, name) }
func mkdirAt(dir int, name string, perm FileMode) error {
	return unix.Mkdirat(dir, name, systemMode(perm))
}

func linkAt(oldDir int, oldName string, newDir int, newName string) error {
	return unix.Linkat(oldDir, oldName, newDir, newName)
}

func setOwner(uid, gid int) action {
	return func(dir int, base string) error { return unix.Fchownat(dir, base, uid, gid, unix.NoFollow) }
}

// joinPath does not clean, since ".." after a symbolic link is not a matter of text.
func joinPath(dir, name string) string { return strings.TrimSuffix(dir, "/") + "/" + name }

func setTimes(dir int, name string, atime, mtime time.Time, follow bool) error {
	convert := func(t time.Time) syscall.Timespec {
		if t.IsZero() {
			return syscall.Timespec{Nsec: unix.OmitTime}
		}
		return syscall.Timespec{Sec: t.Unix(), Nsec: int64(t.Nanosecond())}
	}
	return unix.Utimensat(dir, name, &[2]syscall.Timespec{convert(atime), convert(mtime)}, followFlag(follow))
}

func renameAt(oldDir int, oldName string, newDir int, newName string) error {
	var source, destination fileInfo
	if unix.Fstatat(newDir, newName, &destination.stat, unix.NoFollow) == nil && destination.IsDir() {
		if err := unix.Fstatat(oldDir, oldName, &source.stat, unix.NoFollow); err != nil {
			return err
		}
		// Two names for one directory are a change of case, where the file system ignores that.
		if oldName == newName || !SameFile(&source, &destination) {
			return syscall.EEXIST
		}
	}
	return uninterrupted(func() error { return unix.Renameat(oldDir, oldName, newDir, newName) })
}

func removeAt(dir int, name string) error {
	return uninterrupted(func() error {
		err := unix.Unlinkat(dir, name, 0)
		if err == nil {
			return nil
		}
		if dirErr := unix.Unlinkat(dir, name, unix.RemoveDir); dirErr != syscall.ENOTDIR {
			return dirErr
		}
		return err
	})
}
