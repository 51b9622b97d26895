// Package hashstate holds the form in which hashes marshal their state:
// a tag of four bytes, then big-endian numbers.
package hashstate

import "errors"

// TagSize is the length of a tag.
const TagSize = 4

// Append appends the low size bytes of x.
func Append(data []byte, x uint64, size int) []byte {
	for shift := 8 * (size - 1); shift >= 0; shift -= 8 {
		data = append(data, byte(x>>shift))
	}
	return data
}

// Number reads what [Append] wrote.
func Number(data []byte) (x uint64) {
	for _, b := range data {
		x = x<<8 | uint64(b)
	}
	return x
}

// Open returns the size bytes after the tag of a saved state, or an error in the name of pkg.
func Open(saved []byte, pkg, tag string, size int) ([]byte, error) {
	switch {
	case string(saved[:min(len(saved), TagSize)]) != tag:
		return nil, errors.New(pkg + ": invalid hash state identifier")
	case len(saved) != TagSize+size:
		return nil, errors.New(pkg + ": invalid hash state size")
	}
	return saved[TagSize:], nil
}
