package syscall

import (
	"errors"
	"internal/errvalue"
	"unsafe"
)

// A Handle refers to an object of the system, such as an open file.
type Handle uintptr

// InvalidHandle is what some functions return when they fail.
const InvalidHandle = ^Handle(0)

// ImplementsGetwd reports that [Getwd] works.
const ImplementsGetwd = true

// The handles of the standard streams.
var (
	Stdin  = standardHandle(STD_INPUT_HANDLE)
	Stdout = standardHandle(STD_OUTPUT_HANDLE)
	Stderr = standardHandle(STD_ERROR_HANDLE)
)

func standardHandle(which int) Handle {
	handle, _ := GetStdHandle(which)
	return handle
}

// accessFor returns the rights that the O_ flags ask for.
func accessFor(flag int) (access uint32) {
	// All that GENERIC_WRITE means, but for overwriting data.
	const appendOnly = FILE_APPEND_DATA | FILE_WRITE_ATTRIBUTES | 0x10 | STANDARD_RIGHTS_WRITE | SYNCHRONIZE
	if flag&O_WRONLY == 0 {
		access = GENERIC_READ
	}
	switch {
	case flag&(O_WRONLY|O_RDWR|O_CREAT) == 0:
		return access
	case flag&O_APPEND != 0 && flag&O_TRUNC == 0:
		return access | appendOnly
	}
	return access | GENERIC_WRITE
}

// Open opens a file as the O_ flags say. The top 12 bits of flag may have FILE_FLAG constants.
// Of perm, only the owner's write permission counts: without it, a new file is read-only.
func Open(name string, flag int, perm uint32) (fd Handle, err error) {
	const fileFlags, knownFileFlags, writeThrough = 0xfff00000, 0xffb00000, 0x80000000
	const onlyDirectory = 0x4000 // for package os
	if name == "" {
		return InvalidHandle, ERROR_FILE_NOT_FOUND
	}
	attributes := uint32(flag) & fileFlags
	if attributes&^knownFileFlags != 0 {
		return InvalidHandle, errvalue.Invalid
	}
	if perm&S_IWRITE == 0 && flag&O_CREAT != 0 {
		attributes |= FILE_ATTRIBUTE_READONLY
	}
	writes := flag&(O_WRONLY|O_RDWR) != 0
	if !writes {
		attributes |= FILE_FLAG_BACKUP_SEMANTICS // which allows directories
	}
	if flag&O_SYNC != 0 {
		attributes |= writeThrough
	}
	// The dispositions that empty a file would also replace its attributes.
	disposition := OPEN_EXISTING
	if flag&(O_CREAT|O_EXCL) == O_CREAT|O_EXCL {
		disposition, attributes = CREATE_NEW, attributes|FILE_FLAG_OPEN_REPARSE_POINT
	} else if flag&O_CREAT != 0 {
		disposition = OPEN_ALWAYS
	}
	o := kernel32.call("CreateFileW", name, accessFor(flag), FILE_SHARE_READ|FILE_SHARE_WRITE,
		inheritance(flag&O_CLOEXEC == 0), disposition, attributes, nil)
	if fd, err = unless(InvalidHandle, o); err == ERROR_ACCESS_DENIED && writes && isDirectory(name) {
		return fd, EISDIR
	} else if err != nil {
		return fd, err
	}

	var info ByHandleFileInformation
	if flag&onlyDirectory != 0 && (GetFileInformationByHandle(fd, &info) != nil || info.FileAttributes&FILE_ATTRIBUTE_DIRECTORY == 0) {
		err = ENOTDIR
	} else if flag&O_TRUNC != 0 && (disposition == OPEN_EXISTING || o.errno == ERROR_ALREADY_EXISTS) {
		if kind, _ := GetFileType(fd); kind == FILE_TYPE_DISK {
			err = Ftruncate(fd, 0)
		}
	}
	if err != nil {
		CloseHandle(fd)
		return InvalidHandle, err
	}
	return fd, nil
}

func inheritance(inherited bool) *SecurityAttributes {
	if !inherited {
		return nil
	}
	return &SecurityAttributes{Length: uint32(unsafe.Sizeof(SecurityAttributes{})), InheritHandle: 1}
}

func attributesOf(name string) (uint32, error) {
	return unless(^uint32(0), kernel32.call("GetFileAttributesW", name))
}

func isDirectory(name string) bool {
	attributes, err := attributesOf(name)
	return err == nil && attributes&FILE_ATTRIBUTE_DIRECTORY != 0
}

// Close closes a file.
func Close(fd Handle) (err error) { return CloseHandle(fd) }

// CloseOnExec keeps new processes from inheriting a handle.
func CloseOnExec(fd Handle) { SetHandleInformation(fd, HANDLE_FLAG_INHERIT, 0) }

// SetNonblock does nothing.
func SetNonblock(fd Handle, nonblocking bool) (err error) { return nil }

const maxTransfer = 1 << 30

// ReadFile reads into p, or starts to if the file is overlapped.
func ReadFile(fd Handle, p []byte, done *uint32, overlapped *Overlapped) error {
	return kernel32.call("ReadFile", fd, p, min(len(p), maxTransfer), done, overlapped).check()
}

// WriteFile writes from p, or starts to if the file is overlapped.
func WriteFile(fd Handle, p []byte, done *uint32, overlapped *Overlapped) error {
	return kernel32.call("WriteFile", fd, p, min(len(p), maxTransfer), done, overlapped).check()
}

// Read reads at most len(p) bytes. A pipe without writers is at its end.
func Read(fd Handle, p []byte) (n int, err error) {
	var done uint32
	if err = ReadFile(fd, p, &done, nil); err != nil && err != ERROR_BROKEN_PIPE {
		return 0, err
	}
	return int(done), nil
}

// Write writes at most len(p) bytes.
func Write(fd Handle, p []byte) (n int, err error) {
	var done uint32
	err = WriteFile(fd, p, &done, nil)
	return int(done), err
}

// Seek moves a file's position, and returns the new one.
func Seek(fd Handle, offset int64, whence int) (newoffset int64, err error) {
	err = kernel32.call("SetFilePointerEx", fd, offset, &newoffset, whence).check()
	return newoffset, err
}

// Ftruncate sets a file's size, and leaves its position.
func Ftruncate(fd Handle, length int64) (err error) {
	const endOfFileInfo = 6
	return kernel32.call("SetFileInformationByHandle", fd, endOfFileInfo, &length, unsafe.Sizeof(length)).check()
}

// Fsync waits until a file is in stable storage.
func Fsync(fd Handle) (err error) { return FlushFileBuffers(fd) }

// Pipe stores the reading and the writing end of a new pipe in p. New processes may inherit them.
func Pipe(p []Handle) (err error) {
	if len(p) != 2 {
		return EINVAL
	}
	return CreatePipe(&p[0], &p[1], inheritance(true), 0)
}

// Getwd returns the working directory.
func Getwd() (wd string, err error) {
	return fetchText(func(buffer *uint16, size uint32) (uint32, error) { return GetCurrentDirectory(size, buffer) })
}

// FullPath returns the absolute path that a name has now.
func FullPath(name string) (path string, err error) {
	return fetchText(func(buffer *uint16, size uint32) (uint32, error) {
		return unless[uint32](0, kernel32.call("GetFullPathNameW", name, size, buffer, nil))
	})
}

// Chdir changes the working directory.
func Chdir(path string) (err error) { return kernel32.call("SetCurrentDirectoryW", path).check() }

// Fchdir makes an open directory the working directory.
func Fchdir(fd Handle) (err error) {
	path, err := fetchText(func(buffer *uint16, size uint32) (uint32, error) {
		return unless[uint32](0, kernel32.call("GetFinalPathNameByHandleW", fd, buffer, size, 0))
	})
	if err != nil {
		return err
	}
	return Chdir(ordinaryPath(path))
}

// ordinaryPath removes the prefix \\?\ or \??\ from the path of a drive or share.
func ordinaryPath(path string) string {
	switch {
	case len(path) < 6 || path[:4] != `\\?\` && path[:4] != `\??\`:
		return path
	case path[5] == ':':
		return path[4:]
	case len(path) >= 8 && path[4:8] == `UNC\`:
		return `\` + path[7:]
	}
	return `\\?\` + path[4:]
}

// Mkdir makes a directory. It ignores mode.
func Mkdir(path string, mode uint32) (err error) {
	return kernel32.call("CreateDirectoryW", path, nil).check()
}

// Rmdir removes an empty directory.
func Rmdir(path string) (err error) { return kernel32.call("RemoveDirectoryW", path).check() }

// Unlink removes a file.
func Unlink(path string) (err error) { return kernel32.call("DeleteFileW", path).check() }

// Rename moves a file. It fails if newpath exists.
func Rename(oldpath, newpath string) (err error) {
	return kernel32.call("MoveFileW", oldpath, newpath).check()
}

// Chmod makes a file read-only, unless mode has the owner's write permission.
func Chmod(path string, mode uint32) (err error) {
	attributes, err := attributesOf(path)
	if err != nil {
		return err
	}
	if attributes |= FILE_ATTRIBUTE_READONLY; mode&S_IWRITE != 0 {
		attributes &^= FILE_ATTRIBUTE_READONLY
	}
	return kernel32.call("SetFileAttributesW", path, attributes).check()
}

func openDirectly(path string, access, flags uint32) (Handle, error) {
	const shareAll = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE
	return unless(InvalidHandle, kernel32.call("CreateFileW", path, access, shareAll, nil, OPEN_EXISTING, flags|FILE_FLAG_BACKUP_SEMANTICS, nil))
}

// Utimes sets a file's access and modification times.
func Utimes(path string, tv []Timeval) (err error) {
	if len(tv) != 2 {
		return EINVAL
	}
	return UtimesNano(path, []Timespec{NsecToTimespec(tv[0].Nano()), NsecToTimespec(tv[1].Nano())})
}

// UtimesNano is [Utimes] with nanoseconds. A time whose Nsec is -1 is left as it is.
func UtimesNano(path string, ts []Timespec) (err error) {
	if len(ts) != 2 {
		return EINVAL
	}
	fd, err := openDirectly(path, FILE_WRITE_ATTRIBUTES, 0)
	if err != nil {
		return err
	}
	defer CloseHandle(fd)
	var times [2]Filetime
	for i := range times {
		if ts[i].Nsec != -1 {
			times[i] = NsecToFiletime(ts[i].Nano())
		}
	}
	return SetFileTime(fd, nil, &times[0], &times[1])
}

// Readlink stores the target of a symbolic link or junction, and returns its length.
func Readlink(path string, buf []byte) (n int, err error) {
	fd, err := openDirectly(path, 0, FILE_FLAG_OPEN_REPARSE_POINT)
	if err != nil {
		return -1, err
	}
	defer CloseHandle(fd)
	target, err := linkTarget(fd)
	if err != nil {
		return -1, err
	}
	return copy(buf, target), nil
}

// linkTarget reads an open reparse point. Package internal/windows links to it.
func linkTarget(fd Handle) (string, error) {
	const mountPoint = 0xa0000003
	data := new(struct {
		tag                        uint32
		_, _, offset, length, _, _ uint16
		rest                       [MAXIMUM_REPARSE_DATA_BUFFER_SIZE / 2]uint16
	})
	var size uint32
	if err := DeviceIoControl(fd, FSCTL_GET_REPARSE_POINT, nil, 0, &bytesOf(data)[0], MAXIMUM_REPARSE_DATA_BUFFER_SIZE, &size, nil); err != nil {
		return "", err
	}
	names := data.rest[:]
	if data.tag == IO_REPARSE_TAG_SYMLINK {
		names = names[2:] // after the flags
	} else if data.tag != mountPoint {
		return "", ENOENT
	}
	names = names[min(int(data.offset/2), len(names)):]
	return ordinaryPath(UTF16ToString(names[:min(int(data.length/2), len(names))])), nil
}

// findData is the system's record, whose names are one unit longer than those of Win32finddata.
type findData struct {
	header        [unsafe.Offsetof(Win32finddata{}.FileName)]byte
	name          [MAX_PATH]uint16
	alternateName [14]uint16
}

func (d *findData) copyTo(data *Win32finddata) {
	copy(bytesOf(data), d.header[:])
	copy(data.FileName[:], d.name[:])
	copy(data.AlternateFileName[:], d.alternateName[:])
}

// FindFirstFile starts a search for the names that match a pattern, and stores the first.
func FindFirstFile(name *uint16, data *Win32finddata) (handle Handle, err error) {
	var found findData
	if handle, err = unless(InvalidHandle, kernel32.call("FindFirstFileW", name, &found)); err == nil {
		found.copyTo(data)
	}
	return handle, err
}

// FindNextFile stores the next match of a search.
func FindNextFile(handle Handle, data *Win32finddata) (err error) {
	var found findData
	if err = kernel32.call("FindNextFileW", handle, &found).check(); err == nil {
		found.copyTo(data)
	}
	return err
}

// GetQueuedCompletionStatus takes a packet from a completion port.
//
// Deprecated: key is too small for the system's. Use golang.org/x/sys/windows.
func GetQueuedCompletionStatus(cphandle Handle, qty, key *uint32, overlapped **Overlapped, timeout uint32) error {
	var wideKey uintptr
	err := kernel32.call("GetQueuedCompletionStatus", cphandle, qty, &wideKey, overlapped, timeout).check()
	if key != nil {
		if *key = uint32(wideKey); err == nil && uintptr(*key) != wideKey {
			return errors.New("GetQueuedCompletionStatus returned key overflow")
		}
	}
	return err
}
