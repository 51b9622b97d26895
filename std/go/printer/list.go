package printer

import (
	"go/ast"
	"go/token"
	"math"
)

const filteredFields = "contains filtered or unexported fields"

// A listStyle describes the surroundings of a list of expressions.
type listStyle struct {
	after, before token.Pos // of the tokens around it, if they matter
	crowding      int
	bracketed     bool // if the next token is on a later line, the list ends in a comma
	flush         bool // continuation lines are not indented
	filtered      bool // items were removed, and a comment says so
}

// list writes items with commas between them, and on the lines that they had.
func (p *printer) list(items []ast.Expr, style listStyle) {
	if len(items) == 0 {
		if style.filtered {
			p.emptiedList(style)
		}
		return
	}
	opening := p.lineOf(style.after)
	if opening == 0 || opening != p.lineOf(items[0].Pos()) || opening != p.lineOf(items[len(items)-1].End()) {
		p.brokenList(items, style)
		return
	}
	for i, item := range items {
		if i > 0 {
			p.commaBefore(item)
		}
		p.crowded(item, style.crowding)
	}
	if style.filtered {
		p.lead(token.COMMA)
		p.word(token.COMMENT, "/* "+filteredFields+" */")
	}
}

// commaBefore writes a comma and a blank, after any comments that precede item.
func (p *printer) commaBefore(item ast.Node) {
	p.moveTo(item.Pos())
	p.lead(token.COMMA)
}

func (p *printer) emptiedList(style listStyle) {
	if line := p.lineOf(style.after); line > 0 && line == p.lineOf(style.before) {
		p.word(token.COMMENT, "/* "+filteredFields+" */")
		return
	}
	p.ask(newline, indent)
	p.word(token.COMMENT, "// "+filteredFields)
	p.ask(outdent, newline)
}

// brokenList writes a list that may take several lines. Values after keys, and comments, line up
// for as long as each line holds one item and the items are of like size.
func (p *printer) brokenList(items []ast.Expr, style listStyle) {
	h := hang{wanted: !style.flush}
	above, closing := p.lineOf(style.after), p.lineOf(style.before)
	measured := above > 0 && closing > 0 && len(items) > 1 && !p.trial
	var sizes sizeRun
	lineLeader := -1 // the item that begins the current line
	for i, item := range items {
		line, size := p.lineOf(item.Pos()), 0
		if measured {
			size = p.alignedWidth(item)
		}
		moves := startsNewLine(above, line)
		switch {
		case moves:
			if i > 0 {
				p.token(token.COMMA)
			}
			apart := i == 0 || lineLeader < i-1 || !sizes.admits(size)
			breaks := p.breakTo(line, 0, &h, apart)
			if breaks > 0 {
				lineLeader = i
			} else if i > 0 {
				p.ask(blank)
			}
			if breaks > 1 || breaks > 0 && apart {
				sizes = sizeRun{}
			}
		case i > 0:
			p.commaBefore(item)
		}
		if pair, ok := item.(*ast.KeyValueExpr); ok && moves && size > 0 {
			p.pair(pair, softTab)
		} else {
			p.crowded(item, style.crowding)
		}
		sizes.add(size)
		above = line
	}

	closesBelow := style.bracketed && startsNewLine(p.cursor.line, closing)
	if closesBelow || style.filtered {
		p.token(token.COMMA)
	}
	if style.filtered {
		p.ask(newline)
		if p.word(token.COMMENT, "// "+filteredFields); !closesBelow {
			p.ask(newline)
		}
	}
	if p.release(h); closesBelow {
		p.ask(newSection)
	}
}

// alignedWidth returns the width of the first cell that item fills, or 0 if the item takes several lines.
func (p *printer) alignedWidth(item ast.Expr) int {
	pair, isPair := item.(*ast.KeyValueExpr)
	if !isPair {
		if width := p.width(item, unbounded); width <= unbounded {
			return width
		}
	} else if key := p.width(pair.Key, unbounded); key+p.width(pair.Value, unbounded) <= unbounded {
		return key
	}
	return 0
}

// A sizeRun sums up the widths of the items that are lined up so far.
type sizeRun struct {
	last, count int
	logarithms  float64
}

func (r *sizeRun) add(size int) {
	if r.last = size; size > 0 {
		r.count++
		r.logarithms += math.Log(float64(size))
	}
}

// admits reports whether an item of the given width lines up with the run. Short ones do;
// a long one must be within a factor of the run's geometric mean.
func (r *sizeRun) admits(size int) bool {
	const short, factor = 40, 2.5
	if size == 0 || r.last == 0 {
		return false
	}
	if max(size, r.last) <= short {
		return true
	}
	ratio := float64(size) / math.Exp(r.logarithms/float64(r.count))
	return ratio < factor && ratio*factor > 1
}

func (p *printer) names(names []*ast.Ident, indented bool) {
	if len(names) == 1 {
		p.ident(names[0])
		return
	}
	items := make([]ast.Expr, len(names))
	for i, name := range names {
		items[i] = name
	}
	p.list(items, listStyle{flush: !indented})
}
