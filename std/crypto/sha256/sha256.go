// Package sha256 implements the hash functions SHA-256 and SHA-224 of FIPS 180-4.
package sha256

import (
	"crypto"
	"crypto/internal/blockhash"
	"hash"
)

// Lengths in bytes.
const (
	Size      = 32 // of a SHA-256 digest
	Size224   = 28 // of a SHA-224 digest
	BlockSize = 64
)

func init() {
	crypto.RegisterHash(crypto.SHA256, New)
	crypto.RegisterHash(crypto.SHA224, New224)
}

var sha256 = blockhash.Variant[uint32]{
	Package: "crypto/sha256", Tag: "sha\x03", Size: Size, BlockSize: BlockSize, Words: 8,
	Start: [8]uint32{
		0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a, 0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19,
	},
}

// New returns a running SHA-256 hash. It is also a [hash.Cloner], and can marshal its state.
func New() hash.Hash { return blockhash.New[uint32, compressor](&sha256) }

// Sum256 returns the SHA-256 digest of data.
func Sum256(data []byte) (sum [Size]byte) {
	blockhash.Sum[uint32, compressor](&sha256, sum[:], data)
	return sum
}

var sha224 = blockhash.Variant[uint32]{
	Package: "crypto/sha256", Tag: "sha\x02", Size: Size224, BlockSize: BlockSize, Words: 8,
	Start: [8]uint32{
		0xc1059ed8, 0x367cd507, 0x3070dd17, 0xf70e5939, 0xffc00b31, 0x68581511, 0x64f98fa7, 0xbefa4fa4,
	},
}

// New224 returns a running SHA-224 hash.
func New224() hash.Hash { return blockhash.New[uint32, compressor](&sha224) }

// Sum224 returns the SHA-224 digest of data.
func Sum224(data []byte) (sum [Size224]byte) {
	blockhash.Sum[uint32, compressor](&sha224, sum[:], data)
	return sum
}
