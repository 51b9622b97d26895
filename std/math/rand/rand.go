// Package rand generates pseudo-random numbers, for simulation and testing but never for secrets.
//
// The top-level functions are seeded at random and safe for concurrent use. A [Rand] made from
// [NewSource] repeats its sequence for the same seed. New code should prefer math/rand/v2.
package rand

import (
	"internal/variate"
	"math"
)

// A Rand draws from a Source. It is for one goroutine at a time.
type Rand struct {
	source Source
	wide   Source64 // the same source, if it is one

	spare      int64 // what Read has not yet handed out
	spareBytes int
}

// New returns a Rand that draws from src.
func New(src Source) *Rand {
	r := &Rand{source: src}
	r.wide, _ = src.(Source64)
	return r
}

// Seed restarts the sequence.
func (r *Rand) Seed(seed int64) {
	r.spareBytes = 0
	r.source.Seed(seed)
}

// Uint64 returns 64 random bits.
func (r *Rand) Uint64() uint64 {
	if r.wide == nil {
		low := uint64(r.Uint32())
		return uint64(r.Int63())<<32 | low
	}
	return r.wide.Uint64()
}

// Uint32 returns 32 random bits.
func (r *Rand) Uint32() uint32 { return uint32(r.source.Int63() >> 31) }

// Int63 returns a non-negative int64.
func (r *Rand) Int63() int64 { return r.source.Int63() }

// Int31 returns a non-negative int32.
func (r *Rand) Int31() int32 { return int32(r.Uint32() >> 1) }

// Int returns a non-negative int.
func (r *Rand) Int() int { return int(r.source.Int63() & math.MaxInt) }

// Int63n returns a number in [0, n). It panics unless n is positive.
func (r *Rand) Int63n(n int64) int64 {
	requirePositive(n, "Int63n")
	for {
		// The last multiple of n is refused if the range ends before the next one.
		x := r.Int63()
		if rest := x % n; x-rest <= math.MaxInt64-(n-1) {
			return rest
		}
	}
}

// Int31n returns a number in [0, n). It panics unless n is positive.
func (r *Rand) Int31n(n int32) int32 {
	requirePositive(int64(n), "Int31n")
	for {
		x := r.Int31()
		if rest := x % n; x-rest <= math.MaxInt32-(n-1) {
			return rest
		}
	}
}

// Intn returns a number in [0, n). It panics unless n is positive.
func (r *Rand) Intn(n int) int {
	requirePositive(int64(n), "Intn")
	if n > math.MaxInt32 {
		return int(r.Int63n(int64(n)))
	}
	return int(r.Int31n(int32(n)))
}

func requirePositive(n int64, function string) {
	if n < 1 {
		panic("invalid argument to " + function)
	}
}

// Float64 returns a number in [0, 1).
func (r *Rand) Float64() float64 {
	for {
		if x := float64(r.Int63()) * 0x1p-63; x != 1 { // rounding can reach 1
			return x
		}
	}
}

// Float32 returns a number in [0, 1).
func (r *Rand) Float32() float32 {
	for {
		if x := float32(r.Float64()); x != 1 {
			return x
		}
	}
}

// NormFloat64 returns a normally distributed number with mean 0 and standard deviation 1.
func (r *Rand) NormFloat64() float64 {
	for {
		bits := r.Uint32()
		if x, ok := variate.Normal(int32(bits), bits, r); ok {
			return x
		}
	}
}

// ExpFloat64 returns an exponentially distributed number with mean 1.
func (r *Rand) ExpFloat64() float64 {
	for {
		bits := r.Uint32()
		if x, ok := variate.Exponential(bits, uint8(bits), r); ok {
			return x
		}
	}
}

// Perm returns the numbers from 0 to n-1 in a random order.
func (r *Rand) Perm(n int) []int {
	order := make([]int, n)
	for newest := range order {
		place := r.Intn(newest + 1)
		order[newest], order[place] = order[place], newest
	}
	return order
}

// Shuffle puts n elements in a random order by calling swap. It panics if n is negative.
func (r *Rand) Shuffle(n int, swap func(i, j int)) {
	requirePositive(int64(min(n, 0))+1, "Shuffle")
	for ; n > 1; n-- {
		swap(n-1, r.pick(n))
	}
}

// pick is Intn by multiplication instead of division (Lemire, 2019).
func (r *Rand) pick(n int) int {
	if n > math.MaxInt32 {
		return r.Intn(n)
	}
	for size := uint32(n); ; {
		scaled := uint64(r.Uint32()) * uint64(size)
		if fraction := uint32(scaled); fraction >= size || fraction >= -size%size {
			return int(scaled >> 32)
		}
	}
}

// Read fills p with random bytes. It never fails.
func (r *Rand) Read(p []byte) (n int, err error) {
	for i := range p {
		if r.spareBytes == 0 {
			r.spare, r.spareBytes = r.Int63(), 7
		}
		p[i] = byte(r.spare)
		r.spare, r.spareBytes = r.spare>>8, r.spareBytes-1
	}
	return len(p), nil
}

// A Zipf draws from a Zipf distribution.
type Zipf struct {
	random *Rand
	shape  variate.Zipf
}

// NewZipf returns a generator of numbers k from 0 to imax, with probabilities proportional
// to (v+k) to the power -s. It returns nil unless s > 1 and v >= 1.
func NewZipf(r *Rand, s float64, v float64, imax uint64) *Zipf {
	if s <= 1 || v < 1 {
		return nil
	}
	return &Zipf{r, variate.NewZipf(s, v, imax)}
}

// Uint64 returns the next number.
func (z *Zipf) Uint64() uint64 {
	if z == nil {
		panic("rand: nil Zipf")
	}
	return z.shape.Draw(z.random)
}
