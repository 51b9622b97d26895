package ecdh

import (
	"bytes"
	"crypto/internal/curve25519"
	"crypto/internal/weierstrass"
	"crypto/subtle"
	"errors"
	"internal/entropy"
	"io"
)

var (
	errPrivateSize = errors.New("crypto/ecdh: invalid private key size")
	errPrivateKey  = errors.New("crypto/ecdh: invalid private key")
	errPublicKey   = errors.New("crypto/ecdh: invalid public key")
)

// X25519 returns the curve of RFC 7748.
func X25519() Curve { return montgomeryCurve{} }

type montgomeryCurve struct{}

const x25519Size = 32

func (montgomeryCurve) String() string { return "X25519" }

func (c montgomeryCurve) GenerateKey(rand io.Reader) (*PrivateKey, error) {
	secret := make([]byte, x25519Size)
	if _, err := io.ReadFull(entropy.Choose(rand), secret); err != nil {
		return nil, err
	}
	return c.NewPrivateKey(secret)
}

func (c montgomeryCurve) NewPrivateKey(key []byte) (*PrivateKey, error) {
	if len(key) != x25519Size {
		return nil, errPrivateSize
	}
	public := curve25519.X25519Base((*[x25519Size]byte)(key))
	return &PrivateKey{bytes.Clone(key), PublicKey{c, public[:]}}, nil
}

func (c montgomeryCurve) NewPublicKey(key []byte) (*PublicKey, error) {
	if len(key) != x25519Size {
		return nil, errPublicKey
	}
	return &PublicKey{c, bytes.Clone(key)}, nil
}

func (montgomeryCurve) agree(private, public []byte) ([]byte, error) {
	shared := curve25519.X25519((*[x25519Size]byte)(private), (*[x25519Size]byte)(public))
	if subtle.ConstantTimeCompare(shared[:], make([]byte, x25519Size)) == 1 {
		return nil, errors.New("crypto/ecdh: bad X25519 remote ECDH input: low order point")
	}
	return shared[:], nil
}

type nistCurve struct{ get func() *weierstrass.Curve }

var (
	p256 = nistCurve{weierstrass.P256}
	p384 = nistCurve{weierstrass.P384}
	p521 = nistCurve{weierstrass.P521}
)

// P256 returns NIST's P-256, also called secp256r1 and prime256v1.
func P256() Curve { return &p256 }

// P384 returns NIST's P-384, also called secp384r1.
func P384() Curve { return &p384 }

// P521 returns NIST's P-521, also called secp521r1.
func P521() Curve { return &p521 }

func (c *nistCurve) String() string { return c.get().Name }

func (c *nistCurve) GenerateKey(rand io.Reader) (*PrivateKey, error) {
	secret, err := weierstrass.RandomScalar(c.get().Order, entropy.Choose(rand))
	if err != nil {
		return nil, err
	}
	return c.NewPrivateKey(secret)
}

func (c *nistCurve) NewPrivateKey(key []byte) (*PrivateKey, error) {
	if !c.get().IsPrivateKey(key) {
		return nil, errPrivateKey
	}
	return &PrivateKey{bytes.Clone(key), PublicKey{c, c.get().MultiplyBase(key)}}, nil
}

func (c *nistCurve) NewPublicKey(key []byte) (*PublicKey, error) {
	if !c.get().Contains(key) {
		return nil, errPublicKey
	}
	return &PublicKey{c, bytes.Clone(key)}, nil
}

// agree never meets infinity: the order is prime, and both keys were checked.
func (c *nistCurve) agree(private, public []byte) ([]byte, error) {
	point, err := c.get().Multiply(private, public)
	if err != nil {
		return nil, err
	}
	return bytes.Clone(point[1 : 1+len(private)]), nil
}
