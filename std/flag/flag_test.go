package flag_test

import (
	"flag"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"time"
)

func TestParse(t *testing.T) {
	for line, want := range map[string]string{
		"":                        "false 7 0s []",
		"-v --n=0x10 -d 2s a":     "true 16 2s [a]",
		"-v=false -n -3 -- -v":    "false -3 0s [-v]",
		"-v false -n 1":           "true 7 0s [false -n 1]",
		"- -v":                    "false 7 0s [- -v]",
		"-n":                      "flag needs an argument: -n",
		"-n x":                    `invalid value "x" for flag -n: parse error`,
		"-n 99999999999999999999": `invalid value "99999999999999999999" for flag -n: value out of range`,
		"-v=maybe":                `invalid boolean value "maybe" for -v: parse error`,
		"---v":                    "bad flag syntax: ---v",
		"-x":                      "flag provided but not defined: -x",
		"-help":                   "flag: help requested",
	} {
		var set flag.FlagSet
		set.SetOutput(io.Discard)
		v, n, d := set.Bool("v", false, ""), set.Int("n", 7, ""), set.Duration("d", 0, "")
		err := set.Parse(strings.Fields(line))
		got := fmt.Sprint(*v, *n, *d, set.Args())
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", line, got, want)
		}
	}
}

func ExampleFlagSet() {
	set := flag.NewFlagSet("fetch", flag.ExitOnError)
	wait := set.Duration("wait", time.Second, "how long to wait")
	set.String("o", "out.txt", "write to `file`")
	set.Bool("q", false, "say nothing")
	set.Parse([]string{"-wait", "1m", "page"})
	fmt.Println(*wait, set.Args())
	set.SetOutput(os.Stdout)
	set.PrintDefaults()
	// Output:
	// 1m0s [page]
	//   -o file
	//     	write to file (default "out.txt")
	//   -q	say nothing
	//   -wait duration
	//     	how long to wait (default 1s)
}
