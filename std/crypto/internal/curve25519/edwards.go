package curve25519

import (
	"crypto/internal/modular"
	"slices"
	"sync"
	"unsafe"
)

// A point of −x² + y² = 1 + d·x²·y² stands for (x/z, y/z), and t is x·y/z (RFC 8032, section 5.1.4).
// The addition law is complete.
type point struct{ x, y, z, t element }

var identity = point{y: element{1}, z: element{1}}

// An addend is a point prepared for being added many times: y + x, y − x, 2·d·t and 2z.
type addend struct{ plus, minus, t, z element }

// multiples are a point times 1 to 16.
type multiples [modular.MaxDigit]addend

const scalarDigits = 256/modular.DigitBits + 1

// The curve's d is −121665/121666, and rootOfMinusOne is 2 to the power (p − 1)/4.
var (
	curveD         = element{0x34dca135978a3, 0x1a8283b156ebd, 0x5e7a26001c029, 0x739c663a03cbb, 0x52036cee2b6ff}
	rootOfMinusOne = element{0x61b274a0ea0b0, 0xd5a5fc8f189d, 0x7ef5e9cbd0c60, 0x78595a6804c9e, 0x2b8324804fc1d}
)

// decode recovers x from y and a bit, and reports whether there is one. Like most
// implementations it lets pass a y that is not reduced, and a negative zero.
func (p *point) decode(encoded *[32]byte) bool {
	p.y.decode(encoded)
	p.z = one
	var u, v element // x² = u/v
	u.square(&p.y)
	v.mul(&u, &curveD)
	u.sub(&u, &one)
	v.add(&v, &one)

	p.x.mul(&u, &v) // u × (uv)^((p−5)/8) is a root of u/v or of its negative, if either has one
	p.x.rootPower(&p.x)
	p.x.mul(&p.x, &u)
	for retried := false; ; retried = true {
		var miss element
		miss.square(&p.x)
		miss.mul(&miss, &v)
		if miss.sub(&u, &miss); miss.isZero() {
			break
		}
		if retried {
			return false
		}
		p.x.mul(&p.x, &rootOfMinusOne)
	}
	if p.x.parity() != encoded[31]>>7 {
		p.x.sub(&element{}, &p.x)
		p.x.scale(&p.x, 1)
	}
	p.t.mul(&p.x, &p.y)
	return true
}

func (p *point) encode() [32]byte {
	var inverse, x, y element
	inverse.invert(&p.z)
	x.mul(&p.x, &inverse)
	y.mul(&p.y, &inverse)
	encoded := y.encode()
	encoded[31] |= x.parity() << 7
	return encoded
}

func (a *addend) set(p *point) {
	a.plus.add(&p.y, &p.x)
	a.minus.sub(&p.y, &p.x)
	a.t.add(&p.t, &p.t)
	a.t.mul(&a.t, &curveD)
	a.z.add(&p.z, &p.z)
}

// add adds q to p, or subtracts it if negative is 1.
func (p *point) add(q *addend, negative uint64) {
	var a, b, c, d, e, f, g, h element
	a.sub(&p.y, &p.x)
	b.add(&p.y, &p.x)
	a.swap(&b, negative)
	a.mul(&a, &q.minus)
	b.mul(&b, &q.plus)
	c.mul(&p.t, &q.t)
	d.mul(&p.z, &q.z)
	a.swap(&b, negative)
	e.sub(&b, &a)
	h.add(&b, &a)
	f.sub(&d, &c)
	g.add(&d, &c)
	f.swap(&g, negative)
	p.x.mul(&e, &f)
	p.y.mul(&g, &h)
	p.z.mul(&f, &g)
	p.t.mul(&e, &h)
}

// shift doubles p once for each bit of a digit. Doubling does not read t, so only the last one sets it.
func (p *point) shift() {
	var xx, yy, e, f, g, h element
	for range modular.DigitBits {
		e.add(&p.x, &p.y)
		xx.square(&p.x)
		yy.square(&p.y)
		f.square(&p.z)
		e.square(&e)
		h.add(&xx, &yy)
		g.sub(&xx, &yy)
		e.sub(&h, &e)
		f.add(&f, &f)
		f.add(&f, &g)
		p.x.mul(&e, &f)
		p.y.mul(&g, &h)
		p.z.mul(&f, &g)
	}
	p.t.mul(&e, &h)
}

func (m *multiples) fill(p point) {
	m[0].set(&p)
	for i := 1; i < len(m); i++ {
		p.add(&m[0], 0)
		m[i].set(&p)
	}
}

var (
	tabulate      sync.Once
	baseMultiples *[scalarDigits]multiples // of B × 32ⁱ, so that multiplying B takes no doubling
)

func baseTable() *[scalarDigits]multiples {
	tabulate.Do(func() {
		var y element // 4/5
		y.invert(&element{5})
		y.scale(&y, 4)
		var power point
		encoded := y.encode()
		power.decode(&encoded)
		baseMultiples = new([scalarDigits]multiples)
		for place := range baseMultiples {
			baseMultiples[place].fill(power)
			power.shift()
		}
	})
	return baseMultiples
}

func digitsOf(scalar [32]byte) (digits [scalarDigits]modular.Digit) {
	slices.Reverse(scalar[:])
	modular.AppendDigits(digits[:0], scalar[:])
	return digits
}

func wordsOf[T any](value *T) []uint64 {
	return unsafe.Slice((*uint64)(unsafe.Pointer(value)), unsafe.Sizeof(*value)/8)
}

func (p *point) addBaseMultiple(k *[32]byte) {
	table := baseTable()
	for place, digit := range digitsOf(*k) {
		term := addend{plus: one, minus: one, z: element{2}}
		modular.Lookup(wordsOf(&term), wordsOf(&table[place]), uint64(digit.Magnitude)-1)
		p.add(&term, uint64(digit.Negative))
	}
}

// MultiplyBase returns the encoding of k × B.
func MultiplyBase(k *[32]byte) [32]byte {
	p := identity
	p.addBaseMultiple(k)
	return p.encode()
}

// Check reports whether a is a point, and s × B − k × a has the encoding r. Its timing reveals all four.
func Check(s, k, a, r *[32]byte) bool {
	var p point
	if !p.decode(a) {
		return false
	}
	var table multiples
	table.fill(p)
	p = identity
	digits := digitsOf(*k)
	for place := len(digits) - 1; place >= 0; place-- {
		p.shift()
		if digit := digits[place]; digit.Magnitude != 0 {
			p.add(&table[digit.Magnitude-1], uint64(digit.Negative^1))
		}
	}
	base := baseTable()
	for place, digit := range digitsOf(*s) {
		if digit.Magnitude != 0 {
			p.add(&base[place][digit.Magnitude-1], uint64(digit.Negative))
		}
	}
	return p.encode() == *r
}
