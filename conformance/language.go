package main

import (
	"errors"
	"fmt"
	"go/build"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A languageCase is a file of the reference's test folder, whose first comment names its kind.
type languageCase struct {
	path   string
	source string
}

// kinds has the cases that test the language. Those that pass flags to the compiler test its internals instead.
var kinds = map[string]func(c *languageCase, tool, dir string) error{
	"run":        (*languageCase).run,
	"runoutput":  (*languageCase).runOutput,
	"rundir":     (*languageCase).runDir,
	"compile":    (*languageCase).compile,
	"compiledir": (*languageCase).compileDir,
	"errorcheck": (*languageCase).errorCheck,
}

var kindLine = regexp.MustCompile(`\A(?://go:build.*\n|// \+build.*\n|\n)*// ?(\w+)\s*\n`)

// buildContext selects files as tsgo does.
func buildContext() *build.Context {
	context := build.Default
	context.GOROOT, context.CgoEnabled = goroot, false
	return &context
}

func languageUnits() (units []unit) {
	root := filepath.Join(goroot, "test")
	must(0, filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && (strings.HasSuffix(path, ".dir") || entry.Name() == "testdata") {
			return fs.SkipDir
		}
		if matches, _ := buildContext().MatchFile(filepath.Split(path)); !matches || filepath.Ext(path) != ".go" {
			return err
		}
		c := &languageCase{path, readFile(path)}
		if header := kindLine.FindStringSubmatch(c.source); header != nil && kinds[header[1]] != nil {
			kind, name := header[1], strings.TrimPrefix(path, root+"/")
			units = append(units, unit{kind + " " + name, func(scratch string) []result { return c.judge(kind, name, scratch) }})
		}
		return nil
	}))
	return units
}

func (c *languageCase) judge(kind, name, scratch string) []result {
	attempt := func(tool, folder string) error {
		dir := filepath.Join(scratch, folder)
		writeFile(dir+"/go.mod", "module test\n\ngo 1.26\n")
		return kinds[kind](c, tool, dir)
	}
	err := attempt(*tool, "ours")
	switch {
	case err == nil:
		return []result{{kind, name, ""}}
	case attempt(reference(), "reference") == nil:
		return []result{{kind, name, err.Error()}}
	}
	return nil
}

// buildAndRun runs the program in the test folder, since some cases read their neighbours.
func buildAndRun(tool, dir, target string) (output string, err error) {
	program := filepath.Join(dir, "program")
	if _, err := execute(dir, tool, "build", "-o", program, target); err != nil {
		return "", err
	}
	return execute(filepath.Join(goroot, "test"), program)
}

func (c *languageCase) checkOutput(output string, err error) error {
	want, _ := os.ReadFile(strings.TrimSuffix(c.path, ".go") + ".out")
	if err == nil && output != string(want) {
		return fmt.Errorf("wrong output:\n%.4000s", output)
	}
	return err
}

func (c *languageCase) run(tool, dir string) error {
	return c.checkOutput(buildAndRun(tool, dir, c.path))
}

func (c *languageCase) runOutput(tool, dir string) error {
	generated, err := buildAndRun(tool, dir, c.path)
	if err != nil {
		return err
	}
	writeFile(dir+"/generated.go", generated)
	return c.checkOutput(buildAndRun(tool, dir, "generated.go"))
}

// compileOnly builds packages, and does not mind what only a linker would.
func compileOnly(tool, dir, packages string) (string, error) {
	output, err := execute(dir, tool, "build", "-gcflags=-e", packages)
	if strings.Contains(output, "function main is undeclared") || strings.Contains(output, ": relocation target ") {
		return "", nil
	}
	return output, err
}

// writePackage adds an assembly file, which allows functions without bodies.
func writePackage(dir, name, source string) {
	writeFile(filepath.Join(dir, name), source)
	writeFile(dir+"/empty.s", "")
}

func (c *languageCase) compile(tool, dir string) error {
	writePackage(dir, "case.go", c.source)
	_, err := compileOnly(tool, dir, ".")
	return err
}

var relativeImport = regexp.MustCompile(`(?m)^(\s*(?:import\s+)?(?:[\w.]+\s+)?)"\./`)

// unpack turns the case's folder into a module, and returns its last package. A run of
// files with one package clause is a package, which is named for the first of them.
func (c *languageCase) unpack(dir string) (last string) {
	clause := ""
	for _, path := range must(filepath.Glob(strings.TrimSuffix(c.path, ".go") + ".dir/*.go")) {
		source, name := readFile(path), filepath.Base(path)
		if file, _ := parser.ParseFile(token.NewFileSet(), name, source, parser.PackageClauseOnly); file.Name.Name != clause {
			clause, last = file.Name.Name, "./"+strings.TrimSuffix(name, ".go")
		}
		writePackage(filepath.Join(dir, last), name, relativeImport.ReplaceAllString(source, `$1"test/`))
	}
	return last
}

func (c *languageCase) compileDir(tool, dir string) error {
	c.unpack(dir)
	_, err := compileOnly(tool, dir, "./...")
	return err
}

func (c *languageCase) runDir(tool, dir string) error {
	return c.checkOutput(buildAndRun(tool, dir, c.unpack(dir)))
}

var (
	errorMark    = regexp.MustCompile(`// (GC_)?ERROR `)
	errorMessage = regexp.MustCompile(`(?m)^\S*case\.go:(\d+):`)
)

// errorCheck wants errors on just the marked lines, in any words. Parsers
// recover differently, so after a syntax error only the first one matters.
func (c *languageCase) errorCheck(tool, dir string) error {
	var want, got []int
	for i, line := range strings.Split(c.source, "\n") {
		if errorMark.MatchString(line) && !strings.Contains(line, "////") {
			want = append(want, i+1)
		}
	}
	writePackage(dir, "case.go", c.source)
	output, err := compileOnly(tool, dir, ".")
	if err == nil {
		return errors.New("no error was reported")
	}
	for _, match := range errorMessage.FindAllStringSubmatch(output, -1) {
		got = append(got, must(strconv.Atoi(match[1])))
	}
	slices.Sort(got)
	got = slices.Compact(got)
	if _, syntaxErr := parser.ParseFile(token.NewFileSet(), "", c.source, 0); syntaxErr != nil {
		want, got = want[:min(len(want), 1)], got[:min(len(got), 1)]
	}
	if !slices.Equal(got, want) {
		return fmt.Errorf("errors on lines %v, want %v:\n%.4000s", got, want, output)
	}
	return nil
}
