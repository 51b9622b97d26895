// Package ecdsa implements the elliptic curve signatures of FIPS 186-5.
//
// On the curves of crypto/elliptic, signing runs in constant time. A nonce depends on the key and
// the digest as well as on fresh randomness, so a failing random source does not betray the key.
package ecdsa

import (
	"crypto"
	"crypto/ecdh"
	"crypto/elliptic"
	"crypto/internal/weierstrass"
	"crypto/subtle"
	"errors"
	"internal/entropy"
	"io"
	"math/big"
)

// A PublicKey is a point of a curve.
type PublicKey struct {
	elliptic.Curve

	// X and Y are its coordinates.
	//
	// Deprecated: Use [PublicKey.Bytes] and [ParseUncompressedPublicKey].
	X, Y *big.Int
}

// A PrivateKey is a [crypto.Signer].
type PrivateKey struct {
	PublicKey

	// D is the secret scalar.
	//
	// Deprecated: Use [PrivateKey.Bytes] and [ParseRawPrivateKey].
	D *big.Int
}

var (
	errCurve      = errors.New("ecdsa: curve not supported")
	errPublicKey  = errors.New("ecdsa: invalid public key")
	errPrivateKey = errors.New("ecdsa: invalid private key")
)

// standard returns the arithmetic of a NIST curve, or nil for any other.
func standard(curve elliptic.Curve) *weierstrass.Curve {
	if curve == nil {
		return nil
	}
	switch params := curve.Params(); {
	case params.BitSize == 224 && params == elliptic.P224().Params():
		return weierstrass.P224()
	case params.BitSize == 256 && params == elliptic.P256().Params():
		return weierstrass.P256()
	case params.BitSize == 384 && params == elliptic.P384().Params():
		return weierstrass.P384()
	case params.BitSize == 521 && params == elliptic.P521().Params():
		return weierstrass.P521()
	}
	return nil
}

func number(b []byte) *big.Int { return new(big.Int).SetBytes(b) }

// fixed returns x in size bytes, or nil if it has no such form.
func fixed(x *big.Int, size int) []byte {
	if x == nil || x.Sign() < 0 || x.BitLen() > 8*size {
		return nil
	}
	return x.FillBytes(make([]byte, size))
}

func pointKey(curve elliptic.Curve, point []byte) PublicKey {
	middle := 1 + len(point)/2
	return PublicKey{curve, number(point[1:middle]), number(point[middle:])}
}

// ParseUncompressedPublicKey parses a finite point of a NIST curve, in the uncompressed form of SEC 1.
func ParseUncompressedPublicKey(curve elliptic.Curve, data []byte) (*PublicKey, error) {
	c := standard(curve)
	if c == nil {
		return nil, errCurve
	}
	if !c.Contains(data) {
		return nil, errPublicKey
	}
	key := pointKey(curve, data)
	return &key, nil
}

// Bytes returns the uncompressed form of SEC 1. It fails unless the key is a point of a NIST curve.
func (pub *PublicKey) Bytes() ([]byte, error) {
	c := standard(pub.Curve)
	if c == nil {
		return nil, errCurve
	}
	point := append(append([]byte{4}, fixed(pub.X, c.Size)...), fixed(pub.Y, c.Size)...)
	if !c.Contains(point) {
		return nil, errPublicKey
	}
	return point, nil
}

// exchangeKey converts an encoded key for crypto/ecdh.
func exchangeKey[K any](curve elliptic.Curve, encode func() ([]byte, error), parse func(ecdh.Curve, []byte) (*K, error)) (*K, error) {
	encoded, err := encode()
	if err != nil {
		return nil, err
	}
	switch curve.Params().BitSize {
	case 256:
		return parse(ecdh.P256(), encoded)
	case 384:
		return parse(ecdh.P384(), encoded)
	case 521:
		return parse(ecdh.P521(), encoded)
	}
	return nil, errors.New("ecdsa: unsupported curve by crypto/ecdh")
}

// ECDH returns the same key for crypto/ecdh, if that has the curve.
func (pub *PublicKey) ECDH() (*ecdh.PublicKey, error) {
	return exchangeKey(pub.Curve, pub.Bytes, ecdh.Curve.NewPublicKey)
}

// Equal reports whether x has the same point and the very same Curve value.
func (pub *PublicKey) Equal(x crypto.PublicKey) bool {
	other, ok := x.(*PublicKey)
	return ok && pub.Curve == other.Curve && pub.X.Cmp(other.X) == 0 && pub.Y.Cmp(other.Y) == 0
}

// GenerateKey makes a key from the system's randomness. It reads r only under GODEBUG=cryptocustomrand=1.
func GenerateKey(c elliptic.Curve, r io.Reader) (*PrivateKey, error) {
	g, err := groupOf(c)
	if err != nil {
		return nil, err
	}
	secret, err := weierstrass.RandomScalar(g.order, entropy.Choose(r))
	if err != nil {
		return nil, err
	}
	x, y := c.ScalarBaseMult(secret)
	return &PrivateKey{PublicKey{c, x, y}, number(secret)}, nil
}

// ParseRawPrivateKey parses a key of a NIST curve: a big-endian number of fixed length, above 0 and below the order.
func ParseRawPrivateKey(curve elliptic.Curve, data []byte) (*PrivateKey, error) {
	c := standard(curve)
	if c == nil {
		return nil, errCurve
	}
	if !c.IsPrivateKey(data) {
		return nil, errPrivateKey
	}
	return &PrivateKey{pointKey(curve, c.MultiplyBase(data)), number(data)}, nil
}

// Bytes returns the form that [ParseRawPrivateKey] reads. It fails unless the key is a valid one of a NIST curve.
func (priv *PrivateKey) Bytes() ([]byte, error) {
	point, err := priv.PublicKey.Bytes()
	if err != nil {
		return nil, err
	}
	secret := fixed(priv.D, len(point)/2)
	if !standard(priv.Curve).IsPrivateKey(secret) {
		return nil, errPrivateKey
	}
	return secret, nil
}

// ECDH returns the same key for crypto/ecdh, if that has the curve.
func (priv *PrivateKey) ECDH() (*ecdh.PrivateKey, error) {
	return exchangeKey(priv.Curve, priv.Bytes, ecdh.Curve.NewPrivateKey)
}

// Public returns the [*PublicKey].
func (priv *PrivateKey) Public() crypto.PublicKey { return &priv.PublicKey }

// Equal reports whether x has the same secret and public key.
func (priv *PrivateKey) Equal(x crypto.PrivateKey) bool {
	other, ok := x.(*PrivateKey)
	return ok && priv.PublicKey.Equal(&other.PublicKey) && subtle.ConstantTimeCompare(priv.D.Bytes(), other.D.Bytes()) == 1
}
