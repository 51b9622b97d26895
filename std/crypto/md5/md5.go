// Package md5 implements the MD5 hash of RFC 1321. Collisions are easy to make: do not rely on it for security.
package md5

import (
	"crypto"
	"crypto/internal/blockhash"
	"hash"
)

// Lengths in bytes.
const (
	Size      = 16 // of a digest
	BlockSize = 64
)

func init() {
	crypto.RegisterHash(crypto.MD5, New)
}

var md5 = blockhash.Variant[uint32]{
	Package: "crypto/md5", Tag: "md5\x01", Size: Size, BlockSize: BlockSize, Words: 4, LittleEndian: true,
	Start: [8]uint32{
		0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476,
	},
}

// New returns a running MD5 hash. It is also a [hash.Cloner], and can marshal its state.
func New() hash.Hash { return blockhash.New[uint32, compressor](&md5) }

// Sum returns the MD5 digest of data.
func Sum(data []byte) (sum [Size]byte) {
	blockhash.Sum[uint32, compressor](&md5, sum[:], data)
	return sum
}
