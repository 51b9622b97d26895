package mlkem_test

import (
	"bytes"
	"crypto"
	"crypto/internal/trial"
	"crypto/mlkem"
	"crypto/sha3"
	"fmt"
	"slices"
	"testing"
)

func Example() {
	private, _ := mlkem.GenerateKey768()
	public, _ := mlkem.NewEncapsulationKey768(private.EncapsulationKey().Bytes())
	sent, ciphertext := public.Encapsulate()
	received, _ := private.Decapsulate(ciphertext)
	fmt.Println(bytes.Equal(sent, received))
	// Output: true
}

func TestImplicitRejection(t *testing.T) {
	random := trial.Seeded(1)
	for range 20 {
		seed := random.Bytes(mlkem.SeedSize)
		for _, key := range []crypto.Decapsulator{trial.Must(mlkem.NewDecapsulationKey768(seed)), trial.Must(mlkem.NewDecapsulationKey1024(seed))} {
			shared, ciphertext := key.Encapsulator().Encapsulate()
			trial.Equal(t, "shared key", trial.Must(key.Decapsulate(ciphertext)), shared)
			ciphertext[random.IntN(len(ciphertext))] ^= 1
			trial.Equal(t, "rejection", trial.Must(key.Decapsulate(ciphertext)), sha3.SumSHAKE256(slices.Concat(seed[32:], ciphertext), 32))
		}
	}
	if _, err := mlkem.NewEncapsulationKey768(bytes.Repeat([]byte{0xff}, mlkem.EncapsulationKeySize768)); err == nil {
		t.Error("coefficients beyond the modulus passed")
	}
}
