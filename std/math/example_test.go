package math_test

import (
	"fmt"
	"math"
)

func ExampleHypot() {
	fmt.Println(math.Hypot(5, 12), math.Round(math.Atan2(1, 1)*180/math.Pi))
	// Output: 13 45
}
