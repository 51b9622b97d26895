package os

import (
	"internal/fdio"
	"internal/windows"
	"io"
	"syscall"
)

// Flags for openFileAt.
const (
	onlyDirectory = 0x4000 // package syscall knows this one
	noFollow      = 0x20000
)

func isValid(handle descriptor) bool { return handle != syscall.InvalidHandle }

// sigpipe has no signal to raise.
func sigpipe() {}

func newFile(handle descriptor, name string) *File {
	return &File{&file{fd: fdio.FD{Number: handle}, name: name}}
}

// adopt wraps a handle from elsewhere.
func adopt(handle descriptor, name string) *File {
	f := newFile(handle, name)
	// Asking about a standard stream might wait for another process that is reading it.
	if handle != syscall.Stdin && handle != syscall.Stdout && handle != syscall.Stderr && windows.IsOverlapped(handle) {
		f.setNonblock = f.fd.Poll() == nil
	}
	return f
}

// openFileAt opens name in dir as a File that is called shown.
func openFileAt(dir descriptor, name, shown string, flags int, perm FileMode) (*File, error) {
	var handle descriptor
	var err error
	switch {
	case dir != currentDir:
		handle, err = openInside(dir, name, flags, perm)
	case flags&noFollow != 0:
		handle, err = syscall.Open(windows.Extended(name), flags|syscall.O_CLOEXEC|syscall.FILE_FLAG_OPEN_REPARSE_POINT, uint32(perm))
	default:
		handle, err = syscall.Open(windows.Extended(name), flags|syscall.O_CLOEXEC, uint32(perm))
	}
	if err != nil {
		return nil, err
	}
	if flags&noFollow != 0 && isLink(handle) {
		syscall.CloseHandle(handle)
		return nil, syscall.ELOOP
	}
	f := newFile(handle, shown)
	if f.appends = flags&O_APPEND != 0; f.appends {
		f.fd.SetAppending()
	}
	if flags&syscall.FILE_FLAG_OVERLAPPED != 0 {
		f.setNonblock = f.fd.Poll() == nil
	}
	return f.closeWhenLost(), nil
}

func isLink(handle descriptor) bool {
	tag, err := windows.ReparseTag(handle)
	return err == nil && tag&namesAnotherFile != 0
}

// openInside opens one element in an open directory. It does not follow a link.
func openInside(dir descriptor, name string, flags int, perm FileMode) (descriptor, error) {
	how := windows.Opening{Disposition: windows.OpenExisting}
	if flags&O_WRONLY == 0 {
		how.Access = syscall.GENERIC_READ
	}
	if flags&(O_WRONLY|O_RDWR|O_CREATE) != 0 {
		how.Access, how.Options = how.Access|syscall.GENERIC_WRITE, windows.NoDirectory
	}
	if flags&(O_CREATE|O_EXCL) == O_CREATE|O_EXCL {
		how.Disposition, how.Options = windows.CreateNew, windows.NoDirectory|windows.OpenLink
	} else if flags&O_CREATE != 0 {
		how.Disposition = windows.OpenAlways
	}
	if flags&O_CREATE != 0 && isReadOnly(perm) {
		how.Attributes = syscall.FILE_ATTRIBUTE_READONLY
	}
	if flags&onlyDirectory != 0 {
		how.Options |= windows.OnlyDirectory
	}
	if flags&O_SYNC != 0 {
		how.Options |= windows.WriteThrough
	}
	if !how.AddFileFlags(uint32(flags)) {
		return 0, ErrInvalid
	}
	handle, err := windows.OpenAt(dir, name, how)
	if err == nil && flags&O_TRUNC != 0 {
		if err = syscall.Ftruncate(handle, 0); err != nil {
			syscall.CloseHandle(handle)
		}
	}
	return handle, err
}

func newPipe() (r, w *File, err error) {
	var ends [2]descriptor // inheritable, so that they can be among a child's additional handles
	if err := syscall.Pipe(ends[:]); err != nil {
		return nil, nil, NewSyscallError("pipe", err)
	}
	return newFile(ends[0], "|0").closeWhenLost(), newFile(ends[1], "|1").closeWhenLost(), nil
}

// isReadOnly returns all that Windows keeps of a mode.
func isReadOnly(mode FileMode) bool { return mode&0o200 == 0 }

func setMode(handle descriptor, mode FileMode) error {
	return windows.SetReadOnly(handle, isReadOnly(mode))
}

func syncFile(handle descriptor) error { return syscall.Fsync(handle) }

// sizeOf returns 0 if it cannot tell.
func sizeOf(handle descriptor) (size int64) {
	windows.Kernel32.Call("GetFileSizeEx", handle, &size)
	return size
}

// copyInKernel copies nothing, since Windows has no such call for open files.
func (f *File) copyInKernel(io.Reader, int64) int64 { return 0 }
