// Package mlkemtest encapsulates with chosen randomness, for known-answer tests alone.
package mlkemtest

import (
	"crypto/internal/lattice"
	"crypto/mlkem"
	"errors"
)

// Encapsulate768 is [mlkem.EncapsulationKey768.Encapsulate] with its 32 random bytes given.
func Encapsulate768(ek *mlkem.EncapsulationKey768, random []byte) (sharedKey, ciphertext []byte, err error) {
	return encapsulate(lattice.Set768, ek.Bytes(), random)
}

// Encapsulate1024 is [mlkem.EncapsulationKey1024.Encapsulate] with its 32 random bytes given.
func Encapsulate1024(ek *mlkem.EncapsulationKey1024, random []byte) (sharedKey, ciphertext []byte, err error) {
	return encapsulate(lattice.Set1024, ek.Bytes(), random)
}

func encapsulate(p lattice.Parameters, encodedKey, random []byte) (sharedKey, ciphertext []byte, err error) {
	if len(random) != mlkem.SharedKeySize {
		return nil, nil, errors.New("mlkemtest: random must be 32 bytes")
	}
	var key lattice.PublicKey
	if err = key.Parse(p, encodedKey); err == nil {
		sharedKey, ciphertext = key.Encapsulate(random)
	}
	return sharedKey, ciphertext, err
}
