// Package exec runs other programs. No shell is involved: arguments
// reach the program as they are, without globbing, variables or redirection.
package exec

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"time"
)

// ErrWaitDelay is the result of a command that succeeded, but whose pipes were still open after [Cmd.WaitDelay].
var ErrWaitDelay = errors.New("exec: WaitDelay expired before I/O complete")

// An ExitError is the result of a command that ran and did not succeed.
type ExitError struct {
	*os.ProcessState

	// Stderr holds the start and end of the command's standard error, if [Cmd.Output] collected it.
	Stderr []byte
}

// Error describes the ending, as in "exit status 1".
func (e *ExitError) Error() string { return e.String() }

// A Cmd is a program to run, once.
type Cmd struct {
	Path string   // the program's file, relative to Dir; the only field that must be set
	Args []string // its name and arguments; empty means just Path
	Env  []string // nil means the current environment; of entries with one key, the last counts
	Dir  string   // its working directory; "" means the current one

	// A stream that is nil is the null device, and an *os.File is handed over as it is. Any other is
	// served through a pipe by a goroutine, which Wait waits for. Equal Stdout and Stderr share one pipe.
	Stdin  io.Reader
	Stdout io.Writer
	Stderr io.Writer

	ExtraFiles  []*os.File // its descriptors from 3 on; not on Windows
	SysProcAttr *syscall.SysProcAttr

	Process      *os.Process      // set by Start
	ProcessState *os.ProcessState // set by Wait
	Err          error            // why Command did not find the program; Start returns it

	// Cancel is called when the context of CommandContext ends while the command runs. If the command
	// then succeeds, Wait still fails, with Cancel's error or else the context's, unless Cancel
	// returned os.ErrProcessDone.
	Cancel func() error

	// WaitDelay, unless it is zero, limits the wait after the context ends or the process
	// exits, whichever is first. Then the process is killed and its pipes are closed.
	WaitDelay time.Duration

	// lookPathErr acts like Err. golang.org/x/sys/execabs sets it by name, through reflection.
	lookPathErr error

	ctx     context.Context
	started bool
	streams streams

	exited    chan struct{}
	cancelled chan error    // the watcher's verdict; nil if there is no watcher
	overdue   chan struct{} // closed when WaitDelay has passed
	countdown *countdown
}

// countdown is the timer for WaitDelay, which the first of two events starts.
type countdown struct {
	sync.Once
	timer *time.Timer
}

// Command returns a command that runs a program with some arguments. A name without a separator is found by [LookPath].
func Command(name string, arg ...string) *Cmd {
	c := &Cmd{Path: name, Args: slices.Concat([]string{name}, arg)}
	if name == filepath.Base(name) {
		var found string
		if found, c.Err = LookPath(name); found != "" {
			c.Path = found
		}
	}
	return c
}

// CommandContext is [Command] with a Cancel function that kills the process when ctx ends.
func CommandContext(ctx context.Context, name string, arg ...string) *Cmd {
	if ctx == nil {
		panic("nil Context")
	}
	c := Command(name, arg...)
	c.ctx, c.Cancel = ctx, func() error { return c.Process.Kill() }
	return c
}

func (c *Cmd) arguments() []string {
	if len(c.Args) == 0 {
		return []string{c.Path}
	}
	return c.Args
}

// String shows the command for people to read. It is not quoted for a shell.
func (c *Cmd) String() string {
	words := slices.Clone(c.arguments())
	if c.Err == nil {
		words[0] = c.Path
	}
	return strings.Join(words, " ")
}

// Environ returns the environment that the command would get.
func (c *Cmd) Environ() []string {
	entries, _ := c.environment()
	return entries
}

func (c *Cmd) environment() (unique []string, err error) {
	entries := c.Env
	if entries == nil {
		if entries = os.Environ(); c.Dir != "" && setsPWD {
			var dir string
			if dir, err = filepath.Abs(c.Dir); err == nil {
				entries = append(entries, "PWD="+dir)
			}
		}
	}
	unique = make([]string, 0, len(entries))
	seen := make(map[string]bool, len(entries))
	for _, entry := range slices.Backward(entries) {
		if strings.Contains(entry, "\x00") {
			err = errors.New("exec: environment variable contains NUL")
		} else if entry != "" {
			rest, _, hasValue := strings.Cut(entry[1:], "=") // a key may start with one
			if key := normalKey(entry[:1+len(rest)]); !hasValue || !seen[key] {
				unique, seen[key] = append(unique, entry), seen[key] || hasValue
			}
		}
	}
	slices.Reverse(unique)
	return addEssentials(unique), err
}

// Run starts the command and waits for it.
func (c *Cmd) Run() error {
	err := c.Start()
	if err == nil {
		err = c.Wait()
	}
	return err
}

// Start starts the command. After a success, [Cmd.Wait] must be called to free its resources.
func (c *Cmd) Start() error {
	if c.started || c.Process != nil {
		return errors.New("exec: already started")
	}
	c.started = true
	err := c.startProcess()
	closeAll(c.streams.childEnds)
	if err != nil {
		closeAll(c.streams.parentEnds)
		return err
	}
	c.streams.startCopying()
	c.exited, c.overdue, c.countdown = make(chan struct{}), make(chan struct{}), new(countdown)
	if c.ctx != nil && c.ctx.Done() != nil {
		c.cancelled = make(chan error, 1)
		go func() { c.cancelled <- c.watchContext() }()
	}
	return nil
}

func (c *Cmd) startProcess() error {
	if c.Path == "" && c.Err == nil {
		c.Err = errors.New("exec: no command")
	}
	switch {
	case c.lookPathErr != nil || c.Err != nil:
		return first(c.lookPathErr, c.Err)
	case c.ctx == nil && c.Cancel != nil:
		return errors.New("exec: command with a non-nil Cancel was not created with CommandContext")
	case c.ctx != nil && c.ctx.Err() != nil:
		return c.ctx.Err()
	}
	program, err := c.programFile()
	if err != nil {
		return err
	}
	files, err := c.streams.connect(c.Stdin, c.Stdout, c.Stderr)
	if err != nil {
		return err
	}
	attr := &os.ProcAttr{Dir: c.Dir, Files: append(files, c.ExtraFiles...), Sys: c.SysProcAttr}
	if attr.Env, err = c.environment(); err == nil {
		c.Process, err = os.StartProcess(program, c.arguments(), attr)
	}
	return err
}

func (c *Cmd) startCountdown() {
	if c.WaitDelay != 0 {
		c.countdown.Do(func() { c.countdown.timer = time.AfterFunc(c.WaitDelay, func() { close(c.overdue) }) })
	}
}

// A stopError is a failure to stop the process.
type stopError struct {
	attempt string
	cause   error
}

func (e stopError) Error() string { return "exec: " + e.attempt + " Cmd: " + e.cause.Error() }
func (e stopError) Unwrap() error { return e.cause }

// watchContext returns, once the process has exited or been killed, the error that should replace a success.
func (c *Cmd) watchContext() (verdict error) {
	select {
	case <-c.exited:
		return nil
	case <-c.ctx.Done():
	}
	if c.Cancel != nil {
		if err := c.Cancel(); err == nil {
			verdict = c.ctx.Err()
		} else if !errors.Is(err, os.ErrProcessDone) {
			verdict = stopError{"canceling", err}
		}
	}
	c.startCountdown()
	select {
	case <-c.exited:
	case <-c.overdue:
		if err := c.Process.Kill(); err != nil && !errors.Is(err, os.ErrProcessDone) {
			verdict = stopError{"killing", err}
		}
	}
	return verdict
}

// Wait waits for a started command to exit and for its streams to be copied, and closes its pipes.
// If the command did not succeed, the error is an [*ExitError].
func (c *Cmd) Wait() error {
	switch {
	case c.Process == nil:
		return errors.New("exec: not started")
	case c.ProcessState != nil:
		return errors.New("exec: Wait was already called")
	}
	state, err := c.Process.Wait()
	if c.ProcessState = state; err == nil && !state.Success() {
		err = &ExitError{ProcessState: state}
	}
	if c.countdown == nil { // the caller supplied Process, or an earlier Wait failed
		return err
	}

	close(c.exited)
	if c.cancelled != nil {
		err = first(err, <-c.cancelled)
	}
	c.startCountdown()
	err = first(err, c.streams.finish(c.overdue))
	if c.countdown.timer != nil {
		c.countdown.timer.Stop()
	}
	c.countdown = nil
	return err
}

func first(a, b error) error {
	if a != nil {
		return a
	}
	return b
}
