package ascii85

import (
	"bytes"
	"io"
	"math/rand"
	"strings"
	"testing"
	"testing/iotest"
)

func TestRoundTrip(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for range 300 {
		plain := make([]byte, random.Intn(40))
		for i := range plain {
			plain[i] = []byte{0, 0, 0, 0xFF, byte(i)}[random.Intn(5)]
		}
		var encoded bytes.Buffer
		encoder := NewEncoder(&encoded)
		io.Copy(encoder, iotest.OneByteReader(bytes.NewReader(plain)))
		encoder.Close()
		if back, err := io.ReadAll(NewDecoder(iotest.OneByteReader(&encoded))); !bytes.Equal(back, plain) || err != nil {
			t.Fatalf("%x came back as %x: %v", plain, back, err)
		}
	}
}

func TestCorruption(t *testing.T) {
	for _, input := range []string{"!z!!!", "ab~", "9jqo^!"} {
		if _, err := io.ReadAll(NewDecoder(strings.NewReader(input))); err == nil {
			t.Errorf("accepted %q", input)
		}
	}
}
