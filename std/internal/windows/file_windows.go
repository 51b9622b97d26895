package windows

import (
	"syscall"
	"unsafe"
)

// CurrentDir is the directory relative to which a name is an ordinary path.
const CurrentDir syscall.Handle = 0

// Rights of access.
const (
	ReadAttributes = 0x80
	Delete         = 0x10000
)

// Dispositions for [OpenAt].
const (
	OpenExisting = 1
	CreateNew    = 2
	OpenAlways   = 3
)

// Options for [OpenAt].
const (
	OnlyDirectory = 0x1
	WriteThrough  = 0x2
	NoDirectory   = 0x40
	OpenLink      = 0x200000 // the link itself; otherwise a link in an open directory is an error
)

const shareAll = syscall.FILE_SHARE_READ | syscall.FILE_SHARE_WRITE | syscall.FILE_SHARE_DELETE

type ioStatus struct{ _, _ uintptr }

// An Opening is the way in which [OpenAt] opens a file.
type Opening struct {
	Access, Disposition, Options uint32
	Attributes                   uint32 // of a new file
	overlapped                   bool
}

// AddFileFlags applies the FILE_FLAG constants among flags, and reports whether all of them are known.
func (how *Opening) AddFileFlags(flags uint32) bool {
	const undefined, deleteOnClose = 0x00400000, 0x04000000
	for _, f := range [...]struct{ flag, option uint32 }{
		{0x80000000, WriteThrough},
		{0x20000000, 0x8},   // no buffering
		{0x10000000, 0x800}, // random access
		{0x08000000, 0x4},   // sequential scan
		{deleteOnClose, 0x1000},
		{0x00800000, 0x40000},  // session aware
		{0x00100000, 0x400000}, // no recall
		{syscall.FILE_FLAG_OPEN_REPARSE_POINT, OpenLink},
	} {
		if flags&f.flag != 0 {
			how.Options |= f.option
		}
	}
	if flags&deleteOnClose != 0 {
		how.Access |= Delete
	}
	how.overlapped = flags&syscall.FILE_FLAG_OVERLAPPED != 0
	return flags&undefined == 0
}

// OpenAt opens one element in an open directory. Unless it asks to delete, the file cannot be renamed while it is open.
func OpenAt(dir syscall.Handle, name string, how Opening) (handle syscall.Handle, err error) {
	const ignoreCase, refuseLinks, synchronous, backupIntent = 0x40, 0x1000, 0x20, 0x4000
	if name == "." {
		name = ""
	}
	units, err := syscall.UTF16FromString(name)
	if err != nil {
		return 0, err
	}
	if len(units) > 1<<15-1 {
		return 0, syscall.ENAMETOOLONG
	}
	type countedString struct {
		size, room uint16
		units      *uint16
	}
	object := struct {
		size  uintptr
		dir   syscall.Handle
		name  *countedString
		flags uintptr
		_, _  uintptr
	}{dir: dir, name: &countedString{uint16(2*len(units) - 2), uint16(2 * len(units)), &units[0]}, flags: ignoreCase}
	object.size = unsafe.Sizeof(object)
	if how.Options&OpenLink == 0 {
		object.flags |= refuseLinks
	}
	if !how.overlapped {
		how.Options |= synchronous
	}
	sharing := shareAll
	if how.Access&Delete == 0 {
		sharing &^= syscall.FILE_SHARE_DELETE
	}
	err = Native("NtCreateFile", &handle, how.Access|ReadAttributes|syscall.SYNCHRONIZE, &object, new(ioStatus), nil,
		how.Attributes, sharing, how.Disposition, how.Options|backupIntent, nil, 0)
	return handle, err
}

// OpenPath opens a file or directory that exists, without hindering others. flags are FILE_FLAG constants.
func OpenPath(name string, access, flags uint32) (syscall.Handle, error) {
	handle, errno := Kernel32.Call("CreateFileW", Extended(name), access, shareAll, nil, syscall.OPEN_EXISTING,
		flags|syscall.FILE_FLAG_BACKUP_SEMANTICS, nil)
	if syscall.Handle(handle) == syscall.InvalidHandle {
		return 0, errno
	}
	return syscall.Handle(handle), nil
}

// WithFile calls use with a handle for a file, or for the link that it is.
func WithFile(dir syscall.Handle, name string, access uint32, use func(syscall.Handle) error) (err error) {
	var handle syscall.Handle
	if dir == CurrentDir {
		handle, err = OpenPath(name, access, syscall.FILE_FLAG_OPEN_REPARSE_POINT)
	} else {
		handle, err = OpenAt(dir, name, Opening{Access: access, Disposition: OpenExisting, Options: OpenLink})
	}
	if err != nil {
		return err
	}
	defer syscall.CloseHandle(handle)
	return use(handle)
}

// LinkTarget reads a symbolic link or junction that is open.
//
//go:linkname LinkTarget syscall.linkTarget
func LinkTarget(link syscall.Handle) (string, error)

// PathOf returns where an open file is now.
func PathOf(file syscall.Handle) (string, error) {
	return Text(func(buffer []uint16) (uintptr, syscall.Errno) {
		return Kernel32.Call("GetFinalPathNameByHandleW", file, buffer, len(buffer), 0)
	})
}

// Classes of information about a file.
const (
	basicClass, renameClass, linkClass         = 4, 10, 11
	dispositionClass, modeClass, portClass     = 13, 16, 61
	extendedDispositionClass, attributeTagInfo = 64, 9
)

func set[T any](file syscall.Handle, class int, value T) error {
	return Native("NtSetInformationFile", file, new(ioStatus), &value, unsafe.Sizeof(value), class)
}

// ReparseTag returns the kind of reparse point that an open file is.
func ReparseTag(file syscall.Handle) (uint32, error) {
	var info struct{ attributes, tag uint32 }
	err := Kernel32.Check("GetFileInformationByHandleEx", file, attributeTagInfo, &info, unsafe.Sizeof(info))
	return info.tag, err
}

// IsOverlapped reports whether a file was opened for asynchronous operations. If it was not, this waits for any that is under way.
func IsOverlapped(file syscall.Handle) bool {
	const synchronous = 0x30
	var mode uint32
	return Native("NtQueryInformationFile", file, new(ioStatus), &mode, unsafe.Sizeof(mode), modeClass) == nil && mode&synchronous == 0
}

// LeavePort takes a file out of its completion port.
func LeavePort(file syscall.Handle) error { return set(file, portClass, [2]uintptr{}) }

// SetReadOnly changes that attribute of an open file.
func SetReadOnly(file syscall.Handle, readOnly bool) error {
	var info syscall.ByHandleFileInformation
	if err := syscall.GetFileInformationByHandle(file, &info); err != nil {
		return err
	}
	attributes := info.FileAttributes &^ syscall.FILE_ATTRIBUTE_READONLY
	if readOnly {
		attributes |= syscall.FILE_ATTRIBUTE_READONLY
	}
	if attributes == info.FileAttributes {
		return nil
	}
	return set(file, basicClass, [5]uint64{4: uint64(attributes | syscall.FILE_ATTRIBUTE_NORMAL)}) // after four times
}

// RemoveAt removes a file, a link or an empty directory, even if it is read-only.
func RemoveAt(dir syscall.Handle, name string) error {
	const atOnceEvenIfReadOnly uint32 = 0x13
	return WithFile(dir, name, Delete, func(file syscall.Handle) error {
		err := set(file, extendedDispositionClass, atOnceEvenIfReadOnly)
		if err == nil || err == syscall.ERROR_DIR_NOT_EMPTY {
			return err
		}
		// Older systems, and other file systems, remove a file when its last handle is closed.
		if err = set(file, dispositionClass, true); err != syscall.ERROR_ACCESS_DENIED {
			return err
		}
		setReadOnly := func(readOnly bool) error {
			return WithFile(dir, name, Delete|syscall.FILE_WRITE_ATTRIBUTES, func(file syscall.Handle) error { return SetReadOnly(file, readOnly) })
		}
		var info syscall.ByHandleFileInformation
		if syscall.GetFileInformationByHandle(file, &info); info.FileAttributes&syscall.FILE_ATTRIBUTE_READONLY != 0 && setReadOnly(false) == nil {
			if err = set(file, dispositionClass, true); err != nil {
				setReadOnly(true)
			}
		}
		return err
	})
}

// RenameAt moves a file to an element of an open directory, and replaces any file there.
func RenameAt(oldDir syscall.Handle, oldName string, newDir syscall.Handle, newName string) error {
	return WithFile(oldDir, oldName, Delete, func(file syscall.Handle) error { return giveName(file, renameClass, newDir, newName) })
}

// LinkAt gives a file another name in an open directory.
func LinkAt(oldDir syscall.Handle, oldName string, newDir syscall.Handle, newName string) error {
	return WithFile(oldDir, oldName, syscall.FILE_WRITE_ATTRIBUTES, func(file syscall.Handle) error {
		return giveName(file, linkClass, newDir, newName)
	})
}

func giveName(file syscall.Handle, class int, dir syscall.Handle, name string) error {
	units, err := syscall.UTF16FromString(name)
	if err != nil {
		return err
	}
	request := struct {
		replaces bool
		dir      syscall.Handle
		size     uint32
		name     [syscall.MAX_PATH]uint16
	}{replaces: class == renameClass, dir: dir, size: uint32(2*len(units) - 2)}
	if copy(request.name[:], units) < len(units) {
		return syscall.ENAMETOOLONG
	}
	return set(file, class, request)
}
