package irgen

import (
	"go/ast"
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
	p := planner{function: f}
	if v := variables[0]; v.Name() == "_" {
		// Often only an assertion about types, whose static part must cost nothing.
		if unused := newImage(f.typ(v.Type())); p.lay(slot{image: unused}, source, unused.typ) {
			if len(p.gaps) > 0 {
				p.publish(unused, false)
			}
		} else {
			p.gaps = []gap{{value: source}}
		}
	} else {
		content := &image{typ: f.global(v).Type, global: f.global(v)}
		p.layOrLeave(slot{image: content}, source, content.typ)
		p.publish(content, false)
	}
	p.fillGaps(nil, true)
}
