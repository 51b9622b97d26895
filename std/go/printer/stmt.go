package printer

import (
	"go/ast"
	"go/token"
)

// statements writes each on its own line. beforeBrace says that a closing brace follows the list.
func (p *printer) statements(list []ast.Stmt, indented, beforeBrace bool) {
	if indented {
		p.ask(indent)
	}
	apart, count := true, 0
	for _, s := range list {
		if is[*ast.EmptyStmt](s) {
			continue
		}
		if !p.empty() {
			p.breakTo(p.lineOf(s.Pos()), 1, nil, apart)
		}
		count++
		height := p.height(func() { p.stmt(s, beforeBrace && count == len(list)) })
		apart = !indented || height > countLabels(s)
	}
	if indented {
		p.ask(outdent)
	}
}

func countLabels(s ast.Stmt) int {
	if labeled, ok := s.(*ast.LabeledStmt); ok {
		return 1 + countLabels(labeled.Stmt)
	}
	return 0
}

// block writes braces on lines of their own. Those of a switch do not indent their content.
func (p *printer) block(b *ast.BlockStmt, indented bool) {
	p.tokenAt(b.Lbrace, token.LBRACE)
	p.statements(b.List, indented, true)
	p.breakTo(p.lineOf(b.Rbrace), 1, nil, true)
	p.tokenAt(b.Rbrace, token.RBRACE)
}

func (p *printer) stmt(s ast.Stmt, beforeBrace bool) {
	if p.overflowed() {
		return
	}
	p.moveTo(s.Pos())
	switch s := s.(type) {
	case *ast.ExprStmt:
		p.expr(s.X)
	case *ast.AssignStmt:
		crowding := 0
		if min(len(s.Lhs), len(s.Rhs)) > 1 {
			crowding = 1
		}
		p.list(s.Lhs, listStyle{after: s.Pos(), before: s.TokPos, crowding: crowding})
		p.spaced(s.TokPos, s.Tok)
		p.list(s.Rhs, listStyle{after: s.TokPos, crowding: crowding})
	case *ast.IncDecStmt:
		p.crowded(s.X, 1)
		p.tokenAt(s.TokPos, s.Tok)
	case *ast.SendStmt:
		p.expr(s.Chan)
		p.spaced(s.Arrow, token.ARROW)
		p.expr(s.Value)
	case *ast.GoStmt:
		p.lead(token.GO)
		p.expr(s.Call)
	case *ast.DeferStmt:
		p.lead(token.DEFER)
		p.expr(s.Call)
	case *ast.ReturnStmt:
		p.returnStmt(s)
	case *ast.BranchStmt:
		if p.token(s.Tok); s.Label != nil {
			p.ask(blank)
			p.ident(s.Label)
		}
	case *ast.DeclStmt:
		p.decl(s.Decl)
	case *ast.LabeledStmt:
		p.labeled(s, beforeBrace)
	case *ast.EmptyStmt:
	default:
		p.compound(s, beforeBrace)
	}
}

// compound writes a statement that holds a list of others.
func (p *printer) compound(s ast.Stmt, beforeBrace bool) {
	switch s := s.(type) {
	case *ast.BlockStmt:
		p.block(s, true)
	case *ast.IfStmt:
		p.header(token.IF, s.Init, s.Cond, nil)
		if p.block(s.Body, true); s.Else != nil {
			p.elseBranch(s.Else, beforeBrace)
		}
	case *ast.ForStmt:
		p.header(token.FOR, s.Init, s.Cond, s.Post)
		p.block(s.Body, true)
	case *ast.RangeStmt:
		p.rangeHeader(s)
		p.block(s.Body, true)
	case *ast.SwitchStmt:
		p.header(token.SWITCH, s.Init, s.Tag, nil)
		p.block(s.Body, false)
	case *ast.TypeSwitchStmt:
		p.header(token.SWITCH, s.Init, nil, nil)
		p.stmt(s.Assign, false)
		p.ask(blank)
		p.block(s.Body, false)
	case *ast.SelectStmt:
		if p.lead(token.SELECT); len(s.Body.List) > 0 || p.commentDue(p.locate(s.Body.Rbrace)) {
			p.block(s.Body, false)
		} else {
			p.tokenAt(s.Body.Lbrace, token.LBRACE)
			p.tokenAt(s.Body.Rbrace, token.RBRACE)
		}
	case *ast.CaseClause:
		if p.caseOrDefault(s.List != nil) {
			p.list(s.List, listStyle{after: s.Case, before: s.Colon})
		}
		p.tokenAt(s.Colon, token.COLON)
		p.statements(s.Body, true, beforeBrace)
	case *ast.CommClause:
		if p.caseOrDefault(s.Comm != nil) {
			p.stmt(s.Comm, false)
		}
		p.tokenAt(s.Colon, token.COLON)
		p.statements(s.Body, true, beforeBrace)
	default:
		p.word(token.STRING, "BadStmt")
	}
}

func (p *printer) caseOrDefault(isCase bool) bool {
	if isCase {
		p.lead(token.CASE)
	} else {
		p.token(token.DEFAULT)
	}
	return isCase
}

func (p *printer) labeled(s *ast.LabeledStmt, beforeBrace bool) {
	p.ask(outdent)
	p.ident(s.Label)
	p.tokenAt(s.Colon, token.COLON)
	p.ask(indent)
	if !is[*ast.EmptyStmt](s.Stmt) {
		p.breakTo(p.lineOf(s.Stmt.Pos()), 1, nil, true)
		p.stmt(s.Stmt, beforeBrace)
	} else if p.moveTo(s.Stmt.Pos()); !beforeBrace {
		p.ask(newline)
		p.token(token.SEMICOLON)
	}
}

func (p *printer) elseBranch(s ast.Stmt, beforeBrace bool) {
	p.spaced(token.NoPos, token.ELSE)
	if is[*ast.BlockStmt](s) || is[*ast.IfStmt](s) {
		p.stmt(s, beforeBrace)
	} else {
		p.block(&ast.BlockStmt{List: []ast.Stmt{s}}, true)
	}
}

// header writes an if, for or switch statement up to its brace.
func (p *printer) header(keyword token.Token, init ast.Stmt, condition ast.Expr, post ast.Stmt) {
	p.lead(keyword)
	divided := init != nil || post != nil
	if init != nil {
		p.stmt(init, false)
	}
	if divided {
		p.lead(token.SEMICOLON)
	}
	if condition != nil {
		p.expr(bareInHeader(condition))
	}
	if divided && keyword == token.FOR {
		if p.lead(token.SEMICOLON); post != nil {
			p.stmt(post, false)
			p.ask(blank)
		}
	} else if condition != nil {
		p.ask(blank)
	}
}

func (p *printer) rangeHeader(s *ast.RangeStmt) {
	if p.lead(token.FOR); s.Key != nil {
		if p.expr(s.Key); s.Value != nil {
			p.commaBefore(s.Value)
			p.expr(s.Value)
		}
		p.spaced(s.TokPos, s.Tok)
	}
	p.lead(token.RANGE)
	p.expr(bareInHeader(s.X))
	p.ask(blank)
}

// bareInHeader removes the parentheses around x, unless they keep a literal T{} from being read as T and a block.
func bareInHeader(x ast.Expr) ast.Expr {
	if !is[*ast.ParenExpr](x) {
		return x
	}
	inner, needed := ast.Unparen(x), false
	ast.Inspect(inner, func(node ast.Node) bool {
		literal, ok := node.(*ast.CompositeLit)
		needed = needed || ok && isQualifiedName(literal.Type)
		return !ok && !is[*ast.ParenExpr](node)
	})
	if needed {
		return x
	}
	return inner
}

func isQualifiedName(x ast.Expr) bool {
	if selector, ok := x.(*ast.SelectorExpr); ok {
		return isQualifiedName(selector.X)
	}
	return is[*ast.Ident](x)
}

func (p *printer) returnStmt(s *ast.ReturnStmt) {
	if p.token(token.RETURN); s.Results == nil {
		return
	}
	p.ask(blank)
	h := hang{begun: p.sprawls(s.Results)}
	if h.begun {
		p.ask(indent)
	}
	p.list(s.Results, listStyle{flush: h.begun})
	p.release(h)
}

// sprawls reports whether results are indented as a whole: one begins a line, or two take several.
func (p *printer) sprawls(results []ast.Expr) bool {
	if len(results) < 2 {
		return false
	}
	tall, above := 0, 0
	for _, result := range results {
		first := p.lineOf(result.Pos())
		if startsNewLine(above, first) {
			return true
		}
		if above = p.lineOf(result.End()); startsNewLine(first, above) {
			tall++
		}
	}
	return tall > 1
}
