package elliptic

import (
	"crypto/internal/weierstrass"
	"math/big"
	"sync"
)

// A nistCurve converts between big.Int and the constant-time arithmetic.
type nistCurve struct {
	params *CurveParams
	core   *weierstrass.Curve
}

var (
	nistCurves  [4]nistCurve
	nistPrepare [4]sync.Once
)

func nist(index int, get func() *weierstrass.Curve) Curve {
	nistPrepare[index].Do(func() {
		c := get()
		number := func(b []byte) *big.Int { return new(big.Int).SetBytes(b) }
		nistCurves[index] = nistCurve{core: c, params: &CurveParams{
			P: number(c.P), N: number(c.N), B: number(c.B), Gx: number(c.Gx), Gy: number(c.Gy),
			BitSize: c.Field.Bits(), Name: c.Name,
		}}
	})
	return &nistCurves[index]
}

// P224 returns NIST's P-224, also called secp224r1. It is always the same value.
func P224() Curve { return nist(0, weierstrass.P224) }

// P256 returns NIST's P-256, also called secp256r1 and prime256v1. It is always the same value.
func P256() Curve { return nist(1, weierstrass.P256) }

// P384 returns NIST's P-384, also called secp384r1. It is always the same value.
func P384() Curve { return nist(2, weierstrass.P384) }

// P521 returns NIST's P-521, also called secp521r1. It is always the same value.
func P521() Curve { return nist(3, weierstrass.P521) }

func (c *nistCurve) Params() *CurveParams { return c.params }

// encode returns nil for coordinates outside the field.
func (c *nistCurve) encode(x, y *big.Int) []byte {
	switch {
	case isInfinity(x, y):
		return []byte{0}
	case c.params.inField(x) && c.params.inField(y):
		return join(4, c.core.Size, x, y)
	}
	return nil
}

func decoded(point []byte, err error) (x, y *big.Int) {
	if err != nil {
		panic(invalidPoint)
	}
	return split(point)
}

func (c *nistCurve) scalar(k []byte) []byte { return c.core.Order.Bytes(c.core.Order.Residue(k)) }

func (c *nistCurve) IsOnCurve(x, y *big.Int) bool { return c.core.Contains(c.encode(x, y)) }

func (c *nistCurve) Add(x1, y1, x2, y2 *big.Int) (x, y *big.Int) {
	return decoded(c.core.Add(c.encode(x1, y1), c.encode(x2, y2)))
}

func (c *nistCurve) Double(x1, y1 *big.Int) (x, y *big.Int) { return c.Add(x1, y1, x1, y1) }

func (c *nistCurve) ScalarMult(x1, y1 *big.Int, k []byte) (x, y *big.Int) {
	return decoded(c.core.Multiply(c.scalar(k), c.encode(x1, y1)))
}

func (c *nistCurve) ScalarBaseMult(k []byte) (x, y *big.Int) {
	return split(c.core.MultiplyBase(c.scalar(k)))
}
