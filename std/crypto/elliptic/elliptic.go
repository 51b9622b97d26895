// Package elliptic names the NIST curves for crypto/ecdsa, and has an old interface to their points.
// New code should use crypto/ecdh and crypto/ecdsa.
package elliptic

import (
	"crypto/internal/modular"
	"crypto/internal/weierstrass"
	"io"
	"math/big"
)

// A Curve is y² = x³ − 3x + b over a prime field. Infinity is written (0, 0), and is not on the curve.
// Arithmetic on any other pair that is not on the curve panics.
type Curve interface {
	// Params returns the numbers that define the curve.
	Params() *CurveParams
	// IsOnCurve reports whether (x, y) is a finite point.
	//
	// Deprecated: Parse keys with crypto/ecdh.
	IsOnCurve(x, y *big.Int) bool
	// Add returns the sum of two points.
	//
	// Deprecated: It is easy to misuse.
	Add(x1, y1, x2, y2 *big.Int) (x, y *big.Int)
	// Double adds a point to itself.
	//
	// Deprecated: It is easy to misuse.
	Double(x1, y1 *big.Int) (x, y *big.Int)
	// ScalarMult multiplies a point by the big-endian number k.
	//
	// Deprecated: Use crypto/ecdh.
	ScalarMult(x1, y1 *big.Int, k []byte) (x, y *big.Int)
	// ScalarBaseMult multiplies the base point by the big-endian number k.
	//
	// Deprecated: Use crypto/ecdh.
	ScalarBaseMult(k []byte) (x, y *big.Int)
}

// GenerateKey draws a private key from rand, and returns it with its point.
//
// Deprecated: Use the GenerateKey of crypto/ecdh or crypto/ecdsa.
func GenerateKey(curve Curve, rand io.Reader) (priv []byte, x, y *big.Int, err error) {
	order, err := modular.New(curve.Params().N.Bytes())
	if err == nil {
		priv, err = weierstrass.RandomScalar(order, rand)
	}
	if err == nil {
		x, y = curve.ScalarBaseMult(priv)
	}
	return priv, x, y, err
}

func coordinateSize(curve Curve) int { return (curve.Params().BitSize + 7) / 8 }

func isInfinity(x, y *big.Int) bool { return x.Sign() == 0 && y.Sign() == 0 }

const invalidPoint = "crypto/elliptic: attempted operation on invalid point"

func requirePoint(curve Curve, x, y *big.Int) {
	if !isInfinity(x, y) && !curve.IsOnCurve(x, y) {
		panic(invalidPoint)
	}
}

// join writes a byte that names the form, and then coordinates.
func join(form byte, size int, coordinates ...*big.Int) []byte {
	encoded := make([]byte, 1+size*len(coordinates))
	encoded[0] = form
	for i, coordinate := range coordinates {
		coordinate.FillBytes(encoded[1+i*size:][:size])
	}
	return encoded
}

// split reads a point in uncompressed form, or the single byte that stands for infinity.
func split(encoded []byte) (x, y *big.Int) {
	middle := 1 + len(encoded)/2
	return new(big.Int).SetBytes(encoded[1:middle]), new(big.Int).SetBytes(encoded[middle:])
}

// Marshal encodes a point in the uncompressed form of SEC 1.
//
// Deprecated: Use the Bytes method of a public key.
func Marshal(curve Curve, x, y *big.Int) []byte {
	requirePoint(curve, x, y)
	return join(4, coordinateSize(curve), x, y)
}

// MarshalCompressed encodes a point in the compressed form of SEC 1.
func MarshalCompressed(curve Curve, x, y *big.Int) []byte {
	requirePoint(curve, x, y)
	return join(2+byte(y.Bit(0)), coordinateSize(curve), x)
}

// Unmarshal decodes a finite point in uncompressed form. For anything else x is nil.
//
// Deprecated: Use the NewPublicKey of crypto/ecdh.
func Unmarshal(curve Curve, data []byte) (x, y *big.Int) {
	if len(data) != 1+2*coordinateSize(curve) || data[0] != 4 {
		return nil, nil
	}
	x, y = split(data)
	return checked(curve, x, y)
}

// UnmarshalCompressed decodes a finite point in compressed form. For anything else x is nil.
func UnmarshalCompressed(curve Curve, data []byte) (x, y *big.Int) {
	if len(data) != 1+coordinateSize(curve) || data[0]&^1 != 2 {
		return nil, nil
	}
	params := curve.Params()
	x = new(big.Int).SetBytes(data[1:])
	if y = new(big.Int).ModSqrt(params.cubic(x), params.P); y == nil {
		return nil, nil
	}
	if y.Bit(0) != uint(data[0]&1) {
		y.Sub(params.P, y)
	}
	return checked(curve, x, y)
}

func checked(curve Curve, x, y *big.Int) (*big.Int, *big.Int) {
	if params := curve.Params(); params.inField(x) && params.inField(y) && curve.IsOnCurve(x, y) {
		return x, y
	}
	return nil, nil
}
