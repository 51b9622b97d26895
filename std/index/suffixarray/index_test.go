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
		checkOrder(t, text)
	}
}

// Repeats make many stretches equal, and runs make them longer than a word of the bit sets.
func TestRepetitiveText(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 60 {
		var text []byte
		for len(text) < 1500 {
			text = append(text, bytes.Repeat([]byte{byte(random.IntN(3) * 127)}, 1+random.IntN(2)*random.IntN(150))...)
			text = append(text, text[random.IntN(len(text)):]...)
		}
		checkOrder(t, text)
	}
}

func checkOrder(t *testing.T, text []byte) {
	x := New(text)
	for rank := 1; rank < len(text); rank++ {
		if bytes.Compare(text[x.start(rank-1):], text[x.start(rank):]) >= 0 {
			t.Fatalf("%v: rank %d is out of order", text, rank)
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
