package rsa

import (
	"bytes"
	"crypto"
	"errors"
	"hash"
	"io"
)

// Special values for [PSSOptions.SaltLength].
const (
	PSSSaltLengthAuto       = 0  // the longest that fits when signing, and any when verifying
	PSSSaltLengthEqualsHash = -1 // as long as a digest
)

// PSSOptions are the choices in PSS.
type PSSOptions struct {
	SaltLength int         // in bytes, or a special value
	Hash       crypto.Hash // if set, it takes the place of the hash given to [SignPSS]
}

// HashFunc returns opts.Hash.
func (opts *PSSOptions) HashFunc() crypto.Hash { return opts.Hash }

const pssTrailer = 0xbc

// pss is the encoding of section 9.1, for one key: zeros, a one and the salt, all masked; a digest; the trailer.
type pss struct {
	hash       hash.Hash
	saltLength int
	start, end int  // of the masked part in a block
	topBits    byte // those of its first byte that keep the block below the modulus
}

func newPSS(pub *PublicKey, function crypto.Hash, opts *PSSOptions) (p pss, err error) {
	if err = pub.usable(); err != nil {
		return p, err
	}
	if p.hash, err = start(function); err != nil {
		return p, err
	}
	if opts != nil {
		p.saltLength = opts.SaltLength
	}
	if p.saltLength == PSSSaltLengthEqualsHash {
		p.saltLength = p.hash.Size()
	} else if p.saltLength < 0 {
		return p, errors.New("crypto/rsa: invalid PSS salt length")
	}
	bits := pub.N.BitLen() - 1
	p.start, p.end, p.topBits = pub.Size()-(bits+7)/8, pub.Size()-p.hash.Size()-1, 0xff>>(-bits&7)
	return p, nil
}

func (p pss) room() int { return p.end - p.start - 1 }

func (p pss) salted(digest, salt []byte) []byte {
	return digestOf(p.hash, make([]byte, 8), digest, salt)
}

// toggle masks or unmasks a block.
func (p pss) toggle(block []byte) {
	mask(block[p.start:p.end], p.hash, block[p.end:len(block)-1])
	block[p.start] &= p.topBits
}

// SignPSS signs the digest that hash made, with a salt from random. The options may be nil.
func SignPSS(random io.Reader, priv *PrivateKey, hash crypto.Hash, digest []byte, opts *PSSOptions) ([]byte, error) {
	if opts != nil && opts.Hash != 0 {
		hash = opts.Hash
	}
	p, err := newPSS(&priv.PublicKey, hash, opts)
	switch {
	case err != nil:
		return nil, err
	case len(digest) != hash.Size():
		return nil, errors.New("crypto/rsa: input must be hashed with given hash")
	case p.saltLength > p.room():
		return nil, ErrMessageTooLong
	case p.saltLength == PSSSaltLengthAuto:
		p.saltLength = p.room()
	}
	block := make([]byte, p.end, priv.Size())
	salt := block[p.end-p.saltLength:]
	if _, err := io.ReadFull(random, salt); err != nil {
		return nil, err
	}
	block[p.end-p.saltLength-1] = 1
	block = append(append(block, p.salted(digest, salt)...), pssTrailer)
	p.toggle(block)
	return priv.invert(block)
}

// VerifyPSS returns nil if sig is a signature of the digest that hash made. The options may be nil, and their Hash is ignored.
func VerifyPSS(pub *PublicKey, hash crypto.Hash, digest []byte, sig []byte, opts *PSSOptions) error {
	p, err := newPSS(pub, hash, opts)
	if err != nil {
		return err
	}
	block, err := pub.apply(sig)
	if err != nil {
		return err
	}
	last := len(block) - 1
	if p.room() < 0 || len(digest) != hash.Size() || block[last] != pssTrailer || block[p.start]&^p.topBits != 0 {
		return ErrVerification
	}
	if p.start > 0 && block[0] != 0 {
		return ErrVerification
	}
	p.toggle(block)
	salt, marked := bytes.CutPrefix(bytes.TrimLeft(block[:p.end], "\x00"), []byte{1})
	lengthFits := p.saltLength == PSSSaltLengthAuto || p.saltLength == len(salt)
	if !marked || !lengthFits || !bytes.Equal(p.salted(digest, salt), block[p.end:last]) {
		return ErrVerification
	}
	return nil
}
