package os

import (
	"io"
	"slices"
	"strings"
	"sync"
)

// directory holds the entries that the kernel has handed over and the program has not yet asked for.
type directory struct {
	sync.Mutex
	buffer  *[8192]byte
	pending []byte
	resumes bool // the next read continues a listing; only Windows has to be told
	inRoot  bool // it was opened through a Root, so its path cannot be trusted later
}

func (d *directory) forget() {
	d.Lock()
	d.pending, d.resumes = nil, false
	d.Unlock()
}

// readEntries converts at most n entries of f, or all if n is not positive. It skips those that have vanished.
func readEntries[T any](f *File, n int, convert func(fd descriptor, name string, details entryDetails) (T, error)) ([]T, error) {
	if f.isNil() {
		return nil, ErrInvalid
	}
	list := []T{}
	var failure error
	err := f.control(readDirOp, func(fd descriptor) error {
		f.dir.Lock()
		defer f.dir.Unlock()
		for failure == nil && (n <= 0 || len(list) < n) {
			name, details, err := f.dir.next(fd)
			if name == "" {
				return err
			}
			if entry, err := convert(fd, name, details); err == nil {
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

// ReadDir returns the next entries of a directory, in no particular order. If n is positive, it returns
// at most n, and [io.EOF] once none is left. Otherwise it returns all the rest, and the end is not an error.
func (f *File) ReadDir(n int) ([]DirEntry, error) {
	return readEntries(f, n, f.newEntry)
}

// Readdir is [File.ReadDir] with an [Lstat] of every entry.
func (f *File) Readdir(n int) ([]FileInfo, error) { return readEntries(f, n, f.describeEntry) }

// Readdirnames is [File.ReadDir] for the names alone.
func (f *File) Readdirnames(n int) (names []string, err error) {
	return readEntries(f, n, func(_ descriptor, name string, _ entryDetails) (string, error) { return name, nil })
}

// ReadDir returns the entries of a directory, sorted by name. After an error it returns those that it got.
func ReadDir(name string) ([]DirEntry, error) {
	return listAndClose(OpenFile(name, onlyDirectory, 0))
}

func listAndClose(dir *File, err error) (entries []DirEntry, _ error) {
	if err == nil {
		entries, err = dir.ReadDir(0)
		dir.Close()
	}
	slices.SortFunc(entries, func(x, y DirEntry) int { return strings.Compare(x.Name(), y.Name()) })
	return entries, err
}
