package zlib_test

import (
	"compress/zlib"
	"fmt"
	"io"
	"log"
	"strings"
)

func ExampleNewReader() {
	r, err := zlib.NewReader(strings.NewReader("\x78\x9c\x2b\x29\x4e\xcf\x07\x00\x04\x6a\x01\xbe"))
	if err != nil {
		log.Fatal(err)
	}
	text, err := io.ReadAll(r)
	fmt.Println(string(text), err)
	// Output: tsgo <nil>
}
