package pem_test

import (
	"bytes"
	"encoding/pem"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

func Example() {
	text := pem.EncodeToMemory(&pem.Block{Type: "NOTE", Bytes: []byte("hello")})
	block, _ := pem.Decode(text)
	fmt.Printf("%s%s\n", text, block.Bytes)
	// Output:
	// -----BEGIN NOTE-----
	// aGVsbG8=
	// -----END NOTE-----
	// hello
}

func TestFileSavedOnWindows(t *testing.T) {
	block, rest := pem.Decode([]byte("\ufeff-----BEGIN A-----\r\nKey: value\r\n\r\naGVs \r\nbG8=\r\n-----END A-----\r\nmore"))
	want := &pem.Block{Type: "A", Headers: map[string]string{"Key": "value"}, Bytes: []byte("hello")}
	if !reflect.DeepEqual(block, want) || string(rest) != "more" {
		t.Errorf("got %+v and %q", block, rest)
	}
}

// Damage to one block must not hide the next.
func TestMutations(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	good := pem.EncodeToMemory(&pem.Block{Type: "A", Headers: map[string]string{"B": "c"}, Bytes: make([]byte, 60)})
	for range 3000 {
		text := slices.Concat(good[:1+random.IntN(len(good))], []byte("\n"), good)
		text[random.IntN(len(text)-len(good)-1)] = "-\n :=A\x00"[random.IntN(7)]
		var last *pem.Block
		for block, rest := pem.Decode(text); block != nil; block, rest = pem.Decode(rest) {
			last = block
		}
		if last == nil || !bytes.Equal(pem.EncodeToMemory(last), good) {
			t.Fatalf("%q ends in %+v", text, last)
		}
	}
}
