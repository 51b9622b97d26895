package bytes_test

import (
	"bytes"
	"fmt"
)

func ExampleBuffer() {
	var queue bytes.Buffer
	fmt.Fprint(&queue, "first;second")
	head, _ := queue.ReadString(';')
	fmt.Println(head, queue.Len())
	// Output:
	// first; 6
}
