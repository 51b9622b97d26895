// A loop does the same in one run, where it may use vectors, as it does one trip at a time.
package main

import (
	"math"
	"runtime"
	"slices"
	"sync/atomic"
)

type integer interface {
	int8 | uint8 | int16 | uint16 | int32 | uint32 | int64 | uint64
}

type number interface{ integer | float32 | float64 }

// state is what a loop works on. Its slices may overlap one another and bias.
type state[T number] struct {
	a, b  []T
	bias  *T
	total T
	wide  int
}

type loop[T number] func(s *state[T], from, to int)

func anyNumber[T number]() []loop[T] {
	return []loop[T]{
		func(s *state[T], from, to int) {
			for i := from; i < to; i++ {
				s.a[i] = -s.b[i] + *s.bias
			}
		},
		func(s *state[T], from, to int) {
			a, b := s.a, s.b
			for i := from; i < to; i++ {
				a[i] = b[i+1] - a[i]
				b[i] = T(b[i]*3) + 1
			}
		},
		func(s *state[T], from, to int) {
			a, b, count := s.a, s.b, s.wide
			for i := from; i < to; i++ {
				if a[i] <= b[i] {
					count++
				}
			}
			s.wide = count
		},
		func(s *state[T], from, to int) {
			a, greatest := s.a, s.total
			for i := from; i < to; i++ {
				greatest = max(greatest, a[i])
			}
			s.total = greatest
		},
	}
}

func integers[T integer]() []loop[T] {
	return append(anyNumber[T](),
		func(s *state[T], from, to int) {
			a, b, sum, wide := s.a, s.b, s.total, s.wide
			for i := from; i < to; i++ {
				sum -= a[i]<<3 ^ b[i]
				wide += int(^b[i])
			}
			s.total, s.wide = sum, wide
		},
		func(s *state[T], from, to int) {
			a, b := s.a, s.b
			for i := from; i < to; i++ {
				v := b[i] >> 2
				if v > 9 {
					v = 9 - v
				}
				a[i] = v
			}
		},
		crowded[T],
	)
}

// crowded needs more vector registers than there are.
func crowded[T integer](s *state[T], from, to int) {
	a := s.a
	var c, d, e, f, g, h, j, k, l, m, n, o, p, q, r, t, u, w T
	for i := from; i < to; i++ {
		v := a[i]
		c, d, e, f, g, h = c+(v^1), d+(v^2), e+(v^3), f+(v^4), g+(v^5), h+(v^6)
		j, k, l, m, n, o = j+(v^7), k+(v^8), l+(v^9), m+(v^10), n+(v^11), o+(v^12)
		p, q, r, t, u, w = p+(v^13), q+(v^14), r+(v^15), t+(v^16), u+(v^17), w+(v^18)
	}
	s.total += c + 3*d + 5*e + 7*f + 9*g + 11*h + 13*j + 15*k + 17*l + 19*m + 21*n + 23*o + 25*p + 27*q + 29*r + 31*t + 33*u + 35*w
}

// outcome runs a loop over a new pool of numbers, with the given number of trips to each call.
func outcome[T number](run loop[T], distance, trips, atOnce int) (pool []T, s state[T]) {
	pool = make([]T, 200)
	for i := range pool {
		pool[i] = T(int64(uint64(i+1)*0x9e3779b97f4a7c15) >> (i % 60))
	}
	s = state[T]{a: pool[70:130], b: pool[70+distance:][:60], bias: &pool[100+distance], total: 5}
	defer func() {
		if recover() != nil {
			s.total, s.wide = 0, -1 // totals are lost, but stores are not
		}
	}()
	for from := 1; from < trips; from += atOnce {
		run(&s, from, min(from+atOnce, trips))
	}
	return pool, s
}

func differences[T number](loops []loop[T]) (count int) {
	for _, run := range loops {
		for _, distance := range []int{-70, -17, -16, -15, -8, -4, -3, -2, -1, 0, 1, 2, 3, 4, 8, 15, 16, 17, 70} {
			for _, trips := range []int{0, 4, 5, 17, 18, 33, 59, 60, 61, 90} {
				got, whole := outcome(run, distance, trips, trips)
				want, single := outcome(run, distance, trips, 1)
				if !slices.Equal(got, want) || whole.total != single.total || whole.wide != single.wide {
					count++
				}
			}
		}
	}
	return count
}

//go:noinline
func countBelow(numbers []float64, limit float64) (count int) {
	for _, x := range numbers {
		if math.Abs(x) < limit {
			count++
		}
	}
	return count
}

// preempted reports how many results were wrong while collections kept interrupting vector loops.
func preempted() (wrong int) {
	numbers := slices.Repeat([]float64{-1, 5, math.NaN(), 0.5}, 1<<14)
	var done atomic.Bool
	go func() {
		for range 30 {
			runtime.GC()
			countBelow(numbers[:64], 9)
		}
		done.Store(true)
	}()
	for !done.Load() {
		if countBelow(numbers, 2) != len(numbers)/2 {
			wrong++
		}
	}
	return wrong
}

func main() {
	println(differences(integers[int8]()), differences(integers[uint8]()))        // want output: 0 0
	println(differences(integers[int16]()), differences(integers[uint16]()))      // want output: 0 0
	println(differences(integers[int32]()), differences(integers[uint32]()))      // want output: 0 0
	println(differences(integers[int64]()), differences(integers[uint64]()))      // want output: 0 0
	println(differences(anyNumber[float32]()), differences(anyNumber[float64]())) // want output: 0 0
	println(preempted())                                                          // want output: 0
}
