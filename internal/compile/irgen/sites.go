package irgen

import (
	"go/ast"
	"go/token"
	"go/types"
	"strconv"
	"strings"

	"tsgo/internal/compile/ir"
)

// enter makes n the site of the values that follow, if sites are kept. It returns the site to go back to.
func (f *function) enter(n ast.Node) ir.SiteID {
	outer := f.Site
	if f.Func.Source == nil {
		return outer
	}
	if f.Site = f.sites[n]; f.Site == 0 { // what is hoisted is entered twice
		site := ir.Site{Pos: f.positions.of(pointOf(n)), Text: func() string { return textOf(n) }, Allocates: f.allocates(n)}
		f.Site = f.Func.Source.Add(site)
		f.sites[n] = f.Site
	}
	return outer
}

func (f *function) namedSite(name string, pos token.Pos) ir.Site {
	return ir.Site{Pos: f.positions.of(pos), Text: func() string { return name }}
}

// nameVariable gives an Alloc the name of a variable.
func (f *function) nameVariable(address *ir.Value, v *types.Var) {
	address.Aux = v.Name()
	if source := f.Func.Source; source != nil {
		address.Site = source.Add(f.namedSite(v.Name(), v.Pos()))
	}
	f.watch(address, v)
}

// nameArguments gives its own site to the Alloc for the variadic arguments of the current call.
func (f *function) nameArguments(array *ir.Value) {
	if source := f.Func.Source; source != nil {
		array.Site = source.Add(ir.Site{Pos: f.Pos, Text: func() string { return "... argument" }, Allocates: true})
	}
}

// nameSignature keeps the names of the parameters and results.
func (f *function) nameSignature(signature *types.Signature) {
	source := f.Func.Source
	if source == nil {
		return
	}
	add := func(v *types.Var) {
		site := ir.Site{}
		if v.Name() != "" && v.Name() != "_" {
			site = f.namedSite(v.Name(), v.Pos())
		}
		source.Params = append(source.Params, site)
	}
	if receiver := signature.Recv(); receiver != nil {
		add(receiver)
	}
	for i := range signature.Params().Len() {
		add(signature.Params().At(i))
	}
	for i := range signature.Results().Len() {
		name := signature.Results().At(i).Name()
		if name == "" || name == "_" {
			name = "~r" + strconv.Itoa(i)
		}
		source.Results = append(source.Results, name)
	}
}

// nameBox gives a conversion to an interface the site of its operand, which is what it may put on the heap.
func (f *function) nameBox(box, operand *ir.Value) {
	if f.Func.Source == nil || box == operand || box.Type.Kind() != ir.Interface {
		return
	}
	if box.Site = f.lastMention[operand]; box.Site == 0 {
		box.Site = operand.Site
	}
}

func (f *function) allocates(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.FuncLit:
		return true
	case *ast.UnaryExpr:
		_, isLiteral := ast.Unparen(n.X).(*ast.CompositeLit)
		return isLiteral && n.Op == token.AND
	case *ast.CompositeLit:
		t := f.literalType(n)
		return t.pointer != nil || t.shape.Kind() == ir.Slice || t.shape.Kind() == ir.Map
	case *ast.SelectorExpr:
		_, selection := f.methodSelection(n)
		return selection != nil
	case *ast.CallExpr:
		builtin, isBuiltin := f.objectOf(n.Fun).(*types.Builtin)
		return isBuiltin && (builtin.Name() == "new" || builtin.Name() == "make" && f.core(f.facts.TypeAndValue(n).Type).Kind() != ir.Chan)
	}
	return false
}

// pointOf returns the token by which messages place a node.
func pointOf(n ast.Node) token.Pos {
	switch n := n.(type) {
	case *ast.BinaryExpr:
		return n.OpPos
	case *ast.CallExpr:
		return n.Lparen
	case *ast.CompositeLit:
		return n.Lbrace
	case *ast.IndexExpr:
		return n.Lbrack
	case *ast.SliceExpr:
		return n.Lbrack
	case *ast.SelectorExpr:
		return n.X.End()
	case *ast.AssignStmt:
		return n.TokPos
	case *ast.SendStmt:
		return n.Arrow
	}
	return n.Pos()
}

func textOf(n ast.Node) string {
	switch n := n.(type) {
	case *ast.FuncLit:
		return "func literal"
	case ast.Expr:
		// A raw string may span lines.
		return strings.ReplaceAll(strings.ReplaceAll(types.ExprString(n), "{…}", "{...}"), "\n", `\n`)
	case *ast.AssignStmt:
		return textOfList(n.Lhs) + " " + n.Tok.String() + " " + textOfList(n.Rhs)
	case *ast.ReturnStmt:
		return strings.TrimSpace("return " + textOfList(n.Results))
	case *ast.SendStmt:
		return textOf(n.Chan) + " <- " + textOf(n.Value)
	case *ast.GoStmt:
		return "go " + textOf(n.Call)
	case *ast.DeferStmt:
		return "defer " + textOf(n.Call)
	case *ast.ExprStmt:
		return textOf(n.X)
	case *ast.RangeStmt:
		return "range " + textOf(n.X)
	}
	return "statement"
}

func textOfList(list []ast.Expr) string {
	texts := make([]string, len(list))
	for i, e := range list {
		texts[i] = textOf(e)
	}
	return strings.Join(texts, ", ")
}
