package parser

import (
	"go/ast"
	"go/token"
)

func (p *parser) typ() ast.Expr {
	if typ := p.optionalType(); typ != nil {
		return typ
	}
	return p.badExpr("type", endsExpression)
}

// optionalType returns nil, and consumes nothing, if no type starts here.
func (p *parser) optionalType() (typ ast.Expr) {
	p.enter("type")
	switch p.tok {
	case token.IDENT:
		typ = p.namedType(p.ident())
	case token.MUL:
		pos := p.take()
		typ = p.newStar(pos, p.typ())
	case token.LBRACK:
		lbrack := p.take()
		typ = p.arrayType(lbrack, p.arrayLength())
	case token.FUNC:
		typ = p.funcType()
	case token.MAP:
		typ = p.mapType()
	case token.STRUCT:
		typ = p.structType()
	case token.INTERFACE:
		typ = p.interfaceType()
	case token.CHAN, token.ARROW:
		typ = p.chanType()
	case token.LPAREN:
		typ = &ast.ParenExpr{Lparen: p.take(), X: p.typ(), Rparen: p.expect(token.RPAREN)}
	}
	p.depth--
	return typ
}

func (p *parser) newStar(pos token.Pos, x ast.Expr) *ast.StarExpr {
	star := p.stars.new()
	star.Star, star.X = pos, x
	return star
}

// NamedType = name [ "." name ] [ "[" Type { "," Type } [ "," ] "]" ]
func (p *parser) namedType(name *ast.Ident) ast.Expr {
	var typ ast.Expr = name
	if p.accept(token.PERIOD) {
		typ = p.newSelector(name, p.ident())
	}
	if p.tok != token.LBRACK {
		return typ
	}
	lbrack := p.take()
	if p.tok == token.RBRACK {
		p.wanted(p.pos, "type argument list")
		return p.newIndex(typ, lbrack, &ast.BadExpr{From: lbrack + 1, To: p.pos}, p.take())
	}
	outer := p.openBrackets()
	instance := p.typeArguments(typ, lbrack, p.typ())
	p.inHeader = outer
	return instance
}

// typeArguments reads the rest of generic[first, ...].
func (p *parser) typeArguments(generic ast.Expr, lbrack token.Pos, first ast.Expr) ast.Expr {
	const list = "type argument list"
	mark := p.exprList.begin()
	p.exprList.push(first)
	for p.separator(token.RBRACK, list) && p.before(token.RBRACK) {
		p.exprList.push(p.typ())
	}
	return p.newInstance(generic, lbrack, p.exprList.finish(mark), p.closeList(token.RBRACK, list))
}

func (p *parser) newInstance(generic ast.Expr, lbrack token.Pos, arguments []ast.Expr, rbrack token.Pos) ast.Expr {
	if len(arguments) == 1 {
		return p.newIndex(generic, lbrack, arguments[0], rbrack)
	}
	return &ast.IndexListExpr{X: generic, Lbrack: lbrack, Indices: arguments, Rbrack: rbrack}
}

// arrayLength reads what stands between the brackets of an array type. It is nil for a slice.
func (p *parser) arrayLength() ast.Expr {
	switch p.tok {
	case token.RBRACK:
		return nil
	case token.ELLIPSIS:
		return &ast.Ellipsis{Ellipsis: p.take()}
	}
	return p.enclosedValue()
}

// arrayType reads the rest of [length]Element.
func (p *parser) arrayType(lbrack token.Pos, length ast.Expr) ast.Expr {
	if p.tok == token.COMMA {
		p.commaAfterLength(p.take())
	}
	p.expect(token.RBRACK)
	return &ast.ArrayType{Lbrack: lbrack, Len: length, Elt: p.typ()}
}

func (p *parser) commaAfterLength(comma token.Pos) { p.fail(comma, "unexpected comma; expecting ]") }

// arrayOrInstance reads what follows "name [" in a list of fields or parameters. If a type
// comes after the brackets, name is being declared; otherwise it is a generic type.
func (p *parser) arrayOrInstance(name *ast.Ident) parameter {
	lbrack := p.take()
	if p.tok == token.RBRACK || p.tok == token.ELLIPSIS {
		return parameter{name, p.arrayType(lbrack, p.arrayLength())}
	}
	mark := p.exprList.begin()
	comma := token.NoPos
	for more := true; more; more = comma.IsValid() && p.before(token.RBRACK) {
		p.exprList.push(p.enclosedValue())
		if comma = token.NoPos; p.tok == token.COMMA {
			comma = p.take()
		}
	}
	arguments, rbrack := p.exprList.finish(mark), p.expect(token.RBRACK)
	if len(arguments) == 1 {
		if element := p.optionalType(); element != nil {
			if comma.IsValid() {
				p.commaAfterLength(comma)
			}
			return parameter{name, &ast.ArrayType{Lbrack: lbrack, Len: arguments[0], Elt: element}}
		}
	}
	return parameter{nil, p.newInstance(name, lbrack, arguments, rbrack)}
}

// MapType = "map" "[" Type "]" Type
func (p *parser) mapType() ast.Expr {
	typ := &ast.MapType{Map: p.take()}
	p.expect(token.LBRACK)
	typ.Key = p.typ()
	p.expect(token.RBRACK)
	typ.Value = p.typ()
	return typ
}

// ChannelType = ( "chan" | "chan" "<-" | "<-" "chan" ) Type
func (p *parser) chanType() ast.Expr {
	typ := &ast.ChanType{Begin: p.pos, Dir: ast.SEND | ast.RECV}
	if p.tok == token.ARROW {
		typ.Arrow, typ.Dir = p.take(), ast.RECV
		p.expect(token.CHAN)
	} else if p.next(); p.tok == token.ARROW {
		typ.Arrow, typ.Dir = p.take(), ast.SEND
	}
	typ.Value = p.typ()
	return typ
}

// FunctionType = "func" Signature
func (p *parser) funcType() *ast.FuncType {
	typ := &ast.FuncType{Func: p.take()}
	p.refuseTypeParameters("function type")
	return p.signature(typ)
}

// StructType = "struct" "{" { FieldDecl ";" } "}"
func (p *parser) structType() ast.Expr {
	typ := &ast.StructType{Struct: p.take(), Fields: p.fieldLists.new()}
	typ.Fields.Opening = p.expect(token.LBRACE)
	mark := p.fieldList.begin()
	for p.tok == token.IDENT || p.tok == token.MUL || p.tok == token.LPAREN {
		doc := p.doc
		field := p.fieldDecl()
		if p.tok == token.STRING {
			field.Tag = p.basicLit()
		}
		field.Doc, field.Comment = doc, p.terminator()
		p.fieldList.push(field)
	}
	typ.Fields.List, typ.Fields.Closing = p.fieldList.finish(mark), p.expect(token.RBRACE)
	return typ
}

// FieldDecl = name { "," name } Type | EmbeddedField
func (p *parser) fieldDecl() *ast.Field {
	if p.tok != token.IDENT {
		return p.newField(nil, p.embeddedField())
	}
	name := p.ident()
	switch p.tok {
	case token.PERIOD, token.STRING, token.SEMICOLON, token.RBRACE:
		return p.newField(nil, p.namedType(name))
	case token.LBRACK:
		entry := p.arrayOrInstance(name)
		if entry.name == nil {
			return p.newField(nil, entry.typ)
		}
		return p.newField(p.nameList.one(name), entry.typ)
	}
	return p.newField(p.identList(name), p.typ())
}

// EmbeddedField = [ "*" ] NamedType
func (p *parser) embeddedField() ast.Expr {
	parentheses, star := 0, token.NoPos
	for {
		if p.tok == token.LPAREN {
			p.fail(p.take(), "cannot parenthesize embedded type")
			parentheses++
		} else if p.tok == token.MUL && !star.IsValid() {
			star = p.take()
		} else {
			break
		}
	}
	typ := p.namedType(p.ident())
	for parentheses > 0 && p.accept(token.RPAREN) {
		parentheses--
	}
	if star.IsValid() {
		return p.newStar(star, typ)
	}
	return typ
}

// InterfaceType = "interface" "{" { ( name Signature | Union ) ";" } "}"
func (p *parser) interfaceType() ast.Expr {
	typ := &ast.InterfaceType{Interface: p.take(), Methods: p.fieldLists.new()}
	typ.Methods.Opening = p.expect(token.LBRACE)
	mark := p.fieldList.begin()
	for {
		var element *ast.Field
		if p.tok == token.IDENT {
			doc := p.doc
			element = p.methodOrUnion(p.ident())
			element.Doc = doc
		} else if first := p.optionalTerm(); first != nil {
			element = p.newField(nil, p.union(first))
		} else {
			break
		}
		element.Comment = p.terminator()
		p.fieldList.push(element)
	}
	typ.Methods.List, typ.Methods.Closing = p.fieldList.finish(mark), p.expect(token.RBRACE)
	return typ
}

func (p *parser) methodOrUnion(name *ast.Ident) *ast.Field {
	if p.tok == token.LBRACK {
		lbrack := p.take()
		outer := p.openBrackets()
		first := p.expression()
		p.inHeader = outer
		declared, isName := first.(*ast.Ident)
		if !isName || p.tok == token.COMMA || p.tok == token.RBRACK {
			return p.newField(nil, p.union(p.typeArguments(name, lbrack, first)))
		}
		p.fail(lbrack, "interface method must have no type parameters")
		p.parametersAfter(lbrack, typeParameters, p.parameterFrom(declared, typeParameters))
	} else if p.tok != token.LPAREN {
		return p.newField(nil, p.union(p.namedType(name)))
	}
	return p.newField(p.nameList.one(name), p.signature(new(ast.FuncType)))
}

// Term = [ "~" ] Type
func (p *parser) optionalTerm() ast.Expr {
	if p.tok == token.TILDE {
		return &ast.UnaryExpr{OpPos: p.take(), Op: token.TILDE, X: p.typ()}
	}
	return p.optionalType()
}

// Union = Term { "|" Term }
func (p *parser) union(first ast.Expr) ast.Expr {
	depth := p.depth
	for p.tok == token.OR {
		p.enter("union")
		bar, term := p.take(), p.optionalTerm()
		if term == nil {
			term = p.badExpr("~ term or type", endsExpression)
		}
		first = p.newBinary(first, bar, token.OR, term)
	}
	p.depth = depth
	return first
}
