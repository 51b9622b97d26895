package md5_test

import (
	"crypto/md5"
	"fmt"
)

func ExampleSum() {
	sum := md5.Sum([]byte("tsgo"))
	fmt.Printf("%x...\n", sum[:8])
	// Output: 6499128ebdebc0e3...
}
