// Package aescore is AES (FIPS 197) with the operations on many blocks that make the modes fast.
package aescore

import (
	"crypto/internal/buffer"
	"crypto/subtle"
	"encoding/binary"
	"math/bits"
)

// BlockSize is the length of a block in bytes.
const BlockSize = 16

// A schedule holds four little-endian words for each round, and four before the first.
type schedule [60]uint32

// A Cipher is an expanded key. It has no methods beyond those of cipher.Block, since programs see it.
type Cipher struct {
	rounds            int
	forward, backward schedule
	sliced            []planes // the round keys of the portable code; nil if the hardware does the work
}

// New expands a key of 16, 24 or 32 bytes.
func New(key []byte) *Cipher { return expand(key, Accelerated()) }

// expand follows section 5.2.
func expand(key []byte, hardware bool) *Cipher {
	substitute := substituteWordPortable
	if hardware {
		substitute = substituteWord
	}
	stride := len(key) / 4
	c := &Cipher{rounds: stride + 6}
	words := c.forward[:4*c.rounds+4]
	for i := range stride {
		words[i] = binary.LittleEndian.Uint32(key[4*i:])
	}
	for i, column, constant := stride, 0, uint32(1); i < len(words); i++ {
		word := words[i-1]
		if column == 0 {
			word = substitute(bits.RotateLeft32(word, -8)) ^ constant
			constant = constant<<1 ^ constant>>7*0x11b
		} else if column == 4 && stride == 8 {
			word = substitute(word)
		}
		words[i] = word ^ words[i-stride]
		if column++; column == stride {
			column = 0
		}
	}
	if hardware {
		invertSchedule(&c.backward, &c.forward, c.rounds)
	} else {
		c.sliced = sliceSchedule(words)
	}
	return c
}

// BlockSize returns 16.
func (c *Cipher) BlockSize() int { return BlockSize }

// Encrypt encrypts one block.
func (c *Cipher) Encrypt(dst, src []byte) {
	checkBlocks(dst, src)
	EncryptBlocks(c, dst, src[:BlockSize])
}

// Decrypt decrypts one block.
func (c *Cipher) Decrypt(dst, src []byte) {
	checkBlocks(dst, src)
	DecryptBlocks(c, dst, src[:BlockSize])
}

func checkBlocks(dst, src []byte) {
	switch {
	case len(src) < BlockSize:
		panic("crypto/aes: input not full block")
	case len(dst) < BlockSize:
		panic("crypto/aes: output not full block")
	case buffer.Skewed(dst[:BlockSize], src[:BlockSize]):
		panic("crypto/aes: invalid buffer overlap")
	}
}

// EncryptBlocks encrypts each block of src by itself. There is at least one, and dst is no shorter.
func EncryptBlocks(c *Cipher, dst, src []byte) {
	if c.sliced != nil {
		cryptSliced(c.sliced, dst, src, false)
	} else {
		encryptBlocks(&c.forward, c.rounds, &dst[0], &src[0], len(src)/BlockSize)
	}
}

// DecryptBlocks undoes [EncryptBlocks].
func DecryptBlocks(c *Cipher, dst, src []byte) {
	if c.sliced != nil {
		cryptSliced(c.sliced, dst, src, true)
	} else {
		decryptBlocks(&c.backward, c.rounds, &dst[0], &src[0], len(src)/BlockSize)
	}
}

// Count sets dst to src xor the encryptions of counter and its successors.
// Only the last four bytes count, as in GCM. It leaves counter as it is.
func Count(c *Cipher, dst, src []byte, counter *[BlockSize]byte) {
	next, done := binary.BigEndian.Uint32(counter[12:]), 0
	if c.sliced == nil && len(src) >= countBatch {
		done = len(src) &^ (countBatch - 1)
		countBlocks(&c.forward, c.rounds, &dst[:done][0], &src[0], done/BlockSize, counter)
		next += uint32(done / BlockSize)
	}
	for done < len(src) {
		var pad [countBatch]byte
		n := 0
		for ; n < min(len(pad), len(src)-done); n += BlockSize {
			*(*[BlockSize]byte)(pad[n:]) = *counter
			binary.BigEndian.PutUint32(pad[n+12:], next)
			next++
		}
		EncryptBlocks(c, pad[:], pad[:n])
		done += subtle.XORBytes(dst[done:], src[done:], pad[:n])
	}
}

// countBatch is the number of bytes that countBlocks takes at a time.
const countBatch = 8 * BlockSize
