package weierstrass

import "crypto/internal/modular"

// A point stands for (x/z, y/z). At infinity x and z are zero, and y is not.
type point[E element] struct{ x, y, z E }

func (g *group[E, F]) infinity() point[E] { return point[E]{y: g.one} }

// decode reports whether encoded is a point.
func (g *group[E, F]) decode(p *point[E], encoded []byte) bool {
	size, prime, f := g.curve.Size, g.curve.Field, g.field
	if len(encoded) == 1 && encoded[0] == 0 {
		*p = g.infinity()
		return true
	}
	if len(encoded) != 1+2*size || encoded[0] != 4 {
		return false
	}
	x, y := encoded[1:1+size], encoded[1+size:]
	*p = point[E]{z: g.one}
	prime.Set(g.residue(&p.x), x)
	prime.Set(g.residue(&p.y), y)

	var left, right E
	f.square(&left, &p.y)
	f.square(&right, &p.x)
	for range 3 {
		f.sub(&right, &right, &g.one)
	}
	f.mul(&right, &right, &p.x)
	f.add(&right, &right, &g.b)
	return prime.Exceeds(x) && prime.Exceeds(y) && left == right
}

// encode spoils p.
func (g *group[E, F]) encode(p *point[E]) []byte {
	if modular.IsZero(g.residue(&p.z)) == 1 {
		return []byte{0}
	}
	g.invert(&p.z)
	g.field.mul(&p.x, &p.x, &p.z)
	g.field.mul(&p.y, &p.y, &p.z)
	size := g.curve.Size
	encoded := make([]byte, 1+2*size)
	encoded[0] = 4
	g.curve.Field.Fill(encoded[1:1+size], g.residue(&p.x))
	g.curve.Field.Fill(encoded[1+size:], g.residue(&p.y))
	return encoded
}

// cross sets z = a1×b2 + a2×b1 with one product, given aa = a1×a2 and bb = b1×b2.
func (g *group[E, F]) cross(z, a1, b1, a2, b2, aa, bb *E) {
	var second E
	g.field.add(z, a1, b1)
	g.field.add(&second, a2, b2)
	g.field.mul(z, z, &second)
	g.field.sub(z, z, aa)
	g.field.sub(z, z, bb)
}

// add adds q to p by the complete law of Bosma and Lenstra, which has no exception for equal,
// opposite or infinite points.
func (g *group[E, F]) add(p, q *point[E]) {
	f := g.field
	var xx, yy, zz, xy, yz, xz E
	f.mul(&xx, &p.x, &q.x)
	f.mul(&yy, &p.y, &q.y)
	f.mul(&zz, &p.z, &q.z)
	g.cross(&xy, &p.x, &p.y, &q.x, &q.y, &xx, &yy)
	g.cross(&yz, &p.y, &p.z, &q.y, &q.z, &yy, &zz)
	g.cross(&xz, &p.x, &p.z, &q.x, &q.z, &xx, &zz)

	var u, v, w E
	f.mul(&u, &g.b, &zz) // u = 3(b·zz − xz)
	f.sub(&u, &u, &xz)
	g.triple(&u)
	f.sub(&w, &xx, &zz) // w = 3(xx − zz)
	g.triple(&w)
	f.mul(&v, &g.b, &xz) // v = 3(b·xz − xx − 3zz)
	f.sub(&v, &v, &xx)
	g.triple(&zz)
	f.sub(&v, &v, &zz)
	g.triple(&v)

	var plus, minus, term E
	f.add(&plus, &yy, &u)
	f.sub(&minus, &yy, &u)
	f.mul(&p.x, &xy, &minus)
	f.mul(&term, &yz, &v)
	f.sub(&p.x, &p.x, &term)
	f.mul(&p.y, &plus, &minus)
	f.mul(&term, &v, &w)
	f.add(&p.y, &p.y, &term)
	f.mul(&p.z, &yz, &plus)
	f.mul(&term, &xy, &w)
	f.add(&p.z, &p.z, &term)
}

// shift doubles p once for each bit of a digit. Meanwhile p stands for (x/z², y/2z³), where doubling is
// cheaper. That has no exceptions either: no point has order 2, and z stays zero at infinity.
func (g *group[E, F]) shift(p *point[E]) {
	f, x, y, z := g.field, &p.x, &p.y, &p.z
	var zz, yy, slope, s E
	f.square(&zz, z)
	f.mul(x, x, z)
	f.mul(y, y, &zz)
	f.add(y, y, y)
	for range modular.DigitBits {
		f.square(&yy, y)
		f.mul(z, z, y)
		f.add(&slope, x, &zz) // slope = 3(x² − z⁴)
		f.sub(&zz, x, &zz)
		f.mul(&slope, &slope, &zz)
		f.mul(&s, x, &yy)
		g.triple(&slope)
		f.square(&yy, &yy)
		f.square(x, &slope) // x = slope² − 2s
		f.sub(x, x, &s)
		f.sub(x, x, &s)
		f.sub(&s, &s, x) // y = 2·slope·(s − x) − y⁴
		f.mul(y, &slope, &s)
		f.square(&zz, z)
		f.add(y, y, y)
		f.sub(y, y, &yy)
	}
	f.add(z, z, z)
	f.mul(x, x, z)
	f.mul(z, z, &zz)
	modular.Assign(g.residue(y), g.residue(&g.one), modular.IsZero(g.residue(z)))
}
