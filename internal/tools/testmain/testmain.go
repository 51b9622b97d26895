// Package testmain finds the tests in _test.go files and writes the main package that runs them.
package testmain

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Run takes an import path, the files of that package's own tests, "--", and the files of its external tests.
func Run(arguments []string, out io.Writer) error {
	divide := slices.Index(arguments, "--")
	if divide < 1 {
		return errors.New("usage: tools testmain PATH [FILE...] -- [FILE...]")
	}
	s := &suite{path: arguments[0], positions: token.NewFileSet(), fields: map[string][]string{}}
	inner, outer := arguments[1:divide], arguments[divide+1:]
	s.addPackage("inner", s.path, inner)
	s.addPackage("outer", s.path+"_test", outer)
	if len(s.faults) > 0 {
		return errors.Join(s.faults...)
	}
	_, err := io.WriteString(out, s.source())
	return err
}

type suite struct {
	path      string
	positions *token.FileSet
	imports   []string
	fields    map[string][]string // the entries of each list, by its kind's field
	entries   int
	main      string
	faults    []error
}

// A kind is one of the sorts of function that a test binary runs.
type kind struct {
	prefix, parameter string
	field, element    string // in testmain.Suite
}

var (
	kinds = []kind{
		{"Test", "T", "Tests", "InternalTest"},
		{"Benchmark", "B", "Benchmarks", "InternalBenchmark"},
		{"Fuzz", "F", "FuzzTargets", "InternalFuzzTarget"},
		examples,
	}
	examples = kind{"Example", "", "Examples", "InternalExample"}
)

func (s *suite) addPackage(alias, path string, files []string) {
	before := s.entries
	for _, name := range files {
		file, err := parser.ParseFile(s.positions, name, nil, parser.ParseComments|parser.SkipObjectResolution)
		if list, ok := err.(scanner.ErrorList); ok {
			err = list[0]
		}
		if err != nil {
			s.faults = append(s.faults, err)
			continue
		}
		for _, declaration := range file.Decls {
			if function, ok := declaration.(*ast.FuncDecl); ok && function.Recv == nil {
				s.addFunction(alias, file, function)
			}
		}
	}
	if s.entries == before {
		alias = "_" // its initialisers still run
	}
	if len(files) > 0 {
		s.imports = append(s.imports, fmt.Sprintf("%s %q", alias, path))
	}
}

func (s *suite) addFunction(alias string, file *ast.File, function *ast.FuncDecl) {
	name := function.Name.Name
	fault := func(format string, operands ...any) {
		s.faults = append(s.faults, fmt.Errorf("%v: %s", s.positions.Position(function.Pos()), fmt.Sprintf(format, operands...)))
	}
	add := func(k kind, more string) {
		s.fields[k.field] = append(s.fields[k.field], fmt.Sprintf("{%q, %s.%s%s}", name, alias, name, more))
		s.entries++
	}
	index := slices.IndexFunc(kinds, func(k kind) bool { return isNamed(name, k.prefix) })
	if index < 0 {
		return
	}
	switch k := kinds[index]; {
	case k == examples:
		if output, unordered, ok := expectedOutput(file, function); ok {
			add(k, fmt.Sprintf(", %q, %t", output, unordered))
		}
	case function.Type.TypeParams.NumFields() > 0:
		fault("%s has type parameters, signature must be: func %[1]s(%s *testing.%s)", name, strings.ToLower(k.parameter), k.parameter)
	case takes(function, k.parameter):
		add(k, "")
	case name != "TestMain":
		fault("wrong signature for %s, must be: func %[1]s(%s *testing.%s)", name, strings.ToLower(k.parameter), k.parameter)
	case !takes(function, "M"):
		fault("wrong signature for TestMain, must be: func TestMain(m *testing.M)")
	case s.main != "":
		fault("multiple definitions of TestMain")
	default:
		s.main = alias + "." + name
		s.entries++
	}
}

// isNamed tells Test and TestSplit from Testimony.
func isNamed(name, prefix string) bool {
	rest, ok := strings.CutPrefix(name, prefix)
	next, _ := utf8.DecodeRuneInString(rest)
	return ok && !unicode.IsLower(next)
}

// takes checks the form func(*T) or func(*anything.T); the compiler checks the rest.
func takes(function *ast.FuncDecl, typeName string) bool {
	if function.Type.Params.NumFields() != 1 || function.Type.Results.NumFields() != 0 {
		return false
	}
	pointer, ok := function.Type.Params.List[0].Type.(*ast.StarExpr)
	if !ok {
		return false
	}
	name, _ := pointer.X.(*ast.Ident)
	if qualified, ok := pointer.X.(*ast.SelectorExpr); ok {
		name = qualified.Sel
	}
	return name != nil && name.Name == typeName
}

// expectedOutput reads the last comment of an example. Without one of the two headings it is only compiled.
func expectedOutput(file *ast.File, example *ast.FuncDecl) (output string, unordered, ok bool) {
	signature, body := example.Type, example.Body
	if body == nil || signature.Params.NumFields()+signature.Results.NumFields()+signature.TypeParams.NumFields() > 0 {
		return "", false, false
	}
	text := ""
	for _, comment := range file.Comments {
		if body.Pos() < comment.Pos() && comment.End() < body.End() {
			text = comment.Text()
		}
	}
	heading, output, found := strings.Cut(text, ":")
	heading = strings.ToLower(strings.TrimLeftFunc(heading, unicode.IsSpace))
	unordered = heading == "unordered output"
	return strings.TrimPrefix(strings.TrimLeft(output, " "), "\n"), unordered, found && (unordered || heading == "output")
}

func (s *suite) source() string {
	var text strings.Builder
	text.WriteString("// Code generated by tsgo test. DO NOT EDIT.\n\npackage main\n\nimport (\n\t\"internal/testmain\"\n\t\"testing\"\n")
	for _, line := range s.imports {
		fmt.Fprintf(&text, "\t%s\n", line)
	}
	fmt.Fprintf(&text, ")\n\nvar suite = testmain.Suite{\n\tPath: %q,\n", s.path)
	for _, k := range kinds {
		fmt.Fprintf(&text, "\t%s: []testing.%s{\n", k.field, k.element)
		for _, entry := range s.fields[k.field] {
			fmt.Fprintf(&text, "\t\t%s,\n", entry)
		}
		text.WriteString("\t},\n")
	}
	if s.main != "" {
		fmt.Fprintf(&text, "\tMain: %s,\n", s.main)
	}
	text.WriteString("}\n\nfunc main() { testmain.Run(suite) }\n")
	return text.String()
}
