//go:build tsgo && (amd64 || arm64)

package bytealg

import (
	_ "internal/cpu" // the assembly reads its variables
	"unsafe"
)

// IndexByte returns the index of the first c in b, or -1.
func IndexByte(b []byte, c byte) int { return IndexByteString(*(*string)(unsafe.Pointer(&b)), c) }

// IndexByteString returns the index of the first c in s, or -1.
//
//go:noescape
func IndexByteString(s string, c byte) int

// CountString returns how often c occurs in s.
//
//go:noescape
func CountString(s string, c byte) int

// CompareString returns -1, 0 or 1 as a sorts before, with or after b.
//
//go:noescape
func CompareString(a, b string) int
