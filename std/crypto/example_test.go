package crypto_test

import (
	"crypto"
	"crypto/sha256"
	"fmt"
)

func ExampleHash() {
	h := crypto.SHA256.New()
	fmt.Println(crypto.SHA256, h.Size() == sha256.Size, crypto.MD4.Available())
	// Output: SHA-256 true false
}
