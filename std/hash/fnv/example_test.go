package fnv_test

import (
	"fmt"
	"hash/fnv"
)

func ExampleNew32a() {
	h := fnv.New32a()
	h.Write([]byte("a"))
	fmt.Printf("%x\n", h.Sum32())
	// Output: e40c292c
}
