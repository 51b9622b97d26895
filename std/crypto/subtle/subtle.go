// Package subtle has building blocks for cryptographic code. Their running times depend on
// the lengths of their arguments, but not on the values. Truth is 1 and falsehood 0.
package subtle

import (
	"encoding/binary"
	"unsafe"
)

// isZero borrows from the upper half exactly when x is 0.
func isZero(x uint32) int { return int((uint64(x) - 1) >> 63) }

// ConstantTimeByteEq tells whether x == y.
func ConstantTimeByteEq(x, y uint8) int { return isZero(uint32(x ^ y)) }

// ConstantTimeEq tells whether x == y.
func ConstantTimeEq(x, y int32) int { return isZero(uint32(x ^ y)) }

// ConstantTimeLessOrEq tells whether x <= y. Both must lie in [0, 2^31).
func ConstantTimeLessOrEq(x, y int) int { return int(uint32(y-x)>>31) ^ 1 }

// ConstantTimeSelect returns x if v is 1, and y if v is 0.
func ConstantTimeSelect(v, x, y int) int { return y ^ (x^y)&-v }

// ConstantTimeCompare tells whether x and y are equal. If their lengths differ it returns at once.
func ConstantTimeCompare(x, y []byte) int {
	if len(x) != len(y) {
		return 0
	}
	var differences uint32
	for i, b := range x {
		differences |= uint32(b ^ y[i])
	}
	return isZero(differences)
}

// ConstantTimeCopy copies y to x if v is 1, and leaves x as it is if v is 0. It panics if their lengths differ.
func ConstantTimeCopy(v int, x, y []byte) {
	if len(x) != len(y) {
		panic("subtle: slices have different lengths")
	}
	for i, b := range y {
		x[i] ^= (x[i] ^ b) & byte(-v)
	}
}

// XORBytes sets dst[i] = x[i] ^ y[i] as far as both x and y reach, and returns that length.
// It panics if dst is shorter, or overlaps x or y without starting at the same place.
func XORBytes(dst, x, y []byte) int {
	n := min(len(x), len(y))
	switch {
	case n > len(dst):
		panic("subtle.XORBytes: dst too short")
	case n > 0 && (isSkewed(&dst[0], &x[0], n) || isSkewed(&dst[0], &y[0], n)):
		panic("subtle.XORBytes: invalid overlap")
	}
	order, i := binary.NativeEndian, 0
	for ; i+8 <= n; i += 8 {
		order.PutUint64(dst[i:i+8], order.Uint64(x[i:i+8])^order.Uint64(y[i:i+8]))
	}
	for ; i < n; i++ {
		dst[i] = x[i] ^ y[i]
	}
	return n
}

// isSkewed reports whether n bytes at p and at q overlap in part.
func isSkewed(p, q *byte, n int) bool {
	gap := uintptr(unsafe.Pointer(p)) - uintptr(unsafe.Pointer(q))
	return gap != 0 && min(gap, -gap) < uintptr(n)
}

// WithDataIndependentTiming calls f. It is meant to switch on a processor's mode for
// constant-time instructions meanwhile. It does not set arm64's, and amd64 has none that a program may set.
func WithDataIndependentTiming(f func()) { f() }
