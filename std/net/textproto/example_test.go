package textproto_test

import (
	"bufio"
	"fmt"
	"net/textproto"
	"strings"
)

func ExampleReader() {
	r := textproto.NewReader(bufio.NewReader(strings.NewReader("221 article follows\r\nsubject: Two\r\n lines\r\n\r\n")))
	code, message, _ := r.ReadCodeLine(2)
	header, _ := r.ReadMIMEHeader()
	fmt.Println(code, message, header)
	// Output: 221 article follows map[Subject:[Two lines]]
}
