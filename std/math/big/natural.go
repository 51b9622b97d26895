package big

import "math/bits"

// A natural is an unsigned integer, least significant word first, with no zero word at the top.
//
// A method that computes a natural returns it, and may reuse the memory of its receiver z for that.
// The receiver may be one of the operands.
type natural []Word

var naturalOne = natural{1}

// resize returns n words of undefined content.
func (z natural) resize(n int) natural {
	switch {
	case n <= cap(z):
		return z[:n]
	case n <= 2:
		return make(natural, n)
	case cap(z) == 0:
		return make(natural, n, n+2)
	}
	return make(natural, n, n+n/8+2) // it has grown once, so it will again
}

// apartFrom returns z, or nothing if writing to z would change x.
func (z natural) apartFrom(x natural) natural {
	if overlap(z, x) {
		return nil
	}
	return z
}

func (z natural) trim() natural {
	for len(z) > 0 && z[len(z)-1] == 0 {
		z = z[:len(z)-1]
	}
	return z
}

func (z natural) set(x natural) natural {
	z = z.resize(len(x))
	copy(z, x)
	return z
}

func (z natural) setWord(w Word) natural {
	if w == 0 {
		return z[:0]
	}
	z = z.resize(1)
	z[0] = w
	return z
}

func (z natural) setUint64(u uint64) natural {
	if wordBits == 64 || u>>32 == 0 {
		return z.setWord(Word(u))
	}
	z = z.resize(2)
	z[0], z[1] = Word(u), Word(u>>32)
	return z
}

// word returns word i, which is 0 outside x.
func (x natural) word(i int) Word {
	if uint(i) < uint(len(x)) {
		return x[i]
	}
	return 0
}

// wordFrom returns the word that starts at bit position.
func (x natural) wordFrom(position uint) Word {
	i, s := int(position/wordBits), position%wordBits
	return x.word(i)>>s | x.word(i+1)<<(wordBits-s)
}

func (x natural) low64() uint64 {
	if wordBits == 64 {
		return uint64(x.word(0))
	}
	return uint64(x.word(1))<<32 | uint64(x.word(0))
}

func (x natural) isOne() bool { return len(x) == 1 && x[0] == 1 }

func (x natural) bit(i uint) uint { return uint(x.word(int(i/wordBits))>>(i%wordBits)) & 1 }

func (x natural) bitLen() int {
	if len(x) == 0 {
		return 0
	}
	return len(x)*wordBits - bits.LeadingZeros(uint(x[len(x)-1]))
}

// trailingZeros is 0 for 0.
func (x natural) trailingZeros() uint {
	for i, w := range x {
		if w != 0 {
			return uint(i*wordBits + bits.TrailingZeros(uint(w)))
		}
	}
	return 0
}

// compare also works on untrimmed operands of one length.
func (x natural) compare(y natural) int {
	if len(x) != len(y) {
		return min(max(len(x)-len(y), -1), 1)
	}
	for i := len(x) - 1; i >= 0; i-- {
		if x[i] < y[i] {
			return -1
		} else if x[i] > y[i] {
			return 1
		}
	}
	return 0
}

// carryInto adds w to z in place, and returns the carry out of it.
func carryInto(z []Word, w Word) Word {
	for i := 0; w != 0 && i < len(z); i++ {
		sum, carry := bits.Add(uint(z[i]), uint(w), 0)
		z[i], w = Word(sum), Word(carry)
	}
	return w
}

// borrowFrom subtracts w from z in place, and returns the borrow out of it.
func borrowFrom(z []Word, w Word) Word {
	for i := 0; w != 0 && i < len(z); i++ {
		difference, borrow := bits.Sub(uint(z[i]), uint(w), 0)
		z[i], w = Word(difference), Word(borrow)
	}
	return w
}

// addInto adds x to z, which is at least as long, in place.
func addInto(z, x []Word) Word { return carryInto(z[len(x):], addVector(z[:len(x)], z, x)) }

// subFrom subtracts x from z, which is at least as long, in place.
func subFrom(z, x []Word) Word { return borrowFrom(z[len(x):], subVector(z[:len(x)], z, x)) }

func (z natural) add(x, y natural) natural {
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(y) == 0 {
		return z.set(x)
	}
	z = z.resize(len(x) + 1)
	carry := addVector(z[:len(y)], x, y)
	copy(z[len(y):], x[len(y):])
	z[len(x)] = carryInto(z[len(y):len(x)], carry)
	return z.trim()
}

// sub requires x >= y.
func (z natural) sub(x, y natural) natural {
	z = z.resize(len(x))
	borrow := subVector(z[:len(y)], x, y)
	copy(z[len(y):], x[len(y):])
	borrowFrom(z[len(y):], borrow)
	return z.trim()
}

func (z natural) shiftLeft(x natural, s uint) natural {
	if len(x) == 0 || s == 0 {
		return z.set(x)
	}
	words := int(s / wordBits)
	z = z.resize(words + len(x) + 1)
	z[words+len(x)] = shiftLeftVector(z[words:words+len(x)], x, s%wordBits)
	clear(z[:words])
	return z.trim()
}

func (z natural) shiftRight(x natural, s uint) natural {
	if s/wordBits >= uint(len(x)) {
		return z[:0]
	}
	x = x[s/wordBits:]
	z = z.resize(len(x))
	shiftRightVector(z, x, s%wordBits)
	return z.trim()
}

// setBytes reads a big-endian number.
func (z natural) setBytes(data []byte) natural {
	z = z.resize((len(data) + wordBytes - 1) / wordBytes)
	for i := range z {
		start := max(len(data)-wordBytes, 0)
		var w Word
		for _, b := range data[start:] {
			w = w<<8 | Word(b)
		}
		z[i], data = w, data[:start]
	}
	return z.trim()
}

func (x natural) byteLen() int { return (x.bitLen() + 7) / 8 }

// appendBytes appends x in big-endian order, without leading zeros.
func (x natural) appendBytes(data []byte) []byte {
	for i := x.byteLen() - 1; i >= 0; i-- {
		data = append(data, byte(x[i/wordBytes]>>(i%wordBytes*8)))
	}
	return data
}
