package cipher

import (
	"crypto/internal/aescore"
	"crypto/internal/buffer"
	"crypto/subtle"
	"encoding/binary"
)

// A keyStream encrypts a register to get each block of its pad. The modes differ in what the register becomes next.
type keyStream struct {
	block    Block
	register []byte
	pad      []byte
	used     int // of the pad
}

func newKeyStream(block Block, iv []byte) keyStream {
	return keyStream{block, iv, make([]byte, len(iv)), len(iv)}
}

// refill makes a new pad if the last is used up, and reports whether it did.
func (k *keyStream) refill() bool {
	if k.used < len(k.pad) {
		return false
	}
	k.block.Encrypt(k.pad, k.register)
	k.used = 0
	return true
}

// spend applies what is left of the pad, and returns the rest of dst and src.
func (k *keyStream) spend(dst, src []byte) ([]byte, []byte) {
	n := subtle.XORBytes(dst, src, k.pad[k.used:])
	k.used += n
	return dst[n:], src[n:]
}

type counterMode struct{ keyStream }

// NewCTR returns a stream in counter mode. The iv is one block, the first value of a big-endian counter.
// No value may be used twice with one key. If block has a method of this name, that makes the stream.
func NewCTR(block Block, iv []byte) Stream {
	if own, ok := block.(interface{ NewCTR([]byte) Stream }); ok {
		return own.NewCTR(iv)
	}
	return &counterMode{newKeyStream(block, copyIV("NewCTR", block, iv))}
}

func (c *counterMode) XORKeyStream(dst, src []byte) {
	dst, src = c.spend(buffer.Output(packageName, dst, src), src)
	if aes, ok := c.block.(*aescore.Cipher); ok {
		for len(src) >= aescore.BlockSize {
			beforeCarry := 1<<32 - uint64(binary.BigEndian.Uint32(c.register[12:]))
			blocks := min(uint64(len(src)/aescore.BlockSize), beforeCarry)
			n := blocks * aescore.BlockSize
			aescore.Count(aes, dst, src[:n], (*[aescore.BlockSize]byte)(c.register))
			c.advance(blocks)
			dst, src = dst[n:], src[n:]
		}
	}
	for len(src) > 0 {
		c.refill()
		c.advance(1)
		dst, src = c.spend(dst, src)
	}
}

func (c *counterMode) advance(by uint64) {
	for i := len(c.register) - 1; i >= 0; i-- {
		by += uint64(c.register[i])
		c.register[i], by = byte(by), by>>8
	}
}

type outputFeedback struct{ keyStream }

// NewOFB returns a stream in output feedback mode. The iv is one block.
//
// Deprecated: Nothing authenticates the message. Use an [AEAD], or at least [NewCTR].
func NewOFB(b Block, iv []byte) Stream {
	return &outputFeedback{newKeyStream(b, copyIV("NewOFB", b, iv))}
}

func (o *outputFeedback) XORKeyStream(dst, src []byte) {
	for dst = buffer.Output(packageName, dst, src); len(src) > 0; dst, src = o.spend(dst, src) {
		if o.refill() {
			copy(o.register, o.pad)
		}
	}
}

type cipherFeedback struct {
	keyStream
	decrypting bool
}

// NewCFBEncrypter returns an encrypter for cipher feedback mode. The iv is one block.
//
// Deprecated: Nothing authenticates the message. Use an [AEAD], or at least [NewCTR].
func NewCFBEncrypter(block Block, iv []byte) Stream {
	return &cipherFeedback{newKeyStream(block, copyIV("newCFB", block, iv)), false}
}

// NewCFBDecrypter returns a decrypter for cipher feedback mode. The iv is one block.
//
// Deprecated: Nothing authenticates the message. Use an [AEAD], or at least [NewCTR].
func NewCFBDecrypter(block Block, iv []byte) Stream {
	return &cipherFeedback{newKeyStream(block, copyIV("newCFB", block, iv)), true}
}

func (c *cipherFeedback) XORKeyStream(dst, src []byte) {
	for dst = buffer.Output(packageName, dst, src); len(src) > 0; {
		c.refill()
		ciphertext := c.register[c.used:]
		if c.decrypting {
			copy(ciphertext, src)
		} else {
			subtle.XORBytes(ciphertext, src, c.pad[c.used:])
		}
		dst, src = c.spend(dst, src)
	}
}
