package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"time"
	"unsafe"
)

const (
	timeLimit   = 2 * time.Minute
	outputLimit = 32 << 20
)

// limitedBuffer drops what a runaway program writes beyond outputLimit.
type limitedBuffer []byte

func (b *limitedBuffer) Write(p []byte) (int, error) {
	*b = append(*b, p[:min(len(p), outputLimit-len(*b))]...)
	return len(p), nil
}

// execute runs a program, and returns its standard output and error together.
func execute(dir, program string, arguments ...string) (string, error) {
	ctx, cancel := context.WithTimeout(context.Background(), timeLimit)
	defer cancel()
	var output limitedBuffer
	command := exec.CommandContext(ctx, program, arguments...)
	command.Dir, command.Stdout, command.Stderr, command.WaitDelay = dir, &output, &output, time.Second
	command.Env = append(command.Environ(), "GOFLAGS=", "GOWORK=off", "GOPROXY=off", "CGO_ENABLED=0", "GOTOOLCHAIN=local")
	command.Env = append(command.Env, "TZ=America/Los_Angeles") // as the tests of time assume
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	command.Cancel = func() error { return syscall.Kill(-command.Process.Pid, syscall.SIGKILL) }
	err := command.Run()
	if command.Process != nil {
		command.Cancel() // whatever it left running
	}
	if err != nil && !errors.Is(err, exec.ErrWaitDelay) {
		return string(output), fmt.Errorf("%s%w", output[:min(len(output), 4000)], err)
	}
	return string(output), nil
}

func writeFile(path, content string) {
	must(0, os.MkdirAll(filepath.Dir(path), 0o777))
	must(0, os.WriteFile(path, []byte(content), 0o666))
}

func readFile(path string) string { return string(must(os.ReadFile(path))) }

// isolate starts the runner again in namespaces of its own, where the only network is a private
// loopback and privileged calls do not reach the host. It returns only in that second process.
func isolate() {
	const marker = "TSGO_CONFORMANCE_ISOLATED"
	if os.Getenv(marker) != "" {
		must(0, startLoopback())
		return
	}
	self := exec.Command(must(os.Executable()), os.Args[1:]...)
	self.Stdout, self.Stderr, self.Env = os.Stdout, os.Stderr, append(os.Environ(), marker+"=1")
	self.SysProcAttr = &syscall.SysProcAttr{
		Cloneflags:  syscall.CLONE_NEWUSER | syscall.CLONE_NEWNET | syscall.CLONE_NEWNS | syscall.CLONE_NEWUTS | syscall.CLONE_NEWIPC,
		UidMappings: []syscall.SysProcIDMap{{HostID: os.Getuid(), Size: 1}},
		GidMappings: []syscall.SysProcIDMap{{HostID: os.Getgid(), Size: 1}},
		Pdeathsig:   syscall.SIGKILL,
	}
	if err := self.Run(); self.ProcessState == nil {
		log.Fatalf("cannot isolate the tests: %v; this needs Linux with user namespaces enabled", err)
	}
	os.Exit(self.ProcessState.ExitCode())
}

func startLoopback() error {
	socket, err := syscall.Socket(syscall.AF_INET, syscall.SOCK_DGRAM, 0)
	if err != nil {
		return err
	}
	defer syscall.Close(socket)
	request := struct {
		name  [syscall.IFNAMSIZ]byte
		flags [12]uint16
	}{[syscall.IFNAMSIZ]byte{'l', 'o'}, [12]uint16{syscall.IFF_UP}}
	if _, _, errno := syscall.Syscall(syscall.SYS_IOCTL, uintptr(socket), syscall.SIOCSIFFLAGS, uintptr(unsafe.Pointer(&request))); errno != 0 {
		return os.NewSyscallError("starting the loopback interface", errno)
	}
	return nil
}
