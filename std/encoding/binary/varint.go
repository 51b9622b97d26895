package binary

import (
	"errors"
	"io"
)

// A varint holds seven bits in each byte, least significant first; the top bit says that more follow.
// A signed number is first folded onto the unsigned ones in the order 0, -1, 1, -2.

// The most bytes that a varint of 16, 32 or 64 bits takes.
const (
	MaxVarintLen16 = 3
	MaxVarintLen32 = 5
	MaxVarintLen64 = 10
)

const more = 0x80

var errOverflow = errors.New("binary: varint overflows a 64-bit integer")

func fold(x int64) uint64   { return uint64(x<<1 ^ x>>63) }
func unfold(u uint64) int64 { return int64(u>>1) ^ -int64(u&1) }

// AppendUvarint appends x to buf as a varint.
func AppendUvarint(buf []byte, x uint64) []byte {
	for ; x >= more; x >>= 7 {
		buf = append(buf, byte(x)|more)
	}
	return append(buf, byte(x))
}

// AppendVarint is [AppendUvarint] for a signed number.
func AppendVarint(buf []byte, x int64) []byte { return AppendUvarint(buf, fold(x)) }

// PutUvarint writes x at the start of buf and returns its length. It panics if buf is too short.
func PutUvarint(buf []byte, x uint64) int {
	for n := 0; ; n, x = n+1, x>>7 {
		if x < more {
			buf[n] = byte(x)
			return n + 1
		}
		buf[n] = byte(x) | more
	}
}

// PutVarint is [PutUvarint] for a signed number.
func PutVarint(buf []byte, x int64) int { return PutUvarint(buf, fold(x)) }

// Uvarint returns the varint at the start of buf and its length. If buf ends too soon the length is 0.
// If the number exceeds 64 bits, the length is minus the number of bytes examined.
func Uvarint(buf []byte) (uint64, int) {
	var x uint64
	for n, b := range buf {
		if n >= MaxVarintLen64-1 && (n == MaxVarintLen64 || 1 < b && b < more) {
			return 0, -n - 1
		}
		if x |= uint64(b&^more) << (7 * uint(n) & 63); b < more {
			return x, n + 1
		}
	}
	return 0, 0
}

// Varint is [Uvarint] for a signed number.
func Varint(buf []byte) (int64, int) {
	u, n := Uvarint(buf)
	return unfold(u), n
}

// ReadUvarint reads a varint from r. An end of input inside it is [io.ErrUnexpectedEOF].
func ReadUvarint(r io.ByteReader) (uint64, error) {
	var x uint64
	for shift := 0; ; shift += 7 {
		b, err := r.ReadByte()
		switch {
		case err == io.EOF && shift > 0:
			return x, io.ErrUnexpectedEOF
		case err != nil:
			return x, err
		case shift == 63 && 1 < b && b < more:
			return x, errOverflow
		}
		if x |= uint64(b&^more) << shift; b < more {
			return x, nil
		}
		if shift == 63 {
			return x, errOverflow
		}
	}
}

// ReadVarint is [ReadUvarint] for a signed number.
func ReadVarint(r io.ByteReader) (int64, error) {
	u, err := ReadUvarint(r)
	return unfold(u), err
}
