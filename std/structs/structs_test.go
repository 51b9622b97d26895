package structs_test

import (
	"fmt"
	"structs"
	"unsafe"
)

func ExampleHostLayout() {
	var header struct {
		_      structs.HostLayout
		kind   uint8
		length uint32
	}
	fmt.Println(unsafe.Offsetof(header.kind), unsafe.Offsetof(header.length))
	// Output: 0 4
}
