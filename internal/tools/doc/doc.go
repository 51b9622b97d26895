// Package doc is the part of "tsgo doc" that understands Go. The driver says which files make up
// each package; this package answers with text for the terminal, or with JSON that the driver makes pages of.
package doc

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"sync"
)

// A request is the input of every task. cmd/docs/model.ts has its counterpart, and those of the answers.
type request struct {
	Packages   []input
	Unexported bool
	Arch       string // for the sizes of types
	Terminal   terminalOptions
}

// An input is a package as the driver found it.
type input struct {
	Path        string
	Dir         string
	Files       []string          // the Go files for the target, by name
	Tests       []string          // files that may hold examples, by path
	Shown       []string          // for sources: the files to highlight, by name
	ImportNames map[string]string // the names of the packages that it imports, by path
	Symbol      string            // for the terminal: what to look for in it
}

var tasks = map[string]func(*request) any{
	"synopses":  func(r *request) any { return each(r.Packages, synopsisOf) },
	"outlines":  func(r *request) any { return describeEach(r, outline) },
	"pages":     func(r *request) any { return describeEach(r, page) },
	"sources":   func(r *request) any { return each(r.Packages, highlightFiles) },
	"relations": func(r *request) any { return relate(r) },
}

// Run takes the name of a task as its one argument, and the request as JSON on standard input.
func Run(arguments []string, out io.Writer) error {
	if len(arguments) != 1 || arguments[0] != "terminal" && tasks[arguments[0]] == nil {
		return errors.New("usage: tools doc terminal|synopses|outlines|pages|sources|relations")
	}
	var r request
	if err := json.NewDecoder(os.Stdin).Decode(&r); err != nil {
		return fmt.Errorf("reading the request: %w", err)
	}
	if arguments[0] == "terminal" {
		return showInTerminal(&r, out, os.Stderr)
	}
	return json.NewEncoder(out).Encode(tasks[arguments[0]](&r))
}

func describeEach(r *request, level detail) []*Package {
	return each(r.Packages, func(in input) *Package { return load(in, r.Unexported).describe(level) })
}

// each applies f to the inputs on all cores.
func each[T any](inputs []input, f func(input) T) []T {
	results := make([]T, len(inputs))
	slots := make(chan struct{}, runtime.GOMAXPROCS(0))
	var running sync.WaitGroup
	for i, in := range inputs {
		slots <- struct{}{}
		running.Go(func() {
			results[i] = f(in)
			<-slots
		})
	}
	running.Wait()
	return results
}
