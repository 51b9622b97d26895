package testing

import (
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
)

// An InternalFuzzTarget is a fuzz target as a generated main function lists it.
type InternalFuzzTarget struct {
	Name string
	Fn   func(f *F)
}

// An F is the handle of a fuzz target. The target adds seed inputs with Add and then calls Fuzz once.
// A test runs the seeds and the files in testdata/fuzz/<target's name>. With -fuzz it generates more from them.
type F struct {
	common
	seeds     []fuzzInput
	fuzzed    bool
	generates bool // it is the target of -fuzz
}

type fuzzInput struct {
	name   string
	values []any
}

func (m *M) runFuzzTargets() {
	m.repeat(func(root *T) {
		for _, target := range m.fuzzTargets {
			if len(m.fuzzed) != 1 || m.fuzzed[0].Name != target.Name { // workers will run that one's seeds
				new(F).run(root, target)
			}
		}
	})
}

func (f *F) run(root *T, target InternalFuzzTarget) {
	root.runChild(target.Name, &f.common, func() {
		if target.Fn(f); !f.fuzzed && !f.Failed() {
			f.Error("returned without calling F.Fuzz, F.Fail, or F.Skip")
		}
	})
}

func (f *F) corpusDir() string { return filepath.Join("testdata", "fuzz", f.name) }

// Add adds a seed input. The arguments must have exactly the types of the fuzz function's parameters.
func (f *F) Add(args ...any) {
	for _, value := range args {
		if typ := reflect.TypeOf(value); !canFuzz(typ) {
			panic(fmt.Sprint("testing: unsupported type to Add ", typ))
		}
	}
	f.seeds = append(f.seeds, fuzzInput{fmt.Sprint("seed#", len(f.seeds)), slices.Clone(args)})
}

// Fuzz calls ff in a subtest for each input. ff returns nothing; it takes a *T, and then at least
// one parameter of type []byte, string, bool, or a predeclared integer or floating-point type.
// Inside it, use the T and not f.
func (f *F) Fuzz(ff any) {
	if f.fuzzed {
		panic("testing: F.Fuzz called more than once")
	}
	if f.fuzzed = true; f.Failed() {
		return
	}
	function := reflect.ValueOf(ff)
	parameters := fuzzParameters(function)
	stored, err := readCorpus(f.corpusDir())
	if err != nil {
		f.Fatal(err)
	}
	inputs := append(f.seeds, stored...)
	for _, input := range inputs {
		if err := input.check(parameters); err != nil {
			f.Fatalf("%s: %v", input.name, err)
		}
	}
	if f.generates {
		f.generate(function, parameters, inputs)
		return
	}
	for _, input := range inputs {
		t := &T{}
		f.inFuzzFunction.Store(true)
		f.runChild(input.name, &t.common, func() { function.Call(fuzzArguments(t, input.values)) })
		f.inFuzzFunction.Store(false)
	}
}

func fuzzArguments(t *T, values []any) []reflect.Value {
	arguments := append(make([]reflect.Value, 0, 1+len(values)), reflect.ValueOf(t))
	for _, value := range values {
		arguments = append(arguments, reflect.ValueOf(value))
	}
	return arguments
}

func fuzzParameters(function reflect.Value) (types []reflect.Type) {
	if function.Kind() != reflect.Func {
		panic("testing: F.Fuzz must receive a function")
	}
	signature := function.Type()
	if signature.NumIn() < 2 || signature.In(0) != reflect.TypeFor[*T]() {
		panic("testing: fuzz target must receive at least two arguments, where the first argument is a *T")
	}
	if signature.NumOut() > 0 {
		panic("testing: fuzz target must not return a value")
	}
	for i := range signature.NumIn() - 1 {
		if types = append(types, signature.In(i+1)); !canFuzz(types[i]) {
			panic(fmt.Sprint("testing: unsupported type for fuzzing ", types[i]))
		}
	}
	return types
}

func (input fuzzInput) check(want []reflect.Type) error {
	var got []reflect.Type
	for _, value := range input.values {
		got = append(got, reflect.TypeOf(value))
	}
	switch {
	case len(got) != len(want):
		return fmt.Errorf("wrong number of values in corpus entry: %d, want %d", len(got), len(want))
	case !slices.Equal(got, want):
		return fmt.Errorf("mismatched types in corpus entry: %v, want %v", got, want)
	}
	return nil
}
