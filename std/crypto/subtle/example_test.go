package subtle_test

import (
	"crypto/subtle"
	"fmt"
)

func ExampleConstantTimeCompare() {
	fmt.Println(subtle.ConstantTimeCompare([]byte("token"), []byte("taken")))
	// Output: 0
}
