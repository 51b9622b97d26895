package tabwriter_test

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"text/tabwriter"
)

func TestLayout(t *testing.T) {
	for _, test := range []struct {
		pad        byte
		flags      uint
		text, want string
	}{
		{'.', 0, "a\tb\tc\néééé\td\n", "a....b.c\néééé.d\n"},
		{'.', 0, "aaa\tb\nplain\nc\td\fee\tf", "aaa.b\nplain\nc.d\nee.f"},
		{'.', tabwriter.AlignRight | tabwriter.Debug, "a\tb\nccc\td\f", "...a|b\n.ccc|d\n---\n"},
		{'\t', 0, "a\tb\nccccc\td\n", "a\t\tb\nccccc\td\n"},
		{'.', tabwriter.TabIndent, "\ta\tb\n", "\ta.b\n"},
		{'.', tabwriter.DiscardEmptyColumns, "a\v\vb\t\tc\n", "a.b..c\n"},
		{'.', tabwriter.FilterHTML, "<b>&lt;</b>\tx\nabc\ty\n", "<b>&lt;</b>...x\nabc.y\n"},
		{'.', tabwriter.StripEscape, "\xffa\tb\xff\tx\nc\ty\n", "a\tb.x\nc...y\n"},
	} {
		var out strings.Builder
		w := tabwriter.NewWriter(&out, 0, 4, 1, test.pad, test.flags)
		for i := range len(test.text) {
			w.Write([]byte{test.text[i]})
		}
		if err := w.Flush(); err != nil || out.String() != test.want {
			t.Errorf("%q: got %q, %v; want %q", test.text, &out, err, test.want)
		}
	}
}

func Example() {
	w := tabwriter.NewWriter(os.Stdout, 0, 8, 2, ' ', 0)
	fmt.Fprintln(w, "NAME\tSIZE\tOWNER")
	fmt.Fprintln(w, "notes.txt\t12\troot")
	w.Flush()
	// Output:
	// NAME       SIZE  OWNER
	// notes.txt  12    root
}
