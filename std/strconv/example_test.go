package strconv_test

import (
	"fmt"
	"strconv"
)

func ExampleParseInt() {
	fmt.Println(strconv.ParseInt("0x_ff", 0, 16))
	fmt.Println(strconv.ParseInt("300", 10, 8))
	// Output:
	// 255 <nil>
	// 127 strconv.ParseInt: parsing "300": value out of range
}
