package weierstrass

import (
	"crypto/internal/modular"
	"sync"
)

// A group implements [Group] over one representation of the field.
type group[E element, F field[E]] struct {
	curve     *Curve
	field     F
	one, b    E
	inverting []byte // P − 2

	tabulate      sync.Once
	baseMultiples [][modular.MaxDigit]affine[E] // of G × 32ⁱ, so that multiplying G takes no doubling
}

func newGroup[E element, F field[E]](c *Curve, f F) Group {
	g := &group[E, F]{curve: c, field: f}
	copy(g.residue(&g.one), c.Field.One())
	c.Field.Set(g.residue(&g.b), c.B)
	var minusTwo E
	f.sub(&minusTwo, &minusTwo, &g.one)
	f.sub(&minusTwo, &minusTwo, &g.one)
	g.inverting = c.Field.Bytes(g.residue(&minusTwo))
	return g
}

// multiples are a point times 1 to 16.
type multiples[E element] [modular.MaxDigit]point[E]

func (g *group[E, F]) fill(table *multiples[E], p *point[E]) {
	table[0] = *p
	for i := 1; i < len(table); i++ {
		table[i] = table[i-1]
		g.add(&table[i], p)
	}
}

// addMultiple adds a secret multiple from table to sum.
func (g *group[E, F]) addMultiple(sum *point[E], table *multiples[E], digit modular.Digit) {
	term := g.infinity()
	modular.Lookup(wordsOf(&term, 1), wordsOf(table, 1), uint64(digit.Magnitude)-1)
	g.applySign(&term.y, digit)
	g.add(sum, &term)
}

func (g *group[E, F]) applySign(y *E, digit modular.Digit) {
	var negated E
	g.field.sub(&negated, &negated, y)
	modular.Assign(wordsOf(y, 1), wordsOf(&negated, 1), uint64(digit.Negative))
}

// maxDigits suits P-521.
const maxDigits = 106

// multiply multiplies p by k.
func (g *group[E, F]) multiply(p *point[E], k []byte) {
	var table multiples[E]
	g.fill(&table, p)
	*p = g.infinity()
	digits := modular.AppendDigits(make([]modular.Digit, 0, maxDigits), k)
	for place := len(digits) - 1; place >= 0; place-- {
		g.addMultiple(p, &table, digits[place])
		if place > 0 {
			g.shift(p)
		}
	}
}

func (g *group[E, F]) Contains(encoded []byte) bool {
	return len(encoded) > 1 && g.decode(new(point[E]), encoded)
}

func (g *group[E, F]) Add(first, second []byte) ([]byte, error) {
	var p, q point[E]
	if !g.decode(&p, first) || !g.decode(&q, second) {
		return nil, ErrPoint
	}
	g.add(&p, &q)
	return g.encode(&p), nil
}

func (g *group[E, F]) MultiplyBase(k []byte) []byte {
	p := g.multiplyBase(k)
	return g.encode(&p)
}

func (g *group[E, F]) Multiply(k, encoded []byte) ([]byte, error) { return g.Combine(nil, k, encoded) }

func (g *group[E, F]) Combine(j, k, encoded []byte) ([]byte, error) {
	var p point[E]
	if !g.decode(&p, encoded) {
		return nil, ErrPoint
	}
	g.multiply(&p, k)
	if j != nil {
		q := g.multiplyBase(j)
		g.add(&p, &q)
	}
	return g.encode(&p), nil
}
