//go:build ignore

// Package unsafe gives access to the layout of memory, past the checks of the type system.
// A mistake in its use corrupts memory instead of causing a panic.
//
// The compiler implements it; this file only describes it.
package unsafe

// ArbitraryType stands for any type in these declarations. Programs cannot use it.
type ArbitraryType int

// IntegerType stands for any integer type in these declarations. Programs cannot use it.
type IntegerType int

// A Pointer points to a value of unknown type. It converts to and from every other pointer type, and uintptr.
//
// Converting *A to *B by way of a Pointer is sound if a B fits in an A and the two have
// their pointers in the same places:
//
//	bits := *(*uint64)(unsafe.Pointer(&number))
//
// A Pointer keeps its target alive, and follows it when a stack moves. A uintptr does neither, so
// one may become a Pointer again only within the expression that made it:
//
//   - after arithmetic that stays inside the same variable, for which [Add] is clearer;
//   - as an argument written out in a call of [syscall.Syscall] or its like;
//   - as the result of [reflect.Value.Pointer] or [reflect.Value.UnsafeAddr].
//
// A Pointer must not point just past the end of a variable.
type Pointer *ArbitraryType

// Sizeof returns how many bytes a variable of x's type takes, with padding but without what it refers to.
// x is not evaluated, and the result is a constant unless it depends on a type parameter.
func Sizeof(x ArbitraryType) uintptr

// Alignof returns the number that the address of a variable like x is always a multiple of.
func Alignof(x ArbitraryType) uintptr

// Offsetof returns how many bytes into its struct a field begins. Its argument has the form value.field.
func Offsetof(x ArbitraryType) uintptr

// Add returns the address len bytes after ptr, which must lie in the same variable. len may be negative.
func Add(ptr Pointer, len IntegerType) Pointer

// Slice views the len elements from ptr on as a slice, without copying them. A nil ptr is
// allowed only for an empty slice, and a negative len never; either mistake causes a panic.
func Slice(ptr *ArbitraryType, len IntegerType) []ArbitraryType

// SliceData returns the address at which the elements of slice begin, or nil for a nil slice.
func SliceData(slice []ArbitraryType) *ArbitraryType

// String returns the string of len bytes that begin at ptr, without copying them.
// They must not change while the string is in use. It panics as [Slice] does.
func String(ptr *byte, len IntegerType) string

// StringData returns the address of the bytes of str, which must not be written to.
func StringData(str string) *byte
