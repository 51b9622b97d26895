package lattice

import (
	"crypto/internal/trial"
	"testing"
)

func randomPolynomial(random trial.Source) (p polynomial) {
	for i := range p {
		p[i] = [...]int32{0, q - 1, random.Int32N(q)}[min(random.IntN(5), 2)]
	}
	return p
}

func TestTransformsMultiply(t *testing.T) {
	random := trial.Seeded(1)
	for range 10 {
		x, y := randomPolynomial(random), randomPolynomial(random)
		var got, want polynomial
		for i, a := range x {
			for j, b := range y {
				term := a * b % q
				if i+j >= degree {
					term = q - term // X²⁵⁶ = −1
				}
				want[(i+j)%degree] = (want[(i+j)%degree] + term) % q
			}
		}
		x.transform()
		y.transform()
		got.setProduct([]polynomial{x}, 1, []polynomial{y})
		if got.untransform(); got != want {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}

// FIPS 203, section 4.2.1: a coefficient comes back within half a step of the narrower scale.
func TestEncodingRoundsToTheNearest(t *testing.T) {
	random := trial.Seeded(2)
	for _, width := range []uint{1, 4, 5, 10, 11, exactBits} {
		p, bound := randomPolynomial(random), (int(q)>>width+1)>>1
		var back polynomial
		if rest := back.decode(p.appendTo(nil, width), width); len(rest) != 0 {
			t.Errorf("width %d leaves %d bytes", width, len(rest))
		}
		for i := range p {
			if distance := (back[i] - p[i] + q) % q; int(min(distance, q-distance)) > bound {
				t.Fatalf("at width %d, %d came back as %d", width, p[i], back[i])
			}
		}
	}
}
