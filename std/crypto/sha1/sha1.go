// Package sha1 implements the SHA-1 hash of FIPS 180-4. Collisions can be made: do not rely on it for security.
package sha1

import (
	"crypto"
	"crypto/internal/blockhash"
	"hash"
)

// Lengths in bytes.
const (
	Size      = 20 // of a digest
	BlockSize = 64
)

func init() {
	crypto.RegisterHash(crypto.SHA1, New)
}

var sha1 = blockhash.Variant[uint32]{
	Package: "crypto/sha1", Tag: "sha\x01", Size: Size, BlockSize: BlockSize, Words: 5,
	Start: [8]uint32{
		0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0,
	},
}

// New returns a running SHA-1 hash. It is also a [hash.Cloner], and can marshal its state.
func New() hash.Hash { return blockhash.New[uint32, compressor](&sha1) }

// Sum returns the SHA-1 digest of data.
func Sum(data []byte) (sum [Size]byte) {
	blockhash.Sum[uint32, compressor](&sha1, sum[:], data)
	return sum
}
