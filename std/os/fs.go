package os

import (
	"errors"
	"io/fs"
)

// DirFS returns the files under dir as a file system that implements [fs.StatFS], [fs.ReadFileFS],
// [fs.ReadDirFS] and [fs.ReadLinkFS]. Symbolic links can lead out of it; [Root.FS] prevents that.
func DirFS(dir string) fs.FS { return dirFS(dir) }

type dirFS string

// inDir applies an operation to a file of dir, and keeps dir out of the error.
func inDir[T any](dir dirFS, op, name string, operation func(string) (T, error)) (result T, err error) {
	switch {
	case dir == "":
		return result, pathError(op, name, errors.New("os: DirFS with empty root"))
	case !isLocalName(name):
		return result, pathError(op, name, ErrInvalid)
	}
	result, err = operation(joinPath(string(dir), name))
	if failure, ok := err.(*PathError); ok {
		failure.Path = name
	}
	return result, err
}

// asFSFile keeps a nil *File out of the interface.
func asFSFile(f *File, err error) (fs.File, error) {
	if err != nil {
		return nil, err
	}
	return f, nil
}

func (d dirFS) Open(name string) (fs.File, error)       { return asFSFile(inDir(d, "open", name, Open)) }
func (d dirFS) Stat(name string) (FileInfo, error)      { return inDir(d, "stat", name, Stat) }
func (d dirFS) Lstat(name string) (FileInfo, error)     { return inDir(d, "lstat", name, Lstat) }
func (d dirFS) ReadFile(name string) ([]byte, error)    { return inDir(d, "readfile", name, ReadFile) }
func (d dirFS) ReadDir(name string) ([]DirEntry, error) { return inDir(d, "readdir", name, ReadDir) }
func (d dirFS) ReadLink(name string) (string, error)    { return inDir(d, "readlink", name, Readlink) }

// FS returns r as a file system with the same interfaces as that of [DirFS].
func (r *Root) FS() fs.FS { return rootFS{r} }

type rootFS struct{ root *Root }

func ifValid[T any](op, name string, operation func(string) (T, error)) (result T, err error) {
	if !isLocalName(name) {
		return result, pathError(op, name, ErrInvalid)
	}
	return operation(name)
}

func (r rootFS) Open(name string) (fs.File, error) {
	return asFSFile(ifValid("open", name, r.root.Open))
}
func (r rootFS) Stat(name string) (FileInfo, error)  { return ifValid("stat", name, r.root.Stat) }
func (r rootFS) Lstat(name string) (FileInfo, error) { return ifValid("lstat", name, r.root.Lstat) }
func (r rootFS) ReadFile(name string) ([]byte, error) {
	return ifValid("readfile", name, r.root.ReadFile)
}
func (r rootFS) ReadLink(name string) (string, error) {
	return ifValid("readlink", name, r.root.Readlink)
}

func (r rootFS) ReadDir(name string) ([]DirEntry, error) {
	return ifValid("readdir", name, func(name string) ([]DirEntry, error) {
		return listAndClose(r.root.OpenFile(name, onlyDirectory, 0))
	})
}
