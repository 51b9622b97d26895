package syscall

import "unsafe"

// CancelIo cancels the calling thread's operations on a file.
func CancelIo(s Handle) error {
	return kernel32.call("CancelIo", s).check()
}

// CancelIoEx cancels one operation on a file, or all if o is nil.
func CancelIoEx(s Handle, o *Overlapped) error {
	return kernel32.call("CancelIoEx", s, o).check()
}

// CloseHandle closes a handle.
func CloseHandle(handle Handle) error {
	return kernel32.call("CloseHandle", handle).check()
}

// CommandLineToArgv splits a command line. Free the result with [LocalFree].
func CommandLineToArgv(cmd *uint16, argc *int32) (*[8192]*[8192]uint16, error) {
	return pointer[[8192]*[8192]uint16](shell32.call("CommandLineToArgvW", cmd, argc))
}

// CreateDirectory makes a directory.
func CreateDirectory(path *uint16, sa *SecurityAttributes) error {
	return kernel32.call("CreateDirectoryW", path, sa).check()
}

// CreateFile opens or makes a file or device.
func CreateFile(name *uint16, access, mode uint32, sa *SecurityAttributes, createmode, attrs uint32, templatefile int32) (Handle, error) {
	return unless(InvalidHandle, kernel32.call("CreateFileW", name, access, mode, sa, createmode, attrs, templatefile))
}

// CreateFileMapping makes an object through which a file can be mapped.
func CreateFileMapping(fhandle Handle, sa *SecurityAttributes, prot, maxSizeHigh, maxSizeLow uint32, name *uint16) (Handle, error) {
	return unless[Handle](0, kernel32.call("CreateFileMappingW", fhandle, sa, prot, maxSizeHigh, maxSizeLow, name))
}

// CreateHardLink gives a file another name.
func CreateHardLink(filename, existingfilename *uint16, reserved uintptr) error {
	return kernel32.call("CreateHardLinkW", filename, existingfilename, reserved).checkByte()
}

// CreateIoCompletionPort makes a completion port, or adds a file to one.
func CreateIoCompletionPort(filehandle, cphandle Handle, key, threadcnt uint32) (Handle, error) {
	return unless[Handle](0, kernel32.call("CreateIoCompletionPort", filehandle, cphandle, key, threadcnt))
}

// CreatePipe makes an anonymous pipe.
func CreatePipe(readhandle, writehandle *Handle, sa *SecurityAttributes, size uint32) error {
	return kernel32.call("CreatePipe", readhandle, writehandle, sa, size).check()
}

// CreateProcess starts a program.
func CreateProcess(appName, commandLine *uint16, procSecurity, threadSecurity *SecurityAttributes, inheritHandles bool,
	creationFlags uint32, env, currentDir *uint16, startupInfo *StartupInfo, outProcInfo *ProcessInformation) error {
	return kernel32.call("CreateProcessW", appName, commandLine, procSecurity, threadSecurity, inheritHandles,
		creationFlags, env, currentDir, startupInfo, outProcInfo).check()
}

// CreateProcessAsUser starts a program as the user of a token.
func CreateProcessAsUser(token Token, appName, commandLine *uint16, procSecurity, threadSecurity *SecurityAttributes,
	inheritHandles bool, creationFlags uint32, env, currentDir *uint16, startupInfo *StartupInfo, outProcInfo *ProcessInformation) error {
	return advapi32.call("CreateProcessAsUserW", token, appName, commandLine, procSecurity, threadSecurity,
		inheritHandles, creationFlags, env, currentDir, startupInfo, outProcInfo).check()
}

// CreateSymbolicLink makes a symbolic link.
func CreateSymbolicLink(symlinkfilename, targetfilename *uint16, flags uint32) error {
	return kernel32.call("CreateSymbolicLinkW", symlinkfilename, targetfilename, flags).checkByte()
}

// CreateToolhelp32Snapshot records the present processes, threads or modules.
func CreateToolhelp32Snapshot(flags, processId uint32) (Handle, error) {
	return unless(InvalidHandle, kernel32.call("CreateToolhelp32Snapshot", flags, processId))
}

// DeleteFile removes a file.
func DeleteFile(path *uint16) error {
	return kernel32.call("DeleteFileW", path).check()
}

// DeviceIoControl sends a request to a driver.
func DeviceIoControl(handle Handle, ioControlCode uint32, inBuffer *byte, inBufferSize uint32, outBuffer *byte,
	outBufferSize uint32, bytesReturned *uint32, overlapped *Overlapped) error {
	return kernel32.call("DeviceIoControl", handle, ioControlCode, inBuffer, inBufferSize, outBuffer, outBufferSize,
		bytesReturned, overlapped).check()
}

// DuplicateHandle makes another handle for an object, in any process.
func DuplicateHandle(hSourceProcessHandle, hSourceHandle, hTargetProcessHandle Handle, lpTargetHandle *Handle,
	dwDesiredAccess uint32, bInheritHandle bool, dwOptions uint32) error {
	return kernel32.call("DuplicateHandle", hSourceProcessHandle, hSourceHandle, hTargetProcessHandle, lpTargetHandle,
		dwDesiredAccess, bInheritHandle, dwOptions).check()
}

// ExitProcess ends the process.
func ExitProcess(exitcode uint32) {
	kernel32.call("ExitProcess", exitcode)
}

// FindClose ends a search that [FindFirstFile] began.
func FindClose(handle Handle) error {
	return kernel32.call("FindClose", handle).check()
}

// FlushFileBuffers waits until a file is in stable storage.
func FlushFileBuffers(handle Handle) error {
	return kernel32.call("FlushFileBuffers", handle).check()
}

// FlushViewOfFile writes mapped pages to their file.
func FlushViewOfFile(addr, length uintptr) error {
	return kernel32.call("FlushViewOfFile", addr, length).check()
}

// FreeEnvironmentStrings frees the result of [GetEnvironmentStrings].
func FreeEnvironmentStrings(envs *uint16) error {
	return kernel32.call("FreeEnvironmentStringsW", envs).check()
}

// FreeLibrary undoes one [LoadLibrary].
func FreeLibrary(handle Handle) error {
	return kernel32.call("FreeLibrary", handle).check()
}

// GetCommandLine returns the command line of the process.
func GetCommandLine() *uint16 {
	return (*uint16)(unsafe.Pointer(kernel32.call("GetCommandLineW").value))
}

// GetComputerName stores the machine's NetBIOS name.
func GetComputerName(buf *uint16, n *uint32) error {
	return kernel32.call("GetComputerNameW", buf, n).check()
}

// GetConsoleMode stores a console's mode. It fails for other files.
func GetConsoleMode(console Handle, mode *uint32) error {
	return kernel32.call("GetConsoleMode", console, mode).check()
}

// GetCurrentDirectory stores the working directory, and returns its length or the room that it needs.
func GetCurrentDirectory(buflen uint32, buf *uint16) (uint32, error) {
	return unless[uint32](0, kernel32.call("GetCurrentDirectoryW", buflen, buf))
}

// GetCurrentProcess returns a handle that means the calling process.
func GetCurrentProcess() (Handle, error) {
	return unless[Handle](0, kernel32.call("GetCurrentProcess"))
}

// GetEnvironmentStrings returns a copy of the environment: strings one after another, and then an empty one.
func GetEnvironmentStrings() (*uint16, error) {
	return pointer[uint16](kernel32.call("GetEnvironmentStringsW"))
}

// GetEnvironmentVariable stores a variable's value, and returns its length or the room that it needs.
func GetEnvironmentVariable(name, buffer *uint16, size uint32) (uint32, error) {
	return unless[uint32](0, kernel32.call("GetEnvironmentVariableW", name, buffer, size))
}

// GetExitCodeProcess stores a process's exit code.
func GetExitCodeProcess(handle Handle, exitcode *uint32) error {
	return kernel32.call("GetExitCodeProcess", handle, exitcode).check()
}

// GetFileAttributes returns a file's FILE_ATTRIBUTE flags.
func GetFileAttributes(name *uint16) (uint32, error) {
	return unless(^uint32(0), kernel32.call("GetFileAttributesW", name))
}

// GetFileAttributesEx stores a [Win32FileAttributeData].
func GetFileAttributesEx(name *uint16, level uint32, info *byte) error {
	return kernel32.call("GetFileAttributesExW", name, level, info).check()
}

// GetFileInformationByHandle describes an open file.
func GetFileInformationByHandle(handle Handle, data *ByHandleFileInformation) error {
	return kernel32.call("GetFileInformationByHandle", handle, data).check()
}

// GetFileType returns a FILE_TYPE constant.
func GetFileType(filehandle Handle) (uint32, error) {
	return unless[uint32](0, kernel32.call("GetFileType", filehandle))
}

// GetFullPathName stores an absolute path, and returns its length or the room that it needs.
func GetFullPathName(path *uint16, buflen uint32, buf *uint16, fname **uint16) (uint32, error) {
	return unless[uint32](0, kernel32.call("GetFullPathNameW", path, buflen, buf, fname))
}

// GetLongPathName stores a path without short names, and returns its length or the room that it needs.
func GetLongPathName(path, buf *uint16, buflen uint32) (uint32, error) {
	return unless[uint32](0, kernel32.call("GetLongPathNameW", path, buf, buflen))
}

// GetProcessTimes stores a process's times.
func GetProcessTimes(handle Handle, creationTime, exitTime, kernelTime, userTime *Filetime) error {
	return kernel32.call("GetProcessTimes", handle, creationTime, exitTime, kernelTime, userTime).check()
}

// GetShortPathName stores a path in short names, and returns its length or the room that it needs.
func GetShortPathName(longpath, shortpath *uint16, buflen uint32) (uint32, error) {
	return unless[uint32](0, kernel32.call("GetShortPathNameW", longpath, shortpath, buflen))
}

// GetStdHandle returns the handle of a standard stream.
func GetStdHandle(stdhandle int) (Handle, error) {
	return unless(InvalidHandle, kernel32.call("GetStdHandle", stdhandle))
}

// GetSystemTimeAsFileTime stores the present time.
func GetSystemTimeAsFileTime(time *Filetime) {
	kernel32.call("GetSystemTimeAsFileTime", time)
}

// GetTempPath stores the directory for temporary files, and returns its length or the room that it needs.
func GetTempPath(buflen uint32, buf *uint16) (uint32, error) {
	return unless[uint32](0, kernel32.call("GetTempPathW", buflen, buf))
}

// GetTimeZoneInformation describes the local time zone, and returns which of its biases applies.
func GetTimeZoneInformation(tzi *Timezoneinformation) (uint32, error) {
	return unless(^uint32(0), kernel32.call("GetTimeZoneInformation", tzi))
}

// GetVersion returns the version of Windows that the program is told of.
func GetVersion() (uint32, error) {
	return unless[uint32](0, kernel32.call("GetVersion"))
}

// LoadLibrary loads a DLL from the usual places.
func LoadLibrary(libname string) (Handle, error) {
	return unless[Handle](0, kernel32.call("LoadLibraryW", libname))
}

// MapViewOfFile maps part of a file into memory.
func MapViewOfFile(handle Handle, access, offsetHigh, offsetLow uint32, length uintptr) (uintptr, error) {
	return unless[uintptr](0, kernel32.call("MapViewOfFile", handle, access, offsetHigh, offsetLow, length))
}

// MoveFile renames a file. It fails if the new name is taken.
func MoveFile(from, to *uint16) error {
	return kernel32.call("MoveFileW", from, to).check()
}

// OpenProcess returns a handle for a process.
func OpenProcess(da uint32, inheritHandle bool, pid uint32) (Handle, error) {
	return unless[Handle](0, kernel32.call("OpenProcess", da, inheritHandle, pid))
}

// PostQueuedCompletionStatus adds a packet to a completion port.
func PostQueuedCompletionStatus(cphandle Handle, qty, key uint32, overlapped *Overlapped) error {
	return kernel32.call("PostQueuedCompletionStatus", cphandle, qty, key, overlapped).check()
}

// Process32First stores the first process of a snapshot.
func Process32First(snapshot Handle, procEntry *ProcessEntry32) error {
	return kernel32.call("Process32FirstW", snapshot, procEntry).check()
}

// Process32Next stores the next process of a snapshot.
func Process32Next(snapshot Handle, procEntry *ProcessEntry32) error {
	return kernel32.call("Process32NextW", snapshot, procEntry).check()
}

// ReadConsole reads characters from a console.
func ReadConsole(console Handle, buf *uint16, toread uint32, read *uint32, inputControl *byte) error {
	return kernel32.call("ReadConsoleW", console, buf, toread, read, inputControl).check()
}

// ReadDirectoryChanges waits for changes in a directory.
func ReadDirectoryChanges(handle Handle, buf *byte, buflen uint32, watchSubTree bool, mask uint32, retlen *uint32,
	overlapped *Overlapped, completionRoutine uintptr) error {
	return kernel32.call("ReadDirectoryChangesW", handle, buf, buflen, watchSubTree, mask, retlen, overlapped, completionRoutine).check()
}

// RemoveDirectory removes an empty directory.
func RemoveDirectory(path *uint16) error {
	return kernel32.call("RemoveDirectoryW", path).check()
}

// SetCurrentDirectory changes the working directory.
func SetCurrentDirectory(path *uint16) error {
	return kernel32.call("SetCurrentDirectoryW", path).check()
}

// SetEndOfFile makes a file end at its position.
func SetEndOfFile(handle Handle) error {
	return kernel32.call("SetEndOfFile", handle).check()
}

// SetEnvironmentVariable sets a variable, or removes it if value is nil.
func SetEnvironmentVariable(name, value *uint16) error {
	return kernel32.call("SetEnvironmentVariableW", name, value).check()
}

// SetFileAttributes sets a file's FILE_ATTRIBUTE flags.
func SetFileAttributes(name *uint16, attrs uint32) error {
	return kernel32.call("SetFileAttributesW", name, attrs).check()
}

// SetFileCompletionNotificationModes says when an operation on a file need not be announced.
func SetFileCompletionNotificationModes(handle Handle, flags uint8) error {
	return kernel32.call("SetFileCompletionNotificationModes", handle, flags).check()
}

// SetFilePointer moves a file's position.
func SetFilePointer(handle Handle, lowoffset int32, highoffsetptr *int32, whence uint32) (uint32, error) {
	return unless(^uint32(0), kernel32.call("SetFilePointer", handle, lowoffset, highoffsetptr, whence))
}

// SetFileTime sets those of a file's times that are not nil.
func SetFileTime(handle Handle, ctime, atime, wtime *Filetime) error {
	return kernel32.call("SetFileTime", handle, ctime, atime, wtime).check()
}

// SetHandleInformation changes the flags of a handle.
func SetHandleInformation(handle Handle, mask, flags uint32) error {
	return kernel32.call("SetHandleInformation", handle, mask, flags).check()
}

// TerminateProcess ends a process at once.
func TerminateProcess(handle Handle, exitcode uint32) error {
	return kernel32.call("TerminateProcess", handle, exitcode).check()
}

// UnmapViewOfFile undoes [MapViewOfFile].
func UnmapViewOfFile(addr uintptr) error {
	return kernel32.call("UnmapViewOfFile", addr).check()
}

// VirtualLock keeps pages in memory.
func VirtualLock(addr, length uintptr) error {
	return kernel32.call("VirtualLock", addr, length).check()
}

// VirtualUnlock undoes [VirtualLock].
func VirtualUnlock(addr, length uintptr) error {
	return kernel32.call("VirtualUnlock", addr, length).check()
}

// WaitForSingleObject waits until an object is signalled, and returns a WAIT constant.
func WaitForSingleObject(handle Handle, waitMilliseconds uint32) (uint32, error) {
	return unless(^uint32(0), kernel32.call("WaitForSingleObject", handle, waitMilliseconds))
}

// WriteConsole writes characters to a console.
func WriteConsole(console Handle, buf *uint16, towrite uint32, written *uint32, reserved *byte) error {
	return kernel32.call("WriteConsoleW", console, buf, towrite, written, reserved).check()
}

// RegCloseKey closes a key of the registry.
func RegCloseKey(key Handle) error {
	return advapi32.call("RegCloseKey", key).status()
}

// RegEnumKeyEx stores the name of a subkey. Make all calls for one key from one thread.
func RegEnumKeyEx(key Handle, index uint32, name *uint16, nameLen, reserved *uint32, class *uint16, classLen *uint32,
	lastWriteTime *Filetime) error {
	return advapi32.call("RegEnumKeyExW", key, index, name, nameLen, reserved, class, classLen, lastWriteTime).status()
}

// RegOpenKeyEx opens a key of the registry.
func RegOpenKeyEx(key Handle, subkey *uint16, options, desiredAccess uint32, result *Handle) error {
	return advapi32.call("RegOpenKeyExW", key, subkey, options, desiredAccess, result).status()
}

// RegQueryInfoKey stores the counts and sizes of a key's subkeys and values.
func RegQueryInfoKey(key Handle, class *uint16,
	classLen, reserved, subkeysLen, maxSubkeyLen, maxClassLen, valuesLen, maxValueNameLen, maxValueLen,
	saLen *uint32, lastWriteTime *Filetime) error {
	return advapi32.call("RegQueryInfoKeyW", key, class, classLen, reserved, subkeysLen, maxSubkeyLen, maxClassLen,
		valuesLen, maxValueNameLen, maxValueLen, saLen, lastWriteTime).status()
}

// RegQueryValueEx reads a value from the registry.
func RegQueryValueEx(key Handle, name *uint16, reserved, valtype *uint32, buf *byte, buflen *uint32) error {
	return advapi32.call("RegQueryValueExW", key, name, reserved, valtype, buf, buflen).status()
}
