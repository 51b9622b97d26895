// Package sha3 implements the SHA-3 hashes and the SHAKE functions of FIPS 202, and cSHAKE of SP 800-185.
package sha3

import (
	"crypto"
	"hash"
)

func init() {
	crypto.RegisterHash(crypto.SHA3_224, func() hash.Hash { return New224() })
	crypto.RegisterHash(crypto.SHA3_256, func() hash.Hash { return New256() })
	crypto.RegisterHash(crypto.SHA3_384, func() hash.Hash { return New384() })
	crypto.RegisterHash(crypto.SHA3_512, func() hash.Hash { return New512() })
}

// A SHA3 is a running hash. The zero value computes SHA3-256.
type SHA3 struct{ sponge sponge }

const hashTag = "sha\x08"

// New224 returns a running SHA3-224 hash.
func New224() *SHA3 { return &SHA3{sponge{strength: 28}} }

// New256 returns a running SHA3-256 hash.
func New256() *SHA3 { return &SHA3{sponge{strength: 32}} }

// New384 returns a running SHA3-384 hash.
func New384() *SHA3 { return &SHA3{sponge{strength: 48}} }

// New512 returns a running SHA3-512 hash.
func New512() *SHA3 { return &SHA3{sponge{strength: 64}} }

func digest(out, data []byte) {
	s := sponge{strength: len(out)}
	s.absorb(data)
	s.squeeze(out, hashSuffix)
}

// Sum224 returns the SHA3-224 digest of data.
func Sum224(data []byte) (sum [28]byte) {
	digest(sum[:], data)
	return sum
}

// Sum256 returns the SHA3-256 digest of data.
func Sum256(data []byte) (sum [32]byte) {
	digest(sum[:], data)
	return sum
}

// Sum384 returns the SHA3-384 digest of data.
func Sum384(data []byte) (sum [48]byte) {
	digest(sum[:], data)
	return sum
}

// Sum512 returns the SHA3-512 digest of data.
func Sum512(data []byte) (sum [64]byte) {
	digest(sum[:], data)
	return sum
}

// Write adds input. It never fails.
func (s *SHA3) Write(p []byte) (n int, err error) {
	s.sponge.absorb(p)
	return len(p), nil
}

// Sum appends the digest of the input so far to b.
func (s *SHA3) Sum(b []byte) []byte {
	var sum [64]byte
	final := s.sponge
	final.squeeze(sum[:s.Size()], hashSuffix)
	return append(b, sum[:s.Size()]...)
}

// Reset discards the input.
func (s *SHA3) Reset() { s.sponge.reset() }

// Size returns the length of the digest in bytes.
func (s *SHA3) Size() int { return s.sponge.size() }

// BlockSize returns how many bytes one permutation absorbs.
func (s *SHA3) BlockSize() int { return s.sponge.rate() }

// Clone returns an independent copy.
func (s *SHA3) Clone() (hash.Cloner, error) { return &SHA3{s.sponge}, nil }

// MarshalBinary saves the state.
func (s *SHA3) MarshalBinary() ([]byte, error) { return s.AppendBinary(make([]byte, 0, savedSize)) }

// AppendBinary appends the saved state to p.
func (s *SHA3) AppendBinary(p []byte) ([]byte, error) { return s.sponge.save(p, hashTag), nil }

// UnmarshalBinary restores a state that a hash of the same size saved.
func (s *SHA3) UnmarshalBinary(data []byte) error { return s.sponge.restore(data, hashTag) }
