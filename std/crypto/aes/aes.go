// Package aes implements the block cipher of FIPS 197. Use it through a mode from crypto/cipher, best of all GCM.
//
// It runs in constant time on every machine: by the processor's AES instructions where there
// are any, and by logic on slices of bits elsewhere.
package aes

import (
	"crypto/cipher"
	"crypto/internal/aescore"
	"strconv"
)

// BlockSize is the length of a block in bytes.
const BlockSize = 16

// A KeySizeError is the length of a key that is not 16, 24 or 32 bytes long.
type KeySizeError int

// Error names the length.
func (k KeySizeError) Error() string { return "crypto/aes: invalid key size " + strconv.Itoa(int(k)) }

// NewCipher returns AES-128, AES-192 or AES-256, by the length of key.
func NewCipher(key []byte) (cipher.Block, error) {
	if n := len(key); n != 16 && n != 24 && n != 32 {
		return nil, KeySizeError(n)
	}
	return aescore.New(key), nil
}
