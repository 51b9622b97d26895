package rand_test

import (
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"testing"
	"time"
)

// The checksums are those of the same draws under Go 1.26.
func TestSeededSequences(t *testing.T) {
	for name, test := range map[string]struct {
		source rand.Source
		want   uint32
	}{
		"pcg":     {rand.NewPCG(1, 2), 0xee926971},
		"chacha8": {rand.NewChaCha8([32]byte{1, 2}), 0x15ec1563},
	} {
		r, sum := rand.New(test.source), crc32.NewIEEE()
		for range 5000 {
			fmt.Fprintln(sum, r.Int32N(1<<30+5), r.Uint64N(1<<63+5), r.IntN(64), r.Int32(), r.Perm(3))
			fmt.Fprintln(sum, r.Float32(), r.Float64(), float32(r.NormFloat64()), float32(r.ExpFloat64()))
		}
		if sum.Sum32() != test.want {
			t.Errorf("%s: checksum %#08x, want %#08x", name, sum.Sum32(), test.want)
		}
	}
}

func TestStateSurvivesMarshalling(t *testing.T) {
	original := rand.NewChaCha8([32]byte{3})
	for range 400 {
		state, _ := original.MarshalBinary()
		var restored rand.ChaCha8
		if restored.UnmarshalBinary(state[:len(state)-1]) == nil || restored.UnmarshalBinary(state) != nil {
			t.Fatalf("%q: only the whole state should be accepted", state)
		}
		var got, want [5]byte
		original.Read(want[:])
		if restored.Read(got[:]); got != want {
			t.Fatalf("%q: got %x, want %x", state, got, want)
		}
	}
}

func ExampleN() {
	jitter := rand.N(100 * time.Millisecond)
	fmt.Println(jitter >= 0 && jitter < 100*time.Millisecond)
	// Output: true
}
