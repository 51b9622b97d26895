package crc64_test

import (
	"fmt"
	"hash/crc64"
)

func ExampleChecksum() {
	fmt.Printf("%x\n", crc64.Checksum([]byte("123456789"), crc64.MakeTable(crc64.ECMA)))
	// Output: 995dc9bbdf1939fa
}
