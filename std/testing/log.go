package testing

import (
	"bytes"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
)

const indent = "    "

// Helper marks the calling function as one whose messages are attributed to its caller.
func (c *common) Helper() {
	var site [1]uintptr
	runtime.Callers(2, site[:])
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.helpers == nil {
		c.helpers = map[uintptr]string{}
	}
	if _, known := c.helpers[site[0]]; !known {
		c.helpers[site[0]] = ""
	}
}

func (c *common) isHelper(function string) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	for site, name := range c.helpers {
		if name == "" {
			frame, _ := runtime.CallersFrames([]uintptr{site}).Next()
			name = frame.Function
			c.helpers[site] = name
		}
		if name == function {
			return true
		}
	}
	return false
}

func callStack() []uintptr {
	var sites [50]uintptr
	return slices.Clone(sites[:runtime.Callers(2, sites[:])])
}

// callCleanup and callTest are landmarks. A search for a message's place that
// reaches one goes on in the stack that registered the cleanup or started the test.
func callCleanup(f func()) { f() }
func callTest(f func())    { f() }

// place returns "file:line" for the nearest caller that is neither a helper nor machinery.
func (c *common) place() string {
	chosen := runtime.Frame{File: "???", Line: 1}
	frames := runtime.CallersFrames(callStack())
	for c != nil {
		frame, _ := frames.Next()
		switch name := frame.Function; {
		case name == "":
			c = nil
		case name == "testing.callTest":
			frames, c = runtime.CallersFrames(c.creator), c.parent
		case name == "testing.callCleanup":
			c.mu.Lock()
			// A cleanup registered by another one has this landmark in its own stack.
			frames = runtime.CallersFrames(slices.DeleteFunc(slices.Clone(c.cleanupStack), isCleanupCall))
			c.mu.Unlock()
		case !isMachinery(name):
			if chosen = frame; !c.isHelper(name) {
				c = nil
			}
		}
	}
	if !options.fullPath {
		chosen.File = chosen.File[strings.LastIndexAny(chosen.File, `/\`)+1:]
	}
	return fmt.Sprintf("%s:%d", chosen.File, chosen.Line)
}

func isCleanupCall(site uintptr) bool {
	frame, _ := runtime.CallersFrames([]uintptr{site}).Next()
	return frame.Function == "testing.callCleanup"
}

func isMachinery(function string) bool {
	pkg, _, _ := strings.Cut(function, ".")
	return pkg == "testing" || pkg == "runtime" || pkg == "reflect" || pkg == "testing/synctest" || pkg == "internal/testmain"
}

// log returns c, for what usually follows a message.
func (c *common) log(message string) *common {
	c.refuseInFuzzFunction("Log")
	message = strings.TrimSuffix(message, "\n")
	keeper := c.logKeeper()
	if keeper == nil {
		panic("Log in goroutine after " + c.name + " has completed: " + message)
	}
	lines := indent + c.place() + ": " + strings.ReplaceAll(message, "\n", "\n"+indent+indent) + "\n"
	keeper.mu.Lock()
	defer keeper.mu.Unlock()
	keeper.endPartialLine()
	keeper.record(lines)
	return c
}

// logKeeper returns the nearest test, from c upwards, whose report is still to come.
func (c *common) logKeeper() *common {
	for c != nil && (c.done.Load() || c.bubbled) {
		c = c.parent
	}
	return c
}

// record prints or keeps whole lines. The caller holds c.mu.
func (c *common) record(lines string) {
	if c.session != nil && (c.session.verbosity != quiet || c.parent == nil) {
		c.session.log(c.name, lines)
	} else {
		c.output = append(c.output, lines...)
	}
}

func (c *common) endPartialLine() {
	if len(c.partialLine) > 0 {
		c.record(indent + string(c.partialLine) + "\n")
		c.partialLine = c.partialLine[:0]
	}
}

// takeOutput empties the log and returns what it held.
func (c *common) takeOutput() string {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.endPartialLine()
	text := string(c.output)
	c.output = nil
	return text
}

// Output returns a writer into the test's log. Its lines are indented like those of Log, but
// show no file and line. An unfinished line is ended by the next message or the end of the test.
func (c *common) Output() io.Writer {
	c.refuseInFuzzFunction("Output")
	if c.logKeeper() == nil {
		panic("Output called after " + c.name + " has completed")
	}
	return logWriter{c}
}

type logWriter struct{ test *common }

func (w logWriter) Write(p []byte) (int, error) {
	keeper := w.test.logKeeper()
	if keeper == nil {
		panic("Write called after " + w.test.name + " has completed")
	}
	keeper.mu.Lock()
	defer keeper.mu.Unlock()
	for line := range bytes.Lines(p) {
		keeper.partialLine = append(keeper.partialLine, line...)
		if line[len(line)-1] == '\n' {
			keeper.record(indent + string(keeper.partialLine))
			keeper.partialLine = keeper.partialLine[:0]
		}
	}
	return len(p), nil
}

// report passes the result, with the log under it, to the parent's report or to the console.
func (c *common) report() {
	if c.parent == nil || c.bubbled {
		return
	}
	log, verdict := c.takeOutput(), "PASS"
	switch {
	case c.Failed():
		verdict = "FAIL"
	case c.session.verbosity == quiet:
		return
	case c.Skipped():
		verdict = "SKIP"
	}
	text := fmt.Sprintf("--- %s: %s (%.2fs)\n%s", verdict, c.name, c.duration.Seconds(), log)
	if c.parent.parent == nil || c.session.verbosity == framed {
		c.session.status(c.name, text)
		return
	}
	c.parent.mu.Lock()
	defer c.parent.mu.Unlock()
	c.parent.endPartialLine()
	for line := range strings.Lines(text) {
		c.parent.output = append(append(c.parent.output, indent...), line...)
	}
}
