package elliptic_test

import (
	"crypto/elliptic"
	"crypto/internal/trial"
	"fmt"
	"testing"
)

func ExampleMarshalCompressed() {
	curve := elliptic.P256()
	encoded := elliptic.MarshalCompressed(curve, curve.Params().Gx, curve.Params().Gy)
	_, y := elliptic.UnmarshalCompressed(curve, encoded)
	fmt.Println(len(encoded), y.Cmp(curve.Params().Gy) == 0)
	// Output: 33 true
}

// A copy of the parameters computes with math/big and other formulas.
func TestAgainstAffineArithmetic(t *testing.T) {
	random := trial.Seeded(1)
	for _, curve := range []elliptic.Curve{elliptic.P224(), elliptic.P256(), elliptic.P384(), elliptic.P521()} {
		affine := *curve.Params()
		for _, k := range [][]byte{nil, {1}, affine.N.Bytes(), random.Awkward(30), random.Bytes(70)} {
			x, y := curve.ScalarBaseMult(k)
			wantX, wantY := affine.ScalarBaseMult(k)
			trial.Equal(t, affine.Name, elliptic.Marshal(curve, x, y), elliptic.Marshal(&affine, wantX, wantY))
		}
	}
}
