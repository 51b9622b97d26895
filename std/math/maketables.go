//go:build ignore

// Maketables writes tables.go. It computes every entry from its definition, in 2000-bit arithmetic.
//
//	tsgo run maketables.go
package main

import (
	"bytes"
	"fmt"
	"go/format"
	"log"
	"math"
	"math/big"
	"os"
)

const precision = 2000

type number = *big.Float

func fresh() number             { return new(big.Float).SetPrec(precision) }
func of(x float64) number       { return fresh().SetFloat64(x) }
func add(a, b number) number    { return fresh().Add(a, b) }
func sub(a, b number) number    { return fresh().Sub(a, b) }
func mul(a, b number) number    { return fresh().Mul(a, b) }
func div(a, b number) number    { return fresh().Quo(a, b) }
func sqrt(a number) number      { return fresh().Sqrt(a) }
func ratio(a, b float64) number { return div(of(a), of(b)) }

func nearest(a number) float64 {
	x, _ := a.Float64()
	return x
}

// series sums first + first·x·p(1)/q(1) + ..., where factor(n) returns p(n) and q(n).
func series(first, x number, factor func(n float64) (p, q float64)) number {
	sum := first
	for n, term := 1.0, first; term.Sign() != 0 && term.MantExp(nil) > sum.MantExp(nil)-precision; n++ {
		p, q := factor(n)
		term = div(mul(mul(term, x), of(p)), of(q))
		sum = add(sum, term)
	}
	return sum
}

func exp(x number) number {
	return series(of(1), x, func(n float64) (p, q float64) { return 1, n })
}

// oddPowers is x + x·z/3 + x·z²/5 + ...
func oddPowers(x, z number) number {
	return series(x, z, func(n float64) (p, q float64) { return 2*n - 1, 2*n + 1 })
}

func ln(x number) number {
	if nearest(x) > 2 {
		return mul(of(2), ln(sqrt(x)))
	}
	t := div(sub(x, of(1)), add(x, of(1)))
	return mul(of(2), oddPowers(t, mul(t, t)))
}

func atan(x number) number {
	half := div(x, add(of(1), sqrt(add(of(1), mul(x, x)))))
	return mul(of(2), oddPowers(half, mul(half, mul(half, of(-1)))))
}

var pi = mul(of(4), atan(of(1)))

// erfTimesExp is erf(√z)·e^z / √z.
func erfTimesExp(z number) number {
	return series(div(of(2), sqrt(pi)), z, func(n float64) (p, q float64) { return 2, 2*n + 1 })
}

// logGammaOfTwoPlus shifts the argument far out, where a few terms of Stirling's series give 30 digits.
func logGammaOfTwoPlus(t number) number {
	const far = 2000
	stirling := func(x number) number {
		z, sum := div(of(1), mul(x, x)), of(0)
		for _, denominator := range []float64{-1680, 1260, -360, 12} {
			sum = add(mul(sum, z), ratio(1, denominator))
		}
		return add(sub(mul(sub(x, of(0.5)), ln(x)), x), div(sum, x))
	}
	product := of(1)
	for k := 2.0; k < far; k++ {
		product = mul(product, div(add(of(k), t), of(k)))
	}
	return sub(sub(stirling(add(of(far), t)), stirling(of(far))), ln(product))
}

// fit returns the n coefficients of the polynomial that meets f at n Chebyshev nodes of [low, high].
// Any nodes close to those would do, so they are rounded to make the result independent of Cos.
func fit(n int, low, high float64, f func(number) number) []number {
	nodes, c := make([]number, n), make([]number, n)
	for i := range n {
		place := math.Round(0x1p20*math.Cos(math.Pi*(float64(i)+0.5)/float64(n))) / 0x1p20
		nodes[i] = add(of((low+high)/2), mul(of(place), of((high-low)/2)))
		c[i] = f(nodes[i])
	}
	for level := 1; level < n; level++ { // divided differences
		for i := n - 1; i >= level; i-- {
			c[i] = div(sub(c[i], c[i-1]), sub(nodes[i], nodes[i-level]))
		}
	}
	for level := n - 2; level >= 0; level-- { // multiply out Newton's form
		for i := level; i < n-1; i++ {
			c[i] = sub(c[i], mul(c[i+1], nodes[level]))
		}
	}
	return c
}

// cut rounds x to a multiple of 2^-places, and returns what is left too.
func cut(x number, places int) (short float64, rest number) {
	short = math.Ldexp(math.Round(math.Ldexp(nearest(x), places)), -places)
	return short, sub(x, of(short))
}

var out bytes.Buffer

func printf(format string, args ...any) { fmt.Fprintf(&out, format, args...) }

func pair(x number) string {
	return fmt.Sprintf("{%x, %x}", nearest(x), nearest(sub(x, of(nearest(x)))))
}

// rows formats n items, some to a line.
func rows(n, perLine int, item func(i int) string) string {
	text := "{"
	for i := range n {
		if i%perLine == 0 {
			text += "\n"
		}
		text += item(i) + ", "
	}
	return text + "\n}"
}

func floats(values []number) string {
	return rows(len(values), 4, func(i int) string { return fmt.Sprintf("%x", nearest(values[i])) })
}

func table(name, meaning, element, contents string) {
	printf("\n// %s: %s.\nvar %s = [...]%s%s\n", name, meaning, name, element, contents)
}

const logPlaces = 35 // leaves room for an exact product with any k of exp or log

func constants(euler number) {
	short, rest := cut(ln(of(2)), logPlaces)
	printf("// Constants in pieces, all but the last short enough for exact products.\nconst (\n")
	printf("ln2Short = %x\nln2Rest = %x\n", short, nearest(rest))
	first, rest := cut(div(pi, of(2)), 32)
	second, rest := cut(rest, 65)
	printf("halfPiPieces0 = %x\nhalfPiPieces1 = %x\nhalfPiPieces2 = %x\n)\n\nvar (\n", first, second, nearest(rest))
	names := []string{"ln2", "log2E", "log10E", "halfPi", "halfLogTwoPi", "euler"}
	values := []number{
		ln(of(2)), div(of(1), ln(of(2))), div(of(1), ln(of(10))), div(pi, of(2)), ln(sqrt(mul(of(2), pi))), euler,
	}
	for i, name := range names {
		printf("%s = double%s\n", name, pair(values[i]))
	}
	printf(")\n")
}

func exponentials() {
	table("powersOfTwo", "2^(i/64)", "double", rows(64, 2, func(i int) string {
		return pair(exp(mul(ln(of(2)), ratio(float64(i), 64))))
	}))
	table("powersOfTen", "from 1e-323 on", "float64", rows(323+308+1, 12, func(i int) string {
		return fmt.Sprint("1e", i-323)
	}))
	table("logTable", "for the mantissas near (firstLogEntry+i)/256", "logEntry", rows(182, 1, func(i int) string {
		inverse := math.Round(128*256/float64(181+i)) / 128
		if 181+i >= 255 && 181+i <= 257 {
			inverse = 1
		}
		short, rest := cut(ln(ratio(1, inverse)), logPlaces)
		return fmt.Sprintf("{%v, double{%x, %x}}", inverse, short, nearest(rest))
	}))
}

func trigonometry() {
	rest := div(of(2), pi)
	table("twoOverPi", "the bits of 2/π, from 64 places before the point", "uint64", rows(21, 4, func(int) string {
		word, _ := rest.Uint64()
		rest = mul(sub(rest, fresh().SetUint64(word)), of(0x1p64))
		return fmt.Sprintf("%#016x", word)
	}))
	const reach = 0.617 // a little over (π/4)²
	table("sinCoefficients", "(sin x - x) / x³, in powers of x²", "float64", floats(fit(7, 0, reach, func(z number) number {
		return series(ratio(-1, 6), z, func(n float64) (p, q float64) { return -1, (2*n + 2) * (2*n + 3) })
	})))
	table("cosCoefficients", "(cos x - 1 + x²/2) / x⁴, in powers of x²", "float64", floats(fit(6, 0, reach, func(z number) number {
		return series(ratio(1, 24), z, func(n float64) (p, q float64) { return -1, (2*n + 3) * (2*n + 4) })
	})))
	table("atanCoefficients", "(atan x - x) / x³, in powers of x²", "float64", floats(fit(8, 0, 9.0/256, func(z number) number {
		return div(sub(div(atan(sqrt(z)), sqrt(z)), of(1)), z)
	})))
	table("arctangents", "atan(i/16)", "double", rows(17, 2, func(i int) string { return pair(atan(ratio(float64(i), 16))) }))
}

func specialFunctions(euler number) {
	table("erfCoefficients", "erf x / x - 1, in powers of x²", "float64", floats(fit(10, 0, 0.27, func(z number) number {
		return sub(div(erfTimesExp(z), exp(z)), of(1))
	})))
	table("erfcPieces", "from ½ to 28", "erfcPiece", rows(23, 1, func(i int) string {
		radius := math.Ldexp(1.0/16, i/4)
		middle := of(radius * float64(9+i%4*2))
		c := fit(15, -radius, radius, func(t number) number {
			x := add(middle, t)
			return sub(exp(mul(x, x)), mul(x, erfTimesExp(mul(x, x))))
		})
		return "{double" + pair(c[0]) + ", [...]float64" + floats(c[1:]) + "}"
	}))
	table("lgammaCoefficients", "(log Γ(2+t) - (1-γ)t) / t²", "float64", floats(fit(20, -0.5, 0.5, func(t number) number {
		return div(sub(div(logGammaOfTwoPlus(t), t), sub(of(1), euler)), t)
	})))
}

func main() {
	tiny := of(0x1p-200)
	euler := sub(of(1), div(logGammaOfTwoPlus(tiny), tiny)) // the slope of log Γ at 2 is 1-γ
	printf("// Code generated by maketables.go. DO NOT EDIT.\n\npackage math\n\n")
	constants(euler)
	exponentials()
	trigonometry()
	specialFunctions(euler)
	text, err := format.Source(out.Bytes())
	if err == nil {
		err = os.WriteFile("tables.go", text, 0o666)
	}
	if err != nil {
		log.Fatal(err)
	}
}
