package ed25519_test

import (
	"crypto/ed25519"
	"crypto/internal/trial"
	"fmt"
	"testing"
)

func Example() {
	public, private, _ := ed25519.GenerateKey(nil)
	signature := ed25519.Sign(private, []byte("release 1.4"))
	fmt.Println(ed25519.Verify(public, []byte("release 1.4"), signature))
	// Output: true
}

// The vector is the first of RFC 8032, section 7.1.
func TestKnownAnswerAndForgeries(t *testing.T) {
	key := ed25519.NewKeyFromSeed(trial.Hex("9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60"))
	public, signature, random := key.Public().(ed25519.PublicKey), ed25519.Sign(key, nil), trial.Seeded(1)
	trial.Equal(t, "signature", signature, trial.Hex("e5564300c360ac729086e2cc806e828a84877f1eb8e5d974d873e06522490155"+
		"5fb8821590a33bacc61e39701cf9b46bd25bf5f0595bbe24655141438e7a100b"))
	if !ed25519.Verify(public, nil, signature) || ed25519.VerifyWithOptions(public, nil, signature, &ed25519.Options{Context: "other"}) == nil {
		t.Error("the signature is misjudged")
	}
	for range 200 {
		if ed25519.Verify(public, nil, random.Mutate(signature)) || ed25519.Verify(random.Awkward(32), nil, signature) {
			t.Fatal("a forgery passed")
		}
	}
}
