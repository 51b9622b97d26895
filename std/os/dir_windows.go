package os

import (
	"internal/windows"
	"io/fs"
	"syscall"
	"unsafe"
)

const readDirOp = "readdir"

// entryDetails is the start of a FILE_FULL_DIR_INFO, which the name follows.
type entryDetails struct {
	next, _                       uint32
	created, accessed, written, _ syscall.Filetime
	sizeLow, sizeHigh             uint32
	_                             [2]uint32
	attributes, nameSize          uint32
	tag                           uint32 // if it is a reparse point
}

// next returns the next entry, or "" at the end.
func (d *directory) next(handle descriptor) (name string, details entryDetails, err error) {
	for name == "" || name == "." || name == ".." {
		if len(d.pending) == 0 {
			if err := d.fill(handle); len(d.pending) == 0 {
				return "", details, err
			}
		}
		details = *(*entryDetails)(unsafe.Pointer(&d.pending[0]))
		text := d.pending[unsafe.Sizeof(details):][:details.nameSize]
		name = syscall.UTF16ToString(unsafe.Slice((*uint16)(unsafe.Pointer(unsafe.SliceData(text))), len(text)/2))
		if d.pending = d.pending[details.next:]; details.next == 0 {
			d.pending = nil
		}
	}
	return name, details, nil
}

func (d *directory) fill(handle descriptor) error {
	const fullDirectoryClass = 2
	if d.buffer == nil {
		d.buffer = new([8192]byte)
	}
	var status struct{ _, size uintptr }
	err := windows.Native("NtQueryDirectoryFile", handle, nil, nil, nil, &status, d.buffer, len(d.buffer), fullDirectoryClass, false, nil, !d.resumes)
	switch d.resumes = true; err {
	case nil:
		d.pending = d.buffer[:status.size]
	case syscall.ERROR_NO_MORE_FILES, syscall.ERROR_FILE_NOT_FOUND:
		return nil
	default:
		if info, _ := describeHandle(handle, ""); info != nil && !info.has(syscall.FILE_ATTRIBUTE_DIRECTORY) {
			return syscall.ENOTDIR
		}
	}
	return err
}

func (f *File) describeEntry(handle descriptor, name string, d entryDetails) (FileInfo, error) {
	if f.dir.inRoot { // its path cannot be trusted later
		info, err := describeAt(handle, name, name)
		return info, pathError("lstat", joinPath(f.name, name), err)
	}
	info := &fileInfo{name: name, path: joinPath(f.name, name), data: syscall.Win32FileAttributeData{
		FileAttributes: d.attributes, FileSizeHigh: d.sizeHigh, FileSizeLow: d.sizeLow,
		CreationTime: d.created, LastAccessTime: d.accessed, LastWriteTime: d.written,
	}}
	if info.has(syscall.FILE_ATTRIBUTE_REPARSE_POINT) {
		info.tag = d.tag
	}
	if !windows.IsAbs(info.path) {
		info.path, _ = syscall.FullPath(info.path)
	}
	return info, nil
}

func (f *File) newEntry(handle descriptor, name string, details entryDetails) (DirEntry, error) {
	info, err := f.describeEntry(handle, name, details)
	return fs.FileInfoToDirEntry(info), err
}
