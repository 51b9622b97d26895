package rand_test

import (
	"crypto/rand"
	"fmt"
)

func ExampleText() {
	fmt.Println(len(rand.Text()), rand.Text() == rand.Text())
	// Output: 26 false
}
