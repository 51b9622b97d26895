package zip_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"log"
)

func Example() {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	contents, err := w.Create("notes/shop.txt")
	if err != nil {
		log.Fatal(err)
	}
	io.WriteString(contents, "buy flour")
	w.Close()

	r, err := zip.NewReader(bytes.NewReader(archive.Bytes()), int64(archive.Len()))
	if err != nil {
		log.Fatal(err)
	}
	text, err := fs.ReadFile(r, "notes/shop.txt")
	fmt.Println(string(text), err)
	// Output: buy flour <nil>
}
