package comment_test

import (
	"fmt"
	"go/doc/comment"
	"math/rand"
	"strings"
	"testing"
	"unicode/utf8"
)

func Example() {
	var parser comment.Parser
	doc := parser.Parse("Copy reads from an [io.Reader]. It stops:\n * at the end\n * at an error\n")

	var printer comment.Printer
	fmt.Printf("%s\n%s", printer.Comment(doc), printer.HTML(doc))
	// Output:
	// Copy reads from an [io.Reader]. It stops:
	//   - at the end
	//   - at an error
	//
	// <p>Copy reads from an <a href="/io#Reader">io.Reader</a>. It stops:
	// <ul>
	// <li>at the end
	// <li>at an error
	// </ul>
}

func TestRendering(t *testing.T) {
	printer := &comment.Printer{TextWidth: 16}
	for _, test := range []struct {
		render       func(*comment.Doc) []byte
		source, want string
	}{
		{printer.Comment, "Intro.\n\nOld Title\n\nSay ``hi''.", "Intro.\n\n# Old Title\n\nSay “hi”.\n"},
		{printer.Comment, "Use:\nif x {\n  y()\n}\nDone.", "Use:\n\n\tif x {\n\t  y()\n\t}\n\nDone.\n"},
		{printer.Comment, "[b]: http://b\n[a]: http://a\n\nSee [a].", "See [a].\n\n[a]: http://a\n\n[b]: http://b\n"},
		{printer.Comment, "Steps:\n1) one\n   more\n2) two", "Steps:\n 1. one\n    more\n 2. two\n"},
		{printer.HTML, "<b> map[io.Writer]x", "<p>&lt;b&gt; map[io.Writer]x\n"},
		{printer.HTML, "(http://a/b_(c)).", `<p>(<a href="http://a/b_(c)">http://a/b_(c)</a>).` + "\n"},
		{printer.HTML, "[x]\n\n[x]: javascript://y", "<p>[x]\n<p>[x]: javascript://y\n"},
		{printer.HTML, "A\n 9. b\n 10. c", "<p>A\n<ol>\n<li value=\"9\">b\n<li>c\n</ol>\n"},
		{printer.Markdown, "# A b\n\n3. x_y [*a/b.C]", "### A b {#hdr-A_b}\n\n3\\. x\\_y [\\*a/b.C](/a/b#C)\n"},
		{printer.Text, "One two three, a four five six", "One two three,\na four five six\n"},
	} {
		if got := string(test.render(new(comment.Parser).Parse(test.source))); got != test.want {
			t.Errorf("%q gives %q, want %q", test.source, got, test.want)
		}
	}
}

func TestRandomComments(t *testing.T) {
	pieces := []string{"\n", "\n\n", "\n  ", " ", " - ", "1. ", "# ", "[", "]", "io", "Word", "{", "}", "<script>", "http://x", ": ", "é"}
	random := rand.New(rand.NewSource(1))
	printer := comment.Printer{TextWidth: 20, TextCodePrefix: "\t"}
	for range 3000 {
		source := ""
		for range random.Intn(30) {
			source += pieces[random.Intn(len(pieces))]
		}
		doc := new(comment.Parser).Parse(source)
		if html := string(printer.HTML(doc)); strings.Contains(html, "<script") {
			t.Fatalf("%q is not escaped: %q", source, html)
		}
		if got := string(printer.Comment(doc)); strings.Count(got, "Word") != strings.Count(source, "Word") {
			t.Fatalf("%q loses words: %q", source, got)
		}
		for _, line := range strings.Split(string(printer.Text(doc)), "\n") {
			if line != "" && !strings.ContainsAny(line[:1], "\t[# ") && strings.Contains(line, " ") && utf8.RuneCountInString(line) > 20 {
				t.Fatalf("%q has the long line %q", source, line)
			}
		}
	}
}
