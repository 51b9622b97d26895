package rsa_test

import (
	"bytes"
	"crypto"
	"crypto/internal/trial"
	"crypto/rand"
	"crypto/rsa"
	"crypto/sha256"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"
)

func Example() {
	key, _ := rsa.GenerateKey(rand.Reader, 2048)
	ciphertext, _ := rsa.EncryptOAEP(sha256.New(), rand.Reader, &key.PublicKey, []byte("a session key"), nil)
	message, err := rsa.DecryptOAEP(sha256.New(), nil, key, ciphertext, nil)
	fmt.Printf("%s %v\n", message, err)
	// Output: a session key <nil>
}

func TestDamageIsRefused(t *testing.T) {
	random := trial.Seeded(1)
	for _, shape := range []struct{ primes, bits int }{{2, 1024}, {2, 1025}, {3, 1031}} {
		key, digest := trial.Must(rsa.GenerateMultiPrimeKey(nil, shape.primes, shape.bits)), random.Bytes(32)
		public := &key.PublicKey
		opens := func(message []byte, err error) bool { return err == nil && bytes.Equal(message, digest) }
		for _, scheme := range []struct {
			block   []byte
			accepts func(block []byte) bool
		}{
			{trial.Must(key.Sign(nil, digest, crypto.SHA256)), func(b []byte) bool { return rsa.VerifyPKCS1v15(public, crypto.SHA256, digest, b) == nil }},
			{trial.Must(rsa.SignPSS(rand.Reader, key, crypto.SHA256, digest, nil)), func(b []byte) bool { return rsa.VerifyPSS(public, crypto.SHA256, digest, b, nil) == nil }},
			{trial.Must(rsa.EncryptPKCS1v15(nil, public, digest)), func(b []byte) bool { return opens(key.Decrypt(nil, b, nil)) }},
			{trial.Must(rsa.EncryptOAEP(sha256.New(), rand.Reader, public, digest, nil)), func(b []byte) bool { return opens(rsa.DecryptOAEP(sha256.New(), nil, key, b, nil)) }},
		} {
			if !scheme.accepts(scheme.block) || key.N.BitLen() != shape.bits {
				t.Fatalf("a key of shape %v does not work", shape)
			}
			for range 30 {
				damaged := bytes.Clone(scheme.block)
				if damaged[random.IntN(len(damaged))] ^= 1 << random.IntN(8); scheme.accepts(damaged) {
					t.Fatalf("%x passed", damaged)
				}
			}
		}
	}
}

func TestValidate(t *testing.T) {
	good := trial.Must(rsa.GenerateKey(nil, 1024))
	for i := range 7 {
		key := *good
		key.Primes = slices.Clone(key.Primes)
		field := [...]**big.Int{&key.N, &key.D, &key.Primes[0], &key.Primes[1], &key.Precomputed.Dp, &key.Precomputed.Dq, &key.Precomputed.Qinv}[i]
		if *field = new(big.Int).Add(*field, big.NewInt(2)); key.Validate() == nil {
			t.Errorf("a change to number %d went unnoticed", i)
		}
	}
	huge := rsa.PublicKey{N: new(big.Int).SetBit(big.NewInt(1), 1<<20, 1), E: 3}
	if err := rsa.VerifyPKCS1v15(&huge, 0, nil, nil); err == nil || !strings.Contains(err.Error(), "32768") {
		t.Errorf("a huge key gives %v", err)
	}
}
