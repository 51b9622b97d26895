package reflect

import "unsafe"

// A Go function whose parameters and results fill every register can stand for, or call, a function of any type.

const (
	integerRegisters = 9
	floatRegisters   = 15
)

// These groups are small enough to travel in registers.
type (
	threeIntegers struct{ a, b, c uintptr }
	fiveFloats    struct{ a, b, c, d, e float64 }
)

type universalFunc func(a, b, c threeIntegers, x, y, z fiveFloats) (d, e, f threeIntegers, u, v, w fiveFloats)

//go:nosplit
func (r *registers) groups() (*[3]threeIntegers, *[3]fiveFloats) {
	return (*[3]threeIntegers)(unsafe.Pointer(&r.integers)), (*[3]fiveFloats)(unsafe.Pointer(&r.floats))
}

// relayOut calls a closure with the arguments in r, and leaves its results there.
//
//go:noinline
func relayOut(closure unsafe.Pointer, r *registers, c *convention) {
	callee := *(*universalFunc)(unsafe.Pointer(&closure))
	n, f := r.groups()
	r.release(c.in.pointers)
	n[0], n[1], n[2], f[0], f[1], f[2] = callee(n[0], n[1], n[2], f[0], f[1], f[2])
	r.capture(c.out.pointers)
}

// relayIn is the code of every dynamicFunc.
//
//go:nosplit
func relayIn(a, b, c threeIntegers, x, y, z fiveFloats) (_, _, _ threeIntegers, _, _, _ fiveFloats) {
	self := (*dynamicFunc)(closurePointer())
	var r registers
	n, f := r.groups()
	n[0], n[1], n[2], f[0], f[1], f[2] = a, b, c, x, y, z
	convention := self.convention
	r.capture(convention.in.pointers)
	relayToBody(self, &r)
	r.release(convention.out.pointers)
	return n[0], n[1], n[2], f[0], f[1], f[2]
}
