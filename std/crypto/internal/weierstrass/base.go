package weierstrass

// Multiples of the base point G: a sum of one table entry for each digit of the scalar.

import (
	"crypto/internal/modular"
	"slices"
)

// An affine is a finite point.
type affine[E element] struct{ x, y E }

// A partialSum stands for (x/zz, y/zzz), where zz³ = zzz². At infinity all four are zero.
type partialSum[E element] struct{ x, y, zz, zzz E }

func (g *group[E, F]) tabulateBase() {
	var power point[E]
	g.decode(&power, slices.Concat([]byte{4}, g.curve.Gx, g.curve.Gy))
	rows := make([]multiples[E], modular.DigitCount(g.curve.Size))
	g.baseMultiples = make([][modular.MaxDigit]affine[E], len(rows))

	// One inversion serves all: meanwhile, each entry's x keeps the product of the z before it.
	// No z is zero, since the prime order of G divides no digit times a power of two.
	f, product := g.field, g.one
	for place := range rows {
		g.fill(&rows[place], &power)
		g.shift(&power)
		for i := range rows[place] {
			g.baseMultiples[place][i].x = product
			f.mul(&product, &product, &rows[place][i].z)
		}
	}
	g.invert(&product)
	for place := len(rows) - 1; place >= 0; place-- {
		for i := modular.MaxDigit - 1; i >= 0; i-- {
			var inverse E
			p, entry := &rows[place][i], &g.baseMultiples[place][i]
			f.mul(&inverse, &product, &entry.x)
			f.mul(&product, &product, &p.z)
			f.mul(&entry.x, &p.x, &inverse)
			f.mul(&entry.y, &p.y, &inverse)
		}
	}
}

// multiplyBase returns k × G.
//
// The digits before place i add up to s with |s| < 32ⁱ, and a term t that is not zero has 32ⁱ ≤ |t| ≤ 16 × 32ⁱ.
// So 0 < |s ± t| < 32ⁱ⁺¹: while that is at most N, the two points are neither equal nor opposite, whatever
// the scalar, and the cheap formula holds. The top places take the complete law.
func (g *group[E, F]) multiplyBase(k []byte) point[E] {
	g.tabulate.Do(g.tabulateBase)
	digits := modular.AppendDigits(make([]modular.Digit, 0, maxDigits), k)
	cheapPlaces := min(len(digits), (g.curve.Order.Bits()-1)/modular.DigitBits)

	var sum partialSum[E]
	for place, digit := range digits[:cheapPlaces] {
		term, isFinite := g.baseTerm(place, digit)
		next, alone := g.addDistinct(&sum, &term), partialSum[E]{term.x, term.y, g.one, g.one}
		modular.Assign(wordsOf(&next, 1), wordsOf(&alone, 1), modular.IsZero(wordsOf(&sum.zz, 1)))
		modular.Assign(wordsOf(&sum, 1), wordsOf(&next, 1), isFinite)
	}

	var p point[E]
	g.field.mul(&p.x, &sum.x, &sum.zzz)
	g.field.mul(&p.y, &sum.y, &sum.zz)
	g.field.mul(&p.z, &sum.zz, &sum.zzz)
	modular.Assign(wordsOf(&p.y, 1), wordsOf(&g.one, 1), modular.IsZero(wordsOf(&p.z, 1)))
	for place := cheapPlaces; place < len(digits); place++ {
		term, isFinite := g.baseTerm(place, digits[place])
		next := p
		g.add(&next, &point[E]{term.x, term.y, g.one})
		modular.Assign(wordsOf(&p, 1), wordsOf(&next, 1), isFinite)
	}
	return p
}

// baseTerm returns a secret digit × 32^place × G and 1, or for a zero digit no point and 0.
func (g *group[E, F]) baseTerm(place int, digit modular.Digit) (term affine[E], isFinite uint64) {
	index := uint64(digit.Magnitude) - 1
	modular.Lookup(wordsOf(&term, 1), wordsOf(&g.baseMultiples[place], 1), index)
	g.applySign(&term.y, digit)
	return term, index>>63 ^ 1
}

// addDistinct returns p + q by the chord through them. p must be finite, and its x must differ from q's.
func (g *group[E, F]) addDistinct(p *partialSum[E], q *affine[E]) (sum partialSum[E]) {
	f := g.field
	var run, rise, square, cube, x, y E
	f.mul(&run, &q.x, &p.zz)
	f.mul(&rise, &q.y, &p.zzz)
	f.sub(&run, &run, &p.x)
	f.sub(&rise, &rise, &p.y)
	f.square(&square, &run)
	f.square(&sum.x, &rise)
	f.mul(&cube, &square, &run)

	f.mul(&x, &p.x, &square) // p, over the denominators of the sum
	f.mul(&y, &p.y, &cube)
	f.mul(&sum.zz, &p.zz, &square)
	f.mul(&sum.zzz, &p.zzz, &cube)

	f.sub(&sum.x, &sum.x, &cube) // sum.x = rise² − run³ − 2x
	f.sub(&sum.x, &sum.x, &x)
	f.sub(&sum.x, &sum.x, &x)
	f.sub(&x, &x, &sum.x) // sum.y = rise·(x − sum.x) − y
	f.mul(&sum.y, &rise, &x)
	f.sub(&sum.y, &sum.y, &y)
	return sum
}
