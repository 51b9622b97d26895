package base64_test

import (
	"encoding/base64"
	"fmt"
)

func ExampleEncoding_EncodeToString() {
	key := []byte{0xFB, 0xFF}
	fmt.Println(base64.StdEncoding.EncodeToString(key), base64.RawURLEncoding.EncodeToString(key))
	// Output:
	// +/8= -_8
}
