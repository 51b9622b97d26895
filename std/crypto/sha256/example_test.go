package sha256_test

import (
	"crypto/sha256"
	"fmt"
)

func ExampleSum256() {
	sum := sha256.Sum256([]byte("tsgo"))
	fmt.Printf("%x...\n", sum[:8])
	// Output: 6ab67c527a109ed7...
}
