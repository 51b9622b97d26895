package ecdh_test

import (
	"bytes"
	"crypto/ecdh"
	"crypto/internal/trial"
	"crypto/rand"
	"fmt"
	"testing"
)

func Example() {
	mine, _ := ecdh.X25519().GenerateKey(rand.Reader)
	theirs, _ := ecdh.X25519().GenerateKey(rand.Reader)
	here, _ := mine.ECDH(theirs.PublicKey())
	there, _ := theirs.ECDH(mine.PublicKey())
	fmt.Println(bytes.Equal(here, there))
	// Output: true
}

func TestBadKeys(t *testing.T) {
	for _, curve := range []ecdh.Curve{ecdh.P256(), ecdh.P384(), ecdh.P521()} {
		key := trial.Must(curve.GenerateKey(nil))
		size, point := len(key.Bytes()), key.PublicKey().Bytes()
		for _, bad := range [][]byte{nil, make([]byte, size), bytes.Repeat([]byte{0xff}, size), key.Bytes()[1:]} {
			if _, err := curve.NewPrivateKey(bad); err == nil {
				t.Errorf("%v takes the private key %x", curve, bad)
			}
		}
		for _, bad := range [][]byte{nil, {0}, append([]byte{2}, point[1:1+size]...), trial.Seeded(1).Mutate(point)} {
			if _, err := curve.NewPublicKey(bad); err == nil {
				t.Errorf("%v takes the public key %x", curve, bad)
			}
		}
	}
	smallOrder := trial.Must(ecdh.X25519().NewPublicKey(append([]byte{1}, make([]byte, 31)...)))
	if _, err := trial.Must(ecdh.X25519().GenerateKey(nil)).ECDH(smallOrder); err == nil {
		t.Error("a point of small order gave a secret")
	}
}
