// Package lattice implements ML-KEM (FIPS 203) for the parameter sets with η = 2, in constant time.
package lattice

import (
	"bytes"
	"crypto/sha3"
	"crypto/subtle"
	"errors"
	"slices"
)

// Parameters are k, dᵤ and dᵥ of the standard.
type Parameters struct {
	rank                   int
	vectorBits, scalarBits uint
}

// The parameter sets.
var (
	Set768  = Parameters{3, 10, 4}
	Set1024 = Parameters{4, 11, 5}
)

const (
	maxRank  = 4
	seedSize = 32
)

func (p Parameters) keySize() int { return p.rank*encodedSize(exactBits) + seedSize }

func (p Parameters) ciphertextSize() int {
	return p.rank*encodedSize(p.vectorBits) + encodedSize(p.scalarBits)
}

// A PublicKey is an encapsulation key. Its polynomials are transforms.
type PublicKey struct {
	Parameters
	encoded []byte
	digest  [32]byte
	matrix  []polynomial // A, by rows
	vector  []polynomial // t = A·s + e
}

// A PrivateKey is a decapsulation key.
type PrivateKey struct {
	Public PublicKey
	seed   []byte // d, then z
	secret []polynomial
}

func (k *PublicKey) expand(p Parameters, matrixSeed []byte) {
	all := make([]polynomial, p.rank*p.rank+p.rank)
	k.Parameters, k.vector, k.matrix = p, all[:p.rank], all[p.rank:]
	for i := range k.matrix {
		k.matrix[i].sampleUniform(matrixSeed, i/p.rank, i%p.rank)
	}
}

// Derive makes k the key that follows from a seed of 64 bytes (algorithms 13 and 16).
func (k *PrivateKey) Derive(p Parameters, seed []byte) error {
	if len(seed) != 2*seedSize {
		return errors.New("mlkem: invalid seed length")
	}
	seeds := sha3.Sum512(slices.Concat(seed[:seedSize], []byte{byte(p.rank)}))
	public, source := &k.Public, noise{seed: seeds[seedSize:]}
	public.expand(p, seeds[:seedSize])
	k.seed, k.secret = bytes.Clone(seed), make([]polynomial, p.rank)
	for i := range k.secret {
		source.sample(&k.secret[i]).transform()
	}
	encoded := make([]byte, 0, p.keySize())
	for row := range public.vector {
		var blur polynomial
		source.sample(&blur).transform()
		t := &public.vector[row]
		t.setProduct(public.matrix[row*p.rank:], 1, k.secret)
		t.add(&blur, 1)
		encoded = t.appendTo(encoded, exactBits)
	}
	public.encoded = append(encoded, seeds[:seedSize]...)
	public.digest = sha3.Sum256(public.encoded)
	return nil
}

// Bytes returns a copy of the seed.
func (k *PrivateKey) Bytes() []byte { return bytes.Clone(k.seed) }

// Parse makes k the key that is encoded, after the checks of section 7.2.
func (k *PublicKey) Parse(p Parameters, encoded []byte) error {
	if len(encoded) != p.keySize() {
		return errors.New("mlkem: invalid encapsulation key length")
	}
	k.encoded, k.digest = bytes.Clone(encoded), sha3.Sum256(encoded)
	k.expand(p, encoded[len(encoded)-seedSize:])
	for i := range k.vector {
		encoded = k.vector[i].decode(encoded, exactBits)
		if slices.Max(k.vector[i][:]) >= q {
			return errors.New("mlkem: invalid polynomial encoding")
		}
	}
	return nil
}

// Bytes returns a copy of the encoding.
func (k *PublicKey) Bytes() []byte { return bytes.Clone(k.encoded) }

// Encapsulate derives a shared key from a random message of 32 bytes, and encrypts that (algorithms 14 and 17).
func (k *PublicKey) Encapsulate(message []byte) (sharedKey, ciphertext []byte) {
	derived := sha3.Sum512(slices.Concat(message, k.digest[:]))
	source := noise{seed: derived[seedSize:]}
	var room [maxRank]polynomial
	blind := room[:k.rank]
	for i := range blind {
		source.sample(&blind[i]).transform()
	}

	var sum, term polynomial
	ciphertext = make([]byte, 0, k.ciphertextSize())
	for column := range k.rank {
		sum.setProduct(k.matrix[column:], k.rank, blind)
		sum.untransform()
		sum.add(source.sample(&term), 1)
		ciphertext = sum.appendTo(ciphertext, k.vectorBits)
	}
	sum.setProduct(k.vector, 1, blind)
	sum.untransform()
	sum.add(source.sample(&term), 1)
	term.decode(message, 1)
	sum.add(&term, 1)
	return bytes.Clone(derived[:seedSize]), sum.appendTo(ciphertext, k.scalarBits)
}

// Decapsulate recovers the shared key (algorithms 15 and 18). A ciphertext of the right length
// that Encapsulate did not make yields an unrelated key.
func (k *PrivateKey) Decapsulate(ciphertext []byte) ([]byte, error) {
	p := k.Public.Parameters
	if len(ciphertext) != p.ciphertextSize() {
		return nil, errors.New("mlkem: invalid ciphertext length")
	}
	var room [maxRank]polynomial
	vector, rest := room[:p.rank], ciphertext
	for i := range vector {
		rest = vector[i].decode(rest, p.vectorBits)
		vector[i].transform()
	}
	var message, cover polynomial
	message.decode(rest, p.scalarBits)
	cover.setProduct(k.secret, 1, vector)
	cover.untransform()
	message.add(&cover, -1)

	key, again := k.Public.Encapsulate(message.appendTo(make([]byte, 0, seedSize), 1))
	rejection := sha3.SumSHAKE256(slices.Concat(k.seed[seedSize:], ciphertext), len(key))
	subtle.ConstantTimeCopy(subtle.ConstantTimeCompare(again, ciphertext)^1, key, rejection)
	return key, nil
}
