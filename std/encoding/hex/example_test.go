package hex_test

import (
	"encoding/hex"
	"fmt"
)

func ExampleEncodeToString() {
	fmt.Println(hex.EncodeToString([]byte("tsgo")))
	// Output: 7473676f
}
