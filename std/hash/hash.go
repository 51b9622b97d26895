// Package hash defines what hash functions have in common.
//
// The standard library's hashes can also save and restore their state, through
// encoding.BinaryMarshaler, BinaryAppender and BinaryUnmarshaler. A saved state may reveal input.
package hash

import "io"

// A Hash digests the bytes written to it. Writing never fails.
type Hash interface {
	io.Writer
	// Size returns the length of the digest in bytes.
	Size() int
	// BlockSize returns the unit in which writing is most efficient.
	BlockSize() int
	// Sum appends the digest of the input so far to b. Writing may go on afterwards.
	Sum(b []byte) []byte
	// Reset forgets all input.
	Reset()
}

// A Hash32 has a digest of 32 bits.
type Hash32 interface {
	Hash
	// Sum32 returns the digest as a number.
	Sum32() uint32
}

// A Hash64 has a digest of 64 bits.
type Hash64 interface {
	Hash
	// Sum64 returns the digest as a number.
	Sum64() uint64
}

// A Cloner is a Hash whose state can be copied.
type Cloner interface {
	Hash
	// Clone returns an independent copy, or an error that wraps errors.ErrUnsupported.
	Clone() (Cloner, error)
}

// An XOF is a hash with output of any length. Writing after the first read panics.
type XOF interface {
	io.Writer
	io.Reader
	// BlockSize returns the unit in which writing is most efficient.
	BlockSize() int
	// Reset forgets all input and output.
	Reset()
}
