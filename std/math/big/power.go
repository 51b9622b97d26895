package big

// power returns x^e.
func power(x, e natural) natural {
	if len(e) == 0 {
		return natural{1}
	}
	result := natural(nil).set(x)
	var spare natural
	for i := e.bitLen() - 2; i >= 0; i-- {
		result, spare = spare.mul(result, result), result
		if e.bit(uint(i)) != 0 {
			result, spare = spare.mul(result, x), result
		}
	}
	return result
}

func wordPower(base Word, e int) natural { return power(natural{base}, natural(nil).setWord(Word(e))) }

// A ring multiplies modulo m without allocating. If m is odd, its elements are in Montgomery's
// form, x·2^(wordBits·len(m)) mod m, where a product is reduced without division.
type ring struct {
	m       natural
	inverse Word // -1/m modulo one word, or 0 if m is even

	product, quotient, scratch natural
}

func newRing(m natural) *ring {
	r := &ring{m: m, product: make(natural, 2*len(m)), scratch: scratchFor(len(m), len(m))}
	if m[0]&1 != 0 {
		inverse := m[0] // right in 3 bits; each Newton step doubles that
		for range 5 {
			inverse *= 2 - m[0]*inverse
		}
		r.inverse = -inverse
	}
	return r
}

// enter returns the element for x.
func (r *ring) enter(x natural) natural {
	if r.inverse != 0 {
		x = natural(nil).shiftLeft(x, uint(len(r.m))*wordBits)
	}
	return natural(nil).mod(x, r.m)
}

// leave returns the number for the element x, in its memory.
func (r *ring) leave(x natural) natural { return r.mul(x, x, naturalOne, false) }

// mul returns the element x×y in the memory of z. Square says that x and y are equal.
func (r *ring) mul(z, x, y natural, square bool) natural {
	if len(x) == 0 || len(y) == 0 {
		return z[:0]
	}
	n, product := len(r.m), r.product
	multiply(product[:len(x)+len(y)], x, y, square, r.scratch)
	clear(product[len(x)+len(y):])
	if r.inverse == 0 {
		r.quotient, z = r.quotient.divide(z, product.trim(), r.m)
		return z
	}
	// Each multiple of m clears one low word, which then keeps the carry of its row.
	for i := range n {
		product[i] = addMulVector(product[i:i+n], r.m, product[i]*r.inverse)
	}
	z = z.resize(n)
	if addVector(z, product[n:], product) != 0 || z.compare(r.m) >= 0 {
		subVector(z, z, r.m)
	}
	return z.trim()
}

// power returns the element x^e, by a sliding window over the bits of e, which is not 0.
func (r *ring) power(x, e natural) natural {
	width := 1
	for _, threshold := range [...]int{24, 80, 240, 670} {
		if e.bitLen() > threshold {
			width++
		}
	}
	odd := []natural{x} // x, x³, x⁵ and so on
	for squared := r.mul(nil, x, x, true); len(odd) < 1<<(width-1); {
		odd = append(odd, r.mul(nil, odd[len(odd)-1], squared, false))
	}

	var result natural
	for top := e.bitLen(); top > 0; {
		if e.bit(uint(top-1)) == 0 {
			result = r.mul(result, result, result, true)
			top--
			continue
		}
		bottom := max(top-width, 0)
		for e.bit(uint(bottom)) == 0 {
			bottom++
		}
		factor := odd[e.wordFrom(uint(bottom))&(1<<(top-bottom)-1)/2]
		if top == e.bitLen() {
			result = result.set(factor)
		} else {
			for range top - bottom {
				result = r.mul(result, result, result, true)
			}
			result = r.mul(result, result, factor, false)
		}
		top = bottom
	}
	return result
}

// Exp sets z to x^y mod |m|, and returns z. If m is nil or 0, it sets z to x^y, or to 1 unless y is positive.
// With a modulus, a negative y takes the inverse of x; if there is none, Exp returns nil and leaves z alone.
//
// Its running time depends on the values, so it does not keep secrets.
func (z *Int) Exp(x, y, m *Int) *Int {
	negative := x.neg && y.abs.bit(0) != 0
	if m == nil || len(m.abs) == 0 {
		if y.neg {
			return z.SetInt64(1)
		}
		return z.assign(power(x.abs, y.abs), negative)
	}
	if len(y.abs) == 0 {
		return z.Mod(intOne, m)
	}
	if y.neg {
		if x, negative = new(Int).ModInverse(x, m), false; x == nil {
			return nil
		}
	}
	r := newRing(m.abs)
	result := r.leave(r.power(r.enter(x.abs), y.abs))
	if negative && len(result) > 0 {
		result = result.sub(m.abs, result)
	}
	return z.assign(result, false)
}
