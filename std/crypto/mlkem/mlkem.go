// Package mlkem implements ML-KEM (FIPS 203), a way to agree on a key that is meant to withstand quantum
// computers. ML-KEM-768 suits most uses.
package mlkem

import (
	"crypto"
	"crypto/internal/lattice"
	"internal/entropy"
)

// Lengths in bytes.
const (
	SharedKeySize = 32
	SeedSize      = 64 // of the encoding of a decapsulation key

	CiphertextSize768        = 1088
	EncapsulationKeySize768  = 1184
	CiphertextSize1024       = 1568
	EncapsulationKeySize1024 = 1568
)

// unless returns key, or else the error.
func unless[K any](err error, key *K) (*K, error) {
	if err != nil {
		return nil, err
	}
	return key, nil
}

// A DecapsulationKey768 is a private key of ML-KEM-768.
type DecapsulationKey768 struct{ key lattice.PrivateKey }

// GenerateKey768 makes a key from the system's randomness.
func GenerateKey768() (*DecapsulationKey768, error) {
	return NewDecapsulationKey768(entropy.Bytes(SeedSize))
}

// NewDecapsulationKey768 returns the key that follows from a uniformly random seed of 64 bytes.
func NewDecapsulationKey768(seed []byte) (*DecapsulationKey768, error) {
	dk := new(DecapsulationKey768)
	return unless(dk.key.Derive(lattice.Set768, seed), dk)
}

// Bytes returns the seed, which must stay secret.
func (dk *DecapsulationKey768) Bytes() []byte { return dk.key.Bytes() }

// Decapsulate recovers the shared key. Only a wrong length is an error: a forged ciphertext yields a useless key.
func (dk *DecapsulationKey768) Decapsulate(ciphertext []byte) (sharedKey []byte, err error) {
	return dk.key.Decapsulate(ciphertext)
}

// EncapsulationKey returns the public key.
func (dk *DecapsulationKey768) EncapsulationKey() *EncapsulationKey768 {
	return &EncapsulationKey768{dk.key.Public}
}

// Encapsulator returns the public key, which makes dk a [crypto.Decapsulator].
func (dk *DecapsulationKey768) Encapsulator() crypto.Encapsulator { return dk.EncapsulationKey() }

// An EncapsulationKey768 is a public key of ML-KEM-768.
type EncapsulationKey768 struct{ key lattice.PublicKey }

// NewEncapsulationKey768 parses and checks a key.
func NewEncapsulationKey768(encapsulationKey []byte) (*EncapsulationKey768, error) {
	ek := new(EncapsulationKey768)
	return unless(ek.key.Parse(lattice.Set768, encapsulationKey), ek)
}

// Bytes returns the encoding.
func (ek *EncapsulationKey768) Bytes() []byte { return ek.key.Bytes() }

// Encapsulate makes a random shared key, and the ciphertext from which the key's owner can recover it.
func (ek *EncapsulationKey768) Encapsulate() (sharedKey, ciphertext []byte) {
	return ek.key.Encapsulate(entropy.Bytes(SharedKeySize))
}

// A DecapsulationKey1024 is a private key of ML-KEM-1024.
type DecapsulationKey1024 struct{ key lattice.PrivateKey }

// GenerateKey1024 makes a key from the system's randomness.
func GenerateKey1024() (*DecapsulationKey1024, error) {
	return NewDecapsulationKey1024(entropy.Bytes(SeedSize))
}

// NewDecapsulationKey1024 returns the key that follows from a uniformly random seed of 64 bytes.
func NewDecapsulationKey1024(seed []byte) (*DecapsulationKey1024, error) {
	dk := new(DecapsulationKey1024)
	return unless(dk.key.Derive(lattice.Set1024, seed), dk)
}

// Bytes returns the seed, which must stay secret.
func (dk *DecapsulationKey1024) Bytes() []byte { return dk.key.Bytes() }

// Decapsulate recovers the shared key. Only a wrong length is an error: a forged ciphertext yields a useless key.
func (dk *DecapsulationKey1024) Decapsulate(ciphertext []byte) (sharedKey []byte, err error) {
	return dk.key.Decapsulate(ciphertext)
}

// EncapsulationKey returns the public key.
func (dk *DecapsulationKey1024) EncapsulationKey() *EncapsulationKey1024 {
	return &EncapsulationKey1024{dk.key.Public}
}

// Encapsulator returns the public key, which makes dk a [crypto.Decapsulator].
func (dk *DecapsulationKey1024) Encapsulator() crypto.Encapsulator { return dk.EncapsulationKey() }

// An EncapsulationKey1024 is a public key of ML-KEM-1024.
type EncapsulationKey1024 struct{ key lattice.PublicKey }

// NewEncapsulationKey1024 parses and checks a key.
func NewEncapsulationKey1024(encapsulationKey []byte) (*EncapsulationKey1024, error) {
	ek := new(EncapsulationKey1024)
	return unless(ek.key.Parse(lattice.Set1024, encapsulationKey), ek)
}

// Bytes returns the encoding.
func (ek *EncapsulationKey1024) Bytes() []byte { return ek.key.Bytes() }

// Encapsulate makes a random shared key, and the ciphertext from which the key's owner can recover it.
func (ek *EncapsulationKey1024) Encapsulate() (sharedKey, ciphertext []byte) {
	return ek.key.Encapsulate(entropy.Bytes(SharedKeySize))
}
