// Package weak has pointers that do not keep their objects alive, for caches and canonical tables.
package weak

import "unsafe"

//go:linkname makeWeak runtime.makeWeak
func makeWeak(object unsafe.Pointer) (handle unsafe.Pointer)

//go:linkname readWeak runtime.readWeak
func readWeak(handle unsafe.Pointer) (object unsafe.Pointer)

// A Pointer refers to a T until the collector finds that unreachable, which is before any finalizer runs.
//
// Two Pointers are equal if the pointers they were made from were, and they stay so when the object
// is gone. The zero Pointer is the one made from nil. A very small object without pointers may
// share its memory with others, and live as long as they do.
type Pointer[T any] struct {
	_      [0]*T // forbids conversion to a Pointer of another type
	handle unsafe.Pointer
}

// Make returns a weak pointer to *ptr.
func Make[T any](ptr *T) Pointer[T] {
	if ptr == nil {
		return Pointer[T]{}
	}
	return Pointer[T]{handle: makeWeak(unsafe.Pointer(ptr))}
}

// Value returns the pointer that p was made from, or nil if its object is gone.
func (p Pointer[T]) Value() *T {
	if p.handle == nil {
		return nil
	}
	return (*T)(readWeak(p.handle))
}
