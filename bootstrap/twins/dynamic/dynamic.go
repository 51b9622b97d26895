//go:build bootstrap

// Package dynamic looks inside interface values, as far as the other twins need to.
// No value given to it may be nil. The runtime has the bodies.
package dynamic

// TypeName returns the name of the value's type.
func TypeName(value any) string

// Kind returns the name of the underlying type if that is a basic one, such as
// "uint8", and otherwise its kind, such as "slice".
func Kind(value any) string

// Comparable reports whether the value's type allows ==.
func Comparable(value any) bool

// Contents returns the value as a T, which must be held in the same way:
// its underlying type, or a 64-bit type for any integer.
func Contents[T any](value any) T

// Len returns the length of a slice.
func Len(slice any) int

// Element returns an element of a slice.
func Element(slice any, index int) any

// Swap exchanges two elements of a slice.
func Swap(slice any, i, j int)

// Store sets *pointer to the value, if that is assignable.
// The pointer leads to an interface, or to a type that is an error.
func Store(pointer, value any) bool
