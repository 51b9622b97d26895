// Tools holds the helpers of the tsgo command that must understand Go but compile nothing.
// Unlike the toolchain it is never bootstrapped, so it may use all of Go and of std.
package main

import (
	"fmt"
	"io"
	"os"

	"tsgo/internal/tools/cover"
	"tsgo/internal/tools/doc"
	"tsgo/internal/tools/inspect"
	"tsgo/internal/tools/list"
	"tsgo/internal/tools/pprof"
	"tsgo/internal/tools/reformat"
	"tsgo/internal/tools/sign"
	"tsgo/internal/tools/testmain"
	"tsgo/internal/tools/trace"
	"tsgo/internal/tools/vet"
)

// Each tool takes the words after its name. Its error is for the user.
var tools = map[string]func(arguments []string, out io.Writer) error{
	"covdata":    cover.Data,
	"cover":      cover.Show,
	"doc":        doc.Run,
	"fmt":        reformat.Run,
	"instrument": cover.Instrument,
	"list":       list.Run,
	"nm":         inspect.Names,
	"objdump":    inspect.Dump,
	"pprof":      pprof.Run,
	"sign":       sign.Run,
	"testmain":   testmain.Run,
	"trace":      trace.Run,
	"vet":        vet.Run,
}

func main() {
	if len(os.Args) < 2 || tools[os.Args[1]] == nil {
		fmt.Fprintln(os.Stderr, "usage: tools NAME [arguments]\nThe tsgo command runs this program; it is not meant to be run by hand.")
		os.Exit(2)
	}
	if err := tools[os.Args[1]](os.Args[2:], os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
