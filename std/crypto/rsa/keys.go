// Package rsa implements RSA encryption and signatures (RFC 8017). New designs should use OAEP and PSS.
//
// Decrypting and signing run in constant time. Making a key does not entirely, nor does
// preparing one with more than two primes.
//
// Keys have 1,024 to 32,768 bits. GODEBUG=rsa1024min=0 allows shorter ones, which is meant for tests.
package rsa

import (
	"crypto"
	"crypto/subtle"
	"errors"
	"internal/godebug"
	"io"
	"math/big"
	"slices"
	"strconv"
)

// These errors say little on purpose, since details would help an attacker.
var (
	ErrDecryption   = errors.New("crypto/rsa: decryption error")
	ErrVerification = errors.New("crypto/rsa: verification error")
)

// ErrMessageTooLong says that a message or digest, with its padding and salt, does not fit the key.
var ErrMessageTooLong = errors.New("crypto/rsa: message too long for RSA key size")

const (
	minBits = 1024
	maxBits = 32768
)

func checkLength(bits int) error {
	switch {
	case bits < minBits && godebug.Value("rsa1024min") != "0":
		return errors.New("crypto/rsa: " + strconv.Itoa(bits) + "-bit keys are insecure (GODEBUG=rsa1024min=0 allows them)")
	case bits > maxBits:
		return errors.New("crypto/rsa: keys of more than 32768 bits are not supported")
	}
	return nil
}

// A PublicKey encrypts and verifies. Timing may reveal it.
type PublicKey struct {
	N *big.Int // the modulus
	E int      // the exponent
}

// Size returns the length in bytes of the modulus, and so of signatures and ciphertexts.
func (pub *PublicKey) Size() int { return (pub.N.BitLen() + 7) / 8 }

// Equal reports whether x is the same public key.
func (pub *PublicKey) Equal(x crypto.PublicKey) bool {
	other, ok := x.(*PublicKey)
	return ok && pub.E == other.E && pub.N.Cmp(other.N) == 0
}

var errNoModulus = errors.New("crypto/rsa: missing public modulus")

// usable is the first check of every operation.
func (pub *PublicKey) usable() error {
	if pub.N == nil {
		return errNoModulus
	}
	return checkLength(pub.N.BitLen())
}

// A PrivateKey decrypts and signs. Its numbers must not change after [PrivateKey.Precompute].
type PrivateKey struct {
	PublicKey
	D           *big.Int   // the exponent that undoes E
	Primes      []*big.Int // the factors of N
	Precomputed PrecomputedValues
}

// PrecomputedValues make a private key faster. [PrivateKey.Precompute] sets them.
type PrecomputedValues struct {
	Dp, Dq *big.Int // D modulo the first and the second prime less one
	Qinv   *big.Int // the inverse of the second prime modulo the first

	// CRTValues belong to the third and later primes.
	//
	// Deprecated: They are filled in, but not used.
	CRTValues []CRTValue

	trapdoor *trapdoor
}

// A CRTValue holds what the Chinese remainder theorem needs for one further prime.
type CRTValue struct {
	Exp   *big.Int // D modulo the prime less one
	Coeff *big.Int // the inverse of R modulo the prime
	R     *big.Int // the product of the earlier primes
}

// Public returns the [*PublicKey].
func (priv *PrivateKey) Public() crypto.PublicKey { return &priv.PublicKey }

func sameSecret(x, y *big.Int) bool { return subtle.ConstantTimeCompare(x.Bytes(), y.Bytes()) == 1 }

// Equal reports whether x has the same numbers, the precomputed ones aside.
func (priv *PrivateKey) Equal(x crypto.PrivateKey) bool {
	other, ok := x.(*PrivateKey)
	return ok && priv.PublicKey.Equal(&other.PublicKey) && sameSecret(priv.D, other.D) &&
		slices.EqualFunc(priv.Primes, other.Primes, sameSecret)
}

// Validate checks that the key's numbers agree with each other. It does not test the primes for primality.
func (priv *PrivateKey) Validate() error {
	if len(priv.Primes) < 2 {
		return errors.New("crypto/rsa: missing primes")
	}
	_, err := priv.derive()
	return err
}

// Precompute sets priv.Precomputed, unless the key is invalid.
func (priv *PrivateKey) Precompute() {
	if priv.Precomputed.trapdoor != nil {
		return
	}
	if values, err := priv.derive(); err == nil {
		priv.Precomputed = values
	}
}

// Sign signs digest by [SignPSS] if opts is a [*PSSOptions], and otherwise by [SignPKCS1v15].
func (priv *PrivateKey) Sign(rand io.Reader, digest []byte, opts crypto.SignerOpts) ([]byte, error) {
	if pss, ok := opts.(*PSSOptions); ok {
		return SignPSS(rand, priv, pss.Hash, digest, pss)
	}
	return SignPKCS1v15(rand, priv, opts.HashFunc(), digest)
}

// Decrypt decrypts by OAEP if opts is an [*OAEPOptions], and by PKCS #1 v1.5 if it is nil or a [*PKCS1v15DecryptOptions].
func (priv *PrivateKey) Decrypt(rand io.Reader, ciphertext []byte, opts crypto.DecrypterOpts) (plaintext []byte, err error) {
	switch opts := opts.(type) {
	case nil:
		return DecryptPKCS1v15(rand, priv, ciphertext)
	case *OAEPOptions:
		scheme, err := opts.scheme()
		if err != nil {
			return nil, err
		}
		return scheme.decrypt(priv, ciphertext)
	case *PKCS1v15DecryptOptions:
		if opts.SessionKeyLen <= 0 {
			return DecryptPKCS1v15(rand, priv, ciphertext)
		}
		key := make([]byte, opts.SessionKeyLen)
		if _, err = io.ReadFull(rand, key); err == nil {
			err = DecryptPKCS1v15SessionKey(rand, priv, ciphertext, key)
		}
		if err != nil {
			return nil, err
		}
		return key, nil
	}
	return nil, errors.New("crypto/rsa: invalid options for Decrypt")
}
