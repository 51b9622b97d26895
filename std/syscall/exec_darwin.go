package syscall

import (
	"runtime"
	"sync"
	_ "unsafe" // for go:linkname
)

// SysProcAttr holds the settings of a new process that are particular to macOS.
type SysProcAttr struct {
	Chroot     string // its root directory
	Credential *Credential
	Ptrace     bool // the caller traces it
	Setsid     bool // it starts a session
	Setpgid    bool // it joins the group Pgid, or starts one if that is 0
	Setctty    bool // its descriptor Ctty becomes its controlling terminal; needs Setsid
	Noctty     bool // it gives up the controlling terminal on descriptor 0
	Ctty       int
	Foreground bool // like Setpgid, and the group takes over the terminal on the caller's descriptor Ctty
	Pgid       int
}

func (*SysProcAttr) closeHandle() {}

// privatePipe makes a pipe that no program inherits.
func privatePipe(p []int) error {
	ForkLock.RLock()
	defer ForkLock.RUnlock()
	err := Pipe(p)
	if err == nil {
		CloseOnExec(p[0])
		CloseOnExec(p[1])
	}
	return err
}

type forkState struct {
	group int32 // the child's process group
}

const (
	stepResetSignals = ^uintptr(iota) // handlers and mask go back to what the program expects
	stepStoreGroup                    // the process's group is stored at args[0]
)

func (s *script) write(path string, argv []string, attr *ProcAttr, sys *SysProcAttr) {
	if sys.Ptrace {
		s.add(sysPtrace, num(PT_TRACE_ME))
	}
	if sys.Setsid {
		s.add(sysSetsid)
	}
	if sys.Setpgid || sys.Foreground {
		s.add(sysSetpgid, num(0), num(sys.Pgid))
	}
	if sys.Foreground { // while SIGTTOU is still blocked
		s.add(stepStoreGroup, ptr(&s.group))
		s.add(sysIoctl, num(sys.Ctty), num(TIOCSPGRP), ptr(&s.group))
	}
	s.add(stepResetSignals)
	if sys.Chroot != "" {
		s.add(sysChroot, s.text(sys.Chroot))
	}
	if c := sys.Credential; c != nil {
		if !c.NoSetGroups {
			s.add(sysSetgroups, num(len(c.Groups)), buf(c.Groups))
		}
		s.add(sysSetgid, num(c.Gid))
		s.add(sysSetuid, num(c.Uid))
	}
	if attr.Dir != "" {
		s.add(sysChdir, s.text(attr.Dir))
	}
	s.arrangeFiles(attr.Files)
	if sys.Noctty {
		s.add(sysIoctl, num(0), num(TIOCNOTTY))
	}
	if sys.Setctty {
		s.add(sysIoctl, num(sys.Ctty), num(TIOCSCTTY))
	}
	if limit := fileLimitToRestore(); limit != nil {
		s.add(sysSetrlimit, num(RLIMIT_NOFILE), ptr(limit)).optional = true
	}
	s.add(sysExecve, s.text(path), s.texts(argv), s.texts(attr.Env))
}

var forkPrepared sync.Once

// prepareFork has two parts of libSystem set themselves up. Otherwise the handlers that fork runs in
// the child would, and they hang if another thread of the parent was in the middle of that.
func prepareFork() {
	query(sysNotify)
	query(sysXPCDate)
}

// start writes the script, and starts a child that follows it.
func (s *script) start(path string, argv []string, attr *ProcAttr, sys *SysProcAttr) (pid int, err error) {
	if s.write(path, argv, attr, sys); s.err != nil {
		return 0, s.err
	}
	forkPrepared.Do(prepareFork)
	ForkLock.Lock()
	pid, errno := s.fork()
	ForkLock.Unlock()
	runtime.KeepAlive(s)
	return pid, errno.asError()
}

// fork returns only in the parent.
//
//go:nosplit
//go:noinline
func (s *script) fork() (pid int, errno Errno) {
	beforeFork()
	result, _, errno := rawSyscall(sysFork, 0, 0, 0)
	if int32(result) == 0 {
		s.run()
	}
	afterFork()
	return int(int32(result)), errno
}

//go:nosplit
func (s *step) perform() (result uintptr, errno Errno) {
	var a [3]uintptr
	for i := range a {
		a[i] = uintptr(s.args[i].pointer) + s.args[i].number
	}
	switch s.number {
	case stepResetSignals:
		afterForkInChild()
	case stepStoreGroup:
		group, _, _ := rawSyscall(sysGetpgrp, 0, 0, 0)
		*(*int32)(s.args[0].pointer) = int32(group)
	default:
		result, _, errno = rawSyscall(s.number, a[0], a[1], a[2])
	}
	return uintptr(int32(result)), errno
}

//go:nosplit
func callInChild(function, a1, a2, a3 uintptr) { rawSyscall(function, a1, a2, a3) }

// No signal of the runtime's is on its way between these two.
//
//go:linkname beforeExec runtime.beforeExec
func beforeExec()

//go:linkname afterExec runtime.afterExec
func afterExec()

func execute(path string, arguments, environment arg) error {
	beforeExec()
	defer afterExec()
	return do(sysExecve, str(path), arguments, environment)
}
