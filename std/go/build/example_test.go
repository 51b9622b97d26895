package build_test

import (
	"fmt"
	"go/build"
	"io"
	"strings"
)

func ExampleContext_MatchFile() {
	target := build.Context{GOOS: "linux", GOARCH: "arm64"}
	target.OpenFile = func(string) (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader("//go:build unix\n\npackage p")), nil
	}
	fmt.Println(target.MatchFile(".", "fast_arm64.go"))
	fmt.Println(target.MatchFile(".", "fast_amd64.go"))
	// Output:
	// true <nil>
	// false <nil>
}
