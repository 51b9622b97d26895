package testing

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"time"
	"unicode"
)

// TB is what [T], [B] and [F] have in common. No other package can implement it, except by embedding.
type TB interface {
	Name() string
	Context() context.Context
	Cleanup(func())
	Helper()

	Log(args ...any)
	Logf(format string, args ...any)
	Output() io.Writer
	Attr(key, value string)

	Fail()
	FailNow()
	Failed() bool
	Error(args ...any)
	Errorf(format string, args ...any)
	Fatal(args ...any)
	Fatalf(format string, args ...any)

	Skip(args ...any)
	Skipf(format string, args ...any)
	SkipNow()
	Skipped() bool

	TempDir() string
	ArtifactDir() string
	Chdir(dir string)
	Setenv(key, value string)

	private()
}

// common is a node in the tree of tests. Its zero value works, since
// assertion libraries test themselves against new(testing.T).
type common struct {
	name    string
	session *session
	parent  *common
	creator []uintptr // the stack that started a subtest
	bubbled bool      // it stands in for its parent inside a synctest bubble
	schedule

	failed, skipped atomic.Bool
	finished        atomic.Bool // the function has returned, or asked to stop
	done            atomic.Bool // the result has been reported
	hasChildren     atomic.Bool
	inFuzzFunction  atomic.Bool

	mu           sync.Mutex
	output       []byte // whole lines, kept for the report
	partialLine  []byte
	helpers      map[uintptr]string // function names by call of Helper; "" until needed
	cleanups     []cleanup
	cleanupStack []uintptr // where the running cleanup was registered
	cleaning     bool
	context      context.Context
	cancel       context.CancelFunc

	folders  folders
	started  time.Time
	duration time.Duration
}

type cleanup struct {
	action func()
	stack  []uintptr
}

func (c *common) private() {}

// Name returns the full name, such as TestSplit/empty_input#01.
func (c *common) Name() string { return c.name }

func (c *common) refuseInFuzzFunction(method string) {
	if c.inFuzzFunction.Load() {
		panic("testing: f." + method + " was called inside the fuzz target, use t." + method + " instead")
	}
}

// Fail marks the test, and those above it, as failed. The test goes on.
func (c *common) Fail() {
	c.refuseInFuzzFunction("Fail")
	for test := c; test != nil; test = test.parent {
		test.failed.Store(true)
	}
	if c.done.Load() {
		panic("Fail in goroutine after " + c.name + " has completed")
	}
}

// Failed reports whether the test has failed.
func (c *common) Failed() bool { return c.failed.Load() }

// Skipped reports whether the test was skipped.
func (c *common) Skipped() bool { return c.skipped.Load() }

// FailNow fails the test and ends it, running its deferred calls.
// Only the test's own goroutine may call it; the goroutines it started go on.
func (c *common) FailNow() {
	c.Fail()
	c.finished.Store(true)
	runtime.Goexit()
}

// SkipNow ends the test as FailNow does, but as skipped. An earlier failure still counts.
func (c *common) SkipNow() {
	c.refuseInFuzzFunction("SkipNow")
	c.skipped.Store(true)
	c.finished.Store(true)
	runtime.Goexit()
}

// Log adds a message, formatted as by [fmt.Println], to the test's log.
// A test's log is printed if it fails or with -v; a benchmark's always is.
func (c *common) Log(args ...any) { c.log(fmt.Sprintln(args...)) }

// Logf is Log with a format, as for [fmt.Printf].
func (c *common) Logf(format string, args ...any) { c.log(fmt.Sprintf(format, args...)) }

// Error is Log, then Fail.
func (c *common) Error(args ...any) { c.log(fmt.Sprintln(args...)).Fail() }

// Errorf is Logf, then Fail.
func (c *common) Errorf(format string, args ...any) { c.log(fmt.Sprintf(format, args...)).Fail() }

// Fatal is Log, then FailNow.
func (c *common) Fatal(args ...any) { c.log(fmt.Sprintln(args...)).FailNow() }

// Fatalf is Logf, then FailNow.
func (c *common) Fatalf(format string, args ...any) { c.log(fmt.Sprintf(format, args...)).FailNow() }

// Skip is Log, then SkipNow.
func (c *common) Skip(args ...any) { c.log(fmt.Sprintln(args...)).SkipNow() }

// Skipf is Logf, then SkipNow.
func (c *common) Skipf(format string, args ...any) { c.log(fmt.Sprintf(format, args...)).SkipNow() }

// Attr attaches a key and a value to the test, for tools that read verbose or JSON output.
// The key must hold no white space, and the value no line break.
func (c *common) Attr(key, value string) {
	switch {
	case strings.ContainsFunc(key, unicode.IsSpace):
		c.Errorf("disallowed whitespace in attribute key %q", key)
	case strings.ContainsAny(value, "\n\r"):
		c.Errorf("disallowed newline in attribute value %q", value)
	case c.session != nil:
		c.session.event("ATTR", c.name, " "+key+" "+value)
	}
}

// Context returns a context that is cancelled when the test is over, just before its cleanups run.
func (c *common) Context() context.Context {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.context == nil {
		c.context, c.cancel = context.WithCancel(context.Background())
		if c.cleaning {
			c.cancel()
		}
	}
	return c.context
}

// Cleanup arranges for f to run once the test and all its subtests are over. The last one added runs first.
func (c *common) Cleanup(f func()) {
	c.refuseInFuzzFunction("Cleanup")
	stack := callStack()
	c.mu.Lock()
	defer c.mu.Unlock()
	c.cleanups = append(c.cleanups, cleanup{f, stack})
}

func (c *common) isCleaning() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.cleaning
}

// cleanUp runs every cleanup, even after one that panics or ends the goroutine.
func (c *common) cleanUp() {
	interrupted := true
	defer func() {
		if interrupted {
			c.cleanUp()
		}
	}()
	for action := c.nextCleanup(); action != nil; action = c.nextCleanup() {
		callCleanup(action)
	}
	interrupted = false
}

func (c *common) nextCleanup() func() {
	c.mu.Lock()
	c.cleaning = true
	cancel := c.cancel
	var next cleanup
	if last := len(c.cleanups) - 1; last >= 0 {
		next, c.cleanups = c.cleanups[last], c.cleanups[:last]
	}
	c.cleanupStack = next.stack
	c.mu.Unlock()
	if cancel != nil {
		cancel()
	}
	return next.action
}
