package hpke

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/internal/chacha20poly1305"
)

// An AEAD is the cipher of a suite.
type AEAD interface {
	// ID returns the number in IANA's registry.
	ID() uint16

	sizes() cipherSizes
	keyed(key []byte) (cipher.AEAD, error)
}

type cipherSizes struct{ key, nonce int }

// A cipherID is an AEAD that is its own identifier.
type cipherID uint16

const (
	aes128ID     cipherID = 1
	aes256ID     cipherID = 2
	chachaID     cipherID = 3
	exportOnlyID cipherID = 0xffff
)

// AES128GCM returns AES-128 in Galois/Counter Mode.
func AES128GCM() AEAD { return aes128ID }

// AES256GCM returns AES-256 in Galois/Counter Mode.
func AES256GCM() AEAD { return aes256ID }

// ChaCha20Poly1305 returns the cipher of RFC 8439.
func ChaCha20Poly1305() AEAD { return chachaID }

// ExportOnly stands for no cipher: with it secrets can be exported, but Seal and Open fail.
func ExportOnly() AEAD { return exportOnlyID }

// NewAEAD returns the cipher with a number from IANA's registry.
func NewAEAD(id uint16) (AEAD, error) {
	return byID("AEAD", id, AES128GCM(), AES256GCM(), ChaCha20Poly1305(), ExportOnly())
}

func (c cipherID) ID() uint16 { return uint16(c) }

func (c cipherID) sizes() cipherSizes {
	switch c {
	case exportOnlyID:
		return cipherSizes{}
	case aes128ID:
		return cipherSizes{16, 12}
	}
	return cipherSizes{32, 12}
}

func (c cipherID) keyed(key []byte) (cipher.AEAD, error) {
	if c == chachaID {
		return chacha20poly1305.New(key)
	}
	block, err := aes.NewCipher(key)
	if err != nil {
		return nil, err
	}
	return cipher.NewGCM(block)
}
