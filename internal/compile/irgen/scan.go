package irgen

import (
	"go/ast"
	"go/token"
	"go/types"

	"tsgo/internal/compile/ir"
)

// usage says what happens to a variable after its declaration.
type usage uint8

const (
	assigned  usage = 1 << iota // in whole or in part
	addressed                   // explicitly, by slicing, or by a method with a pointer receiver
	captured                    // by a function literal
	stepped                     // assigned by the post statement of its loop, before anything can see this iteration's copy
)

// A scanner walks a declaration before its translation. It records the usage of
// variables and the presence of defers, declares local types, and checks sizes.
type scanner struct {
	*generator
	body    *ast.BlockStmt // of the innermost function
	literal *ast.FuncLit   // that function, if it is a literal
	post    ast.Stmt       // of a loop, already accounted for
}

func (g *generator) scan(n ast.Node, body *ast.BlockStmt) {
	ast.Walk(&scanner{generator: g, body: body}, n)
}

func (s *scanner) Visit(n ast.Node) ast.Visitor {
	switch n := n.(type) {
	case *ast.Ident:
		s.noteCapture(n)
		return nil
	case *ast.BasicLit, *ast.CommentGroup, nil:
		return nil
	case *ast.FuncLit:
		return &scanner{generator: s.generator, body: n.Body, literal: n}
	case *ast.DeferStmt:
		s.deferring[s.body] = true
	case *ast.TypeSpec:
		if s.body != nil {
			s.declareType(n, true)
		}
	case *ast.StructType:
		s.checkSize(n)
	case *ast.AssignStmt:
		if s.post != n {
			for _, target := range n.Lhs {
				s.mark(target, assigned)
			}
		}
	case *ast.IncDecStmt:
		if s.post != n {
			s.mark(n.X, assigned)
		}
	case *ast.ForStmt:
		s.noteSteps(n)
	case *ast.RangeStmt:
		if n.Tok == token.ASSIGN {
			s.mark(n.Key, assigned)
			s.mark(n.Value, assigned)
		}
	case *ast.UnaryExpr:
		if n.Op == token.AND {
			s.mark(n.X, addressed)
		}
	case *ast.SliceExpr:
		if s.kindsOf(n.X)&arrayKinds != 0 {
			s.mark(n.X, addressed)
		}
	case *ast.SelectorExpr:
		selection := s.facts.Selection(n)
		if selection != nil && selection.Kind() == types.MethodVal && s.takesAddress(selection) {
			s.mark(n.X, addressed)
		}
	}
	return s
}

// takesAddress reports whether a selected method's receiver is the address of the operand or of a field inside it.
func (g *generator) takesAddress(selection *types.Selection) bool {
	path := selection.Index()
	return hasPointerReceiver(selection.Obj().(*types.Func)) && !g.throughPointer(selection.Recv(), path[:len(path)-1])
}

// throughPointer reports whether t, or a field on the path from it, is a pointer.
func (g *generator) throughPointer(t types.Type, path []int) bool {
	current := g.typ(t)
	for _, i := range path {
		if current.Kind() == ir.Pointer {
			return true
		}
		current = current.Fields()[i].Type
	}
	return current.Kind() == ir.Pointer
}

func (s *scanner) noteCapture(id *ast.Ident) {
	if s.literal == nil {
		return
	}
	if v, ok := s.facts.Use(id).(*types.Var); ok && !v.IsField() && v.Pos() < s.literal.Pos() {
		s.local(v).usage |= captured
	}
}

// mark adds to the usage of the variable that e is, or is a part of.
func (s *scanner) mark(e ast.Expr, use usage) {
	switch e := e.(type) {
	case *ast.Ident:
		if v, ok := s.facts.Use(e).(*types.Var); ok {
			s.local(v).usage |= use
		}
	case *ast.ParenExpr:
		s.mark(e.X, use)
	case *ast.SelectorExpr:
		if selection := s.facts.Selection(e); selection != nil {
			if path := selection.Index(); !s.throughPointer(selection.Recv(), path[:len(path)-1]) {
				s.mark(e.X, use)
			}
		}
	case *ast.IndexExpr:
		if s.kindsOf(e.X)&arrayKinds != 0 {
			s.mark(e.X, use)
		}
	}
}

// noteSteps accounts for a post statement that only assigns. Closures can
// capture by value a loop variable that changes nowhere else.
func (s *scanner) noteSteps(loop *ast.ForStmt) {
	var targets []ast.Expr
	switch post := loop.Post.(type) {
	case *ast.IncDecStmt:
		targets = []ast.Expr{post.X}
	case *ast.AssignStmt:
		targets = post.Lhs
	}
	if len(targets) == 0 || loop.Init == nil || !s.perIteration(loop.For) || contains(loop.Post, isFuncLit) {
		return
	}
	for _, target := range targets {
		use := assigned
		if id, ok := target.(*ast.Ident); ok {
			if v := s.facts.Use(id); v != nil && v.Pkg() == s.pkg && loop.Init.Pos() <= v.Pos() && v.Pos() < loop.Init.End() {
				use = stepped
			}
		}
		s.mark(target, use)
	}
	s.post = loop.Post
}

func isFuncLit(n ast.Node) bool {
	_, ok := n.(*ast.FuncLit)
	return ok
}

// contains reports whether a node under root matches.
func contains(root ast.Node, matches func(ast.Node) bool) bool {
	found := false
	ast.Inspect(root, func(n ast.Node) bool {
		found = found || n != nil && matches(n)
		return !found
	})
	return found
}

// sizeLimit returns the size from which a type is refused.
func (g *generator) sizeLimit() int64 {
	if g.unit.PointerSize == 4 {
		return 1 << 31
	}
	return ir.TooLarge
}

// checkSize refuses a struct type that is too large. The type checker has seen to arrays.
func (g *generator) checkSize(e *ast.StructType) {
	if written := g.facts.TypeAndValue(e).Type; written != nil {
		if t := g.typ(written); !t.IsGeneric() && t.Size() >= g.sizeLimit() {
			g.report(e.Pos(), "type "+t.String()+" larger than address space")
		}
	}
}
