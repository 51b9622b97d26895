package compile

import (
	"bytes"
	"errors"
	"fmt"
	"path"
	"regexp"
	"runtime/debug"
	"strings"
	"testing"

	"tsgo/internal/parallel"
	"tsgo/internal/plan"
	"tsgo/internal/target"
)

// A workspace compiles one-file packages from memory.
type workspace struct {
	threads int
	exports map[string][]byte
}

type outcome struct {
	export, object []byte
	faults         []plan.Diagnostic
	log            string
}

func newWorkspace() *workspace { return &workspace{threads: 1, exports: map[string][]byte{}} }

func (w *workspace) compile(name, source string, flags ...string) (o outcome) {
	pool := parallel.NewPool(w.threads)
	compiler := New(Environment{
		Target: target.LinuxAMD64,
		Pool:   pool,
		ReadFile: func(file string) ([]byte, error) {
			if path.Base(file) != "x.go" {
				return nil, errors.New("no such file")
			}
			return []byte(source), nil
		},
		Export: func(path string) []byte { return w.exports[path] },
		Log:    func(text string) { o.log += text },
		Note: func(_ string, notes []plan.Diagnostic) {
			for _, n := range notes {
				o.log += fmt.Sprintf("%s:%d:%d: %s\n", n.File, n.Line, n.Column, n.Message)
			}
		},
		Stack: func() string { return string(debug.Stack()) },
	})
	pkg := &plan.Package{Path: name, Name: name, Dir: "/" + name, RecordedDir: name, GoFiles: []string{"x.go"}, GoVersion: "go1.26"}
	pkg.Flags, pkg.Imports = append(flags, "-d=verify"), map[string]string{}
	for imported := range w.exports {
		pkg.Imports[imported] = imported
	}
	pool.Add(0, func(thread int) {
		compiler.Compile(pkg, thread,
			func(export []byte) { o.export = export },
			func(object []byte, faults []plan.Diagnostic) { o.object, o.faults = object, faults })
	})
	pool.Run()
	w.exports[name] = o.export
	return o
}

func (w *workspace) mustCompile(t *testing.T, name, source string, flags ...string) outcome {
	t.Helper()
	o := w.compile(name, source, flags...)
	if len(o.faults) > 0 {
		t.Fatalf("%s: %+v", name, o.faults)
	}
	return o
}

func TestErrorsAreSortedAndLimited(t *testing.T) {
	source := "package p\nfunc f() {\n" + strings.Repeat("\t_ = missing\n", 14) + "}\nvar v int = \"\"\n"
	limited, all := newWorkspace().compile("p", source).faults, newWorkspace().compile("p", source, "-e").faults
	if len(limited) != errorLimit+1 || !strings.HasPrefix(limited[errorLimit].Message, "too many errors") {
		t.Errorf("without -e: %+v", limited)
	}
	first := plan.Diagnostic{File: "/p/x.go", Line: 3, Column: 6, Message: "undefined: missing"}
	if len(all) != 15 || all[0] != first || all[14].Line != 18 {
		t.Errorf("with -e: %+v", all)
	}
}

func TestUnknownFlag(t *testing.T) {
	if faults := newWorkspace().compile("p", "package p", "-d=nonsense").faults; len(faults) != 1 || !strings.Contains(faults[0].Message, "-d=nonsense") {
		t.Errorf("got %+v", faults)
	}
}

func TestExportIgnoresBodiesThatStayHome(t *testing.T) {
	exportOf := func(directive string, n int) []byte {
		return newWorkspace().mustCompile(t, "p", fmt.Sprintf("package p\n%s\nfunc F() int { return %d }\n", directive, n)).export
	}
	if !bytes.Equal(exportOf("//go:noinline", 1), exportOf("//go:noinline", 2)) {
		t.Error("the body of a function that is never inlined changed the export data")
	}
	if bytes.Equal(exportOf("", 1), exportOf("", 2)) {
		t.Error("the body of an inlinable function did not change the export data")
	}
}

func TestObjectDoesNotDependOnThreads(t *testing.T) {
	source := "package p\n"
	for i := range 300 {
		source += fmt.Sprintf("func F%d(s []string, m map[string]int) { for _, x := range s { m[x+\"%d\"] += len(s[%d:]) } }\n", i, i, i)
	}
	wide := newWorkspace()
	wide.threads = 4
	if !bytes.Equal(newWorkspace().mustCompile(t, "p", source).object, wide.mustCompile(t, "p", source).object) {
		t.Error("one thread and four made different objects")
	}
}

const library = `package lib

type List[T any] struct{ items []T }

func (l *List[T]) All(yield func(T) bool) {
	for _, item := range l.items {
		if !yield(item) {
			return
		}
	}
}

var kept *int

//go:noinline
func Keep(p *int) { kept = p }

//go:noinline
func KeepContent(p **int) { kept = *p }

//go:noinline
func Second(a, b *int) *int { return b }
`

// Each line marked "heap" declares a variable that must move there; no other may.
const escapes = `package p

import "lib"

var sink *int

type node struct{ next *node; value *int }

type counter int

func (c *counter) Add() { *c++ }

func returned() *int {
	x := 1 // heap
	return &x
}

func summaries() {
	a := 1 // heap
	lib.Keep(&a)
	b := 2 // heap
	holder := &b
	lib.KeepContent(&holder)
	c := 3
	d := 4 // heap
	sink = lib.Second(&c, &d)
}

func loops(n int) int {
	var previous *int
	total := 0
	for range n {
		carried := n // heap
		local := n
		if previous != nil {
			total += *lib.Second(&local, previous)
		}
		previous = &carried
	}
	return total
}

func storedOutsideLoop(n int) int {
	var slots [4]*int
	for i := range n {
		x := i // heap
		slots[i%4] = &x
	}
	return *slots[0] + *slots[1]
}

func appendMayMove(n int) {
	x := 1 // heap
	s := append(make([]*int, 0, 1), nil, nil)
	s[n] = &x
}

func even(p *int, n int) { if n > 0 { odd(p, n-1) } }
func odd(p *int, n int)  { if n > 0 { even(p, n-1) } }
func ping(p *int, n int) { if n > 0 { pong(p, n-1) } }
func pong(p *int, n int) { if n > 0 { ping(p, n-1) } else { sink = p } }

func recursion() {
	a := 1
	even(&a, 9)
	b := 2 // heap
	ping(&b, 9)
}

func closures(call func(func())) {
	a := 1
	defer func() { a++ }()
	b := 2 // heap
	go func() { b++ }()
	c := 3 // heap
	call(func() { c++ })
}

func devirtualised() {
	var c counter
	var adder interface{ Add() } = &c
	adder.Add()
}

func iterator(l *lib.List[int]) int {
	sum := 0
	for item := range l.All {
		sum += item
	}
	return sum
}

func tooLarge(i int) byte {
	var buffer [1 << 20]byte // heap
	return buffer[i]
}
`

func TestEscapes(t *testing.T) {
	w := newWorkspace()
	w.mustCompile(t, "lib", library)
	log := w.mustCompile(t, "p", escapes, "-m").log
	for i, line := range strings.Split(escapes, "\n") {
		moved := regexp.MustCompile(fmt.Sprintf(`/p/x.go:%d:\d+: moved to heap`, i+1)).MatchString(log)
		if want := strings.HasSuffix(line, "// heap"); moved != want {
			t.Errorf("line %d, %q: moved to the heap: %v", i+1, line, moved)
		}
	}
}

func TestIteratorsBecomePlainLoops(t *testing.T) {
	w := newWorkspace()
	w.mustCompile(t, "lib", library)
	dump := w.mustCompile(t, "p", escapes, "-d=dump=escape,func=p.iterator").log
	if !strings.Contains(dump, "Add") || regexp.MustCompile(`Closure|Alloc|\]\)\.All`).MatchString(dump) {
		t.Errorf("calls or variables in memory are left:\n%s", dump)
	}
}

func TestInitialiserRunsAtCompileTime(t *testing.T) {
	const source = `package p
type fault struct{ text string; code int }
func (f *fault) Error() string { return f.text }
func newFault(text string) error { return &fault{text, 1} }
var Fault = newFault("x")
`
	dump := newWorkspace().mustCompile(t, "p", source, "-d=dump=escape,func=p.init").log
	if !strings.Contains(dump, "Return") || strings.Contains(dump, "Store") {
		t.Errorf("stores are left:\n%s", dump)
	}
}
