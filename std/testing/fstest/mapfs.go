// Package fstest provides a file system in memory, and a check for implementations of [fs.FS].
package fstest

import (
	"bytes"
	"io"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"time"
)

// A MapFS is a file system, as a map from path to file. Parent directories need no entries of their own.
// Each operation reads the map afresh, and listing a directory reads all of it, so keep it small.
type MapFS map[string]*MapFile

// A MapFile is a file, directory or symbolic link of a [MapFS].
type MapFile struct {
	Data    []byte // the content, or the target of a link
	Mode    fs.FileMode
	ModTime time.Time
	Sys     any
}

const mostLinks = 255

var impliedDirectory = MapFile{Mode: fs.ModeDir | 0o555}

// resolve returns the key that name leads to through symbolic links.
func (fsys MapFS) resolve(name string, followLast bool) (key string, ok bool) {
	key, pending := ".", strings.Split(name, "/")
	for links := 0; len(pending) > 0; {
		next := path.Join(key, pending[0])
		pending = pending[1:]
		file := fsys[next]
		if file == nil || file.Mode.Type() != fs.ModeSymlink || len(pending) == 0 && !followLast {
			key = next
			continue
		}
		if links++; links > mostLinks || path.IsAbs(string(file.Data)) {
			return "", false
		}
		pending = append(strings.Split(string(file.Data), "/"), pending...)
	}
	return key, fs.ValidPath(key)
}

// find returns a description of name, and its key.
func (fsys MapFS) find(operation, name string, followLast bool) (*entry, string, error) {
	key, ok := fsys.resolve(name, followLast)
	file := fsys[key]
	if file == nil && (key == "." || len(fsys.children(key)) > 0) {
		file = &impliedDirectory
	}
	if !ok || file == nil || !fs.ValidPath(name) {
		return nil, "", &fs.PathError{Op: operation, Path: name, Err: fs.ErrNotExist}
	}
	return &entry{path.Base(name), file}, key, nil
}

func (fsys MapFS) children(dir string) []fs.DirEntry {
	prefix := strings.TrimPrefix(dir+"/", "./")
	files := map[string]*MapFile{}
	for key, file := range fsys {
		rest, inside := strings.CutPrefix(key, prefix)
		name, _, deeper := strings.Cut(rest, "/")
		switch {
		case !inside || key == ".":
		case !deeper:
			files[name] = file
		case files[name] == nil:
			files[name] = &impliedDirectory
		}
	}
	list := []fs.DirEntry{}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		list = append(list, &entry{name, files[name]})
	}
	return list
}

// Open opens a file or directory, following links. A file can also Seek and ReadAt.
func (fsys MapFS) Open(name string) (fs.File, error) {
	info, key, err := fsys.find("open", name, true)
	if err != nil {
		return nil, err
	} else if info.IsDir() {
		return &openDirectory{opened{name, info}, fsys.children(key)}, nil
	}
	return &openFile{opened: opened{name, info}}, nil
}

// Stat describes a file, following links.
func (fsys MapFS) Stat(name string) (fs.FileInfo, error) { return fs.Stat(plain{fsys}, name) }

// Lstat is like Stat, but describes a link itself.
func (fsys MapFS) Lstat(name string) (fs.FileInfo, error) {
	info, _, err := fsys.find("lstat", name, false)
	if err != nil {
		return nil, err
	}
	return info, nil
}

// ReadLink returns the target of a symbolic link.
func (fsys MapFS) ReadLink(name string) (string, error) {
	info, _, err := fsys.find("readlink", name, false)
	if err != nil {
		return "", err
	} else if info.Type() != fs.ModeSymlink {
		return "", &fs.PathError{Op: "readlink", Path: name, Err: fs.ErrInvalid}
	}
	return string(info.file.Data), nil
}

// plain hides all but Open, so that the general functions of package fs do not call back.
type plain struct{ fs.FS }

// ReadFile returns a copy of a file's content.
func (fsys MapFS) ReadFile(name string) ([]byte, error) { return fs.ReadFile(plain{fsys}, name) }

// ReadDir lists a directory, sorted by name.
func (fsys MapFS) ReadDir(name string) ([]fs.DirEntry, error) { return fs.ReadDir(plain{fsys}, name) }

// Glob returns the paths that match a pattern of [path.Match].
func (fsys MapFS) Glob(pattern string) ([]string, error) { return fs.Glob(plain{fsys}, pattern) }

// Sub returns the file system below dir.
func (fsys MapFS) Sub(dir string) (fs.FS, error) { return fs.Sub(struct{ fs.ReadLinkFS }{fsys}, dir) }

// An entry is both the fs.FileInfo and the fs.DirEntry of a file.
type entry struct {
	name string
	file *MapFile
}

func (e *entry) Info() (fs.FileInfo, error) { return e, nil }
func (e *entry) IsDir() bool                { return e.Mode().IsDir() }
func (e *entry) ModTime() time.Time         { return e.file.ModTime }
func (e *entry) Mode() fs.FileMode          { return e.file.Mode }
func (e *entry) Name() string               { return e.name }
func (e *entry) Size() int64                { return int64(len(e.file.Data)) }
func (e *entry) String() string             { return fs.FormatFileInfo(e) }
func (e *entry) Sys() any                   { return e.file.Sys }
func (e *entry) Type() fs.FileMode          { return e.Mode().Type() }

type opened struct {
	path string
	info *entry
}

func (o *opened) Close() error               { return nil }
func (o *opened) Stat() (fs.FileInfo, error) { return o.info, nil }

func (o *opened) invalid(operation string) error {
	return &fs.PathError{Op: operation, Path: o.path, Err: fs.ErrInvalid}
}

type openFile struct {
	opened
	offset int64
}

func (f *openFile) Read(p []byte) (int, error) {
	if f.offset >= f.info.Size() {
		return 0, io.EOF
	}
	n := copy(p, f.info.file.Data[f.offset:])
	f.offset += int64(n)
	return n, nil
}

func (f *openFile) ReadAt(p []byte, offset int64) (int, error) {
	if offset < 0 || offset > f.info.Size() {
		return 0, f.invalid("read")
	}
	return bytes.NewReader(f.info.file.Data).ReadAt(p, offset)
}

func (f *openFile) Seek(offset int64, whence int) (int64, error) {
	if whence == io.SeekCurrent {
		offset += f.offset
	} else if whence == io.SeekEnd {
		offset += f.info.Size()
	}
	if offset < 0 || offset > f.info.Size() {
		return 0, f.invalid("seek")
	}
	f.offset = offset
	return offset, nil
}

type openDirectory struct {
	opened
	unread []fs.DirEntry
}

func (d *openDirectory) Read([]byte) (int, error) { return 0, d.invalid("read") }

func (d *openDirectory) ReadDir(count int) (entries []fs.DirEntry, err error) {
	if count > 0 && len(d.unread) == 0 {
		return nil, io.EOF
	}
	if count <= 0 || count > len(d.unread) {
		count = len(d.unread)
	}
	entries, d.unread = d.unread[:count:count], d.unread[count:]
	return entries, nil
}
