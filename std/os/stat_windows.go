package os

import (
	"internal/windows"
	"sync"
	"syscall"
	"time"
	"unsafe"
)

// The tags of reparse points.
const (
	namesAnotherFile = 0x20000000 // a bit that symbolic links and junctions have
	socketTag        = 0x80000023
	deduplicatedTag  = 0x80000013
)

// fileInfo is the FileInfo of this package.
type fileInfo struct {
	name     string
	data     syscall.Win32FileAttributeData
	tag      uint32 // if it is a reparse point
	fileType uint32

	// Finding a file's identity means opening it, so that waits for SameFile.
	path       string // absolute; empty if the identity is known
	identified sync.Once
	identity   fileIdentity
}

type fileIdentity struct {
	volume, high, low uint32
	known             bool
}

func (i *fileInfo) Name() string { return i.name }
func (i *fileInfo) Size() int64  { return int64(i.data.FileSizeHigh)<<32 | int64(i.data.FileSizeLow) }
func (i *fileInfo) IsDir() bool  { return i.Mode().IsDir() }
func (i *fileInfo) Sys() any     { return new(i.data) }

func (i *fileInfo) ModTime() time.Time { return time.Unix(0, i.data.LastWriteTime.Nanoseconds()) }

func (i *fileInfo) has(attribute uint32) bool { return i.data.FileAttributes&attribute != 0 }

func (i *fileInfo) Mode() FileMode {
	mode := FileMode(0o666)
	if i.has(syscall.FILE_ATTRIBUTE_READONLY) {
		mode = 0o444
	}
	switch {
	case i.tag&namesAnotherFile != 0: // a link to a directory is not one, or walks would follow it
	case i.has(syscall.FILE_ATTRIBUTE_DIRECTORY):
		mode |= ModeDir | 0o111
	case i.fileType == syscall.FILE_TYPE_PIPE:
		mode |= ModeNamedPipe
	case i.fileType == syscall.FILE_TYPE_CHAR:
		mode |= ModeDevice | ModeCharDevice
	}
	switch i.tag {
	case 0, deduplicatedTag:
		return mode
	case syscall.IO_REPARSE_TAG_SYMLINK:
		return mode | ModeSymlink
	case socketTag:
		return mode | ModeSocket
	}
	return mode | ModeIrregular
}

func identityIn(d *syscall.ByHandleFileInformation) fileIdentity {
	return fileIdentity{d.VolumeSerialNumber, d.FileIndexHigh, d.FileIndexLow, true}
}

func (i *fileInfo) identify() fileIdentity {
	i.identified.Do(func() {
		if i.path == "" {
			return
		}
		windows.WithFile(currentDir, i.path, 0, func(handle descriptor) error {
			var d syscall.ByHandleFileInformation
			if syscall.GetFileInformationByHandle(handle, &d) == nil {
				i.identity = identityIn(&d)
			}
			return nil
		})
	})
	return i.identity
}

func (i *fileInfo) isSame(other *fileInfo) bool {
	return i.identify() == other.identify() && i.identity.known
}

// shownName returns the name that describes the file at a path.
func shownName(path string) string {
	if len(path) == 2 && path[1] == ':' {
		return "."
	}
	return windows.Base(path)
}

func describeHandle(handle descriptor, path string) (info *fileInfo, err error) {
	info = &fileInfo{name: shownName(path), identity: fileIdentity{known: true}}
	if info.fileType, err = syscall.GetFileType(handle); err != nil || info.fileType != syscall.FILE_TYPE_DISK {
		return info, err
	}
	var d syscall.ByHandleFileInformation
	if err = syscall.GetFileInformationByHandle(handle, &d); err != nil {
		return nil, err
	}
	info.identity = identityIn(&d)
	info.data = syscall.Win32FileAttributeData{
		FileAttributes: d.FileAttributes, FileSizeHigh: d.FileSizeHigh, FileSizeLow: d.FileSizeLow,
		CreationTime: d.CreationTime, LastAccessTime: d.LastAccessTime, LastWriteTime: d.LastWriteTime,
	}
	if info.has(syscall.FILE_ATTRIBUTE_REPARSE_POINT) {
		info.tag, err = windows.ReparseTag(handle)
	}
	return info, err
}

// asFileInfo keeps a nil or unfinished *fileInfo out of the interface.
func asFileInfo(info *fileInfo, err error) (FileInfo, error) {
	if err != nil {
		return nil, err
	}
	return info, nil
}

func describePath(op, name string, follow bool) (FileInfo, error) {
	if name == "" {
		return nil, pathError(op, name, syscall.ERROR_PATH_NOT_FOUND)
	}
	// A separator at the end asks for what a link leads to, as on Unix.
	follow = follow || IsPathSeparator(name[len(name)-1])
	info, err := describeUnopened(name)
	if err != nil && !IsNotExist(err) || err == nil && info.has(syscall.FILE_ATTRIBUTE_REPARSE_POINT) || windows.IsReserved(info.name) {
		info, err = describeOpened(name, syscall.FILE_FLAG_OPEN_REPARSE_POINT)
		if err == nil && follow && info.tag&namesAnotherFile != 0 {
			info, err = describeOpened(name, 0)
		}
	}
	return asFileInfo(info, pathError(op, name, err))
}

// describeUnopened is the quick way. It works even for a file that nobody may open, such as the paging file.
func describeUnopened(name string) (info *fileInfo, err error) {
	info = &fileInfo{name: shownName(name)}
	extended := windows.Extended(name)
	err = windows.Kernel32.Check("GetFileAttributesExW", extended, syscall.GetFileExInfoStandard, &info.data)
	if err == windows.ErrSharingViolation {
		var found syscall.Win32finddata
		var search descriptor
		if search, err = syscall.FindFirstFile(syscall.StringToUTF16Ptr(extended), &found); err == nil {
			syscall.FindClose(search)
			info.data = *(*syscall.Win32FileAttributeData)(unsafe.Pointer(&found)) // which starts the same
		}
	}
	if info.path = name; err == nil && !windows.IsAbs(name) {
		info.path, err = syscall.FullPath(name)
	}
	return info, err
}

func describeOpened(name string, flags uint32) (*fileInfo, error) {
	handle, err := windows.OpenPath(name, 0, flags)
	if err == windows.ErrInvalidParameter { // a console wants to be opened in some direction
		handle, err = windows.OpenPath(name, syscall.GENERIC_READ, flags)
	}
	if err != nil {
		return nil, err
	}
	defer syscall.CloseHandle(handle)
	return describeHandle(handle, name)
}

// describeAt describes base in dir, or the link that it is, as the file at the path shown.
func describeAt(dir descriptor, base, shown string) (FileInfo, error) {
	var info *fileInfo
	err := windows.WithFile(dir, base, 0, func(handle descriptor) (err error) {
		info, err = describeHandle(handle, shown)
		return err
	})
	return asFileInfo(info, err)
}

func (f *File) describe() (FileInfo, error) {
	var info *fileInfo
	err := f.control("stat", func(handle descriptor) (err error) {
		info, err = describeHandle(handle, f.name)
		return err
	})
	return asFileInfo(info, err)
}
