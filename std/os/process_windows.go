package os

import (
	"internal/fdio"
	"internal/windows"
	"strconv"
	"strings"
	"syscall"
	"time"
)

func defaultEnvironment(sys *syscall.SysProcAttr) ([]string, error) {
	if sys != nil && sys.Token != 0 {
		return windows.EnvironmentOf(sys.Token)
	}
	return Environ(), nil
}

// started takes the results of syscall.StartProcess.
func started(pid int, handle uintptr) (*Process, error) {
	return &Process{Pid: pid, handle: newFile(descriptor(handle), "process").closeWhenLost()}, nil
}

func findProcess(pid int) (*Process, error) {
	const watch = syscall.STANDARD_RIGHTS_READ | syscall.PROCESS_QUERY_INFORMATION | syscall.SYNCHRONIZE
	handle, err := syscall.OpenProcess(watch|syscall.PROCESS_TERMINATE, false, uint32(pid))
	if err == syscall.ERROR_ACCESS_DENIED {
		handle, err = syscall.OpenProcess(watch, false, uint32(pid))
	}
	if err != nil {
		return nil, NewSyscallError("OpenProcess", err)
	}
	return started(pid, uintptr(handle))
}

// control calls use with the process's handle, unless that has been given up.
func (p *Process) control(use func(handle descriptor) error) error {
	if p.handle == nil {
		return syscall.EINVAL
	}
	err := p.handle.fd.Control(use)
	if err == fdio.ErrClosed && p.status() == ErrProcessDone {
		return ErrProcessDone
	} else if err == fdio.ErrClosed {
		return syscall.EINVAL
	}
	return err
}

func (p *Process) signal(sig Signal) error {
	return p.control(func(handle descriptor) error {
		if sig != Kill {
			return syscall.EWINDOWS
		}
		err := syscall.TerminateProcess(handle, 1)
		if event, _ := syscall.WaitForSingleObject(handle, 0); err != nil && event == syscall.WAIT_OBJECT_0 {
			return ErrProcessDone
		}
		return NewSyscallError("TerminateProcess", err)
	})
}

func (p *Process) wait() (*ProcessState, error) {
	state := &ProcessState{pid: p.Pid}
	err := p.control(func(handle descriptor) error {
		if _, err := syscall.WaitForSingleObject(handle, syscall.INFINITE); err != nil {
			return NewSyscallError("WaitForSingleObject", err)
		}
		u := &state.usage
		syscall.GetProcessTimes(handle, &u.CreationTime, &u.ExitTime, &u.KernelTime, &u.UserTime)
		return NewSyscallError("GetExitCodeProcess", syscall.GetExitCodeProcess(handle, &state.status.ExitCode))
	})
	if err != nil {
		return nil, err
	}
	p.end(ErrProcessDone)
	return state, nil
}

func durationOf(t syscall.Filetime) time.Duration {
	return time.Duration(int64(t.HighDateTime)<<32|int64(t.LowDateTime)) * 100
}

func userTime(usage *syscall.Rusage) time.Duration   { return durationOf(usage.UserTime) }
func systemTime(usage *syscall.Rusage) time.Duration { return durationOf(usage.KernelTime) }

// formatExitCode shows the codes of exceptions as they are known, in hexadecimal.
func formatExitCode(code int) string {
	if code >= 1<<16 {
		return "0x" + strconv.FormatInt(int64(code), 16)
	}
	return strconv.Itoa(code)
}

func programArgs() []string {
	line := windows.StringAt(syscall.GetCommandLine())
	if line == "" {
		name, _ := Executable()
		return []string{name}
	}
	return splitCommandLine(line)
}

// splitCommandLine undoes syscall.EscapeArg. Within quotes, two quotation marks are one, which also ends the quoting.
func splitCommandLine(line string) (args []string) {
	for line = strings.TrimLeft(line, " \t"); line != ""; line = strings.TrimLeft(line, " \t") {
		var arg []byte
		for quoted := false; line != "" && (quoted || line[0] != ' ' && line[0] != '\t'); {
			rest := strings.TrimLeft(line, `\`)
			backslashes := len(line) - len(rest)
			if !strings.HasPrefix(rest, `"`) {
				literal := max(backslashes, 1)
				arg, line = append(arg, line[:literal]...), line[literal:]
				continue
			}
			arg, line = append(arg, line[:backslashes/2]...), rest[1:]
			if backslashes%2 == 1 {
				arg = append(arg, '"')
			} else if quoted = !quoted; !quoted && strings.HasPrefix(line, `"`) {
				arg, line = append(arg, '"'), line[1:]
			}
		}
		args = append(args, string(arg))
	}
	return args
}
