//go:build !purego && !bootstrap

package utf8

import "unsafe"

const asciiBlock = 64

// asciiBlocks returns the length of the whole blocks of ASCII that s starts with.
func asciiBlocks[T text](s T) int {
	return scanBlocks(*(*string)(unsafe.Pointer(&s))) // a slice starts like a string
}

//go:noescape
func scanBlocks(s string) int
