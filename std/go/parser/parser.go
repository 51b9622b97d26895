package parser

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/scanner"
	"go/token"
	"os"
	"strings"
)

const (
	maxDepth  = 100_000 // of the tree, so that recursive walks over it fit on a stack
	maxErrors = 10      // without AllErrors
)

// A parser descends recursively with one token of lookahead. Each method is named after
// what it reads, and starts at that construct's first token.
type parser struct {
	pos token.Pos
	tok token.Token
	lit string

	scanner scanner.Scanner
	file    *token.File
	src     []byte
	mode    Mode
	errors  scanner.ErrorList

	// unclosed is set if the previous token was a newline that ended a statement inside a list.
	unclosed token.Pos

	depth      int
	depthAlarm int  // beyond this depth, enter has more to do than count
	inHeader   bool // directly inside an if, for or switch header, where "T {" does not start a literal
	inValue    bool // where an = can only be a mistaken ==

	allComments []*ast.CommentGroup
	doc         *ast.CommentGroup // ends on the line above the current token
	trailing    *ast.CommentGroup // follows the previous token and ends its line
	goVersion   string
	imports     []*ast.ImportSpec

	parameters []parameter // a stack, shared by nested lists
	arena
}

// abandon is the panic that ends parsing early.
type abandon struct{}

// run calls parse with a parser at the first token of src, and returns the errors found.
func run(file *token.File, src []byte, mode Mode, parse func(*parser)) (err error) {
	p := &parser{file: file, src: src, mode: mode, depthAlarm: maxDepth}
	if mode&Trace != 0 {
		p.depthAlarm = 0
	}
	defer func() {
		if cause := recover(); cause != nil {
			if _, ok := cause.(abandon); !ok {
				panic(cause)
			}
		}
		p.errors.Sort()
		err = p.errors.Err()
	}()
	p.scanner.Init(file, src, func(pos token.Position, message string) { p.errors.Add(pos, message) }, scanner.ScanComments)
	p.next()
	parse(p)
	return nil
}

// enter notes that the tree gets one level deeper. The caller restores p.depth.
func (p *parser) enter(construct string) {
	if p.depth++; p.depth > p.depthAlarm {
		p.traceOrAbandon(construct)
	}
}

func (p *parser) traceOrAbandon(construct string) {
	at := p.file.Position(p.pos)
	if p.depth > maxDepth {
		p.errors.Add(at, "exceeded max nesting depth")
		panic(abandon{})
	}
	fmt.Fprintf(os.Stdout, "%5d:%3d: %s%s at %s\n", at.Line, at.Column, strings.Repeat(". ", p.depth-1), construct, p.describeToken())
}

// next moves to the next token, collecting the comments on the way.
func (p *parser) next() {
	previous := p.pos
	p.doc, p.trailing, p.unclosed = nil, nil, token.NoPos
	p.pos, p.tok, p.lit = p.scanner.Scan()
	if p.tok == token.COMMENT {
		p.commentRun(previous)
	}
}

func (p *parser) newlinesBetween(from, to token.Pos) int {
	return bytes.Count(p.src[p.file.Offset(from):p.file.Offset(to)], []byte{'\n'})
}

// commentRun reads all comments before the next token, and groups them.
func (p *parser) commentRun(previous token.Pos) {
	if p.mode&ParseComments == 0 {
		for p.tok == token.COMMENT {
			p.skipComment(previous)
		}
		return
	}
	if previous.IsValid() && p.newlinesBetween(previous, p.pos) == 0 {
		group, gap := p.commentGroup(previous, 0)
		if gap != 0 || p.tok == token.SEMICOLON || p.tok == token.EOF {
			p.trailing = group
		}
	}
	for p.tok == token.COMMENT {
		if group, gap := p.commentGroup(previous, 1); gap == 1 {
			p.doc = group
		}
	}
}

// commentGroup reads comments that are at most maxGap newlines apart.
// It also returns the number of newlines between the group and what follows.
func (p *parser) commentGroup(previous token.Pos, maxGap int) (group *ast.CommentGroup, gap int) {
	mark := p.commentList.begin()
	for p.tok == token.COMMENT && gap <= maxGap {
		comment := p.comments.new()
		comment.Slash, comment.Text = p.pos, p.lit
		p.commentList.push(comment)
		p.skipComment(previous)
		if comment.Text[1] == '/' {
			gap = p.newlinesBetween(comment.End(), p.pos)
		} else {
			gap = p.newlinesBetween(comment.Slash, p.pos) - strings.Count(comment.Text, "\n")
		}
	}
	group = p.groups.new()
	group.List = p.commentList.finish(mark)
	p.allComments = append(p.allComments, group)
	return group, gap
}

func (p *parser) skipComment(previous token.Pos) {
	if !previous.IsValid() {
		if version, ok := minimumVersion(p.lit); ok {
			p.goVersion = version
		}
	}
	p.pos, p.tok, p.lit = p.scanner.Scan()
}

// take consumes the current token and returns its position.
func (p *parser) take() token.Pos {
	pos := p.pos
	p.next()
	return pos
}

// accept consumes the current token if it is tok.
func (p *parser) accept(tok token.Token) bool {
	if p.tok != tok {
		return false
	}
	p.next()
	return true
}

// expect consumes the current token, which should be tok.
func (p *parser) expect(tok token.Token) token.Pos {
	if p.tok != tok {
		p.wanted(p.pos, "'"+tok.String()+"'")
	}
	return p.take()
}

// openingBrace consumes the brace that starts a body, even if it is misplaced on the next line.
func (p *parser) openingBrace() token.Pos {
	misplaced := p.atNewline()
	pos := p.expect(token.LBRACE)
	if misplaced && p.tok == token.LBRACE {
		return p.take()
	}
	return pos
}

// expectOrNone is expect, but returns NoPos for the wrong token.
func (p *parser) expectOrNone(tok token.Token) token.Pos {
	found := p.tok == tok
	if pos := p.expect(tok); found {
		return pos
	}
	return token.NoPos
}

func (p *parser) atNewline() bool { return p.tok == token.SEMICOLON && p.lit == "\n" }

// before reports whether there is more to read ahead of closer.
func (p *parser) before(closer token.Token) bool { return p.tok != closer && p.tok != token.EOF }

// separator consumes the comma after an item of a list, and reports whether the list may go on.
// A missing comma is reported, and assumed unless a statement follows.
func (p *parser) separator(closer token.Token, list string) bool {
	if p.tok == closer {
		return false
	}
	if p.accept(token.COMMA) {
		return true
	}
	p.missingComma(list)
	if !p.atNewline() {
		p.next()
		return true
	}
	newline := p.take()
	if !beginsStatement(p.tok) && !p.atClause() && (p.tok != token.RBRACE || closer == token.RBRACE) {
		return true
	}
	p.unclosed = newline
	return false
}

func (p *parser) missingComma(list string) {
	if p.atNewline() {
		p.fail(p.pos, "missing ',' before newline in "+list)
	} else {
		p.fail(p.pos, "missing ',' in "+list)
	}
}

// closeList consumes the bracket that ends a list.
func (p *parser) closeList(closer token.Token, list string) token.Pos {
	if p.unclosed.IsValid() {
		return p.unclosed
	}
	if p.atNewline() {
		p.missingComma(list)
		p.next()
	}
	return p.expect(closer)
}

// terminator consumes the semicolon after a statement, field or spec, which is optional
// before a closing bracket. It returns the comment that ends the line.
func (p *parser) terminator() *ast.CommentGroup {
	switch p.tok {
	case token.RPAREN, token.RBRACE:
		return nil
	case token.SEMICOLON:
		if p.lit != ";" { // an implied semicolon comes after the comment
			comment := p.trailing
			p.next()
			return comment
		}
		p.next()
		return p.trailing
	}
	if p.unclosed.IsValid() {
		return nil
	}
	p.wanted(p.pos, "';'")
	if !p.accept(token.COMMA) {
		p.skipTo(beginsStatement)
	}
	return nil
}

func (p *parser) fail(pos token.Pos, message string) {
	if p.tok == token.EOF && pos == p.pos && len(p.errors) > 0 {
		return // recovery has run off the end
	}
	at := p.file.Position(pos)
	if count := len(p.errors); count > 0 {
		terse := p.mode&AllErrors == 0
		if last := p.errors[count-1].Pos; last == at || terse && last.Line == at.Line {
			return // most likely a consequence of the last
		}
		if terse && count > maxErrors {
			panic(abandon{})
		}
	}
	p.errors.Add(at, message)
}

// wanted reports that something else should stand at pos.
func (p *parser) wanted(pos token.Pos, what string) {
	if pos == p.pos {
		what += ", found " + p.describeToken()
	}
	p.fail(pos, "expected "+what)
}

func (p *parser) describeToken() string {
	switch {
	case p.atNewline():
		return "newline"
	case p.tok.IsLiteral():
		return p.lit
	}
	return "'" + p.tok.String() + "'"
}

// skipTo recovers from an error by dropping tokens up to one that is safe to resume at.
func (p *parser) skipTo(safe func(token.Token) bool) {
	for p.tok != token.EOF && !safe(p.tok) {
		p.next()
	}
}

// badExpr reports that what is missing, and recovers.
func (p *parser) badExpr(what string, safe func(token.Token) bool) ast.Expr {
	start := p.pos
	p.wanted(start, what)
	p.skipTo(safe)
	return &ast.BadExpr{From: start, To: p.pos}
}

func beginsDeclaration(tok token.Token) bool {
	return tok == token.CONST || tok == token.TYPE || tok == token.VAR || tok == token.IMPORT
}

// beginsStatement holds for the keywords that cannot occur anywhere but at the start of a statement.
func beginsStatement(tok token.Token) bool {
	switch tok {
	case token.IF, token.FOR, token.SWITCH, token.SELECT, token.GO, token.DEFER, token.RETURN,
		token.BREAK, token.CONTINUE, token.GOTO, token.FALLTHROUGH, token.CONST, token.TYPE, token.VAR:
		return true
	}
	return false
}

func endsExpression(tok token.Token) bool {
	switch tok {
	case token.RPAREN, token.RBRACK, token.RBRACE, token.COMMA, token.SEMICOLON, token.COLON:
		return true
	}
	return false
}
