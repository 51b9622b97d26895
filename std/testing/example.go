package testing

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"
)

// An InternalExample is an example as a generated main function lists it.
type InternalExample struct {
	Name      string
	F         func()
	Output    string
	Unordered bool
}

func (m *M) runExamples() {
	console := newConsole()
	for _, example := range m.examples {
		if m.selected.fit(example.Name) != noFit && !stoppingEarly() {
			m.ran = true
			if !example.run(console) {
				m.failed = true
				anyFailed.Store(true)
			}
		}
	}
}

func (e InternalExample) run(console *console) (passed bool) {
	console.event("RUN", e.Name, "")
	restore := captureOutput()
	start, returned := time.Now(), false
	marker := &common{name: e.Name}
	running.Store(marker, start)
	defer func() {
		running.Delete(marker)
		complaint := e.compare(restore())
		heading := fmt.Sprintf(": %s (%.2fs)\n", e.Name, time.Since(start).Seconds())
		if passed = returned && complaint == ""; !passed {
			console.status(e.Name, "--- FAIL"+heading+complaint)
		} else if console.verbosity != quiet {
			console.status(e.Name, "--- PASS"+heading)
		}
		console.resume("")
		if !returned {
			if fault := recover(); fault != nil {
				panic(fault)
			}
			panic(errVanished)
		}
	}()
	e.F()
	returned = true
	return
}

// captureOutput redirects os.Stdout until the result is called, which returns what was written.
func captureOutput() (restore func() string) {
	reader, writer, err := os.Pipe()
	if err != nil {
		panic("testing: cannot capture an example's output: " + err.Error())
	}
	captured := make(chan []byte)
	go func() {
		defer reader.Close()
		text, _ := io.ReadAll(reader) // what is missing shows in the comparison
		captured <- text
	}()
	original := os.Stdout
	os.Stdout = writer
	return func() string {
		os.Stdout = original
		writer.Close()
		return string(<-captured)
	}
}

// compare returns "" if the output is the expected one.
func (e InternalExample) compare(output string) string {
	got, want := strings.TrimSpace(output), strings.TrimSpace(e.Output)
	sorted := func(text string) []string { return slices.Sorted(strings.SplitSeq(text, "\n")) }
	switch {
	case got == want, e.Unordered && slices.Equal(sorted(got), sorted(want)):
		return ""
	case e.Unordered:
		return "got:\n" + output + "\nwant (unordered):\n" + e.Output + "\n"
	}
	return "got:\n" + got + "\nwant:\n" + want + "\n"
}
