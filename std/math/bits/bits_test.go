package bits

import "testing"

// samples yields numbers with runs of equal bits at both ends.
func samples(yield func(uint64) bool) {
	state := uint64(1)
	for i := range 500 {
		state = state*6364136223846793005 + 1442695040888963407
		x := state >> (i % 65) << (i % 67)
		if !yield(x) || !yield(^x) {
			return
		}
	}
}

func TestCounting(t *testing.T) {
	for x := range samples {
		length, ones, lowest, mirrored := 0, 0, 64, uint64(0)
		for i := range 64 {
			if x>>i&1 != 0 {
				length, ones, lowest, mirrored = i+1, ones+1, min(lowest, i), mirrored|1<<(63-i)
			}
		}
		if Len64(x) != length || OnesCount64(x) != ones || TrailingZeros64(x) != lowest || Reverse64(x) != mirrored {
			t.Fatalf("wrong count for %#x", x)
		}
		if TrailingZeros8(uint8(x)) != min(lowest, 8) || Reverse16(uint16(x)) != uint16(mirrored>>48) || RotateLeft64(x, -3) != x>>3|x<<61 {
			t.Fatalf("wrong narrow count or rotation for %#x", x)
		}
	}
}

func TestDivisionUndoesMultiplication(t *testing.T) {
	for quotient := range samples {
		for divisor := range samples {
			if divisor == 0 {
				continue
			}
			high, low := Mul64(quotient, divisor)
			low, carry := Add64(low, divisor-1, 0)
			if q, r := Div64(high+carry, low, divisor); q != quotient || r != divisor-1 {
				t.Fatalf("%#x × %#x came back as %#x, %#x", quotient, divisor, q, r)
			}
		}
	}
	if high, low := Mul64(1<<64-1, 1<<64-1); high != 1<<64-2 || low != 1 {
		t.Errorf("the greatest product is %#x:%#x", high, low)
	}
}
