package printer

import (
	"go/ast"
	"go/build/constraint"
	"go/token"
	"slices"
	"strings"
	"unicode"
)

// A commentQueue holds the comments that are still to be written, and what bears on their surroundings.
type commentQueue struct {
	queue      []*ast.CommentGroup
	headOffset int
	headBreaks bool // writing the first group ends a line

	inLiteral       int     // composite literals that are open in the current function
	closing         closing // how the brace being written wants to follow a comment
	constraintLines []int   // the lines of output that hold build constraints
}

type closing uint8

const (
	ownLine  closing = iota // on the next line
	sameLine                // after a blank
	snug                    // directly
)

func isLineComment(c *ast.Comment) bool { return c != nil && strings.HasPrefix(c.Text, "//") }

// enqueue replaces the comments to come.
func (p *pen) enqueue(groups []*ast.CommentGroup) {
	for len(groups) > 0 && len(groups[0].List) == 0 {
		groups = groups[1:]
	}
	if p.queue = groups; len(groups) == 0 {
		return
	}
	start := p.locate(groups[0].Pos())
	p.headOffset = start.offset
	p.headBreaks = slices.ContainsFunc(groups[0].List, func(c *ast.Comment) bool {
		return isLineComment(c) || p.lineOf(c.Slash) != start.line || strings.Contains(c.Text, "\n")
	})
}

// commentDue reports whether a comment is to be written before the token at next.
// One that ends a line has to wait while that would add a semicolon.
func (p *pen) commentDue(next place) bool {
	return len(p.queue) > 0 && p.headOffset < next.offset && !(p.fragile && p.headBreaks)
}

// commentBytes returns the length of the comments that are due before next.
func (p *pen) commentBytes(next place) (total int) {
	all := p.queue
	for ; p.commentDue(next); p.enqueue(p.queue[1:]) {
		for _, c := range p.queue[0].List {
			total += len(c.Text)
		}
	}
	if total > 0 {
		p.enqueue(all)
	}
	return total
}

// closeBrace writes a brace that stays on the line of a /* comment */ before it.
func (p *pen) closeBrace(pos token.Pos, style closing) {
	p.closing = style
	p.tokenAt(pos, token.RBRACE)
	p.closing = ownLine
}

// settleAndCatchUp settles the gap, and keeps the line breaks that the source has between its comments and next.
func (p *pen) settleAndCatchUp(next place, tok token.Token) {
	if !p.commentDue(next) {
		p.putGap(len(p.gap))
		return
	}
	broke, kind := p.settle(next, tok)
	if missing := next.line - p.cursor.line; missing > 0 && !p.fragile {
		if broke {
			missing = 1
		}
		p.putBreaks(kind, missing)
	}
}

// settle writes the gap and the comments before the token tok at next. It reports whether it broke the
// line after a comment, and which kind any further break should have.
func (p *pen) settle(next place, tok token.Token) (broke bool, further space) {
	var last *ast.Comment
	for ; p.commentDue(next); p.enqueue(p.queue[1:]) {
		group := p.queue[0]
		list, isDoc := group.List, p.documents(group, next, tok)
		if isDoc {
			list = reformatDoc(list)
		}
		if len(list) == 0 {
			p.spaceBeforeComment(p.locate(group.Pos()), last, next, tok)
			p.cursor, p.written = next, next
			p.enqueue(p.queue[1:])
			return p.spaceAfterComments(false)
		}
		for _, c := range list {
			at := p.locate(c.Slash)
			p.spaceBeforeComment(at, last, next, tok)
			p.putComment(at, c.Text)
			last = c
		}
		if isDoc {
			p.cursor = p.locate(group.End())
			p.written = p.cursor
		}
	}
	if last == nil {
		p.putGap(len(p.gap))
		return false, newline
	}
	mustBreak := isLineComment(last) || tok == token.EOF || tok == token.RBRACE && p.closing == ownLine
	if !isLineComment(last) && p.lineOf(last.Slash) == next.line && !p.hugsComment(tok) {
		if p.closing == ownLine && p.inLiteral == 0 && slices.ContainsFunc(p.gap, space.breaksLine) {
			mustBreak = true
		} else {
			p.putSpace(blank)
		}
	}
	return p.spaceAfterComments(mustBreak)
}

// documents reports whether group is a doc comment: it starts a line, and the token at next starts the line
// below it. One above an import is spared, since it may be C.
func (p *pen) documents(group *ast.CommentGroup, next place, tok token.Token) bool {
	return tok != token.IMPORT && p.locate(group.Pos()).column == 1 && p.locate(group.End()+1) == next
}

// hugsComment reports whether tok follows a comment on its line with no blank.
func (p *pen) hugsComment(tok token.Token) bool {
	switch tok {
	case token.RPAREN:
		return p.previous != token.LPAREN
	case token.RBRACK:
		return p.previous != token.LBRACK
	}
	return tok == token.COMMA || p.closing == snug
}

// spaceBeforeComment writes what separates a comment from the token or the comment last before it.
func (p *pen) spaceBeforeComment(at place, last *ast.Comment, next place, tok token.Token) {
	switch {
	case p.empty():
	case at.known() && at.file != p.written.file && at.filename() != p.written.filename():
		p.putBreaks(newSection, maxBreaks)
	case at.line != p.written.line || isLineComment(last):
		tookBreak := p.useGapAbove(tok != token.RBRACE && at.column == next.column)
		breaks := 0
		if at.known() && p.written.known() {
			breaks = max(at.line-p.written.line, 0)
		}
		if tookBreak && last == nil && p.depth == 0 {
			breaks++ // declarations are set apart
		}
		if isLineComment(last) {
			breaks = max(breaks, 1)
		}
		p.putBreaks(newSection, breaks)
	case last == nil && p.useGapBeside():
	case at.line == next.line:
		p.putSpace(blank)
	default:
		p.putSpace(hardTab)
	}
}

// useGapBeside writes the part of the gap that goes before a comment on the line of the last token.
// It reports whether the layout has provided a column for the comment.
func (p *pen) useGapBeside() (hasColumn bool) {
	for i, s := range p.gap {
		if s == blank {
			p.gap[i] = cancelled
		} else if s == softTab {
			hasColumn = true
		} else if s != indent {
			p.putGap(i)
			break
		}
	}
	return hasColumn
}

// useGapAbove writes the part of the gap that goes before a comment on its own line, and reports whether it
// removed a line break. The comment stays in the block that is ending, unless it is level with the next token.
func (p *pen) useGapAbove(levelWithNext bool) (tookBreak bool) {
	for i, s := range p.gap {
		tookBreak = s.breaksLine()
		horizontal := s == blank || s == softTab
		if horizontal || tookBreak {
			p.gap[i] = cancelled
		}
		leaves := s == outdent && (levelWithNext || i+1 < len(p.gap) && p.gap[i+1] == outdent)
		if !horizontal && !leaves && s != indent {
			p.putGap(i)
			break
		}
	}
	return tookBreak
}

// spaceAfterComments writes the gap's changes of indentation, and one line break if mustBreak is set.
func (p *pen) spaceAfterComments(mustBreak bool) (broke bool, further space) {
	further = newline
	for i, s := range p.gap {
		switch {
		case s == indent || s == outdent:
		case s.breaksLine() && mustBreak && !broke:
			broke = true
		default:
			if p.gap[i] = cancelled; s == newSection {
				further = newSection
			}
		}
	}
	if p.putGap(len(p.gap)); mustBreak && !broke {
		p.putSpace(newline)
	}
	return mustBreak, further
}

func (p *pen) putComment(at place, text string) {
	depth := p.depth
	if at.column <= 1 && strings.HasPrefix(text, "//line ") {
		p.depth = 0 // indented, it would stop being a directive
	}
	if p.column == 0 && (constraint.IsGoBuild(text) || constraint.IsPlusBuild(text)) {
		defer func() { p.constraintLines = append(p.constraintLines, p.line) }()
	}
	if !strings.Contains(text, "\n") {
		p.put(at, strings.TrimRightFunc(text, unicode.IsSpace))
		p.depth = depth
		return
	}
	for i, line := range unindentComment(text, at.column == 1 && depth > 0) {
		if i > 0 {
			p.putSpace(newSection)
			at = p.cursor
		}
		if line != "" {
			p.put(at, strings.TrimRightFunc(line, unicode.IsSpace))
		}
	}
}
