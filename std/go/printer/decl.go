package printer

import (
	"go/ast"
	"go/token"
	"strconv"
	"strings"
	"unicode"
)

func (p *printer) file(f *ast.File) {
	p.attached(f.Doc)
	p.moveTo(f.Package)
	p.lead(token.PACKAGE)
	p.ident(f.Name)
	p.declarations(f.Decls)
	p.ask(newline)
}

// declarations puts an empty line before each that is documented, or differs in kind from the one above.
func (p *printer) declarations(list []ast.Decl) {
	above := token.ILLEGAL
	for _, d := range list {
		kind, line, tall := token.ILLEGAL, p.lineOf(d.Pos()), false
		switch d := d.(type) {
		case *ast.GenDecl:
			kind = d.Tok
		case *ast.FuncDecl:
			kind, tall = token.FUNC, line == 0 || p.lineOf(d.End()) != line
		}
		least := 1
		if doc, _ := attachedComments(d); doc != nil || kind != above {
			least = 2
		}
		if !p.empty() {
			p.breakTo(line, least, nil, tall)
		}
		p.decl(d)
		above = kind
	}
}

func (p *printer) decl(d ast.Decl) {
	switch d := d.(type) {
	case *ast.GenDecl:
		p.attached(d.Doc)
		p.moveTo(d.TokPos)
		if p.lead(d.Tok); len(d.Specs) == 1 && !d.Lparen.IsValid() {
			p.spec(d.Specs[0], ungrouped)
		} else {
			p.group(d)
		}
	case *ast.FuncDecl:
		p.function(d)
	default:
		p.moveTo(d.Pos())
		p.word(token.STRING, "BadDecl")
	}
}

// A setting tells how a spec stands among others.
type setting uint8

const (
	ungrouped setting = iota
	aloneInGroup
	inTable      // among others, with which it lines up
	inTypedTable // the same, and there is a column for types
)

func (p *printer) group(d *ast.GenDecl) {
	p.tokenAt(d.Lparen, token.LPAREN)
	if len(d.Specs) > 0 {
		settings := settingsOf(d.Specs)
		p.ask(indent, newSection)
		rows(p, d.Specs, func(i int, s ast.Spec) { p.spec(s, settings[i]) })
		p.ask(outdent, newSection)
	}
	p.tokenAt(d.Rparen, token.RPAREN)
}

// settingsOf gives a column for types to each run of specs with values in which one has a type.
func settingsOf(specs []ast.Spec) []setting {
	if len(specs) == 1 {
		return []setting{aloneInGroup}
	}
	settings := make([]setting, len(specs))
	unmarked, typed := 0, false // within the current run
	for i, s := range specs {
		settings[i] = inTable
		value, ok := s.(*ast.ValueSpec)
		if !ok || value.Values == nil {
			unmarked, typed = i+1, false
			continue
		}
		for typed = typed || value.Type != nil; typed && unmarked <= i; unmarked++ {
			settings[unmarked] = inTypedTable
		}
	}
	return settings
}

func (p *printer) spec(s ast.Spec, where setting) {
	separator := blank
	if where >= inTable {
		separator = softTab
	}
	doc, trailing := attachedComments(s)
	p.attached(doc)
	switch s := s.(type) {
	case *ast.ImportSpec:
		if s.Name != nil {
			p.ident(s.Name)
			p.ask(blank)
		}
		p.literal(s.Path.ValuePos, s.Path.Kind, plainImportPath(s.Path.Value))
		p.moveTo(s.EndPos)
	case *ast.ValueSpec:
		p.valueSpec(s, where, separator)
	case *ast.TypeSpec:
		p.ident(s.Name)
		if list := s.TypeParams; list != nil {
			p.parameters(list, token.LBRACK, list.NumFields() == 1 && readsAsLength(ast.Unparen(list.List[0].Type)))
		}
		if p.ask(separator); s.Assign.IsValid() {
			p.lead(token.ASSIGN)
		}
		p.expr(s.Type)
	}
	p.attached(trailing)
}

func (p *printer) valueSpec(s *ast.ValueSpec, where setting, separator space) {
	p.names(s.Names, where == ungrouped)
	cellsToComment := 3
	if s.Type != nil || where == inTypedTable {
		p.ask(separator)
		cellsToComment--
	}
	if s.Type != nil {
		p.expr(s.Type)
	}
	if s.Values != nil {
		p.ask(separator)
		cellsToComment--
		p.lead(token.ASSIGN)
		p.list(s.Values, listStyle{})
	}
	if s.Comment != nil && separator == softTab {
		for range cellsToComment {
			p.ask(softTab)
		}
	}
}

// plainImportPath respells a valid import path in double quotes and without escapes.
func plainImportPath(literal string) string {
	path, err := strconv.Unquote(literal)
	forbidden := func(r rune) bool {
		return !unicode.IsGraphic(r) || unicode.IsSpace(r) || strings.ContainsRune("!\"#$%&'()*,:;<=>?[\\]^`{|}\uFFFD", r)
	}
	if err != nil || path == "" || strings.ContainsFunc(path, forbidden) {
		return literal
	}
	return strconv.Quote(path)
}

func (p *printer) function(d *ast.FuncDecl) {
	p.attached(d.Doc)
	p.moveTo(d.Pos())
	p.lead(token.FUNC)
	start := p.column - len("func ")
	if d.Recv != nil {
		p.parameters(d.Recv, token.LPAREN, false)
		p.ask(blank)
	}
	p.ident(d.Name)
	p.signature(d.Type)
	p.body(d.Body, p.widthSince(d.Pos(), start), softTab)
}

// widthSince returns how much was written from a column on, where the token at pos began, if that was on this line.
func (p *printer) widthSince(pos token.Pos, column int) int {
	if line := p.lineOf(pos); line == 0 || line != p.cursor.line {
		return unbounded
	}
	return p.column - column
}

// body writes a function's block. A short one that was on one line stays there, after separator.
func (p *printer) body(b *ast.BlockStmt, headerWidth int, separator space) {
	if b == nil {
		return
	}
	enclosing := p.inLiteral
	p.inLiteral = 0
	if p.fitsLine(b, 100-headerWidth) {
		p.ask(separator)
		p.tokenAt(b.Lbrace, token.LBRACE)
		for i, s := range b.List {
			last := i == len(b.List)-1
			p.ask(blank)
			if p.stmt(s, last); last {
				p.ask(blank)
			} else {
				p.token(token.SEMICOLON)
			}
		}
		p.closeBrace(b.Rbrace, sameLine)
	} else {
		p.ask(blank)
		p.block(b, true)
	}
	p.inLiteral = enclosing
}

func (p *printer) fitsLine(b *ast.BlockStmt, room int) bool {
	const maxStatements = 5
	closing := p.locate(b.Rbrace)
	if len(b.List) > maxStatements || b.Lbrace.IsValid() && b.Rbrace.IsValid() && p.lineOf(b.Lbrace) != closing.line {
		return false
	}
	room -= p.commentBytes(closing) + len("; ")*max(len(b.List)-1, 0)
	for _, s := range b.List {
		if room >= 0 {
			room -= p.width(s, room)
		}
	}
	return room >= 0
}
