package os

import (
	"internal/testlog"
	"io/fs"
	"path"
	"syscall"
	"time"
)

// fileInfo is the FileInfo of this package.
type fileInfo struct {
	name string
	stat syscall.Stat_t
}

func (i *fileInfo) Name() string       { return i.name }
func (i *fileInfo) Size() int64        { return i.stat.Size }
func (i *fileInfo) Mode() FileMode     { return portableMode(i.stat.Mode) }
func (i *fileInfo) ModTime() time.Time { return time.Unix(i.stat.Mtim.Unix()) }
func (i *fileInfo) IsDir() bool        { return isDirectory(&i.stat) }
func (i *fileInfo) Sys() any           { return &i.stat }

func isDirectory(stat *syscall.Stat_t) bool { return stat.Mode&syscall.S_IFMT == syscall.S_IFDIR }

// describe makes the FileInfo of a file with a call that fills in its Stat_t.
func describe(op, name string, call func(*syscall.Stat_t) error) (FileInfo, error) {
	info := &fileInfo{name: path.Base(name)}
	if err := uninterrupted(func() error { return call(&info.stat) }); err != nil {
		return nil, pathError(op, name, err)
	}
	return info, nil
}

// Stat describes a file, following symbolic links.
func Stat(name string) (FileInfo, error) {
	testlog.Record(testlog.Stat, name)
	return describe("stat", name, func(stat *syscall.Stat_t) error { return syscall.Stat(name, stat) })
}

// Lstat is [Stat], but describes a symbolic link itself.
func Lstat(name string) (FileInfo, error) {
	testlog.Record(testlog.Stat, name)
	return describe("lstat", name, func(stat *syscall.Stat_t) error { return syscall.Lstat(name, stat) })
}

// Stat describes f.
func (f *File) Stat() (FileInfo, error) {
	if f.isNil() {
		return nil, ErrInvalid
	}
	return describe("stat", f.name, func(stat *syscall.Stat_t) error {
		return f.fd.Control(func(fd int) error { return syscall.Fstat(fd, stat) })
	})
}

// SameFile reports whether two descriptions from this package are of one file.
func SameFile(fi1, fi2 FileInfo) bool {
	a, _ := fi1.(*fileInfo)
	b, _ := fi2.(*fileInfo)
	return a != nil && b != nil && a.stat.Ino == b.stat.Ino && a.stat.Dev == b.stat.Dev
}

// typeShift relates the type in a Stat_t's mode to that in a directory entry.
const typeShift = 12

var fileTypes = [16]FileMode{
	syscall.DT_FIFO: fs.ModeNamedPipe,
	syscall.DT_CHR:  fs.ModeDevice | fs.ModeCharDevice,
	syscall.DT_DIR:  fs.ModeDir,
	syscall.DT_BLK:  fs.ModeDevice,
	syscall.DT_LNK:  fs.ModeSymlink,
	syscall.DT_SOCK: fs.ModeSocket,
}

var specialBits = [...]struct {
	portable FileMode
	system   uint32
}{{ModeSetuid, syscall.S_ISUID}, {ModeSetgid, syscall.S_ISGID}, {ModeSticky, syscall.S_ISVTX}}

func portableMode(system uint32) FileMode {
	mode := fileTypes[system>>typeShift%16] | FileMode(system).Perm()
	for _, bit := range specialBits {
		if system&bit.system != 0 {
			mode |= bit.portable
		}
	}
	return mode
}

func systemMode(mode FileMode) uint32 {
	system := uint32(mode.Perm())
	for _, bit := range specialBits {
		if mode&bit.portable != 0 {
			system |= bit.system
		}
	}
	return system
}
