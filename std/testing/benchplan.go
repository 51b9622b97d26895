package testing

import (
	"fmt"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
)

// An InternalBenchmark is a benchmark as a generated main function lists it.
type InternalBenchmark struct {
	Name string
	F    func(b *B)
}

// A benchmarkPlan runs benchmarks as the command line asks, and prints their results.
type benchmarkPlan struct {
	*session
	cpus       []int
	nameWidth  int
	introduced bool
}

func (m *M) runBenchmarks() {
	if options.bench == "" {
		return
	}
	plan := &benchmarkPlan{session: m.newSession(m.selectedBenchmarks), cpus: m.cpus}
	root := &B{common: common{session: plan.session}, plan: plan}
	for _, benchmark := range m.benchmarks {
		if plan.selected.fit(benchmark.Name) != noFit {
			plan.makeRoom(benchmark.Name)
		}
	}
	each(m.benchmarks, func(benchmark InternalBenchmark) { root.Run(benchmark.Name, benchmark.F) })
	m.failed = m.failed || root.Failed()
}

// makeRoom widens the column of names.
func (p *benchmarkPlan) makeRoom(name string) {
	if needed := len(resultName(name, slices.Max(p.cpus))) + 1; needed > p.nameWidth {
		p.nameWidth = needed
	}
}

func resultName(name string, cpus int) string {
	if cpus == 1 {
		return name
	}
	return name + "-" + strconv.Itoa(cpus)
}

// introduce prints the lines by which benchstat tells configurations apart.
func (p *benchmarkPlan) introduce() {
	if p.introduced {
		return
	}
	p.introduced = true
	for _, line := range [][2]string{{"goos", runtime.GOOS}, {"goarch", runtime.GOARCH}, {"pkg", p.path}, {"cpu", processorName()}} {
		if line[1] != "" {
			p.print(line[0] + ": " + line[1] + "\n")
		}
	}
}

func processorName() string {
	description, _ := os.ReadFile("/proc/cpuinfo") // elsewhere the line is left out
	for line := range strings.Lines(string(description)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			return strings.TrimSpace(value)
		}
	}
	return ""
}

func (p *benchmarkPlan) run(parent *B, name string, function func(*B)) (passed bool) {
	name, fit := p.nameChild(&parent.common, name)
	if fit == noFit {
		return true
	}
	p.introduce()
	p.makeRoom(name)
	if p.verbosity == framed {
		p.event("RUN", name, "")
	}
	if p.verbosity != quiet {
		p.title(name)
	}
	creator := callStack()
	for _, cpus := range p.cpus {
		for range options.count {
			b := &B{function: function, plan: p, showAllocs: parent.showAllocs}
			b.name, b.parent, b.session, b.creator = name, &parent.common, p.session, creator
			setProcessors(cpus)
			if !b.call(1) || b.hasChildren.Load() || fit == prefixFit {
				p.report(b)
				return !b.Failed()
			}
			p.printResult(b, cpus)
			if p.report(b); b.Failed() {
				return false
			}
		}
	}
	return true
}

func (p *benchmarkPlan) printResult(b *B, cpus int) {
	label := fmt.Sprintf("%-*s\t", p.nameWidth, resultName(b.name, cpus))
	if p.verbosity == quiet {
		p.print(label) // shows what is taking the time
		label = ""
	}
	result := b.measure()
	if b.Failed() {
		return
	}
	line := label + result.String()
	if b.showAllocs || options.benchMem {
		line += "\t" + result.MemString()
	}
	p.print(line + "\n")
	b.name = resultName(b.name, cpus)
	if now := runtime.GOMAXPROCS(0); now != cpus {
		fmt.Fprintf(os.Stderr, "testing: %s left GOMAXPROCS set to %d\n", b.name, now)
	}
}

func (p *benchmarkPlan) report(b *B) {
	log := b.takeOutput()
	switch {
	case b.Failed():
		anyFailed.Store(true)
		p.status(b.name, "--- FAIL: "+b.name+"\n"+log)
	case b.Skipped():
		if p.verbosity != quiet {
			p.status(b.name, "--- SKIP: "+b.name+"\n")
		}
	case log != "":
		const longest = 10 // a benchmark may log in each of a million iterations
		if lines := strings.SplitAfterN(log, "\n", longest+1); len(lines) > longest && lines[longest] != "" {
			log = strings.Join(lines[:longest], "") + "\t... [output truncated]\n"
		}
		p.status(b.name, "--- BENCH: "+b.name+"\n"+log)
	}
}
