// Package irgen translates a type-checked package to the typed IR.
//
// Each declaration is walked twice: scan.go notes how its variables are used,
// and then its statements become instructions. The few errors that the type
// checker leaves to a compiler are reported here.
package irgen

import (
	"go/ast"
	"go/token"
	"go/types"
	"go/version"
	"strconv"

	"tsgo/internal/compile/ir"
)

// Facts is what the type checker found. *types.Results implements it.
type Facts interface {
	TypeAndValue(ast.Expr) types.TypeAndValue
	Def(*ast.Ident) types.Object
	Use(*ast.Ident) types.Object
	Implicit(ast.Node) types.Object
	Selection(*ast.SelectorExpr) *types.Selection
	Instance(*ast.Ident) (types.Instance, bool)
	InitOrder() []*types.Initializer
	FileVersion(*ast.File) string
}

// A Config holds what only the build knows. The zero Config serves a package of plain Go files.
type Config struct {
	// FileName returns the name that the binary records for a source file.
	FileName func(name string) string
	// Defined reports whether assembly or the compiler supplies a function that has no body.
	Defined func(name string) bool
	// Import is told of each symbol that a go:cgo_import_dynamic directive takes from a shared library.
	Import func(local, remote, library string)
	// Embeds lists the files of each go:embed pattern, and ReadFile reads one of them.
	Embeds   map[string][]string
	ReadFile func(name string) ([]byte, error)
	// Watch keeps every variable in memory, for a debugger.
	Watch bool
	// Sites gives each function a Source.
	Sites bool
}

// A Diagnostic is an error in the package.
type Diagnostic struct {
	Pos     token.Pos
	Message string
}

// A generator holds the state of one package's translation.
type generator struct {
	unit   *ir.Unit
	pkg    *types.Package
	facts  Facts
	config Config
	errors []Diagnostic

	sharedImports []sharedImport

	positions positions
	typeTable

	// These describe the declaration being translated.
	typeParams int
	locals     map[*types.Var]*local
	spare      []local
	deferring  map[*ast.BlockStmt]bool // the function bodies that contain a defer
	order      order

	sharedLoops []*ast.File // files older than Go 1.22, whose loops share their variables among iterations
	inits       []*ir.Func
	embeddings  []embedding
	statics     int
}

// Package fills in unit from files, which were parsed with their comments and checked without error.
// If it returns diagnostics, the unit must not be compiled further.
func Package(unit *ir.Unit, fset *token.FileSet, files []*ast.File, pkg *types.Package, facts Facts, config Config) []Diagnostic {
	g := &generator{unit: unit, pkg: pkg, facts: facts, config: config, deferring: map[*ast.BlockStmt]bool{}}
	g.positions.init(unit, fset, files, config.FileName)
	g.typeTable.init()

	var bodies []declaredFunc
	for _, file := range files {
		if language := facts.FileVersion(file); language != "" && version.Compare(language, "go1.22") < 0 {
			g.sharedLoops = append(g.sharedLoops, file)
		}
		bodies = g.declare(file, bodies)
	}
	g.applyDirectives(files, bodies)
	for _, body := range bodies {
		g.checkBody(body)
		g.translateFunc(body)
	}
	g.translateInit(files)
	return g.errors
}

func (g *generator) report(pos token.Pos, message string) {
	g.errors = append(g.errors, Diagnostic{pos, message})
}

// A declaredFunc is a function declaration. One named _ has an fn that belongs to no unit.
type declaredFunc struct {
	syntax    *ast.FuncDecl
	signature *types.Signature
	fn        *ir.Func
}

// declare describes all that file declares at package level, so that any body can refer to it.
func (g *generator) declare(file *ast.File, bodies []declaredFunc) []declaredFunc {
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			bodies = append(bodies, g.declareFunc(decl))
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				if spec, ok := spec.(*ast.TypeSpec); ok {
					g.declareType(spec, false)
				}
				if spec, ok := spec.(*ast.ValueSpec); ok && decl.Tok == token.VAR {
					g.declareGlobals(spec)
				}
			}
		}
	}
	return bodies
}

func (g *generator) declareGlobals(spec *ast.ValueSpec) {
	for _, name := range spec.Names {
		if name.Name != "_" {
			global := g.unit.Global(g.unit.Package, name.Name)
			global.Type, global.Pos = g.typ(g.facts.Def(name).Type()), g.positions.of(name.Pos())
		}
	}
}

func (g *generator) declareFunc(decl *ast.FuncDecl) declaredFunc {
	signature := g.facts.Def(decl.Name).Type().(*types.Signature)
	name, typ := decl.Name.Name, g.typ(signature)
	if receiver := signature.Recv(); receiver != nil {
		named, pointer := receiverBase(receiver.Type())
		name, typ = ir.MethodName(named.Obj().Name(), pointer, name), g.unit.WithReceiver(g.typ(receiver.Type()), typ)
	}
	var fn *ir.Func
	switch {
	case decl.Name.Name == "_":
		fn = &ir.Func{Name: "_"}
	case name == "init":
		fn = g.unit.Func(g.unit.Package, "init."+strconv.Itoa(len(g.inits)))
		fn.Flags |= ir.Init
		g.inits = append(g.inits, fn)
	default:
		fn = g.unit.Func(g.unit.Package, name)
	}
	fn.Type, fn.Pos = typ, g.positions.of(decl.Pos())
	fn.TypeParams = signature.TypeParams().Len() + signature.RecvTypeParams().Len()
	if decl.Body == nil {
		fn.Flags |= ir.Bodyless
	}
	return declaredFunc{decl, signature, fn}
}

// receiverBase returns the defined type that a receiver is or points to.
func receiverBase(t types.Type) (named *types.Named, pointer bool) {
	t = types.Unalias(t)
	if p, ok := t.(*types.Pointer); ok {
		t, pointer = types.Unalias(p.Elem()), true
	}
	named, _ = t.(*types.Named)
	return named, pointer
}

func (g *generator) checkBody(d declaredFunc) {
	switch name := d.fn.Name; {
	case d.syntax.Body != nil:
		if d.fn.Flags&ir.NoEscape != 0 {
			g.report(d.syntax.Name.Pos(), "can only use //go:noescape with external func implementations")
		}
	case name != "_" && d.fn.Linkname == "" && (g.config.Defined == nil || !g.config.Defined(name)):
		g.report(d.syntax.Name.Pos(), "missing function body")
	}
}

func (g *generator) translateFunc(d declaredFunc) {
	g.beginDeclaration(d.fn.TypeParams)
	g.scan(d.syntax, d.syntax.Body)
	if d.syntax.Body != nil && d.fn.Package != nil && len(g.errors) == 0 {
		g.newFunction(d.fn, nil).translate(d.signature, d.syntax.Body)
	}
}

func (g *generator) beginDeclaration(typeParams int) {
	g.typeParams = typeParams
	if g.locals == nil || len(g.locals) > 64 {
		g.locals = map[*types.Var]*local{} // clearing costs as much as the map once held
	}
	clear(g.locals)
}

// packageOf returns the unit's view of p.
func (g *generator) packageOf(p *types.Package) *ir.Package {
	if p == g.pkg {
		return g.unit.Package
	}
	return g.unit.Import(p.Path())
}

// global returns a package-level variable.
func (g *generator) global(v *types.Var) *ir.Global {
	return g.unit.Global(g.packageOf(v.Pkg()), v.Name())
}

// runtimeFunc declares a function of the runtime, which the package need not import.
func (g *generator) runtimeFunc(name string, params ...*ir.Type) *ir.Func {
	fn := g.unit.Func(g.unit.Package, ".runtime."+name)
	fn.Linkname, fn.Flags, fn.Type = "runtime."+name, ir.Bodyless, g.unit.Function(params, nil, false)
	return fn
}

// perIteration reports whether each iteration of the loop at pos has variables of its own.
func (g *generator) perIteration(pos token.Pos) bool {
	for _, file := range g.sharedLoops {
		if file.FileStart <= pos && pos < file.FileEnd {
			return false
		}
	}
	return true
}
