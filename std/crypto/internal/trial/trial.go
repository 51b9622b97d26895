// Package trial has what the tests of the crypto packages share. Its own tests compare them with OpenSSL and Node.
package trial

import (
	"bytes"
	"encoding"
	"encoding/hex"
	"hash"
	"math/rand/v2"
	"testing"
)

// Must returns value, and panics if there is an error.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Hex decodes hexadecimal digits.
func Hex(digits string) []byte { return Must(hex.DecodeString(digits)) }

// Equal fails the test unless got is want.
func Equal(t testing.TB, what string, got, want []byte) {
	t.Helper()
	if !bytes.Equal(got, want) {
		t.Errorf("%s: got %x, want %x", what, got, want)
	}
}

// A Digest is what a hash should make of so many letters x.
type Digest struct {
	New    func() hash.Hash
	Length int
	Want   string // hexadecimal
}

// Digests hashes each input in two parts, with the state saved and restored between them.
func Digests(t *testing.T, digests []Digest) {
	t.Helper()
	for _, digest := range digests {
		data := bytes.Repeat([]byte("x"), digest.Length)
		first, second := digest.New(), digest.New()
		first.Write(data[:digest.Length/3])
		saved := Must(first.(encoding.BinaryMarshaler).MarshalBinary())
		err := second.(encoding.BinaryUnmarshaler).UnmarshalBinary(saved)
		second.Write(data[digest.Length/3:])
		if got := hex.EncodeToString(second.Sum(nil)); got != digest.Want || err != nil {
			t.Errorf("%d bytes give %s and %v, want %s", digest.Length, got, err, digest.Want)
		}
	}
}

// A Source yields the same choices for the same seed.
type Source struct{ *rand.Rand }

// Seeded returns a new source.
func Seeded(seed uint64) Source { return Source{rand.New(rand.NewPCG(seed, 1))} }

// Bytes returns n uniform bytes.
func (s Source) Bytes(n int) []byte {
	b := make([]byte, n)
	for i := range b {
		b[i] = byte(s.Uint32())
	}
	return b
}

// Awkward returns n bytes with long runs of zeros and of ones, which provoke rare carries.
func (s Source) Awkward(n int) []byte {
	b := s.Bytes(n)
	for at := 0; at < n; {
		run, kind := b[at:min(n, at+1+s.IntN(16))], s.IntN(5)
		for i := 0; i < len(run) && kind < 4; i++ {
			run[i] = byte(-(kind & 1))
		}
		at += len(run)
	}
	return b
}

// Mutate returns a damaged copy of data, which must not be empty.
func (s Source) Mutate(data []byte) []byte {
	damaged, at := bytes.Clone(data), s.IntN(len(data))
	switch s.IntN(8) {
	case 0:
		return damaged[:at]
	case 1:
		return append(damaged[:at], data[at+1:]...)
	case 2, 3:
		damaged[at] ^= byte(1 + s.IntN(255))
	default:
		damaged[at] ^= 1 << s.IntN(8)
	}
	return damaged
}
