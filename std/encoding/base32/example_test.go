package base32_test

import (
	"encoding/base32"
	"fmt"
)

func ExampleEncoding_DecodeString() {
	secret, err := base32.StdEncoding.DecodeString("NBUQ====")
	fmt.Println(string(secret), err)
	// Output:
	// hi <nil>
}
