package encoding_test

import (
	"encoding"
	"fmt"
	"time"
)

func ExampleTextMarshaler() {
	var value encoding.TextMarshaler = time.Unix(0, 0).UTC()
	text, err := value.MarshalText()
	fmt.Println(string(text), err)
	// Output: 1970-01-01T00:00:00Z <nil>
}
