package sha1_test

import (
	"crypto/sha1"
	"fmt"
)

func ExampleSum() {
	sum := sha1.Sum([]byte("tsgo"))
	fmt.Printf("%x...\n", sum[:8])
	// Output: d731532fdf90f42f...
}
