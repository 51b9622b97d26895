package hkdf_test

import (
	"bytes"
	"crypto/hkdf"
	"crypto/internal/trial"
	"crypto/sha256"
	"fmt"
	"testing"
)

func ExampleKey() {
	secret := []byte("the result of a key exchange")
	sending, _ := hkdf.Key(sha256.New, secret, nil, "client to server", 16)
	receiving, _ := hkdf.Key(sha256.New, secret, nil, "server to client", 16)
	fmt.Println(len(sending), bytes.Equal(sending, receiving))
	// Output: 16 false
}

// The vector is case 3 of RFC 5869.
func TestKnownAnswer(t *testing.T) {
	got := trial.Must(hkdf.Key(sha256.New, bytes.Repeat([]byte{0x0b}, 22), nil, "", 42))
	trial.Equal(t, "key", got, trial.Hex("8da4e775a563c18f715f802a063c5a31b8a11f5c5ee1879ec3454e5f3c738d2d9d201395faa4b61a96c8"))
	if _, err := hkdf.Expand(sha256.New, got, "", 255*sha256.Size+1); err == nil {
		t.Error("the counter wrapped")
	}
}
