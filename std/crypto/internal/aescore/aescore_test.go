package aescore

import (
	"bytes"
	"crypto/internal/trial"
	"testing"
)

// The vectors are from FIPS 197, appendix C.
func TestKnownAnswers(t *testing.T) {
	key := trial.Hex("000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f")
	plaintext := trial.Hex("00112233445566778899aabbccddeeff")
	for size, want := range map[int]string{
		16: "69c4e0d86a7b0430d8cdb78070b4c55a", 24: "dda97ca4864cdfe06eaf70a0ec0d7191", 32: "8ea2b7ca516745bfeafc49904b496089",
	} {
		for _, hardware := range []bool{false, Accelerated()} {
			c, block := expand(key[:size], hardware), make([]byte, BlockSize)
			c.Encrypt(block, plaintext)
			trial.Equal(t, "ciphertext", block, trial.Hex(want))
			c.Decrypt(block, block)
			trial.Equal(t, "plaintext", block, plaintext)
		}
	}
}

func TestPortableAgrees(t *testing.T) {
	random := trial.Seeded(1)
	for round := range 200 {
		key, data := random.Bytes(16+round%3*8), random.Bytes(BlockSize+random.IntN(600))
		counter := (*[BlockSize]byte)(random.Bytes(BlockSize))
		copy(counter[12:], "\xff\xff\xff") // so that it often wraps
		results := func(c *Cipher) []byte {
			a, b, whole := bytes.Clone(data), bytes.Clone(data), len(data)&^(BlockSize-1)
			EncryptBlocks(c, a, a[:whole])
			DecryptBlocks(c, b, b[:whole])
			all := append(a, b...)
			Count(c, all, all, counter)
			return all
		}
		trial.Equal(t, "hardware", results(New(key)), results(expand(key, false)))
	}
}
