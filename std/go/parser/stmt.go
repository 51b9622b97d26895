package parser

import (
	"go/ast"
	"go/token"
)

// Block = "{" { Statement ";" } "}"
func (p *parser) block() *ast.BlockStmt {
	block := p.blocks.new()
	block.Lbrace = p.openingBrace()
	block.List = p.statementList()
	block.Rbrace = p.expectOrNone(token.RBRACE)
	return block
}

func (p *parser) atClause() bool { return p.tok == token.CASE || p.tok == token.DEFAULT }

func (p *parser) statementList() []ast.Stmt {
	mark := p.stmtList.begin()
	for p.before(token.RBRACE) && !p.atClause() {
		p.stmtList.push(p.statement())
	}
	return p.stmtList.finish(mark)
}

// statement reads a statement and the semicolon after it.
func (p *parser) statement() (stmt ast.Stmt) {
	p.enter("statement")
	switch p.tok {
	case token.CONST, token.TYPE, token.VAR:
		stmt = &ast.DeclStmt{Decl: p.genDecl()}
	case token.SEMICOLON:
		stmt = &ast.EmptyStmt{Semicolon: p.pos, Implicit: p.atNewline()}
		p.next()
	case token.RBRACE: // after a label
		stmt = &ast.EmptyStmt{Semicolon: p.pos, Implicit: true}
	default:
		stmt = p.unterminatedStatement()
		switch stmt.(type) {
		case *ast.LabeledStmt, *ast.BadStmt:
		default:
			p.terminator()
		}
	}
	p.depth--
	return stmt
}

func (p *parser) unterminatedStatement() ast.Stmt {
	switch p.tok {
	case token.IDENT, token.MUL, token.LPAREN, token.ARROW, token.FUNC,
		token.INT, token.FLOAT, token.IMAG, token.CHAR, token.STRING,
		token.LBRACK, token.MAP, token.CHAN, token.STRUCT, token.INTERFACE,
		token.ADD, token.SUB, token.XOR, token.AND, token.NOT:
		return p.simpleStatement(mayBeLabel)
	case token.IF:
		return p.ifStatement()
	case token.RETURN:
		stmt := p.returns.new()
		if stmt.Return = p.take(); p.tok != token.SEMICOLON && p.tok != token.RBRACE {
			stmt.Results = p.expressionList(true)
		}
		return stmt
	case token.FOR:
		return p.forStatement()
	case token.SWITCH:
		return p.switchStatement()
	case token.SELECT:
		return &ast.SelectStmt{Select: p.take(), Body: p.clauses(true)}
	case token.GO, token.DEFER:
		return p.goOrDefer()
	case token.BREAK, token.CONTINUE, token.GOTO, token.FALLTHROUGH:
		stmt := &ast.BranchStmt{TokPos: p.pos, Tok: p.tok}
		if p.next(); stmt.Tok == token.GOTO || stmt.Tok != token.FALLTHROUGH && p.tok == token.IDENT {
			stmt.Label = p.ident()
		}
		return stmt
	case token.LBRACE:
		return p.block()
	}
	start := p.pos
	p.wanted(start, "statement")
	p.skipTo(beginsStatement)
	return &ast.BadStmt{From: start, To: p.pos}
}

// A leeway is what a context allows beyond a plain simple statement.
type leeway int

const (
	noLeeway leeway = iota
	mayBeLabel
	mayBeRange // the clause comes back as a *RangeStmt without For and Body
)

// SimpleStmt = Expression | Send | IncDec | Assignment | ShortVarDecl
func (p *parser) simpleStatement(allowed leeway) ast.Stmt {
	mark := p.exprList.begin()
	p.pushExpressions(false)
	if op := p.tok; op == token.DEFINE || op == token.ASSIGN || token.ADD_ASSIGN <= op && op <= token.AND_NOT_ASSIGN {
		targets, pos := p.exprList.finish(mark), p.take()
		if p.tok == token.RANGE && allowed == mayBeRange && (op == token.DEFINE || op == token.ASSIGN) {
			return p.rangeClause(targets, pos, op)
		}
		stmt := p.assigns.new()
		stmt.Lhs, stmt.TokPos, stmt.Tok = targets, pos, op
		stmt.Rhs = p.expressionList(true)
		return stmt
	}

	x := p.onlyExpression(mark)
	switch op := p.tok; op {
	case token.INC, token.DEC:
		return &ast.IncDecStmt{X: x, TokPos: p.take(), Tok: op}
	case token.ARROW:
		return &ast.SendStmt{Chan: x, Arrow: p.take(), Value: p.value()}
	case token.COLON:
		colon := p.take()
		if label, ok := x.(*ast.Ident); ok && allowed == mayBeLabel {
			if p.atClause() {
				p.fail(label.Pos(), "missing statement after label")
				return &ast.BadStmt{From: label.Pos(), To: colon + 1}
			}
			return &ast.LabeledStmt{Label: label, Colon: colon, Stmt: p.statement()}
		}
		p.fail(colon, "illegal label declaration")
		return &ast.BadStmt{From: x.Pos(), To: colon + 1}
	}
	stmt := p.exprStmts.new()
	stmt.X = x
	return stmt
}

// onlyExpression pops the expressions pushed since mark, of which there should be just one.
func (p *parser) onlyExpression(mark int) ast.Expr {
	x := p.exprList.stack[mark]
	if len(p.exprList.stack) > mark+1 {
		p.wanted(x.Pos(), "1 expression")
	}
	p.exprList.stack = p.exprList.stack[:mark]
	return x
}

func (p *parser) goOrDefer() ast.Stmt {
	keyword := p.tok
	start, x := p.take(), p.value()
	if paren, ok := x.(*ast.ParenExpr); ok {
		p.fail(paren.Lparen, "expression in "+keyword.String()+" must not be parenthesized")
	}
	switch call := ast.Unparen(x).(type) {
	case *ast.CallExpr:
		if keyword == token.GO {
			return &ast.GoStmt{Go: start, Call: call}
		}
		return &ast.DeferStmt{Defer: start, Call: call}
	case *ast.BadExpr:
	default:
		p.fail(x.End(), "expression in "+keyword.String()+" must be function call")
	}
	p.terminator()
	return &ast.BadStmt{From: start, To: x.End()}
}

// asExpression unwraps the part of a header that was read as a statement but must be an expression.
func (p *parser) asExpression(stmt ast.Stmt, what string) ast.Expr {
	found := "simple statement"
	switch stmt := stmt.(type) {
	case nil:
		return nil
	case *ast.ExprStmt:
		return stmt.X
	case *ast.AssignStmt:
		found = "assignment"
	}
	p.fail(stmt.Pos(), "expected "+what+", found "+found+" (missing parentheses around composite literal?)")
	return &ast.BadExpr{From: stmt.Pos(), To: stmt.End()}
}

// headerPart reads one of the statements in a header. It is nil if it is left out.
func (p *parser) headerPart(allowed leeway) ast.Stmt {
	if p.tok == token.SEMICOLON || p.tok == token.LBRACE {
		return nil
	}
	if p.tok == token.VAR {
		p.fail(p.take(), "var declaration not allowed in the header of a statement")
	}
	outer := p.inHeader
	p.inHeader = true
	var stmt ast.Stmt
	if p.tok == token.RANGE && allowed == mayBeRange {
		stmt = p.rangeClause(nil, token.NoPos, token.ILLEGAL)
	} else {
		stmt = p.simpleStatement(allowed)
	}
	p.inHeader = outer
	return stmt
}

// IfStmt = "if" [ SimpleStmt ";" ] Expression Block [ "else" ( IfStmt | Block ) ]
func (p *parser) ifStatement() ast.Stmt {
	stmt := p.ifs.new()
	stmt.If = p.take()
	condition := p.headerPart(noLeeway)
	gap, complaint := p.pos, "missing condition in if statement"
	if p.tok != token.LBRACE {
		if p.atNewline() {
			complaint = "unexpected newline, expected { after if clause"
		}
		p.expect(token.SEMICOLON)
		stmt.Init, condition = condition, p.headerPart(noLeeway)
	}
	if stmt.Cond = p.asExpression(condition, "boolean expression"); stmt.Cond == nil {
		p.fail(gap, complaint)
		stmt.Cond = &ast.BadExpr{From: p.pos, To: p.pos}
	}
	stmt.Body = p.block()
	if !p.accept(token.ELSE) {
		return stmt
	}
	p.enter("else")
	switch p.tok {
	case token.IF:
		stmt.Else = p.ifStatement()
	case token.LBRACE:
		stmt.Else = p.block()
	default:
		p.wanted(p.pos, "if statement or block")
		stmt.Else = &ast.BadStmt{From: p.pos, To: p.pos}
	}
	p.depth--
	return stmt
}

// ForStmt = "for" [ Expression | [ SimpleStmt ] ";" [ Expression ] ";" [ SimpleStmt ] | RangeClause ] Block
func (p *parser) forStatement() ast.Stmt {
	start, condition := p.take(), p.headerPart(mayBeRange)
	if loop, ok := condition.(*ast.RangeStmt); ok {
		loop.For, loop.Body = start, p.block()
		return loop
	}
	loop := &ast.ForStmt{For: start}
	if p.accept(token.SEMICOLON) {
		if p.tok == token.LBRACE {
			p.wanted(p.pos, "for loop condition")
		}
		loop.Init, condition = condition, p.headerPart(noLeeway)
		if p.tok != token.LBRACE || condition != nil {
			p.terminator()
		}
		loop.Post = p.headerPart(noLeeway)
	}
	loop.Cond = p.asExpression(condition, "boolean or range expression")
	loop.Body = p.block()
	return loop
}

// RangeClause = [ ExpressionList ( "=" | ":=" ) ] "range" Expression
func (p *parser) rangeClause(targets []ast.Expr, pos token.Pos, op token.Token) ast.Stmt {
	loop := &ast.RangeStmt{TokPos: pos, Tok: op, Range: p.take(), X: p.value()}
	if len(targets) > 0 {
		loop.Key = targets[0]
	}
	if len(targets) > 1 {
		loop.Value = targets[1]
	}
	if len(targets) > 2 {
		p.wanted(targets[len(targets)-1].Pos(), "at most 2 expressions")
	}
	return loop
}

// SwitchStmt = "switch" [ SimpleStmt ";" ] [ Expression | [ name ":=" ] PrimaryExpr ".(type)" ] "{" { CaseClause } "}"
func (p *parser) switchStatement() ast.Stmt {
	var init ast.Stmt
	start, subject := p.take(), p.headerPart(noLeeway)
	if p.accept(token.SEMICOLON) {
		init, subject = subject, p.headerPart(noLeeway)
	}
	if p.isTypeGuard(subject) {
		return &ast.TypeSwitchStmt{Switch: start, Init: init, Assign: subject, Body: p.clauses(false)}
	}
	return &ast.SwitchStmt{Switch: start, Init: init, Tag: p.asExpression(subject, "switch expression"), Body: p.clauses(false)}
}

func (p *parser) isTypeGuard(stmt ast.Stmt) bool {
	var x ast.Expr
	assign, _ := stmt.(*ast.AssignStmt)
	if plain, ok := stmt.(*ast.ExprStmt); ok {
		x = plain.X
	} else if assign != nil && len(assign.Lhs) == 1 && len(assign.Rhs) == 1 {
		x = assign.Rhs[0]
	}
	if assertion, ok := x.(*ast.TypeAssertExpr); !ok || assertion.Type != nil {
		return false
	}
	if assign != nil && assign.Tok != token.DEFINE {
		p.fail(assign.TokPos, "expected ':=', found '"+assign.Tok.String()+"'")
	}
	return true
}

// clauses reads the body of a switch or a select.
func (p *parser) clauses(ofSelect bool) *ast.BlockStmt {
	body := p.blocks.new()
	known := len(p.errors)
	if body.Lbrace = p.openingBrace(); len(p.errors) > known {
		p.skipTo(func(tok token.Token) bool { return tok == token.RBRACE || p.atClause() })
	}
	mark := p.stmtList.begin()
	for p.atClause() {
		isCase := p.tok == token.CASE
		if start := p.take(); ofSelect {
			clause := &ast.CommClause{Case: start}
			if isCase {
				clause.Comm = p.communication()
			}
			clause.Colon, clause.Body = p.expect(token.COLON), p.statementList()
			p.stmtList.push(clause)
		} else {
			clause := &ast.CaseClause{Case: start}
			if isCase {
				clause.List = p.expressionList(true)
			}
			clause.Colon, clause.Body = p.expect(token.COLON), p.statementList()
			p.stmtList.push(clause)
		}
	}
	body.List, body.Rbrace = p.stmtList.finish(mark), p.expect(token.RBRACE)
	return body
}

// Communication = Send | [ ExpressionList ( "=" | ":=" ) ] Expression
func (p *parser) communication() ast.Stmt {
	mark := p.exprList.begin()
	p.pushExpressions(false)
	switch op := p.tok; op {
	case token.ARROW:
		return &ast.SendStmt{Chan: p.onlyExpression(mark), Arrow: p.take(), Value: p.value()}
	case token.ASSIGN, token.DEFINE:
		targets := p.exprList.finish(mark)
		if len(targets) > 2 {
			p.wanted(targets[0].Pos(), "1 or 2 expressions")
		}
		return &ast.AssignStmt{Lhs: targets, TokPos: p.take(), Tok: op, Rhs: p.exprList.one(p.value())}
	}
	return &ast.ExprStmt{X: p.onlyExpression(mark)}
}
