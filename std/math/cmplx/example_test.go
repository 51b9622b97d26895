package cmplx_test

import (
	"fmt"
	"math/cmplx"
)

func ExampleSqrt() {
	fmt.Println(cmplx.Sqrt(-3 + 4i))
	// Output: (1+2i)
}
