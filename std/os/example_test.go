package os_test

import (
	"fmt"
	"os"
)

func ExampleRoot() {
	dir, _ := os.MkdirTemp("", "uploads")
	defer os.RemoveAll(dir)
	root, _ := os.OpenRoot(dir)
	defer root.Close()

	fmt.Println(root.WriteFile("note.txt", []byte("kept inside"), 0o644))
	fmt.Println(root.WriteFile("../note.txt", nil, 0o644))
	// Output:
	// <nil>
	// openat ../note.txt: path escapes from parent
}
