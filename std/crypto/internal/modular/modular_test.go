package modular

import (
	"crypto/internal/trial"
	"math/big"
	"slices"
	"testing"
)

func number(b []byte) *big.Int { return new(big.Int).SetBytes(b) }

func TestAgainstBig(t *testing.T) {
	random := trial.Seeded(6)
	for round := range 900 {
		size := 1 + round%300
		if round%100 == 99 {
			size = 530 // beyond the stack
		}
		value := random.Awkward(size)
		value[size-1] |= 3
		m, a, b := Constant(value), random.Awkward(random.IntN(3*size)), random.Awkward(size)
		x, y, z := m.Residue(a), m.Residue(b), make(Residue, m.Words())
		check := func(what string, want *big.Int) {
			t.Helper()
			trial.Equal(t, what, m.Bytes(z), want.Mod(want, number(value)).FillBytes(make([]byte, m.Size())))
		}
		sum, difference, product := new(big.Int).Add(number(a), number(b)), new(big.Int).Sub(number(a), number(b)), new(big.Int).Mul(number(a), number(b))
		m.Add(z, x, y)
		check("sum", sum)
		m.Sub(z, x, y)
		check("difference", difference)
		m.Mul(z, x, y)
		check("product", product)
		m.addPortable(z, x, y)
		check("portable sum", sum)
		m.subtractPortable(z, x, y)
		check("portable difference", difference)
		m.multiplyPortable(z, x, y, make([]uint64, 2*len(z)))
		check("portable product", product)
		exponent := random.Bytes(3)
		m.Exp(z, x, exponent)
		check("power", new(big.Int).Exp(number(a), number(exponent), number(value)))
		if m.Exceeds(b) != (number(value).Cmp(number(b)) > 0) || m.Exceeds(value) {
			t.Errorf("%x and %x compare wrongly", value, b)
		}
	}
}

func TestRemainder(t *testing.T) {
	random := trial.Seeded(7)
	for size := 1; size < 40; size++ {
		x, factor, divisor := random.Awkward(2*size), random.Uint64(), append(random.Awkward(size-1), 2)
		want := new(big.Int).SetUint64(factor)
		want.Mul(want, number(x)).Mod(want, number(divisor))
		trial.Equal(t, "remainder", Remainder(x, factor, divisor), want.FillBytes(make([]byte, size)))
	}
}

func TestLookup(t *testing.T) {
	for words := 1; words < 30; words++ {
		entries := make([]uint64, 17*words) // the last is not in the table
		for i := range entries {
			entries[i] = uint64(i) * 0x9e3779b97f4a7c15
		}
		for index := range 17 {
			got := slices.Clone(entries[16*words:])
			if Lookup(got, entries[:16*words], uint64(index)); !slices.Equal(got, entries[index*words:][:words]) {
				t.Fatalf("entry %d of %d words is %x", index, words, got)
			}
		}
	}
}

func TestDigits(t *testing.T) {
	random := trial.Seeded(8)
	for size := range 200 {
		scalar, got := random.Awkward(size%70), new(big.Int)
		for _, digit := range slices.Backward(AppendDigits(nil, scalar)) {
			got.Lsh(got, DigitBits).Add(got, big.NewInt(int64(digit.Magnitude)*(1-2*int64(digit.Negative))))
		}
		trial.Equal(t, "value", got.Bytes(), number(scalar).Bytes())
	}
}
