// Package crypto names hash functions, and defines what keys of all algorithms have in common.
package crypto

import (
	"errors"
	"hash"
	"io"
	"strconv"
)

// A Hash stands for a hash function. The package that implements it registers it when imported.
type Hash uint

// The hash functions. MD5SHA1 is the two digests in a row, and has no implementation.
const (
	MD4 Hash = iota + 1
	MD5
	SHA1
	SHA224
	SHA256
	SHA384
	SHA512
	MD5SHA1
	RIPEMD160
	SHA3_224
	SHA3_256
	SHA3_384
	SHA3_512
	SHA512_224
	SHA512_256
	BLAKE2s_256
	BLAKE2b_256
	BLAKE2b_384
	BLAKE2b_512
)

var descriptions = [...]struct {
	name string
	bits int
}{
	MD4: {"MD4", 128}, MD5: {"MD5", 128}, MD5SHA1: {"MD5+SHA1", 288},
	SHA1: {"SHA-1", 160}, RIPEMD160: {"RIPEMD-160", 160},
	SHA224: {"SHA-224", 224}, SHA256: {"SHA-256", 256}, SHA384: {"SHA-384", 384}, SHA512: {"SHA-512", 512},
	SHA512_224: {"SHA-512/224", 224}, SHA512_256: {"SHA-512/256", 256},
	SHA3_224: {"SHA3-224", 224}, SHA3_256: {"SHA3-256", 256}, SHA3_384: {"SHA3-384", 384}, SHA3_512: {"SHA3-512", 512},
	BLAKE2s_256: {"BLAKE2s-256", 256},
	BLAKE2b_256: {"BLAKE2b-256", 256}, BLAKE2b_384: {"BLAKE2b-384", 384}, BLAKE2b_512: {"BLAKE2b-512", 512},
}

var constructors [len(descriptions)]func() hash.Hash

func (h Hash) known() bool { return h > 0 && h < Hash(len(descriptions)) }

// RegisterHash makes f the constructor for h. It is meant for init functions.
func RegisterHash(h Hash, f func() hash.Hash) {
	if !h.known() {
		panic("crypto: RegisterHash of unknown hash function")
	}
	constructors[h] = f
}

// Available reports whether the program includes an implementation of h.
func (h Hash) Available() bool { return h.known() && constructors[h] != nil }

// New returns a running hash. It panics unless h is available.
func (h Hash) New() hash.Hash {
	if !h.Available() {
		panic("crypto: requested hash function #" + strconv.Itoa(int(h)) + " is unavailable")
	}
	return constructors[h]()
}

// Size returns the length of a digest in bytes, even if h is not available.
func (h Hash) Size() int {
	if !h.known() {
		panic("crypto: Size of unknown hash function")
	}
	return descriptions[h].bits / 8
}

// String returns the customary name, such as "SHA-256".
func (h Hash) String() string {
	if !h.known() {
		return "unknown hash value " + strconv.Itoa(int(h))
	}
	return descriptions[h].name
}

// HashFunc returns h, which makes a Hash the simplest [SignerOpts].
func (h Hash) HashFunc() Hash { return h }

// A PublicKey is a public key of any algorithm. Those of the standard library have a method Equal.
type PublicKey any

// A PrivateKey is a private key of any algorithm. Those of the standard library have methods Public and Equal.
type PrivateKey any

// SignerOpts are the options for one signature.
type SignerOpts interface {
	// HashFunc returns the function that made the digest, or 0 if the message is not hashed.
	HashFunc() Hash
}

// A Signer is a private key that can sign, wherever it is kept.
type Signer interface {
	// Sign signs the digest of a message. It may draw on rand.
	Sign(rand io.Reader, digest []byte, opts SignerOpts) (signature []byte, err error)
	// Public returns the key that verifies its signatures.
	Public() PublicKey
}

// A MessageSigner is a [Signer] that can hash the message by itself.
type MessageSigner interface {
	SignMessage(rand io.Reader, msg []byte, opts SignerOpts) (signature []byte, err error)
	Signer
}

// SignMessage signs msg, and hashes it first unless signer is a [MessageSigner] or opts name no hash.
func SignMessage(signer Signer, rand io.Reader, msg []byte, opts SignerOpts) (signature []byte, err error) {
	if whole, ok := signer.(MessageSigner); ok {
		return whole.SignMessage(rand, msg, opts)
	}
	function := opts.HashFunc()
	if function == 0 {
		return signer.Sign(rand, msg, opts)
	}
	if !function.Available() {
		return nil, errors.New("crypto: requested hash function unavailable: " + function.String())
	}
	digest := function.New()
	digest.Write(msg)
	return signer.Sign(rand, digest.Sum(nil), opts)
}

// DecrypterOpts are the options for one decryption. Their type depends on the algorithm.
type DecrypterOpts any

// A Decrypter is a private key that can decrypt, wherever it is kept.
type Decrypter interface {
	// Decrypt recovers the plaintext of msg. It may draw on rand.
	Decrypt(rand io.Reader, msg []byte, opts DecrypterOpts) (plaintext []byte, err error)
	// Public returns the key that encrypts for it.
	Public() PublicKey
}

// An Encapsulator is the public key of a key encapsulation mechanism.
type Encapsulator interface {
	// Encapsulate makes a new secret, and the message that conveys it.
	Encapsulate() (sharedKey, ciphertext []byte)
	// Bytes returns the encoding of the key.
	Bytes() []byte
}

// A Decapsulator is the private key that goes with an [Encapsulator].
type Decapsulator interface {
	// Decapsulate recovers the secret from its message.
	Decapsulate(ciphertext []byte) (sharedKey []byte, err error)
	// Encapsulator returns the public key.
	Encapsulator() Encapsulator
}
