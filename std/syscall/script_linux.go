package syscall

import "unsafe"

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

// forkState is what the kernel reads and writes while it makes the child.
type forkState struct {
	cloneArgs cloneArgs
	pidFD     int32
	scratch   uintptr
}

type capabilities [2]struct{ effective, permitted, inheritable uint32 }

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

//go:nosplit
func (s *step) perform() (result uintptr, errno Errno) {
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
	result, _, errno = decode(result, 0)
	return result, errno
}

//go:nosplit
func callInChild(number, a1, a2, a3 uintptr) { trap(number, a1, a2, a3, 0, 0, 0) }
