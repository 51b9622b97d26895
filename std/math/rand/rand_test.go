package rand_test

import (
	"fmt"
	"hash/crc32"
	"math/rand"
	"testing"
)

// The checksums are those of the same draws under Go 1.26.
func TestSeededSequences(t *testing.T) {
	r := rand.New(rand.NewSource(0))
	zipf, buffer := rand.NewZipf(r, 1.3, 2, 1000), make([]byte, 5)
	for name, test := range map[string]struct {
		draw func() any
		want uint32
	}{
		"integers":    {func() any { return []any{r.Uint64(), r.Int31n(1<<30 + 5), r.Int63n(1<<62 + 5), r.Intn(64)} }, 0x1d3cdfd6},
		"floats":      {func() any { return []any{r.Float64(), r.Float32()} }, 0xe0e08503},
		"normal":      {func() any { return float32(r.NormFloat64()) }, 0xb814a1e8},
		"exponential": {func() any { return float32(r.ExpFloat64()) }, 0xbf01c6ef},
		"zipf":        {func() any { return zipf.Uint64() }, 0xf64147b1},
		"perm":        {func() any { return r.Perm(4) }, 0x6646b247},
		"bytes": {func() any {
			r.Read(buffer)
			r.Shuffle(len(buffer), func(i, j int) { buffer[i], buffer[j] = buffer[j], buffer[i] })
			return buffer
		}, 0x493027d8},
	} {
		r.Seed(-42)
		sum := crc32.NewIEEE()
		for range 10_000 {
			fmt.Fprintln(sum, test.draw())
		}
		if sum.Sum32() != test.want {
			t.Errorf("%s: checksum %#08x, want %#08x", name, sum.Sum32(), test.want)
		}
	}
}

func TestSeedNeedsSetting(t *testing.T) {
	for setting, repeats := range map[string]bool{"randseednop=0": true, "randseednop=1": false} {
		t.Setenv("GODEBUG", setting)
		rand.Seed(5)
		first := rand.Uint64()
		if rand.Seed(5); (rand.Uint64() == first) != repeats {
			t.Errorf("with %s, repeating is not %t", setting, repeats)
		}
	}
}

func ExampleNew() {
	r := rand.New(rand.NewSource(1))
	fmt.Println(r.Intn(100), r.Intn(100))
	// Output: 81 87
}
