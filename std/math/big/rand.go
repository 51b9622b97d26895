//go:build !bootstrap

package big

import "math/rand"

// Rand sets z to a number in [0, n) drawn from rnd, or to 0 unless n is positive, and returns z.
// It is predictable: for secrets use crypto/rand.
func (z *Int) Rand(rnd *rand.Rand, n *Int) *Int {
	if n.Sign() <= 0 {
		return z.SetInt64(0)
	}
	words := z.abs.apartFrom(n.abs).resize(len(n.abs))
	for {
		for i := range words {
			words[i] = 0
			for shift := 0; shift < wordBits; shift += 32 {
				words[i] |= Word(rnd.Uint32()) << shift
			}
		}
		words[len(words)-1] &= ^Word(0) >> (len(words)*wordBits - n.BitLen())
		if words.compare(n.abs) < 0 {
			return z.assign(words.trim(), false)
		}
	}
}
