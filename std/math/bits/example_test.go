package bits_test

import (
	"fmt"
	"math/bits"
)

func ExampleLen() {
	fmt.Println(bits.Len(1000), bits.OnesCount(1000), bits.TrailingZeros(1000))
	// Output: 10 6 3
}
