// Package ed25519 implements the signatures of RFC 8032: Ed25519, Ed25519ph and Ed25519ctx.
// Signing and making keys run in constant time.
package ed25519

import (
	"bytes"
	"crypto"
	"crypto/internal/curve25519"
	"crypto/rand"
	"crypto/sha512"
	"crypto/subtle"
	"errors"
	"internal/entropy"
	"io"
	"strconv"
)

// Lengths in bytes.
const (
	PublicKeySize  = 32
	PrivateKeySize = 64
	SignatureSize  = 64
	SeedSize       = 32 // of what the RFC calls the private key
)

// A PublicKey is an encoded point.
type PublicKey []byte

// Equal reports whether x is the same public key.
func (pub PublicKey) Equal(x crypto.PublicKey) bool {
	other, ok := x.(PublicKey)
	return ok && bytes.Equal(pub, other)
}

// A PrivateKey is a seed followed by its public key. It is a [crypto.Signer].
type PrivateKey []byte

// Public returns the [PublicKey].
func (priv PrivateKey) Public() crypto.PublicKey {
	public := make(PublicKey, PublicKeySize)
	copy(public, priv[SeedSize:])
	return public
}

// Equal reports whether x is the same private key.
func (priv PrivateKey) Equal(x crypto.PrivateKey) bool {
	other, ok := x.(PrivateKey)
	return ok && subtle.ConstantTimeCompare(priv, other) == 1
}

// Seed returns a copy of the seed.
func (priv PrivateKey) Seed() []byte { return bytes.Clone(priv[:SeedSize]) }

// Sign signs message in the variant that opts choose: crypto.Hash(0), crypto.SHA512 or [*Options]. It ignores rand.
func (priv PrivateKey) Sign(rand io.Reader, message []byte, opts crypto.SignerOpts) (signature []byte, err error) {
	variant := Options{Hash: opts.HashFunc()}
	if full, ok := opts.(*Options); ok {
		variant = *full
	}
	prefix, err := variant.prefix(message)
	if err != nil {
		return nil, err
	}
	signature = make([]byte, SignatureSize)
	sign(signature, priv, prefix, message)
	return signature, nil
}

// Options choose a variant.
type Options struct {
	Hash    crypto.Hash // crypto.SHA512 for Ed25519ph, whose message is a digest; else zero
	Context string      // up to 255 bytes; without a hash, any context makes it Ed25519ctx
}

// HashFunc returns o.Hash.
func (o *Options) HashFunc() crypto.Hash { return o.Hash }

// prefix returns what sets the variant's hashes apart (dom2 in the RFC).
func (o *Options) prefix(message []byte) ([]byte, error) {
	var prehashed byte
	switch {
	case o.Hash == 0 && o.Context == "":
		return nil, nil
	case o.Hash != 0 && o.Hash != crypto.SHA512:
		return nil, errors.New("ed25519: expected opts.HashFunc() zero (unhashed message, for standard Ed25519) or SHA-512 (for Ed25519ph)")
	case len(o.Context) > 255:
		return nil, errors.New("ed25519: bad context length: " + strconv.Itoa(len(o.Context)))
	case o.Hash != 0 && len(message) != sha512.Size:
		return nil, errors.New("ed25519: bad Ed25519ph message hash length: " + strconv.Itoa(len(message)))
	case o.Hash != 0:
		prehashed = 1
	}
	prefix := append([]byte("SigEd25519 no Ed25519 collisions"), prehashed, byte(len(o.Context)))
	return append(prefix, o.Context...), nil
}

// GenerateKey makes a key from a seed that it reads from random, or from the system if that is nil.
func GenerateKey(random io.Reader) (PublicKey, PrivateKey, error) {
	if random == nil {
		random = entropy.Allowed(rand.Reader)
	}
	seed := make([]byte, SeedSize)
	if _, err := io.ReadFull(random, seed); err != nil {
		return nil, nil, err
	}
	private := NewKeyFromSeed(seed)
	return private.Public().(PublicKey), private, nil
}

func requireLength(what string, value []byte, length int) {
	if len(value) != length {
		panic("ed25519: bad " + what + " length: " + strconv.Itoa(len(value)))
	}
}

// NewKeyFromSeed returns the key that follows from seed. It panics unless that has [SeedSize] bytes.
func NewKeyFromSeed(seed []byte) PrivateKey {
	requireLength("seed", seed, SeedSize)
	secret, _ := expand(seed)
	public := curve25519.MultiplyBase(&secret)
	return append(append(make(PrivateKey, 0, PrivateKeySize), seed...), public[:]...)
}

// Sign signs message. It panics unless the key has [PrivateKeySize] bytes.
func Sign(privateKey PrivateKey, message []byte) []byte {
	signature := make([]byte, SignatureSize) // on the caller's stack, once this is inlined
	sign(signature, privateKey, nil, message)
	return signature
}

// Verify reports whether sig is a signature of message. It panics unless the key has [PublicKeySize] bytes.
func Verify(publicKey PublicKey, message, sig []byte) bool {
	return verify(publicKey, nil, message, sig)
}

// VerifyWithOptions is [Verify] for any variant. It returns nil for a good signature.
func VerifyWithOptions(publicKey PublicKey, message, sig []byte, opts *Options) error {
	prefix, err := opts.prefix(message)
	if err == nil && !verify(publicKey, prefix, message, sig) {
		return errors.New("ed25519: invalid signature")
	}
	return err
}
