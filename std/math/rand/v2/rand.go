// Package rand generates pseudo-random numbers, for simulation and testing but never for secrets.
//
// The top-level functions are seeded at random and safe for concurrent use. For a repeatable
// sequence, give [New] a seeded [PCG] or [ChaCha8].
package rand

import (
	"internal/variate"
	"math"
	"math/bits"
)

// A Source yields uniformly distributed 64-bit values.
type Source interface {
	Uint64() uint64
}

// A Rand draws from a Source. It is for one goroutine at a time.
type Rand struct {
	source Source
}

// New returns a Rand that draws from src.
func New(src Source) *Rand { return &Rand{src} }

// Uint64 returns 64 random bits.
func (r *Rand) Uint64() uint64 { return r.source.Uint64() }

// Uint32 returns 32 random bits.
func (r *Rand) Uint32() uint32 { return uint32(r.Uint64() >> 32) }

// Uint returns a random uint.
func (r *Rand) Uint() uint { return uint(r.Uint64()) }

// Int64 returns a non-negative int64.
func (r *Rand) Int64() int64 { return int64(r.Uint64()) & math.MaxInt64 }

// Int32 returns a non-negative int32.
func (r *Rand) Int32() int32 { return int32(r.Uint32() >> 1) }

// Int returns a non-negative int.
func (r *Rand) Int() int { return int(r.Uint64()) & math.MaxInt }

type integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

func below[I integer](r *Rand, n I, function string) I {
	if n < 1 {
		panic("invalid argument to " + function)
	}
	return I(r.pick(uint64(n)))
}

// pick scales a draw to [0, n), refusing the few that would favour some results (Lemire, 2019).
func (r *Rand) pick(n uint64) uint64 {
	for {
		draw := r.Uint64()
		if n&(n-1) == 0 {
			return draw & (n - 1)
		}
		if whole, fraction := bits.Mul64(draw, n); fraction >= n || fraction >= -n%n {
			return whole
		}
	}
}

// IntN returns a number in [0, n). It panics unless n is positive.
func (r *Rand) IntN(n int) int { return below(r, n, "IntN") }

// Int32N returns a number in [0, n). It panics unless n is positive.
func (r *Rand) Int32N(n int32) int32 { return below(r, n, "Int32N") }

// Int64N returns a number in [0, n). It panics unless n is positive.
func (r *Rand) Int64N(n int64) int64 { return below(r, n, "Int64N") }

// UintN returns a number in [0, n). It panics unless n is positive.
func (r *Rand) UintN(n uint) uint { return below(r, n, "UintN") }

// Uint32N returns a number in [0, n). It panics unless n is positive.
func (r *Rand) Uint32N(n uint32) uint32 { return below(r, n, "Uint32N") }

// Uint64N returns a number in [0, n). It panics unless n is positive.
func (r *Rand) Uint64N(n uint64) uint64 { return below(r, n, "Uint64N") }

// Float64 returns a number in [0, 1).
func (r *Rand) Float64() float64 { return float64(r.Uint64()%(1<<53)) * 0x1p-53 }

// Float32 returns a number in [0, 1).
func (r *Rand) Float32() float32 { return float32(r.Uint32()%(1<<24)) * 0x1p-24 }

// NormFloat64 returns a normally distributed number with mean 0 and standard deviation 1.
func (r *Rand) NormFloat64() float64 {
	for {
		draw := r.Uint64()
		if x, ok := variate.Normal(int32(draw), uint32(draw>>32), r); ok {
			return x
		}
	}
}

// ExpFloat64 returns an exponentially distributed number with mean 1.
func (r *Rand) ExpFloat64() float64 {
	for {
		draw := r.Uint64()
		if x, ok := variate.Exponential(uint32(draw), uint8(draw>>32), r); ok {
			return x
		}
	}
}

// Shuffle puts n elements in a random order by calling swap. It panics if n is negative.
func (r *Rand) Shuffle(n int, swap func(i, j int)) {
	if n < 0 {
		panic("invalid argument to Shuffle")
	}
	for ; n > 1; n-- {
		swap(n-1, int(r.pick(uint64(n))))
	}
}

// Perm returns the numbers from 0 to n-1 in a random order.
func (r *Rand) Perm(n int) []int {
	order := make([]int, 0, n)
	for number := range n {
		order = append(order, number)
	}
	r.Shuffle(n, func(a, b int) { order[a], order[b] = order[b], order[a] })
	return order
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
