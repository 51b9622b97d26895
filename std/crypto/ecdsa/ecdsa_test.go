package ecdsa_test

import (
	"crypto"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/internal/trial"
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"math/big"
	"testing"
)

func Example() {
	key, _ := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	digest := sha256.Sum256([]byte("release 1.4"))
	signature, _ := ecdsa.SignASN1(rand.Reader, key, digest[:])
	fmt.Println(ecdsa.VerifyASN1(&key.PublicKey, digest[:], signature))
	// Output: true
}

// The vector is from RFC 6979, appendix A.2.5.
func TestDeterministic(t *testing.T) {
	key := trial.Must(ecdsa.ParseRawPrivateKey(elliptic.P256(), trial.Hex("c9afa9d845ba75166b5c215767b1d6934e50c3db36e89b127b8a622b120f6721")))
	digest := sha256.Sum256([]byte("sample"))
	trial.Equal(t, "signature", trial.Must(key.Sign(nil, digest[:], crypto.SHA256)), trial.Hex("3046"+
		"022100efd48b2aacb6a8fd1140dd9cd45e81d69d2c877b56aaf991c34d0ea84eaf3716"+
		"022100f7cb1c942d657c41d436c7a1b6e29f65f3e900dbb9aff4064dc4ab2f843acda8"))
}

func TestForgeries(t *testing.T) {
	random, own := trial.Seeded(1), *elliptic.P224().Params()
	for _, curve := range []elliptic.Curve{elliptic.P224(), elliptic.P256(), elliptic.P384(), elliptic.P521(), &own} {
		key, digest := trial.Must(ecdsa.GenerateKey(curve, nil)), random.Bytes(28)
		signature := trial.Must(ecdsa.SignASN1(nil, key, digest))
		if !ecdsa.VerifyASN1(&key.PublicKey, digest, signature) || ecdsa.VerifyASN1(&key.PublicKey, digest, append(signature, 0)) {
			t.Errorf("%s misjudges %x", curve.Params().Name, signature)
		}
		for range 20 {
			if ecdsa.VerifyASN1(&key.PublicKey, digest, random.Mutate(signature)) || ecdsa.VerifyASN1(&key.PublicKey, random.Mutate(digest), signature) {
				t.Errorf("%s accepts a forgery", curve.Params().Name)
			}
		}
		r, s, _ := ecdsa.Sign(nil, key, digest)
		if ecdsa.Verify(&key.PublicKey, digest, r, s.Add(s, curve.Params().N)) || ecdsa.Verify(&key.PublicKey, digest, new(big.Int), new(big.Int)) {
			t.Errorf("%s accepts numbers out of range", curve.Params().Name)
		}
	}
}
