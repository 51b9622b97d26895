package aescore

// The S-box inverts a byte in GF(2⁸) and applies an affine map. Inverting takes little logic if the byte is
// written as high×y + low, where high and low are polynomials in w, with w⁴ = w + 1 and y² = y + w³.
// In AES's own notation w is 0x5c and y is 0xa2, which gives the changes of basis below.

// A nibble is a + bw + cw² + dw³, for 64 bytes at once.
type nibble struct{ a, b, c, d uint64 }

func (n nibble) plus(m nibble) nibble { return nibble{n.a ^ m.a, n.b ^ m.b, n.c ^ m.c, n.d ^ m.d} }
func (n nibble) squared() nibble      { return nibble{n.a ^ n.c, n.c, n.b ^ n.d, n.d} }
func (n nibble) timesW() nibble       { return nibble{n.d, n.a ^ n.d, n.b, n.c} }

func (n nibble) times(m nibble) nibble {
	ad, cd, bc := n.a^n.d, n.c^n.d, n.b^n.c
	return nibble{
		n.a&m.a ^ n.d&m.b ^ n.c&m.c ^ n.b&m.d,
		n.b&m.a ^ ad&m.b ^ cd&m.c ^ bc&m.d,
		n.c&m.a ^ n.b&m.b ^ ad&m.c ^ cd&m.d,
		n.d&m.a ^ n.c&m.b ^ n.b&m.c ^ ad&m.d,
	}
}

// invert divides the conjugate by the norm. Zero stays zero.
func invert(low, high nibble) (nibble, nibble) {
	conjugate := low.plus(high)
	norm := high.squared().timesW().timesW().timesW().plus(low.times(conjugate))
	square := norm.squared()
	inverse := square.times(norm).squared().squared().times(square) // the 14th power
	return conjugate.times(inverse), high.times(inverse)
}

// substitute is SubBytes. Its second change of basis includes the affine map.
func (p *planes) substitute() {
	low := nibble{p[0] ^ p[5] ^ p[7], p[2], p[2] ^ p[3] ^ p[4] ^ p[5] ^ p[6] ^ p[7], p[3] ^ p[4]}
	high := nibble{p[4] ^ p[5] ^ p[6], p[1] ^ p[4] ^ p[6] ^ p[7], p[2] ^ p[3] ^ p[5] ^ p[7], p[5] ^ p[7]}
	low, high = invert(low, high)
	p[0] = ^(low.a ^ low.c ^ high.c)
	p[1] = ^(low.a ^ low.b ^ low.c ^ low.d ^ high.a ^ high.b)
	p[2] = low.a ^ low.d ^ high.b ^ high.c
	p[3] = low.a ^ low.c ^ high.b
	p[4] = low.a ^ low.b ^ low.d ^ high.a ^ high.b
	p[5] = ^(low.b ^ low.c ^ low.d ^ high.b ^ high.c ^ high.d)
	p[6] = ^(high.a ^ high.c ^ high.d)
	p[7] = low.b ^ low.c
}

// unsubstitute is InvSubBytes. Its first change of basis undoes the affine map.
func (p *planes) unsubstitute() {
	low := nibble{^(p[1] ^ p[5] ^ p[6]), ^(p[1] ^ p[4] ^ p[7]), ^(p[1] ^ p[4]), p[0] ^ p[1] ^ p[2] ^ p[3] ^ p[5] ^ p[6]}
	high := nibble{p[0] ^ p[1] ^ p[2] ^ p[4] ^ p[5] ^ p[6] ^ p[7], p[3] ^ p[4] ^ p[5] ^ p[6], ^(p[0] ^ p[4] ^ p[5] ^ p[6]), p[1] ^ p[2] ^ p[6] ^ p[7]}
	low, high = invert(low, high)
	p[0] = low.a ^ high.d
	p[1] = high.a ^ high.b ^ high.d
	p[2] = low.b
	p[3] = low.b ^ high.c ^ high.d
	p[4] = low.b ^ low.d ^ high.c ^ high.d
	p[5] = low.c ^ high.a ^ high.c
	p[6] = low.b ^ low.c ^ low.d ^ high.d
	p[7] = low.c ^ high.a ^ high.c ^ high.d
}
