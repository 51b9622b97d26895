//go:build unix

package os

import (
	"internal/unix"
	"io/fs"
	"runtime"
	"slices"
	"syscall"
	"unsafe"
)

const readDirOp = "readdirent"

// entryDetails is what a listing tells about an entry besides its name: its DT_ type.
type entryDetails = uint8

func (f *File) newEntry(fd int, name string, kind entryDetails) (DirEntry, error) {
	if kind != syscall.DT_UNKNOWN && !f.dir.inRoot {
		return &dirEntry{f.name, name, fileTypes[kind%16]}, nil
	}
	info, err := f.describeEntry(fd, name, kind)
	return fs.FileInfoToDirEntry(info), err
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
		if isDeleted := runtime.GOOS == "darwin" && *(*uint64)(unsafe.Pointer(&d.pending[0])) == 0; isDeleted {
			name = ""
		}
		d.pending = d.pending[size:]
	}
	return name, kind, nil
}

func (f *File) describeEntry(fd int, name string, _ entryDetails) (FileInfo, error) {
	return describe("lstat", joinPath(f.name, name), func(stat *syscall.Stat_t) error {
		return unix.Fstatat(fd, name, stat, unix.NoFollow)
	})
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
