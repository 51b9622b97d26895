package doc

// This file writes declarations: whole, shortened, or on one line.

import (
	"go/ast"
	"go/printer"
	"go/token"
	"go/types"
	"strings"
)

// longestValue is how many elements or statements a variable's value may show on a page.
const longestValue = 60

func (s *source) print(node any) string {
	var text strings.Builder
	style := printer.Config{Mode: printer.UseSpaces | printer.TabIndent, Tabwidth: 8}
	style.Fprint(&text, s.fset, node) // a Builder never fails
	return strings.NewReplacer(
		"// contains filtered or unexported fields", "// Has unexported fields.",
		"// contains filtered or unexported methods", "// Has unexported methods.",
	).Replace(strings.TrimRight(text.String(), "\n"))
}

// withoutBody returns a declaration without its comment and, for a function, without its body.
func withoutBody(decl ast.Decl) ast.Decl {
	if fn, ok := decl.(*ast.FuncDecl); ok {
		return &ast.FuncDecl{Recv: fn.Recv, Name: fn.Name, Type: fn.Type}
	}
	bare := *decl.(*ast.GenDecl)
	bare.Doc = nil
	if spec, ok := bare.Specs[0].(*ast.TypeSpec); ok {
		bareSpec := *spec
		bareSpec.Doc = nil
		bare.Specs = []ast.Spec{&bareSpec}
	}
	return &bare
}

// shorten replaces the content of long tables and functions in decl by an ellipsis.
func shorten(decl ast.Decl) {
	for node := range ast.Preorder(decl) {
		switch node := node.(type) {
		case *ast.CompositeLit:
			if len(node.Elts) > longestValue {
				node.Elts, node.Rbrace = []ast.Expr{&ast.Ellipsis{Ellipsis: node.Lbrace}}, node.Lbrace
				node.Incomplete = false
			}
		case *ast.FuncLit:
			if body := node.Body; len(body.List) > 1 {
				body.List, body.Rbrace = []ast.Stmt{&ast.ExprStmt{X: &ast.Ellipsis{Ellipsis: body.Lbrace}}}, body.Lbrace
			}
		}
	}
}

func summarizeFunc(fn *ast.FuncDecl) string {
	receiver := ""
	if fn.Recv != nil {
		receiver = "(" + summarizeFields(fn.Recv) + ") "
	}
	return "func " + receiver + fn.Name.Name + summarizeSignature(fn.Type)
}

func summarizeType(spec *ast.TypeSpec) string {
	separator := " "
	if spec.Assign.IsValid() {
		separator = " = "
	}
	return "type " + spec.Name.Name + summarizeTypeParams(spec.TypeParams) + separator + summarize(spec.Type)
}

// summarizeValue shows the first name of a declaration.
func summarizeValue(decl *ast.GenDecl) string {
	spec := decl.Specs[0].(*ast.ValueSpec)
	first := 0
	for first < len(spec.Names)-1 && spec.Names[first].Name == "_" {
		first++
	}
	line := decl.Tok.String() + " " + spec.Names[first].Name
	if spec.Type != nil {
		line += " " + summarize(spec.Type)
	}
	if first < len(spec.Values) {
		line += " = " + summarize(spec.Values[first])
	}
	if len(decl.Specs) > 1 {
		line += " ..."
	}
	return line
}

func summarizeTypeParams(list *ast.FieldList) string {
	if list.NumFields() == 0 {
		return ""
	}
	return "[" + summarizeFields(list) + "]"
}

func summarizeSignature(signature *ast.FuncType) string {
	line := summarizeTypeParams(signature.TypeParams) + "(" + summarizeFields(signature.Params) + ")"
	switch results := signature.Results; {
	case results.NumFields() == 0:
		return line
	case len(results.List) == 1 && results.List[0].Names == nil:
		return line + " " + summarizeFields(results)
	default:
		return line + " (" + summarizeFields(results) + ")"
	}
}

func summarizeFields(list *ast.FieldList) string {
	var parts []string
	for _, field := range list.List {
		for _, name := range field.Names {
			parts = append(parts, name.Name)
		}
		if len(field.Names) == 0 {
			parts = append(parts, summarize(field.Type))
		} else {
			parts[len(parts)-1] += " " + summarize(field.Type)
		}
	}
	return strings.Join(parts, ", ")
}

// summarize writes an expression with dots for whatever is in braces.
func summarize(x ast.Expr) string {
	braces := func(isEmpty bool) string {
		if isEmpty {
			return "{}"
		}
		return "{ ... }"
	}
	switch x := x.(type) {
	case *ast.StructType:
		return "struct" + braces(x.Fields.NumFields() == 0 && !x.Incomplete)
	case *ast.InterfaceType:
		return "interface" + braces(x.Methods.NumFields() == 0 && !x.Incomplete)
	case *ast.FuncType:
		return "func" + summarizeSignature(x)
	case *ast.FuncLit:
		return summarize(x.Type) + " { ... }"
	case *ast.CompositeLit:
		if x.Type != nil {
			return summarize(x.Type) + braces(len(x.Elts) == 0 && !x.Incomplete)
		}
	case *ast.UnaryExpr:
		return x.Op.String() + summarize(x.X)
	case *ast.CallExpr:
		var arguments []string
		for _, argument := range x.Args {
			arguments = append(arguments, summarize(argument))
		}
		if line := strings.Join(arguments, ", "); len(line) <= 60 && x.Ellipsis == token.NoPos {
			return summarize(x.Fun) + "(" + line + ")"
		}
		return summarize(x.Fun) + "(...)"
	}
	if line := types.ExprString(x); !strings.Contains(line, "\n") {
		return line
	}
	return "..."
}
