package testing

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"internal/testlog"
	"math/rand"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"time"
)

// An InternalTest is a test as a generated main function lists it.
type InternalTest struct {
	Name string
	F    func(*T)
}

// testDeps is what a test binary's main function supplies.
type testDeps interface {
	ImportPath() string
	MatchString(pattern, text string) (bool, error)
}

type matchOnly matchFunc

func (matchOnly) ImportPath() string                               { return "" }
func (f matchOnly) MatchString(pattern, text string) (bool, error) { return f(pattern, text) }

// An M is the whole suite, as TestMain receives it. TestMain should call Run; if it
// then returns, Run's result is the exit status. The flags are not yet parsed when it starts.
type M struct {
	deps        testDeps
	tests       []InternalTest
	benchmarks  []InternalBenchmark
	fuzzTargets []InternalFuzzTarget
	examples    []InternalExample

	selected, selectedBenchmarks selection
	fuzzed                       []InternalFuzzTarget // those that -fuzz matches
	cpus                         []int
	deadline                     time.Time
	ran, failed                  bool
}

// MainStart is for generated main functions. It is not covered by any promise of compatibility.
func MainStart(deps testDeps, tests []InternalTest, benchmarks []InternalBenchmark, fuzzTargets []InternalFuzzTarget, examples []InternalExample) *M {
	Init()
	return &M{deps: deps, tests: tests, benchmarks: benchmarks, fuzzTargets: fuzzTargets, examples: examples}
}

// Main runs a suite and exits. It is for tools that stand in for "tsgo test".
func Main(matchString func(pat, str string) (bool, error), tests []InternalTest, benchmarks []InternalBenchmark, examples []InternalExample) {
	os.Exit(MainStart(matchOnly(matchString), tests, benchmarks, nil, examples).Run())
}

// RunTests runs the selected tests and reports whether they passed. It is for tools that stand in for "tsgo test".
func RunTests(matchString func(pat, str string) (bool, error), tests []InternalTest) (ok bool) {
	return runPart(&M{deps: matchOnly(matchString), tests: tests}, (*M).runTests)
}

// RunExamples is like [RunTests], for examples.
func RunExamples(matchString func(pat, str string) (bool, error), examples []InternalExample) (ok bool) {
	return runPart(&M{deps: matchOnly(matchString), examples: examples}, (*M).runExamples)
}

// RunBenchmarks is like [RunTests], for benchmarks.
func RunBenchmarks(matchString func(pat, str string) (bool, error), benchmarks []InternalBenchmark) {
	runPart(&M{deps: matchOnly(matchString), benchmarks: benchmarks}, (*M).runBenchmarks)
}

func runPart(m *M, part func(*M)) bool {
	if err := m.readOptions(); err != nil {
		fmt.Fprintln(os.Stderr, "testing:", err)
		return false
	}
	part(m)
	return !m.failed
}

// Run runs the tests, fuzz targets and examples, and if they pass the benchmarks. It returns an exit status.
func (m *M) Run() (code int) {
	if !flag.Parsed() {
		flag.Parse()
	}
	if err := m.run(); err != nil {
		fmt.Fprintln(os.Stderr, "testing:", err)
		code = 2
	} else if m.failed {
		code = 1
	}
	if observer, ok := m.deps.(interface{ Finished(exitCode int) }); ok {
		observer.Finished(code)
	}
	return code
}

func (m *M) run() error {
	m.ran, m.failed = false, false
	if options.list != "" {
		return m.list()
	}
	if options.parallel < 1 {
		return errors.New("-parallel can only be given a positive integer")
	}
	if err := cmp.Or(m.readOptions(), m.shuffle(), m.chooseFuzzTarget()); err != nil {
		return err
	}
	if options.fuzz.worker != "" {
		m.fuzz()
		return nil
	}
	closeLog, err := logAccesses(options.accessLog)
	if err != nil {
		return err
	}
	stopProfiles, err := options.profiles.start(m.deps)
	if err != nil {
		return err
	}
	testlog.ForbidExit.Store(options.panicOnExit)
	defer testlog.ForbidExit.Store(false)

	stopAlarm := m.startAlarm()
	m.runTests()
	m.runFuzzTargets()
	m.runExamples()
	stopAlarm()
	if !m.ran && options.bench == "" && options.fuzz.pattern == "" {
		fmt.Fprintln(os.Stderr, "testing: warning: no tests to run")
	}
	verdict := "PASS\n"
	if !m.failed {
		m.runBenchmarks()
	}
	if !m.failed {
		m.fuzz()
	}
	if m.failed {
		verdict = "FAIL\n"
	}
	newConsole().status("", verdict)
	return errors.Join(stopProfiles(), closeLog(), reportCoverage())
}

func (m *M) readOptions() error {
	run, runErr := parseFilter("run", options.run, m.deps.MatchString)
	skip, skipErr := parseFilter("skip", options.skip, m.deps.MatchString)
	bench, benchErr := parseFilter("bench", options.bench, m.deps.MatchString)
	m.selected, m.selectedBenchmarks = selection{run, skip}, selection{bench, skip}

	m.cpus = nil
	for _, word := range strings.Fields(strings.ReplaceAll(options.cpus, ",", " ")) {
		count, err := strconv.Atoi(word)
		if err != nil || count < 1 {
			return fmt.Errorf("invalid value %q for -test.cpu", word)
		}
		m.cpus = append(m.cpus, count)
	}
	if m.cpus == nil {
		m.cpus = []int{runtime.GOMAXPROCS(0)}
	}
	var dirErr error
	if options.artifacts {
		options.outputDir, dirErr = filepath.Abs(options.outputDir) // tests may change directory
	}
	return cmp.Or(runErr, skipErr, benchErr, dirErr)
}

func (m *M) list() error {
	if _, err := m.deps.MatchString(options.list, ""); err != nil {
		return fmt.Errorf("invalid regexp in -test.list (%q): %v", options.list, err)
	}
	show := func(name string) {
		if ok, _ := m.deps.MatchString(options.list, name); ok {
			fmt.Println(name)
		}
	}
	each(m.tests, func(t InternalTest) { show(t.Name) })
	each(m.benchmarks, func(b InternalBenchmark) { show(b.Name) })
	each(m.fuzzTargets, func(f InternalFuzzTarget) { show(f.Name) })
	each(m.examples, func(e InternalExample) { show(e.Name) })
	return nil
}

func each[E any](list []E, visit func(E)) {
	for _, element := range list {
		visit(element)
	}
}

func (m *M) shuffle() error {
	if options.shuffle == "off" {
		return nil
	}
	seed, err := strconv.ParseInt(options.shuffle, 10, 64)
	if options.shuffle == "on" {
		seed = time.Now().UnixNano()
	} else if err != nil {
		return fmt.Errorf(`-shuffle should be "off", "on", or a valid integer: %v`, err)
	}
	fmt.Println("-test.shuffle", seed)
	random := rand.New(rand.NewSource(seed))
	permute(random, m.tests)
	permute(random, m.benchmarks)
	return nil
}

func permute[E any](random *rand.Rand, list []E) {
	random.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
}

func (m *M) startAlarm() (stop func() bool) {
	if options.timeout <= 0 {
		return func() bool { return false }
	}
	m.deadline = time.Now().Add(options.timeout)
	return time.AfterFunc(options.timeout, func() {
		message := fmt.Sprint("test timed out after ", options.timeout)
		if tests := describeRunning(); len(tests) > 0 {
			message += "\nrunning tests:\n\t" + strings.Join(tests, "\n\t")
		}
		debug.SetTraceback("all")
		panic(message)
	}).Stop
}

func (m *M) runTests() {
	m.repeat(func(root *T) {
		each(m.tests, func(test InternalTest) { root.Run(test.Name, test.F) })
	})
}

// repeat calls body under a fresh root, as often as -cpu and -count ask.
func (m *M) repeat(body func(root *T)) {
	for _, cpus := range m.cpus {
		setProcessors(cpus)
		for range options.count {
			root := &T{common{session: m.newSession(m.selected)}}
			root.start(func() { body(root) })
			m.failed = m.failed || root.Failed()
			if !root.session.ran.Load() {
				break
			}
			m.ran = true
		}
	}
}

// setProcessors avoids a needless call, which would stop the runtime from following the CPU limit.
func setProcessors(count int) {
	if runtime.GOMAXPROCS(0) != count {
		runtime.GOMAXPROCS(count)
	}
}

func (m *M) newSession(selected selection) *session {
	s := newSession(selected)
	s.path, s.deadline = m.deps.ImportPath(), m.deadline
	return s
}
