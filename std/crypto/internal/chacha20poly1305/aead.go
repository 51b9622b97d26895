// Package chacha20poly1305 implements the AEAD of RFC 8439, for TLS and HPKE.
package chacha20poly1305

import (
	"crypto/cipher"
	"crypto/internal/buffer"
	"crypto/subtle"
	"encoding/binary"
	"errors"
)

// Lengths in bytes.
const (
	KeySize   = 32
	NonceSize = 12
	Overhead  = 16
)

const (
	packageName = "chacha20poly1305"
	maxMessage  = (1<<32 - 1) * blockSize // the counter would repeat beyond it
)

var errOpen = errors.New("chacha20poly1305: message authentication failed")

type aead struct{ initial state }

// New returns the AEAD for a key of 32 bytes.
func New(key []byte) (cipher.AEAD, error) {
	if len(key) != KeySize {
		return nil, errors.New("chacha20poly1305: bad key length")
	}
	a := new(aead)
	a.initial.set(0, []byte("expand 32-byte k"))
	a.initial.set(4, key)
	return a, nil
}

func (*aead) NonceSize() int { return NonceSize }
func (*aead) Overhead() int  { return Overhead }

// start spends the first block of the stream on the key of the authenticator.
func (a *aead) start(nonce []byte) (stream state, macKey [32]byte) {
	if len(nonce) != NonceSize {
		panic("chacha20poly1305: bad nonce length")
	}
	stream = a.initial
	stream.set(counterWord+1, nonce)
	stream.xor(macKey[:], macKey[:])
	return stream, macKey
}

func (a *aead) Seal(dst, nonce, plaintext, additionalData []byte) []byte {
	stream, macKey := a.start(nonce)
	n := len(plaintext)
	if uint64(n) > maxMessage {
		panic("chacha20poly1305: plaintext too large")
	}
	dst, out := buffer.ExtendApart(packageName, dst, n+Overhead, plaintext, additionalData)
	stream.xor(out, plaintext)
	authenticate(out[n:], &macKey, additionalData, out[:n])
	return dst
}

func (a *aead) Open(dst, nonce, ciphertext, additionalData []byte) ([]byte, error) {
	stream, macKey := a.start(nonce)
	n := len(ciphertext) - Overhead
	if n < 0 || uint64(n) > maxMessage {
		return nil, errOpen
	}
	dst, out := buffer.ExtendApart(packageName, dst, n, ciphertext, additionalData)
	var tag [Overhead]byte
	authenticate(tag[:], &macKey, additionalData, ciphertext[:n])
	if subtle.ConstantTimeCompare(tag[:], ciphertext[n:]) == 0 {
		clear(out)
		return nil, errOpen
	}
	stream.xor(out, ciphertext[:n])
	return dst, nil
}

func authenticate(tag []byte, key *[32]byte, additionalData, ciphertext []byte) {
	var lengths [16]byte
	binary.LittleEndian.PutUint64(lengths[:], uint64(len(additionalData)))
	binary.LittleEndian.PutUint64(lengths[8:], uint64(len(ciphertext)))
	p := newPolynomial(key[:16])
	p.absorb(additionalData)
	p.absorb(ciphertext)
	p.absorb(lengths[:])
	p.finish(tag, key[16:])
}
