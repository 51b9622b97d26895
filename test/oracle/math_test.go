package oracle

import (
	refmath "math"
	"math/rand"
	"testing"

	"tsgo/std/math"
)

func randomFloat(random *rand.Rand) float64 {
	special := []float64{0, 1, 2, 0.5, 3, 2.5, refmath.Inf(1), refmath.NaN(), 5e-324, refmath.MaxFloat64}
	sign := float64(random.Intn(2)*2 - 1)
	switch random.Intn(4) {
	case 0:
		return sign * special[random.Intn(len(special))]
	case 1:
		return refmath.Float64frombits(random.Uint64())
	case 2:
		return sign * refmath.Ldexp(float64(random.Intn(64)), random.Intn(120)-60)
	}
	return sign * random.ExpFloat64() * 3
}

func identical(a, b float64) bool {
	return refmath.Float64bits(a) == refmath.Float64bits(b) || a != a && b != b
}

// These functions have one right answer.
func TestExactMath(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for range 200_000 {
		x, y, z, n := randomFloat(random), randomFloat(random), randomFloat(random), random.Intn(4400)-2200
		if n%3 == 0 {
			z = -x * y
		}
		check := func(name string, got, want float64) {
			if !identical(got, want) {
				t.Fatalf("%s of %x, %x, %x or %d is %x, want %x", name, x, y, z, n, got, want)
			}
		}
		check("Sqrt", math.Sqrt(x), refmath.Sqrt(x))
		check("Floor", math.Floor(x), refmath.Floor(x))
		check("Ceil", math.Ceil(x), refmath.Ceil(x))
		check("Round", math.Round(x), refmath.Round(x))
		check("RoundToEven", math.RoundToEven(x), refmath.RoundToEven(x))
		check("Logb", math.Logb(x), refmath.Logb(x))
		check("Ldexp", math.Ldexp(x, n), refmath.Ldexp(x, n))
		check("Mod", math.Mod(x, y), refmath.Mod(x, y))
		check("Remainder", math.Remainder(x, y), refmath.Remainder(x, y))
		check("Nextafter", math.Nextafter(x, y), refmath.Nextafter(x, y))
		check("Dim", math.Dim(x, y), refmath.Dim(x, y))
		check("Max", math.Max(x, y), refmath.Max(x, y))
		check("FMA", math.FMA(x, y, z), refmath.FMA(x, y, z))
	}
}
