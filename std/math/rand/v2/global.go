package rand

import _ "unsafe" // for go:linkname

//go:linkname runtimeRandom runtime.rand
func runtimeRandom() uint64

type runtimeSource struct{}

func (runtimeSource) Uint64() uint64 { return runtimeRandom() }

var shared = Rand{runtimeSource{}}

// N returns a number in [0, n), of any integer type, such as time.Duration. It panics unless n is positive.
func N[Int integer](n Int) Int { return below(&shared, n, "N") }

// IntN is [Rand.IntN] on the shared generator.
func IntN(n int) int { return shared.IntN(n) }

// Int32N is [Rand.Int32N] on the shared generator.
func Int32N(n int32) int32 { return shared.Int32N(n) }

// Int64N is [Rand.Int64N] on the shared generator.
func Int64N(n int64) int64 { return shared.Int64N(n) }

// UintN is [Rand.UintN] on the shared generator.
func UintN(n uint) uint { return shared.UintN(n) }

// Uint32N is [Rand.Uint32N] on the shared generator.
func Uint32N(n uint32) uint32 { return shared.Uint32N(n) }

// Uint64N is [Rand.Uint64N] on the shared generator.
func Uint64N(n uint64) uint64 { return shared.Uint64N(n) }

// Int is [Rand.Int] on the shared generator.
func Int() int { return shared.Int() }

// Int32 is [Rand.Int32] on the shared generator.
func Int32() int32 { return shared.Int32() }

// Int64 is [Rand.Int64] on the shared generator.
func Int64() int64 { return shared.Int64() }

// Uint is [Rand.Uint] on the shared generator.
func Uint() uint { return shared.Uint() }

// Uint32 is [Rand.Uint32] on the shared generator.
func Uint32() uint32 { return shared.Uint32() }

// Uint64 is [Rand.Uint64] on the shared generator.
func Uint64() uint64 { return shared.Uint64() }

// Float32 is [Rand.Float32] on the shared generator.
func Float32() float32 { return shared.Float32() }

// Float64 is [Rand.Float64] on the shared generator.
func Float64() float64 { return shared.Float64() }

// NormFloat64 is [Rand.NormFloat64] on the shared generator.
func NormFloat64() float64 { return shared.NormFloat64() }

// ExpFloat64 is [Rand.ExpFloat64] on the shared generator.
func ExpFloat64() float64 { return shared.ExpFloat64() }

// Shuffle is [Rand.Shuffle] on the shared generator.
func Shuffle(n int, swap func(i, j int)) { shared.Shuffle(n, swap) }

// Perm is [Rand.Perm] on the shared generator.
func Perm(n int) []int { return shared.Perm(n) }
