package comment

import (
	"strconv"
	"strings"
)

// HTML renders d as a fragment of a page. All of the comment's text is escaped.
func (p *Printer) HTML(d *Doc) []byte {
	var out buffer
	for _, block := range d.Content {
		p.htmlBlock(&out, block, "<p>")
	}
	return out
}

func (p *Printer) htmlBlock(out *buffer, block Block, paragraphTag string) {
	switch block := block.(type) {
	case *Paragraph:
		out.add(paragraphTag, p.htmlText(block.Text), "\n")
	case *Code:
		out.add("<pre>", escapeHTML(block.Text), "</pre>\n")
	case *Heading:
		tag, attribute := "h"+strconv.Itoa(p.level()), ""
		if id := p.anchor(block); id != "" {
			attribute = ` id="` + escapeHTML(id) + `"`
		}
		out.add("<", tag, attribute, ">", p.htmlText(block.Text), "</", tag, ">\n")
	case *List:
		p.htmlList(out, block)
	}
}

func (p *Printer) htmlList(out *buffer, list *List) {
	tag, paragraphTag := "ul", ""
	if list.Items[0].Number != "" {
		tag = "ol"
	}
	if list.BlankBetween() {
		paragraphTag = "<p>"
	}
	out.add("<", tag, ">\n")
	automatic := "1" // the number that a browser would give the next item
	for _, item := range list.Items {
		if item.Number == "" || item.Number == automatic {
			out.add("<li>")
		} else {
			out.add(`<li value="`, item.Number, `">`)
		}
		automatic = successor(item.Number)
		for _, block := range item.Content {
			p.htmlBlock(out, block, paragraphTag)
		}
	}
	out.add("</", tag, ">\n")
}

// successor adds one to a decimal number of any length.
func successor(number string) string {
	head := strings.TrimRight(number, "9")
	zeros := strings.Repeat("0", len(number)-len(head))
	if head == "" {
		return "1" + zeros
	}
	last := len(head) - 1
	return head[:last] + string(rune(head[last]+1)) + zeros
}

func (p *Printer) htmlText(text []Text) string {
	var out buffer
	for _, piece := range text {
		switch piece := piece.(type) {
		case Plain:
			out.add(escapeHTML(string(piece)))
		case Italic:
			out.add("<i>", escapeHTML(string(piece)), "</i>")
		case *Link:
			out.add(`<a href="`, escapeHTML(piece.URL), `">`, p.htmlText(piece.Text), "</a>")
		case *DocLink:
			if url := p.address(piece); url != "" {
				out.add(`<a href="`, escapeHTML(url), `">`, p.htmlText(piece.Text), "</a>")
			} else {
				out.add(p.htmlText(piece.Text))
			}
		}
	}
	return string(out)
}

func escapeHTML(s string) string {
	const special = `&<>"'`
	entities := [...]string{"&amp;", "&lt;", "&gt;", "&quot;", "&apos;"}
	var out buffer
	for {
		at := strings.IndexAny(s, special)
		if at < 0 {
			return string(out) + s
		}
		out.add(s[:at], entities[strings.IndexByte(special, s[at])])
		s = s[at+1:]
	}
}
