package strings

import (
	"internal/text"
	"unicode/utf8"
	"unsafe"
)

// A Builder assembles a string without copying it at the end.
// The zero Builder is empty. One that has been written to must not be copied.
type Builder struct {
	home  *Builder // where it was first written; a copy would append to bytes that a string shares
	bytes []byte
}

func (b *Builder) claim() {
	if b.home != b {
		b.settle()
	}
}

func (b *Builder) settle() {
	if b.home != nil {
		panic("strings: illegal use of non-zero Builder copied by value")
	}
	// Going through an integer hides the self-reference, which would move every Builder to the heap.
	address := uintptr(unsafe.Pointer(b))
	b.home = *(**Builder)(unsafe.Pointer(&address))
}

// String returns what has been written.
func (b *Builder) String() string { return text.View(b.bytes) }

// Len returns the number of bytes written.
func (b *Builder) Len() int { return len(b.bytes) }

// Cap returns how many bytes in all fit without another allocation.
func (b *Builder) Cap() int { return cap(b.bytes) }

// Reset empties b and lets go of its memory.
func (b *Builder) Reset() { *b = Builder{} }

// Grow makes room for n more bytes. It panics if n is negative.
func (b *Builder) Grow(n int) {
	b.claim()
	if n < 0 {
		panic("strings.Builder.Grow: negative count")
	}
	if n > cap(b.bytes)-len(b.bytes) {
		const granule = 8 // the allocator would round up to this anyway
		b.bytes = append(make([]byte, 0, (2*cap(b.bytes)+n+granule-1)&^(granule-1)), b.bytes...)
	}
}

// Write appends p. It never fails.
func (b *Builder) Write(p []byte) (int, error) {
	b.claim()
	b.bytes = append(b.bytes, p...)
	return len(p), nil
}

// WriteString appends s. It never fails.
func (b *Builder) WriteString(s string) (int, error) {
	b.claim()
	b.bytes = append(b.bytes, s...)
	return len(s), nil
}

// WriteByte appends c. It never fails.
func (b *Builder) WriteByte(c byte) error {
	b.claim()
	b.bytes = append(b.bytes, c)
	return nil
}

// WriteRune appends r in UTF-8, and returns the size of that. It never fails.
func (b *Builder) WriteRune(r rune) (int, error) {
	b.claim()
	before := len(b.bytes)
	b.bytes = utf8.AppendRune(b.bytes, r)
	return len(b.bytes) - before, nil
}
