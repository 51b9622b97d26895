package os

import (
	"errors"
	"internal/testlog"
	"strconv"
	"strings"
	"syscall"
	"time"
)

func onPath(op, name string, call func() error) error {
	return pathError(op, name, uninterrupted(call))
}

// Chdir changes the working directory.
func Chdir(dir string) error { return noteChdir(pathError("chdir", dir, syscall.Chdir(dir))) }

// noteChdir tells a running test where a change of directory has led, unless it failed.
func noteChdir(err error) error {
	if err == nil && testlog.Recorder.Load() != nil {
		dir, _ := syscall.Getwd()
		testlog.Record(testlog.Chdir, dir)
	}
	return err
}

// Chmod sets a file's permissions, and its setuid, setgid and sticky bits. It follows symbolic links.
func Chmod(name string, mode FileMode) error {
	return onPath("chmod", name, func() error { return chmod(name, mode) })
}

// Chown sets a file's owner and group; -1 leaves one as it is. It follows symbolic links.
func Chown(name string, uid, gid int) error {
	return onPath("chown", name, func() error { return syscall.Chown(name, uid, gid) })
}

// Lchown is [Chown], but changes a symbolic link itself.
func Lchown(name string, uid, gid int) error {
	return onPath("lchown", name, func() error { return syscall.Lchown(name, uid, gid) })
}

// Chtimes sets a file's access and modification times; the zero time leaves one as it is.
func Chtimes(name string, atime, mtime time.Time) error {
	return onPath("chtimes", name, func() error { return setTimes(currentDir, name, atime, mtime, true) })
}

// Truncate sets a file's size.
func Truncate(name string, size int64) error {
	return onPath("truncate", name, func() error { return truncate(name, size) })
}

// Link makes newname another name for the file oldname.
func Link(oldname, newname string) error {
	return linkError("link", oldname, newname, uninterrupted(func() error { return linkAt(currentDir, oldname, currentDir, newname) }))
}

// Symlink makes newname a symbolic link to oldname.
func Symlink(oldname, newname string) error {
	return linkError("symlink", oldname, newname, uninterrupted(func() error { return symlinkAt(oldname, currentDir, newname) }))
}

// Readlink returns the target of a symbolic link.
func Readlink(name string) (target string, err error) {
	err = onPath("readlink", name, func() error {
		target, err = readlinkAt(currentDir, name)
		return err
	})
	return target, err
}

// Rename moves a file. It replaces a file at newpath, but not a directory.
func Rename(oldpath, newpath string) error {
	return linkError("rename", oldpath, newpath, renameAt(currentDir, oldpath, currentDir, newpath))
}

// Mkdir makes a directory with the permissions perm, less the umask.
func Mkdir(name string, perm FileMode) error {
	return onPath("mkdir", name, func() error { return mkdirAt(currentDir, name, perm) })
}

// MkdirAll is [Mkdir] for name and any missing parents. A directory that exists is no error.
func MkdirAll(name string, perm FileMode) error { return makeParents(name, perm, Stat, Mkdir) }

func makeParents(name string, perm FileMode, stat func(string) (FileInfo, error), mkdir func(string, FileMode) error) error {
	if info, err := stat(name); err == nil && info.IsDir() {
		return nil
	} else if err == nil {
		return pathError("mkdir", name, syscall.ENOTDIR)
	} else if cause(err) == errEscapes {
		return pathError("mkdirat", name, errEscapes)
	}
	if slash := strings.LastIndexAny(strings.TrimRight(name, separators), separators); slash > volumeLength(name) {
		if err := makeParents(name[:slash], perm, stat, mkdir); err != nil {
			return err
		}
	}
	err := mkdir(name, perm)
	if err != nil { // perhaps someone else was quicker, or name ends in a dot
		if info, _ := stat(name); info != nil && info.IsDir() {
			return nil
		}
	}
	return err
}

// Remove removes a file or an empty directory.
func Remove(name string) error { return pathError("remove", name, removeAt(currentDir, name)) }

// RemoveAll removes a file, or a directory and everything in it, without following symbolic links.
// It removes what it can and returns the first error. A name that does not exist is no error.
func RemoveAll(name string) error {
	if name == "" {
		return nil
	}
	if name[strings.LastIndexAny(name, separators)+1:] == "." {
		return pathError("RemoveAll", name, syscall.EINVAL)
	}
	if trimmed := strings.TrimRight(name, separators); len(trimmed) > volumeLength(name) {
		name = trimmed
	}
	return removeTree(currentDir, name, name)
}

// removeTree works relative to open directories, so that no limit on paths
// applies, and a directory swapped for a link cannot lead it astray.
func removeTree(dir descriptor, name, shown string) error {
	removeErr := removeAt(dir, name)
	if removeErr == nil || IsNotExist(removeErr) {
		return nil
	}
	f, err := openFileAt(dir, name, shown, onlyDirectory|noFollow, 0)
	switch {
	case err == nil:
	case IsNotExist(err):
		return nil
	case isNotDirectory(err):
		return pathError("unlinkat", shown, removeErr)
	default:
		return pathError("openfdat", shown, err)
	}
	children, first := f.Readdirnames(0)
	for _, child := range children {
		if err := removeTree(f.fd.Number, child, joinPath(shown, child)); first == nil {
			first = err
		}
	}
	f.Close()

	if removeErr = removeAt(dir, name); removeErr == nil || IsNotExist(removeErr) {
		return nil
	}
	if first != nil {
		return first
	}
	return pathError("unlinkat", shown, removeErr)
}

// CreateTemp makes a new file in dir, or in [TempDir] if that is empty, that only the user can read and
// write. Its name is pattern with random digits in place of the last *, or else at the end.
func CreateTemp(dir, pattern string) (f *File, err error) {
	_, err = makeTemporary("createtemp", dir, pattern, func(name string) error {
		f, err = OpenFile(name, O_RDWR|O_CREATE|O_EXCL, 0o600)
		return err
	})
	return f, err
}

// MkdirTemp is [CreateTemp] for a directory, whose path it returns.
func MkdirTemp(dir, pattern string) (string, error) {
	return makeTemporary("mkdirtemp", dir, pattern, func(name string) error {
		err := Mkdir(name, 0o700)
		if IsNotExist(err) { // blame the parent
			if _, err := Stat(name[:max(strings.LastIndexAny(name, separators), 0)]); err != nil {
				return err
			}
		}
		return err
	})
}

func makeTemporary(op, dir, pattern string, create func(name string) error) (string, error) {
	const attempts = 10000
	if strings.ContainsAny(pattern, separators) {
		return "", pathError(op, pattern, errors.New("pattern contains path separator"))
	}
	if dir == "" {
		dir = TempDir()
	}
	prefix, suffix := joinPath(dir, pattern), ""
	if star := strings.LastIndexByte(pattern, '*'); star >= 0 {
		prefix, suffix = joinPath(dir, pattern[:star]), pattern[star+1:]
	}
	for range attempts {
		name := prefix + strconv.FormatUint(random()>>32, 10) + suffix
		if err := create(name); err == nil {
			return name, nil
		} else if !IsExist(err) {
			return "", err
		}
	}
	return "", pathError(op, prefix+"*"+suffix, ErrExist)
}
