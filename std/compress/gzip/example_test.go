package gzip_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"log"
)

func Example() {
	var file bytes.Buffer
	w := gzip.NewWriter(&file)
	w.Name = "note.txt"
	io.WriteString(w, "buy flour")
	w.Close()

	r, err := gzip.NewReader(&file)
	if err != nil {
		log.Fatal(err)
	}
	text, err := io.ReadAll(r)
	fmt.Println(r.Name, string(text), err)
	// Output: note.txt buy flour <nil>
}
