package printer

import (
	"go/ast"
	"go/token"
	"strings"
)

func (p *printer) expr(x ast.Expr) { p.crowded(x, 0) }

// crowded writes x within as many lists, indexes and operators as crowding counts.
func (p *printer) crowded(x ast.Expr, crowding int) {
	if p.overflowed() {
		return
	}
	switch x := x.(type) {
	case *ast.Ident:
		p.ident(x)
	case *ast.BasicLit:
		p.literal(x.ValuePos, x.Kind, x.Value)
	case *ast.SelectorExpr:
		p.release(p.selector(x, crowding))
	case *ast.CallExpr:
		p.call(x, crowding)
	case *ast.BinaryExpr:
		p.binary(x, crowding)
	case *ast.UnaryExpr:
		if p.tokenAt(x.OpPos, x.Op); x.Op == token.RANGE {
			p.ask(blank)
		}
		p.operand(x.X, token.UnaryPrec, crowding)
	case *ast.StarExpr:
		p.tokenAt(x.Star, token.MUL)
		p.expr(x.X)
	case *ast.ParenExpr:
		p.parenthesized(x, crowding)
	case *ast.KeyValueExpr:
		p.pair(x, blank)
	case *ast.CompositeLit:
		p.composite(x, crowding)
	case *ast.FuncLit:
		p.tokenAt(x.Type.Pos(), token.FUNC)
		start := p.column - len("func")
		p.signature(x.Type)
		p.body(x.Body, p.widthSince(x.Type.Pos(), start), blank)
	case *ast.IndexExpr:
		p.operand(x.X, token.HighestPrec, 0)
		p.tokenAt(x.Lbrack, token.LBRACK)
		p.crowded(x.Index, crowding+1)
		p.tokenAt(x.Rbrack, token.RBRACK)
	case *ast.IndexListExpr:
		p.operand(x.X, token.HighestPrec, 0)
		p.tokenAt(x.Lbrack, token.LBRACK)
		p.list(x.Indices, listStyle{after: x.Lbrack, before: x.Rbrack, crowding: crowding + 1, bracketed: true})
		p.tokenAt(x.Rbrack, token.RBRACK)
	case *ast.SliceExpr:
		p.slice(x, crowding)
	case *ast.TypeAssertExpr:
		p.assertion(x, crowding)
	default:
		p.typeLiteral(x)
	}
}

func (p *printer) literal(pos token.Pos, kind token.Token, text string) {
	if p.normalNumbers && kind != token.STRING && kind != token.CHAR && len(text) > 1 {
		text = normalNumber(text)
	}
	p.moveTo(pos)
	p.word(kind, text)
}

// normalNumber puts a number's base and exponent letters in lower case, and
// takes the leading zeros off a whole imaginary number.
func normalNumber(text string) string {
	switch base := text[1] | 0x20; {
	case text[0] == '0' && base == 'x':
		if text[1] == 'x' && !strings.Contains(text, "P") {
			return text
		}
		return "0x" + strings.Replace(text[2:], "P", "p", 1)
	case text[0] == '0' && (base == 'o' || base == 'b'):
		return "0" + string(base) + text[2:]
	case !strings.HasSuffix(text, "i") || strings.ContainsAny(text, ".eE"):
		return strings.Replace(text, "E", "e", 1)
	}
	if text = strings.TrimLeft(text, "0_"); text == "i" {
		return "0i"
	}
	return text
}

func (p *printer) parenthesized(x *ast.ParenExpr, crowding int) {
	if is[*ast.ParenExpr](x.X) {
		p.crowded(x.X, crowding)
		return
	}
	p.tokenAt(x.Lparen, token.LPAREN)
	p.crowded(x.X, max(crowding-1, 0))
	p.tokenAt(x.Rparen, token.RPAREN)
}

func (p *printer) pair(x *ast.KeyValueExpr, separator space) {
	p.expr(x.Key)
	p.tokenAt(x.Colon, token.COLON)
	p.ask(separator)
	p.expr(x.Value)
}

// selector writes x. If the name goes on a new line, the caller releases the indentation.
func (p *printer) selector(x *ast.SelectorExpr, crowding int) (h hang) {
	p.operand(x.X, token.HighestPrec, crowding)
	p.token(token.PERIOD)
	if h.begun = startsNewLine(p.cursor.line, p.lineOf(x.Sel.NamePos)); h.begun {
		p.ask(indent, newline)
	}
	p.ident(x.Sel)
	return h
}

func (p *printer) assertion(x *ast.TypeAssertExpr, crowding int) {
	p.operand(x.X, token.HighestPrec, crowding)
	p.token(token.PERIOD)
	p.tokenAt(x.Lparen, token.LPAREN)
	if x.Type == nil {
		p.token(token.TYPE)
	} else {
		p.expr(x.Type)
	}
	p.tokenAt(x.Rparen, token.RPAREN)
}

func (p *printer) call(x *ast.CallExpr, crowding int) {
	if len(x.Args) > 1 {
		crowding++
	}
	var h hang
	channel, _ := x.Fun.(*ast.ChanType)
	if method, ok := x.Fun.(*ast.SelectorExpr); ok {
		h = p.selector(method, crowding)
	} else if is[*ast.FuncType](x.Fun) || channel != nil && channel.Dir == ast.RECV {
		// Bare, these types would swallow the parenthesis, or lose their arrow.
		p.tokenAt(x.Pos(), token.LPAREN)
		p.expr(x.Fun)
		p.token(token.RPAREN)
	} else {
		p.operand(x.Fun, token.HighestPrec, crowding)
	}

	p.tokenAt(x.Lparen, token.LPAREN)
	if x.Ellipsis.IsValid() {
		p.list(x.Args, listStyle{after: x.Lparen, before: x.Ellipsis, crowding: crowding})
		p.tokenAt(x.Ellipsis, token.ELLIPSIS)
		if p.lineOf(x.Rparen) > p.lineOf(x.Ellipsis) {
			p.token(token.COMMA)
			p.ask(newSection)
		}
	} else {
		p.list(x.Args, listStyle{after: x.Lparen, before: x.Rparen, crowding: crowding, bracketed: true})
	}
	p.tokenAt(x.Rparen, token.RPAREN)
	p.release(h)
}

func (p *printer) slice(x *ast.SliceExpr, crowding int) {
	bounds := []ast.Expr{x.Low, x.High, x.Max}
	if x.Max == nil {
		bounds = bounds[:2]
	}
	given, computed := 0, false
	for _, bound := range bounds {
		if bound != nil {
			given, computed = given+1, computed || is[*ast.BinaryExpr](bound)
		}
	}
	roomy := crowding == 0 && given > 1 && computed

	p.operand(x.X, token.HighestPrec, 0)
	p.tokenAt(x.Lbrack, token.LBRACK)
	for i, bound := range bounds {
		if i > 0 {
			p.token(token.COLON)
		}
		if bound == nil {
			continue
		}
		if roomy && i > 0 {
			p.ask(blank)
		}
		if p.crowded(bound, crowding+1); roomy && i < len(bounds)-1 {
			p.ask(blank)
		}
	}
	p.tokenAt(x.Rbrack, token.RBRACK)
}

func (p *printer) composite(x *ast.CompositeLit, crowding int) {
	if x.Type != nil {
		p.operand(x.Type, token.HighestPrec, crowding)
	}
	p.inLiteral++
	p.tokenAt(x.Lbrace, token.LBRACE)
	p.list(x.Elts, listStyle{after: x.Lbrace, before: x.Rbrace, bracketed: true, filtered: x.Incomplete})
	p.ask(indent, outdent) // for comments on lines of their own
	if len(x.Elts) > 0 {
		p.closeBrace(x.Rbrace, snug)
	} else {
		p.closeBrace(x.Rbrace, sameLine)
	}
	p.inLiteral--
}
