//go:build unix

package os

import (
	"internal/unix"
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
func (i *fileInfo) Mode() FileMode     { return portableMode(uint32(i.stat.Mode)) }
func (i *fileInfo) ModTime() time.Time { return time.Unix(modificationTime(&i.stat).Unix()) }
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

func describePath(op, name string, follow bool) (FileInfo, error) {
	return describe(op, name, func(stat *syscall.Stat_t) error {
		if follow {
			return syscall.Stat(name, stat)
		}
		return syscall.Lstat(name, stat)
	})
}

// describeAt describes base in dir, or the link that it is, as the file at the path shown.
func describeAt(dir int, base, shown string) (FileInfo, error) {
	info, err := describe("", shown, func(stat *syscall.Stat_t) error { return unix.Fstatat(dir, base, stat, unix.NoFollow) })
	return info, cause(err)
}

func (f *File) describe() (FileInfo, error) {
	return describe("stat", f.name, func(stat *syscall.Stat_t) error {
		return f.fd.Control(func(fd int) error { return syscall.Fstat(fd, stat) })
	})
}

func (i *fileInfo) isSame(other *fileInfo) bool {
	return i.stat.Ino == other.stat.Ino && i.stat.Dev == other.stat.Dev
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
