package parser

import (
	"bytes"
	"go/ast"
	"go/token"
)

// ident reads an identifier. After an error it makes up a blank one.
func (p *parser) ident() *ast.Ident {
	ident := p.idents.new()
	ident.NamePos, ident.Name = p.pos, p.lit
	if p.tok != token.IDENT {
		ident.Name = "_"
		p.wanted(p.pos, "'IDENT'")
	}
	p.next()
	return ident
}

// identList reads the rest of first { "," name }.
func (p *parser) identList(first *ast.Ident) []*ast.Ident {
	mark := p.nameList.begin()
	p.nameList.push(first)
	for p.accept(token.COMMA) {
		p.nameList.push(p.ident())
	}
	return p.nameList.finish(mark)
}

func (p *parser) basicLit() *ast.BasicLit {
	lit := p.literals.new()
	lit.ValuePos, lit.ValueEnd, lit.Kind, lit.Value = p.pos, p.pos+token.Pos(len(p.lit)), p.tok, p.lit
	if p.lit[0] == '`' { // the value lacks the carriage returns of the source
		if length := bytes.IndexByte(p.src[p.file.Offset(p.pos)+1:], '`'); length >= 0 {
			lit.ValueEnd = p.pos + token.Pos(length+2)
		}
	}
	p.next()
	return lit
}

// openBrackets lifts the restriction that a header puts on composite literals.
// The caller assigns the result to p.inHeader when the brackets close.
func (p *parser) openBrackets() (outer bool) {
	outer, p.inHeader = p.inHeader, false
	return outer
}

// expression reads an expression or a type.
func (p *parser) expression() ast.Expr { return p.binaryTail(p.unary(), token.LowestPrec) }

// value reads an expression that cannot be the target of an assignment.
func (p *parser) value() ast.Expr {
	outer := p.inValue
	p.inValue = true
	x := p.expression()
	p.inValue = outer
	return x
}

func (p *parser) enclosedValue() ast.Expr {
	outer := p.openBrackets()
	x := p.value()
	p.inHeader = outer
	return x
}

// ExpressionList = Expression { "," Expression }
func (p *parser) expressionList(areValues bool) []ast.Expr {
	mark := p.exprList.begin()
	p.pushExpressions(areValues)
	return p.exprList.finish(mark)
}

func (p *parser) pushExpressions(areValues bool) {
	outer := p.inValue
	p.inValue = areValues
	for more := true; more; more = p.accept(token.COMMA) {
		p.exprList.push(p.expression())
	}
	p.inValue = outer
}

// binaryTail extends x by the operators that bind more tightly than floor.
func (p *parser) binaryTail(x ast.Expr, floor int) ast.Expr {
	for depth := p.depth; ; {
		op := p.tok
		if op == token.ASSIGN && p.inValue {
			op = token.EQL
		}
		precedence := op.Precedence()
		if precedence <= floor {
			p.depth = depth
			return x
		}
		p.enter("binary expression")
		pos := p.expect(op)
		x = p.newBinary(x, pos, op, p.binaryTail(p.unary(), precedence))
	}
}

func (p *parser) newBinary(x ast.Expr, pos token.Pos, op token.Token, y ast.Expr) ast.Expr {
	binary := p.binaries.new()
	binary.X, binary.OpPos, binary.Op, binary.Y = x, pos, op, y
	return binary
}

// UnaryExpr = PrimaryExpr | operator UnaryExpr
func (p *parser) unary() (x ast.Expr) {
	p.enter("expression")
	switch op := p.tok; op {
	case token.IDENT:
		x = p.suffixes(p.ident())
	case token.MUL:
		pos := p.take()
		x = p.newStar(pos, p.unary())
	case token.AND, token.NOT, token.SUB, token.ADD, token.XOR, token.TILDE, token.ARROW:
		pos, operand := p.take(), p.unary()
		if channel, ok := operand.(*ast.ChanType); ok && op == token.ARROW {
			p.makeReceiveOnly(channel, pos)
			x = channel
		} else {
			unary := p.unaries.new()
			unary.OpPos, unary.Op, unary.X = pos, op, operand
			x = unary
		}
	default:
		x = p.suffixes(p.operand())
	}
	p.depth--
	return x
}

// makeReceiveOnly folds a leading arrow into a channel type. If the type had an arrow of its
// own after "chan", that one belongs to the element type instead, and so on inwards.
func (p *parser) makeReceiveOnly(channel *ast.ChanType, arrow token.Pos) {
	displaced, direction := channel.Arrow, channel.Dir
	channel.Begin, channel.Arrow, channel.Dir = arrow, arrow, ast.RECV
	switch direction {
	case ast.RECV:
		p.wanted(displaced, "'chan'")
	case ast.SEND:
		if element, ok := channel.Value.(*ast.ChanType); ok {
			p.makeReceiveOnly(element, displaced)
		} else {
			p.wanted(displaced, "channel type")
		}
	}
}

// operand reads a literal, a parenthesized expression or a type literal.
func (p *parser) operand() ast.Expr {
	switch p.tok {
	case token.INT, token.STRING, token.CHAR, token.FLOAT, token.IMAG:
		return p.basicLit()
	case token.LPAREN:
		return &ast.ParenExpr{Lparen: p.take(), X: p.enclosedValue(), Rparen: p.expect(token.RPAREN)}
	case token.FUNC:
		typ := p.funcType()
		if p.tok != token.LBRACE {
			return typ
		}
		outer := p.openBrackets()
		body := p.block()
		p.inHeader = outer
		return &ast.FuncLit{Type: typ, Body: body}
	}
	if typ := p.optionalType(); typ != nil {
		return typ
	}
	return p.badExpr("operand", func(tok token.Token) bool { return endsExpression(tok) || beginsStatement(tok) })
}

// suffixes extends x by selectors, calls, indexes and literal values.
func (p *parser) suffixes(x ast.Expr) ast.Expr {
	for depth := p.depth; ; {
		switch {
		case p.tok == token.PERIOD:
			p.enter("selector")
			x = p.selectorOrAssertion(x)
		case p.tok == token.LPAREN:
			p.enter("call")
			x = p.call(x)
		case p.tok == token.LBRACK:
			p.enter("index")
			x = p.indexOrSlice(x)
		case p.tok == token.LBRACE && p.takesLiteralValue(x):
			if _, ok := x.(*ast.ParenExpr); ok {
				p.fail(ast.Unparen(x).Pos(), "cannot parenthesize type in composite literal")
			}
			x = p.literalValue(x)
		default:
			p.depth = depth
			return x
		}
	}
}

// takesLiteralValue reports whether a brace after x opens a composite literal and not a block.
func (p *parser) takesLiteralValue(x ast.Expr) bool {
	switch ast.Unparen(x).(type) {
	case *ast.Ident, *ast.SelectorExpr, *ast.IndexExpr, *ast.IndexListExpr, *ast.BadExpr:
		return !p.inHeader
	case *ast.ArrayType, *ast.MapType, *ast.StructType:
		return true
	}
	return false
}

func (p *parser) newSelector(x ast.Expr, name *ast.Ident) ast.Expr {
	selector := p.selectors.new()
	selector.X, selector.Sel = x, name
	return selector
}

// Selector = "." name | "." "(" ( Type | "type" ) ")"
func (p *parser) selectorOrAssertion(x ast.Expr) ast.Expr {
	p.next()
	switch p.tok {
	case token.IDENT:
		return p.newSelector(x, p.ident())
	case token.LPAREN:
		assertion := &ast.TypeAssertExpr{X: x, Lparen: p.take()}
		if !p.accept(token.TYPE) {
			assertion.Type = p.typ()
		}
		assertion.Rparen = p.expect(token.RPAREN)
		return assertion
	}
	blank := &ast.Ident{NamePos: p.pos, Name: "_"}
	if p.wanted(p.pos, "selector or type assertion"); p.tok != token.RBRACE {
		p.next()
	}
	return p.newSelector(x, blank)
}

// Arguments = "(" [ ExpressionList [ "..." ] [ "," ] ] ")"
func (p *parser) call(function ast.Expr) ast.Expr {
	const list = "argument list"
	call := p.calls.new()
	call.Fun, call.Lparen = function, p.take()
	mark := p.exprList.begin()
	for more := true; more && p.before(token.RPAREN); more = p.separator(token.RPAREN, list) && !call.Ellipsis.IsValid() {
		p.exprList.push(p.enclosedValue())
		if p.tok == token.ELLIPSIS {
			call.Ellipsis = p.take()
		}
	}
	call.Args, call.Rparen = p.exprList.finish(mark), p.closeList(token.RPAREN, list)
	return call
}

func (p *parser) newIndex(x ast.Expr, lbrack token.Pos, subscript ast.Expr, rbrack token.Pos) ast.Expr {
	index := p.indexes.new()
	index.X, index.Lbrack, index.Index, index.Rbrack = x, lbrack, subscript, rbrack
	return index
}

// Index = "[" Expression { "," Type } [ "," ] "]" | Slice
func (p *parser) indexOrSlice(x ast.Expr) ast.Expr {
	lbrack := p.take()
	switch p.tok {
	case token.COLON:
		return p.slice(x, lbrack, nil)
	case token.RBRACK:
		p.wanted(p.pos, "operand")
		return p.newIndex(x, lbrack, &ast.BadExpr{From: p.pos, To: p.pos}, p.take())
	}
	first := p.enclosedValue()
	switch p.tok {
	case token.COLON:
		return p.slice(x, lbrack, first)
	case token.COMMA:
		outer := p.openBrackets()
		instance := p.typeArguments(x, lbrack, first)
		p.inHeader = outer
		return instance
	}
	return p.newIndex(x, lbrack, first, p.expect(token.RBRACK))
}

// Slice = "[" [ Expression ] ":" ( [ Expression ] | Expression ":" Expression ) "]"
func (p *parser) slice(x ast.Expr, lbrack token.Pos, low ast.Expr) ast.Expr {
	slice := &ast.SliceExpr{X: x, Lbrack: lbrack, Low: low}
	firstColon := p.take()
	slice.High = p.optionalBound()
	if slice.Slice3 = p.tok == token.COLON; slice.Slice3 {
		secondColon := p.take()
		slice.Max = p.optionalBound()
		if slice.High == nil {
			p.fail(firstColon, "middle index required in 3-index slice")
			slice.High = &ast.BadExpr{From: firstColon + 1, To: secondColon}
		}
		if slice.Max == nil {
			p.fail(secondColon, "final index required in 3-index slice")
			slice.Max = &ast.BadExpr{From: secondColon + 1, To: p.pos}
		}
	}
	slice.Rbrack = p.expect(token.RBRACK)
	return slice
}

func (p *parser) optionalBound() ast.Expr {
	if p.tok == token.COLON || !p.before(token.RBRACK) {
		return nil
	}
	return p.enclosedValue()
}

// LiteralValue = "{" [ Element { "," Element } [ "," ] ] "}"
func (p *parser) literalValue(typ ast.Expr) ast.Expr {
	const list = "composite literal"
	p.enter(list)
	literal := p.composites.new()
	literal.Type, literal.Lbrace = typ, p.take()
	outer, mark := p.openBrackets(), p.exprList.begin()
	for more := true; more && p.before(token.RBRACE); more = p.separator(token.RBRACE, list) {
		element := p.elementPart()
		if p.tok == token.COLON {
			pair := p.pairs.new()
			pair.Key, pair.Colon = element, p.take()
			pair.Value, element = p.elementPart(), pair
		}
		p.exprList.push(element)
	}
	p.inHeader = outer
	p.depth--
	literal.Elts, literal.Rbrace = p.exprList.finish(mark), p.closeList(token.RBRACE, list)
	return literal
}

// elementPart reads a key or a value, either of which may leave out the type of a literal.
func (p *parser) elementPart() ast.Expr {
	if p.tok == token.LBRACE {
		return p.literalValue(nil)
	}
	return p.expression()
}
