package elliptic

import "math/big"

// CurveParams define a curve. They are a [Curve] too, but unless they belong to one of the
// NIST curves a slow one, whose timing reveals its operands.
type CurveParams struct {
	P       *big.Int // the prime of the field
	N       *big.Int // the order of the base point
	B       *big.Int // the constant term
	Gx, Gy  *big.Int // the base point
	BitSize int      // of P
	Name    string
}

// Params returns curve itself.
func (curve *CurveParams) Params() *CurveParams { return curve }

// fast returns the NIST curve that owns these very parameters, or nil.
func (curve *CurveParams) fast() Curve {
	if get := map[int]func() Curve{224: P224, 256: P256, 384: P384, 521: P521}[curve.BitSize]; get != nil {
		if c := get(); c.Params() == curve {
			return c
		}
	}
	return nil
}

func (curve *CurveParams) inField(x *big.Int) bool { return x.Sign() >= 0 && x.Cmp(curve.P) < 0 }

func (curve *CurveParams) reduce(z *big.Int) *big.Int { return z.Mod(z, curve.P) }

func (curve *CurveParams) product(x, y *big.Int) *big.Int {
	return curve.reduce(new(big.Int).Mul(x, y))
}

// cubic returns x³ − 3x + b.
func (curve *CurveParams) cubic(x *big.Int) *big.Int {
	z := curve.product(x, x)
	z.Sub(z, big.NewInt(3)).Mul(z, x)
	return curve.reduce(z.Add(z, curve.B))
}

// IsOnCurve reports whether (x, y) is a finite point.
//
// Deprecated: Use the curves that [P256] and its siblings return.
func (curve *CurveParams) IsOnCurve(x, y *big.Int) bool {
	return curve.inField(x) && curve.inField(y) && curve.product(y, y).Cmp(curve.cubic(x)) == 0
}

// Add returns the sum of two points.
//
// Deprecated: Use the curves that [P256] and its siblings return.
func (curve *CurveParams) Add(x1, y1, x2, y2 *big.Int) (*big.Int, *big.Int) {
	requirePoint(curve, x1, y1)
	requirePoint(curve, x2, y2)
	return curve.chord(x1, y1, x2, y2)
}

// chord adds by the line through both points, or the tangent if they are the same.
func (curve *CurveParams) chord(x1, y1, x2, y2 *big.Int) (x, y *big.Int) {
	x, y = new(big.Int), new(big.Int)
	if isInfinity(x1, y1) || isInfinity(x2, y2) {
		return x.Add(x1, x2), y.Add(y1, y2)
	}
	rise, run := new(big.Int).Sub(y2, y1), new(big.Int).Sub(x2, x1)
	if run.Sign() == 0 {
		rise.Mul(x1, x1).Sub(rise, big.NewInt(1)).Mul(rise, big.NewInt(3))
		run.Add(y1, y2)
	}
	if run.ModInverse(curve.reduce(run), curve.P) == nil { // the line is vertical
		return x, y
	}
	slope := curve.product(rise, run)
	curve.reduce(x.Mul(slope, slope).Sub(x, x1).Sub(x, x2))
	return x, curve.reduce(y.Sub(x1, x).Mul(y, slope).Sub(y, y1))
}

// Double adds a point to itself.
//
// Deprecated: Use the curves that [P256] and its siblings return.
func (curve *CurveParams) Double(x1, y1 *big.Int) (*big.Int, *big.Int) {
	return curve.Add(x1, y1, x1, y1)
}

// ScalarMult multiplies a point by the big-endian number k.
//
// Deprecated: Use the curves that [P256] and its siblings return.
func (curve *CurveParams) ScalarMult(Bx, By *big.Int, k []byte) (*big.Int, *big.Int) {
	if fast := curve.fast(); fast != nil {
		return fast.ScalarMult(Bx, By, k)
	}
	requirePoint(curve, Bx, By)
	x, y := new(big.Int), new(big.Int)
	for i := range 8 * len(k) {
		x, y = curve.chord(x, y, x, y)
		if k[i/8]<<(i%8)&0x80 != 0 {
			x, y = curve.chord(x, y, Bx, By)
		}
	}
	return x, y
}

// ScalarBaseMult multiplies the base point by the big-endian number k.
//
// Deprecated: Use the curves that [P256] and its siblings return.
func (curve *CurveParams) ScalarBaseMult(k []byte) (*big.Int, *big.Int) {
	return curve.ScalarMult(curve.Gx, curve.Gy, k)
}
