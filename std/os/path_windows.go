package os

import (
	"internal/windows"
	"io/fs"
	"path"
	"strings"
	"syscall"
	"time"
)

// separators has every character that ends an element of a path.
const separators = windows.Separators

// currentDir stands for the working directory in the functions that take a directory and a name.
const currentDir = windows.CurrentDir

func volumeLength(name string) int { return windows.VolumeLength(name) }
func cleanPath(name string) string { return windows.Clean(name) }

// joinPath does not clean, except that extended paths allow no slashes.
func joinPath(dir, name string) string {
	if name = windows.FromSlash(name); dir != "" && IsPathSeparator(dir[len(dir)-1]) || len(dir) == 2 && dir[1] == ':' {
		return dir + name
	}
	return dir + `\` + name
}

func isLocalName(name string) bool {
	return fs.ValidPath(name) && !strings.ContainsAny(name, "\\\x00") && !windows.HasSpecialElement(name)
}

// relativeSlashes prepares a name for a walk from a Root. As everywhere on Windows, ".." is a matter of text.
func relativeSlashes(name string) (string, error) {
	if IsPathSeparator(name[0]) || windows.HasSpecialElement(name) {
		return "", errEscapes
	}
	cleaned := path.Clean(windows.ToSlash(name))
	if IsPathSeparator(name[len(name)-1]) {
		cleaned += "/"
	}
	return cleaned, nil
}

// isNotDirectory reports whether an open with onlyDirectory and noFollow met another kind of file.
func isNotDirectory(err error) bool { return err == syscall.ENOTDIR || err == syscall.ELOOP }

func chmod(name string, mode FileMode) error {
	return syscall.Chmod(windows.Extended(name), uint32(mode))
}

// chmodAt does not follow a symbolic link.
func chmodAt(dir descriptor, base string, mode FileMode) error {
	return windows.WithFile(dir, base, syscall.FILE_WRITE_ATTRIBUTES, func(handle descriptor) error { return setMode(handle, mode) })
}

func setOwner(uid, gid int) action { return func(descriptor, string) error { return syscall.EWINDOWS } }

func truncate(name string, size int64) error {
	handle, err := syscall.Open(windows.Extended(name), O_WRONLY|syscall.O_CLOEXEC, 0)
	if err != nil {
		return err
	}
	defer syscall.CloseHandle(handle)
	return syscall.Ftruncate(handle, size)
}

func setTimes(dir descriptor, name string, atime, mtime time.Time, follow bool) error {
	convert := func(t time.Time) *syscall.Filetime {
		if t.IsZero() {
			return nil
		}
		return new(syscall.NsecToFiletime(t.UnixNano()))
	}
	set := func(handle descriptor) error { return syscall.SetFileTime(handle, nil, convert(atime), convert(mtime)) }
	if !follow {
		return windows.WithFile(dir, name, syscall.FILE_WRITE_ATTRIBUTES, set)
	}
	handle, err := windows.OpenPath(name, syscall.FILE_WRITE_ATTRIBUTES, 0)
	if err != nil {
		return err
	}
	defer syscall.CloseHandle(handle)
	return set(handle)
}

func readlinkAt(dir descriptor, name string) (target string, err error) {
	err = windows.WithFile(dir, name, 0, func(handle descriptor) error {
		target, err = windows.LinkTarget(handle)
		return err
	})
	return target, err
}

// symlinkAt makes a link to a directory if the target is one now, and otherwise a link to a file.
func symlinkAt(target string, dir descriptor, name string) error {
	const toDirectory, evenUnprivileged = 1, 2
	if dir != currentDir { // the directory cannot be renamed while it is open
		parent, err := windows.PathOf(dir)
		if err != nil {
			return err
		}
		name = joinPath(parent, name)
	}
	target = windows.FromSlash(target)
	resolved := target
	if full, _ := syscall.FullPath(name); volumeLength(target) == 0 && strings.HasPrefix(target, `\`) {
		resolved = full[:volumeLength(full)] + target
	} else if volumeLength(target) == 0 {
		resolved = windows.Clean(full + `\..\` + target)
	}
	flags := evenUnprivileged
	if info, err := describePath("", resolved, true); err == nil && info.IsDir() {
		flags |= toDirectory
	}
	if windows.IsAbs(target) {
		target = windows.Extended(target)
	}
	created, errno := windows.Kernel32.Call("CreateSymbolicLinkW", windows.Extended(name), target, flags)
	if uint8(created) != 1 {
		return errno
	}
	if _, err := describePath("", name, false); IsNotExist(err) { // an emulator may only pretend
		return windows.ErrNotSupported
	}
	return nil
}

func mkdirAt(dir descriptor, name string, _ FileMode) error {
	if dir == currentDir {
		return syscall.Mkdir(windows.Extended(name), 0)
	}
	handle, err := windows.OpenAt(dir, name, windows.Opening{Disposition: windows.CreateNew, Options: windows.OnlyDirectory | windows.OpenLink})
	if err != nil {
		return err
	}
	return syscall.CloseHandle(handle)
}

func linkAt(oldDir descriptor, oldName string, newDir descriptor, newName string) error {
	if newDir == currentDir {
		return windows.Kernel32.Check("CreateHardLinkW", windows.Extended(newName), windows.Extended(oldName), nil)
	}
	return windows.LinkAt(oldDir, oldName, newDir, newName)
}

func renameAt(oldDir descriptor, oldName string, newDir descriptor, newName string) error {
	const replaceExisting = 1
	if newDir == currentDir {
		return windows.Kernel32.Check("MoveFileExW", windows.Extended(oldName), windows.Extended(newName), replaceExisting)
	}
	return windows.RenameAt(oldDir, oldName, newDir, newName)
}

func removeAt(dir descriptor, name string) error {
	if name == "." {
		return syscall.EINVAL
	}
	return windows.RemoveAt(dir, name)
}

// enterDirectory opens a directory, but not a link to one, just to reach what is in it.
func enterDirectory(dir descriptor, name string) (descriptor, error) {
	const traverse = 0x20
	return windows.OpenAt(dir, name, windows.Opening{Access: traverse, Disposition: windows.OpenExisting, Options: windows.OnlyDirectory})
}
