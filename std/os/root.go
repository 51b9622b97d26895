package os

import (
	"errors"
	"strings"
	"syscall"
	"time"
)

// A Root is an open directory whose methods reach only the files below it. They fail on an
// absolute name or link, and on one that leads outside. Mount points are not boundaries.
// Otherwise they are like the functions with the same names. Several goroutines may use a Root at once.
type Root struct {
	dir *File
}

// OpenRoot opens a directory as a Root.
func OpenRoot(name string) (*Root, error) { return asRoot(OpenFile(name, onlyDirectory, 0)) }

func asRoot(dir *File, err error) (*Root, error) {
	if err != nil {
		return nil, err
	}
	return &Root{dir}, nil
}

// OpenInRoot opens a file for reading, as [Root.Open] in dir would.
func OpenInRoot(dir, name string) (*File, error) {
	root, err := OpenRoot(dir)
	if err == nil {
		defer root.Close()
		return root.Open(name)
	}
	return nil, err
}

// Name returns the name by which r was opened.
func (r *Root) Name() string { return r.dir.name }

// Close closes r, after which its methods fail. Closing it again does nothing.
func (r *Root) Close() error {
	r.dir.Close()
	return nil
}

var errEscapes = errors.New("path escapes from parent")

// lastElement says how resolve treats the end of a path.
type lastElement int

const (
	followLink   lastElement = iota
	keepLink                 // unless a slash follows
	newDirectory             // keepLink, whatever follows
)

// An action works on a single element in an open directory. It must not follow a symbolic link there.
type action func(dir descriptor, base string) error

// resolve walks to the file that name means, one element at a time, and acts on it. The kernel never
// sees a link or "..": going up returns to a directory that is still open, so renames cannot lead outside.
func (r *Root) resolve(name string, last lastElement, act action) error {
	err := r.dir.fd.Control(func(root descriptor) error {
		w := walk{dirs: []descriptor{root}}
		defer func() {
			for _, fd := range w.dirs[1:] {
				syscall.Close(fd)
			}
		}()
		base, err := w.to(name, last)
		if err != nil {
			return err
		}
		return act(w.top(), base)
	})
	if err != nil && r.dir.fd.IsClosed() {
		return ErrClosed
	}
	return err
}

// A walk is the directories from a root down to the present one.
type walk struct {
	dirs []descriptor
}

func (w *walk) top() descriptor { return w.dirs[len(w.dirs)-1] }

// to enters the directory that holds a file, and returns the file's name there.
func (w *walk) to(name string, last lastElement) (base string, err error) {
	const maxLinks = 40
	if name == "" {
		return "", syscall.ENOENT
	}
	for links := 0; name != ""; {
		if name, err = relativeSlashes(name); err != nil {
			return "", err
		}
		element, rest, slash := strings.Cut(name, "/")
		name = strings.TrimLeft(rest, "/")
		switch {
		case element == ".":
			continue
		case element == ".." && len(w.dirs) == 1:
			return "", errEscapes
		case element == "..":
			syscall.Close(w.top())
			w.dirs = w.dirs[:len(w.dirs)-1]
			continue
		case !slash && last == keepLink, name == "" && last == newDirectory:
			return element, nil
		}

		if target, err := readlinkAt(w.top(), element); err == nil {
			if links++; links > maxLinks {
				return "", syscall.ELOOP
			}
			if slash {
				target += "/" + name
			}
			name = target
			continue
		}
		if !slash {
			return element, nil
		}
		fd, err := enterDirectory(w.top(), element)
		if err != nil {
			return "", err
		}
		if name == "" { // the slash only asked for a directory
			return element, syscall.Close(fd)
		}
		w.dirs = append(w.dirs, fd)
	}
	return ".", nil
}

func (r *Root) do(op, name string, last lastElement, act action) error {
	return pathError(op, name, r.resolve(name, last, act))
}

// onlyPermissions refuses the special bits when a file is made.
func onlyPermissions(op, name string, perm FileMode) error {
	if perm != perm.Perm() {
		return pathError(op, name, errors.New("unsupported file mode"))
	}
	return nil
}

// OpenFile is [OpenFile] in r. perm may have only the nine permission bits.
func (r *Root) OpenFile(name string, flag int, perm FileMode) (f *File, err error) {
	if err := onlyPermissions("openat", name, perm); err != nil {
		return nil, err
	}
	last := followLink
	if flag&(O_CREATE|O_EXCL) == O_CREATE|O_EXCL || flag&noFollow != 0 {
		last = keepLink
	}
	err = r.do("openat", name, last, func(dir descriptor, base string) error {
		if f, err = openFileAt(dir, base, joinPath(r.Name(), name), flag|noFollow, perm); err == nil {
			f.dir.inRoot = true
		}
		return err
	})
	return f, err
}

// Open is [Open] in r.
func (r *Root) Open(name string) (*File, error) { return r.OpenFile(name, O_RDONLY, 0) }

// Create is [Create] in r.
func (r *Root) Create(name string) (*File, error) {
	return r.OpenFile(name, O_RDWR|O_CREATE|O_TRUNC, 0o666)
}

// OpenRoot is [OpenRoot] in r.
func (r *Root) OpenRoot(name string) (*Root, error) {
	return asRoot(r.OpenFile(name, onlyDirectory, 0))
}

// ReadFile is [ReadFile] in r.
func (r *Root) ReadFile(name string) ([]byte, error) { return readAndClose(r.Open(name)) }

// WriteFile is [WriteFile] in r.
func (r *Root) WriteFile(name string, data []byte, perm FileMode) error {
	f, err := r.OpenFile(name, overwrite, perm)
	if err != nil {
		return err
	}
	return f.closeAfter(f.Write(data))
}

// Stat is [Stat] in r.
func (r *Root) Stat(name string) (FileInfo, error) { return r.describe(name, followLink) }

// Lstat is [Lstat] in r.
func (r *Root) Lstat(name string) (FileInfo, error) { return r.describe(name, keepLink) }

func (r *Root) describe(name string, last lastElement) (info FileInfo, err error) {
	err = r.do("statat", name, last, func(dir descriptor, base string) error {
		info, err = describeAt(dir, base, name)
		return err
	})
	return info, err
}

// Readlink is [Readlink] in r.
func (r *Root) Readlink(name string) (target string, err error) {
	err = r.do("readlinkat", name, keepLink, func(dir descriptor, base string) error {
		target, err = readlinkAt(dir, base)
		return err
	})
	return target, err
}

// Mkdir is [Mkdir] in r. perm may have only the nine permission bits.
func (r *Root) Mkdir(name string, perm FileMode) error {
	if err := onlyPermissions("mkdirat", name, perm); err != nil {
		return err
	}
	return r.do("mkdirat", name, newDirectory, func(dir descriptor, base string) error { return mkdirAt(dir, base, perm) })
}

// MkdirAll is [MkdirAll] in r. perm may have only the nine permission bits.
func (r *Root) MkdirAll(name string, perm FileMode) error {
	if err := onlyPermissions("mkdirat", name, perm); err != nil {
		return err
	}
	return makeParents(name, perm, r.Stat, r.Mkdir)
}

// Chmod is [Chmod] in r.
func (r *Root) Chmod(name string, mode FileMode) error {
	return r.do("chmodat", name, followLink, func(dir descriptor, base string) error {
		return chmodAt(dir, base, mode)
	})
}

// Chown is [Chown] in r.
func (r *Root) Chown(name string, uid, gid int) error {
	return r.do("chownat", name, followLink, setOwner(uid, gid))
}

// Lchown is [Lchown] in r.
func (r *Root) Lchown(name string, uid, gid int) error {
	return r.do("lchownat", name, keepLink, setOwner(uid, gid))
}

// Chtimes is [Chtimes] in r.
func (r *Root) Chtimes(name string, atime, mtime time.Time) error {
	return r.do("chtimesat", name, followLink, func(dir descriptor, base string) error { return setTimes(dir, base, atime, mtime, false) })
}

// Remove is [Remove] in r.
func (r *Root) Remove(name string) error { return r.do("removeat", name, keepLink, removeAt) }

// RemoveAll is [RemoveAll] in r.
func (r *Root) RemoveAll(name string) error {
	trimmed := strings.TrimRight(name, separators)
	err := r.resolve(trimmed, keepLink, func(dir descriptor, base string) error {
		if base == "." {
			return syscall.EINVAL
		}
		return cause(removeTree(dir, base, name))
	})
	if err == syscall.ENOENT {
		return nil
	}
	return pathError("RemoveAll", name, err)
}

// Symlink is [Symlink] in r. The target oldname is not checked.
func (r *Root) Symlink(oldname, newname string) error {
	err := r.resolve(newname, keepLink, func(dir descriptor, base string) error { return symlinkAt(oldname, dir, base) })
	return linkError("symlinkat", oldname, newname, err)
}

// Link is [Link] in r.
func (r *Root) Link(oldname, newname string) error {
	return r.doBoth("linkat", oldname, newname, linkAt)
}

// Rename is [Rename] in r.
func (r *Root) Rename(oldname, newname string) error {
	return r.doBoth("renameat", oldname, newname, renameAt)
}

func (r *Root) doBoth(op, oldName, newName string, act func(descriptor, string, descriptor, string) error) error {
	return linkError(op, oldName, newName, r.resolve(oldName, keepLink, func(oldDir descriptor, oldBase string) error {
		return r.resolve(newName, keepLink, func(newDir descriptor, newBase string) error { return act(oldDir, oldBase, newDir, newBase) })
	}))
}
