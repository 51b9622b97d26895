package parser

import (
	"go/ast"
	"go/token"
)

// maxScopes bounds the nesting of scopes, since a lookup visits each.
const maxScopes = 1000

// A resolver links identifiers to ast.Objects, as far as one file's syntax allows.
// As an ast.Visitor it treats each identifier that it reaches as a use.
type resolver struct {
	p      *parser
	top    *ast.Scope   // of the file
	scope  *ast.Scope   // the innermost
	scopes int          // how many are open
	later  []*ast.Ident // not found yet, though the file may declare them further on

	labels *ast.Scope // of the innermost function
	jumps  []*ast.Ident
}

func (p *parser) resolve(file *ast.File) {
	file.Scope = ast.NewScope(nil)
	r := &resolver{p: p, top: file.Scope, scope: file.Scope}
	walkAll(r, file.Decls)
	file.Unresolved = r.later[:0]
	for _, ident := range r.later {
		if ident.Obj = r.top.Lookup(ident.Name); ident.Obj == nil {
			file.Unresolved = append(file.Unresolved, ident)
		}
	}
}

func (r *resolver) fail(pos token.Pos, message string) {
	if r.p.mode&DeclarationErrors != 0 {
		r.p.fail(pos, message)
	}
}

func (r *resolver) walk(nodes ...ast.Node) {
	for _, node := range nodes {
		if node != nil {
			ast.Walk(r, node)
		}
	}
}

func walkAll[N ast.Node](r *resolver, nodes []N) {
	for _, node := range nodes {
		ast.Walk(r, node)
	}
}

// inScope runs body in a new scope for node.
func (r *resolver) inScope(node ast.Node, body func()) {
	if r.scopes++; r.scopes > maxScopes {
		r.p.errors.Add(r.p.file.Position(node.Pos()), "exceeded max scope depth during object resolution")
		panic(abandon{})
	}
	r.scope = ast.NewScope(r.scope)
	body()
	r.scope = r.scope.Outer
	r.scopes--
}

func (r *resolver) declare(scope *ast.Scope, kind ast.ObjKind, decl any, ident *ast.Ident) {
	ident.Obj = &ast.Object{Kind: kind, Name: ident.Name, Decl: decl}
	if ident.Name == "_" {
		return
	}
	if holder := scope.Insert(ident.Obj); holder != nil {
		message := ident.Name + " redeclared in this block"
		if holder.Pos().IsValid() {
			message += "\n\tprevious declaration at " + r.p.file.Position(holder.Pos()).String()
		}
		r.fail(ident.Pos(), message)
	}
}

// lookUp links ident to the innermost object of its name, and reports whether there is one.
func (r *resolver) lookUp(ident *ast.Ident) bool {
	for scope := r.scope; scope != nil; scope = scope.Outer {
		if obj := scope.Lookup(ident.Name); obj != nil {
			if _, ofReceiver := obj.Decl.(*ast.Ident); !ofReceiver {
				ident.Obj = obj
			}
			return true
		}
	}
	return false
}

// Visit handles the nodes that declare names or hold identifiers that are not uses.
func (r *resolver) Visit(node ast.Node) ast.Visitor {
	switch n := node.(type) {
	case *ast.Ident:
		if n.Name != "_" && !r.lookUp(n) {
			r.later = append(r.later, n)
		}
	case *ast.SelectorExpr:
		r.walk(n.X)
	case *ast.CompositeLit:
		r.compositeLit(n)
	case *ast.StructType:
		r.inScope(n, func() { r.fields(ast.Var, n.Fields) })
	case *ast.InterfaceType:
		r.inScope(n, func() { r.fields(ast.Fun, n.Methods) })
	case *ast.FuncType:
		r.inScope(n, func() { r.fields(ast.Var, n.Params, n.Results) })
	case *ast.FuncLit:
		r.inScope(n, func() {
			r.fields(ast.Var, n.Type.Params, n.Type.Results)
			r.functionBody(n.Body)
		})
	case *ast.FuncDecl:
		r.inScope(n, func() { r.funcDecl(n) })
	case *ast.GenDecl:
		for i, spec := range n.Specs {
			r.spec(n.Tok, i, spec)
		}
	case ast.Stmt:
		return r.statement(n)
	default:
		return r
	}
	return nil
}

func (r *resolver) statement(stmt ast.Stmt) ast.Visitor {
	switch n := stmt.(type) {
	case *ast.AssignStmt:
		walkAll(r, n.Rhs)
		r.targets(n)
	case *ast.LabeledStmt:
		r.declare(r.labels, ast.Lbl, n, n.Label)
		r.walk(n.Stmt)
	case *ast.BranchStmt:
		if n.Label != nil {
			r.jumps = append(r.jumps, n.Label)
		}
	case *ast.BlockStmt:
		r.inScope(n, func() { walkAll(r, n.List) })
	case *ast.IfStmt:
		r.inScope(n, func() { r.walk(n.Init, n.Cond, n.Body, n.Else) })
	case *ast.ForStmt:
		r.inScope(n, func() { r.walk(n.Init, n.Cond, n.Post, n.Body) })
	case *ast.RangeStmt:
		r.inScope(n, func() { r.rangeLoop(n) })
	case *ast.SwitchStmt:
		r.inScope(n, func() {
			r.walk(n.Init, n.Tag)
			walkAll(r, n.Body.List)
		})
	case *ast.TypeSwitchStmt:
		r.inScope(n, func() {
			r.walk(n.Init)
			r.inScope(n.Assign, func() {
				r.walk(n.Assign)
				walkAll(r, n.Body.List)
			})
		})
	case *ast.CaseClause:
		walkAll(r, n.List)
		r.inScope(n, func() { walkAll(r, n.Body) })
	case *ast.CommClause:
		r.inScope(n, func() {
			r.walk(n.Comm)
			walkAll(r, n.Body)
		})
	default:
		return r
	}
	return nil
}

func (r *resolver) compositeLit(literal *ast.CompositeLit) {
	r.walk(literal.Type)
	for _, element := range literal.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			if key, ok := pair.Key.(*ast.Ident); ok {
				r.lookUp(key) // it may be a field's name, so failure means nothing
				element = pair.Value
			}
		}
		r.walk(element)
	}
}

// targets handles the left side of an assignment.
func (r *resolver) targets(assign *ast.AssignStmt) {
	if assign.Tok != token.DEFINE {
		walkAll(r, assign.Lhs)
		return
	}
	known := len(r.scope.Objects)
	for _, target := range assign.Lhs {
		if ident, ok := target.(*ast.Ident); ok {
			if ident.Obj = r.scope.Lookup(ident.Name); ident.Obj == nil {
				r.declare(r.scope, ast.Var, assign, ident)
			}
		}
	}
	if len(r.scope.Objects) == known {
		r.fail(assign.Pos(), "no new variables on left side of :=")
	}
}

// rangeLoop gives the variables the declaration "key, value := range x", which is not in the tree.
func (r *resolver) rangeLoop(loop *ast.RangeStmt) {
	r.walk(loop.X)
	if loop.Key != nil {
		source := &ast.UnaryExpr{Op: token.RANGE, X: loop.X}
		assign := &ast.AssignStmt{Lhs: []ast.Expr{loop.Key}, TokPos: loop.TokPos, Tok: loop.Tok, Rhs: []ast.Expr{source}}
		if loop.Value != nil {
			assign.Lhs = append(assign.Lhs, loop.Value)
		}
		r.targets(assign)
	}
	r.walk(loop.Body)
}

func (r *resolver) spec(keyword token.Token, index int, spec ast.Spec) {
	switch spec := spec.(type) {
	case *ast.ValueSpec:
		kind := ast.Var
		if keyword == token.CONST {
			kind = ast.Con
		}
		walkAll(r, spec.Values)
		r.walk(spec.Type)
		for _, name := range spec.Names {
			r.declare(r.scope, kind, spec, name)
			name.Obj.Data = index
		}
	case *ast.TypeSpec:
		r.declare(r.scope, ast.Typ, spec, spec.Name)
		r.inScope(spec, func() {
			r.typeParameters(spec.TypeParams)
			r.walk(spec.Type)
		})
	}
}

func fieldsOf(lists ...*ast.FieldList) (fields []*ast.Field) {
	for _, list := range lists {
		if list != nil {
			fields = append(fields, list.List...)
		}
	}
	return fields
}

func (r *resolver) fieldTypes(fields []*ast.Field) {
	for _, field := range fields {
		r.walk(field.Type)
	}
}

func (r *resolver) fieldNames(kind ast.ObjKind, fields []*ast.Field) {
	for _, field := range fields {
		for _, name := range field.Names {
			r.declare(r.scope, kind, field, name)
		}
	}
}

// fields declares names that are not visible in their own types.
func (r *resolver) fields(kind ast.ObjKind, lists ...*ast.FieldList) {
	r.fieldTypes(fieldsOf(lists...))
	r.fieldNames(kind, fieldsOf(lists...))
}

// typeParameters declares names that are visible in their own constraints.
func (r *resolver) typeParameters(list *ast.FieldList) {
	r.fieldNames(ast.Typ, fieldsOf(list))
	r.fieldTypes(fieldsOf(list))
}

func (r *resolver) funcDecl(decl *ast.FuncDecl) {
	receivers := fieldsOf(decl.Recv)
	if len(receivers) > 0 {
		r.receiverType(receivers[0].Type)
		r.fieldTypes(receivers[1:])
	}
	r.typeParameters(decl.Type.TypeParams)
	r.fieldTypes(fieldsOf(decl.Type.Params, decl.Type.Results))
	r.fieldNames(ast.Var, fieldsOf(decl.Recv, decl.Type.Params, decl.Type.Results))
	if decl.Body != nil {
		r.functionBody(decl.Body)
	}
	if decl.Recv == nil && decl.Name.Name != "init" {
		r.declare(r.top, ast.Fun, decl, decl.Name)
	}
}

// receiverType declares the P of (*T[P]). Such names hide outer ones, but get no object in the tree.
func (r *resolver) receiverType(typ ast.Expr) {
	if pointer, ok := typ.(*ast.StarExpr); ok {
		typ = pointer.X
	}
	var parameters []ast.Expr
	switch instance := typ.(type) {
	case *ast.IndexExpr:
		typ, parameters = instance.X, []ast.Expr{instance.Index}
	case *ast.IndexListExpr:
		typ, parameters = instance.X, instance.Indices
	}
	uses := []ast.Expr{typ}
	for _, parameter := range parameters {
		if name, ok := parameter.(*ast.Ident); ok {
			r.declare(r.scope, ast.Typ, name, name)
			name.Obj = nil
		} else {
			uses = append(uses, parameter)
		}
	}
	walkAll(r, uses)
}

func (r *resolver) functionBody(body *ast.BlockStmt) {
	outerLabels, outerJumps := r.labels, r.jumps
	r.labels, r.jumps = ast.NewScope(nil), nil
	walkAll(r, body.List)
	for _, label := range r.jumps {
		if label.Obj = r.labels.Lookup(label.Name); label.Obj == nil {
			r.fail(label.Pos(), "label "+label.Name+" undefined")
		}
	}
	r.labels, r.jumps = outerLabels, outerJumps
}
