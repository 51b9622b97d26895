package base64

import (
	"bytes"
	"io"
	"math/rand"
	"testing"
	"testing/iotest"
)

// The vectors are those of RFC 4648.
func TestVectors(t *testing.T) {
	for plain, encoded := range map[string]string{"": "", "f": "Zg==", "fo": "Zm8=", "foobar": "Zm9vYmFy"} {
		decoded, err := StdEncoding.DecodeString(encoded + "\r\n")
		if got := StdEncoding.EncodeToString([]byte(plain)); got != encoded || string(decoded) != plain || err != nil {
			t.Errorf("%q: encoded %q, decoded %q, %v", plain, got, decoded, err)
		}
	}
}

func TestCorruption(t *testing.T) {
	for input, offset := range map[string]CorruptInputError{"Z": 0, "Zg=": 3, "Z===": 1, "Zg==Zg==": 4, "Zm\n9!": 4} {
		if _, err := StdEncoding.DecodeString(input); err != offset {
			t.Errorf("%q: %v, want offset %d", input, err, offset)
		}
	}
}

func TestStreamsRoundTrip(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for i := range 200 {
		encoding, plain := StdEncoding.WithPadding([]rune{NoPadding, '*'}[i%2]), make([]byte, random.Intn(3000))
		random.Read(plain)
		var encoded bytes.Buffer
		encoder, split := NewEncoder(encoding, &encoded), random.Intn(len(plain)+1)
		encoder.Write(plain[:split])
		encoder.Write(plain[split:])
		if encoder.Close(); encoded.String() != encoding.EncodeToString(plain) {
			t.Fatalf("%d bytes split at %d are encoded differently", len(plain), split)
		}
		if back, err := io.ReadAll(NewDecoder(encoding, iotest.HalfReader(&encoded))); !bytes.Equal(back, plain) || err != nil {
			t.Fatalf("%d bytes came back as %d: %v", len(plain), len(back), err)
		}
	}
}

func TestNoiseDoesNotPanic(t *testing.T) {
	random := rand.New(rand.NewSource(2))
	for range 20000 {
		noise := make([]byte, random.Intn(20))
		for i := range noise {
			noise[i] = "AAAB==\n!"[random.Intn(8)]
		}
		for _, encoding := range []*Encoding{StdEncoding, StdEncoding.WithPadding(NoPadding)} {
			appended, _ := encoding.AppendDecode(nil, noise)
			if n, _ := encoding.Decode(make([]byte, encoding.DecodedLen(len(noise))), noise); n != len(appended) {
				t.Fatalf("%q: %d bytes, or %d", noise, n, len(appended))
			}
		}
	}
}
