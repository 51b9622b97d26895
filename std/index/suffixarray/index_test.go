//go:build tsgo

package suffixarray

import (
	"bytes"
	"fmt"
	"internal/mutation"
	"math/rand/v2"
	"regexp"
	"testing"
)

func ExampleIndex_FindAllIndex() {
	fmt.Println(New([]byte("banana band")).FindAllIndex(regexp.MustCompile("an[ad]"), -1))
	// Output: [[1 4] [8 11]]
}

func TestSuffixesAreSorted(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for size := range 700 {
		text := make([]byte, size)
		for i := range text {
			text[i] = byte(random.IntN(1 + size%5))
		}
		x := New(text)
		for rank := 1; rank < size; rank++ {
			if bytes.Compare(text[x.start(rank-1):], text[x.start(rank):]) >= 0 {
				t.Fatalf("%v: rank %d is out of order", text, rank)
			}
		}
	}
}

func TestStoredIndex(t *testing.T) {
	var stored bytes.Buffer
	New([]byte("mississippi")).Write(&stored)
	var x Index
	if err := x.Read(bytes.NewReader(stored.Bytes())); fmt.Sprint(x.Lookup([]byte("ssi"), -1)) != "[5 2]" {
		t.Fatal(x, err)
	}
	for data := range mutation.Of(stored.Bytes(), 2000) {
		if x.Read(bytes.NewReader(data)) == nil && len(x.Lookup([]byte("s"), -1)) > len(x.Bytes()) {
			t.Fatalf("%q", data)
		}
	}
}
