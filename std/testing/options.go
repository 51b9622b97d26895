package testing

import (
	"errors"
	"flag"
	"internal/testbinary"
	"runtime"
	"strconv"
	"strings"
	"time"
)

// options holds the command line. The defaults also serve [Benchmark] outside a test binary.
var options = struct {
	registered bool

	run, skip, list, bench string
	verbosity              verbosity
	short, failFast        bool
	fullPath, artifacts    bool
	benchMem, panicOnExit  bool
	outputDir, accessLog   string
	coverProfile           string
	shuffle, cpus          string
	count                  uint
	parallel               int
	timeout                time.Duration
	benchTime              budget
	fuzz                   fuzzOptions
	profiles               profileOptions
}{count: 1, shuffle: "off", benchTime: budget{duration: time.Second}}

// Init defines the -test.* flags. A test binary calls it before any test or TestMain; later calls do nothing.
func Init() {
	o := &options
	if o.registered {
		return
	}
	o.registered = true
	text := func(p *string, name, usage string) { flag.StringVar(p, "test."+name, *p, usage) }
	toggle := func(p *bool, name, usage string) { flag.BoolVar(p, "test."+name, *p, usage) }

	text(&o.run, "run", "run only the tests, examples and fuzz targets that match `regexp`")
	text(&o.skip, "skip", "leave out whatever matches `regexp`")
	text(&o.list, "list", "print the names that match `regexp`, and run nothing")
	text(&o.bench, "bench", "run the benchmarks that match `regexp`")
	text(&o.shuffle, "shuffle", "randomise the order of tests and benchmarks: off, on or a seed")
	text(&o.cpus, "cpu", "run everything once for each GOMAXPROCS in the comma-separated `list`")
	text(&o.outputDir, "outputdir", "keep artifacts and profiles under `dir`")
	text(&o.accessLog, "testlogfile", "note in `file` the files and variables that the tests read")
	text(&o.coverProfile, "coverprofile", "write a coverage profile to `file`")
	toggle(&o.short, "short", "ask slow tests to do less")
	toggle(&o.failFast, "failfast", "start no test after one has failed")
	toggle(&o.fullPath, "fullpath", "show whole file paths in messages")
	toggle(&o.artifacts, "artifacts", "keep what tests write to their ArtifactDir")
	toggle(&o.benchMem, "benchmem", "report the allocations of every benchmark")
	toggle(&o.panicOnExit, "paniconexit0", "treat os.Exit(0) during a test as a panic")
	o.profiles.define()
	o.fuzz.define()
	flag.Var(&o.verbosity, "test.v", "print every test and its log as it runs")
	flag.Var(&o.benchTime, "test.benchtime", "run each benchmark for duration `d`, or N times if written Nx")
	flag.UintVar(&o.count, "test.count", o.count, "run everything `n` times")
	flag.IntVar(&o.parallel, "test.parallel", runtime.GOMAXPROCS(0), "run at most `n` parallel tests at once")
	flag.DurationVar(&o.timeout, "test.timeout", 0, "panic after duration `d`; 0 means never")
}

// Short reports whether -short was given. It panics before the flags are parsed.
func Short() bool {
	requireFlags("Short")
	return options.short
}

// Verbose reports whether -v was given. It panics before the flags are parsed.
func Verbose() bool {
	requireFlags("Verbose")
	return options.verbosity != quiet
}

func requireFlags(function string) {
	if !options.registered {
		panic("testing: " + function + " called before Init")
	}
	if !flag.Parsed() {
		panic("testing: " + function + " called before Parse")
	}
}

// Testing reports whether this program is a test binary. The answer holds from the first initialiser on.
func Testing() bool { return testbinary.Is }

type verbosity int

const (
	quiet   verbosity = iota
	verbose           // logs are printed as they happen
	framed            // and so are results, each status line marked for conversion to JSON
)

var verbosityNames = [...]string{quiet: "false", verbose: "true", framed: "test2json"}

func (v *verbosity) IsBoolFlag() bool { return true }
func (v *verbosity) String() string   { return verbosityNames[*v] }

func (v *verbosity) Get() any {
	if *v == framed {
		return v.String()
	}
	return *v == verbose
}

func (v *verbosity) Set(text string) error {
	for level, name := range verbosityNames {
		if name == text {
			*v = verbosity(level)
			return nil
		}
	}
	return errors.New("want true, false or test2json")
}

// A budget is how long a benchmark runs: a time, or else a number of iterations.
type budget struct {
	duration   time.Duration
	iterations int
}

func (b *budget) String() string {
	if b.iterations == 0 {
		return b.duration.String()
	}
	return strconv.Itoa(b.iterations) + "x"
}

func (b *budget) Set(text string) (err error) {
	var parsed budget
	if count, ok := strings.CutSuffix(text, "x"); ok {
		parsed.iterations, err = strconv.Atoi(count)
	} else {
		parsed.duration, err = time.ParseDuration(text)
	}
	if err != nil || parsed.iterations <= 0 && parsed.duration <= 0 {
		return errors.New("want a positive duration such as 2s, or a count such as 100x")
	}
	*b = parsed
	return nil
}
