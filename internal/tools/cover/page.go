package cover

import (
	"bufio"
	"fmt"
	"io"
	"math/bits"
	"strings"
)

// The page has no script: the address's fragment chooses the file that is shown.
const pageHead = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Coverage</title>
<style>
:root { color-scheme: light dark; font: 14px system-ui, sans-serif }
body { display: grid; grid-template-columns: fit-content(35%) 1fr; height: 100vh; margin: 0 }
nav, main { overflow: auto; padding: 0 1em }
nav { border-right: 1px solid #8886 }
h1, h2 { font-size: 1.1em; margin: 0; padding: 1em 0 }
td { overflow-wrap: anywhere }
td + td { padding-left: 1em; text-align: right; white-space: nowrap }
section, main:has(:target) section:first-child:not(:target) { display: none }
section:target, section:first-child { display: block }
section div { display: flex; gap: 1em }
pre { margin: 0 0 1em; tab-size: 4; font: 13px/1.45 ui-monospace, monospace }
.numbers { color: #888; text-align: right; user-select: none }
.missed { background: #f443; text-decoration: underline dotted #e33 }
.ran { background: rgb(40 180 80 / calc(0.16 + var(--heat, 0) * 0.04)) }
</style>
`

const hottest = 8

var escape = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\r", "").Replace

func writePage(out io.Writer, mode string, files []*coveredFile) error {
	page := bufio.NewWriter(out)
	var rows strings.Builder
	var all tally
	var highest uint64
	for i, file := range files {
		var own tally
		for _, b := range file.blocks {
			own.add(b)
			all.add(b)
			highest = max(highest, b.count)
		}
		fmt.Fprintf(&rows, "<tr><td><a href=\"#file%d\">%s</a><td>%v\n", i, escape(file.name), own)
	}
	fmt.Fprintf(page, "%s<nav><h1>%v of statements</h1>\n", pageHead, all)
	page.WriteString(`<p><span class="ran">covered</span> <span class="missed">not covered</span> not counted`)
	fmt.Fprintf(page, "\n<table>\n%s</table></nav>\n<main>", rows.String())
	for i, file := range files {
		fmt.Fprintf(page, "<section id=\"file%d\"><h2>%s</h2><div><pre class=\"numbers\" aria-hidden=\"true\">", i, escape(file.name))
		for line := 1; line < len(file.lines); line++ {
			fmt.Fprintln(page, line)
		}
		page.WriteString("</pre><pre class=\"source\">\n") // the parser drops this line break, and so keeps the source's
		file.writeSource(page, mode, highest)
		page.WriteString("</pre></div></section>\n")
	}
	page.WriteString("</main>\n</html>\n")
	return page.Flush()
}

func (f *coveredFile) writeSource(page *bufio.Writer, mode string, highest uint64) {
	written := 0
	copyUpTo := func(p int) {
		if p > written {
			page.WriteString(escape(string(f.source[written:p])))
			written = p
		}
	}
	for _, b := range f.blocks {
		copyUpTo(f.offset(b.start))
		switch {
		case b.count == 0:
			page.WriteString(`<span class="missed">`)
		case mode == "set":
			page.WriteString(`<span class="ran">`)
		default:
			heat := hottest * (bits.Len64(b.count) - 1) / bits.Len64(highest)
			fmt.Fprintf(page, `<span class="ran" style="--heat:%d" title="%d">`, heat, b.count)
		}
		copyUpTo(f.offset(b.end))
		page.WriteString("</span>")
	}
	copyUpTo(len(f.source))
}
