package hpack

import (
	"encoding/hex"
	"math/rand/v2"
	"slices"
	"testing"
)

// The requests of RFC 7541, appendix C.4.
func TestExamplesOfTheRFC(t *testing.T) {
	first := []Field{{":method", "GET"}, {":scheme", "http"}, {":path", "/"}, {":authority", "www.example.com"}}
	encoder, decoder := NewEncoder(), NewDecoder(DefaultTableSize)
	for _, c := range []struct {
		wire   string
		fields []Field
	}{
		{"828684418cf1e3c2e5f23a6ba0ab90f4ff", first},
		{"828684be5886a8eb10649cbf", append(slices.Clip(first), Field{"cache-control", "no-cache"})},
	} {
		block := encoder.Append(nil, c.fields)
		if got, err := decoder.Decode(nil, block, 1000); hex.EncodeToString(block) != c.wire || !slices.Equal(got, c.fields) {
			t.Errorf("block %x, fields %q, %v", block, got, err)
		}
	}
}

func TestCodeIsComplete(t *testing.T) {
	if code := huffman(); slices.Contains(code.length[:], 0) || code.bits[0x16] != 1<<30-2 {
		t.Error("each byte must have a code, and only that of EOS be left")
	}
}

func TestRoundTripAndMutation(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	text := func() string {
		s := make([]byte, random.IntN(4)*random.IntN(30))
		for i := range s {
			if s[i] = 'a'; random.IntN(8) == 0 {
				s[i] = byte(random.Int())
			}
		}
		return string(s)
	}
	encoder, decoder := NewEncoder(), NewDecoder(DefaultTableSize)
	for range 2000 {
		for random.IntN(20) == 0 {
			encoder.Resize(random.IntN(DefaultTableSize))
		}
		fields := []Field{{text(), text()}, static[random.IntN(len(static))], {"cookie", text()}}
		block := encoder.Append(nil, fields)
		if got, err := decoder.Decode(nil, block, 1<<20); !slices.Equal(got, fields) {
			t.Fatalf("got %q, %v; want %q", got, err, fields)
		}
		block[random.IntN(len(block))] = byte(random.Int())
		NewDecoder(0).Decode(nil, block, 100) // must not panic
	}
}

func TestRefusals(t *testing.T) {
	for _, wire := range []string{"80", "be", "ffffffffff7f", "3fe21f", "8220", "0481ff", "0484ffffffff", "048100", "0405"} {
		block, _ := hex.DecodeString(wire)
		if _, err := NewDecoder(0).Decode(nil, block, 1000); err != ErrCorrupt {
			t.Errorf("%s: %v", wire, err)
		}
	}
	if got, err := NewDecoder(0).Decode(nil, []byte{0x82, 0x82}, 50); len(got) != 1 || err != ErrTooLarge {
		t.Errorf("beyond the limit: %q, %v", got, err)
	}
}
