// Package backend turns a function in SSA form into an object symbol.
package backend

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"tsgo/internal/compile/amd64"
	"tsgo/internal/compile/arm64"
	"tsgo/internal/compile/machine"
	"tsgo/internal/compile/opt"
	"tsgo/internal/compile/riscv64"
	"tsgo/internal/compile/ssa"
	"tsgo/internal/object"
	"tsgo/internal/target"
)

// form is the state in which a pass leaves the function.
type form uint8

const (
	portable form = iota
	selected
	allocated
)

type pass struct {
	name     string
	run      func(w *Worker)
	form     form
	optional bool
}

const (
	always     = false
	optimizing = true
)

var pipeline = []pass{
	{"input", func(w *Worker) {}, portable, always},
	{"simplify", func(w *Worker) { w.opt.Simplify() }, portable, optimizing},
	{"merge", func(w *Worker) { w.opt.MergeBlocks() }, portable, optimizing},
	{"thread", func(w *Worker) { w.opt.ThreadJumps() }, portable, optimizing},
	{"convert", func(w *Worker) { w.opt.ConvertBranches() }, portable, optimizing},
	{"resimplify", func(w *Worker) { w.opt.Resimplify() }, portable, optimizing}, // if the last three changed much
	{"unroll", func(w *Worker) { w.opt.Unroll() }, portable, optimizing},
	{"stores", func(w *Worker) { w.opt.RemoveDeadStores() }, portable, optimizing},
	{"hoist", func(w *Worker) { w.opt.Hoist() }, portable, optimizing},
	{"vectorize", func(w *Worker) { w.opt.Vectorize() }, portable, optimizing}, // after the passes that do not know vectors
	{"prune", func(w *Worker) { w.opt.Prune() }, portable, always},
	{"estimate", (*Worker).estimate, portable, always},
	{"select", func(w *Worker) { w.arch.Select(&w.fn) }, selected, always},
	{"registers", func(w *Worker) { w.fn.Alloc.Allocate(w.fn.Func, &w.fn.Graph) }, selected, always},
	{"layout", func(w *Worker) { w.fn.LayOutBlocks() }, allocated, always},
	{"frame", func(w *Worker) { w.fn.LayOutFrame() }, allocated, always},
	{"emit", (*Worker).emit, allocated, always},
}

var architectures = map[string]func(*target.Target) machine.Arch{
	"amd64":   amd64.New,
	"arm64":   arm64.New,
	"riscv64": riscv64.New,
}

// Options control a Worker. Lists of passes are separated by commas; "all" names every one.
type Options struct {
	NoOptimize bool
	Verify     bool      // check the function after each pass
	Skip       string    // optional passes to leave out
	Dump       string    // passes after which to print the function
	Output     io.Writer // for dumps
}

// Passes returns the names of all passes, and of those that can be skipped.
func Passes() (all, optional []string) {
	for _, p := range pipeline {
		all = append(all, p.name)
		if p.optional {
			optional = append(optional, p.name)
		}
	}
	return all, optional
}

// Worker compiles one function at a time, reusing its memory. Each thread needs its own.
type Worker struct {
	options Options
	steps   []step
	current *step
	arch    machine.Arch
	opt     opt.Optimizer
	fn      machine.Function
	symbol  *object.Symbol
}

type step struct {
	*pass
	dump bool
}

// NewWorker returns a Worker that generates code for t.
func NewWorker(t *target.Target, options Options) *Worker {
	w := &Worker{options: options, arch: architectures[t.Name](t)}
	w.fn.Alloc.Machine = w.arch.Registers()
	w.opt.Machine = opt.Machine{KeepBytes: t.BigEndian || t.SlowUnaligned, HasVectors: t.HasVectors}
	for i := range pipeline {
		if p := &pipeline[i]; !p.optional || !options.NoOptimize && !listed(options.Skip, p.name) {
			w.steps = append(w.steps, step{pass: p, dump: listed(options.Dump, p.name)})
		}
	}
	return w
}

func listed(list, name string) bool {
	return list == "all" || slices.Contains(strings.Split(list, ","), name)
}

// LimitError says that a function is too large for the machine. Any other error is the compiler's fault.
type LimitError struct{ Message string }

func (e *LimitError) Error() string { return e.Message }

// Compile generates code for f. Afterwards f is good only for reuse.
// If a pass crashes, the panic names it and the function.
func (w *Worker) Compile(f *ssa.Func) (*object.Symbol, error) {
	defer func() {
		if problem := recover(); problem != nil {
			w.reset()
			panic(fmt.Sprintf("in pass %s of %s: %v", w.current.name, f.Name, problem))
		}
	}()
	w.fn.Func, w.symbol = f, nil
	w.opt.Start(f, &w.fn.Graph)
	for i := range w.steps {
		s := &w.steps[i]
		w.current = s
		s.run(w)
		if s.dump {
			w.dump(s)
		}
		if w.options.Verify && s.form != allocated {
			if err := ssa.Verify(f, s.form == portable); err != nil {
				return nil, fmt.Errorf("invalid SSA after pass %s of %s: %v", s.name, f.Name, err)
			}
		}
	}
	if w.symbol == nil {
		return nil, &LimitError{"stack frame too large (>1GB)"}
	}
	return w.symbol, nil
}

// reset discards the state that a crash may have left inconsistent.
func (w *Worker) reset() {
	w.fn, w.opt = machine.Function{}, opt.Optimizer{Machine: w.opt.Machine}
	w.fn.Alloc.Machine = w.arch.Registers()
}

func (w *Worker) dump(s *step) {
	text := ""
	switch {
	case s.name == "emit" && w.symbol != nil:
		text = fmt.Sprintf("func %s\n%x\n", w.fn.Name, string(w.symbol.Data))
	case s.form == allocated:
		text = w.fn.Alloc.Format(w.fn.Layout.Order)
	default:
		text = w.fn.String()
	}
	fmt.Fprintf(w.options.Output, "-- after %s\n%s\n", s.name, text)
}

func (w *Worker) estimate() {
	w.fn.Graph.Estimate(w.fn.Func)
}

func (w *Worker) emit() {
	if !w.fn.Frame.TooLarge {
		w.symbol = w.arch.Emit(&w.fn)
	}
}
