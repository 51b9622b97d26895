package types

import (
	"go/ast"
	"go/token"
	"slices"
)

// These checks reject programs that the language allows but the compiler cannot translate.
// The public API does not make them.

const maxChannelElement = 1<<16 - 1

// A literalSite is a type literal whose limits are checked once the package is known to be valid.
type literalSite struct {
	pos token.Pos
	typ Type
}

func (c *checker) noteLiteral(e ast.Expr, t Type) {
	if c.table != nil {
		c.literals = append(c.literals, literalSite{e.Pos(), t})
	}
}

func (c *checker) checkLimits() {
	maxSize := int64(1)<<50 - 1
	if c.intBits == 32 {
		maxSize = 1<<31 - 1
	}
	exceeds := func(t Type, limit int64) bool {
		if hasVariableSize(t) {
			return false
		}
		size := c.sizes.Sizeof(t)
		return size < 0 || size > limit
	}
	slices.SortFunc(c.literals, func(a, b literalSite) int { return int(a.pos - b.pos) })
	onPath := map[*Interface]bool{}
	for _, site := range c.literals {
		switch t := site.typ.(type) {
		case *Chan:
			if exceeds(t.elem, maxChannelElement) {
				c.errorAt(site.pos, "channel element type too large (>64kB)")
			}
		case *Array:
			if exceeds(t, maxSize) && !exceeds(t.elem, maxSize) {
				c.errorAt(site.pos, "type %s larger than address space", t)
			}
		case *Interface:
			if unfoldsForever(t, onPath) {
				c.errorAt(site.pos, "invalid recursive type: anonymous interface refers to itself")
			}
		}
	}
}

// unfoldsForever reports whether writing t out, with the methods that its interfaces embed, never ends.
// The map holds the interfaces met so far: true for those being unfolded.
func unfoldsForever(t Type, onPath map[*Interface]bool) bool {
	endless := false
	switch t := Unalias(t).(type) {
	case *Basic, *Named:
	case *Interface:
		if active, met := onPath[t]; met {
			return active
		}
		onPath[t] = true
		for _, m := range t.typeSet().methods {
			endless = endless || unfoldsForever(m.Signature(), onPath)
		}
		onPath[t] = false
	default:
		eachPart(t, func(part Type) { endless = endless || unfoldsForever(part, onPath) })
	}
	return endless
}
