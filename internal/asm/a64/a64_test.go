package a64

import (
	"math/bits"
	"math/rand"
	"testing"
)

// Every rotated, repeated run of ones has the fields that the manual gives it, and nothing else has any.
func TestMasks(t *testing.T) {
	valid := map[uint64]bool{}
	for period := 2; period <= 64; period *= 2 {
		for ones := 1; ones < period; ones++ {
			run := uint64(0)
			for at := 0; at < 64; at += period {
				run |= (1<<ones - 1) << at
			}
			for turn := range period {
				value, want := bits.RotateLeft64(run, -turn), Mask(period/64<<12|turn<<6|(128-2*period)&63|(ones-1))
				if got, ok := AsMask(value, Wide); !ok || got != want {
					t.Fatalf("%#x: got %#x, %v; want %#x", value, got, ok, want)
				}
				valid[value] = true
			}
		}
	}
	r := rand.New(rand.NewSource(1))
	for mask := range valid {
		value := mask ^ 1<<r.Intn(64)
		if _, ok := AsMask(value, Wide); ok != valid[value] {
			t.Fatalf("%#x: accepted is %v", value, ok)
		}
	}
}

func TestBranchOutOfReach(t *testing.T) {
	for _, far := range []bool{false, true} {
		a := Assembler{Far: far}
		start := a.Here()
		for range 1<<13 + 1 {
			a.Word(NOP)
		}
		a.JumpOnBit(TBZ, 0, 3, start)
		if _, _, ok := a.Finish(); ok != far {
			t.Errorf("with Far %v, Finish reports %v", far, ok)
		}
	}
}
