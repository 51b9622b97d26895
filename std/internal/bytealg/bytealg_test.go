package bytealg

import (
	"cmp"
	"testing"
)

// Every length and every place of the byte that matters, so that each path of the assembly runs.
func TestAllPlaces(t *testing.T) {
	for size := range 140 {
		plain := make([]byte, size)
		for i := range plain {
			plain[i] = 'a'
		}
		if IndexByte(plain, 0xe9) != -1 || CountString(string(plain), 'a') != size {
			t.Fatalf("wrong for %d equal bytes", size)
		}
		for at := range size {
			marked := []byte(string(plain))
			marked[at], marked[size-1] = 0xe9, 0xe9
			a, b := string(plain), string(marked)
			if got := IndexByteString(b, 0xe9); got != at {
				t.Fatalf("size %d: found %d, want %d", size, got, at)
			}
			if got, want := CountString(b, 0xe9), min(size-at, 2); got != want {
				t.Fatalf("size %d, place %d: counted %d, want %d", size, at, got, want)
			}
			if CompareString(a, b) != -1 || CompareString(b, a) != 1 || CompareString(a[:at], a[:size/2]) != cmp.Compare(at, size/2) {
				t.Fatalf("size %d, place %d: wrong order", size, at)
			}
		}
	}
}
