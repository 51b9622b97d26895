package weierstrass

import (
	"crypto/internal/modular"
	"unsafe"
)

// An element is a coordinate, as a [modular.Residue] with zeros after it.
type element interface{ [4]uint64 | [9]uint64 }

// A field is arithmetic on coordinates. Results may overwrite operands.
type field[E element] interface {
	add(z, x, y *E)
	sub(z, x, y *E)
	mul(z, x, y *E)
	square(z, x *E)
}

// wordsOf returns the memory of n consecutive values that consist of words.
func wordsOf[T any](first *T, n int) []uint64 {
	return unsafe.Slice((*uint64)(unsafe.Pointer(first)), n*int(unsafe.Sizeof(*first))/8)
}

// anyField serves every prime up to 576 bits.
type anyField struct{ prime *modular.Modulus }

type anyElement = [9]uint64

func (f anyField) add(z, x, y *anyElement) { f.prime.Add(z[:], x[:], y[:]) }
func (f anyField) sub(z, x, y *anyElement) { f.prime.Sub(z[:], x[:], y[:]) }
func (f anyField) mul(z, x, y *anyElement) { f.prime.Mul(z[:], x[:], y[:]) }
func (f anyField) square(z, x *anyElement) { f.prime.Mul(z[:], x[:], x[:]) }

func portableGroup(c *Curve) Group { return newGroup[anyElement](c, anyField{c.Field}) }

func (g *group[E, F]) residue(x *E) modular.Residue { return wordsOf(x, 1)[:g.curve.Field.Words()] }

func (g *group[E, F]) triple(z *E) {
	var twice E
	g.field.add(&twice, z, z)
	g.field.add(z, z, &twice)
}

// invert raises z to the power P − 2. The exponent is public, so its digits may pick from the table.
func (g *group[E, F]) invert(z *E) {
	powers := [16]E{g.one}
	for i := 1; i < len(powers); i++ {
		g.field.mul(&powers[i], &powers[i-1], z)
	}
	*z = g.one
	for _, b := range g.inverting {
		for _, digit := range [...]byte{b >> 4, b & 15} {
			for range 4 {
				g.field.square(z, z)
			}
			if digit != 0 {
				g.field.mul(z, z, &powers[digit])
			}
		}
	}
}
