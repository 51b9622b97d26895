package syscall_test

import (
	"errors"
	"fmt"
	"io/fs"
	"syscall"
)

func ExampleErrno() {
	err := syscall.Chdir("no such directory")
	fmt.Println(err == syscall.ENOENT, errors.Is(err, fs.ErrNotExist))
	// Output: true true
}
