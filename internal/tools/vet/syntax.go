package vet

import (
	"go/ast"
	"go/constant"
	"go/printer"
	"go/token"
	"go/types"
	"go/version"
	"strings"
)

var errorType = types.Universe.Lookup("error").Type()

// within calls visit for each node of type N in root.
func within[N ast.Node](root ast.Node, visit func(N)) {
	ast.Inspect(root, func(node ast.Node) bool {
		if node, ok := node.(N); ok {
			visit(node)
		}
		return true
	})
}

// each calls visit for each node of type N in the package.
func each[N ast.Node](p *pass, visit func(N)) {
	for _, file := range p.files {
		within(file, visit)
	}
}

func is[T any](value any) bool {
	_, ok := value.(T)
	return ok
}

// partsOf returns the parts of a function's declaration or literal, and nil for any other node.
func partsOf(node ast.Node) (*ast.FuncType, *ast.BlockStmt) {
	switch node := node.(type) {
	case *ast.FuncDecl:
		return node.Type, node.Body
	case *ast.FuncLit:
		return node.Type, node.Body
	}
	return nil, nil
}

func (p *pass) imports(path string) bool { return p.planned.Imports[path] != "" }

// text returns node as source.
func (p *pass) text(node ast.Node) string {
	var text strings.Builder
	printer.Fprint(&text, p.fset, node)
	return text.String()
}

// objectOf returns what a name, with or without a qualifier, declares or refers to.
func (p *pass) objectOf(x ast.Expr) types.Object {
	switch x := ast.Unparen(x).(type) {
	case *ast.SelectorExpr:
		return p.Use(x.Sel)
	case *ast.Ident:
		if used := p.Use(x); used != nil {
			return used
		}
		return p.Def(x)
	}
	return nil
}

// callee returns the function, variable or type that a call names, or nil.
func (p *pass) callee(call *ast.CallExpr) types.Object {
	named := ast.Unparen(call.Fun)
	switch indexed := named.(type) {
	case *ast.IndexExpr:
		named = indexed.X
	case *ast.IndexListExpr:
		named = indexed.X
	default:
		return p.objectOf(named)
	}
	if generic, ok := p.objectOf(named).(*types.Func); ok {
		return generic
	}
	return nil
}

// calleeName returns the name of the function that x calls, such as "os.Exit" or "(*log.Logger).Print", or "".
func (p *pass) calleeName(x ast.Expr) string {
	if call, ok := ast.Unparen(x).(*ast.CallExpr); ok {
		switch callee := p.callee(call).(type) {
		case *types.Func:
			return callee.FullName()
		case *types.Builtin:
			return callee.Name()
		}
	}
	return ""
}

func (p *pass) constantString(x ast.Expr) (string, bool) {
	if value := p.TypeAndValue(x).Value; value != nil && value.Kind() == constant.String {
		return constant.StringVal(value), true
	}
	return "", false
}

// speaks reports whether the file that holds pos is written in at least that version of the language.
func (p *pass) speaks(pos token.Pos, release string) bool {
	for _, file := range p.files {
		if file.FileStart <= pos && pos <= file.FileEnd {
			return version.Compare(p.FileVersion(file), release) >= 0
		}
	}
	return false
}

func isBlank(x ast.Expr) bool {
	name, ok := x.(*ast.Ident)
	return ok && name.Name == "_"
}

func isEmptyInterface(t types.Type) bool {
	methods, ok := t.Underlying().(*types.Interface)
	return ok && methods.NumMethods() == 0
}

func isBasic(t types.Type, kind types.BasicKind) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Kind() == kind
}

// isStringGetter reports whether sig is func() string.
func isStringGetter(sig *types.Signature) bool {
	return sig.Params().Len() == 0 && sig.Results().Len() == 1 && types.Identical(sig.Results().At(0).Type(), types.Typ[types.String])
}

// termsOf lists the types that a constraint admits. It is nil if the constraint names none.
func termsOf(constraint types.Type) (terms []*types.Term) {
	switch t := constraint.Underlying().(type) {
	case *types.Union:
		for term := range t.Terms() {
			if !types.IsInterface(term.Type()) {
				terms = append(terms, term)
			} else if inner := termsOf(term.Type()); inner != nil {
				terms = append(terms, inner...)
			} else {
				return nil
			}
		}
	case *types.Interface:
		for embedded := range t.EmbeddedTypes() {
			for _, term := range termsOf(embedded) {
				if t.NumMethods() > 0 || types.Satisfies(term.Type(), t) {
					terms = append(terms, term)
				}
			}
		}
	default:
		terms = append(terms, types.NewTerm(false, constraint))
	}
	return terms
}
