// Package weierstrass computes on the NIST curves y² = x³ − 3x + b (SP 800-186, section 3.2.1), in constant time.
//
// A point is given in the uncompressed form of SEC 1, or as a single zero byte for infinity.
// A scalar is big-endian, and as long as a coordinate.
package weierstrass

import (
	"crypto/internal/modular"
	"encoding/hex"
	"errors"
	"io"
	"sync"
)

// ErrPoint says that bytes are not the encoding of a point of the curve.
var ErrPoint = errors.New("invalid point: not in uncompressed form, or not on the curve")

// A Group is the arithmetic of one curve.
type Group interface {
	// Contains reports whether point is on the curve and finite.
	Contains(point []byte) bool
	// Add returns p + q.
	Add(p, q []byte) ([]byte, error)
	// MultiplyBase returns k × G.
	MultiplyBase(k []byte) []byte
	// Multiply returns k × point.
	Multiply(k, point []byte) ([]byte, error)
	// Combine returns j × G + k × point.
	Combine(j, k, point []byte) ([]byte, error)
}

// A Curve is a group with its parameters.
type Curve struct {
	Group
	Name            string
	Size            int // of a coordinate or a scalar, in bytes
	P, N, B, Gx, Gy []byte
	Field, Order    *modular.Modulus // P and N
}

type definition struct {
	name, p, n, b, gx, gy string

	once  sync.Once
	curve *Curve
}

func (d *definition) get() *Curve {
	d.once.Do(func() {
		decode := func(digits string) []byte {
			number, _ := hex.DecodeString(digits)
			return number
		}
		c := &Curve{Name: d.name, P: decode(d.p), N: decode(d.n), B: decode(d.b), Gx: decode(d.gx), Gy: decode(d.gy)}
		c.Size, c.Field, c.Order = len(c.P), modular.Constant(c.P), modular.Constant(c.N)
		c.Group = fastestGroup(c)
		d.curve = c
	})
	return d.curve
}

// P224 returns the curve P-224.
func P224() *Curve { return p224.get() }

// P256 returns the curve P-256.
func P256() *Curve { return p256.get() }

// P384 returns the curve P-384.
func P384() *Curve { return p384.get() }

// P521 returns the curve P-521.
func P521() *Curve { return p521.get() }

// IsPrivateKey reports whether k has the right length and lies in [1, N).
func (c *Curve) IsPrivateKey(k []byte) bool { return len(k) == c.Size && IsScalar(c.Order, k) }

// IsScalar reports whether k lies in [1, order).
func IsScalar(order *modular.Modulus, k []byte) bool { return order.Exceeds(k) && isZero(k) == 0 }

func isZero(k []byte) byte {
	var all byte
	for _, b := range k {
		all |= b
	}
	return byte((uint(all) - 1) >> 8 & 1)
}

// RandomScalar draws numbers until one lies in [1, order).
func RandomScalar(order *modular.Modulus, source io.Reader) ([]byte, error) {
	k := make([]byte, order.Size())
	for {
		if _, err := io.ReadFull(source, k); err != nil {
			return nil, err
		}
		k[0] &= 0xff >> (-order.Bits() & 7)
		k[len(k)-1] |= isZero(k) // a negligible bias, with which a source of zeros still ends the loop
		if IsScalar(order, k) {
			return k, nil
		}
	}
}
