package big

import (
	"fmt"
	"testing"
)

// A source makes repeatable numbers, rich in words that are all zeros or all ones.
type source uint64

func (s *source) next(limit int) int {
	*s = *s*6364136223846793005 + 1442695040888963407
	return int(*s>>33) % limit
}

func (s *source) words(n int) []Word {
	words := make([]Word, n)
	for i := range words {
		words[i] = [...]Word{0, ^Word(0), Word(*s >> 7), Word(*s >> 3)}[s.next(4)]
	}
	return words
}

func (s *source) integer(maxWords int) *Int {
	words := s.words(1 + s.next(1+s.next(maxWords)))
	words[len(words)-1] |= 1
	return new(Int).assign(words, s.next(2) == 0)
}

// The operands are long enough for Karatsuba, recursive division and split conversion.
func TestIdentities(t *testing.T) {
	s, prime := source(1), NewInt(1000003)
	for round := range 300 {
		x, y := s.integer(400), s.integer(400)
		check := func(name string, got, want *Int) {
			if got.Cmp(want) != 0 {
				t.Fatalf("round %d: %s fails for %d and %d words", round, name, len(x.abs), len(y.abs))
			}
		}
		residue := func(n *Int) *Int { return new(Int).Mod(n, prime) }
		product, square := new(Int).Mul(x, y), new(Int).Mul(x, x)
		check("Mul", residue(product), residue(new(Int).Mul(residue(x), residue(y))))
		check("Sqrt", new(Int).Sqrt(square), new(Int).Abs(x))

		rest := new(Int).Sub(new(Int).Abs(y), intOne)
		quotient, modulus := new(Int).DivMod(product.Add(product, rest), y, new(Int))
		check("Div", quotient, x)
		check("Mod", modulus, rest)
		check("And and Or", new(Int).Add(new(Int).And(x, y), new(Int).Or(x, y)), new(Int).Add(x, y))

		var a, b Int
		divisor := new(Int).GCD(&a, &b, x, y)
		check("GCD", a.Add(a.Mul(&a, x), b.Mul(&b, y)), divisor)
		check("GCD's divisor", a.Or(a.Rem(x, divisor), b.Rem(y, divisor)), new(Int))
		check("Exp", a.Exp(x, NewInt(3), y), b.Mod(b.Mul(square, x), y))

		base := 2 + s.next(MaxBase-1)
		parsed, _ := new(Int).SetString(x.Text(base), base)
		check("Text", parsed, x)
	}
}

func TestPrimesAndRoots(t *testing.T) {
	for n := int64(0); n < 6000; n++ {
		prime := n > 1
		for d := int64(2); d*d <= n; d++ {
			prime = prime && n%d != 0
		}
		if NewInt(n).ProbablyPrime(0) != prime {
			t.Errorf("%d: prime is not %v", n, prime)
		}
		if prime && n > 7 {
			if root := new(Int).ModSqrt(NewInt(49), NewInt(n)).Int64(); root != 7 && root != n-7 {
				t.Errorf("the root of 49 modulo %d is %d", n, root)
			}
		}
	}
	mersenne := func(n uint) *Int { return new(Int).Not(new(Int).Lsh(NewInt(-1), n)) }
	if !mersenne(127).ProbablyPrime(3) || mersenne(67).ProbablyPrime(0) { // the second fools base 2
		t.Error("wrong verdict on a Mersenne number")
	}
}

func TestValues(t *testing.T) {
	rat := func(text string) *Rat {
		x, _ := new(Rat).SetString(text)
		return x
	}
	float := func(prec uint, mode RoundingMode) *Float { return new(Float).SetPrec(prec).SetMode(mode) }
	var decoded Float
	encoded, _ := NewFloat(-0.1).GobEncode()
	decoded.GobDecode(encoded)
	for i, test := range [][2]string{
		{new(Int).Binomial(100, 50).String(), "100891344545564193334812497256"},
		{new(Int).Exp(NewInt(-2), NewInt(-1), NewInt(7)).String(), "3"},
		{new(Int).Rsh(NewInt(-5), 1).String(), "-3"},
		{fmt.Sprintf("%#08x", NewInt(-255)), "-0x000ff"},
		{new(Rat).Add(rat("1/6"), rat("0x.8p-1")).String(), "5/12"},
		{rat("-2/3").FloatString(3), "-0.667"},
		{fmt.Sprint(rat("1/10").Float64()), "0.1 false"},
		{fmt.Sprint(rat("7/1250").FloatPrec()), "4 true"},
		{float(100, ToNearestEven).Sqrt(NewFloat(2)).Text('f', 25), "1.4142135623730950488016887"},
		{float(4, ToPositiveInf).Add(NewFloat(1), NewFloat(1e-300)).String(), "1.125"},
		{float(2, ToNegativeInf).Sub(new(Float), NewFloat(5)).String(), "-6"},
		{fmt.Sprint(NewFloat(2.5).Uint64()), "2 Below"},
		{fmt.Sprint(NewFloat(0x1.8p-149).Float32()), "3e-45 Above"},
		{decoded.Text('g', -1), "-0.1"},
	} {
		if test[0] != test[1] {
			t.Errorf("case %d is %s, want %s", i, test[0], test[1])
		}
	}
}
