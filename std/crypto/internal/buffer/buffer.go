// Package buffer checks and prepares the memory that ciphers write to.
package buffer

import "unsafe"

// Overlap reports whether x and y share a byte.
func Overlap(x, y []byte) bool {
	if len(x) == 0 || len(y) == 0 {
		return false
	}
	gap := uintptr(unsafe.Pointer(&x[0])) - uintptr(unsafe.Pointer(&y[0]))
	return gap < uintptr(len(y)) || -gap < uintptr(len(x))
}

// Skewed reports whether x and y overlap without starting at the same place.
func Skewed(x, y []byte) bool { return Overlap(x, y) && &x[0] != &y[0] }

// Output returns as much of dst as src is long. It panics in the name of pkg if that cannot hold the result.
func Output(pkg string, dst, src []byte) []byte {
	if len(dst) < len(src) {
		panic(pkg + ": output smaller than input")
	}
	if Skewed(dst[:len(src)], src) {
		panic(pkg + ": invalid buffer overlap")
	}
	return dst[:len(src)]
}

// Extend lengthens dst by n bytes without clearing them, for they may be the input.
func Extend(dst []byte, n int) (whole, added []byte) {
	if cap(dst)-len(dst) < n {
		dst = append(make([]byte, 0, len(dst)+n), dst...)
	}
	whole = dst[:len(dst)+n]
	return whole, whole[len(dst):]
}

// ExtendApart is [Extend] for an AEAD: it panics if the new bytes would spoil its input or additional data.
func ExtendApart(pkg string, dst []byte, n int, input, additional []byte) (whole, added []byte) {
	whole, added = Extend(dst, n)
	if Skewed(added, input) {
		panic(pkg + ": invalid buffer overlap of output and input")
	}
	if Overlap(added, additional) {
		panic(pkg + ": invalid buffer overlap of output and additional data")
	}
	return whole, added
}
