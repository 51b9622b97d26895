package testing

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"internal/fuzzing"
	"os"
	"path/filepath"
	"reflect"
	"runtime/debug"
	"time"
)

type fuzzOptions struct {
	pattern, cacheDir, worker string
	search, minimize          budget
	seed                      uint64
}

func (o *fuzzOptions) define() {
	o.minimize.duration = time.Minute
	flag.StringVar(&o.pattern, "test.fuzz", "", "generate inputs for the one fuzz target that matches `regexp`")
	flag.StringVar(&o.cacheDir, "test.fuzzcachedir", "", "keep the inputs that reach new code under `dir`")
	flag.StringVar(&o.worker, "test.fuzzworker", "", "serve the process that started this one, noting progress in `file`")
	flag.Uint64Var(&o.seed, "test.fuzzseed", 0, "start the fuzzer's random choices from `n`; 0 means the clock")
	flag.Var(optionalBudget{&o.search}, "test.fuzztime", "fuzz for duration `d`, or N calls if written Nx; 0 means until interrupted")
	flag.Var(optionalBudget{&o.minimize}, "test.fuzzminimizetime", "minimise a failing input for duration `d`, or N calls if written Nx")
}

// An optionalBudget may be zero.
type optionalBudget struct{ *budget }

func (b optionalBudget) String() string { return cmp.Or(b.budget, &budget{}).String() }

func (b optionalBudget) Set(text string) error {
	if duration, err := time.ParseDuration(text); text == "0x" || err == nil && duration == 0 {
		*b.budget = budget{}
		return nil
	}
	return b.budget.Set(text)
}

func (b budget) limit() fuzzing.Limit {
	return fuzzing.Limit{Duration: b.duration, Calls: b.iterations}
}

// chooseFuzzTarget finds the targets that -fuzz names.
func (m *M) chooseFuzzTarget() error {
	if m.fuzzed = nil; options.fuzz.pattern == "" {
		return nil
	}
	if fuzzing.Engine == nil {
		return errors.New("this binary cannot generate inputs: build it with 'tsgo test -c -fuzz'")
	}
	wanted, err := parseFilter("fuzz", options.fuzz.pattern, m.deps.MatchString)
	if err != nil {
		return err
	}
	for _, target := range m.fuzzTargets {
		if (selection{wanted, m.selected.except}).fit(target.Name) != noFit {
			m.fuzzed = append(m.fuzzed, target)
		}
	}
	return nil
}

// fuzz generates inputs for the chosen target, or in a worker runs them.
func (m *M) fuzz() {
	switch {
	case options.fuzz.pattern == "":
	case len(m.fuzzed) == 0:
		fmt.Fprintln(os.Stderr, "testing: warning: no fuzz tests to fuzz")
	case len(m.fuzzed) > 1:
		var names []string
		each(m.fuzzed, func(target InternalFuzzTarget) { names = append(names, target.Name) })
		fmt.Fprintln(os.Stderr, "testing: will not fuzz, -fuzz matches more than one fuzz test:", names)
		m.failed = true
	default:
		m.deadline = time.Time{}
		root := &T{common{session: m.newSession(selection{})}}
		root.start(func() { (&F{generates: true}).run(root, m.fuzzed[0]) })
		m.failed = root.Failed()
	}
}

func (f *F) generate(function reflect.Value, parameters []reflect.Type, seeds []fuzzInput) {
	o := options.fuzz
	job := &fuzzing.Job{
		FailureDir: f.corpusDir(),
		Workers:    options.parallel,
		RandomSeed: cmp.Or(o.seed, uint64(time.Now().UnixNano())),
		Search:     o.search.limit(),
		Minimize:   o.minimize.limit(),
		Parse:      parseCorpusFile,
		Print:      f.session.print,
	}
	each(parameters, func(typ reflect.Type) { job.Zero = append(job.Zero, reflect.Zero(typ).Interface()) })
	each(seeds, func(seed fuzzInput) {
		job.Seeds = append(job.Seeds, fuzzing.Input{Name: seed.name, Values: seed.values})
	})
	if o.cacheDir != "" {
		job.CacheDir = filepath.Join(o.cacheDir, f.name)
	}
	if o.worker != "" {
		f.serve(job, function)
		return
	}
	failure, err := fuzzing.Engine.Search(job)
	if failure != nil {
		f.reportFailure(failure)
	}
	if err != nil {
		f.Fail()
		fmt.Fprintln(f.Output(), err)
	}
}

func (f *F) reportFailure(failure *fuzzing.Failure) {
	f.Fail()
	if failure.Seed != "" {
		f.session.print("failure while testing seed corpus entry: " + f.name + "/" + failure.Seed + "\n")
	}
	f.mu.Lock()
	f.record(failure.Report)
	f.mu.Unlock()
	if file := failure.File; file != "" {
		fmt.Fprintf(f.Output(), "\nFailing input written to %s\nTo re-run:\ntsgo test -run=%s/%s\n", file, f.name, filepath.Base(file))
	}
}

func (f *F) serve(job *fuzzing.Job, function reflect.Value) {
	options.verbosity, options.failFast = quiet, false
	calls := newSession(selection{})
	calls.path, calls.isFuzzing = f.session.path, true
	keeper := &common{name: f.name, parent: f.parent, session: calls} // it receives each report
	job.Try = func(values []any) string {
		clear(calls.names)
		t := &T{common{name: f.name, parent: keeper, session: calls}}
		t.start(func() {
			defer func() {
				if fault := recover(); fault != nil { // far quicker to minimise than the loss of a process
					t.Errorf("panic: %v\n%s", fault, debug.Stack())
				}
			}()
			function.Call(fuzzArguments(t, values))
		})
		if report := keeper.takeOutput(); t.Failed() {
			return cmp.Or(report, indent+"--- FAIL: "+f.name+"\n")
		}
		return ""
	}
	f.inFuzzFunction.Store(true)
	err := fuzzing.Engine.Serve(job, options.fuzz.worker)
	f.inFuzzFunction.Store(false)
	if err != nil {
		f.Error(err)
	}
}
