package math

import "unsafe"

// reinterpret reads the bits of x as another type of the same size.
func reinterpret[To, From any](x From) To { return *(*To)(unsafe.Pointer(&x)) }

// Float64bits returns the IEEE 754 encoding of f.
func Float64bits(f float64) uint64 { return reinterpret[uint64](f) }

// Float64frombits returns the number whose IEEE 754 encoding is b.
func Float64frombits(b uint64) float64 { return reinterpret[float64](b) }

// Float32bits returns the IEEE 754 encoding of f.
func Float32bits(f float32) uint32 { return reinterpret[uint32](f) }

// Float32frombits returns the number whose IEEE 754 encoding is b.
func Float32frombits(b uint32) float32 { return reinterpret[float32](b) }
