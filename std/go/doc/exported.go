package doc

import (
	"go/ast"
	"go/token"
	"slices"
)

// hideUnexported removes from file what other packages cannot name.
func (c collector) hideUnexported(file *ast.File) {
	file.Decls = slices.DeleteFunc(file.Decls, func(decl ast.Decl) bool {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			return !decl.Name.IsExported()
		case *ast.GenDecl:
			if decl.Tok == token.CONST {
				keepConstantTypes(decl.Specs)
			}
			decl.Specs = slices.DeleteFunc(decl.Specs, func(spec ast.Spec) bool { return !c.trimSpec(spec) })
			return len(decl.Specs) == 0
		}
		return true
	})
}

// keepConstantTypes writes out the type of an exported constant that repeats a line which is about to go.
func keepConstantTypes(specs []ast.Spec) {
	var hidden ast.Expr
	for _, spec := range specs {
		spec := spec.(*ast.ValueSpec)
		if spec.Type == nil && spec.Values == nil {
			spec.Type = typeNameAt(hidden, spec.Pos())
		}
		hidden = spec.Type
		if slices.ContainsFunc(spec.Names, (*ast.Ident).IsExported) {
			hidden = nil
		}
	}
}

// typeNameAt copies T or pkg.T to another position. For any other expression it returns nil.
func typeNameAt(typ ast.Expr, at token.Pos) ast.Expr {
	switch typ := typ.(type) {
	case *ast.Ident:
		return &ast.Ident{NamePos: at, Name: typ.Name}
	case *ast.SelectorExpr:
		if pkg := typeNameAt(typ.X, at); pkg != nil {
			return &ast.SelectorExpr{X: pkg, Sel: &ast.Ident{NamePos: at, Name: typ.Sel.Name}}
		}
	}
	return nil
}

func isUnexported(name *ast.Ident) bool { return !name.IsExported() }

// trimSpec hides the unexported parts of spec, and reports whether anything is left.
func (c collector) trimSpec(spec ast.Spec) bool {
	switch spec := spec.(type) {
	case *ast.TypeSpec:
		if isUnexported(spec.Name) {
			return false
		}
		c.trim(spec.Type)
	case *ast.ValueSpec:
		if !slices.ContainsFunc(spec.Names, (*ast.Ident).IsExported) {
			return false
		}
		if spec.Type != nil && spec.Values == nil {
			spec.Names = slices.DeleteFunc(spec.Names, isUnexported)
		}
		for _, name := range spec.Names { // each must stay in line with its value
			if isUnexported(name) {
				name.Name = "_"
			}
		}
		if spec.Type != nil {
			c.trim(spec.Type)
		}
		for _, value := range spec.Values {
			trimLiteral(value)
		}
	}
	return true
}

// trim hides the unexported members of every struct and interface within a type.
func (c collector) trim(typ ast.Expr) {
	ast.Inspect(typ, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.StructType:
			node.Incomplete = c.trimMembers(node.Fields, false) || node.Incomplete
		case *ast.InterfaceType:
			node.Incomplete = c.trimMembers(node.Methods, true) || node.Incomplete
		}
		return true
	})
}

func (c collector) trimMembers(list *ast.FieldList, inInterface bool) (trimmed bool) {
	if list == nil {
		return false
	}
	before := list.NumFields()
	list.List = slices.DeleteFunc(list.List, func(field *ast.Field) bool {
		if len(field.Names) > 0 {
			field.Names = slices.DeleteFunc(field.Names, isUnexported)
			return len(field.Names) == 0
		}
		name := localName(field.Type)
		if inInterface && isListed(predeclaredTypes, name) && c.types[name] == nil {
			return false
		}
		return name != "" && !token.IsExported(name)
	})
	return list.NumFields() < before
}

// trimLiteral hides the elements of a composite literal whose keys are unexported names.
func trimLiteral(value ast.Expr) {
	literal, ok := value.(*ast.CompositeLit)
	if !ok {
		return
	}
	before := len(literal.Elts)
	literal.Elts = slices.DeleteFunc(literal.Elts, func(element ast.Expr) bool {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			if key, ok := pair.Key.(*ast.Ident); ok && isUnexported(key) {
				return true
			}
			element = pair.Value
		}
		trimLiteral(element)
		return false
	})
	literal.Incomplete = literal.Incomplete || len(literal.Elts) < before
}
