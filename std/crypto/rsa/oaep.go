package rsa

import (
	"crypto"
	"crypto/subtle"
	"encoding/binary"
	"errors"
	"hash"
	"io"
)

// OAEPOptions are the choices in OAEP. Both sides must make the same.
type OAEPOptions struct {
	Hash    crypto.Hash // for the label
	MGFHash crypto.Hash // for the masks; zero means Hash
	Label   []byte      // bound to the ciphertext, but not part of it
}

// oaep is the scheme of section 7.1.
type oaep struct {
	labelHash, maskHash hash.Hash
	label               []byte
}

func start(function crypto.Hash) (hash.Hash, error) {
	if !function.Available() {
		return nil, errors.New("crypto/rsa: requested hash function unavailable: " + function.String())
	}
	return function.New(), nil
}

func (o *OAEPOptions) scheme() (s oaep, err error) {
	s.labelHash, err = start(o.Hash)
	s.maskHash, s.label = s.labelHash, o.Label
	if err == nil && o.MGFHash != 0 {
		s.maskHash, err = start(o.MGFHash)
	}
	return s, err
}

// digestOf hashes parts, and leaves h without input.
func digestOf(h hash.Hash, parts ...[]byte) []byte {
	h.Reset()
	defer h.Reset()
	for _, part := range parts {
		h.Write(part)
	}
	return h.Sum(nil)
}

// mask applies MGF1 (appendix B.2.1) of seed to data.
func mask(data []byte, h hash.Hash, seed []byte) {
	for counter := uint32(0); len(data) > 0; counter++ {
		data = data[subtle.XORBytes(data, data, digestOf(h, seed, binary.BigEndian.AppendUint32(nil, counter))):]
	}
}

func (o oaep) encrypt(random io.Reader, pub *PublicKey, message []byte) ([]byte, error) {
	if err := pub.usable(); err != nil {
		return nil, err
	}
	block, size := make([]byte, pub.Size()), o.labelHash.Size()
	marker := len(block) - len(message) - 1
	if marker <= 2*size {
		return nil, ErrMessageTooLong
	}
	seed, body := block[1:1+size], block[1+size:]
	if _, err := io.ReadFull(random, seed); err != nil {
		return nil, err
	}
	copy(body, digestOf(o.labelHash, o.label))
	block[marker] = 1
	copy(block[marker+1:], message)
	mask(body, o.maskHash, seed)
	mask(seed, o.maskHash, body)
	return pub.apply(block)
}

// decrypt must not reveal which of its checks failed (Manger's attack).
func (o oaep) decrypt(priv *PrivateKey, ciphertext []byte) ([]byte, error) {
	if err := priv.usable(); err != nil {
		return nil, err
	}
	size := o.labelHash.Size()
	if priv.Size() < 2*size+2 {
		return nil, ErrDecryption
	}
	block, err := priv.invert(ciphertext)
	if err != nil {
		return nil, err
	}
	seed, body := block[1:1+size], block[1+size:]
	mask(seed, o.maskHash, body)
	mask(body, o.maskHash, seed)

	var marker, markerAt int // the first byte after the label's digest that is not zero
	for i := len(body) - 1; i >= size; i-- {
		zero := subtle.ConstantTimeByteEq(body[i], 0)
		marker, markerAt = subtle.ConstantTimeSelect(zero, marker, int(body[i])), subtle.ConstantTimeSelect(zero, markerAt, i)
	}
	valid := subtle.ConstantTimeByteEq(block[0]|byte(marker^1), 0)
	if valid&subtle.ConstantTimeCompare(body[:size], digestOf(o.labelHash, o.label)) == 0 {
		return nil, ErrDecryption
	}
	return body[markerAt+1:], nil
}

// EncryptOAEP encrypts a message that is shorter than the key by at least two digests and two bytes.
// Decrypting takes the same hash and label; the label may be empty.
func EncryptOAEP(hash hash.Hash, random io.Reader, pub *PublicKey, msg []byte, label []byte) ([]byte, error) {
	return oaep{hash, hash, label}.encrypt(random, pub, msg)
}

// EncryptOAEPWithOptions is [EncryptOAEP] where the masks may have a hash of their own.
func EncryptOAEPWithOptions(random io.Reader, pub *PublicKey, msg []byte, opts *OAEPOptions) ([]byte, error) {
	scheme, err := opts.scheme()
	if err != nil {
		return nil, err
	}
	return scheme.encrypt(random, pub, msg)
}

// DecryptOAEP undoes [EncryptOAEP]. It ignores random.
func DecryptOAEP(hash hash.Hash, random io.Reader, priv *PrivateKey, ciphertext []byte, label []byte) ([]byte, error) {
	return oaep{hash, hash, label}.decrypt(priv, ciphertext)
}
