package flate_test

import (
	"bytes"
	"compress/flate"
	"fmt"
	"io"
	"log"
)

func Example() {
	var stream bytes.Buffer
	w, err := flate.NewWriter(&stream, flate.BestSpeed)
	if err != nil {
		log.Fatal(err)
	}
	w.Write(bytes.Repeat([]byte("la"), 500))
	w.Close()
	shrunk := stream.Len() < 50

	text, err := io.ReadAll(flate.NewReader(&stream))
	fmt.Println(shrunk, len(text), err)
	// Output: true 1000 <nil>
}
