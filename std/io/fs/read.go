package fs

import (
	"errors"
	"io"
	"slices"
	"strings"
)

// A StatFS has its own way to do [Stat].
type StatFS interface {
	FS
	Stat(name string) (FileInfo, error)
}

// A ReadFileFS has its own way to do [ReadFile]. The caller may change the result.
type ReadFileFS interface {
	FS
	ReadFile(name string) ([]byte, error)
}

// A ReadDirFS has its own way to do [ReadDir].
type ReadDirFS interface {
	FS
	ReadDir(name string) ([]DirEntry, error)
}

// A ReadLinkFS has symbolic links; see [ReadLink] and [Lstat].
type ReadLinkFS interface {
	FS
	ReadLink(name string) (string, error)
	Lstat(name string) (FileInfo, error)
}

func withFile[T any](fsys FS, name string, use func(File) (T, error)) (result T, err error) {
	file, err := fsys.Open(name)
	if err == nil {
		defer file.Close()
		result, err = use(file)
	}
	return result, err
}

// Stat describes a file.
func Stat(fsys FS, name string) (FileInfo, error) {
	if own, ok := fsys.(StatFS); ok {
		return own.Stat(name)
	}
	return withFile(fsys, name, File.Stat)
}

// Lstat is [Stat], but describes a symbolic link itself.
func Lstat(fsys FS, name string) (FileInfo, error) {
	if own, ok := fsys.(ReadLinkFS); ok {
		return own.Lstat(name)
	}
	return Stat(fsys, name)
}

// ReadLink returns the target of a symbolic link. It fails unless fsys is a [ReadLinkFS].
func ReadLink(fsys FS, name string) (string, error) {
	if own, ok := fsys.(ReadLinkFS); ok {
		return own.ReadLink(name)
	}
	return "", &PathError{"readlink", name, ErrInvalid}
}

// ReadFile returns the contents of a file.
func ReadFile(fsys FS, name string) ([]byte, error) {
	if own, ok := fsys.(ReadFileFS); ok {
		return own.ReadFile(name)
	}
	return withFile(fsys, name, func(file File) ([]byte, error) { return io.ReadAll(file) })
}

// ReadDir returns the entries of a directory, sorted by name. After an error it returns those that it got.
func ReadDir(fsys FS, name string) ([]DirEntry, error) {
	if own, ok := fsys.(ReadDirFS); ok {
		return own.ReadDir(name)
	}
	entries, err := withFile(fsys, name, func(file File) ([]DirEntry, error) {
		if dir, ok := file.(ReadDirFile); ok {
			return dir.ReadDir(-1)
		}
		return nil, &PathError{"readdir", name, errors.New("not implemented")}
	})
	slices.SortFunc(entries, func(a, b DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	return entries, err
}
