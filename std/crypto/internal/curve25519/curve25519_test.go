package curve25519

import (
	"crypto/internal/trial"
	"math/big"
	"slices"
	"testing"
)

func (z *element) number() *big.Int {
	n := new(big.Int)
	for _, limb := range slices.Backward(z[:]) {
		n.Lsh(n, limbBits).Add(n, new(big.Int).SetUint64(limb))
	}
	return n
}

// The limbs go up to the bound that a factor may reach.
func TestFieldAgainstBig(t *testing.T) {
	random, prime := trial.Seeded(11), (&element{limbMask - 18, limbMask, limbMask, limbMask, limbMask}).number()
	draw := func() (x element) {
		for i := range x {
			x[i] = [...]uint64{1<<54 - 1, limbMask, limbMask - 18, 0, random.Uint64N(1 << 54)}[random.IntN(5)]
		}
		return x
	}
	for range 5000 {
		x, y := draw(), draw()
		var z element
		check := func(what string, want *big.Int) {
			got := z.encode()
			slices.Reverse(got[:])
			trial.Equal(t, what, got[:], want.Mod(want, prime).FillBytes(make([]byte, 32)))
		}
		z = x
		check("encoding", x.number())
		z.mul(&x, &y)
		check("product", new(big.Int).Mul(x.number(), y.number()))
		z.square(&x)
		check("square", new(big.Int).Mul(x.number(), x.number()))
	}
}

// The vector is the iteration of RFC 7748, section 5.2.
func TestThousandSteps(t *testing.T) {
	k, u := [32]byte{9}, [32]byte{9}
	for step := range 1000 {
		if step < 20 && X25519Base(&k) != X25519(&k, &[32]byte{9}) {
			t.Fatalf("the two ways to multiply the base point by %x differ", k)
		}
		k, u = X25519(&k, &u), k
	}
	trial.Equal(t, "result", k[:], trial.Hex("684cf59ba83309552800ef566f2f4d3c1c3887c49360e3875f2eb94d99532c51"))
}
