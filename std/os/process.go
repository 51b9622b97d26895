package os

import (
	"errors"
	"internal/fdio"
	"runtime"
	"sync"
	"syscall"
	"time"
)

// A Signal is a signal of the operating system: on Unix, a [syscall.Signal].
type Signal interface {
	String() string
	Signal() // sets it apart from other Stringers
}

// The signals that every system has.
var (
	Interrupt Signal = syscall.SIGINT
	Kill      Signal = syscall.SIGKILL
)

// ProcAttr describes a process to start.
type ProcAttr struct {
	Dir   string   // its working directory; "" means the current one
	Env   []string // its environment; nil means the current one
	Files []*File  // its descriptors from 0 on; nil leaves one closed
	Sys   *syscall.SysProcAttr
}

// A Process is a process that was started or found.
type Process struct {
	Pid int

	// While lock is held and ended is nil, a child has not been reaped, so Pid is still its own.
	lock   sync.RWMutex
	ended  error // ErrProcessDone or errReleased
	handle *File // refers to it regardless of Pid; nil if the kernel has no such thing
}

var errReleased = errors.New("os: process already released")

// StartProcess runs the program in the file name, with argv as its [Args]. Package os/exec is easier to use.
func StartProcess(name string, argv []string, attr *ProcAttr) (*Process, error) {
	if attr.Dir != "" && attr.Sys == nil { // or else a missing directory would look like a missing program
		if _, err := Stat(attr.Dir); err != nil {
			return nil, pathError("chdir", attr.Dir, cause(err))
		}
	}
	settings := syscall.ProcAttr{Dir: attr.Dir, Env: attr.Env, Sys: attr.Sys}
	if settings.Env == nil {
		var err error
		if settings.Env, err = defaultEnvironment(attr.Sys); err != nil {
			return nil, err
		}
	}
	for _, f := range attr.Files {
		settings.Files = append(settings.Files, f.Fd())
	}
	pid, handle, err := syscall.StartProcess(name, argv, &settings)
	runtime.KeepAlive(attr)
	if err != nil {
		return nil, pathError("fork/exec", name, err)
	}
	return started(pid, handle)
}

// FindProcess returns the process with an ID. On Unix it always succeeds; send signal 0 to see whether there is one.
func FindProcess(pid int) (*Process, error) { return findProcess(pid) }

func (p *Process) status() error {
	p.lock.RLock()
	defer p.lock.RUnlock()
	return p.ended
}

func (p *Process) end(how error) {
	p.lock.Lock()
	defer p.lock.Unlock()
	if p.ended != errReleased {
		p.ended = how
	}
	p.handle.Close()
}

// Release gives up a process that will not be waited for, and sets Pid to -1.
func (p *Process) Release() error {
	p.end(errReleased)
	p.Pid = -1
	return nil
}

// Kill ends the process at once, and does not wait for that.
func (p *Process) Kill() error { return p.Signal(Kill) }

// Signal sends a signal to the process. If that has ended, the error is [ErrProcessDone]. Windows has only [Kill].
func (p *Process) Signal(sig Signal) error { return p.signal(sig) }

// WithHandle calls f with the system's handle for the process, a pidfd on Linux, which is valid until f returns.
// If there is none, the error is [ErrNoHandle].
func (p *Process) WithHandle(f func(handle uintptr)) error {
	if p.handle != nil && (fdio.Raw{FD: &p.handle.fd}).Control(f) == nil {
		return nil
	}
	if err := p.status(); err != nil {
		return err
	}
	return ErrNoHandle
}

// Wait waits for a child process to end, and frees what the system keeps for it.
func (p *Process) Wait() (*ProcessState, error) { return p.wait() }

// A ProcessState says how a process ended.
type ProcessState struct {
	pid    int
	status syscall.WaitStatus
	usage  syscall.Rusage
}

// Pid returns the ID that the process had.
func (p *ProcessState) Pid() int { return p.pid }

// Exited reports whether the process ended by itself, not by a signal.
func (p *ProcessState) Exited() bool { return p.status.Exited() }

// Success reports whether the process exited with code 0.
func (p *ProcessState) Success() bool { return p.ExitCode() == 0 }

// ExitCode returns the exit code, or -1 if a signal ended the process or p is nil.
func (p *ProcessState) ExitCode() int {
	if p != nil {
		return p.status.ExitStatus()
	}
	return -1
}

// UserTime returns the processor time that the process and its children spent in their own code.
func (p *ProcessState) UserTime() time.Duration { return userTime(&p.usage) }

// SystemTime returns the processor time that the process and its children spent in the kernel.
func (p *ProcessState) SystemTime() time.Duration { return systemTime(&p.usage) }

// Sys returns the system's form of the status: on Unix, a [syscall.WaitStatus].
func (p *ProcessState) Sys() any { return p.status }

// SysUsage returns the system's account of the resources used: on Unix, a [*syscall.Rusage].
func (p *ProcessState) SysUsage() any { return &p.usage }

// String describes the ending, as in "exit status 1" or "signal: killed".
func (p *ProcessState) String() string {
	switch {
	case p == nil:
		return "<nil>"
	case p.status.CoreDump():
		return "signal: " + p.status.Signal().String() + " (core dumped)"
	case p.status.Signaled():
		return "signal: " + p.status.Signal().String()
	case p.status.Stopped(): // only a traced child is reported so
		return "stop signal: " + p.status.StopSignal().String()
	}
	return "exit status " + formatExitCode(p.ExitCode())
}
