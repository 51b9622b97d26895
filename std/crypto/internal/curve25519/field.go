// Package curve25519 computes on the curve of X25519 (RFC 7748) and Ed25519 (RFC 8032).
// Scalars and points are 32 bytes, little-endian. All is constant-time, but for [Check].
package curve25519

import (
	"encoding/binary"
	"math/bits"
)

// An element is a number modulo p = 2²⁵⁵ − 19, in five limbs of nominally 51 bits, the lowest first.
//
// Sums and differences do not carry. A product's limbs are barely above 2⁵¹. A factor's must be below 2⁵⁴,
// so a factor may be a difference of sums of two products, or the sum of a difference and two products.
type element [5]uint64

const (
	limbBits = 51
	limbMask = 1<<limbBits - 1
)

var one = element{1}

func (z *element) add(x, y *element) {
	z[0], z[1], z[2], z[3], z[4] = x[0]+y[0], x[1]+y[1], x[2]+y[2], x[3]+y[3], x[4]+y[4]
}

// sub adds 4p too, so that no limb goes negative.
func (z *element) sub(x, y *element) {
	const bias = 4 * limbMask
	z[0] = x[0] - y[0] + (bias - 4*18)
	z[1] = x[1] - y[1] + bias
	z[2] = x[2] - y[2] + bias
	z[3] = x[3] - y[3] + bias
	z[4] = x[4] - y[4] + bias
}

// swap exchanges z and x if condition is 1.
func (z *element) swap(x *element, condition uint64) {
	for i := range z {
		change := (z[i] ^ x[i]) & -condition
		z[i], x[i] = z[i]^change, x[i]^change
	}
}

// A column sums the products that belong to one limb.
type column struct{ high, low uint64 }

func (c column) plus(x, y uint64) column {
	high, low := bits.Mul64(x, y)
	low, carry := bits.Add64(c.low, low, 0)
	high, _ = bits.Add64(c.high, high, carry)
	return column{high, low}
}

func begin(x, y uint64) column {
	high, low := bits.Mul64(x, y)
	return column{high, low}
}

// split returns what stays in the limb, and what belongs to the next.
func (c column) split() (kept, carried uint64) {
	return c.low & limbMask, c.high<<(64-limbBits) | c.low>>limbBits
}

// settle stores limbs of up to 64 bits with one round of carries. What leaves at the top returns times 19.
func (z *element) settle(a, b, c, d, e uint64) {
	z[0] = a&limbMask + e>>limbBits*19
	z[1] = b&limbMask + a>>limbBits
	z[2] = c&limbMask + b>>limbBits
	z[3] = d&limbMask + c>>limbBits
	z[4] = e&limbMask + d>>limbBits
}

func (z *element) mul(x, y *element) {
	w1, w2, w3, w4 := 19*y[1], 19*y[2], 19*y[3], 19*y[4] // for the products that wrap around
	a, toB := begin(x[0], y[0]).plus(x[1], w4).plus(x[2], w3).plus(x[3], w2).plus(x[4], w1).split()
	b, toC := begin(x[0], y[1]).plus(x[1], y[0]).plus(x[2], w4).plus(x[3], w3).plus(x[4], w2).split()
	b += toB
	c, toD := begin(x[0], y[2]).plus(x[1], y[1]).plus(x[2], y[0]).plus(x[3], w4).plus(x[4], w3).split()
	c += toC
	d, toE := begin(x[0], y[3]).plus(x[1], y[2]).plus(x[2], y[1]).plus(x[3], y[0]).plus(x[4], w4).split()
	d += toD
	e, toA := begin(x[0], y[4]).plus(x[1], y[3]).plus(x[2], y[2]).plus(x[3], y[1]).plus(x[4], y[0]).split()
	z.settle(a+19*toA, b, c, d, e+toE)
}

func (z *element) square(x *element) {
	twice0, twice1, w3, w4 := 2*x[0], 2*x[1], 19*x[3], 19*x[4]
	a, toB := begin(x[0], x[0]).plus(twice1, w4).plus(2*x[2], w3).split()
	b, toC := begin(twice0, x[1]).plus(2*x[2], w4).plus(x[3], w3).split()
	b += toB
	c, toD := begin(twice0, x[2]).plus(x[1], x[1]).plus(2*x[3], w4).split()
	c += toC
	d, toE := begin(twice0, x[3]).plus(twice1, x[2]).plus(x[4], w4).split()
	d += toD
	e, toA := begin(twice0, x[4]).plus(twice1, x[3]).plus(x[2], x[2]).split()
	z.settle(a+19*toA, b, c, d, e+toE)
}

// scale multiplies by a factor of up to 32 bits.
func (z *element) scale(x *element, factor uint64) {
	var carried uint64
	for i, limb := range x {
		kept, next := begin(limb, factor).split()
		z[i], carried = kept+carried, next
	}
	z[0] += 19 * carried
}

// rootPower sets z to x raised to (p − 5)/8, whose bits are 250 ones, a zero and a one.
func (z *element) rootPower(x *element) {
	const ones = 250
	base, run := *x, *x // run is x to the power of length ones
	for length, bit := 1, bits.Len(ones)-2; bit >= 0; bit-- {
		half := run
		for range length {
			run.square(&run)
		}
		run.mul(&run, &half)
		if length = ones >> bit; length&1 == 1 {
			run.square(&run)
			run.mul(&run, &base)
		}
	}
	run.square(&run)
	run.square(&run)
	z.mul(&run, &base)
}

// invert raises to the power p − 2, which is 8 × (p − 5)/8 + 3. Zero stays zero.
func (z *element) invert(x *element) {
	var power element
	power.rootPower(x)
	power.square(&power)
	for range 2 {
		power.square(&power)
		power.mul(&power, x)
	}
	*z = power
}

// decode ignores the top bit.
func (z *element) decode(encoded *[32]byte) {
	for i := range z {
		start := min(limbBits*i/8, 24)
		z[i] = binary.LittleEndian.Uint64(encoded[start:]) >> (limbBits*i - 8*start) & limbMask
	}
}

// encode returns the one form that is below p.
func (z *element) encode() (encoded [32]byte) {
	var x element
	x.settle(z[0], z[1], z[2], z[3], z[4])
	excess := uint64(19) // becomes 1 if x + 19 reaches 2²⁵⁵
	for _, limb := range x {
		excess = (limb + excess) >> limbBits
	}
	carry := 19 * excess
	for i, limb := range x {
		x[i], carry = (limb+carry)&limbMask, (limb+carry)>>limbBits
	}
	for i := range 4 {
		binary.LittleEndian.PutUint64(encoded[8*i:], x[i]>>(13*i)|x[i+1]<<(limbBits-13*i))
	}
	return encoded
}

// isZero is for public values.
func (z *element) isZero() bool { return z.encode() == [32]byte{} }

func (z *element) parity() byte { return z.encode()[0] & 1 }
