package runtime

import "math/bits"

// goldenRatio is 2^64 divided by the golden ratio: its multiples are spread evenly.
const goldenRatio = 0x9e3779b97f4a7c15

var randomSeed uint64

// seedRandom takes, and overwrites, the random bytes that the system gave the process.
func seedRandom(entropy *[2]uint64) {
	randomSeed = entropy[0]
	for i := range hashKeys {
		hashKeys[i] = nextRandom(&entropy[1])
	}
	entropy[0], entropy[1] = 0, 0
}

// fold multiplies, and mixes the two halves of the product.
//
//go:nosplit
func fold(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	return high ^ low
}

//go:nosplit
func nextRandom(state *uint64) uint64 {
	*state += goldenRatio
	return fold(*state, *state^0xd6e8feb86659fd93)
}

// rand returns random bits that are not fit for cryptography.
//
//go:nosplit
func rand() uint64 { return nextRandom(&getg().thread.random) }

//go:nosplit
func randomBelow(limit uint32) uint32 { return uint32(rand() >> 32 * uint64(limit) >> 32) }

// exponentialRandom returns the distance to the next event of a Poisson process whose mean is 1.
func exponentialRandom() float32 {
	// This is -ln(u) for a uniform u = m/2^k, with m in [1, 2) and a series for ln(m).
	const ln2 = 0.6931471805599453
	u := rand()>>11 | 1
	k := bits.Len64(u) - 1
	m := float64(u) / float64(uint64(1)<<k)
	z := (m - 1) / (m + 1)
	return float32(float64(53-k)*ln2 - 2*z*(1+z*z*(1.0/3+z*z/5)))
}
