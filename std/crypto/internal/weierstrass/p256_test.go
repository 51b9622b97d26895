//go:build tsgo && (amd64 || arm64) && !purego

package weierstrass

import (
	"crypto/internal/trial"
	"encoding/binary"
	"testing"
)

func TestFastFieldAgrees(t *testing.T) {
	g, isFast := P256().Group.(*group[p256Element, p256Field])
	random, prime := trial.Seeded(10), P256().Field
	draw := func() (x p256Element) {
		b := random.Awkward(32)
		for !prime.Exceeds(b) {
			b = random.Awkward(32)
		}
		for i := range x {
			x[i] = binary.BigEndian.Uint64(b[24-8*i:])
		}
		return x
	}
	for round := 0; round < 30000 && isFast; round++ {
		var got, want [4]p256Element
		x, y := draw(), draw()
		g.field.add(&got[0], &x, &y)
		g.field.sub(&got[1], &x, &y)
		g.field.mul(&got[2], &x, &y)
		g.field.square(&got[3], &x)
		prime.Add(want[0][:], x[:], y[:])
		prime.Sub(want[1][:], x[:], y[:])
		prime.Mul(want[2][:], x[:], y[:])
		if prime.Mul(want[3][:], x[:], x[:]); got != want {
			t.Fatalf("%x and %x give %x, want %x", x, y, got, want)
		}
	}
}
