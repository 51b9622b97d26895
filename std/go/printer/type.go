package printer

import (
	"go/ast"
	"go/token"
)

func (p *printer) typeLiteral(x ast.Expr) {
	p.moveTo(x.Pos())
	switch x := x.(type) {
	case *ast.ArrayType:
		if p.token(token.LBRACK); x.Len != nil {
			p.expr(x.Len)
		}
		p.token(token.RBRACK)
		p.expr(x.Elt)
	case *ast.Ellipsis:
		if p.token(token.ELLIPSIS); x.Elt != nil {
			p.expr(x.Elt)
		}
	case *ast.MapType:
		p.token(token.MAP)
		p.token(token.LBRACK)
		p.expr(x.Key)
		p.token(token.RBRACK)
		p.expr(x.Value)
	case *ast.ChanType:
		if x.Dir == ast.RECV {
			p.token(token.ARROW)
		}
		if p.token(token.CHAN); x.Dir == ast.SEND {
			p.tokenAt(x.Arrow, token.ARROW)
		}
		p.ask(blank)
		p.expr(x.Value)
	case *ast.FuncType:
		p.token(token.FUNC)
		p.signature(x)
	case *ast.StructType:
		p.members(token.STRUCT, x.Fields, x.Incomplete)
	case *ast.InterfaceType:
		p.members(token.INTERFACE, x.Methods, x.Incomplete)
	default:
		p.word(token.STRING, "BadExpr")
	}
}

func (p *printer) signature(x *ast.FuncType) {
	if x.TypeParams != nil {
		p.parameters(x.TypeParams, token.LBRACK, false)
	}
	if x.Params != nil {
		p.parameters(x.Params, token.LPAREN, false)
	} else {
		p.parameters(&ast.FieldList{}, token.LPAREN, false)
	}
	count := x.Results.NumFields()
	if count == 0 {
		return
	}
	if p.ask(blank); count == 1 && x.Results.List[0].Names == nil {
		p.expr(ast.Unparen(x.Results.List[0].Type))
	} else {
		p.parameters(x.Results, token.LPAREN, false)
	}
}

// parameters writes a list in brackets of the kind opener. finalComma asks for one even on a single line.
func (p *printer) parameters(list *ast.FieldList, opener token.Token, finalComma bool) {
	p.tokenAt(list.Opening, opener)
	h := hang{wanted: true}
	above := p.lineOf(list.Opening)
	for i, field := range list.List {
		if line := p.lineOf(field.Pos()); startsNewLine(above, line) {
			if i > 0 {
				p.token(token.COMMA)
			}
			if p.breakTo(line, 0, &h, true) == 0 && i > 0 {
				p.ask(blank)
			}
		} else if i > 0 {
			p.commaBefore(field)
		}
		if len(field.Names) > 0 {
			p.names(field.Names, !h.begun)
			p.ask(blank)
		}
		p.expr(ast.Unparen(field.Type))
		above = p.lineOf(field.Type.End())
	}
	if line := p.lineOf(list.Closing); len(list.List) > 0 && startsNewLine(above, line) {
		p.token(token.COMMA)
		p.breakTo(line, 0, nil, true)
	} else if finalComma {
		p.token(token.COMMA)
	}
	if p.release(h); opener == token.LBRACK {
		p.tokenAt(list.Closing, token.RBRACK)
	} else {
		p.tokenAt(list.Closing, token.RPAREN)
	}
}

// readsAsLength reports whether "type T[P constraint]" would declare an array, as with [P *Q].
func readsAsLength(constraint ast.Expr) bool {
	for {
		switch x := constraint.(type) {
		case *ast.BinaryExpr:
			if onlyType(x.Y) {
				return false
			}
			constraint = x.X
		case *ast.StarExpr:
			return !onlyType(x.X)
		default:
			return is[*ast.ParenExpr](x) && !onlyType(x)
		}
	}
}

// onlyType reports whether x cannot be read as a value.
func onlyType(x ast.Expr) bool {
	switch x := ast.Unparen(x).(type) {
	case *ast.BinaryExpr:
		return onlyType(x.X) || onlyType(x.Y)
	case *ast.UnaryExpr:
		return x.Op == token.TILDE
	case *ast.StructType, *ast.InterfaceType, *ast.FuncType, *ast.ArrayType, *ast.MapType, *ast.ChanType:
		return true
	}
	return false
}

// members writes a struct or an interface type.
func (p *printer) members(keyword token.Token, list *ast.FieldList, filtered bool) {
	p.token(keyword)
	closing := p.locate(list.Closing)
	commented := filtered || p.commentDue(closing)
	if !commented && list.Opening.IsValid() && list.Closing.IsValid() &&
		p.lineOf(list.Opening) == closing.line && p.fitInline(list.List) {
		p.inlineMembers(keyword, list)
		return
	}

	p.ask(blank)
	p.tokenAt(list.Opening, token.LBRACE)
	if p.ask(indent); commented || len(list.List) > 0 {
		p.ask(newSection)
	}
	separator := softTab
	if len(list.List) == 1 {
		separator = blank
	}
	rows(p, list.List, func(_ int, field *ast.Field) {
		if p.attached(field.Doc); keyword == token.STRUCT {
			p.field(field, separator)
		} else {
			p.interfaceMember(field)
		}
		p.attached(field.Comment)
	})
	if filtered {
		p.noteFiltered(keyword, len(list.List) > 0, closing)
	}
	p.ask(outdent, newSection)
	p.tokenAt(list.Closing, token.RBRACE)
}

// rows writes each item on a new line. No column runs past an item that takes several.
func rows[N ast.Node](p *printer, items []N, write func(int, N)) {
	tall := false
	for i, item := range items {
		if i > 0 {
			p.breakTo(p.lineOf(item.Pos()), 1, nil, tall)
		}
		tall = p.height(func() { write(i, item) }) > 0
	}
}

func (p *printer) noteFiltered(keyword token.Token, afterMembers bool, closing place) {
	note := "// " + filteredFields
	if keyword == token.INTERFACE {
		note = "// contains filtered or unexported methods"
	}
	if afterMembers {
		p.ask(newSection)
	}
	p.settle(closing, token.RBRACE)
	p.attached(&ast.CommentGroup{List: []*ast.Comment{{Text: note}}})
}

// fitInline reports whether the members may stay on the line of their braces: there is at most one, and it is short.
func (p *printer) fitInline(fields []*ast.Field) bool {
	if len(fields) != 1 {
		return len(fields) == 0
	}
	field, room := fields[0], 30
	if len(field.Names) > 0 {
		room--
	}
	return field.Tag == nil && field.Comment == nil && p.width(field.Type, room) <= room
}

func (p *printer) inlineMembers(keyword token.Token, list *ast.FieldList) {
	p.tokenAt(list.Opening, token.LBRACE)
	for _, field := range list.List {
		if p.ask(blank); keyword == token.INTERFACE {
			p.interfaceMember(field)
		} else {
			for i, name := range field.Names {
				if p.ident(name); i < len(field.Names)-1 {
					p.token(token.COMMA)
				}
				p.ask(blank)
			}
			p.expr(field.Type)
		}
		p.ask(blank)
	}
	p.tokenAt(list.Closing, token.RBRACE)
}

func (p *printer) interfaceMember(field *ast.Field) {
	if method, ok := field.Type.(*ast.FuncType); ok && len(field.Names) > 0 {
		p.ident(field.Names[0])
		p.signature(method)
	} else {
		p.expr(field.Type)
	}
}

// field writes the cells of a struct's field, up to the one for its comment.
func (p *printer) field(field *ast.Field, separator space) {
	named := len(field.Names) > 0
	if named {
		p.names(field.Names, false)
		p.ask(separator)
	}
	p.expr(field.Type)
	switch {
	case field.Tag != nil:
		if p.ask(separator); named && separator == softTab {
			p.ask(separator)
		}
		p.expr(field.Tag)
	case field.Comment != nil:
		if p.ask(separator); !named {
			p.ask(separator)
		}
	}
}
