package irgen

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"tsgo/internal/compile/ir"
)

// largestGlobal is the most that a 32-bit displacement can span.
const largestGlobal = 2_000_000_000

// translateInit generates the package's initialiser, if static data leaves it anything to do.
func (g *generator) translateInit(files []*ast.File) {
	g.beginDeclaration(0)
	for _, file := range files {
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.GenDecl); ok {
				g.scan(decl, nil)
				g.checkGlobals(decl)
			}
		}
	}
	if len(g.errors) > 0 {
		return
	}
	fn := g.unit.Func(g.unit.Package, "init")
	fn.Type, fn.Flags, fn.Pos = g.unit.Function(nil, nil, false), ir.Init, ir.Pos{Line: 1}
	f := g.newFunction(fn, nil)
	f.once = true
	if g.config.Watch && g.unit.Package.Path == "main" {
		f.Call(g.runtimeFunc("reserveStack"))
	}
	for _, e := range g.embeddings {
		f.embed(e)
	}
	for _, initializer := range g.facts.InitOrder() {
		f.at(initializer.Lhs[0].Pos())
		f.initializeGlobals(initializer.Lhs, initializer.Rhs)
	}
	f.Pos = fn.Pos
	for _, init := range g.inits {
		init.Flags |= ir.NoInline // it has a frame of its own in tracebacks, and runs only once
		f.Call(init)
	}
	if fn.NumValues > 0 {
		g.unit.Init = fn
	}
	f.Return()
	f.finish()
	if g.unit.Init == nil {
		g.unit.Funcs = slices.DeleteFunc(g.unit.Funcs, func(other *ir.Func) bool { return other == fn })
	}
}

func (g *generator) checkGlobals(decl *ast.GenDecl) {
	for _, spec := range decl.Specs {
		if spec, ok := spec.(*ast.ValueSpec); ok {
			for _, name := range spec.Names {
				if v := g.declared(name); v != nil && g.global(v).Type.Size() > largestGlobal && g.global(v).Type.Size() < g.sizeLimit() {
					g.report(name.Pos(), name.Name+" is too large: a variable may take at most 2 GB")
				}
			}
		}
	}
}

func (f *function) initializeGlobals(variables []*types.Var, source ast.Expr) {
	if len(variables) > 1 {
		values := f.appendResults(nil, f.tuple(source))
		for i, v := range variables {
			if v.Name() != "_" {
				f.store(f.variable(v), values[i])
			}
		}
		return
	}
	v, p := variables[0], planner{function: f}
	content := newImage(f.typ(v.Type()))
	if v.Name() != "_" {
		content.global = f.global(v)
	}
	p.layOrLeave(slot{image: content}, source, content.typ)
	pure := !slices.ContainsFunc(p.gaps, func(g gap) bool { return !f.isPure(g.value) })
	if pure && v.Name() == "_" {
		return // only an assertion about types
	}
	global := p.publish(content, false)
	if !pure || len(p.gaps) == 0 {
		p.fillGaps(nil, true)
		return
	}
	f.fillLazily(global, func(filler *function) {
		p.function = filler
		p.fillGaps(nil, true)
	})
}

// fillLazily puts the code that completes a global in a function of its own, which goes if the linker finds the global unused.
func (f *function) fillLazily(global *ir.Global, generate func(filler *function)) {
	fn := f.unit.Func(f.unit.Package, "init."+global.Name+".fill")
	fn.Type, fn.Flags, fn.Pos, global.Filler = f.Func.Type, ir.Droppable, global.Pos, fn
	filler := f.newFunction(fn, nil)
	filler.once, filler.source = true, f
	generate(filler)
	filler.Return()
	filler.finish()
	f.Call(fn)
}

// isPure reports whether computing e can have no effect, and cannot panic.
func (f *function) isPure(e ast.Expr) bool {
	if f.facts.TypeAndValue(e).Value != nil || f.nameOf(e) != nil || f.namedFunc(e) != nil {
		return true
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.FuncLit:
		return true
	case *ast.UnaryExpr:
		return e.Op != token.ARROW && f.isPure(e.X)
	case *ast.SelectorExpr:
		return f.facts.Selection(e).Kind() == types.MethodExpr
	case *ast.CompositeLit:
		return f.isPureLiteral(e)
	case *ast.CallExpr:
		if builtin, ok := f.objectOf(e.Fun).(*types.Builtin); ok {
			return builtin.Name() == "new" && f.facts.TypeAndValue(e.Args[0]).IsType() || builtin.Name() == "make" && len(e.Args) == 1
		}
		if !f.facts.TypeAndValue(e.Fun).IsType() || !f.isPure(e.Args[0]) {
			return false
		}
		kind := f.typeOf(e).Kind()
		return f.typeOf(e.Args[0]).Kind() != ir.Slice || kind != ir.Array && kind != ir.Pointer
	}
	return false
}

func (f *function) isPureLiteral(e *ast.CompositeLit) bool {
	shape := f.literalType(e).shape
	for _, element := range e.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			// A key that holds an interface might not be hashable.
			if shape.Kind() == ir.Map && f.facts.TypeAndValue(pair.Key).Value == nil && (shape.Key().HasPointers() || !f.isPure(pair.Key)) {
				return false
			}
			element = pair.Value
		}
		if !f.isPure(element) {
			return false
		}
	}
	return true
}
