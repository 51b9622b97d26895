// Package compile turns the source of one package into export data and an object.
// It runs the phases, each of which has its own folder.
package compile

import (
	"go/ast"
	"go/token"
	"go/types"
	"sync"

	"tsgo/internal/compile/backend"
	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/middle"
	"tsgo/internal/compile/ssa"
	"tsgo/internal/object"
	"tsgo/internal/parallel"
	"tsgo/internal/plan"
	"tsgo/internal/target"
)

// An Environment is what the compiler needs from its host.
type Environment struct {
	Target   *target.Target
	Pool     *parallel.Pool
	Includes []string // folders of assembly headers
	ReadFile func(path string) ([]byte, error)
	Export   func(path string) []byte                   // of a package that the one being compiled imports, directly or not
	Log      func(text string)                          // for dumps
	Note     func(path string, notes []plan.Diagnostic) // for -m
	Stack    func() string                              // the traceback, for a crash report
}

// A Compiler compiles the packages of one plan, several at a time.
type Compiler struct {
	Environment
	workers []*backend.Worker // by thread, for packages without flags

	spareLock sync.Mutex
	spare     []*ssa.Func
}

// New returns a Compiler.
func New(env Environment) *Compiler {
	return &Compiler{Environment: env, workers: make([]*backend.Worker, env.Pool.Threads())}
}

// A job is the compilation of one package.
type job struct {
	*Compiler
	pkg      *plan.Package
	path     string // as symbols and types know the package
	flags    flags
	thread   int
	exported func(export []byte)
	finished func(object []byte, faults []plan.Diagnostic)

	fset      *token.FileSet
	files     []*ast.File
	checked   *types.Package
	results   *types.Results
	assembly  assembly
	unit      *ir.Unit
	optimizer *middle.Optimizer
	current   *ir.Func // being lowered
	functions []*function
	data      []*object.Symbol
	types     []object.Type

	lock    sync.Mutex // for what follows, once batches are running
	faults  []plan.Diagnostic
	holders int // the job's own thread, and the batches that others have taken
}

// The phases run in order, until one finds a fault.
var phases = []struct {
	name string
	run  func(*job)
}{
	{"flags", (*job).readFlags},
	{"parse", (*job).parse},
	{"check", (*job).check},
	{"assemble", (*job).assemble}, // after check: go_asm.h describes the package's types
	{"irgen", (*job).translate},   // after assemble: a function without a body must be defined there
	{"export", (*job).export},     // importers start here
	{"lower", (*job).generate},
	{"notes", (*job).reportNotes},
}

// Compile compiles a package on a thread of the pool. It calls exported as soon
// as importers can start, and finished once, perhaps later and on another thread.
func (c *Compiler) Compile(pkg *plan.Package, thread int, exported func([]byte), finished func([]byte, []plan.Diagnostic)) {
	j := &job{Compiler: c, pkg: pkg, path: pkg.Path, thread: thread, exported: exported, finished: finished, holders: 1}
	if pkg.Name == "main" && !pkg.Imported {
		j.path = "main"
	}
	for _, phase := range phases {
		if j.runPhase(phase.name, phase.run); j.hasFaults() {
			break
		}
	}
	j.letGo()
}

func (j *job) runPhase(name string, run func(*job)) {
	defer func() {
		if problem := recover(); problem != nil {
			j.reportCrash(name, problem)
		}
	}()
	run(j)
}

// letGo ends a thread's part in the job. The last one delivers the result.
func (j *job) letGo() {
	j.lock.Lock()
	j.holders--
	last := j.holders == 0
	j.lock.Unlock()
	if !last {
		return
	}
	var encoded []byte
	if len(j.faults) == 0 {
		j.runPhase("encode", func(j *job) { encoded = j.encodeObject() })
	}
	j.finished(encoded, j.sortedFaults())
}
