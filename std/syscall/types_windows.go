package syscall

// ByHandleFileInformation is what [GetFileInformationByHandle] tells.
type ByHandleFileInformation struct {
	FileAttributes     uint32
	CreationTime       Filetime
	LastAccessTime     Filetime
	LastWriteTime      Filetime
	VolumeSerialNumber uint32
	FileSizeHigh       uint32
	FileSizeLow        uint32
	NumberOfLinks      uint32
	FileIndexHigh      uint32
	FileIndexLow       uint32
}

// FileNotifyInformation is a change that [ReadDirectoryChanges] reports; the name continues past the end.
type FileNotifyInformation struct {
	NextEntryOffset uint32
	Action          uint32
	FileNameLength  uint32
	FileName        uint16
}

// Filetime is a count of 100 nanoseconds, from the start of 1601 if it is an instant.
type Filetime struct {
	LowDateTime  uint32
	HighDateTime uint32
}

// GUID is a globally unique identifier.
type GUID struct {
	Data1 uint32
	Data2 uint16
	Data3 uint16
	Data4 [8]byte
}

// Overlapped is the state of an asynchronous operation, and its offset in the file.
type Overlapped struct {
	Internal     uintptr
	InternalHigh uintptr
	Offset       uint32
	OffsetHigh   uint32
	HEvent       Handle
}

// Pointer is a pointer to anything.
type Pointer *struct{}

// ProcessEntry32 is a process in a snapshot.
type ProcessEntry32 struct {
	Size            uint32
	Usage           uint32
	ProcessID       uint32
	DefaultHeapID   uintptr
	ModuleID        uint32
	Threads         uint32
	ParentProcessID uint32
	PriClassBase    int32
	Flags           uint32
	ExeFile         [MAX_PATH]uint16
}

// ProcessInformation is the handles and IDs of a new process.
type ProcessInformation struct {
	Process   Handle
	Thread    Handle
	ProcessId uint32
	ThreadId  uint32
}

// Rusage is the times of a process.
type Rusage struct {
	CreationTime Filetime
	ExitTime     Filetime
	KernelTime   Filetime
	UserTime     Filetime
}

// SID is a security identifier, of variable length.
type SID struct{}

// SIDAndAttributes is a security identifier with flags.
type SIDAndAttributes struct {
	Sid        *SID
	Attributes uint32
}

// SecurityAttributes is a new object's security, and whether its handle is inherited.
type SecurityAttributes struct {
	Length             uint32
	SecurityDescriptor uintptr
	InheritHandle      uint32
}

// StartupInfo is the window and the standard handles of a new process.
type StartupInfo struct {
	Cb            uint32
	_             *uint16
	Desktop       *uint16
	Title         *uint16
	X             uint32
	Y             uint32
	XSize         uint32
	YSize         uint32
	XCountChars   uint32
	YCountChars   uint32
	FillAttribute uint32
	Flags         uint32
	ShowWindow    uint16
	_             uint16
	_             *byte
	StdInput      Handle
	StdOutput     Handle
	StdErr        Handle
}

// Systemtime is a date and time in parts.
type Systemtime struct {
	Year         uint16
	Month        uint16
	DayOfWeek    uint16
	Day          uint16
	Hour         uint16
	Minute       uint16
	Second       uint16
	Milliseconds uint16
}

// Timespec is a time in seconds and nanoseconds.
type Timespec struct {
	Sec  int64
	Nsec int64
}

// Timeval is a time in seconds and microseconds.
type Timeval struct {
	Sec  int32
	Usec int32
}

// Timezoneinformation is the local zone's biases in minutes west, and the rules for changing between them.
type Timezoneinformation struct {
	Bias         int32
	StandardName [32]uint16
	StandardDate Systemtime
	StandardBias int32
	DaylightName [32]uint16
	DaylightDate Systemtime
	DaylightBias int32
}

// Tokenprimarygroup is a token's primary group.
type Tokenprimarygroup struct {
	PrimaryGroup *SID
}

// Tokenuser is a token's user.
type Tokenuser struct {
	User SIDAndAttributes
}

// UserInfo10 is the answer of [NetUserGetInfo] at level 10.
type UserInfo10 struct {
	Name       *uint16
	Comment    *uint16
	UsrComment *uint16
	FullName   *uint16
}

// Win32FileAttributeData is what [GetFileAttributesEx] tells.
type Win32FileAttributeData struct {
	FileAttributes uint32
	CreationTime   Filetime
	LastAccessTime Filetime
	LastWriteTime  Filetime
	FileSizeHigh   uint32
	FileSizeLow    uint32
}

// Win32finddata is an entry that [FindFirstFile] or [FindNextFile] found.
type Win32finddata struct {
	FileAttributes    uint32
	CreationTime      Filetime
	LastAccessTime    Filetime
	LastWriteTime     Filetime
	FileSizeHigh      uint32
	FileSizeLow       uint32
	Reserved0         uint32
	Reserved1         uint32
	FileName          [MAX_PATH - 1]uint16
	AlternateFileName [13]uint16
}
