package cryptotest_test

import (
	"crypto/ecdh"
	"crypto/rand"
	"testing"
	"testing/cryptotest"
)

func ExampleSetGlobalRandom() {
	_ = func(t *testing.T) {
		cryptotest.SetGlobalRandom(t, 1)
		t.Log(rand.Text()) // the same in every run
	}
}

func TestRepeatsThenRestores(t *testing.T) {
	draw := func() string {
		key, _ := ecdh.X25519().GenerateKey(nil)
		return rand.Text() + string(key.Bytes())
	}
	var draws []string
	for _, seed := range []uint64{1, 1, 2} {
		t.Run("", func(t *testing.T) {
			cryptotest.SetGlobalRandom(t, seed)
			draws = append(draws, draw())
		})
		draws = append(draws, draw())
	}
	if draws[0] != draws[2] || draws[0] == draws[4] || draws[1] == draws[3] {
		t.Errorf("got %q", draws)
	}
}
