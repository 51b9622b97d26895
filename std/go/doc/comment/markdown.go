package comment

import "strings"

// Markdown renders d as Markdown, a paragraph to a line. A heading's anchor follows it as {#id}.
func (p *Printer) Markdown(d *Doc) []byte {
	l := layout{
		spacedLists: true,
		code:        tabbed,
		paragraph:   func(text []Text, _ int) []string { return []string{p.markdownLine(text)} },
		heading: func(h *Heading) string {
			line := strings.Repeat("#", p.level()) + " " + p.markdownLine(h.Text)
			if id := p.anchor(h); id != "" {
				line += " {#" + id + "}"
			}
			return line
		},
	}
	l.blocks(d.Content)
	return l.out
}

// markdownLine renders text so that its start is not taken for a list item or a heading.
func (p *Printer) markdownLine(text []Text) string {
	var out buffer
	p.markdownText(&out, text)
	line := strings.TrimSpace(string(out))
	digits := leadingDigits(line)
	markers := "-+*#"
	if digits > 0 {
		markers = ".)"
	}
	if digits < len(line) && strings.IndexByte(markers, line[digits]) >= 0 {
		return line[:digits] + `\` + line[digits:]
	}
	return line
}

func (p *Printer) markdownText(out *buffer, text []Text) {
	link := func(label []Text, url string) {
		out.add("[")
		p.markdownText(out, label)
		out.add("](", url, ")")
	}
	for _, piece := range text {
		switch piece := piece.(type) {
		case Plain:
			out.add(escapeMarkdown(string(piece)))
		case Italic:
			out.add("*", escapeMarkdown(string(piece)), "*")
		case *Link:
			link(piece.Text, piece.URL)
		case *DocLink:
			if url := p.address(piece); url != "" {
				link(piece.Text, strings.ReplaceAll(strings.ReplaceAll(url, "(", "%28"), ")", "%29"))
			} else {
				p.markdownText(out, piece.Text)
			}
		}
	}
}

func escapeMarkdown(s string) string {
	var out []byte
	for _, c := range []byte(s) {
		if c == '\n' {
			c = ' '
		} else if strings.IndexByte("\\`*_[<", c) >= 0 {
			out = append(out, '\\')
		}
		out = append(out, c)
	}
	return string(out)
}
