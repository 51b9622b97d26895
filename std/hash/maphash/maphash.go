// Package maphash hashes bytes and comparable values for hash tables and the like.
// A random seed makes the results hard to predict, but they are not cryptographic.
package maphash

import (
	"encoding/binary"
	"hash"
	"unsafe"
)

// The runtime's hashes for maps do the work.

//go:linkname random runtime.rand
func random() uint64

//go:linkname hashText runtime.hashText
//go:noescape
func hashText(s string, seed uintptr) uintptr

//go:linkname hashAny runtime.hashEface
//go:noescape
func hashAny(value unsafe.Pointer, seed uintptr) uintptr

// A Seed selects one hash function. It means nothing outside this process, and its zero value is invalid.
type Seed struct{ value uint64 }

// MakeSeed returns a new random seed.
func MakeSeed() Seed { return Seed{max(random(), 1)} }

func (s Seed) checked() uint64 {
	if s.value == 0 {
		panic("maphash: use of uninitialized Seed")
	}
	return s.value
}

// Input is hashed in blocks, so that it does not matter how writes divide it.
const blockSize = 128

// widen makes 64 bits of a function that gives one word.
func widen(state uint64, word func(seed uintptr) uintptr) uint64 {
	if unsafe.Sizeof(uintptr(0)) == 8 {
		return uint64(word(uintptr(state)))
	}
	return uint64(word(uintptr(state>>32)))<<32 | uint64(word(uintptr(state)))
}

func absorb(state uint64, block string) uint64 {
	return widen(state, func(seed uintptr) uintptr { return hashText(block, seed) })
}

// absorbLeading absorbs all blocks of text but the last, which it returns.
func absorbLeading(state uint64, text string) (uint64, string) {
	for ; len(text) > blockSize; text = text[blockSize:] {
		state = absorb(state, text[:blockSize])
	}
	return state, text
}

func view(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

// String returns what a [Hash] with seed would give for s.
func String(seed Seed, s string) uint64 { return absorb(absorbLeading(seed.checked(), s)) }

// Bytes returns what a [Hash] with seed would give for b.
func Bytes(seed Seed, b []byte) uint64 { return String(seed, view(b)) }

// Assigning to escaped, which never happens, moves what a value points to off the stack.
// There its address could change, and its hash with it.
var (
	never   bool
	escaped any
)

// Comparable returns a hash of v that is the same for values that are ==.
// It panics where using v as the key of a map would.
func Comparable[T comparable](seed Seed, v T) uint64 {
	if never {
		escaped = v
	}
	boxed := any(v)
	return widen(seed.checked(), func(seed uintptr) uintptr { return hashAny(unsafe.Pointer(&boxed), seed) })
}

// WriteComparable adds x to the input of h.
func WriteComparable[T comparable](h *Hash, x T) {
	var encoded [8]byte
	binary.LittleEndian.PutUint64(encoded[:], Comparable(h.Seed(), x))
	h.Write(encoded[:])
}

// A Hash is a running hash. The zero value is ready, and picks a random seed when first used.
// It is not safe for concurrent use.
type Hash struct {
	_       [0]func() // comparing two would be a mistake
	seed    Seed
	state   uint64
	waiting int
	block   [blockSize]byte
}

// Seed returns the seed of h.
func (h *Hash) Seed() Seed {
	if h.seed.value == 0 {
		h.SetSeed(MakeSeed())
	}
	return h.seed
}

// SetSeed gives h a seed and forgets all input.
func (h *Hash) SetSeed(seed Seed) { h.state, h.seed, h.waiting = seed.checked(), seed, 0 }

// Reset forgets all input and keeps the seed.
func (h *Hash) Reset() { h.SetSeed(h.Seed()) }

// WriteString adds s to the input. It never fails.
func (h *Hash) WriteString(s string) (int, error) {
	h.Seed()
	taken := copy(h.block[h.waiting:], s)
	if h.waiting += taken; taken < len(s) {
		state, last := absorbLeading(absorb(h.state, view(h.block[:])), s[taken:])
		h.state, h.waiting = state, copy(h.block[:], last)
	}
	return len(s), nil
}

// Write adds b to the input. It never fails.
func (h *Hash) Write(b []byte) (int, error) { return h.WriteString(view(b)) }

// WriteByte adds b to the input. It never fails.
func (h *Hash) WriteByte(b byte) error {
	_, err := h.Write([]byte{b})
	return err
}

// Sum64 returns the hash of the input so far. Any part of its bits is as good as any other.
func (h *Hash) Sum64() uint64 {
	h.Seed()
	return absorb(h.state, view(h.block[:h.waiting]))
}

// Sum appends [Hash.Sum64] to b, least significant byte first.
func (h *Hash) Sum(b []byte) []byte { return binary.LittleEndian.AppendUint64(b, h.Sum64()) }

// Size returns 8, the length of a sum.
func (h *Hash) Size() int { return 8 }

// BlockSize returns the unit in which writing is most efficient.
func (h *Hash) BlockSize() int { return blockSize }

// Clone returns an independent copy of h, with the same seed.
func (h *Hash) Clone() (hash.Cloner, error) {
	h.Seed()
	clone := *h
	return &clone, nil
}
