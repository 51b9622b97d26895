package weierstrass

import (
	"crypto/internal/trial"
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
