package chacha20poly1305

import (
	"crypto/internal/trial"
	"math/big"
	"slices"
	"testing"
)

// The vector is from RFC 8439, section 2.8.2.
func TestKnownAnswer(t *testing.T) {
	a := trial.Must(New(trial.Hex("808182838485868788898a8b8c8d8e8f909192939495969798999a9b9c9d9e9f")))
	nonce, additional := trial.Hex("070000004041424344454647"), trial.Hex("50515253c0c1c2c3c4c5c6c7")
	text := []byte("Ladies and Gentlemen of the class of '99: If I could offer you only one tip for the future, sunscreen would be it.")
	sealed := a.Seal(nil, nonce, text, additional)
	trial.Equal(t, "tag", sealed[len(text):], trial.Hex("1ae10b594f09e26a7e902ecbd0600691"))
	trial.Equal(t, "plaintext", trial.Must(a.Open(nil, nonce, sealed, additional)), text)
	random := trial.Seeded(3)
	for range 200 {
		if _, err := a.Open(nil, nonce, random.Mutate(sealed), additional); err == nil {
			t.Fatal("a damaged message opened")
		}
	}
}

func TestVectorsAgreeWithBlocks(t *testing.T) {
	random := trial.Seeded(4)
	var whole state
	whole.set(0, random.Bytes(blockSize))
	whole[counterWord] = 1
	single, got := whole, random.Bytes(1000)
	want := slices.Clone(got)
	whole.xor(got, got)
	for block := range slices.Chunk(want, blockSize) {
		single.xor(block, block)
	}
	trial.Equal(t, "stream", got, want)
}

func TestPolynomialAgainstBig(t *testing.T) {
	number := func(littleEndian ...byte) *big.Int {
		reversed := slices.Clone(littleEndian)
		slices.Reverse(reversed)
		return new(big.Int).SetBytes(reversed)
	}
	prime, _ := new(big.Int).SetString("3fffffffffffffffffffffffffffffffb", 16)
	clamp := number(trial.Hex("ffffff0ffcffff0ffcffff0ffcffff0f")...)
	random := trial.Seeded(5)
	for round := range 2000 {
		key, data, tag := random.Awkward(32), random.Awkward(16*(round%5)), make([]byte, 16)
		p := newPolynomial(key)
		p.absorb(data)
		p.finish(tag, key[16:])
		point, want := new(big.Int).And(number(key[:16]...), clamp), new(big.Int)
		for block := range slices.Chunk(data, 16) {
			want.Add(want, number(append(block, 1)...)).Mul(want, point).Mod(want, prime)
		}
		slices.Reverse(tag)
		trial.Equal(t, "tag", tag, want.Add(want, number(key[16:]...)).FillBytes(make([]byte, 17))[1:])
	}
}

func BenchmarkSeal(b *testing.B) {
	a, data := trial.Must(New(make([]byte, KeySize))), make([]byte, 16384, 16384+Overhead)
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		a.Seal(data[:0], data[:NonceSize], data, nil)
	}
}
