package sha512_test

import (
	"crypto/sha512"
	"fmt"
)

func ExampleSum512() {
	sum := sha512.Sum512([]byte("tsgo"))
	fmt.Printf("%x...\n", sum[:8])
	// Output: 6825e38b01a86830...
}
