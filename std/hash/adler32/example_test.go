package adler32_test

import (
	"bytes"
	"fmt"
	"hash/adler32"
)

func ExampleChecksum() {
	fmt.Printf("%x\n", adler32.Checksum(bytes.Repeat([]byte{0xff}, 3_000_003)))
	// Output: b84ba853
}
