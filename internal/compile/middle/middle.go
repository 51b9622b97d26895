// Package middle takes typed IR from irgen's form to the one that lowering
// wants: resolved, in SSA form, inlined, and with escapes decided.
//
// An instance may be compiled by several packages, and the linker keeps any one
// copy. Callers rely on the escape summary of their own copy, so what happens to
// a function here must not depend on which function was prepared first.
package middle

import (
	"fmt"
	"io"
	"strings"

	"tsgo/internal/compile/escape"
	"tsgo/internal/compile/ir"
)

// Options configure an Optimizer.
type Options struct {
	NoInline bool // for the package's own functions
	Verify   bool
	Dump     string                   // names of passes, separated by commas, or "all"
	Selects  func(symbol string) bool // which functions Dump applies to
	Output   io.Writer

	IsIntrinsic      func(symbol string) bool
	ReadsCallerFrame func(symbol string) bool

	NoteLevel int                 // 1 gathers Notes, and 2 their reasons too
	Position  func(ir.Pos) string // for those
}

// Passes are the names that [Options.Dump] may have.
var Passes = []string{"irgen", "resolve", "promote", "simplify", "defers", "inline", "static", "escape"}

// An Optimizer runs the middle passes on the functions of one unit.
type Optimizer struct {
	Options
	// Func and Pass say what is being worked on, for the report after a crash.
	Func *ir.Func
	Pass string

	Notes []Note

	unit    *ir.Unit
	cycles  ir.CycleFinder
	escapes *escape.Analysis
}

// New returns an Optimizer for a unit.
func New(unit *ir.Unit, options Options) *Optimizer {
	o := &Optimizer{Options: options, unit: unit}
	o.escapes = escape.New(o.optimise, options.IsIntrinsic)
	if options.NoteLevel > 0 {
		o.escapes.Explain = o.noteEscapes
	}
	return o
}

// Prepare makes fn, which is not generic, ready for lowering, and with it all that it calls.
func (o *Optimizer) Prepare(fn *ir.Func) {
	if fn.Summary.Stage == ir.Ready {
		return
	}
	o.Func, o.Pass = fn, "escape"
	for _, done := range o.escapes.Analyse(fn) {
		o.inspect("escape", done)
	}
	o.Func = nil
}

// inlineRounds bounds how often inlining may reveal more to inline, as each layer of iterators does.
const inlineRounds = 12

// optimise brings a Raw function to the stage Optimised, and settles its cost.
func (o *Optimizer) optimise(fn *ir.Func) {
	if fn.Summary.Stage != ir.Raw {
		return
	}
	if !fn.LoadBody() {
		fn.Summary.Stage = ir.Optimised
		return
	}
	outerFunc, outerPass := o.Func, o.Pass
	fn.Summary.Stage = ir.Preparing
	candidate := o.mayInline(fn)
	o.cycles.Enter(fn)
	o.run("irgen", fn, func(*Optimizer, *ir.Func) bool { return true })
	o.run("resolve", fn, resolve)
	o.clean(fn)
	if o.run("defers", fn, callDeferredDirectly) {
		o.run("simplify", fn, simplify)
	}
	for round := 0; round < inlineRounds && o.run("inline", fn, inlineCalls); round++ {
		o.clean(fn)
	}
	if fn == o.unit.Init && o.run("static", fn, initialiseStatically) {
		o.clean(fn)
	}
	_, recursive := o.cycles.Leave(fn)
	if candidate && !recursive {
		fn.Summary.Cost = o.inlineCost(fn)
	}
	o.noteCost(fn, recursive)
	fn.Summary.Stage = ir.Optimised
	o.Func, o.Pass = outerFunc, outerPass
}

// clean promotes and simplifies. Promoting a variable that held an address can free another.
func (o *Optimizer) clean(fn *ir.Func) {
	o.run("promote", fn, promoteVariables)
	o.run("simplify", fn, simplify)
	for o.run("promote", fn, promoteVariables) {
		o.run("simplify", fn, simplify)
	}
}

// run applies a pass, which reports whether it changed the function, and leaves that tidy.
func (o *Optimizer) run(name string, fn *ir.Func, pass func(*Optimizer, *ir.Func) bool) bool {
	o.Func, o.Pass = fn, name
	changed := pass(o, fn)
	if changed {
		o.inspect(name, fn)
	}
	return changed
}

func (o *Optimizer) inspect(pass string, fn *ir.Func) {
	if len(fn.Blocks) == 0 {
		return
	}
	wanted := o.Dump == "all" || o.Dump != "" && strings.Contains(","+o.Dump+",", ","+pass+",")
	if wanted && o.Selects(fn.Symbol()) {
		fmt.Fprintf(o.Output, "=== after %s\n%s\n", pass, fn)
	}
	if o.Verify {
		if err := fn.Verify(); err != nil {
			o.Func, o.Pass = fn, pass
			panic(err)
		}
	}
}
