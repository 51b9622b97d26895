// Package sha512 implements the hash functions SHA-512, SHA-384, SHA-512/256 and SHA-512/224 of FIPS 180-4.
package sha512

import (
	"crypto"
	"crypto/internal/blockhash"
	"hash"
)

// Lengths in bytes.
const (
	Size      = 64 // of a SHA-512 digest
	Size384   = 48 // of a SHA-384 digest
	Size256   = 32 // of a SHA-512/256 digest
	Size224   = 28 // of a SHA-512/224 digest
	BlockSize = 128
)

func init() {
	crypto.RegisterHash(crypto.SHA512, New)
	crypto.RegisterHash(crypto.SHA384, New384)
	crypto.RegisterHash(crypto.SHA512_256, New512_256)
	crypto.RegisterHash(crypto.SHA512_224, New512_224)
}

var sha512 = blockhash.Variant[uint64]{
	Package: "crypto/sha512", Tag: "sha\x07", Size: Size, BlockSize: BlockSize, Words: 8,
	Start: [8]uint64{
		0x6a09e667f3bcc908, 0xbb67ae8584caa73b, 0x3c6ef372fe94f82b, 0xa54ff53a5f1d36f1,
		0x510e527fade682d1, 0x9b05688c2b3e6c1f, 0x1f83d9abfb41bd6b, 0x5be0cd19137e2179,
	},
}

// New returns a running SHA-512 hash. It is also a [hash.Cloner], and can marshal its state.
func New() hash.Hash { return blockhash.New[uint64, compressor](&sha512) }

// Sum512 returns the SHA-512 digest of data.
func Sum512(data []byte) (sum [Size]byte) {
	blockhash.Sum[uint64, compressor](&sha512, sum[:], data)
	return sum
}

var sha384 = blockhash.Variant[uint64]{
	Package: "crypto/sha512", Tag: "sha\x04", Size: Size384, BlockSize: BlockSize, Words: 8,
	Start: [8]uint64{
		0xcbbb9d5dc1059ed8, 0x629a292a367cd507, 0x9159015a3070dd17, 0x152fecd8f70e5939,
		0x67332667ffc00b31, 0x8eb44a8768581511, 0xdb0c2e0d64f98fa7, 0x47b5481dbefa4fa4,
	},
}

// New384 returns a running SHA-384 hash.
func New384() hash.Hash { return blockhash.New[uint64, compressor](&sha384) }

// Sum384 returns the SHA-384 digest of data.
func Sum384(data []byte) (sum [Size384]byte) {
	blockhash.Sum[uint64, compressor](&sha384, sum[:], data)
	return sum
}

var cutTo256 = blockhash.Variant[uint64]{
	Package: "crypto/sha512", Tag: "sha\x06", Size: Size256, BlockSize: BlockSize, Words: 8,
	Start: [8]uint64{
		0x22312194fc2bf72c, 0x9f555fa3c84c64c2, 0x2393b86b6f53b151, 0x963877195940eabd,
		0x96283ee2a88effe3, 0xbe5e1e2553863992, 0x2b0199fc2c85b8aa, 0x0eb72ddc81c52ca2,
	},
}

// New512_256 returns a running SHA-512/256 hash.
func New512_256() hash.Hash { return blockhash.New[uint64, compressor](&cutTo256) }

// Sum512_256 returns the SHA-512/256 digest of data.
func Sum512_256(data []byte) (sum [Size256]byte) {
	blockhash.Sum[uint64, compressor](&cutTo256, sum[:], data)
	return sum
}

var cutTo224 = blockhash.Variant[uint64]{
	Package: "crypto/sha512", Tag: "sha\x05", Size: Size224, BlockSize: BlockSize, Words: 8,
	Start: [8]uint64{
		0x8c3d37c819544da2, 0x73e1996689dcd4d6, 0x1dfab7ae32ff9c82, 0x679dd514582f9fcf,
		0x0f6d2b697bd44da8, 0x77e36f7304c48942, 0x3f9d85a86a1d36c8, 0x1112e6ad91d692a1,
	},
}

// New512_224 returns a running SHA-512/224 hash.
func New512_224() hash.Hash { return blockhash.New[uint64, compressor](&cutTo224) }

// Sum512_224 returns the SHA-512/224 digest of data.
func Sum512_224(data []byte) (sum [Size224]byte) {
	blockhash.Sum[uint64, compressor](&cutTo224, sum[:], data)
	return sum
}
