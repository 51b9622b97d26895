package mlkemtest_test

import (
	"bytes"
	"crypto/mlkem"
	"crypto/mlkem/mlkemtest"
	"crypto/sha3"
	"encoding/hex"
	"fmt"
	"slices"
	"testing"
)

func ExampleEncapsulate768() {
	key, _ := mlkem.GenerateKey768()
	first, _, _ := mlkemtest.Encapsulate768(key.EncapsulationKey(), make([]byte, 32))
	second, _, _ := mlkemtest.Encapsulate768(key.EncapsulationKey(), make([]byte, 32))
	fmt.Println(bytes.Equal(first, second))
	// Output: true
}

// transcript hashes the keys, ciphertexts and secrets of many exchanges.
func transcript() string {
	inputs, all := sha3.NewSHAKE128(), sha3.New256()
	for range 200 {
		drawn := make([]byte, 96)
		inputs.Read(drawn)
		small, _ := mlkem.NewDecapsulationKey768(drawn[:64])
		large, _ := mlkem.NewDecapsulationKey1024(drawn[:64])
		a, b, _ := mlkemtest.Encapsulate768(small.EncapsulationKey(), drawn[64:])
		c, d, _ := mlkemtest.Encapsulate1024(large.EncapsulationKey(), drawn[64:])
		all.Write(slices.Concat(small.EncapsulationKey().Bytes(), large.EncapsulationKey().Bytes(), a, b, c, d))
	}
	return hex.EncodeToString(all.Sum(nil))
}

// The digest is what this test yields when built with Go 1.26.
func TestTranscript(t *testing.T) {
	if got := transcript(); got != "5db9a7fe616766d93ad3e224ac34af96a36508e0d61ed33746f8b137f22d4877" {
		t.Errorf("got %s", got)
	}
}
