package vet

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"strings"

	"tsgo/internal/compile/api"
	"tsgo/internal/plan"
)

// A program is a set of packages with the export data of those that are imported. The source of an
// import is read only if a check must know what one of its functions does.
type program struct {
	arch     string
	packages map[string]*plan.Package
	exports  map[string][]byte
	loaded   map[string]*pass
}

func newProgram(arch string, packages []*plan.Package, exports map[string][]byte) *program {
	g := &program{arch, map[string]*plan.Package{}, exports, map[string]*pass{}}
	for _, pkg := range packages {
		g.packages[pkg.Path] = pkg
	}
	return g
}

// A pass is one package with its syntax and types, and what has been found in it.
type pass struct {
	*types.Results
	program  *program
	planned  *plan.Package
	fset     *token.FileSet
	files    []*ast.File
	pkg      *types.Package
	importer *api.Importer
	compiles bool

	check    string // the one that is running
	findings []finding

	printers *printers       // made on first use
	returns  map[string]bool // for each function that was asked about, by its full name
}

func (p *pass) parse(name string) (*ast.File, error) {
	source, err := os.ReadFile(p.planned.Source(name))
	if err != nil {
		return nil, err
	}
	return parser.ParseFile(p.fset, filepath.Join(p.planned.Dir, name), source, parser.ParseComments|parser.SkipObjectResolution)
}

// load parses and checks a package. Its errors become findings.
func (g *program) load(path string) *pass {
	if p := g.loaded[path]; p != nil {
		return p
	}
	p := &pass{program: g, planned: g.packages[path], fset: token.NewFileSet(), returns: map[string]bool{}}
	g.loaded[path] = p
	for _, name := range p.planned.GoFiles {
		file, err := p.parse(name)
		if list, ok := err.(scanner.ErrorList); ok {
			p.reportAt(list[0].Pos, list[0].Msg)
		} else if err != nil {
			p.reportAt(token.Position{}, err.Error())
		}
		p.files = append(p.files, file)
	}
	if len(p.findings) > 0 {
		return p
	}
	p.importer = api.NewImporter(func(path string) []byte { return g.exports[path] })
	config := &types.Config{GoVersion: p.planned.GoVersion, Importer: p, Sizes: types.SizesFor("gc", g.arch)}
	var err error
	p.pkg, p.Results, err = types.CheckForCompiler(config, path, p.fset, p.files)
	if fault, ok := errors.AsType[types.Error](err); ok {
		p.reportf(fault.Pos, "%s", fault.Msg)
	}
	p.compiles = err == nil
	return p
}

// Import resolves an import path as the plan says.
func (p *pass) Import(written string) (*types.Package, error) {
	if written == "unsafe" {
		return types.Unsafe, nil
	}
	return p.importer.Import(p.planned.Imports[written])
}

// homeOf returns the pass of the package that declares obj. It is nil for the public part of std,
// which the checks know from tables, so that what they say does not depend on how it is written.
func (p *pass) homeOf(obj types.Object) *pass {
	if obj.Pkg() == p.pkg {
		return p
	}
	if obj.Pkg() == nil {
		return nil
	}
	planned := p.program.packages[obj.Pkg().Path()]
	if planned == nil || planned.Standard && !strings.Contains(planned.Path, "internal/") {
		return nil
	}
	if home := p.program.load(planned.Path); home.compiles {
		return home
	}
	return nil
}

func (p *pass) reportf(pos token.Pos, format string, args ...any) {
	p.reportAt(p.fset.Position(pos), fmt.Sprintf(format, args...))
}

func (p *pass) reportAt(at token.Position, message string) {
	p.findings = append(p.findings, finding{p.planned.Path, p.check, at.Filename, at.Line, at.Column, message})
}
