package maps_test

import (
	"fmt"
	"maps"
	"slices"
)

func ExampleKeys() {
	stock := map[string]int{"nuts": 4, "bolts": 9}
	fmt.Println(slices.Sorted(maps.Keys(stock)))
	// Output: [bolts nuts]
}
