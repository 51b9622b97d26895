package hmac_test

import (
	"crypto/hmac"
	"crypto/internal/trial"
	"crypto/sha256"
	"fmt"
	"hash"
	"testing"
)

func Example() {
	code := func(message string) []byte {
		mac := hmac.New(sha256.New, []byte("shared secret"))
		mac.Write([]byte(message))
		return mac.Sum(nil)
	}
	fmt.Println(hmac.Equal(code("pay 10"), code("pay 10")), hmac.Equal(code("pay 10"), code("pay 99")))
	// Output: true false
}

// The vector is case 2 of RFC 4231. Later rounds start from the saved state.
func TestKnownAnswerAfterResetAndClone(t *testing.T) {
	mac := hmac.New(sha256.New, []byte("Jefe"))
	for range 4 {
		mac.Write([]byte("what do ya want "))
		clone := trial.Must(mac.(hash.Cloner).Clone())
		mac.Reset()
		clone.Write([]byte("for nothing?"))
		trial.Equal(t, "code", clone.Sum(nil), trial.Hex("5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843"))
		mac = clone
		mac.Reset()
	}
}
