package chunked

import (
	"bufio"
	"bytes"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"
)

func decode(wire io.Reader) ([]byte, error) { return io.ReadAll(NewReader(bufio.NewReader(wire))) }

func TestRoundTripAndMutation(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		var plain, wire bytes.Buffer
		w := NewWriter(&wire)
		for range random.IntN(6) {
			io.MultiWriter(w, &plain).Write(bytes.Repeat([]byte{byte(random.Int())}, random.IntN(40)))
		}
		w.Close()
		if got, err := decode(iotest.OneByteReader(bytes.NewReader(wire.Bytes()))); err != nil || !bytes.Equal(got, plain.Bytes()) {
			t.Fatalf("%q: got %q, %v", &wire, got, err)
		}
		if _, err := decode(bytes.NewReader(wire.Bytes()[:random.IntN(wire.Len())])); err != io.ErrUnexpectedEOF {
			t.Fatalf("part of %q: %v", &wire, err)
		}
		wire.Bytes()[random.IntN(wire.Len())] = byte(random.Int())
		decode(&wire) // must not panic
	}
}

func TestRefusals(t *testing.T) {
	for _, wire := range []string{
		"1\na\r\n0\r\n", "1\r\na\n0\r\n", "1;\r\r\na\r\n0\r\n", "+1\r\na\r\n0\r\n", "\r\n", "10000000000000001\r\na\r\n0\r\n",
		strings.Repeat("1;"+strings.Repeat("x", 1000)+"\r\na\r\n", 20) + Last,
	} {
		if _, err := decode(strings.NewReader(wire)); err == nil {
			t.Errorf("accepted %.40q", wire)
		}
	}
}
