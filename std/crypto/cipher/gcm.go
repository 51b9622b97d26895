package cipher

import (
	"crypto/internal/aescore"
	"crypto/internal/buffer"
	"crypto/internal/ghash"
	"crypto/subtle"
	"encoding/binary"
	"errors"
	"internal/entropy"
)

const (
	gcmBlockSize  = 16
	gcmNonceSize  = 12
	gcmMinTagSize = 12
	gcmMaxMessage = (1<<32 - 2) * gcmBlockSize // the counter would repeat beyond it
)

var errOpen = errors.New("cipher: message authentication failed")

type gcmBlock = [gcmBlockSize]byte

type gcm[C counterCipher] struct {
	cipher             C
	hashKey            ghash.Key
	nonceSize, tagSize int
}

// NewGCM returns Galois/Counter Mode over a cipher with blocks of 16 bytes. Nonces have 12 bytes and tags 16.
// If cipher has a method NewGCM(nonceSize, tagSize int) (AEAD, error), that makes the result.
func NewGCM(cipher Block) (AEAD, error) { return newGCM(cipher, gcmNonceSize, gcmBlockSize) }

// NewGCMWithNonceSize is [NewGCM] for protocols that prescribe another length of nonce.
func NewGCMWithNonceSize(cipher Block, size int) (AEAD, error) {
	return newGCM(cipher, size, gcmBlockSize)
}

// NewGCMWithTagSize is [NewGCM] for protocols that prescribe a tag of 12 to 16 bytes.
func NewGCMWithTagSize(cipher Block, tagSize int) (AEAD, error) {
	return newGCM(cipher, gcmNonceSize, tagSize)
}

func newGCM(block Block, nonceSize, tagSize int) (AEAD, error) {
	if tagSize < gcmMinTagSize || tagSize > gcmBlockSize {
		return nil, errors.New("cipher: incorrect tag size given to GCM")
	}
	if nonceSize < 1 {
		return nil, errors.New("cipher: the nonce can't have zero length")
	}
	if own, ok := block.(interface{ NewGCM(int, int) (AEAD, error) }); ok {
		return own.NewGCM(nonceSize, tagSize)
	}
	if block.BlockSize() != gcmBlockSize {
		return nil, errors.New("cipher: NewGCM requires 128-bit block cipher")
	}
	if aes, ok := block.(*aescore.Cipher); ok {
		return keyGCM(aesCounter{aes}, nonceSize, tagSize), nil
	}
	return keyGCM(anyCounter{block}, nonceSize, tagSize), nil
}

func keyGCM[C counterCipher](cipher C, nonceSize, tagSize int) AEAD {
	g := &gcm[C]{cipher: cipher, nonceSize: nonceSize, tagSize: tagSize}
	var h gcmBlock
	g.cipher.encrypt(&h)
	g.hashKey.Init(&h)
	return g
}

func (g *gcm[C]) NonceSize() int { return g.nonceSize }
func (g *gcm[C]) Overhead() int  { return g.tagSize }

func (g *gcm[C]) Seal(dst, nonce, plaintext, additionalData []byte) []byte {
	var counter, mask, tag gcmBlock
	g.start(&counter, &mask, nonce)
	n := len(plaintext)
	if uint64(n) > gcmMaxMessage {
		panic("crypto/cipher: message too large for GCM")
	}
	dst, out := buffer.ExtendApart(packageName, dst, n+g.tagSize, plaintext, additionalData)
	g.cipher.count(out, plaintext, &counter)
	g.hash(&tag, additionalData, out[:n])
	subtle.XORBytes(out[n:], tag[:g.tagSize], mask[:])
	return dst
}

func (g *gcm[C]) Open(dst, nonce, ciphertext, additionalData []byte) ([]byte, error) {
	var counter, mask, tag gcmBlock
	g.start(&counter, &mask, nonce)
	n := len(ciphertext) - g.tagSize
	if n < 0 || uint64(n) > gcmMaxMessage {
		return nil, errOpen
	}
	dst, out := buffer.ExtendApart(packageName, dst, n, ciphertext, additionalData)
	g.hash(&tag, additionalData, ciphertext[:n])
	subtle.XORBytes(tag[:], tag[:], mask[:])
	if subtle.ConstantTimeCompare(tag[:g.tagSize], ciphertext[n:]) == 0 {
		clear(out)
		return nil, errOpen
	}
	g.cipher.count(out, ciphertext[:n], &counter)
	return dst, nil
}

// start derives the first counter of the message, and the block that masks the tag.
func (g *gcm[C]) start(counter, mask *gcmBlock, nonce []byte) {
	switch {
	case len(nonce) != g.nonceSize:
		panic("crypto/cipher: incorrect nonce length given to GCM")
	case len(nonce) == gcmNonceSize:
		*(*[gcmNonceSize]byte)(counter[:]), counter[gcmBlockSize-1] = [gcmNonceSize]byte(nonce), 1
	default:
		g.hash(counter, nil, nonce)
	}
	*mask = *counter
	g.cipher.encrypt(mask)
	increment(counter)
}

func increment(counter *gcmBlock) {
	binary.BigEndian.PutUint32(counter[12:], binary.BigEndian.Uint32(counter[12:])+1)
}

func (g *gcm[C]) hash(out *gcmBlock, first, second []byte) {
	var sum ghash.Sum
	sum.Absorb(&g.hashKey, first)
	sum.Absorb(&g.hashKey, second)
	sum.Finish(&g.hashKey, out, len(first), len(second))
}

// A counterCipher is a block cipher as GCM uses it.
type counterCipher interface {
	encrypt(b *gcmBlock)
	count(dst, src []byte, counter *gcmBlock)
}

// aesCounter does many blocks at once.
type aesCounter struct{ aes *aescore.Cipher }

func (c aesCounter) encrypt(b *gcmBlock) { aescore.EncryptBlocks(c.aes, b[:], b[:]) }

func (c aesCounter) count(dst, src []byte, counter *gcmBlock) {
	aescore.Count(c.aes, dst, src, counter)
}

type anyCounter struct{ block Block }

func (c anyCounter) encrypt(b *gcmBlock) { c.block.Encrypt(b[:], b[:]) }

func (c anyCounter) count(dst, src []byte, counter *gcmBlock) {
	pad := make([]byte, gcmBlockSize)
	for at := 0; at < len(src); increment(counter) {
		c.block.Encrypt(pad, counter[:])
		at += subtle.XORBytes(dst[at:], src[at:], pad)
	}
}

// randomNonceGCM keeps each message's nonce in front of it.
type randomNonceGCM struct{ inner AEAD }

// NewGCMWithRandomNonce returns a GCM that draws a nonce for each message and puts it before the ciphertext,
// so callers pass none. The cipher must come from crypto/aes. One key is good for 2³² messages.
func NewGCMWithRandomNonce(cipher Block) (AEAD, error) {
	if _, ok := cipher.(*aescore.Cipher); !ok {
		return nil, errors.New("cipher: NewGCMWithRandomNonce requires aes.Block")
	}
	inner, err := NewGCM(cipher)
	return randomNonceGCM{inner}, err
}

func (randomNonceGCM) NonceSize() int { return 0 }
func (randomNonceGCM) Overhead() int  { return gcmNonceSize + gcmBlockSize }

func refuseNonce(nonce []byte) {
	if len(nonce) > 0 {
		panic("crypto/cipher: non-empty nonce passed to GCMWithRandomNonce")
	}
}

func (r randomNonceGCM) Seal(dst, nonce, plaintext, additionalData []byte) []byte {
	refuseNonce(nonce)
	dst, out := buffer.ExtendApart(packageName, dst, len(plaintext)+r.Overhead(), plaintext, additionalData)
	nonce, body := out[:gcmNonceSize], out[gcmNonceSize:]
	if buffer.Overlap(out, plaintext) {
		plaintext = body[:copy(body, plaintext)]
	}
	entropy.Fill(nonce)
	r.inner.Seal(body[:0], nonce, plaintext, additionalData)
	return dst
}

func (r randomNonceGCM) Open(dst, nonce, ciphertext, additionalData []byte) ([]byte, error) {
	refuseNonce(nonce)
	if len(ciphertext) < r.Overhead() {
		return nil, errOpen
	}
	dst, out := buffer.ExtendApart(packageName, dst, len(ciphertext)-r.Overhead(), ciphertext, additionalData)
	nonce, body := ciphertext[:gcmNonceSize], ciphertext[gcmNonceSize:]
	target := out
	if buffer.Overlap(out, ciphertext) {
		target = body // decrypt in place, then move
	}
	plaintext, err := r.inner.Open(target[:0], nonce, body, additionalData)
	if err != nil {
		clear(out)
		return nil, err
	}
	copy(out, plaintext)
	return dst, nil
}
