package main

import (
	"embed"
	"errors"
	"go/ast"
	"go/doc"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// A testSuite is the test files of a package, cut down to the declarations that need only the public API.
// What is left out is blanked, so that line numbers stay as they are.
type testSuite struct {
	path     string
	fset     *token.FileSet
	files    []*ast.File
	sources  []string
	decls    []*declaration
	examples map[string]bool // those that state their output
	dropped  map[*declaration]bool
	rejected map[*declaration]string // the tool's error that a drop goes back to
}

// A declaration is the unit that is kept or dropped. Each import is one.
type declaration struct {
	file       int
	start, end token.Pos
	name       string // of a function
	imported   string
	needs      []*declaration
}

// standIns replace the reference's internal packages that many tests ask about their surroundings.
var standIns = map[string]string{
	"internal/testenv": "testenv",
	"internal/race":    "instrumentation",
	"internal/asan":    "instrumentation",
	"internal/msan":    "instrumentation",
}

//go:embed testdata/testenv testdata/instrumentation
var standInFiles embed.FS

func standInSource(importPath string) string {
	source := must(standInFiles.ReadFile("testdata/" + standIns[importPath] + "/" + standIns[importPath] + ".go"))
	return strings.Replace(string(source), "\npackage "+standIns[importPath], "\npackage "+path.Base(importPath), 1)
}

// publicImporter knows the reference's public packages and the stand-ins.
type publicImporter struct{ types.Importer }

var (
	library     = publicImporter{importer.Default()}
	libraryLock sync.Mutex
)

func (p publicImporter) Import(path string) (*types.Package, error) {
	if standIns[path] != "" {
		fset := token.NewFileSet()
		file := must(parser.ParseFile(fset, "", standInSource(path), 0))
		return (&types.Config{Importer: p}).Check(path, fset, []*ast.File{file}, nil)
	}
	if !isPublic(path) {
		return nil, errors.New("not public")
	}
	return p.Importer.Import(path)
}

func isPublic(path string) bool {
	return !strings.Contains("/"+path+"/", "/internal/") && !strings.Contains(path, ".") && path != "C"
}

var packageClause = regexp.MustCompile(`(?m)^package \w+`)

// extract reads test files. Those inside the package are moved out of it, and import it with a dot.
func extract(dir, importPath string, names []string, inside bool) *testSuite {
	s := &testSuite{path: importPath, fset: token.NewFileSet(), examples: map[string]bool{}, dropped: map[*declaration]bool{}}
	s.rejected = map[*declaration]string{}
	for _, name := range names {
		source := readFile(filepath.Join(dir, name))
		if inside {
			end := packageClause.FindStringIndex(source)[1]
			source = source[:end] + "_test; import . " + strconv.Quote(importPath) + source[end:]
		}
		s.sources, s.files = append(s.sources, source), append(s.files, must(parser.ParseFile(s.fset, name, source, parser.ParseComments)))
		s.split(len(s.files) - 1)
	}
	for _, example := range doc.Examples(s.files...) {
		s.examples["Example"+example.Name] = example.Output != "" || example.EmptyOutput
	}

	info := &types.Info{Uses: map[*ast.Ident]types.Object{}, Defs: map[*ast.Ident]types.Object{}}
	config := &types.Config{Importer: library, DisableUnusedImportCheck: true}
	config.Error = func(err error) { s.dropped[s.declarationAt(err.(types.Error).Pos)] = true }
	libraryLock.Lock()
	pkg, _ := config.Check("test", s.fset, s.files, info)
	libraryLock.Unlock()
	s.connect(pkg, info)
	s.spreadDrops()
	return s
}

func (s *testSuite) split(file int) {
	for _, node := range s.files[file].Decls {
		d := &declaration{file: file, start: node.Pos(), end: node.End()}
		var comment *ast.CommentGroup
		switch node := node.(type) {
		case *ast.FuncDecl:
			if comment = node.Doc; node.Recv == nil {
				d.name = node.Name.Name
			}
			s.dropped[d] = node.Body == nil
		case *ast.GenDecl:
			if comment = node.Doc; node.Tok == token.IMPORT {
				for _, spec := range node.Specs {
					imported := must(strconv.Unquote(spec.(*ast.ImportSpec).Path.Value))
					s.decls = append(s.decls, &declaration{file: file, start: spec.Pos(), end: spec.End(), imported: imported})
					s.dropped[s.decls[len(s.decls)-1]] = !isPublic(imported) && standIns[imported] == ""
				}
				continue
			}
		}
		if comment != nil {
			d.start = comment.Pos()
			s.dropped[d] = s.dropped[d] || strings.Contains(s.text(d), "//go:linkname") || strings.Contains(s.text(d), "//go:embed")
		}
		s.decls = append(s.decls, d)
	}
}

func (s *testSuite) offset(pos token.Pos) int { return s.fset.File(pos).Offset(pos) }

func (s *testSuite) text(d *declaration) string {
	return s.sources[d.file][s.offset(d.start):s.offset(d.end)]
}

func (s *testSuite) declarationAt(pos token.Pos) *declaration {
	i, _ := slices.BinarySearchFunc(s.decls, pos, func(d *declaration, pos token.Pos) int { return int(d.end - 1 - pos) })
	if i < len(s.decls) && s.decls[i].start <= pos {
		return s.decls[i]
	}
	return nil
}

// connect finds what each declaration needs. A type needs its methods, which may satisfy an interface.
func (s *testSuite) connect(pkg *types.Package, info *types.Info) {
	need := func(user, used *declaration) {
		if user != nil && used != nil && user != used {
			user.needs = append(user.needs, used)
		}
	}
	dotImports := map[[2]string]*declaration{}
	for _, d := range s.decls {
		if d.imported != "" && strings.HasPrefix(s.text(d), ".") {
			dotImports[[2]string{s.fset.File(d.start).Name(), d.imported}] = d
		}
	}
	qualified := map[*ast.Ident]bool{}
	for _, file := range s.files {
		for node := range ast.Preorder(file) {
			if selector, ok := node.(*ast.SelectorExpr); ok {
				qualified[selector.Sel] = true
			}
		}
	}
	for name, object := range info.Uses {
		switch user := s.declarationAt(name.Pos()); {
		case object.Pkg() == pkg:
			need(user, s.declarationAt(object.Pos()))
		case object.Pkg() != nil && object.Parent() == object.Pkg().Scope() && !qualified[name]:
			need(user, dotImports[[2]string{s.fset.File(name.Pos()).Name(), object.Pkg().Path()}])
		}
	}
	for _, object := range info.Defs {
		if typeName, ok := object.(*types.TypeName); ok {
			if named, ok := typeName.Type().(*types.Named); ok && named.Obj().Pkg() == pkg {
				for method := range named.Methods() {
					need(s.declarationAt(typeName.Pos()), s.declarationAt(method.Pos()))
				}
			}
		}
	}
}

func (s *testSuite) spreadDrops() {
	for changed := true; changed; {
		changed = false
		for _, d := range s.decls {
			if i := slices.IndexFunc(d.needs, func(used *declaration) bool { return s.dropped[used] }); i >= 0 && !s.dropped[d] {
				s.dropped[d], s.rejected[d], changed = true, s.rejected[d.needs[i]], true
			}
		}
	}
}

func (s *testSuite) clone() *testSuite {
	c := *s
	c.dropped, c.rejected = maps.Clone(s.dropped), maps.Clone(s.rejected)
	return &c
}

// dropLines drops the declarations at some matches of compileError, and reports whether there were any.
func (s *testSuite) dropLines(matches [][]string) (found bool) {
	for _, match := range matches {
		line := must(strconv.Atoi(match[2]))
		for _, d := range s.decls {
			start, end := s.fset.PositionFor(d.start, false), s.fset.PositionFor(d.end, false)
			if !s.dropped[d] && start.Filename == match[1] && start.Line <= line && line <= end.Line {
				s.dropped[d], s.rejected[d], found = true, match[0], true
			}
		}
	}
	s.spreadDrops()
	return found
}

var testName = regexp.MustCompile(`^(Test|Fuzz)([^a-z]|$)`)

// names returns the tests, fuzz targets and examples that are left.
func (s *testSuite) names() (names []string) {
	for _, d := range s.decls {
		if !s.dropped[d] && (testName.MatchString(d.name) && d.name != "TestMain" || s.examples[d.name]) {
			names = append(names, d.name)
		}
	}
	return names
}

// Some tests start their own program as a helper. If the code that diverts it was dropped, it would run them again,
// without end. recursionGuard has a first test that the runner never selects, and ends a program nested too deeply.
const recursionGuard = `

import ("os"; "testing")

func init() {
	depth := os.Getenv("TSGO_CONFORMANCE_DEPTH") + "."
	if len(depth) > 4 {
		os.Exit(1)
	}
	os.Setenv("TSGO_CONFORMANCE_DEPTH", depth)
}

func Test0StopUnselectedRun(*testing.T) { os.Exit(1) }
`

// write makes a module of what is left.
func (s *testSuite) write(dir string) {
	used := map[*declaration]bool{}
	for _, d := range s.decls {
		for _, needed := range d.needs {
			used[needed] = used[needed] || !s.dropped[d]
		}
	}
	sources := slices.Clone(s.sources)
	for _, d := range slices.Backward(s.decls) {
		text := s.text(d)
		switch {
		case d.imported != "" && (s.dropped[d] || !used[d] && text[0] != '_'):
			text = `_ "unsafe"`
		case standIns[d.imported] != "":
			text = strings.Replace(text, `"internal/`, `"test/`, 1)
		case s.dropped[d]:
			text = strings.Repeat("\n", strings.Count(text, "\n"))
		}
		sources[d.file] = sources[d.file][:s.offset(d.start)] + text + sources[d.file][s.offset(d.end):]
	}
	for i, file := range s.files {
		writeFile(filepath.Join(dir, s.fset.File(file.Pos()).Name()), strings.ReplaceAll(sources[i], "\n//go:linkname ", "\n// "))
	}
	for importPath := range standIns {
		writeFile(filepath.Join(dir, path.Base(importPath), "standin.go"), standInSource(importPath))
	}
	writeFile(dir+"/0_test.go", "package "+s.files[0].Name.Name+recursionGuard)
	writeFile(dir+"/go.mod", "module test\n\ngo 1.26\n")
}
