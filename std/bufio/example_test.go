package bufio_test

import (
	"bufio"
	"fmt"
	"strings"
)

func ExampleScanner() {
	lines := bufio.NewScanner(strings.NewReader("north\r\nsouth"))
	for lines.Scan() {
		fmt.Printf("%q\n", lines.Text())
	}
	fmt.Println(lines.Err())
	// Output:
	// "north"
	// "south"
	// <nil>
}
