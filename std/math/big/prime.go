package big

// ProbablyPrime applies the Baillie-PSW test and n rounds of the Miller-Rabin test to x.
// A prime always passes. No composite below 2^64 does, and a random one with probability under 4^-n.
// The rounds are predictable, so they do not guard against a composite built to pass. It panics if n is negative.
func (x *Int) ProbablyPrime(n int) bool {
	if n < 0 {
		panic("negative n for ProbablyPrime")
	}
	if x.neg || x.abs.bitLen() <= 1 {
		return false
	}
	for _, prime := range [...]Word{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61} {
		if x.abs.modWord(prime) == 0 {
			return len(x.abs) == 1 && x.abs[0] == prime
		}
	}
	r := newRing(x.abs)
	if !r.passesMillerRabin(natural{2}) || !r.passesLucas() {
		return false
	}
	if x.abs.bitLen() <= 64 {
		return true
	}
	base, state := make(natural, len(x.abs)-1), x.abs[0]
	for range n {
		for i := range base {
			state = (state ^ state>>(wordBits/2-1) + 1) * (0x9e3779b97f4a7c15>>(64-wordBits) | 1)
			base[i] = state | 2
		}
		if !r.passesMillerRabin(base) {
			return false
		}
	}
	return true
}

// splitTwos returns odd and twos with x = odd × 2^twos. It overwrites x.
func splitTwos(x natural) (odd natural, twos uint) {
	twos = x.trailingZeros()
	return x.shiftRight(x, twos), twos
}

// passesMillerRabin reports whether the modulus is a strong probable prime to base.
func (r *ring) passesMillerRabin(base natural) bool {
	odd, twos := splitTwos(natural(nil).sub(r.m, naturalOne))
	one := r.enter(naturalOne)
	minusOne := natural(nil).sub(r.m, one)
	x := r.power(r.enter(base), odd)
	if x.compare(one) == 0 {
		return true
	}
	for ; twos > 1 && x.compare(minusOne) != 0; twos-- {
		x = r.mul(x, x, x, true)
	}
	return x.compare(minusOne) == 0
}

// mulSub returns the element x×y - c in the memory of z.
func (r *ring) mulSub(z, x, y, c natural) natural {
	if z = r.mul(z, x, y, false); z.compare(c) < 0 {
		z = z.add(z, r.m)
	}
	return z.sub(z, c)
}

// lucasParameter returns the least P >= 3 for which P²-4 is no square modulo m,
// or false if the search shows that m is composite.
func lucasParameter(m natural) (natural, bool) {
	for p := Word(3); ; p++ {
		switch Jacobi(&Int{abs: natural{p*p - 4}}, &Int{abs: m}) {
		case -1:
			return natural{p}, true
		case 0:
			if len(m) > 1 || m[0] > p+2 {
				return nil, false
			}
		}
		if p == 20 { // for a perfect square the search would not end
			if root := squareRoot(m); root.mul(root, root).compare(m) == 0 {
				return nil, false
			}
		}
	}
}

// passesLucas reports whether the modulus is an extra strong Lucas probable prime.
// It follows the sequence V(0) = 2, V(1) = P, V(j+k) = V(j)·V(k) - V(j-k).
func (r *ring) passesLucas() bool {
	parameter, ok := lucasParameter(r.m)
	if !ok {
		return false
	}
	odd, twos := splitTwos(natural(nil).add(r.m, naturalOne))
	p, two := r.enter(parameter), r.enter(natural{2})
	v, next := natural(nil).set(two), natural(nil).set(p) // V(k) and V(k+1), as k takes on the bits of odd
	for i := odd.bitLen() - 1; i >= 0; i-- {
		if odd.bit(uint(i)) == 0 {
			next = r.mulSub(next, v, next, p)
			v = r.mulSub(v, v, v, two)
		} else {
			v = r.mulSub(v, v, next, p)
			next = r.mulSub(next, next, next, two)
		}
	}
	isTwo := v.compare(two) == 0 || natural(nil).add(v, two).compare(r.m) == 0
	if isTwo && r.mul(nil, v, p, false).compare(r.mul(nil, next, two, false)) == 0 { // U(k) is 0
		return true
	}
	for ; twos > 1; twos-- {
		if len(v) == 0 {
			return true
		}
		v = r.mulSub(v, v, v, two)
	}
	return false
}
