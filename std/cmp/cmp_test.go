package cmp

import (
	"math"
	"testing"
)

func TestOrder(t *testing.T) {
	ascending := []float64{math.NaN(), math.Inf(-1), 0, 1}
	for i, x := range ascending {
		for j, y := range ascending {
			if Compare(x, y) != min(max(i-j, -1), 1) || Less(x, y) != (i < j) {
				t.Errorf("%v and %v are out of order", x, y)
			}
		}
	}
	if Or("", "a", "b") != "a" || Or[int]() != 0 {
		t.Error("Or does not pick the first value that is set")
	}
}
