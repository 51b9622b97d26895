package os

import (
	"internal/linux"
	"io"
	"io/fs"
	"slices"
	"strings"
	"sync"
	"syscall"
	"unsafe"
)

// directory holds the entries that the kernel has handed over and the program has not yet asked for.
type directory struct {
	sync.Mutex
	buffer  *[8192]byte
	pending []byte
	inRoot  bool // it was opened through a Root, so its path cannot be trusted later
}

func (d *directory) forget() {
	d.Lock()
	d.pending = nil
	d.Unlock()
}

// next returns the name and DT_ type of the next entry, or "" at the end.
func (d *directory) next(fd int) (name string, kind uint8, err error) {
	for name == "" || name == "." || name == ".." {
		if len(d.pending) == 0 {
			if d.buffer == nil {
				d.buffer = new([8192]byte)
			}
			n, err := syscall.ReadDirent(fd, d.buffer[:])
			if n <= 0 {
				return "", 0, err
			}
			d.pending = d.buffer[:n]
		}
		var layout *syscall.Dirent
		size := *(*uint16)(unsafe.Pointer(&d.pending[unsafe.Offsetof(layout.Reclen)]))
		text := d.pending[unsafe.Offsetof(layout.Name):size]
		name, kind = string(text[:slices.Index(text, 0)]), d.pending[unsafe.Offsetof(layout.Type)]
		d.pending = d.pending[size:]
	}
	return name, kind, nil
}

// readEntries converts at most n entries of f, or all if n is not positive. It skips those that have vanished.
func readEntries[T any](f *File, n int, convert func(fd int, name string, kind uint8) (T, error)) ([]T, error) {
	if f.isNil() {
		return nil, ErrInvalid
	}
	list := []T{}
	var failure error
	err := f.control("readdirent", func(fd int) error {
		f.dir.Lock()
		defer f.dir.Unlock()
		for failure == nil && (n <= 0 || len(list) < n) {
			name, kind, err := f.dir.next(fd)
			if name == "" {
				return err
			}
			if entry, err := convert(fd, name, kind); err == nil {
				list = append(list, entry)
			} else if !IsNotExist(err) {
				failure = err
			}
		}
		return nil
	})
	switch {
	case failure != nil:
		return list, failure
	case err == nil && n > 0 && len(list) == 0:
		return list, io.EOF
	}
	return list, err
}

func (f *File) describeEntry(fd int, name string, _ uint8) (FileInfo, error) {
	return describe("lstat", joinPath(f.name, name), func(stat *syscall.Stat_t) error {
		return linux.Fstatat(fd, name, stat, linux.NoFollow)
	})
}

// ReadDir returns the next entries of a directory, in no particular order. If n is positive, it returns
// at most n, and [io.EOF] once none is left. Otherwise it returns all the rest, and the end is not an error.
func (f *File) ReadDir(n int) ([]DirEntry, error) {
	return readEntries(f, n, func(fd int, name string, kind uint8) (DirEntry, error) {
		if kind != syscall.DT_UNKNOWN && !f.dir.inRoot {
			return &dirEntry{f.name, name, fileTypes[kind%16]}, nil
		}
		info, err := f.describeEntry(fd, name, kind)
		return fs.FileInfoToDirEntry(info), err
	})
}

// Readdir is [File.ReadDir] with an [Lstat] of every entry.
func (f *File) Readdir(n int) ([]FileInfo, error) { return readEntries(f, n, f.describeEntry) }

// Readdirnames is [File.ReadDir] for the names alone.
func (f *File) Readdirnames(n int) (names []string, err error) {
	return readEntries(f, n, func(_ int, name string, _ uint8) (string, error) { return name, nil })
}

// ReadDir returns the entries of a directory, sorted by name. After an error it returns those that it got.
func ReadDir(name string) ([]DirEntry, error) {
	return listAndClose(OpenFile(name, syscall.O_DIRECTORY, 0))
}

func listAndClose(dir *File, err error) (entries []DirEntry, _ error) {
	if err == nil {
		entries, err = dir.ReadDir(0)
		dir.Close()
	}
	slices.SortFunc(entries, func(x, y DirEntry) int { return strings.Compare(x.Name(), y.Name()) })
	return entries, err
}

type dirEntry struct {
	parent, name string
	kind         FileMode
}

func (e *dirEntry) Name() string            { return e.name }
func (e *dirEntry) Type() FileMode          { return e.kind }
func (e *dirEntry) Info() (FileInfo, error) { return Lstat(e.parent + "/" + e.name) }
func (e *dirEntry) IsDir() bool             { return e.kind.IsDir() }
func (e *dirEntry) String() string          { return fs.FormatDirEntry(e) }
