package main

import (
	"maps"
	"slices"
	"strings"
	"sync"

	"tsgo/internal/compile"
	"tsgo/internal/parallel"
	"tsgo/internal/plan"
	"tsgo/internal/target"
)

// A build is one run of a plan.
type build struct {
	plan         *plan.Plan
	target       *target.Target
	pool         *parallel.Pool
	compiler     *compile.Compiler
	cacheFolders []string
	steps        map[string]*step

	lock     sync.Mutex // for what follows, the steps' counts and the output
	exitCode int
}

// A step is the compilation of one package. It starts once its imports have
// export data, which is well before they have machine code.
type step struct {
	*plan.Package
	compiled
	imports, importers []*step
	waitingFor         int
	priority           int // the length of the longest chain of importers
}

// overlaidReader returns a function that reads a file, or the one that a package's overlay puts in its place.
func overlaidReader(packages []*plan.Package) func(path string) ([]byte, error) {
	backing := map[string]string{}
	for _, pkg := range packages {
		for name, file := range pkg.Overlay {
			backing[pkg.Dir+"/"+name] = file
		}
	}
	return func(path string) ([]byte, error) {
		if file := backing[path]; file != "" {
			return readFile(file)
		}
		return readFile(path)
	}
}

func newBuild(p *plan.Plan, machine *target.Target) *build {
	b := &build{plan: p, target: machine, pool: parallel.NewPool(p.Jobs), steps: map[string]*step{}}
	b.cacheFolders = slices.Clone(p.Prebuilt)
	if p.Cache != "" {
		b.cacheFolders = append(b.cacheFolders, p.Cache)
	}
	b.compiler = compile.New(compile.Environment{
		Target:   machine,
		Pool:     b.pool,
		Includes: p.Includes,
		ReadFile: overlaidReader(p.Packages),
		Export:   func(path string) []byte { return b.steps[path].export },
		Log:      writeError,
		Note:     b.note,
		Stack:    currentStack,
	})
	for _, pkg := range p.Packages {
		s := &step{Package: pkg}
		for _, path := range slices.Compact(slices.Sorted(maps.Values(pkg.Imports))) {
			imported := b.steps[path]
			s.imports, imported.importers = append(s.imports, imported), append(imported.importers, s)
		}
		s.waitingFor = len(s.imports)
		b.steps[pkg.Path] = s
	}
	for _, pkg := range slices.Backward(p.Packages) {
		s := b.steps[pkg.Path]
		for _, imported := range s.imports {
			imported.priority = max(imported.priority, s.priority+1)
		}
	}
	return b
}

// run returns the exit code.
func (b *build) run() int {
	for _, pkg := range b.plan.Packages {
		if s := b.steps[pkg.Path]; len(s.imports) == 0 {
			b.schedule(s)
		}
	}
	b.pool.Run()
	if b.exitCode == exitSuccess {
		if b.plan.Exports != "" {
			b.pool.Add(0, func(int) { b.writeExports() })
		}
		for _, link := range b.plan.Links {
			b.pool.Add(0, func(int) { b.link(link) })
		}
		b.pool.Run()
	}
	return b.exitCode
}

func (b *build) schedule(s *step) {
	b.pool.Add(s.priority, func(thread int) { b.start(s, thread) })
}

func (b *build) start(s *step, thread int) {
	entry := ""
	if len(b.cacheFolders) > 0 {
		entry = entryName(s)
		if found, ok := findEntry(b.cacheFolders, entry); ok && !s.Prints {
			s.compiled = found
			b.release(s)
			b.print(plan.CompiledEvent(s.Path, true))
			return
		}
	}
	exported := func(export []byte) {
		s.export = export
		if entry != "" {
			s.digest = hashWithImports(export, s.imports)
		}
		b.release(s)
	}
	finished := func(object []byte, faults []plan.Diagnostic) {
		if len(faults) > 0 {
			b.report(s.Path, faults...)
			return
		}
		s.object = object
		b.store(s, entry)
	}
	b.compiler.Compile(s.Package, thread, exported, finished)
}

// release starts the importers for which s was the last import without export data.
func (b *build) release(s *step) {
	b.lock.Lock()
	defer b.lock.Unlock()
	for _, importer := range s.importers {
		importer.waitingFor--
		if importer.waitingFor == 0 {
			b.schedule(importer)
		}
	}
}

func (b *build) store(s *step, entry string) {
	if b.plan.Cache != "" {
		if err := writeFile(b.plan.Cache+entry, s.encode(), false); err != nil {
			b.report(s.Path, plan.Diagnostic{Message: "cannot write to the build cache: " + err.Error()})
			return
		}
	}
	b.print(plan.CompiledEvent(s.Path, false))
}

func (b *build) print(event string) {
	b.lock.Lock()
	defer b.lock.Unlock()
	writeOutput(event)
}

func (b *build) note(path string, notes []plan.Diagnostic) {
	var events strings.Builder
	for _, note := range notes {
		events.WriteString(note.Event(path))
	}
	b.print(events.String())
}

func (b *build) report(path string, faults ...plan.Diagnostic) {
	b.lock.Lock()
	defer b.lock.Unlock()
	for _, fault := range faults {
		b.exitCode = max(b.exitCode, exitError)
		if fault.Crash {
			b.exitCode = exitCrash
		}
		writeOutput(fault.Event(path))
	}
}
