package variate_test

import (
	"internal/variate"
	"math"
	"math/rand/v2"
	"testing"
)

func TestDistributions(t *testing.T) {
	random, zipf := rand.New(rand.NewPCG(1, 2)), variate.NewZipf(2, 1, 2)
	for _, test := range []struct {
		name    string
		attempt func() (float64, bool)
		below   map[float64]float64 // the chance of a variate less than the key
	}{
		{
			"normal",
			func() (float64, bool) { return variate.Normal(int32(random.Uint32()), random.Uint32(), random) },
			map[float64]float64{-3.5: 0.000233, -1: 0.158655, 0: 0.5, 2: 0.977250},
		},
		{
			"exponential",
			func() (float64, bool) { return variate.Exponential(random.Uint32(), uint8(random.Uint32()), random) },
			map[float64]float64{0: 0, 1: 1 - math.Exp(-1), 8: 1 - math.Exp(-8)},
		},
		{
			"Zipf",
			func() (float64, bool) { return float64(zipf.Draw(random)), true },
			map[float64]float64{1: 36.0 / 49, 2: 45.0 / 49, 3: 1},
		},
	} {
		const draws = 200_000
		for limit, chance := range test.below {
			count := 0.0
			*random = *rand.New(rand.NewPCG(1, 2)) // the same draws in any order of the map
			for range draws {
				x, ok := test.attempt()
				for !ok {
					x, ok = test.attempt()
				}
				if x < limit {
					count++
				}
			}
			if math.Abs(count-draws*chance) > 4*math.Sqrt(draws*chance*(1-chance)) {
				t.Errorf("%s: %v of %d are below %v, want about %.0f", test.name, count, draws, limit, draws*chance)
			}
		}
	}
}
