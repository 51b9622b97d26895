// Package math provides the elementary and special functions of float64, and numeric limits.
//
// Arguments outside a function's domain give NaN, and so does a NaN argument unless noted.
// Results may differ in the last bit from those of other libraries.
package math

import "math/bits"

// Mathematical constants, to 63 digits.
const (
	Pi  = 3.14159265358979323846264338327950288419716939937510582097494459
	E   = 2.71828182845904523536028747135266249775724709369995957496696763
	Phi = 1.61803398874989484820458683436563811772030917980576286213544862 // the golden ratio

	Sqrt2   = 1.41421356237309504880168872420969807856967187537694807317667974
	SqrtPi  = 1.77245385090551602729816748334114518279754945612238712821380779
	SqrtE   = 1.64872127070012814684865078781416357165377610071014801157507931
	SqrtPhi = 1.27201964951406896425242246173749149171560804184009624861664038

	Ln2    = 0.693147180559945309417232121458176568075500134360255254120680009
	Ln10   = 2.30258509299404568401799145468436420760110148862877297603332790
	Log2E  = 1 / Ln2
	Log10E = 1 / Ln10
)

// The extremes of the floating-point types, short of infinity and zero.
const (
	MaxFloat32             = 0x1p128 - 0x1p104
	MaxFloat64             = 0x1p1024 - 0x1p971
	SmallestNonzeroFloat32 = 0x1p-149
	SmallestNonzeroFloat64 = 0x1p-1074
)

// The extremes of the integer types.
const (
	MaxUint = 1<<bits.UintSize - 1
	MaxInt  = MaxUint >> 1
	MinInt  = ^MaxInt

	MaxUint8 = 0xff
	MaxInt8  = MaxUint8 >> 1
	MinInt8  = ^MaxInt8

	MaxUint16 = 0xffff
	MaxInt16  = MaxUint16 >> 1
	MinInt16  = ^MaxInt16

	MaxUint32 = 0xffffffff
	MaxInt32  = MaxUint32 >> 1
	MinInt32  = ^MaxInt32

	MaxUint64 = 0xffffffffffffffff
	MaxInt64  = MaxUint64 >> 1
	MinInt64  = ^MaxInt64
)
