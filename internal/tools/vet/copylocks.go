package vet

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// uncopyable lists the types of std that must stay in place although they have no Lock method.
var uncopyable = map[string]string{
	"sync":        "Cond Map Once Pool WaitGroup",
	"sync/atomic": "Bool Int32 Int64 Pointer Uint32 Uint64 Uintptr",
}

// checkCopyLocks finds the places that copy a value with a lock in it.
func checkCopyLocks(p *pass) {
	c := lockFinder{p, map[types.Type]string{}}
	each(p, func(node ast.Node) {
		switch node := node.(type) {
		case *ast.AssignStmt:
			for i, value := range node.Rhs {
				c.checkValue(value, "assignment copies lock value to ", node.Lhs[i])
			}
		case *ast.ValueSpec:
			for i, value := range node.Values {
				c.checkValue(value, "variable declaration copies lock value to ", node.Names[i])
			}
		case *ast.ReturnStmt:
			for _, value := range node.Results {
				c.checkValue(value, "return copies lock value", nil)
			}
		case *ast.CompositeLit:
			for _, value := range node.Elts {
				if pair, ok := value.(*ast.KeyValueExpr); ok {
					value = pair.Value
				}
				c.checkValue(value, "literal copies lock value from ", value)
			}
		case *ast.CallExpr:
			c.checkArguments(node)
		case *ast.FuncDecl:
			c.checkParameters(node.Name.Name, node.Recv)
			c.checkParameters(node.Name.Name, node.Type.Params)
		case *ast.FuncLit:
			c.checkParameters("func", node.Type.Params)
		case *ast.RangeStmt:
			c.checkVariables("range var %s copies lock: %s", node.Key, node.Value)
		case *ast.ForStmt:
			if init, ok := node.Init.(*ast.AssignStmt); ok && init.Tok == token.DEFINE && p.speaks(node.For, "go1.22") {
				c.checkVariables("for loop iteration copies lock value to %s: %s", init.Lhs...)
			}
		}
	})
}

type lockFinder struct {
	*pass
	paths map[types.Type]string
}

// checkValue reports x if it copies a lock. The text of subject, if there is one, follows the complaint.
func (c lockFinder) checkValue(x ast.Expr, complaint string, subject ast.Expr) {
	if path := c.copiedLock(x); path != "" {
		if subject != nil {
			complaint += c.text(subject)
		}
		c.reportf(x.Pos(), "%s: %s", complaint, path)
	}
}

func (c lockFinder) checkArguments(call *ast.CallExpr) {
	measures := []string{"len", "cap", "Sizeof", "Alignof", "Offsetof"}
	if builtin, ok := c.callee(call).(*types.Builtin); ok && slices.Contains(measures, builtin.Name()) {
		return
	}
	for _, argument := range call.Args {
		if path := c.copiedLock(argument); path != "" {
			c.reportf(argument.Pos(), "call of %s copies lock value: %s", c.text(call.Fun), path)
		}
	}
}

func (c lockFinder) checkParameters(function string, list *ast.FieldList) {
	for i := 0; list != nil && i < len(list.List); i++ {
		declared := list.List[i].Type
		if path := c.pathToLock(c.TypeOf(declared)); path != "" && !is[*ast.Ellipsis](declared) {
			c.reportf(declared.Pos(), "%s passes lock by value: %s", function, path)
		}
	}
}

func (c lockFinder) checkVariables(format string, variables ...ast.Expr) {
	for _, variable := range variables {
		if variable == nil || isBlank(variable) {
			continue
		}
		if path := c.pathToLock(c.TypeOf(variable)); path != "" {
			c.reportf(variable.Pos(), format, c.text(variable), path)
		}
	}
}

// copiedLock is pathToLock for a value, unless that is new: a literal, or what a call returns or points to.
func (c lockFinder) copiedLock(x ast.Expr) string {
	x = ast.Unparen(x)
	indirect, ok := x.(*ast.StarExpr)
	if is[*ast.CompositeLit](x) || is[*ast.CallExpr](x) || ok && is[*ast.CallExpr](ast.Unparen(indirect.X)) {
		return ""
	}
	if value := c.TypeAndValue(x); value.IsValue() {
		return c.pathToLock(value.Type)
	}
	return ""
}

// pathToLock returns "A contains B contains sync.Mutex", or "" if t holds no lock.
func (c lockFinder) pathToLock(t types.Type) string {
	if t == nil {
		return ""
	}
	path, known := c.paths[t]
	if !known {
		c.paths[t] = ""
		path = c.findLock(t)
		c.paths[t] = path
	}
	return path
}

func (c lockFinder) findLock(t types.Type) string {
	var parts []types.Type
	switch shape := t.Underlying().(type) {
	case *types.Array:
		return c.pathToLock(shape.Elem())
	case *types.Tuple:
		for v := range shape.Variables() {
			parts = append(parts, v.Type())
		}
	case *types.Interface:
		if is[*types.TypeParam](types.Unalias(t)) {
			for _, term := range termsOf(t) {
				parts = append(parts, term.Type())
			}
		}
	case *types.Struct:
		if named, ok := types.Unalias(t).(*types.Named); ok && listed(uncopyable, named.Obj()) {
			return t.String() + " contains " + named.Obj().Pkg().Path() + ".noCopy"
		}
		if locks(types.NewPointer(t)) && !locks(t) {
			return t.String()
		}
		for field := range shape.Fields() {
			parts = append(parts, field.Type())
		}
	}
	for _, part := range parts {
		if path := c.pathToLock(part); path != "" {
			return t.String() + " contains " + path
		}
	}
	return ""
}

// locks reports whether t implements sync.Locker.
func locks(t types.Type) bool {
	for _, name := range []string{"Lock", "Unlock"} {
		if sig := methodOf(t, name); sig == nil || sig.Params().Len()+sig.Results().Len() > 0 {
			return false
		}
	}
	return true
}

// methodOf returns the signature of an exported method in the method set of t, or nil.
func methodOf(t types.Type, name string) *types.Signature {
	found, _, _ := types.LookupFieldOrMethod(t, false, nil, name)
	if method, ok := found.(*types.Func); ok {
		return method.Signature()
	}
	return nil
}
