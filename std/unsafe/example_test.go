package unsafe_test

import (
	"fmt"
	"unsafe"
)

func ExampleOffsetof() {
	var record struct {
		tag   byte
		count int32
	}
	fmt.Println(unsafe.Offsetof(record.count), unsafe.Alignof(record.count), unsafe.Sizeof(record))
	// Output: 4 4 8
}

func ExamplePointer() {
	number := float32(1)
	fmt.Printf("%#x\n", *(*uint32)(unsafe.Pointer(&number)))
	// Output: 0x3f800000
}

func ExampleAdd() {
	primes := [...]int16{2, 3, 5, 7}
	third := unsafe.Add(unsafe.Pointer(&primes), 2*unsafe.Sizeof(primes[0]))
	fmt.Println(unsafe.Slice((*int16)(third), 2))
	// Output: [5 7]
}

func ExampleString() {
	letters := []byte("no copy") // must not change from here on
	fmt.Println(unsafe.String(unsafe.SliceData(letters), len(letters)))
	// Output: no copy
}
