package crc32_test

import (
	"fmt"
	"hash/crc32"
)

func ExampleChecksum() {
	digits := []byte("123456789")
	fmt.Printf("%x %x\n", crc32.ChecksumIEEE(digits), crc32.Checksum(digits, crc32.MakeTable(crc32.Castagnoli)))
	// Output: cbf43926 e3069283
}
