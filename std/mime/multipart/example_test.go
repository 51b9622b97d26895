package multipart_test

import (
	"bytes"
	"fmt"
	"log"
	"mime/multipart"
)

func ExampleReader_ReadForm() {
	var body bytes.Buffer
	w := multipart.NewWriter(&body)
	w.WriteField("title", "Holiday")
	photo, _ := w.CreateFormFile("photo", "beach.jpg")
	photo.Write(make([]byte, 2048))
	w.Close()

	form, err := multipart.NewReader(&body, w.Boundary()).ReadForm(1 << 20)
	if err != nil {
		log.Fatal(err)
	}
	defer form.RemoveAll()
	fmt.Println(form.Value["title"], form.File["photo"][0].Filename, form.File["photo"][0].Size)
	// Output: [Holiday] beach.jpg 2048
}
