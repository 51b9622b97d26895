// Conformance runs the official toolchain's own tests against tsgo, reading them where Go is installed.
// docs/conformance.md describes it and holds the results.
package main

import (
	"flag"
	"fmt"
	"hash/fnv"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"sync"
)

var (
	tool    = flag.String("tool", "../bin/tsgo", "the `command` under test")
	suite   = flag.String("suite", "", "only this suite: language or library")
	pattern = flag.String("run", "", "only the cases or packages that match this `regexp`")
	every   = flag.Uint("every", 1, "only a fixed sample of about one in `N`")
	write   = flag.Bool("write", false, "replace the tables in docs/conformance.md")
	resume  = flag.String("resume", "", "keep results in this `folder`, and repeat only what is missing there or has an unexplained failure")
	verbose = flag.Bool("v", false, "print the output of each failure")
	jobs    = flag.Int("p", runtime.NumCPU(), "cases to run at once")
)

// goroot is where the official toolchain is installed.
var goroot string

func reference() string { return filepath.Join(goroot, "bin", "go") }

// A result is the outcome of a test that counts: one that tsgo passes, or else the reference does.
type result struct {
	group   string // a package, or a kind of language test
	name    string
	failure string // empty after a pass
}

// A unit is work that can run beside other units.
type unit struct {
	name string
	run  func(scratch string) []result
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("conformance: ")
	flag.Parse()
	if flag.NArg() > 0 || *every == 0 || *jobs < 1 || *suite != "" && *suite != "language" && *suite != "library" {
		flag.Usage()
		os.Exit(2)
	}
	if *write && *pattern != "" {
		log.Fatal("-write needs a whole suite or a sample of it; leave out -run")
	}
	isolate()
	goroot = strings.TrimSpace(string(must(exec.Command("go", "env", "GOROOT").Output())))
	*tool = must(filepath.Abs(must(exec.LookPath(*tool))))
	causes := must(readCauses("causes.txt"))

	unexplained := 0
	for _, s := range []struct {
		name  string
		units func() []unit
	}{{"language", languageUnits}, {"library", libraryUnits}} {
		if *suite != "" && *suite != s.name {
			continue
		}
		results := runAll(choose(s.units()), causes)
		unexplained += summarise(s.name, results, causes)
		if *write {
			must(0, writeTable("../docs/conformance.md", s.name, results, causes))
		}
	}
	if unexplained > 0 {
		log.Fatalf("%d failures have no cause in conformance/causes.txt", unexplained)
	}
}

// choose samples by name, so that a unit stays in the sample when others come and go.
func choose(units []unit) (chosen []unit) {
	matcher := must(regexp.Compile(*pattern))
	for _, u := range units {
		hash := fnv.New32a()
		hash.Write([]byte(u.name))
		if matcher.MatchString(u.name) && uint(hash.Sum32()>>8)%*every == 0 {
			chosen = append(chosen, u)
		}
	}
	return chosen
}

func runAll(units []unit, known causes) (all []result) {
	results := make([][]result, len(units))
	slots := make(chan bool, *jobs)
	var running sync.WaitGroup
	for i, u := range units {
		var settled bool
		if results[i], settled = u.recall(known); settled {
			continue
		}
		slots <- true
		running.Go(func() {
			defer func() { <-slots }()
			scratch := must(os.MkdirTemp("", "conformance"))
			defer os.RemoveAll(scratch)
			results[i] = u.run(scratch)
			u.remember(results[i])
			for _, r := range results[i] {
				if r.failure != "" && *verbose {
					fmt.Printf("--- %s %s\n%s\n", r.group, r.name, r.failure)
				}
			}
		})
	}
	running.Wait()
	for _, list := range results {
		all = append(all, list...)
	}
	return all
}
