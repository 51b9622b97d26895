//go:build ignore

// Package builtin describes the names that Go declares itself, so that documentation can link to them.
// It is not a real package: nothing can import it, and its declarations are only sketches.
package builtin

import "cmp"

// bool has the two values true and false.
type bool bool

// true and false are untyped boolean constants.
const (
	true  = 1 == 1
	false = 1 != 1
)

// iota counts the lines of a const declaration, from 0. It is an untyped integer constant.
const iota = 0

// nil is the zero value of pointers, slices, maps, channels, functions and interfaces.
var nil Type

// int is the usual integer: signed, and as wide as an address. It is a different type from int32 and int64.
type int int

// int8 holds the integers from -128 to 127.
type int8 int8

// int16 holds the integers from -32,768 to 32,767.
type int16 int16

// int32 holds the integers from -2³¹ to 2³¹-1.
type int32 int32

// int64 holds the integers from -2⁶³ to 2⁶³-1.
type int64 int64

// uint is an unsigned integer of the same width as int.
type uint uint

// uint8 holds the integers from 0 to 255.
type uint8 uint8

// uint16 holds the integers from 0 to 65,535.
type uint16 uint16

// uint32 holds the integers from 0 to 2³²-1.
type uint32 uint32

// uint64 holds the integers from 0 to 2⁶⁴-1.
type uint64 uint64

// uintptr is an unsigned integer with room for an address. It does not keep anything alive.
type uintptr uintptr

// byte is another name for uint8, used for raw data.
type byte = uint8

// rune is another name for int32, used for Unicode code points.
type rune = int32

// float32 is an IEEE 754 number of single precision.
type float32 float32

// float64 is an IEEE 754 number of double precision.
type float64 float64

// complex64 is a complex number whose parts are float32s.
type complex64 complex64

// complex128 is a complex number whose parts are float64s.
type complex128 complex128

// string is a sequence of bytes that cannot change. It usually holds UTF-8, but need not.
type string string

// any is the interface that every type implements.
type any = interface{}

// comparable is the constraint of types whose values can be compared with == and used as map keys.
// No variable can have it as its type.
type comparable interface{ comparable }

// error is how a function reports that it failed. A nil error means that it did not.
type error interface {
	Error() string
}

// Type stands for any one type in these sketches.
type Type int

// append returns slice with elements added at its end. It writes into the same array while that has
// room and into a larger copy otherwise, so the result must be kept:
//
//	names = append(names, "Ada", "Grace")
//	data = append(data, "a string may be added to bytes"...)
func append[S ~[]E, E any](slice S, elements ...E) S

// copy copies as many elements as both slices have, and returns that number. The two may overlap.
// If to holds bytes, from may be a string.
func copy[E any](to, from []E) int

// delete removes key from m, if it is there.
func delete[K comparable, V any](m map[K]V, key K)

// clear empties a map, or sets each element of a slice to its zero value.
func clear(mapOrSlice Type)

// len counts the bytes of a string, the elements of an array, slice or map, or the values that wait
// in a channel. For nil it is 0. For a constant string, and for most arrays, it is a constant.
func len(v Type) int

// cap returns how long a slice can grow without a new array, the size of a channel's buffer,
// or the length of an array.
func cap(v Type) int

// make returns a slice, map or channel that is ready for use:
//
//	make([]int, 3, 10)       // 3 zeros, with room for 10
//	make(map[string]int, 10) // empty, with room for about 10 keys
//	make(chan int, 10)       // with a buffer of 10; without a size, unbuffered
func make(t Type, sizes ...int) Type

// new returns a pointer to a new variable. Given a type, the variable holds its zero value;
// given an expression, it holds that value.
func new(typeOrValue Type) *Type

// min returns the least of its arguments, or NaN if one of them is.
func min[T cmp.Ordered](first T, others ...T) T

// max returns the greatest of its arguments, or NaN if one of them is.
func max[T cmp.Ordered](first T, others ...T) T

// complex makes a complex128 of two float64s, or a complex64 of two float32s.
func complex(re, im float64) complex128

// real returns the real part of c. For a complex64 that is a float32.
func real(c complex128) float64

// imag returns the imaginary part of c. For a complex64 that is a float32.
func imag(c complex128) float64

// close says that nothing more will be sent on c. Receivers get what is still buffered, and after that
// zero values without waiting. Sending on a closed channel panics, as does closing it again or closing nil.
func close[E any](c chan<- E)

// panic abandons the current function and then each of its callers, running their deferred calls.
// Unless one of those calls recover, the program prints value and a stack trace, and exits with status 2.
func panic(value any)

// recover stops a panic and returns its value. It works only when a deferred function calls it directly;
// the function that deferred it then returns normally. With no panic under way it returns nil.
func recover() any

// print writes basic values to standard error. It is for debugging: its format may change.
func print(values ...Type)

// println is like print, with spaces between the values and a line break after them.
func println(values ...Type)
