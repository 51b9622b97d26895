//go:build unix

package syscall

import (
	"errors"
	"sync"
)

// ForkLock is held for writing while a process is being started. Hold it for reading
// between making a descriptor and marking it close-on-exec, so that no child inherits it.
var ForkLock sync.RWMutex

// ProcAttr describes a process to start.
type ProcAttr struct {
	Dir   string    // its working directory; "" means the current one
	Env   []string  // its environment
	Files []uintptr // Files[i] becomes its descriptor i; all ones leaves that closed
	Sys   *SysProcAttr
}

// A Credential is the identity that a new process assumes.
type Credential struct {
	Uid, Gid    uint32
	Groups      []uint32 // supplementary
	NoSetGroups bool     // leave the supplementary groups as they are
}

// StartProcess is [ForkExec]. The handle is used only on Windows.
func StartProcess(argv0 string, argv []string, attr *ProcAttr) (pid int, handle uintptr, err error) {
	pid, err = ForkExec(argv0, argv, attr)
	return pid, 0, err
}

// ForkExec starts the program argv0 in a new process. Any failure before the program runs is returned.
func ForkExec(argv0 string, argv []string, attr *ProcAttr) (pid int, err error) {
	if attr == nil {
		attr = new(ProcAttr)
	}
	sys := attr.Sys
	if sys == nil {
		sys = new(SysProcAttr)
	}
	if sys.Setctty && sys.Foreground {
		return 0, errors.New("both Setctty and Foreground set in SysProcAttr")
	}
	if sys.Setctty && sys.Ctty >= len(attr.Files) {
		return 0, errors.New("Setctty set but Ctty not valid in child")
	}

	// The child writes an error number to the report pipe; a successful exec just closes it.
	var report [2]int
	if err := privatePipe(report[:]); err != nil {
		return 0, err
	}
	defer Close(report[0])
	s := &script{report: uintptr(report[1])}
	pid, err = s.start(argv0, argv, attr, sys)
	Close(report[1])
	if err == nil {
		err = readReport(report[0])
	}
	if err == nil {
		return pid, nil
	}
	if pid > 0 {
		reap(pid, sys)
	}
	return 0, err
}

func readReport(fd int) error {
	var errno Errno
	for {
		if _, err := Read(fd, bytesOf(&errno)); err == nil {
			return errno.asError()
		} else if err != EINTR {
			return err
		}
	}
}

// reap disposes of a child that did not get to run its program.
func reap(pid int, sys *SysProcAttr) {
	Kill(pid, SIGKILL)
	for err := error(EINTR); err == EINTR; {
		_, err = Wait4(pid, nil, 0, nil)
	}
	sys.closeHandle()
}

// Exec replaces the process's program, and returns only if it fails.
func Exec(argv0 string, argv, envv []string) error {
	var s script
	arguments, environment := s.texts(argv), s.texts(envv)
	if s.err != nil {
		return s.err
	}
	if limit := fileLimitToRestore(); limit != nil {
		Setrlimit(RLIMIT_NOFILE, limit)
	}
	return execute(argv0, arguments, environment)
}
