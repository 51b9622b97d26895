package printer

import (
	"fmt"
	"go/ast"
	"go/token"
	"math"
	"strings"
)

// maxBreaks is the most line breaks in a row: one empty line is kept, and no more.
const maxBreaks = 2

// A pen writes tokens. The white space that the layout asks for is held back until the next token,
// since comments that precede that token change it.
type pen struct {
	sheet
	*locator
	commentQueue

	gap      []space     // asked for, and not yet written
	previous token.Token // the last token written
	touching bool        // nothing was asked for since previous
	fragile  bool        // a line break here would be read as a semicolon

	cursor  place // where the next token is thought to stand in the source
	written place // the end of the last token or comment

	margin, depth int  // the configured indentation, and the layout's
	line, column  int  // lines ended so far, and bytes in the open one
	ragged        bool // the open line holds the end of a raw string, and so lines up with no other
	firstLine     *int // receives the line of the next token

	lineDirectives bool
	claimedFile    string // the file that the last line directive names
	claimedShift   int    // what it adds to line
	err            error

	trial bool // only the width is wanted
	limit int  // a trial ends beyond this width, or at a line break
}

func (p *pen) reset(source *locator) {
	*p = pen{
		sheet:        sheet{p.text[:0], p.stops[:0]},
		locator:      source,
		gap:          p.gap[:0],
		cursor:       place{line: 1, column: 1},
		claimedShift: 1,
	}
}

// overflowed reports whether this is a trial that has failed, so that the rest may be skipped.
func (p *pen) overflowed() bool { return p.trial && (p.line > 0 || len(p.text) > p.limit) }

// moveTo says where in the source the next token stands, if that is known.
func (p *pen) moveTo(pos token.Pos) {
	if pos.IsValid() {
		p.cursor = p.locate(pos)
	}
}

// ask adds to the gap before the next token.
func (p *pen) ask(spaces ...space) {
	for _, s := range spaces {
		p.gap = append(p.gap, s)
		if s.breaksLine() {
			p.fragile = false
		}
	}
	p.touching = false
}

// A hang is the indentation of continuation lines, which begins at the first line break.
type hang struct{ wanted, begun bool }

// breakTo asks for the line breaks that lead to a line of the source, but for no fewer than least.
// It returns how many those are.
func (p *pen) breakTo(line, least int, h *hang, endColumns bool) int {
	count := max(min(line-p.cursor.line, maxBreaks), least)
	if count > 0 && h != nil && h.wanted && !h.begun {
		h.begun = true
		p.ask(indent)
	}
	for i := range count {
		if i == 0 && endColumns {
			p.ask(newSection)
		} else {
			p.ask(newline)
		}
	}
	return count
}

func (p *pen) release(h hang) {
	if h.begun {
		p.ask(outdent)
	}
}

// token writes a keyword or punctuation.
func (p *pen) token(tok token.Token) {
	text := tok.String()
	if p.touching && fuses(p.previous, text[0]) {
		p.ask(blank)
	}
	p.word(tok, text)
	switch tok {
	case token.RPAREN, token.RBRACK, token.RBRACE, token.INC, token.DEC,
		token.RETURN, token.BREAK, token.CONTINUE, token.FALLTHROUGH:
	default:
		p.fragile = false
	}
}

func (p *pen) tokenAt(pos token.Pos, tok token.Token) {
	p.moveTo(pos)
	p.token(tok)
}

// spaced writes tok with a blank on each side.
func (p *pen) spaced(pos token.Pos, tok token.Token) {
	p.ask(blank)
	p.tokenAt(pos, tok)
	p.ask(blank)
}

// lead writes tok and a blank.
func (p *pen) lead(tok token.Token) {
	p.token(tok)
	p.ask(blank)
}

// fuses reports whether left would scan as another token if the character right came directly after it.
func fuses(left token.Token, right byte) bool {
	switch right {
	case '.':
		return left == token.INT
	case '+':
		return left == token.ADD
	case '-':
		return left == token.SUB || left == token.LSS
	case '<':
		return left == token.LSS
	case '*':
		return left == token.QUO
	case '&', '^':
		return left == token.AND
	}
	return false
}

// word writes the gap, and then text as a token of the given kind.
func (p *pen) word(kind token.Token, text string) {
	at := p.cursor
	if len(p.queue) > 0 || len(p.gap) > 0 {
		p.settleAndCatchUp(at, kind)
	}
	if p.firstLine != nil {
		*p.firstLine, p.firstLine = p.line, nil
	}
	p.put(at, text)
	if kind == token.STRING {
		p.passLines(text)
	}
	p.previous, p.touching, p.fragile = kind, true, true
}

// put writes text that stands at a place in the source.
func (p *pen) put(at place, text string) {
	if p.column == 0 {
		if p.lineDirectives {
			p.claim(at)
		}
		p.beginLine()
	}
	if at.known() {
		p.cursor = at
	}
	p.text = append(p.text, text...)
	p.advance(len(text))
	p.written = p.cursor
}

func (p *pen) advance(bytes int) {
	p.column += bytes
	p.cursor.offset += bytes
	p.cursor.column += bytes
}

// passLines accounts for the line breaks within a string that was just put.
func (p *pen) passLines(text string) {
	last := strings.LastIndexByte(text, '\n')
	if last < 0 {
		return
	}
	count := strings.Count(text, "\n")
	p.line, p.column = p.line+count, len(text)-last-1
	p.cursor.line, p.cursor.column = p.cursor.line+count, p.column+1
	p.written, p.ragged = p.cursor, true
}

// beginLine indents the open line, unless it has begun.
func (p *pen) beginLine() {
	if p.column > 0 {
		return
	}
	for range p.margin + p.depth {
		p.endCell(hardTab)
		p.advance(1)
	}
}

// claim writes a line directive, unless the line being begun already counts as that of at.
func (p *pen) claim(at place) {
	name := at.filename()
	if !at.known() || name == p.claimedFile && at.line == p.line+p.claimedShift {
		return
	}
	if strings.ContainsAny(name, "\r\n") {
		p.err = fmt.Errorf("go/printer: source filename contains unexpected newline character: %q", name)
	}
	p.text = fmt.Appendf(p.text, "//line %s:%d\n", name, at.line)
	p.line++
	p.claimedFile, p.claimedShift = name, at.line-p.line
}

// putSpace writes a blank, a tab or a line break at once.
func (p *pen) putSpace(s space) {
	if s.breaksLine() {
		p.putBreaks(s, 1)
		return
	}
	if p.beginLine(); s == blank || p.ragged {
		p.text = append(p.text, ' ')
	} else {
		p.endCell(s)
	}
	p.advance(1)
}

func (p *pen) putBreaks(kind space, count int) {
	if count > 0 {
		p.beginLine() // even an empty line carries on the columns of indentation
	}
	for range min(count, maxBreaks) {
		if p.ragged {
			kind, p.ragged = newSection, false
		}
		p.endCell(kind)
		p.line, p.column = p.line+1, 0
		p.cursor.line, p.cursor.column = p.cursor.line+1, 1
	}
}

// putGap writes the first count entries of the gap.
func (p *pen) putGap(count int) {
	part := p.gap[:count]
	for i, s := range part {
		switch {
		case s == indent:
			p.depth++
		case s == outdent:
			p.depth = max(p.depth-1, 0)
		case s == newline && i+1 < count && part[i+1] == outdent:
			p.putSpace(newSection) // a label must not widen the column that indents its neighbours
		case s != cancelled:
			p.putSpace(s)
		}
	}
	p.gap = p.gap[:copy(p.gap, p.gap[count:])]
}

// finish writes what is left: the gap and any comments.
func (p *pen) finish() {
	p.fragile = false
	p.settle(place{offset: math.MaxInt32, line: math.MaxInt32}, token.EOF)
}

// height runs write, and returns how many line breaks it put between its first token and its last.
func (p *pen) height(write func()) int {
	first := p.line
	p.firstLine = &first
	write()
	p.firstLine = nil
	return p.line - first
}

func (p *pen) ident(name *ast.Ident) {
	p.moveTo(name.NamePos)
	p.word(token.IDENT, name.Name)
}
