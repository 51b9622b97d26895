// Package testmain is what the generated main function of a test binary calls.
// It supplies package testing with regular expressions and profiles, so that
// a program that merely imports testing does not depend on those packages.
package testmain

import (
	"io"
	"os"
	"regexp"
	"runtime/pprof"
	"runtime/trace"
	"sync"
	"testing"
)

// A Suite is everything that a package's test files declare.
type Suite struct {
	Path        string
	Tests       []testing.InternalTest
	Benchmarks  []testing.InternalBenchmark
	FuzzTargets []testing.InternalFuzzTarget
	Examples    []testing.InternalExample
	Main        func(*testing.M)
}

// Run runs the suite and exits.
func Run(s Suite) {
	h := &host{path: s.Path}
	m := testing.MainStart(h, s.Tests, s.Benchmarks, s.FuzzTargets, s.Examples)
	if s.Main != nil {
		s.Main(m)
	} else {
		m.Run()
	}
	os.Exit(h.exitCode)
}

type host struct {
	path     string
	exitCode int
	compiled sync.Map // from pattern to *regexp.Regexp
}

func (h *host) ImportPath() string    { return h.path }
func (h *host) Finished(exitCode int) { h.exitCode = exitCode }

func (h *host) StartCPUProfile(w io.Writer) error { return pprof.StartCPUProfile(w) }
func (h *host) StopCPUProfile()                   { pprof.StopCPUProfile() }
func (h *host) StartTrace(w io.Writer) error      { return trace.Start(w) }
func (h *host) StopTrace()                        { trace.Stop() }

func (h *host) WriteProfileTo(name string, w io.Writer, debug int) error {
	return pprof.Lookup(name).WriteTo(w, debug)
}

func (h *host) MatchString(pattern, text string) (bool, error) {
	known, ok := h.compiled.Load(pattern)
	if !ok {
		re, err := regexp.Compile(pattern)
		if err != nil {
			return false, err
		}
		known, _ = h.compiled.LoadOrStore(pattern, re)
	}
	return known.(*regexp.Regexp).MatchString(text), nil
}
