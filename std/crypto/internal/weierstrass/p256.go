//go:build tsgo && (amd64 || arm64) && !purego

package weierstrass

import "internal/cpu"

func fastestGroup(c *Curve) Group {
	if c.Name == "P-256" && cpu.HasWideMultiply() {
		return newGroup[p256Element](c, p256Field{})
	}
	return portableGroup(c)
}

// p256Field keeps its operands in registers. Its prime is 2²⁵⁶ − 2²²⁴ + 2¹⁹² + 2⁹⁶ − 1, whose lowest word is all
// ones: the multiple of it that clears a word w is w times it, which takes two shifts and one product.
type p256Field struct{}

type p256Element = [4]uint64

func (p256Field) add(z, x, y *p256Element) { p256Sum(z, x, y) }
func (p256Field) sub(z, x, y *p256Element) { p256Difference(z, x, y) }
func (p256Field) mul(z, x, y *p256Element) { p256Product(z, x, y) }
func (p256Field) square(z, x *p256Element) { p256Square(z, x) }

//go:noescape
func p256Sum(z, x, y *p256Element)

//go:noescape
func p256Difference(z, x, y *p256Element)

//go:noescape
func p256Product(z, x, y *p256Element)

//go:noescape
func p256Square(z, x *p256Element)
