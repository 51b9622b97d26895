// Package rc4 implements the stream cipher RC4. It is broken, and its timing depends on the key:
// use it only to read old data.
package rc4

import (
	"crypto/internal/buffer"
	"strconv"
)

// A Cipher is a position in the key stream of one key.
type Cipher struct {
	shuffle        [256]byte
	walker, jumper byte
}

// A KeySizeError is the length of a key that is not 1 to 256 bytes long.
type KeySizeError int

// Error names the length.
func (k KeySizeError) Error() string { return "crypto/rc4: invalid key size " + strconv.Itoa(int(k)) }

// NewCipher returns a cipher for a key of 1 to 256 bytes.
func NewCipher(key []byte) (*Cipher, error) {
	if len(key) == 0 || len(key) > 256 {
		return nil, KeySizeError(len(key))
	}
	c := new(Cipher)
	for i := range c.shuffle {
		c.shuffle[i] = byte(i)
	}
	var other byte
	for i := range c.shuffle {
		other += c.shuffle[i] + key[i%len(key)]
		c.exchange(byte(i), other)
	}
	return c, nil
}

// exchange swaps two entries and returns their sum.
func (c *Cipher) exchange(i, j byte) byte {
	first, second := c.shuffle[i], c.shuffle[j]
	c.shuffle[i], c.shuffle[j] = second, first
	return first + second
}

// Reset wipes the state, after which the cipher is useless.
//
// Deprecated: Copies of the key may remain elsewhere in memory.
func (c *Cipher) Reset() { *c = Cipher{} }

// XORKeyStream converts the next bytes of a message. Dst and src may be the same memory but must not overlap otherwise.
func (c *Cipher) XORKeyStream(dst, src []byte) {
	dst = buffer.Output("crypto/rc4", dst, src)
	walker, jumper := c.walker, c.jumper
	for i := range dst {
		walker++
		jumper += c.shuffle[walker]
		dst[i] = src[i] ^ c.shuffle[c.exchange(walker, jumper)]
	}
	c.walker, c.jumper = walker, jumper
}
