package hash_test

import (
	"fmt"
	"hash"
	"hash/crc32"
	"io"
)

func ExampleHash32() {
	var h hash.Hash32 = crc32.NewIEEE()
	io.WriteString(h, "1234")
	io.WriteString(h, "56789") // the pieces do not matter
	fmt.Printf("%08x\n", h.Sum32())
	// Output: cbf43926
}
