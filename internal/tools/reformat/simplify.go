package reformat

import (
	"go/ast"
	"go/token"
	"reflect"
	"slices"
)

// simplify removes from a file what the language lets it leave out.
func simplify(file *ast.File) {
	file.Decls = slices.DeleteFunc(file.Decls, func(decl ast.Decl) bool { return isEmptyGroup(file, decl) })
	var visit func(ast.Node) bool
	visit = func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.CompositeLit:
			return !elideElementTypes(node, visit)
		case *ast.SliceExpr:
			if node.Max == nil && isLengthOf(node.High, node.X) {
				node.High = nil
			}
		case *ast.RangeStmt:
			if isName(node.Value, "_") {
				node.Value = nil
			}
			if node.Value == nil && isName(node.Key, "_") {
				node.Key = nil
			}
		}
		return true
	}
	ast.Inspect(file, visit)
}

func isEmptyGroup(file *ast.File, decl ast.Decl) bool {
	group, ok := decl.(*ast.GenDecl)
	return ok && len(group.Specs) == 0 && group.Doc == nil && !slices.ContainsFunc(file.Comments, func(c *ast.CommentGroup) bool {
		return group.Pos() <= c.Pos() && c.End() <= group.End()
	})
}

func isName(x ast.Expr, name string) bool {
	ident, ok := x.(*ast.Ident)
	return ok && ident.Name == name
}

// isLengthOf reports whether x is len(variable).
func isLengthOf(x, variable ast.Expr) bool {
	name, isVariable := variable.(*ast.Ident)
	call, isCall := x.(*ast.CallExpr)
	return isVariable && isCall && isName(call.Fun, "len") && len(call.Args) == 1 &&
		!call.Ellipsis.IsValid() && isName(call.Args[0], name.Name)
}

// elideElementTypes simplifies the keys and elements of an array, slice or map, and reports whether literal is one.
// Inner literals go first, while they still have their types.
func elideElementTypes(literal *ast.CompositeLit, visit func(ast.Node) bool) bool {
	var key, element ast.Expr
	switch container := literal.Type.(type) {
	case *ast.ArrayType:
		element = container.Elt
	case *ast.MapType:
		key, element = container.Key, container.Value
	default:
		return false
	}
	for i, item := range literal.Elts {
		ast.Inspect(item, visit)
		if pair, ok := item.(*ast.KeyValueExpr); ok {
			pair.Key, pair.Value = withoutType(pair.Key, key), withoutType(pair.Value, element)
		} else {
			literal.Elts[i] = withoutType(item, element)
		}
	}
	return true
}

// withoutType turns T{…} into {…} if implied is T, and &T{…} likewise if it is *T.
func withoutType(x, implied ast.Expr) ast.Expr {
	inner := x
	address, isUnary := x.(*ast.UnaryExpr)
	if pointer, ok := implied.(*ast.StarExpr); ok && isUnary && address.Op == token.AND {
		inner, implied = address.X, pointer.X
	}
	literal, ok := inner.(*ast.CompositeLit)
	if !ok || literal.Type == nil || !sameSyntax(reflect.ValueOf(literal.Type), reflect.ValueOf(implied)) {
		return x
	}
	literal.Type = nil
	return literal
}

// sameSyntax compares two trees, wherever they stand.
func sameSyntax(a, b reflect.Value) bool {
	if !a.IsValid() || !b.IsValid() || a.Type() != b.Type() {
		return !a.IsValid() && !b.IsValid()
	}
	part, count := reflect.Value.Field, 0
	switch a.Kind() {
	case reflect.Pointer, reflect.Interface:
		return sameSyntax(a.Elem(), b.Elem())
	case reflect.Struct:
		count = a.NumField()
	case reflect.Slice:
		if part, count = reflect.Value.Index, a.Len(); count != b.Len() {
			return false
		}
	default:
		if a.Type() == reflect.TypeFor[token.Pos]() {
			return a.IsZero() == b.IsZero()
		}
		return a.Equal(b)
	}
	for i := range count {
		if !sameSyntax(part(a, i), part(b, i)) {
			return false
		}
	}
	return true
}
