package types

import (
	"bytes"
	"go/ast"
)

// ExprString returns x on one line, for messages.
// It abbreviates the bodies of function literals and composite literals.
func ExprString(x ast.Expr) string {
	var p printer
	p.expr(x)
	return string(p.text)
}

// WriteExpr appends the [ExprString] of x to buf.
func WriteExpr(buf *bytes.Buffer, x ast.Expr) { buf.WriteString(ExprString(x)) }

// around writes x, if there is one, between two pieces of text.
func (p *printer) around(before string, x ast.Expr, after string) {
	p.write(before)
	if x != nil {
		p.expr(x)
	}
	p.write(after)
}

func (p *printer) applied(x ast.Expr, open string, list []ast.Expr, close string) {
	p.around("", x, open)
	for i, element := range list {
		p.separate(i, ", ")
		p.expr(element)
	}
	p.write(close)
}

func (p *printer) expr(x ast.Expr) {
	switch x := x.(type) {
	case *ast.Ident:
		p.write(x.Name)
	case *ast.BasicLit:
		p.write(x.Value)
	case *ast.SelectorExpr:
		p.around("", x.X, "."+x.Sel.Name)
	case *ast.ParenExpr:
		p.around("(", x.X, ")")
	case *ast.StarExpr:
		p.around("*", x.X, "")
	case *ast.UnaryExpr:
		p.around(x.Op.String(), x.X, "")
	case *ast.BinaryExpr:
		p.around("", x.X, " "+x.Op.String()+" ")
		p.expr(x.Y)
	case *ast.KeyValueExpr:
		p.around("", x.Key, ": ")
		p.expr(x.Value)
	case *ast.CallExpr:
		if x.Ellipsis.IsValid() {
			p.applied(x.Fun, "(", x.Args, "...)")
		} else {
			p.applied(x.Fun, "(", x.Args, ")")
		}
	case *ast.IndexExpr:
		p.applied(x.X, "[", []ast.Expr{x.Index}, "]")
	case *ast.IndexListExpr:
		p.applied(x.X, "[", x.Indices, "]")
	case *ast.SliceExpr:
		p.expr(x.X)
		p.around("[", x.Low, ":")
		if x.Slice3 {
			p.around("", x.High, ":")
			p.around("", x.Max, "]")
		} else {
			p.around("", x.High, "]")
		}
	case *ast.TypeAssertExpr:
		p.around("", x.X, ".(")
		if x.Type == nil {
			p.write("type")
		}
		p.around("", x.Type, ")")
	case *ast.FuncLit:
		p.around("(", x.Type, " literal)")
	case *ast.CompositeLit:
		if len(x.Elts) == 0 {
			p.around("", x.Type, "{}")
		} else {
			p.around("", x.Type, "{…}")
		}
	default:
		p.typeSyntax(x)
	}
}

func (p *printer) typeSyntax(x ast.Expr) {
	switch x := x.(type) {
	case *ast.Ellipsis:
		p.around("...", x.Elt, "")
	case *ast.ArrayType:
		p.around("[", x.Len, "]")
		p.expr(x.Elt)
	case *ast.MapType:
		p.around("map[", x.Key, "]")
		p.expr(x.Value)
	case *ast.ChanType:
		keyword := "chan "
		if x.Dir == ast.SEND {
			keyword = "chan<- "
		} else if x.Dir == ast.RECV {
			keyword = "<-chan "
		}
		p.around(keyword, x.Value, "")
	case *ast.FuncType:
		p.write("func")
		p.signatureSyntax(x)
	case *ast.StructType:
		p.fieldSyntax("struct{", x.Fields, "; ", "}")
	case *ast.InterfaceType:
		p.write("interface{")
		for i, field := range fieldsOf(x.Methods) {
			p.separate(i, "; ")
			if sig, ok := field.Type.(*ast.FuncType); ok && len(field.Names) > 0 {
				p.write(field.Names[0].Name)
				p.signatureSyntax(sig)
			} else {
				p.expr(field.Type)
			}
		}
		p.write("}")
	default:
		p.write("(bad expr)")
	}
}

func (p *printer) signatureSyntax(sig *ast.FuncType) {
	p.fieldSyntax("(", sig.Params, ", ", ")")
	switch results := fieldsOf(sig.Results); {
	case len(results) == 1 && len(results[0].Names) == 0:
		p.around(" ", results[0].Type, "")
	case len(results) > 0:
		p.fieldSyntax(" (", sig.Results, ", ", ")")
	}
}

func (p *printer) fieldSyntax(open string, list *ast.FieldList, separator, close string) {
	p.write(open)
	for i, field := range fieldsOf(list) {
		p.separate(i, separator)
		for j, name := range field.Names {
			p.separate(j, ", ")
			p.write(name.Name)
		}
		p.separate(len(field.Names), " ")
		p.expr(field.Type)
	}
	p.write(close)
}

func fieldsOf(list *ast.FieldList) []*ast.Field {
	if list == nil {
		return nil
	}
	return list.List
}
