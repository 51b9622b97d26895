package strings_test

import (
	"fmt"
	"strings"
)

func ExampleCut() {
	for setting := range strings.SplitSeq("size=3, mode=fast", ",") {
		name, value, _ := strings.Cut(strings.TrimSpace(setting), "=")
		fmt.Println(name, "is", value)
	}
	// Output:
	// size is 3
	// mode is fast
}
