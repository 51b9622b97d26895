// Package embed gives a program the files that the compiler has put into it.
//
// In a file that imports this package, a directive above a package-level variable names the files:
//
//	//go:embed version.txt
//	var version string // or a []byte: exactly one file
//
//	//go:embed static/*.css "my images"
//	var assets embed.FS
//
// The patterns are those of [path.Match], relative to the package's folder and without "." or ".." elements.
// Each must match something, inside the module. A folder stands for all the files below it,
// except those whose names begin with "." or "_"; the prefix "all:" includes them too.
package embed

import (
	"errors"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
	"time"
)

// An FS is a read-only tree of files, safe for concurrent use. The zero FS is empty.
// It implements [fs.ReadDirFS] and [fs.ReadFileFS].
type FS struct {
	files *[]file // sorted by name; folders are implied. The compiler lays this out.
}

type file struct{ name, content string }

// An entry describes a file or folder.
type entry struct {
	file
	isDir bool
}

func (e *entry) Name() string               { return path.Base(e.name) }
func (e *entry) Size() int64                { return int64(len(e.content)) }
func (e *entry) IsDir() bool                { return e.isDir }
func (e *entry) Type() fs.FileMode          { return e.Mode().Type() }
func (e *entry) ModTime() time.Time         { return time.Time{} }
func (e *entry) Sys() any                   { return nil }
func (e *entry) Info() (fs.FileInfo, error) { return e, nil }
func (e *entry) String() string             { return fs.FormatFileInfo(e) }

func (e *entry) Mode() fs.FileMode {
	if e.isDir {
		return fs.ModeDir | 0o555
	}
	return 0o444
}

func (e *entry) fault(op string, cause error) error {
	return &fs.PathError{Op: op, Path: e.name, Err: cause}
}

// from returns the files whose names do not sort before name.
func (f FS) from(name string) []file {
	if f.files == nil {
		return nil
	}
	first, _ := slices.BinarySearchFunc(*f.files, name, func(x file, name string) int { return strings.Compare(x.name, name) })
	return (*f.files)[first:]
}

func (f FS) find(name string) (*entry, error) {
	if rest := f.from(name); len(rest) > 0 && rest[0].name == name {
		return &entry{file: rest[0]}, nil
	}
	folder := &entry{file{name: name}, true}
	if rest := f.from(name + "/"); name == "." || len(rest) > 0 && strings.HasPrefix(rest[0].name, name+"/") {
		return folder, nil
	}
	return nil, folder.fault("open", fs.ErrNotExist)
}

func (f FS) list(folder string) []fs.DirEntry {
	prefix := strings.TrimPrefix(folder+"/", "./")
	entries := []fs.DirEntry{}
	for rest := f.from(prefix); len(rest) > 0 && strings.HasPrefix(rest[0].name, prefix); {
		if child, _, isDir := strings.Cut(rest[0].name[len(prefix):], "/"); isDir {
			entries, rest = append(entries, &entry{file{name: prefix + child}, true}), f.from(prefix+child+string(rune('/'+1)))
		} else {
			entries, rest = append(entries, &entry{file: rest[0]}), rest[1:]
		}
	}
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	return entries
}

// Open opens a file or folder. A file is also an [io.Seeker] and an [io.ReaderAt].
func (f FS) Open(name string) (fs.File, error) {
	e, err := f.find(name)
	switch {
	case err != nil:
		return nil, err
	case e.isDir:
		return &openDir{handle{e}, f.list(name)}, nil
	}
	return &openFile{handle: handle{e}}, nil
}

// ReadDir lists a folder, sorted by name.
func (f FS) ReadDir(name string) ([]fs.DirEntry, error) {
	e, err := f.find(name)
	if err == nil && !e.isDir {
		err = e.fault("read", errors.New("not a directory"))
	}
	if err != nil {
		return nil, err
	}
	return f.list(name), nil
}

var errIsDir = errors.New("is a directory")

// ReadFile returns a copy of a file's content.
func (f FS) ReadFile(name string) ([]byte, error) {
	e, err := f.find(name)
	if err == nil && e.isDir {
		err = e.fault("read", errIsDir)
	}
	if err != nil {
		return nil, err
	}
	return []byte(e.content), nil
}

type handle struct{ entry *entry }

func (h handle) Stat() (fs.FileInfo, error) { return h.entry, nil }
func (h handle) Close() error               { return nil }

type openFile struct {
	handle
	position int64
}

func (f *openFile) Read(p []byte) (int, error) {
	if f.position == f.entry.Size() {
		return 0, io.EOF
	}
	n := copy(p, f.entry.content[f.position:])
	f.position += int64(n)
	return n, nil
}

func (f *openFile) ReadAt(p []byte, offset int64) (n int, err error) {
	if uint64(offset) > uint64(f.entry.Size()) {
		return 0, f.entry.fault("read", fs.ErrInvalid)
	}
	if n = copy(p, f.entry.content[offset:]); n < len(p) {
		err = io.EOF
	}
	return n, err
}

func (f *openFile) Seek(offset int64, whence int) (int64, error) {
	if whence == io.SeekCurrent {
		offset += f.position
	} else if whence == io.SeekEnd {
		offset += f.entry.Size()
	}
	if uint64(offset) > uint64(f.entry.Size()) {
		return 0, f.entry.fault("seek", fs.ErrInvalid)
	}
	f.position = offset
	return offset, nil
}

type openDir struct {
	handle
	unread []fs.DirEntry
}

func (d *openDir) Read([]byte) (int, error) { return 0, d.entry.fault("read", errIsDir) }

func (d *openDir) ReadDir(count int) (batch []fs.DirEntry, err error) {
	if count > 0 && len(d.unread) == 0 {
		return nil, io.EOF
	}
	if count <= 0 || count > len(d.unread) {
		count = len(d.unread)
	}
	batch, d.unread = d.unread[:count:count], d.unread[count:]
	return batch, nil
}
