package syscall

import "unsafe"

// A script is the system calls that a new process makes before it runs its program. The child
// has no working runtime, so the parent decides everything, and the child only follows the list.
type script struct {
	steps  []*step
	err    error   // from writing the script
	report uintptr // where the child writes the error that stops it

	cloneArgs cloneArgs
	pidFD     int32
	scratch   uintptr
}

// A step is a system call, or one of the actions below.
type step struct {
	number   uintptr
	args     [5]arg
	optional bool     // a failure is ignored
	result   *uintptr // where its result goes, if anywhere: an argument of a later step
}

const (
	stepCheckParent  = ^uintptr(iota) // the signal args[1] is raised if the parent is no longer args[0]
	stepInherit                       // the capabilities in args[1] and args[2] join the inheritable ones of args[0]
	stepResetSignals                  // handlers and mask go back to what the program expects
	stepTakeTerminal                  // the process's group takes over the terminal args[0]
)

// From linux/prctl.h and linux/capability.h.
const (
	prCapAmbient       = 47
	prCapAmbientRaise  = 2
	capabilityVersion3 = 0x20080522
)

type capabilities [2]struct{ effective, permitted, inheritable uint32 }

func (s *script) add(number uintptr, args ...arg) *step {
	next := &step{number: number}
	copy(next.args[:], args)
	s.steps = append(s.steps, next)
	return next
}

func (s *script) text(text string) arg {
	p, err := BytePtrFromString(text)
	if err != nil {
		s.err = err
	}
	return ptr(p)
}

func (s *script) texts(texts []string) arg {
	pointers, err := SlicePtrFromStrings(texts)
	if err != nil {
		s.err = err
	}
	return buf(pointers)
}

func (s *script) write(path string, argv []string, attr *ProcAttr, sys *SysProcAttr) {
	if len(sys.AmbientCaps) > 0 {
		s.add(SYS_PRCTL, num(PR_SET_KEEPCAPS), num(1))
	}
	if sys.Setsid {
		s.add(SYS_SETSID)
	}
	if sys.Setpgid || sys.Foreground {
		s.add(SYS_SETPGID, num(0), num(sys.Pgid))
	}
	if sys.Foreground {
		s.add(stepTakeTerminal, num(sys.Ctty)) // while SIGTTOU is still blocked
	}
	s.add(stepResetSignals)
	s.unshare(sys)
	if sys.Chroot != "" {
		s.add(SYS_CHROOT, s.text(sys.Chroot))
	}
	s.assumeIdentity(sys)
	if attr.Dir != "" {
		s.add(SYS_CHDIR, s.text(attr.Dir))
	}
	if sys.Pdeathsig != 0 {
		s.add(SYS_PRCTL, num(PR_SET_PDEATHSIG), num(sys.Pdeathsig))
		s.add(stepCheckParent, num(Getpid()), num(sys.Pdeathsig))
	}
	s.arrangeFiles(attr.Files)
	if sys.Noctty {
		s.add(SYS_IOCTL, num(0), num(TIOCNOTTY))
	}
	if sys.Setctty {
		s.add(SYS_IOCTL, num(sys.Ctty), num(TIOCSCTTY), num(1))
	}
	if limit := fileLimitToRestore(); limit != nil {
		s.add(SYS_PRLIMIT64, num(0), num(RLIMIT_NOFILE), ptr(limit)).optional = true
	}
	if sys.Ptrace {
		s.add(SYS_PTRACE, num(PTRACE_TRACEME))
	}
	s.add(SYS_EXECVE, s.text(path), s.texts(argv), s.texts(attr.Env))
}

func (s *script) unshare(sys *SysProcAttr) {
	if sys.Unshareflags == 0 {
		return
	}
	s.add(SYS_UNSHARE, num(sys.Unshareflags))
	if sys.Unshareflags&CLONE_NEWUSER != 0 {
		for _, file := range idMapFiles("self", sys) {
			open := s.add(SYS_OPENAT, num(atCurrentDir), s.text(file.path), num(O_WRONLY|O_CLOEXEC))
			write := s.add(SYS_WRITE, arg{}, s.text(file.content), num(len(file.content)))
			open.result = &write.args[0].number
		}
	}
	if sys.Unshareflags&CLONE_NEWNS != 0 { // or else shared mounts would stay shared
		s.add(SYS_MOUNT, s.text("none"), s.text("/"), arg{}, num(MS_PRIVATE|MS_REC))
	}
}

func (s *script) assumeIdentity(sys *SysProcAttr) {
	if c := sys.Credential; c != nil {
		groupsDenied := sys.GidMappings != nil && !sys.GidMappingsEnableSetgroups
		if !c.NoSetGroups && (len(c.Groups) > 0 || !groupsDenied) {
			s.add(SYS_SETGROUPS, num(len(c.Groups)), buf(c.Groups))
		}
		s.add(SYS_SETGID, num(c.Gid))
		s.add(SYS_SETUID, num(c.Uid))
	}
	if len(sys.AmbientCaps) == 0 {
		return
	}
	var wanted uint64
	for _, c := range sys.AmbientCaps {
		wanted |= 1 << c
	}
	header, sets := ptr(&[2]uint32{capabilityVersion3}), ptr(new(capabilities))
	s.add(SYS_CAPGET, header, sets)
	s.add(stepInherit, sets, num(uint32(wanted)), num(uint32(wanted>>32)))
	s.add(SYS_CAPSET, header, sets)
	for _, c := range sys.AmbientCaps {
		s.add(SYS_PRCTL, num(prCapAmbient), num(prCapAmbientRaise), num(c))
	}
}

// arrangeFiles gives each file its number. Those that an earlier one would overwrite are first moved out of the way.
func (s *script) arrangeFiles(files []uintptr) {
	const closed = ^uintptr(0)
	count := max(len(files), 3) // standard streams that are not given are closed
	moveAside := func(fd uintptr, destination *uintptr) {
		s.add(SYS_FCNTL, num(fd), num(F_DUPFD_CLOEXEC), num(count)).result = destination
	}
	if s.report < uintptr(count) {
		moveAside(s.report, &s.report)
	}
	var placing script
	for i := range count {
		switch {
		case i >= len(files) || files[i] == closed:
			placing.add(SYS_CLOSE, num(i)).optional = true
		case files[i] == uintptr(i):
			placing.add(SYS_FCNTL, num(i), num(F_SETFD), num(0))
		default:
			dup := placing.add(SYS_DUP3, num(files[i]), num(i))
			if files[i] < uintptr(i) {
				moveAside(files[i], &dup.args[0].number)
			}
		}
	}
	s.steps = append(s.steps, placing.steps...)
}

// run follows the script in the child, and does not return. It must not allocate, grow the stack or store a pointer.
//
//go:nosplit
//go:noinline
func (s *script) run() {
	for _, next := range s.steps {
		result, _, errno := decode(next.perform(), 0)
		if errno != 0 && !next.optional {
			trap(SYS_WRITE, s.report, uintptr(unsafe.Pointer(&errno)), unsafe.Sizeof(errno), 0, 0, 0)
			break
		}
		if next.result != nil {
			*next.result = result
		}
	}
	for {
		trap(SYS_EXIT_GROUP, 253, 0, 0, 0, 0, 0)
	}
}

//go:nosplit
func (s *step) perform() (result uintptr) {
	var a [len(s.args)]uintptr
	for i := range a {
		a[i] = uintptr(s.args[i].pointer) + s.args[i].number
	}
	switch s.number {
	case stepResetSignals:
		afterForkInChild()
	case stepTakeTerminal:
		group, _ := trap(SYS_GETPGID, 0, 0, 0, 0, 0, 0)
		narrow := int32(group)
		result, _ = trap(SYS_IOCTL, a[0], TIOCSPGRP, uintptr(unsafe.Pointer(&narrow)), 0, 0, 0)
	case stepCheckParent:
		if parent, _ := trap(SYS_GETPPID, 0, 0, 0, 0, 0, 0); parent != a[0] && parent != 0 {
			self, _ := trap(SYS_GETPID, 0, 0, 0, 0, 0, 0)
			result, _ = trap(SYS_KILL, self, a[1], 0, 0, 0, 0)
		}
	case stepInherit:
		sets := (*capabilities)(s.args[0].pointer)
		for i := range sets {
			sets[i].permitted |= uint32(a[1+i])
			sets[i].inheritable |= uint32(a[1+i])
		}
	default:
		result, _ = trap(s.number, a[0], a[1], a[2], a[3], a[4], 0)
	}
	return result
}
