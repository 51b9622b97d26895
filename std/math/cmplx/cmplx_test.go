package cmplx

import (
	"math"
	"testing"
)

func TestInverses(t *testing.T) {
	type function = func(complex128) complex128
	for name, pair := range map[string][2]function{
		"Sin": {Sin, Asin}, "Cos": {Cos, Acos}, "Tan": {Tan, Atan},
		"Sinh": {Sinh, Asinh}, "Cosh": {Cosh, Acosh}, "Tanh": {Tanh, Atanh},
		"Exp": {Exp, Log}, "Pow": {func(x complex128) complex128 { return Pow(x, 2) }, Sqrt},
	} {
		for _, x := range []complex128{0.3 + 0.4i, -2 + 0.01i, -0.01 - 3i, 5 - 7i, 2.5, 0.5i} {
			if back := pair[0](pair[1](x)); !(Abs(back-x) < 1e-14*Abs(x)) {
				t.Errorf("%s takes %v to %v", name, x, back)
			}
		}
	}
}

func TestSidesOfCuts(t *testing.T) {
	above, below := complex(-4, 0), Conj(complex(-4, 0))
	if Sqrt(above) != 2i || Sqrt(below) != -2i || imag(Log(below)) != -math.Pi || imag(Acos(above)) >= 0 || imag(Acos(below)) <= 0 {
		t.Error("the sign of zero does not choose the side")
	}
}
