package dsa_test

import (
	"crypto/dsa"
	"crypto/rand"
	"crypto/sha1"
	"fmt"
	"math/big"
	"testing"
)

func Example() {
	var key dsa.PrivateKey
	dsa.GenerateParameters(&key.Parameters, rand.Reader, dsa.L1024N160)
	dsa.GenerateKey(&key, rand.Reader)
	digest := sha1.Sum([]byte("an old protocol"))
	r, s, _ := dsa.Sign(rand.Reader, &key, digest[:])
	fmt.Println(dsa.Verify(&key.PublicKey, digest[:], r, s), dsa.Verify(&key.PublicKey, digest[:], s, r))
	// Output: true false
}

func TestUnfitParameters(t *testing.T) {
	key := dsa.PrivateKey{X: big.NewInt(1)}
	key.P, key.Q, key.G = big.NewInt(1<<20), big.NewInt(251), big.NewInt(2)
	if _, _, err := dsa.Sign(nil, &key, []byte{1}); err != dsa.ErrInvalidPublicKey {
		t.Errorf("an even modulus gives %v", err)
	}
}
