// Package adler32 computes the Adler-32 checksum of RFC 1950.
package adler32

import (
	"encoding/binary"
	"hash"
	"internal/hashstate"
)

// Size is the length of a checksum in bytes.
const Size = 4

const (
	modulus = 65521
	tag     = "adl\x01"
)

// update continues a checksum. Its low half is one plus the sum of the bytes,
// and its high half the sum of the low half after each byte.
func update(checksum uint32, data []byte) uint32 {
	const safeLength = 1 << 20 // the sums stay far below 2^64
	low, high := uint64(checksum&0xffff), uint64(checksum>>16)
	for len(data) > 0 {
		part := data[:min(len(data), safeLength)]
		data = data[len(part):]
		for ; len(part) >= 8; part = part[8:] {
			// With the bytes spread over lanes of 16 bits, the top lane of a product is a weighted sum.
			x := binary.LittleEndian.Uint64(part)
			even, odd := x&0x00ff00ff00ff00ff, x>>8&0x00ff00ff00ff00ff
			high += 8*low + (even*0x0008000600040002+odd*0x0007000500030001)>>48
			low += (even + odd) * 0x0001000100010001 >> 48
		}
		for _, b := range part {
			low += uint64(b)
			high += low
		}
		low, high = low%modulus, high%modulus
	}
	return uint32(high<<16 | low)
}

// Checksum returns the checksum of data.
func Checksum(data []byte) uint32 { return update(1, data) }

// New returns a running checksum, whose Sum is big-endian. It is also a [hash.Cloner], and can marshal its state.
func New() hash.Hash32 { return &digest{1} }

type digest struct{ sum uint32 }

func (d *digest) Write(p []byte) (int, error) {
	d.sum = update(d.sum, p)
	return len(p), nil
}

func (d *digest) Sum32() uint32       { return d.sum }
func (d *digest) Sum(b []byte) []byte { return binary.BigEndian.AppendUint32(b, d.sum) }
func (d *digest) Reset()              { d.sum = 1 }
func (d *digest) Size() int           { return Size }
func (d *digest) BlockSize() int      { return 4 }

func (d *digest) Clone() (hash.Cloner, error) {
	clone := *d
	return &clone, nil
}

func (d *digest) MarshalBinary() ([]byte, error) { return d.AppendBinary(nil) }

func (d *digest) AppendBinary(b []byte) ([]byte, error) { return d.Sum(append(b, tag...)), nil }

func (d *digest) UnmarshalBinary(saved []byte) error {
	state, err := hashstate.Open(saved, "hash/adler32", tag, Size)
	if err == nil {
		d.sum = binary.BigEndian.Uint32(state)
	}
	return err
}
