package cipher

import (
	"crypto/internal/aescore"
	"crypto/internal/buffer"
	"crypto/subtle"
)

// A chain is the state of cipher block chaining.
type chain struct {
	block    Block
	previous []byte // the last block of ciphertext
}

func (c *chain) BlockSize() int { return len(c.previous) }

// SetIV starts a new message. TLS relies on it.
func (c *chain) SetIV(iv []byte) {
	if len(iv) != len(c.previous) {
		panic("cipher: incorrect length IV")
	}
	copy(c.previous, iv)
}

func (c *chain) output(dst, src []byte) []byte {
	if len(src)%len(c.previous) != 0 {
		panic("crypto/cipher: input not full blocks")
	}
	return buffer.Output(packageName, dst, src)
}

type cbcEncrypter struct{ chain }

// NewCBCEncrypter returns an encrypter for cipher block chaining. The iv is one unpredictable block.
// If b has a method of this name, that makes the encrypter.
func NewCBCEncrypter(b Block, iv []byte) BlockMode {
	iv = copyIV("NewCBCEncrypter", b, iv)
	if own, ok := b.(interface{ NewCBCEncrypter([]byte) BlockMode }); ok {
		return own.NewCBCEncrypter(iv)
	}
	return &cbcEncrypter{chain{b, iv}}
}

func (c *cbcEncrypter) CryptBlocks(dst, src []byte) {
	dst = c.output(dst, src)
	previous := c.previous
	for at := 0; at < len(src); at += len(previous) {
		current := dst[at : at+len(previous)]
		subtle.XORBytes(current, src[at:], previous)
		c.block.Encrypt(current, current)
		previous = current
	}
	copy(c.previous, previous)
}

type cbcDecrypter struct {
	chain
	saved []byte // a batch of ciphertext, which working in place would destroy
}

// NewCBCDecrypter returns a decrypter for cipher block chaining. The iv is the one that encrypted.
// If b has a method of this name, that makes the decrypter.
func NewCBCDecrypter(b Block, iv []byte) BlockMode {
	iv = copyIV("NewCBCDecrypter", b, iv)
	if own, ok := b.(interface{ NewCBCDecrypter([]byte) BlockMode }); ok {
		return own.NewCBCDecrypter(iv)
	}
	return &cbcDecrypter{chain{b, iv}, make([]byte, 32*len(iv))}
}

func (c *cbcDecrypter) CryptBlocks(dst, src []byte) {
	dst = c.output(dst, src)
	for size := len(c.previous); len(src) > 0; {
		n := copy(c.saved, src)
		if aes, ok := c.block.(*aescore.Cipher); ok {
			aescore.DecryptBlocks(aes, dst, c.saved[:n])
		} else {
			for at := 0; at < n; at += size {
				c.block.Decrypt(dst[at:at+size], c.saved[at:at+size])
			}
		}
		subtle.XORBytes(dst, dst, c.previous)
		subtle.XORBytes(dst[size:], dst[size:n], c.saved)
		copy(c.previous, c.saved[n-size:])
		dst, src = dst[n:], src[n:]
	}
}
