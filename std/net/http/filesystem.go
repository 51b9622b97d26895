package http

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"syscall"
)

// A FileSystem opens files by paths with slashes, for a [FileServer].
type FileSystem interface {
	Open(name string) (File, error)
}

// A File is what a [FileSystem] opens. Its methods are those of an [*os.File].
type File interface {
	io.Closer
	io.Reader
	io.Seeker
	Readdir(count int) ([]fs.FileInfo, error)
	Stat() (fs.FileInfo, error)
}

// A Dir is the [FileSystem] below a folder, or if it is empty below the current one.
// It follows symbolic links wherever they lead, and hides nothing, not even .git.
type Dir string

var errUnsafePath = errors.New("http: invalid or unsafe file path")

// Open opens a file for reading. Dot segments cannot lead out of the folder.
func (d Dir) Open(name string) (File, error) {
	local, err := filepath.Localize(cmp.Or(path.Clean("/" + name)[1:], "."))
	if err != nil {
		return nil, errUnsafePath
	}
	file, err := os.Open(filepath.Join(cmp.Or(string(d), "."), local))
	if err != nil {
		return nil, belowFileIsMissing(err)
	}
	return file, nil
}

func belowFileIsMissing(err error) error {
	if errors.Is(err, syscall.ENOTDIR) {
		return fs.ErrNotExist
	}
	return err
}

// FS makes a [FileSystem] of fsys, whose files must be able to seek.
func FS(fsys fs.FS) FileSystem { return adaptedFS{fsys} }

type adaptedFS struct{ files fs.FS }

func (a adaptedFS) Open(name string) (File, error) {
	if name == "/" {
		name = "."
	}
	file, err := a.files.Open(strings.TrimPrefix(name, "/"))
	if err != nil {
		return nil, belowFileIsMissing(err)
	}
	if complete, ok := file.(*os.File); ok {
		return complete, nil
	}
	return adaptedFile{file}, nil
}

type adaptedFile struct{ fs.File }

func (f adaptedFile) Seek(offset int64, whence int) (int64, error) {
	if seeker, ok := f.File.(io.Seeker); ok {
		return seeker.Seek(offset, whence)
	}
	return 0, errors.New("io.File missing Seek method")
}

func (f adaptedFile) ReadDir(count int) ([]fs.DirEntry, error) {
	if folder, ok := f.File.(fs.ReadDirFile); ok {
		return folder.ReadDir(count)
	}
	return nil, errors.New("io.File directory missing ReadDir method")
}

func (f adaptedFile) Readdir(count int) (infos []fs.FileInfo, _ error) {
	entries, err := f.ReadDir(count)
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil { // or it has just been removed
			infos = append(infos, info)
		}
	}
	return infos, err
}
