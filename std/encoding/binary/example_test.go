package binary_test

import (
	"encoding/binary"
	"fmt"
)

func ExampleAppend() {
	data, err := binary.Append(nil, binary.BigEndian, struct{ Width, Height uint16 }{640, 480})
	fmt.Printf("%x %v\n", data, err)
	// Output: 028001e0 <nil>
}
