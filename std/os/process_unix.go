//go:build unix

package os

import (
	"errors"
	"strconv"
	"syscall"
	"time"
)

func defaultEnvironment(*syscall.SysProcAttr) ([]string, error) { return Environ(), nil }

// started takes the results of syscall.StartProcess.
func started(pid int, _ uintptr) (*Process, error) { return findProcess(pid) }

func (p *Process) signal(sig Signal) (err error) {
	number, ok := sig.(syscall.Signal)
	p.lock.RLock()
	defer p.lock.RUnlock()
	switch {
	case !ok:
		return errors.New("os: unsupported signal type")
	case p.ended != nil:
		return p.ended
	case p.handle != nil:
		err = signalByHandle(p.handle, number)
	case p.Pid == -1:
		return errReleased
	case p.Pid == 0:
		return errors.New("os: process not initialized")
	default:
		err = syscall.Kill(p.Pid, number)
	}
	if err == syscall.ESRCH {
		return ErrProcessDone
	}
	return err
}

func (p *Process) wait() (*ProcessState, error) {
	if status := p.status(); status == ErrProcessDone {
		return nil, NewSyscallError("wait", syscall.ECHILD)
	} else if status != nil || p.Pid == -1 {
		return nil, syscall.EINVAL
	}
	state := &ProcessState{pid: p.Pid}
	if awaitExit(state.pid) {
		p.end(ErrProcessDone)
	}
	err := uninterrupted(func() error {
		_, err := syscall.Wait4(state.pid, &state.status, 0, &state.usage)
		return err
	})
	if err != nil {
		return nil, NewSyscallError("wait", err)
	}
	p.end(ErrProcessDone)
	return state, nil
}

func userTime(usage *syscall.Rusage) time.Duration   { return time.Duration(usage.Utime.Nano()) }
func systemTime(usage *syscall.Rusage) time.Duration { return time.Duration(usage.Stime.Nano()) }
func formatExitCode(code int) string                 { return strconv.Itoa(code) }
