package mime_test

import (
	"fmt"
	"mime"
)

func ExampleFormatMediaType() {
	header := mime.FormatMediaType("attachment", map[string]string{"filename": "résumé.pdf"})
	_, params, _ := mime.ParseMediaType(header)
	fmt.Println(header)
	fmt.Println(params["filename"])
	// Output:
	// attachment; filename*=utf-8''r%C3%A9sum%C3%A9.pdf
	// résumé.pdf
}

func ExampleWordEncoder_Encode() {
	fmt.Println(mime.QEncoding.Encode("utf-8", "Grüß Gott"))
	// Output: =?utf-8?q?Gr=C3=BC=C3=9F_Gott?=
}
