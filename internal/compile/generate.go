package compile

import (
	"fmt"
	"maps"
	"slices"

	"tsgo/internal/compile/backend"
	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/lower"
	"tsgo/internal/compile/ssa"
	"tsgo/internal/disasm"
	"tsgo/internal/object"
	"tsgo/internal/plan"
)

// A function is on its way from SSA to machine code.
type function struct {
	ssa    *ssa.Func
	place  plan.Diagnostic // for reports
	symbol *object.Symbol
}

// batchSize is how many SSA instructions are worth handing to another thread.
const batchSize = 4000

// A generator lowers a package's functions one after another. It runs the back
// end on them too, unless another thread is free for that.
type generator struct {
	*job
	lowerer   *lower.Lowerer
	assembled map[string]bool // the symbols that assembly defines
	out       *ssa.Func
	batch     []*function
	batchSize int
}

func (j *job) generate() {
	g := &generator{job: j, lowerer: lower.New(j.unit, j.Target), assembled: map[string]bool{}, out: j.takeFunc()}
	for _, symbol := range j.assembly.symbols {
		g.assembled[symbol.Name] = true
	}
	for _, fn := range j.unit.Funcs {
		if fn.TypeParams == 0 && fn.Flags&(ir.Literal|ir.Wrapper) == 0 {
			j.unit.Use(fn)
			// Other packages' assembly calls the system call functions; the linker drops unused wrappers.
			called := slices.Contains(j.assembly.usedABI0, fn.Symbol()) || fn.Flags&ir.UintptrKeepAlive != 0
			if called && !g.assembled[fn.Symbol()+object.ABI0Suffix] {
				g.lowerer.ExposeToAssembly(fn)
			}
		}
	}
	// Code needs descriptors, and their method tables need code.
	g.drain()
	for g.lowerer.Data(); g.drain(); {
		g.lowerer.Data()
	}
	j.compileAll(g.batch, j.thread)
	j.giveBack(g.out)
	j.data, j.types = g.lowerer.Symbols, g.lowerer.DebugTypes()
	for _, fault := range g.lowerer.Errors {
		j.report(j.diagnosticAt(fault.Pos, fault.Message))
	}
}

// drain compiles all that is pending, and reports whether there was anything.
func (g *generator) drain() (found bool) {
	for ; ; found = true {
		if fn := g.unit.NextPending(); fn != nil {
			g.lower(fn)
		} else if g.lowerer.NextHelper(g.out) {
			g.submit(ir.Pos{})
		} else {
			return found
		}
	}
}

func (g *generator) lower(fn *ir.Func) {
	g.optimizer.Prepare(fn)
	g.current = fn
	if g.lowerer.Lower(fn, g.out) {
		g.submit(fn.Pos)
	} else if g.assembled[fn.Symbol()+object.ABI0Suffix] && !g.assembled[fn.Symbol()] {
		g.lowerer.CallAssembly(fn)
	}
	if fn.Summary.Cost == 0 {
		fn.Blocks, fn.Recover = nil, nil // nothing will inline it
	}
	g.current = nil
}

// submit passes g.out to the back end.
func (g *generator) submit(pos ir.Pos) {
	if len(g.lowerer.Errors) > 0 {
		return
	}
	f := &function{ssa: g.out, place: g.diagnosticAt(pos, "")}
	g.functions = append(g.functions, f)
	if len(g.batch) == 0 && !g.Pool.NeedsWork() {
		g.compileFunction(f, g.thread)
		return
	}
	g.batch, g.batchSize, g.out = append(g.batch, f), g.batchSize+len(g.out.Instrs), g.takeFunc()
	if g.batchSize < batchSize {
		return
	}
	j, batch := g.job, g.batch
	g.batch, g.batchSize = nil, 0
	j.lock.Lock()
	j.holders++
	j.lock.Unlock()
	j.Pool.Add(-1, func(thread int) {
		j.compileAll(batch, thread)
		j.letGo()
	})
}

func (j *job) compileAll(batch []*function, thread int) {
	for _, f := range batch {
		used := f.ssa
		j.compileFunction(f, thread)
		j.giveBack(used)
	}
}

func (j *job) compileFunction(f *function, thread int) {
	fault := f.place
	fault.Function = f.ssa.Name
	defer func() {
		if problem := recover(); problem != nil {
			fault.Crash, fault.Message = true, fmt.Sprintf("%v\n%s", problem, j.Stack())
			j.report(fault)
		}
	}()
	symbol, err := j.worker(thread, f.ssa.Name).Compile(f.ssa)
	f.ssa, f.symbol = nil, symbol
	if err != nil {
		_, isLimit := err.(*backend.LimitError)
		fault.Crash, fault.Message = !isLimit, err.Error()
		j.report(fault)
	}
}

func (j *job) worker(thread int, symbol string) *backend.Worker {
	if f := j.flags; f.noOptimize || f.verify || f.dump != "" || f.skip != "" {
		if !f.selects(symbol) {
			f.dump, f.skip = "", ""
		}
		return backend.NewWorker(j.Target, backend.Options{
			NoOptimize: f.noOptimize, Verify: f.verify, Dump: f.dump, Skip: f.skip, Output: logWriter(j.Log),
		})
	}
	if j.workers[thread] == nil {
		j.workers[thread] = backend.NewWorker(j.Target, backend.Options{})
	}
	return j.workers[thread]
}

// takeFunc returns an ssa.Func to fill, with the arrays of an earlier one if possible.
func (c *Compiler) takeFunc() *ssa.Func {
	c.spareLock.Lock()
	defer c.spareLock.Unlock()
	last := len(c.spare) - 1
	if last < 0 {
		return &ssa.Func{}
	}
	f := c.spare[last]
	c.spare = c.spare[:last]
	return f
}

func (c *Compiler) giveBack(f *ssa.Func) {
	c.spareLock.Lock()
	defer c.spareLock.Unlock()
	c.spare = append(c.spare, f)
}

func (j *job) encodeObject() []byte {
	result := &object.Object{Path: j.path, Types: j.types, Imports: slices.Compact(slices.Sorted(maps.Values(j.pkg.Imports)))}
	if j.unit.Init != nil {
		result.Init = j.unit.Init.Symbol()
	}
	for _, f := range j.functions {
		result.Symbols = append(result.Symbols, f.symbol)
	}
	result.Symbols = append(append(result.Symbols, j.assembly.symbols...), j.data...)
	if j.flags.listing {
		j.Log("# " + j.pkg.Path + "\n" + disasm.Symbols(j.Target.Name, result.Symbols))
	}
	return object.Encode(result, j.Target)
}
