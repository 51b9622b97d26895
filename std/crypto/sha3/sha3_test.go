package sha3_test

import (
	"crypto/internal/trial"
	"crypto/sha3"
	"fmt"
	"slices"
	"testing"
)

func ExampleSum256() {
	fmt.Printf("%x\n", sha3.Sum256([]byte("abc")))
	// Output: 3a985da74fe225b2045c172d6bd390bd855f086e3e9d525b46bfe24511431532
}

// The vector is NIST's first sample for cSHAKE.
func TestCustomized(t *testing.T) {
	s, got := sha3.NewCSHAKE128(nil, []byte("Email Signature")), make([]byte, 32)
	s.Write([]byte("forgotten"))
	s.Reset()
	s.Write([]byte{0, 1, 2, 3})
	s.Read(got)
	trial.Equal(t, "output", got, trial.Hex("c1c36925b6409a04f1b504fcbca9d82b4017277cb5ed2b2065fc1d3814d5aaf5"))
}

func TestPiecesWithSavedStates(t *testing.T) {
	random := trial.Seeded(1)
	for round := range 100 {
		data, got, s := random.Bytes(7*round), make([]byte, 400), new(sha3.SHAKE)
		move := func() {
			saved := trial.Must(s.MarshalBinary())
			if s = sha3.NewSHAKE256(); s.UnmarshalBinary(saved) != nil {
				t.Fatal("a saved state was refused")
			}
		}
		for piece := range slices.Chunk(data, 1+random.IntN(150)) {
			s.Write(piece)
			move()
		}
		for piece := range slices.Chunk(got, 1+random.IntN(150)) {
			s.Read(piece)
			move()
		}
		trial.Equal(t, "output", got, sha3.SumSHAKE256(data, len(got)))
	}
}
