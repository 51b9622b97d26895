package syscall

import (
	"runtime"
	"unsafe"
)

// A SysProcIDMap maps a range of user or group IDs into a user namespace.
type SysProcIDMap struct {
	ContainerID, HostID, Size int
}

// SysProcAttr holds the settings of a new process that are particular to Linux.
type SysProcAttr struct {
	Chroot     string // its root directory
	Credential *Credential
	Ptrace     bool // the calling thread traces it; lock that thread first
	Setsid     bool // it starts a session
	Setpgid    bool // it joins the group Pgid, or starts one if that is 0
	Setctty    bool // its descriptor Ctty becomes its controlling terminal; needs Setsid
	Noctty     bool // it gives up the controlling terminal on descriptor 0
	Ctty       int
	Foreground bool // like Setpgid, and the group takes over the terminal on the caller's descriptor Ctty
	Pgid       int
	Pdeathsig  Signal // sent to it when the calling thread ends

	Cloneflags, Unshareflags   uintptr
	UidMappings, GidMappings   []SysProcIDMap // for a new user namespace
	GidMappingsEnableSetgroups bool           // it may call setgroups in that namespace
	AmbientCaps                []uintptr      // capabilities that it keeps
	UseCgroupFD                bool           // it starts in the control group whose directory is CgroupFD
	CgroupFD                   int
	PidFD                      *int // receives a descriptor for the process, or -1 if the kernel has none
}

// start writes the script, and starts a child that follows it.
func (s *script) start(path string, argv []string, attr *ProcAttr, sys *SysProcAttr) (pid int, err error) {
	// Only the parent can map the IDs of a namespace made by clone, and the child waits for that.
	mapsIDs := sys.Unshareflags&CLONE_NEWUSER == 0 && (sys.UidMappings != nil || sys.GidMappings != nil)
	var gate [2]int
	if mapsIDs {
		if err := Pipe2(gate[:], O_CLOEXEC); err != nil {
			return 0, err
		}
		defer Close(gate[0])
		defer Close(gate[1])
		s.add(SYS_CLOSE, num(gate[1]))
		s.add(SYS_READ, num(gate[0]), ptr(&s.scratch), num(1))
	}
	s.write(path, argv, attr, sys)
	if s.err != nil {
		return 0, s.err
	}

	flags := uint64(sys.Cloneflags)
	if !mapsIDs && (sys.Cloneflags|sys.Unshareflags)&CLONE_NEWUSER == 0 {
		flags |= CLONE_VM | CLONE_VFORK
	}
	if pid, err = s.clone(flags, sys); err != nil || !mapsIDs {
		return pid, err
	}
	for _, file := range idMapFiles(decimal(pid), sys) {
		if err := writeFile(file.path, file.content); err != nil {
			return pid, err
		}
	}
	_, err = Write(gate[1], []byte{0})
	return pid, err
}

type procFile struct{ path, content string }

// idMapFiles returns what to write to set up a process's user namespace; see user_namespaces(7).
func idMapFiles(process string, sys *SysProcAttr) (files []procFile) {
	add := func(name, content string) { files = append(files, procFile{"/proc/" + process + "/" + name, content}) }
	if sys.GidMappings != nil {
		if sys.GidMappingsEnableSetgroups {
			add("setgroups", "allow")
		} else {
			add("setgroups", "deny")
		}
		add("gid_map", formatIDMap(sys.GidMappings))
	}
	if sys.UidMappings != nil {
		add("uid_map", formatIDMap(sys.UidMappings))
	}
	return files
}

func formatIDMap(ranges []SysProcIDMap) (text string) {
	for _, r := range ranges {
		text += decimal(r.ContainerID) + " " + decimal(r.HostID) + " " + decimal(r.Size) + "\n"
	}
	return text
}

func writeFile(path, content string) error {
	fd, err := Open(path, O_WRONLY|O_CLOEXEC, 0)
	if err != nil {
		return err
	}
	defer Close(fd)
	_, err = Write(fd, []byte(content))
	return err
}

// cloneArgs is the kernel's struct clone_args.
type cloneArgs struct {
	flags, pidFD, childTID, parentTID, exitSignal uint64
	stack, stackSize, tls, setTID, setTIDSize     uint64
	cgroup                                        uint64
}

func (s *script) clone(flags uint64, sys *SysProcAttr) (pid int, err error) {
	s.pidFD = -1
	if sys.PidFD != nil {
		flags |= CLONE_PIDFD
	}
	if sys.UseCgroupFD {
		flags |= CLONE_INTO_CGROUP
	}
	s.cloneArgs = cloneArgs{flags: flags, exitSignal: uint64(SIGCHLD), cgroup: uint64(sys.CgroupFD)}

	ForkLock.Lock()
	result := s.fork(flags&(CLONE_INTO_CGROUP|CLONE_NEWTIME) != 0)
	ForkLock.Unlock()
	runtime.KeepAlive(s)
	if sys.PidFD != nil {
		*sys.PidFD = int(s.pidFD)
	}
	result, _, errno := decode(result, 0)
	return int(result), errno.asError()
}

// fork returns only in the parent. The child may share this frame, so it keeps nothing there.
//
//go:nosplit
//go:noinline
func (s *script) fork(needsClone3 bool) (result uintptr) {
	beforeFork()
	pidFD := uintptr(unsafe.Pointer(&s.pidFD))
	number, first, second := uintptr(SYS_CLONE), uintptr(s.cloneArgs.flags)|uintptr(SIGCHLD), uintptr(0)
	if needsClone3 {
		s.cloneArgs.pidFD = uint64(pidFD)
		number, first, second = sysClone3, uintptr(unsafe.Pointer(&s.cloneArgs)), unsafe.Sizeof(s.cloneArgs)
	}
	if result = trapTwice(number, first, second, pidFD); result == 0 {
		s.run()
	}
	afterFork()
	return result
}

// privatePipe makes a pipe that no program inherits.
func privatePipe(p []int) error { return Pipe2(p, O_CLOEXEC) }

func (sys *SysProcAttr) closeHandle() {
	if sys.PidFD != nil && *sys.PidFD >= 0 {
		Close(*sys.PidFD)
		*sys.PidFD = -1
	}
}

func execute(path string, arguments, environment arg) error {
	return do(SYS_EXECVE, str(path), arguments, environment)
}
