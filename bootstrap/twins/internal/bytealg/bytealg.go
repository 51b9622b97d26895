//go:build bootstrap

// Package bytealg has plain loops where the real one has assembly.
package bytealg

import "cmp"

func IndexByteString(s string, c byte) int

func IndexByte(b []byte, c byte) int {
	for i := range b {
		if b[i] == c {
			return i
		}
	}
	return -1
}

func CountString(s string, c byte) int { return count(s, c) }

func Count(b []byte, c byte) int { return count(b, c) }

func count[T string | []byte](text T, c byte) (n int) {
	for i := range len(text) {
		if text[i] == c {
			n++
		}
	}
	return n
}

func CompareString(a, b string) int { return cmp.Compare(a, b) }

func Compare(a, b []byte) int { return CompareString(string(a), string(b)) }
