package os

import (
	"io"
	"io/fs"
	"syscall"
)

// ReadFrom writes all of r to f, inside the kernel if r is a regular file too.
func (f *File) ReadFrom(r io.Reader) (n int64, err error) {
	if f.isNil() {
		return 0, ErrInvalid
	}
	if limited, ok := r.(*io.LimitedReader); ok {
		n = f.copyInKernel(limited.R, limited.N)
		limited.N -= n
	} else {
		n = f.copyInKernel(r, 1<<63-1)
	}
	rest, err := io.Copy(struct{ io.Writer }{f}, r)
	return n + rest, err
}

// WriteTo writes the rest of f to w, inside the kernel if w is a regular file too.
func (f *File) WriteTo(w io.Writer) (n int64, err error) {
	if f.isNil() {
		return 0, ErrInvalid
	}
	if destination, ok := w.(*File); ok {
		n = destination.copyInKernel(f, 1<<63-1)
	}
	rest, err := io.Copy(w, struct{ sendable }{f})
	return n + rest, err
}

// sendable is a File without WriteTo, but with what package net needs to send it inside the kernel.
type sendable interface {
	io.Reader
	syscall.Conn
	Stat() (FileInfo, error)
}

// ReadFile returns the contents of a file.
func ReadFile(name string) ([]byte, error) { return readAndClose(Open(name)) }

func readAndClose(f *File, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	defer f.Close()
	size := sizeOf(f.fd.Number)

	// The size is only a hint: files in /proc have none, and want to be read in large pieces.
	least := 512
	if size > 0 {
		least = 1
	}
	data := make([]byte, 0, max(int(size), 0)+least)
	for err == nil {
		if cap(data)-len(data) < least {
			data = append(data[:cap(data)], make([]byte, least)...)[:len(data)]
		}
		var n int
		n, err = f.Read(data[len(data):cap(data)])
		data = data[:len(data)+n]
	}
	if err == io.EOF {
		err = nil
	}
	return data, err
}

const overwrite = O_WRONLY | O_CREATE | O_TRUNC

// WriteFile replaces the contents of a file, which it makes with perm if necessary. A failure may leave part of data there.
func WriteFile(name string, data []byte, perm FileMode) error {
	f, err := OpenFile(name, overwrite, perm)
	if err != nil {
		return err
	}
	return f.closeAfter(f.Write(data))
}

func (f *File) closeAfter(_ int, err error) error {
	if closeErr := f.Close(); err == nil {
		return closeErr
	}
	return err
}

// CopyFS copies the directories, regular files and symbolic links of fsys into dir, which it makes if
// necessary. It keeps execute permissions, overwrites nothing, and stops at the first error.
func CopyFS(dir string, fsys fs.FS) error {
	return fs.WalkDir(fsys, ".", func(name string, entry DirEntry, err error) error {
		if err != nil {
			return err
		}
		if !isLocalName(name) {
			return pathError("CopyFS", name, ErrInvalid)
		}
		destination := joinPath(cleanPath(dir), name)
		switch entry.Type() {
		case 0:
			return copyOut(destination, fsys, name)
		case ModeDir:
			return MkdirAll(destination, 0o777)
		case ModeSymlink:
			target, err := fs.ReadLink(fsys, name)
			if err == nil {
				err = Symlink(target, destination)
			}
			return err
		}
		return pathError("CopyFS", name, ErrInvalid)
	})
}

func copyOut(destination string, fsys fs.FS, name string) error {
	source, err := fsys.Open(name)
	if err != nil {
		return err
	}
	defer source.Close()
	var f *File
	info, err := source.Stat()
	if err == nil {
		f, err = OpenFile(destination, O_WRONLY|O_CREATE|O_EXCL, 0o666|info.Mode().Perm())
	}
	if err != nil {
		return err
	}
	_, err = f.ReadFrom(source)
	return f.closeAfter(0, pathError("Copy", destination, err))
}
