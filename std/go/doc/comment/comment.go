// Package comment reads the markup of Go doc comments and writes it out again,
// as a comment in canonical form, as HTML, as Markdown or as wrapped text.
//
// The markup is small. Blank lines separate paragraphs. A line of its own that
// starts with "# " is a heading. Indented lines are a list if they start with a
// bullet or a number, and code otherwise. Square brackets make a link, either to
// a Go declaration or to an address that a line "[text]: URL" defines.
//
// A [Parser] makes a [Doc] of the text, and a [Printer] renders that. The zero
// value of each is ready to use.
package comment

import "strings"

// A Doc is the structure of one comment.
type Doc struct {
	Content []Block    // what the reader sees, in order
	Links   []*LinkDef // the "[text]: URL" lines, wherever they stood
}

// A LinkDef gives the address that some bracketed text stands for.
type LinkDef struct {
	Text string // without the brackets
	URL  string
	Used bool // some link of the comment takes its address from here
}

// A Block is a [*Paragraph], a [*Heading], a [*List] or a [*Code].
type Block interface{ isBlock() }

// A Paragraph is running text. It keeps the line breaks of the source.
type Paragraph struct {
	Text []Text
}

// A Heading is the title of a section.
type Heading struct {
	Text []Text
}

// A Code is text to show exactly as written.
type Code struct {
	// Text holds whole lines, less the indentation that they share. The first and the last are not blank.
	Text string
}

// A List has at least one item. Either all of its items have numbers, or none has.
type List struct {
	Items []*ListItem

	// ForceBlankBefore asks for a blank line above the list. The parser sets it if the source had one.
	ForceBlankBefore bool

	// ForceBlankBetween asks for blank lines between the items. The parser sets it if the source had any.
	ForceBlankBetween bool
}

// A ListItem is one entry of a [List].
type ListItem struct {
	Number  string  // decimal digits, or "" for a bullet
	Content []Block // paragraphs only
}

func (*Paragraph) isBlock() {}
func (*Heading) isBlock()   {}
func (*Code) isBlock()      {}
func (*List) isBlock()      {}

// A Text is a piece of a paragraph or heading: a [Plain], an [Italic], a [*Link] or a [*DocLink].
type Text interface{ isText() }

// A Plain is text without markup.
type Plain string

// An Italic is text to emphasise. Only [Parser.Words] gives rise to it.
type Italic string

// A Link leads to an address.
type Link struct {
	Auto bool // the source has the bare address, not text in brackets
	Text []Text
	URL  string
}

// A DocLink leads to the documentation of a package, or of something that a package declares.
type DocLink struct {
	Text []Text

	ImportPath string // "" for the package that the comment is in
	Recv       string // for a method, the name of its type; otherwise ""
	Name       string // "" for the package as a whole
}

func (Plain) isText()    {}
func (Italic) isText()   {}
func (*Link) isText()    {}
func (*DocLink) isText() {}

// BlankBefore reports whether a blank line belongs above l: it was asked for, or the items have them in between.
func (l *List) BlankBefore() bool { return l.ForceBlankBefore || l.BlankBetween() }

// BlankBetween reports whether blank lines belong between the items of l:
// they were asked for, or some item is not a single paragraph.
func (l *List) BlankBetween() bool {
	for _, item := range l.Items {
		if len(item.Content) != 1 {
			return true
		}
	}
	return l.ForceBlankBetween
}

// DefaultID returns an anchor for h: "hdr-", then its text with "_" in place of
// everything but ASCII letters and digits.
func (h *Heading) DefaultID() string {
	title := strings.TrimSpace(flatten(h.Text))
	if title == "" {
		return ""
	}
	return "hdr-" + strings.Map(func(r rune) rune {
		if r < 0x80 && isAlphanumeric(byte(r)) {
			return r
		}
		return '_'
	}, title)
}

// DefaultURL returns the address of l on a site that has each package at baseURL/ImportPath,
// with the anchors #Name and #Recv.Name. A link within the package is the anchor alone.
// If baseURL ends in a slash, so does the path of the result.
func (l *DocLink) DefaultURL(baseURL string) string {
	anchor := "#" + l.Name
	if l.Recv != "" {
		anchor = "#" + l.Recv + "." + l.Name
	}
	if l.ImportPath == "" {
		return anchor
	}
	page := baseURL + "/" + l.ImportPath
	if strings.HasSuffix(baseURL, "/") {
		page = baseURL + l.ImportPath + "/"
	}
	if l.Name == "" {
		return page
	}
	return page + anchor
}

// flatten returns the words of text without their markup.
func flatten(text []Text) string {
	var out strings.Builder
	for _, piece := range text {
		switch piece := piece.(type) {
		case Plain:
			out.WriteString(string(piece))
		case Italic:
			out.WriteString(string(piece))
		case *Link:
			out.WriteString(flatten(piece.Text))
		case *DocLink:
			out.WriteString(flatten(piece.Text))
		}
	}
	return out.String()
}

func isAlphanumeric(c byte) bool {
	return 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9'
}
