package aes_test

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/rand"
	"fmt"
	"testing"
)

func Example() {
	key := make([]byte, 32)
	rand.Read(key)
	block, _ := aes.NewCipher(key)
	aead, _ := cipher.NewGCMWithRandomNonce(block)

	sealed := aead.Seal(nil, nil, []byte("meet at noon"), nil)
	message, err := aead.Open(nil, nil, sealed, nil)
	fmt.Printf("%s %v\n", message, err)
	// Output: meet at noon <nil>
}

func TestKeySizes(t *testing.T) {
	for size := range 40 {
		_, err := aes.NewCipher(make([]byte, size))
		if good := size == 16 || size == 24 || size == 32; good && err != nil || !good && err != aes.KeySizeError(size) {
			t.Errorf("a key of %d bytes gives %v", size, err)
		}
	}
}
