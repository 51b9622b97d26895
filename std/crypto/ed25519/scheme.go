package ed25519

import (
	"crypto/internal/curve25519"
	"crypto/internal/modular"
	"crypto/sha512"
	"slices"
	"sync"
)

var (
	prepareOrder sync.Once
	groupOrder   *modular.Modulus
)

// order returns L, the number of multiples of the base point.
func order() *modular.Modulus {
	prepareOrder.Do(func() {
		value := append([]byte{0: 0x10, 15: 0}, "\x14\xde\xf9\xde\xa2\xf7\x9c\xd6\x58\x12\x63\x1a\x5c\xf5\xd3\xed"...)
		groupOrder = modular.Constant(value)
	})
	return groupOrder
}

// A scalar is a residue modulo L.
type scalar [4]uint64

// reduce reads a little-endian number of up to 64 bytes.
func reduce(number []byte) (s scalar) {
	reversed := append(make([]byte, 0, sha512.Size), number...)
	slices.Reverse(reversed)
	order().Set(s[:], reversed)
	return s
}

func (s scalar) encode() (encoded [32]byte) {
	slices.Reverse(order().Fill(encoded[:], s[:]))
	return encoded
}

func hashToScalar(parts ...[]byte) scalar {
	h := sha512.New()
	for _, part := range parts {
		h.Write(part)
	}
	return reduce(h.Sum(make([]byte, 0, sha512.Size)))
}

// expand derives the secret scalar, and the key from which nonces come (section 5.1.5).
func expand(seed []byte) (secret, nonceKey [32]byte) {
	digest := sha512.Sum512(seed)
	return curve25519.Clamp([32]byte(digest[:32])), [32]byte(digest[32:])
}

// sign follows section 5.1.6.
func sign(signature []byte, key PrivateKey, prefix, message []byte) {
	requireLength("private key", key, PrivateKeySize)
	secretBytes, nonceKey := expand(key[:SeedSize])
	secret, nonce := reduce(secretBytes[:]), hashToScalar(prefix, nonceKey[:], message)
	nonceBytes := nonce.encode()
	commitment := curve25519.MultiplyBase(&nonceBytes)

	response := hashToScalar(prefix, commitment[:], key[SeedSize:], message)
	order().Mul(response[:], response[:], secret[:])
	order().Add(response[:], response[:], nonce[:])
	*(*[32]byte)(signature), *(*[32]byte)(signature[32:]) = commitment, response.encode()
}

// verify follows section 5.1.7, without the cofactor.
func verify(key PublicKey, prefix, message, signature []byte) bool {
	requireLength("public key", key, PublicKeySize)
	if len(signature) != SignatureSize {
		return false
	}
	commitment, response := (*[32]byte)(signature), (*[32]byte)(signature[32:])
	if reduce(response[:]).encode() != *response {
		return false
	}
	challenge := hashToScalar(prefix, commitment[:], key, message).encode()
	return curve25519.Check(response, &challenge, (*[32]byte)(key), commitment)
}
