package rc4_test

import (
	"crypto/internal/trial"
	"crypto/rc4"
	"fmt"
	"testing"
)

func Example() {
	c, _ := rc4.NewCipher([]byte("Key"))
	data := []byte("Plaintext")
	c.XORKeyStream(data, data)
	fmt.Printf("%x\n", data)
	// Output: bbf316e8d940af0ad3
}

// The vector is the first of RFC 6229.
func TestKnownAnswer(t *testing.T) {
	c, stream := trial.Must(rc4.NewCipher([]byte{1, 2, 3, 4, 5})), make([]byte, 16)
	c.XORKeyStream(stream[:5], stream[:5])
	c.XORKeyStream(stream[5:], stream[5:])
	trial.Equal(t, "stream", stream, trial.Hex("b2396305f03dc027ccc3524a0a1118a8"))
}
