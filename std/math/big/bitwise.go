package big

import "math/bits"

// The bitwise operations see a negative number in two's complement, with endless leading ones.

// BitLen returns the length of |x| in bits, which is 0 for 0.
func (x *Int) BitLen() int { return x.abs.bitLen() }

// TrailingZeroBits returns how many times 2 divides x, or 0 for 0.
func (x *Int) TrailingZeroBits() uint { return x.abs.trailingZeros() }

// Lsh sets z to x << n and returns z.
func (z *Int) Lsh(x *Int, n uint) *Int { return z.assign(z.abs.shiftLeft(x.abs, n), x.neg) }

// Rsh sets z to x >> n, which rounds down, and returns z.
func (z *Int) Rsh(x *Int, n uint) *Int {
	awayFromZero := x.neg && x.abs.trailingZeros() < n
	abs := z.abs.shiftRight(x.abs, n)
	if awayFromZero {
		abs = abs.add(abs, naturalOne)
	}
	return z.assign(abs, x.neg)
}

// Bit returns bit i of x. It panics if i is negative.
func (x *Int) Bit(i int) uint {
	if i < 0 {
		panic("negative bit index")
	}
	if x.neg && uint(i) > x.abs.trailingZeros() { // negation flips the bits above the lowest one
		return x.abs.bit(uint(i)) ^ 1
	}
	return x.abs.bit(uint(i))
}

// SetBit sets z to x with bit i set to b, and returns z. It panics if i is negative or b is more than 1.
func (z *Int) SetBit(x *Int, i int, b uint) *Int {
	if b > 1 {
		panic("set bit is not 0 or 1")
	}
	if z.Set(x).Bit(i) == b {
		return z
	}
	abs, index, mask := z.abs, i/wordBits, Word(1)<<(i%wordBits)
	if index >= len(abs) {
		abs = append(abs, make(natural, index+1-len(abs))...)
	}
	// Setting a clear bit adds 2^i to the number, and clearing a set one subtracts it.
	if (b == 1) == z.neg {
		borrowFrom(abs[index:], mask)
	} else if carryInto(abs[index:], mask) != 0 {
		abs = append(abs, 1)
	}
	return z.assign(abs.trim(), z.neg)
}

// Not sets z to ^x, which is -x-1, and returns z.
func (z *Int) Not(x *Int) *Int { return z.Neg(z.Add(x, intOne)) }

// And sets z to x & y and returns z.
func (z *Int) And(x, y *Int) *Int { return z.bitwise(x, y, 0, 0, ^Word(0)) }

// AndNot sets z to x &^ y and returns z.
func (z *Int) AndNot(x, y *Int) *Int { return z.bitwise(x, y, ^Word(0), 0, 0) }

// Or sets z to x | y and returns z.
func (z *Int) Or(x, y *Int) *Int { return z.bitwise(x, y, ^Word(0), ^Word(0), ^Word(0)) }

// Xor sets z to x ^ y and returns z.
func (z *Int) Xor(x, y *Int) *Int { return z.bitwise(x, y, ^Word(0), ^Word(0), 0) }

// A negator converts between a magnitude and two's complement, a word at a time from the bottom.
// For a number that is not negative it changes nothing.
type negator struct {
	flip  Word
	carry uint
}

func negatorFor(negative bool) negator {
	if negative {
		return negator{^Word(0), 1}
	}
	return negator{}
}

func (n *negator) next(w Word) Word {
	sum, carry := bits.Add(uint(w^n.flip), 0, n.carry)
	n.carry = carry
	return Word(sum)
}

// bitwise applies the operation whose result is onlyX where just x has a one, and likewise onlyY and both.
func (z *Int) bitwise(x, y *Int, onlyX, onlyY, both Word) *Int {
	apply := func(a, b Word) Word { return a&^b&onlyX | b&^a&onlyY | a&b&both }
	fromX, fromY := negatorFor(x.neg), negatorFor(y.neg)
	negative := apply(fromX.flip, fromY.flip) != 0
	length := max(len(x.abs), len(y.abs))
	if onlyY == 0 && !x.neg {
		length = len(x.abs)
	}
	if onlyX == 0 && !y.neg {
		length = min(length, len(y.abs))
	}
	toResult, abs := negatorFor(negative), z.abs.resize(length)
	for i := range abs {
		abs[i] = toResult.next(apply(fromX.next(x.abs.word(i)), fromY.next(y.abs.word(i))))
	}
	if toResult.carry != 0 {
		abs = append(abs, 1)
	}
	return z.assign(abs.trim(), negative)
}
