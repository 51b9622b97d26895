package syscall

import (
	"cmp"
	"internal/abi"
	"slices"
	"sync"
	"unsafe"
)

// ForkLock is not used on Windows.
var ForkLock sync.RWMutex

// ProcAttr describes a process for [StartProcess].
type ProcAttr struct {
	Dir   string    // its working directory; "" means the current one
	Env   []string  // its environment
	Files []uintptr // its three standard handles
	Sys   *SysProcAttr
}

// SysProcAttr has the settings for a new process that only Windows has.
type SysProcAttr struct {
	HideWindow                 bool
	CmdLine                    string // unless it is empty, the command line as it is, in place of the quoted arguments
	CreationFlags              uint32
	Token                      Token // unless it is zero, whom the process runs as
	ProcessAttributes          *SecurityAttributes
	ThreadAttributes           *SecurityAttributes
	NoInheritHandles           bool     // it inherits none, not even the standard ones
	AdditionalInheritedHandles []Handle // these must be inheritable
	ParentProcess              Handle   // unless it is zero, the process that counts as its parent, and owns the additional handles
}

// EscapeArg quotes an argument, if necessary, so that the usual parsing of a command line gives it back.
func EscapeArg(s string) string {
	quoted := s == "" || slices.ContainsFunc([]byte(s), func(c byte) bool { return c == ' ' || c == '\t' })
	var out []byte
	backslashes := 0 // just before; they must be doubled in front of a quotation mark
	for i := range len(s) {
		if s[i] == '"' {
			out = append(out, s[i-backslashes:i]+`\`...)
		}
		if out, backslashes = append(out, s[i]), backslashes+1; s[i] != '\\' {
			backslashes = 0
		}
	}
	if quoted {
		return `"` + string(out) + s[len(s)-backslashes:] + `"`
	}
	return string(out)
}

func commandLine(argv []string) (line string) {
	for i, arg := range argv {
		if i > 0 {
			line += " "
		}
		line += EscapeArg(arg)
	}
	return line
}

// programIn returns the absolute path of a program that is named relative to dir.
func programIn(dir, program string) (string, error) {
	isSlash := func(i int) bool { return len(program) > i && (program[i] == '\\' || program[i] == '/') }
	dir, err := FullPath(dir)
	hasDrive := len(program) > 1 && program[1] == ':'
	switch {
	case err != nil:
		return "", err
	case isSlash(0) && isSlash(1), hasDrive && isSlash(2):
		return program, nil
	case hasDrive && compareKeys(program[:2], dir[:2]) != 0:
		return FullPath(program)
	case hasDrive:
		program = program[2:]
	case isSlash(0) && dir[1] == ':':
		dir = dir[:2]
	}
	return FullPath(dir + `\` + program)
}

// StartProcess runs the program in the file argv0, and returns its ID and a handle that the caller must close.
// The process inherits no handles but those that attr names.
func StartProcess(argv0 string, argv []string, attr *ProcAttr) (pid int, handle uintptr, err error) {
	if attr == nil {
		attr = new(ProcAttr)
	}
	sys := attr.Sys
	if sys == nil {
		sys = new(SysProcAttr)
	}
	switch {
	case argv0 == "" || len(attr.Files) > 3:
		return 0, 0, EWINDOWS
	case len(attr.Files) < 3:
		return 0, 0, EINVAL
	}
	var dir, line any
	if attr.Dir != "" {
		dir = attr.Dir
		if argv0, err = programIn(attr.Dir, argv0); err != nil {
			return 0, 0, err
		}
	}
	if sys.CmdLine != "" {
		line = sys.CmdLine
	} else if len(argv) > 0 {
		line = commandLine(argv)
	}
	environment, err := joinEnvironment(attr.Env)
	if err != nil {
		return 0, 0, err
	}
	startup := new(extendedStartup)
	defer startup.release()
	if err := startup.prepare(attr.Files, sys); err != nil {
		return 0, 0, err
	}

	const extendedStartupPresent = 0x80000
	var process ProcessInformation
	args := []any{
		sys.Token, argv0, line, sys.ProcessAttributes, sys.ThreadAttributes, len(startup.inherited) > 0,
		sys.CreationFlags | CREATE_UNICODE_ENVIRONMENT | extendedStartupPresent, environment, dir, startup, &process,
	}
	if sys.Token != 0 {
		err = advapi32.call("CreateProcessAsUserW", args...).check()
	} else {
		err = kernel32.call("CreateProcessW", args[1:]...).check()
	}
	if err != nil {
		return 0, 0, err
	}
	CloseHandle(process.Thread)
	return int(process.ProcessId), uintptr(process.Process), nil
}

// extendedStartup starts with a STARTUPINFOEX. The rest is what its attributes point to.
type extendedStartup struct {
	StartupInfo
	attributes *uintptr

	inherited []Handle
	owner     []Handle // one element: the process whose handles those are
}

func (s *extendedStartup) standardHandles() [3]*Handle {
	return [...]*Handle{&s.StdInput, &s.StdOutput, &s.StdErr}
}

// prepare makes inheritable copies of the files, and lists them so that the process gets no others.
//
//go:noinline
func (s *extendedStartup) prepare(files []uintptr, sys *SysProcAttr) error {
	const parentAttribute, handlesAttribute, attributeCount = 0x20000, 0x20002, 2
	s.Cb, s.Flags = uint32(unsafe.Offsetof(s.inherited)), STARTF_USESTDHANDLES
	if sys.HideWindow {
		s.Flags, s.ShowWindow = s.Flags|STARTF_USESHOWWINDOW, SW_HIDE
	}
	s.owner = []Handle{cmp.Or(sys.ParentProcess, thisProcess)}
	handles := slices.Clone(sys.AdditionalInheritedHandles)
	for i, copied := range s.standardHandles() {
		if file := Handle(files[i]); file != 0 && file != InvalidHandle {
			if err := DuplicateHandle(thisProcess, file, s.owner[0], copied, 0, true, DUPLICATE_SAME_ACCESS); err != nil {
				return err
			}
			handles = append(handles, *copied)
		}
	}
	if !sys.NoInheritHandles {
		s.inherited = slices.DeleteFunc(handles, func(h Handle) bool { return h == 0 })
	}

	var size uintptr
	kernel32.call("InitializeProcThreadAttributeList", nil, attributeCount, 0, &size)
	list := &newBlock(size)[0]
	err := kernel32.call("InitializeProcThreadAttributeList", list, attributeCount, 0, &size).check()
	if err != nil {
		return err
	}
	s.attributes = list
	set := func(attribute int, handles []Handle) error {
		return kernel32.call("UpdateProcThreadAttribute", list, 0, attribute, handles, len(handles)*abi.WordSize, nil, nil).check()
	}
	if sys.ParentProcess != 0 {
		err = set(parentAttribute, s.owner)
	}
	if err == nil && len(s.inherited) > 0 {
		err = set(handlesAttribute, s.inherited)
	}
	return err
}

func (s *extendedStartup) release() {
	if s.attributes != nil {
		kernel32.call("DeleteProcThreadAttributeList", s.attributes)
	}
	for _, handle := range s.standardHandles() {
		if *handle != 0 {
			DuplicateHandle(s.owner[0], *handle, 0, nil, 0, false, DUPLICATE_CLOSE_SOURCE)
		}
	}
}

// thisProcess is the result of GetCurrentProcess.
const thisProcess = ^Handle(0)

// GetStartupInfo stores the settings with which the process was started. It never fails.
func GetStartupInfo(startupInfo *StartupInfo) error {
	kernel32.call("GetStartupInfoW", startupInfo)
	return nil
}

// LocalFree frees memory that the system has allocated for the caller. It returns zero, unless it fails.
func LocalFree(hmem Handle) (handle Handle, err error) {
	if o := kernel32.call("LocalFree", hmem); o.value != 0 {
		return Handle(o.value), o.failure()
	}
	return 0, nil
}

// Getpid returns the ID of the process.
func Getpid() (pid int) { return int(uint32(kernel32.call("GetCurrentProcessId").value)) }

// Getppid returns the ID of the process's parent, or -1 if it cannot tell.
func Getppid() (ppid int) {
	var basics struct{ _, _, _, _, _, parent uintptr }
	if library("ntdll.dll").call("NtQueryInformationProcess", thisProcess, 0, &basics, unsafe.Sizeof(basics), nil).status() != nil {
		return -1
	}
	return int(basics.parent)
}

// Getpagesize returns the size of a page of memory.
func Getpagesize() int { return int(systemPageSize) }

// ComputerName returns the machine's NetBIOS name.
func ComputerName() (name string, err error) { return fetchSized(GetComputerName) }

// A WaitStatus says how a process ended.
type WaitStatus struct {
	ExitCode uint32
}

// Exited is always true.
func (w WaitStatus) Exited() bool { return true }

// ExitStatus returns the exit code.
func (w WaitStatus) ExitStatus() int { return int(w.ExitCode) }

// Signaled is always false.
func (w WaitStatus) Signaled() bool { return false }

// Signal is always -1.
func (w WaitStatus) Signal() Signal { return -1 }

// CoreDump is always false.
func (w WaitStatus) CoreDump() bool { return false }

// Stopped is always false.
func (w WaitStatus) Stopped() bool { return false }

// StopSignal is always -1.
func (w WaitStatus) StopSignal() Signal { return -1 }

// Continued is always false.
func (w WaitStatus) Continued() bool { return false }

// TrapCause is always -1.
func (w WaitStatus) TrapCause() int { return -1 }
