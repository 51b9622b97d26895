package weierstrass

import (
	"crypto/internal/trial"
	"math/big"
	"slices"
	"testing"
)

func TestGroupLaws(t *testing.T) {
	random := trial.Seeded(9)
	for _, c := range []*Curve{P224(), P256(), P384(), P521()} {
		base, portable, n := slices.Concat([]byte{4}, c.Gx, c.Gy), portableGroup(c), c.Order
		trial.Equal(t, "N × G", c.MultiplyBase(c.N), []byte{0})
		trial.Equal(t, "N × point", trial.Must(c.Multiply(c.N, base)), []byte{0})
		for round := range 6 {
			j, k := random.Awkward(c.Size), random.Awkward(c.Size)
			if round == 0 {
				k = j // doubling through the addition law
			}
			p, q, sum := c.MultiplyBase(j), trial.Must(portable.Multiply(k, base)), n.Residue(j)
			n.Add(sum, sum, n.Residue(k))
			trial.Equal(t, "sum", trial.Must(c.Add(p, q)), c.MultiplyBase(n.Bytes(sum)))
			trial.Equal(t, "combination", trial.Must(c.Combine(j, k, base)), trial.Must(c.Add(q, p)))
			if !c.Contains(p) || c.Contains(random.Mutate(p)) {
				t.Errorf("%s misjudges a point near %x", c.Name, p)
			}
		}
	}
}

// The scalars are those whose partial sums are infinite, or come closest to meeting the next term.
func TestBaseTableAgreesWithDoubling(t *testing.T) {
	for _, c := range []*Curve{P224(), P256(), P384(), P521()} {
		base, n, one := slices.Concat([]byte{4}, c.Gx, c.Gy), new(big.Int).SetBytes(c.N), big.NewInt(1)
		limit := new(big.Int).Lsh(one, uint(8*c.Size))
		scalars := []*big.Int{big.NewInt(0), one, big.NewInt(17), new(big.Int).Sub(n, one), new(big.Int).Sub(limit, one)}
		top := uint(n.BitLen()-1) / 5 * 5
		for digit := range int64(17) {
			term := new(big.Int).Lsh(big.NewInt(digit), top)
			twice := new(big.Int).Lsh(term, 1)
			scalars = append(scalars, term, twice.Sub(twice, n), new(big.Int).Add(n, big.NewInt(digit)))
		}
		for _, scalar := range scalars {
			if scalar.Sign() >= 0 && scalar.Cmp(limit) < 0 {
				k := scalar.FillBytes(make([]byte, c.Size))
				trial.Equal(t, c.Name+" × "+scalar.String(), c.MultiplyBase(k), trial.Must(c.Multiply(k, base)))
			}
		}
	}
}
