package math

import "testing"

// The values were computed with 200 bits.
func TestWithinOneUnit(t *testing.T) {
	for _, test := range []struct {
		name    string
		f       func(float64) float64
		x, want float64
	}{
		{"Exp", Exp, -740, 4.2e-322},
		{"Exp", Exp, 0.3, 1.3498588075760032},
		{"Exp", Exp, 709, 8.218407461554972e+307},
		{"Exp2", Exp2, -3.7, 0.07694652583405726},
		{"Expm1", Expm1, 1e-09, 1.0000000005000001e-09},
		{"Expm1", Expm1, 0.4, 0.49182469764127035},
		{"Log", Log, 1e-310, -713.8013788281542},
		{"Log", Log, 0.999, -0.0010005003335835344},
		{"Log", Log, 7, 1.9459101490553132},
		{"Log2", Log2, 10, 3.321928094887362},
		{"Log10", Log10, 2, 0.3010299956639812},
		{"Log1p", Log1p, 1e-05, 9.999950000333332e-06},
		{"Log1p", Log1p, -0.6, -0.916290731874155},
		{"Sin", Sin, 0.5, 0.479425538604203},
		{"Sin", Sin, 3.141592653589793, 1.2246467991473532e-16},
		{"Sin", Sin, 1e+300, -0.8178819121159085},
		{"Cos", Cos, 2, -0.4161468365471424},
		{"Cos", Cos, 1e+22, 0.523214785395139},
		{"Tan", Tan, 1.5707963267948966, 1.633123935319537e+16},
		{"Asin", Asin, 0.99, 1.4292568534704693},
		{"Acos", Acos, -0.2, 1.7721542475852274},
		{"Atan", Atan, 0.1, 0.09966865249116204},
		{"Atan", Atan, 5, 1.373400766945016},
		{"Sinh", Sinh, 0.2, 0.201336002541094},
		{"Sinh", Sinh, 710, 1.1169973830808555e+308},
		{"Cosh", Cosh, 3, 10.067661995777765},
		{"Tanh", Tanh, 0.7, 0.6043677771171635},
		{"Asinh", Asinh, 0.01, 0.009999833340832888},
		{"Acosh", Acosh, 1.001, 0.04471763360830685},
		{"Atanh", Atanh, 0.5, 0.5493061443340549},
		{"Sqrt", Sqrt, 2, 1.4142135623730951},
		{"Cbrt", Cbrt, 100, 4.641588833612779},
		{"Erf", Erf, 0.3, 0.3286267594591274},
		{"Erf", Erf, 2, 0.9953222650189527},
		{"Erfc", Erfc, -1, 1.8427007929497148},
		{"Erfc", Erfc, 20, 5.395865611607901e-176},
		{"Erfinv", Erfinv, 0.2, 0.1791434546212917},
		{"Erfinv", Erfinv, 0.999, 2.3267537655135246},
		{"Gamma", Gamma, 0.5, 1.772453850905516},
		{"Gamma", Gamma, -3.3, 0.43851739219876307},
		{"Gamma", Gamma, 170.2, 1.1918411166366696e+305},
		{"J0", J0, 3, -0.26005195490193345},
		{"J1", J1, 40, 0.126038318037585},
		{"Y0", Y0, 10, 0.055671167283599395},
		{"Y1", Y1, 0.1, -6.4589510947020266},
	} {
		if got := test.f(test.x); Nextafter(got, test.want) != test.want {
			t.Errorf("%s(%v) = %v, want %v", test.name, test.x, got, test.want)
		}
	}
}

func TestExactResults(t *testing.T) {
	factorial := 1.0
	for n := 1; n <= 22; n++ {
		x := float64(n)
		if Pow(10, x) != Pow10(n) || Log10(Pow10(n)) != x || Log2(Exp2(x)) != x || Cbrt(x*x*x) != x || Gamma(x) != factorial {
			t.Errorf("an exact result for %d is missed", n)
		}
		factorial *= x
	}
}

func TestEdges(t *testing.T) {
	negativeZero := Copysign(0, -1)
	for i, test := range [][2]float64{
		{Ceil(-0.5), negativeZero}, {Round(0.49999999999999994), 0}, {Round(-2.5), -3}, {RoundToEven(2.5), 2},
		{Mod(-0x1p1000, 3), -1}, {Remainder(7, 2), -1}, {Ldexp(3, -1075), 0x1p-1073}, {FMA(0.1, 10, -1), 0x1p-54},
		{Pow(negativeZero, -3), Inf(-1)}, {Pow(-1, Inf(1)), 1}, {Pow(-8, 3), -512}, {Pow(-8, 0.5), NaN()},
		{Atan2(negativeZero, -1), -Pi}, {Hypot(NaN(), Inf(-1)), Inf(1)}, {Hypot(0x3p1000, 0x4p1000), 0x5p1000},
		{Exp(Inf(-1)), 0}, {Exp(710), Inf(1)}, {Log(0), Inf(-1)}, {Sin(negativeZero), negativeZero}, {Erfinv(-1), Inf(-1)},
	} {
		if got, want := test[0], test[1]; Float64bits(got) != Float64bits(want) && !(IsNaN(got) && IsNaN(want)) {
			t.Errorf("case %d is %v, want %v", i, got, want)
		}
	}
}
