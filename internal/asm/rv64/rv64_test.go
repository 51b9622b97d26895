package rv64

import (
	"math"
	"math/rand"
	"testing"
)

// evaluate runs the instructions that MoveConst uses.
func evaluate(words []uint32) (x int64) {
	for _, w := range words {
		switch immediate := int64(int32(w) >> 20); {
		case Op(w&0x7f) == LUI:
			x = int64(int32(w &^ 0xfff))
		case Op(w&0x707f) == SLL.Immediate():
			x <<= immediate
		case Op(w)&Word != 0:
			x = int64(int32(x + immediate))
		default:
			x += immediate
		}
	}
	return x
}

func TestMoveConst(t *testing.T) {
	values := []int64{0, 2047, 2048, -2048, -2049, math.MaxInt32, math.MinInt32, math.MaxUint32, math.MaxInt64, math.MinInt64}
	r := rand.New(rand.NewSource(1))
	for range 5000 {
		values = append(values, int64(r.Uint64())>>r.Intn(64)<<r.Intn(64))
	}
	for _, value := range values {
		var a Assembler
		if a.MoveConst(5, value); evaluate(a.words) != value || len(a.words) > 8 {
			t.Fatalf("%#x: %x makes %#x", value, a.words, evaluate(a.words))
		}
	}
}

func TestBranchesGrow(t *testing.T) {
	for gap, want := range map[int]int{1000: 1, 2000: 2, 300000: 3} {
		var a Assembler
		var code []byte
		for done := false; !done; a.Restart() {
			end := a.NewLabel()
			a.Branch(BEQ, 5, 6, end)
			for range gap {
				a.Emit(UNDEF)
			}
			a.Bind(end)
			code, _, done = a.Finish()
		}
		if got := len(code)/4 - gap; got != want {
			t.Errorf("a branch over %d instructions takes %d, want %d", gap, got, want)
		}
	}
}
