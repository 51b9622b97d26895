package inspect

import (
	"io"
	"os"
	"strings"
	"testing"

	"tsgo/internal/tools/executable"
)

func Example_symbols() {
	symbols := []executable.Symbol{{Name: "main.main", Kind: 'T', Address: 0x401000, Size: 42}}
	printSymbols(os.Stdout, "app:", symbols, true)
	// Output: app:  401000         42 T main.main
}

func TestBadArguments(t *testing.T) {
	for _, test := range []struct {
		tool            func([]string, io.Writer) error
		arguments, want string
	}{
		{Names, "-size", "tsgo tool nm: name an executable\nusage:"},
		{Names, "-sort kind app", `cannot sort by "kind"`},
		{Names, "inspect.go", "tsgo tool nm: inspect.go"},
		{Dump, "one two", "one executable"},
		{Dump, "-s ( app", "tsgo tool objdump: -s: "},
	} {
		var out strings.Builder
		err := test.tool(strings.Fields(test.arguments), &out)
		if err == nil || !strings.Contains(err.Error(), test.want) || out.Len() != 0 {
			t.Errorf("%s: printed %q and gave %v, want %q", test.arguments, &out, err, test.want)
		}
	}
}
