package main

import (
	"fmt"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// libraryUnits has a unit for each public package that both libraries have.
func libraryUnits() (units []unit) {
	paths := []string{"runtime"}
	must(0, fs.WalkDir(os.DirFS("../std"), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && (entry.Name() == "internal" || entry.Name() == "testdata") {
			return fs.SkipDir
		}
		if sources, _ := filepath.Glob("../std/" + path + "/*.go"); len(sources) > 0 {
			paths = append(paths, path)
		}
		return err
	}))
	slices.Sort(paths)
	for _, path := range slices.Compact(paths) {
		units = append(units, unit{path, func(scratch string) []result { return testPackage(path, scratch) }})
	}
	return units
}

// runaways start themselves again without end once they are cut down to the public API, with either toolchain.
var runaways = map[string]bool{"testing TestRunningTests": true, "testing TestRunningTestsInCleanup": true}

// endlessWaits retry until the time limit, with either toolchain: they wait for stacks with their own
// functions in package runtime/pprof, and here they are built under another path.
var endlessWaits = regexp.MustCompile(`^runtime/pprof Test(CPUProfile(|Multithreaded|MultithreadMagnitude|Inlining|Recursion|Label)|` +
	`Morestack|LabelRace|BlockProfile|MutexProfile|MutexProfileRateAdjust|ProfilerStackDepth|` +
	`BlockMutexProfileInlineExpansion|ProfileRecordNullPadding)$`)

func testPackage(path, scratch string) (results []result) {
	pkg, err := buildContext().ImportDir(filepath.Join(goroot, "src", path), 0)
	if err != nil {
		return nil
	}
	workDir := mirror(filepath.Join(scratch, "goroot"), "src/"+path)
	for i, files := range [][]string{pkg.TestGoFiles, pkg.XTestGoFiles} {
		dir := filepath.Join(scratch, []string{"inside", "outside"}[i])
		tests := extract(pkg.Dir, path, files, i == 0)
		names := slices.DeleteFunc(tests.names(), func(name string) bool {
			return runaways[path+" "+name] || endlessWaits.MatchString(path+" "+name)
		})
		if len(names) == 0 {
			continue
		}
		failures := tests.run(*tool, dir+"/ours", workDir, names)
		var failed []string
		for _, name := range names {
			if failures[name] != "" {
				failed = append(failed, name)
			}
		}
		unfair := tests.run(reference(), dir+"/reference", workDir, failed)
		for _, name := range failed {
			if *verbose && unfair[name] != "" && unfair[name] != skipped {
				fmt.Printf("--- %s %s does not count; with the reference: %.300s\n", path, name, unfair[name])
			}
		}
		for _, name := range names {
			if failures[name] != skipped && unfair[name] == "" {
				results = append(results, result{path, name, failures[name]})
			}
		}
	}
	return results
}

// mirror makes a folder that looks like one of the reference's, parents included, but in which tests may write.
func mirror(root, path string) string {
	original := goroot
	for next := range strings.SplitSeq(path+"/", "/") {
		must(0, os.MkdirAll(root, 0o777))
		for _, entry := range must(os.ReadDir(original)) {
			if entry.Name() != next {
				must(0, os.Symlink(filepath.Join(original, entry.Name()), filepath.Join(root, entry.Name())))
			}
		}
		root, original = filepath.Join(root, next), filepath.Join(original, next)
	}
	return root
}

// skipped stands in place of the failure of a test that skips itself.
const skipped = "skipped"

// run returns the failure of each named test that has one.
func (s *testSuite) run(tool, dir, workDir string, names []string) map[string]string {
	failures := map[string]string{}
	if len(names) == 0 {
		return failures
	}
	program := filepath.Join(dir, "package.test")
	s = s.clone()
	err := s.build(tool, dir, program)
	if err != nil && tool == reference() {
		log.Printf("some tests of %s do not count, since the reference cannot build them: %.300v", s.path, err)
	}
	var pending []string
	for _, d := range s.decls {
		switch {
		case !slices.Contains(names, d.name):
		case s.dropped[d]:
			failures[d.name] = s.rejected[d]
		case err != nil:
			failures[d.name] = err.Error()
		default:
			pending = append(pending, d.name)
		}
	}
	for len(pending) > 0 {
		pending = runBatch(program, workDir, pending, failures)
	}
	return failures
}

var compileError = regexp.MustCompile(`(?m)^\S*?([^/\s]+\.go):(\d+):.*`)

// build makes a test program, and drops the declarations that the tool rejects.
func (s *testSuite) build(tool, dir, program string) error {
	for {
		s.write(dir)
		output, err := execute(dir, tool, "test", "-c", "-vet=off", "-gcflags=-e", "-o", program)
		if err == nil || !s.dropLines(compileError.FindAllStringSubmatch(output, -1)) {
			return err
		}
	}
}

var (
	verdictLine = regexp.MustCompile(`(?m)--- (PASS|FAIL|SKIP): (\w+) \(`)
	turnLine    = regexp.MustCompile(`(?m)^=== (?:RUN|CONT) +(\w+)`)
)

// runBatch runs some tests in one process. If that dies, it blames the test that ran last, and returns those that had no turn.
func runBatch(program, dir string, names []string, failures map[string]string) (unfinished []string) {
	output, _ := execute(dir, program, "-test.v", "-test.short", "-test.timeout=90s", "-test.run=^("+strings.Join(names, "|")+")$")
	verdicts := map[string]string{}
	for _, match := range verdictLine.FindAllStringSubmatch(output, -1) {
		verdicts[match[2]] = match[1]
	}
	culprit := names[0]
	for _, match := range turnLine.FindAllStringSubmatch(output, -1) {
		if slices.Contains(names, match[1]) {
			culprit = match[1]
		}
	}
	for _, name := range names {
		switch verdict := verdicts[name]; {
		case verdict == "SKIP":
			failures[name] = skipped
		case verdict == "FAIL", verdict == "" && name == culprit:
			excerpt := output[max(strings.Index(output, "=== RUN   "+name+"\n"), 0):]
			failures[name] = "failed:\n" + excerpt[:min(len(excerpt), 3000)]
		case verdict == "":
			unfinished = append(unfinished, name)
		}
	}
	if len(unfinished) == len(names) {
		failures[names[0]] = "did not run"
		return unfinished[1:]
	}
	return unfinished
}
