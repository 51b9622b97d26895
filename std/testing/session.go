package testing

import (
	"fmt"
	"io"
	"os"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// A session is one pass over a list of tests or benchmarks.
type session struct {
	*console
	path     string // of the package under test
	selected selection
	deadline time.Time
	slots    slots
	ran      atomic.Bool

	isFuzzing bool // it runs generated inputs, one at a time

	namesLock sync.Mutex
	names     nameSet
}

func newSession(selected selection) *session {
	s := &session{console: newConsole(), selected: selected, names: nameSet{}}
	s.slots.free = max(options.parallel, 1) - 1 // the root has one
	s.slots.changed.L = &s.slots.mu
	return s
}

// nameChild returns the full name of a test about to start below parent, and how well it is selected.
func (s *session) nameChild(parent *common, name string) (string, fit) {
	if parent.parent != nil {
		s.namesLock.Lock()
		name = s.names.unique(parent.name, name)
		s.namesLock.Unlock()
	}
	if stoppingEarly() {
		return name, noFit
	}
	return name, s.selected.fit(name)
}

var anyFailed atomic.Bool

func stoppingEarly() bool { return options.failFast && anyFailed.Load() }

// slots limits how many tests run at once. A serial subtest runs on its parent's slot.
// It is no channel because subtests started from several goroutines each give up that same slot.
type slots struct {
	mu      sync.Mutex
	changed sync.Cond
	free    int
}

func (s *slots) take() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for s.free <= 0 {
		s.changed.Wait()
	}
	s.free--
}

func (s *slots) give() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.free++
	s.changed.Signal()
}

// running maps each test that is neither paused nor waiting for subtests to the time it last started.
var running sync.Map

func describeRunning() []string {
	var lines []string
	for test, since := range running.Range {
		elapsed := time.Since(since.(time.Time)).Round(time.Second)
		lines = append(lines, fmt.Sprintf("%s (%v)", test.(*common).name, elapsed))
	}
	slices.Sort(lines)
	return lines
}

// A console is the output that all tests share. It says whose lines follow whenever that changes.
type console struct {
	verbosity verbosity

	mu      sync.Mutex
	out     io.Writer
	speaker string
}

func newConsole() *console { return &console{verbosity: options.verbosity, out: os.Stdout} }

// marker starts each status line, so that no test's own output is mistaken for one.
func (c *console) marker() string {
	if c.verbosity == framed {
		return "\x16"
	}
	return ""
}

// status prints text that names the test itself.
func (c *console) status(test, text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.speaker = test
	io.WriteString(c.out, c.marker()+text)
}

// event prints a line such as "=== RUN   TestA", if the output is verbose.
func (c *console) event(verb, test, details string) {
	if c.verbosity != quiet {
		c.status(test, fmt.Sprintf("=== %-5s %s%s\n", verb, test, details))
	}
}

// resume attributes to a test whatever is printed next, by any means.
func (c *console) resume(test string) {
	if c.verbosity == framed {
		c.event("NAME", test, "")
	}
}

func (c *console) log(test, text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.speaker != "" && c.speaker != test {
		text = c.marker() + "=== NAME  " + test + "\n" + text
	}
	c.speaker = test
	io.WriteString(c.out, text)
}

func (c *console) print(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	io.WriteString(c.out, text)
}

// title prints a benchmark's bare name, which is how its log is introduced.
func (c *console) title(benchmark string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.speaker = benchmark
	io.WriteString(c.out, benchmark+"\n")
}
