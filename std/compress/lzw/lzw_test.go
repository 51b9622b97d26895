//go:build tsgo

package lzw_test

import (
	"bytes"
	"compress/lzw"
	"fmt"
	"internal/mutation"
	"io"
	"math/rand/v2"
	"testing"
)

func compress(data []byte, order lzw.Order, width int) []byte {
	var out bytes.Buffer
	w := lzw.NewWriter(&out, order, width)
	w.Write(data)
	w.Close()
	return out.Bytes()
}

func ExampleNewWriter() {
	var packed bytes.Buffer
	w := lzw.NewWriter(&packed, lzw.MSB, 8)
	io.WriteString(w, "-----A---B")
	w.Close()
	fmt.Printf("% x\n", packed.Bytes())
	// Output: 80 0b 60 50 22 0c 0c 85 01
}

func TestRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 70 {
		order, width, data := lzw.Order(i%2), 2+i%7, make([]byte, i*i*10)
		for j := range data {
			data[j] = byte(random.IntN(1 + i%(1<<width)))
		}
		if got, err := io.ReadAll(lzw.NewReader(bytes.NewReader(compress(data, order, width)), order, width)); err != nil || !bytes.Equal(got, data) {
			t.Errorf("case %d: %v", i, err)
		}
	}
}

func TestDamagedInput(t *testing.T) {
	failures := 0
	for data := range mutation.Of(compress(bytes.Repeat([]byte("abracadabra"), 99), lzw.LSB, 8), 1000) {
		if _, err := io.ReadAll(lzw.NewReader(bytes.NewReader(data), lzw.LSB, 8)); err != nil {
			failures++
		}
	}
	if failures < 300 {
		t.Errorf("only %d were refused", failures)
	}
}
