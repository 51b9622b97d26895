package des_test

import (
	"crypto/des"
	"crypto/internal/trial"
	"fmt"
	"testing"
)

func ExampleNewTripleDESCipher() {
	block, _ := des.NewTripleDESCipher([]byte("three keys of eight each"))
	data := []byte("8 bytes.")
	block.Encrypt(data, data)
	block.Decrypt(data, data)
	fmt.Println(string(data))
	// Output: 8 bytes.
}

// The vector is the first block of the example in FIPS 81, appendix B.
func TestKnownAnswer(t *testing.T) {
	data := []byte("Now is t")
	trial.Must(des.NewCipher(trial.Hex("0123456789abcdef"))).Encrypt(data, data)
	trial.Equal(t, "ciphertext", data, trial.Hex("3fa40e8a984d4815"))
}
