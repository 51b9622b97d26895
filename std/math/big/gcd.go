package big

// A euclid is the state of Euclid's algorithm on a >= b >= 0. If it is extended, ka and kb are
// the multiples of the first input that make a and b, modulo the second.
type euclid struct {
	a, b, ka, kb Int
	extended     bool
	q, r, s      Int // spare
}

// run leaves the greatest common divisor in a.
func (e *euclid) run() {
	if e.a.CmpAbs(&e.b) < 0 {
		e.a, e.b, e.ka, e.kb = e.b, e.a, e.kb, e.ka
	}
	for len(e.b.abs) > 0 {
		if len(e.b.abs) == 1 && !e.extended {
			e.a.abs = e.a.abs.setWord(wordGCD(e.b.abs[0], e.a.abs.modWord(e.b.abs[0])))
			return
		}
		if m := e.leadingSteps(); m[1] != 0 {
			e.transform(&e.a, &e.b, m)
			e.transform(&e.ka, &e.kb, m)
			continue
		}
		e.q.QuoRem(&e.a, &e.b, &e.a)
		if e.extended {
			e.ka.Sub(&e.ka, e.r.Mul(&e.q, &e.kb))
		}
		e.a, e.b, e.ka, e.kb = e.b, e.a, e.kb, e.ka
	}
}

func wordGCD(a, b Word) Word {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// leadingSteps is Lehmer's idea: it takes as many steps as the leading bits of a and b
// decide by themselves, and returns them as one matrix, row by row.
func (e *euclid) leadingSteps() [4]int {
	ignored := uint(max(e.a.abs.bitLen()-(wordBits-2), 0))
	a, b := int(e.a.abs.wordFrom(ignored)), int(e.b.abs.wordFrom(ignored))
	aa, ab, ba, bb := 1, 0, 0, 1
	for b+ba > 0 && b+bb > 0 {
		q := (a + aa) / (b + ba) // the true quotient lies between these two
		if q != (a+ab)/(b+bb) {
			break
		}
		a, b = b, a-q*b
		aa, ab, ba, bb = ba, bb, aa-q*ba, ab-q*bb
	}
	return [4]int{aa, ab, ba, bb}
}

func (e *euclid) transform(x, y *Int, m [4]int) {
	e.r.scale(y, m[1])
	e.s.scale(x, m[2])
	x.Add(x.scale(x, m[0]), &e.r)
	y.Add(y.scale(y, m[3]), &e.s)
}

func (z *Int) scale(x *Int, factor int) *Int {
	return z.assign(z.abs.mulWord(x.abs, Word(max(factor, -factor)), 0), x.neg != (factor < 0))
}

// gcd returns a result that must not be changed.
func gcd(x, y natural) natural {
	switch {
	case x.isOne() || y.isOne():
		return naturalOne
	case len(x) == 1:
		return natural{wordGCD(x[0], y.modWord(x[0]))}
	case len(y) == 1:
		return gcd(y, x)
	}
	e := euclid{a: Int{abs: natural(nil).set(x)}, b: Int{abs: natural(nil).set(y)}}
	e.run()
	return e.a.abs
}

// GCD sets z to the greatest common divisor of a and b, which is never negative, and returns z.
// It sets x and y, each unless nil, so that z = a×x + b×y. The factor of a zero operand is 0.
func (z *Int) GCD(x, y, a, b *Int) *Int {
	if x == nil && y == nil {
		return z.assign(z.abs.set(gcd(a.abs, b.abs)), false)
	}
	e := euclid{extended: true}
	e.a.Abs(a)
	e.b.Abs(b)
	e.ka.SetInt64(int64(a.Sign()))
	e.run()
	if y != nil {
		if e.r.Sub(&e.a, e.r.Mul(a, &e.ka)); len(b.abs) > 0 {
			e.r.Quo(&e.r, b)
		}
		y.Set(&e.r)
	}
	if x != nil {
		x.Set(&e.ka)
	}
	return z.Set(&e.a)
}

// ModInverse sets z to the number in [0, |n|) whose product with g is 1 modulo n, and returns z.
// If g and n have a common factor it returns nil and leaves z alone. It panics if n is 0.
func (z *Int) ModInverse(g, n *Int) *Int {
	var divisor, inverse Int
	if !divisor.GCD(&inverse, nil, new(Int).Mod(g, n), n).abs.isOne() {
		return nil
	}
	return z.Mod(&inverse, n)
}

// Jacobi returns the Jacobi symbol (x/y): -1, 0 or +1. It panics if y is even.
func Jacobi(x, y *Int) int {
	if y.abs.bit(0) == 0 {
		panic("big: invalid 2nd argument to Int.Jacobi: need odd integer but got " + y.String())
	}
	negative := x.neg && y.neg
	top, bottom := new(Int).Mod(x, y).abs, natural(nil).set(y.abs)
	for len(top) > 0 {
		twos := top.trailingZeros()
		top = top.shiftRight(top, twos)
		byTwos := twos%2 == 1 && (bottom[0]%8 == 3 || bottom[0]%8 == 5)
		byReciprocity := top[0]%4 == 3 && bottom[0]%4 == 3
		negative = negative != (byTwos != byReciprocity)
		top, bottom = bottom.mod(bottom, top), top
	}
	if !bottom.isOne() {
		return 0
	}
	return signOf(negative)
}

// ModSqrt sets z to a square root of x modulo the odd prime p, and returns z.
// If there is none it returns nil and leaves z alone. It panics if p is even.
func (z *Int) ModSqrt(x, p *Int) *Int {
	switch Jacobi(x, p) {
	case 0:
		return z.SetInt64(0)
	case -1:
		return nil
	}
	product := func(a, b *Int) *Int { return new(Int).Mod(new(Int).Mul(a, b), p) }
	if p.abs[0]%8 == 5 { // Atkin: 2 is no square, so 2x·v² is a root of -1
		twice := new(Int).Lsh(x, 1)
		v := new(Int).Exp(twice, new(Int).Rsh(p, 3), p)
		i := product(twice, product(v, v))
		return z.Set(product(product(x, v), i.Sub(i, intOne)))
	}

	// Tonelli and Shanks: root² = x·excess throughout, while the order of excess falls to 1.
	odd := new(Int).Sub(p, intOne)
	order := odd.TrailingZeroBits()
	odd.Rsh(odd, order)
	partial := new(Int).Exp(x, new(Int).Rsh(odd, 1), p)
	root := product(partial, x)
	excess := product(partial, root)
	if excess.abs.isOne() {
		return z.Set(root)
	}
	unit := NewInt(2)
	for Jacobi(unit, p) == 1 {
		unit.Add(unit, intOne)
	}
	for unit.Exp(unit, odd, p); !excess.abs.isOne(); {
		lower := uint(0)
		for t := excess; !t.abs.isOne(); t = product(t, t) {
			if lower++; lower == order {
				return nil // p is not prime
			}
		}
		for ; order > lower+1; order-- {
			unit = product(unit, unit)
		}
		root, unit, order = product(root, unit), product(unit, unit), lower
		excess = product(excess, unit)
	}
	return z.Set(root)
}
