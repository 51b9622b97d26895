package comment

import "strings"

// A Printer holds the settings for rendering a [Doc]. Each has a default.
type Printer struct {
	// HeadingLevel is the rank of headings in HTML and Markdown. Zero means 3.
	HeadingLevel int

	// HeadingID names the anchor of a heading; "" leaves it without one. Nil means [Heading.DefaultID].
	HeadingID func(h *Heading) string

	// DocLinkURL gives the address of a link to Go documentation.
	// Nil means [DocLink.DefaultURL] with DocLinkBaseURL.
	DocLinkURL func(link *DocLink) string

	// DocLinkBaseURL is the root of the documentation site, for use when DocLinkURL is nil.
	DocLinkBaseURL string

	// TextPrefix starts each line that [Printer.Text] writes, except lines of code.
	TextPrefix string

	// TextCodePrefix starts each line of code that [Printer.Text] writes. "" means TextPrefix and a tab.
	TextCodePrefix string

	// TextWidth is how many characters [Printer.Text] may put after the prefix.
	// Zero makes whole lines fit in 80. A negative width turns wrapping off.
	TextWidth int
}

func (p *Printer) level() int {
	if p.HeadingLevel > 0 {
		return p.HeadingLevel
	}
	return 3
}

func (p *Printer) anchor(h *Heading) string {
	if p.HeadingID != nil {
		return p.HeadingID(h)
	}
	return h.DefaultID()
}

func (p *Printer) address(link *DocLink) string {
	if p.DocLinkURL != nil {
		return p.DocLinkURL(link)
	}
	return link.DefaultURL(p.DocLinkBaseURL)
}

// A buffer collects output.
type buffer []byte

func (b *buffer) add(parts ...string) {
	for _, part := range parts {
		*b = append(*b, part...)
	}
}

// A layout arranges blocks as lines. It serves the formats that differ only in their details:
// comments, Markdown and plain text.
type layout struct {
	out         buffer
	prefix      string                                 // starts every line but code
	code        func(line string) string               // renders a line of code, which may be blank
	heading     func(h *Heading) string                // renders a heading, less the line break
	paragraph   func(text []Text, indent int) []string // renders the lines of a paragraph
	spacedLists bool                                   // a blank line precedes every list
}

const itemIndent = "    "

func (l *layout) blankLine() { l.out.add(strings.TrimRight(l.prefix, " \t"), "\n") }

func (l *layout) blocks(content []Block) {
	for i, block := range content {
		if list, isList := block.(*List); i > 0 && (!isList || l.spacedLists || list.BlankBefore()) {
			l.blankLine()
		}
		switch block := block.(type) {
		case *Paragraph:
			l.lines(l.paragraph(block.Text, 0), "", "")
		case *Heading:
			l.out.add(l.prefix, l.heading(block), "\n")
		case *Code:
			for _, line := range strings.Split(strings.TrimSuffix(block.Text, "\n"), "\n") {
				l.out.add(l.code(line), "\n")
			}
		case *List:
			l.list(block)
		}
	}
}

func (l *layout) list(list *List) {
	spaced := list.BlankBetween()
	for i, item := range list.Items {
		marker := "  - "
		if item.Number != "" {
			marker = " " + item.Number + ". "
		}
		if i > 0 && spaced {
			l.blankLine()
		}
		if len(item.Content) == 0 {
			l.out.add(l.prefix, marker)
		}
		for j, block := range item.Content {
			if j > 0 {
				l.blankLine()
				marker = itemIndent
			}
			l.lines(l.paragraph(block.(*Paragraph).Text, len(itemIndent)), marker, itemIndent)
		}
	}
}

// lines writes a paragraph, with lead before its first line and indent before the others.
func (l *layout) lines(lines []string, lead, indent string) {
	for _, line := range lines {
		l.out.add(l.prefix, lead, line, "\n")
		lead = indent
	}
}

// definitions writes those link definitions that are used, or those that are not, as one paragraph.
func (l *layout) definitions(links []*LinkDef, used bool) {
	separator := "\n"
	for _, link := range links {
		if link.Used == used {
			l.out.add(separator, "[", link.Text, "]: ", link.URL, "\n")
			separator = ""
		}
	}
}

func tabbed(line string) string {
	if line == "" {
		return ""
	}
	return "\t" + line
}

// Comment renders d in the markup that it was parsed from, in the canonical form that gofmt
// gives to doc comments. The caller adds the slashes.
func (p *Printer) Comment(d *Doc) []byte {
	l := layout{
		code:      tabbed,
		heading:   func(h *Heading) string { return "# " + markup(h.Text) },
		paragraph: func(text []Text, _ int) []string { return strings.Split(markup(text), "\n") },
	}
	l.blocks(d.Content)
	l.definitions(d.Links, true)
	l.definitions(d.Links, false)
	return l.out
}

// markup returns text as it is written in a comment.
func markup(text []Text) string {
	var out buffer
	for i, piece := range text {
		link, isLink := piece.(*Link)
		if _, isDocLink := piece.(*DocLink); isDocLink || isLink && !link.Auto {
			out.add("[", flatten(text[i:i+1]), "]")
		} else {
			out.add(flatten(text[i : i+1]))
		}
	}
	return string(out)
}
