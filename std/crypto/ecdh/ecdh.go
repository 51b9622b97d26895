// Package ecdh agrees on secrets by Diffie-Hellman on X25519 (RFC 7748) and the NIST curves (SEC 1), in constant time.
package ecdh

import (
	"bytes"
	"crypto"
	"crypto/subtle"
	"errors"
	"io"
)

// A Curve makes and parses keys. Each curve has one value, so they can be compared.
type Curve interface {
	// GenerateKey makes a key from the system's randomness. It reads rand only under GODEBUG=cryptocustomrand=1.
	GenerateKey(rand io.Reader) (*PrivateKey, error)
	// NewPrivateKey parses 32 bytes for X25519, or else a big-endian number of fixed length, above 0 and below the order.
	NewPrivateKey(key []byte) (*PrivateKey, error)
	// NewPublicKey parses 32 bytes for X25519, or else a finite point in uncompressed form.
	NewPublicKey(key []byte) (*PublicKey, error)

	agree(private, public []byte) ([]byte, error)
}

// A KeyExchanger is a private key wherever it is kept, such as in a hardware module.
type KeyExchanger interface {
	// PublicKey returns the key to give to the peer.
	PublicKey() *PublicKey
	// Curve returns the key's curve.
	Curve() Curve
	// ECDH returns the secret shared with a peer.
	ECDH(*PublicKey) ([]byte, error)
}

// A PublicKey is one side's share in an exchange.
type PublicKey struct {
	curve   Curve
	encoded []byte
}

// Bytes returns the encoding, in new memory.
func (k *PublicKey) Bytes() []byte { return bytes.Clone(k.encoded) }

// Curve returns the key's curve.
func (k *PublicKey) Curve() Curve { return k.curve }

// Equal reports whether x has the same curve and encoding.
func (k *PublicKey) Equal(x crypto.PublicKey) bool {
	other, ok := x.(*PublicKey)
	return ok && k.curve == other.curve && subtle.ConstantTimeCompare(k.encoded, other.encoded) == 1
}

// A PrivateKey is one side's secret. It is a [KeyExchanger].
type PrivateKey struct {
	secret []byte
	public PublicKey
}

// ECDH returns the secret shared with the owner of remote: the first coordinate of a point, which is
// not yet fit to be a key. It fails if the curves differ, or if remote forces X25519's result to zero.
func (k *PrivateKey) ECDH(remote *PublicKey) ([]byte, error) {
	if remote.curve != k.Curve() {
		return nil, errors.New("crypto/ecdh: private key and public key curves do not match")
	}
	return k.Curve().agree(k.secret, remote.encoded)
}

// Bytes returns the encoding, in new memory.
func (k *PrivateKey) Bytes() []byte { return bytes.Clone(k.secret) }

// Curve returns the key's curve.
func (k *PrivateKey) Curve() Curve { return k.public.curve }

// PublicKey returns the key to give to the peer.
func (k *PrivateKey) PublicKey() *PublicKey { return &PublicKey{k.public.curve, k.public.encoded} }

// Public is [PrivateKey.PublicKey] with the signature that all private keys share.
func (k *PrivateKey) Public() crypto.PublicKey { return k.PublicKey() }

// Equal reports whether x has the same curve and encoding.
func (k *PrivateKey) Equal(x crypto.PrivateKey) bool {
	other, ok := x.(*PrivateKey)
	return ok && k.Curve() == other.Curve() && subtle.ConstantTimeCompare(k.secret, other.secret) == 1
}
