package sha3

import "testing"

func TestPermuteAgreesWithPortable(t *testing.T) {
	var got, want state
	for count := range 20 {
		got.permute()
		if want.permutePortable(); got != want {
			t.Fatalf("permutation %d gives %x, want %x", count, got, want)
		}
	}
}
