package comment

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Parser holds what is needed to tell links from other text. The zero Parser knows
// full import paths and the standard library, but nothing of the current package.
type Parser struct {
	// Words lists identifiers to set in italics. One that maps to an address becomes a link to it as well.
	Words map[string]string

	// LookupPackage, if set, gives the import path of the package that is meant by name in [name] or
	// [name.Sym], or "" and true for the current one. Where it fails, [DefaultLookupPackage] is asked.
	LookupPackage func(name string) (importPath string, ok bool)

	// LookupSym, if set, tells whether the current package declares name, which makes [name] a link.
	// For [recv.name] it is asked about a member of the type recv.
	LookupSym func(recv, name string) (ok bool)
}

// Parse returns the structure of text, a comment without its slashes and stars.
func (p *Parser) Parse(text string) *Doc {
	r := blockReader{doc: new(Doc), lines: dedent(strings.Split(text, "\n"))}
	for r.next < len(r.lines) {
		switch line := r.lines[r.next]; {
		case line == "":
			r.next++
		case isIndented(line):
			r.readIndented(r.next)
		default:
			r.readProse()
		}
	}

	// A link may come before its definition, so the text is read last.
	inline := inlineReader{Parser: p, definitions: r.doc.Links}
	for _, paragraph := range r.paragraphs {
		paragraph.Text = inline.read(string(paragraph.Text[0].(Plain)))
	}
	return r.doc
}

// A blockReader divides lines into blocks.
type blockReader struct {
	doc        *Doc
	lines      []string // a blank line is ""
	next       int
	paragraphs []*Paragraph // each holds its source as a single Plain
}

// readProse reads lines that start in the first column.
func (r *blockReader) readProse() {
	start, end := r.next, r.next
	for end < len(r.lines) && r.lines[end] != "" && !isIndented(r.lines[end]) {
		end++
	}
	split := end - r.strayLines(start, end)
	prose := r.lines[start:split]
	if title, ok := r.heading(start, split); ok {
		r.doc.Content = append(r.doc.Content, &Heading{Text: []Text{Plain(title)}})
	} else {
		r.doc.Content = r.appendParagraph(r.doc.Content, prose)
	}
	r.next = split
	if split < end {
		r.readIndented(end)
	}
}

// strayLines counts the last lines of lines[start:end] that belong with the indented lines
// below them: people often leave the items of a list, or the first line of code, unindented.
func (r *blockReader) strayLines(start, end int) int {
	if end == len(r.lines) || r.lines[end] == "" || isItem(r.lines[end]) {
		return 0
	}
	count := 0
	for end-count > start && isItem(r.lines[end-count-1]) {
		count++
	}
	if last := r.lines[end-1]; count == 0 && (strings.HasSuffix(last, "{") || strings.HasSuffix(last, `\`)) {
		return 1
	}
	return count
}

// readIndented reads a list or code. The lines before index indented belong to it wherever they start.
func (r *blockReader) readIndented(indented int) {
	start := r.next
	isList := isItem(r.lines[start])
	takeItems := isList && start < indented // up to a blank line, an unindented list may go on that way
	end := indented
	for i := indented; i < len(r.lines); i++ {
		line := r.lines[i]
		if line == "" {
			takeItems = false
		} else if isIndented(line) || takeItems && isItem(line) {
			end = i + 1
		} else {
			break
		}
	}
	if end < len(r.lines) && strings.HasPrefix(r.lines[end], "}") {
		end++
	}
	r.next = end

	if isList {
		list := r.list(r.lines[start:end])
		list.ForceBlankBefore = start > 0 && r.lines[start-1] == ""
		r.doc.Content = append(r.doc.Content, list)
	} else {
		r.doc.Content = append(r.doc.Content, &Code{Text: strings.Join(dedent(r.lines[start:end]), "\n") + "\n"})
	}
}

func (r *blockReader) list(lines []string) *List {
	list := new(List)
	var pending []string
	endParagraph := func() {
		if len(pending) > 0 {
			item := list.Items[len(list.Items)-1]
			item.Content = r.appendParagraph(item.Content, pending)
			pending = nil
		}
	}
	for _, line := range lines {
		number, rest, ok := cutMarker(line)
		// A bullet in a numbered list is just text, and so is a number among bullets.
		if ok && (list.Items == nil || (number == "") == (list.Items[0].Number == "")) {
			endParagraph()
			list.Items = append(list.Items, &ListItem{Number: number})
			line = rest
		}
		if line == "" {
			endParagraph()
			list.ForceBlankBetween = true
		} else {
			pending = append(pending, strings.TrimSpace(line))
		}
	}
	endParagraph()
	return list
}

// appendParagraph adds lines to blocks, unless each of them defines a link.
func (r *blockReader) appendParagraph(blocks []Block, lines []string) []Block {
	var definitions []*LinkDef
	for _, line := range lines {
		definition := parseDefinition(line)
		if definition == nil {
			paragraph := &Paragraph{Text: []Text{Plain(strings.Join(lines, "\n"))}}
			r.paragraphs = append(r.paragraphs, paragraph)
			return append(blocks, paragraph)
		}
		definitions = append(definitions, definition)
	}
	r.doc.Links = append(r.doc.Links, definitions...)
	return blocks
}

// parseDefinition reads "[text]: URL", or returns nil.
func parseDefinition(line string) *LinkDef {
	text, rest, found := strings.Cut(line, "]:")
	if !found || line[0] != '[' || !isIndented(rest) {
		return nil
	}
	url := strings.TrimSpace(rest)
	if schemeLength(url) == 0 {
		return nil
	}
	return &LinkDef{Text: text[1:], URL: url}
}

// heading returns the title if lines[start:end] is a heading.
func (r *blockReader) heading(start, end int) (title string, ok bool) {
	if end != start+1 {
		return "", false
	}
	line := strings.TrimSpace(r.lines[start])
	if r.lines[start][0] == '#' && isIndented(line[1:]) {
		return strings.TrimSpace(line[1:]), true
	}
	// Before "#", a heading was a title-like line between blank lines, with unindented text to follow.
	alone := start > 0 && r.lines[start-1] == "" && end+1 < len(r.lines) && r.lines[end] == ""
	return line, alone && !isIndented(r.lines[end+1]) && looksLikeTitle(line)
}

func looksLikeTitle(line string) bool {
	first, _ := utf8.DecodeRuneInString(line)
	last, _ := utf8.DecodeLastRuneInString(line)
	if !unicode.IsUpper(first) || !unicode.IsLetter(last) && !unicode.IsDigit(last) {
		return false
	}
	for i, c := range line {
		switch c {
		case '\'': // only as a possessive
			if after := line[i+1:]; after != "s" && !strings.HasPrefix(after, "s ") {
				return false
			}
		case '.': // only inside a word
			if line[i+1] == ' ' {
				return false
			}
		default:
			if strings.ContainsRune(`!"#%&*+/:;<=>?@[\]^_{}~§®°`, c) {
				return false
			}
		}
	}
	return true
}

// cutMarker splits the line that starts a list item into its number, "" for a bullet, and its text.
func cutMarker(line string) (number, rest string, ok bool) {
	line = strings.TrimSpace(line)
	number = line[:leadingDigits(line)]
	mark, size := utf8.DecodeRuneInString(line[len(number):])
	marks := "-*+•"
	if number != "" {
		marks = ".)"
	}
	rest = line[len(number)+size:]
	return number, rest, isIndented(rest) && strings.ContainsRune(marks, mark)
}

func leadingDigits(s string) int {
	count := 0
	for count < len(s) && '0' <= s[count] && s[count] <= '9' {
		count++
	}
	return count
}

func isItem(line string) bool {
	_, _, ok := cutMarker(line)
	return ok
}

func isIndented(line string) bool { return line != "" && (line[0] == ' ' || line[0] == '\t') }

// dedent removes the blank lines around lines and the indentation that all others share.
// Blank lines inside become "". It overwrites its argument.
func dedent(lines []string) []string {
	margin, seen := "", false
	for _, line := range lines {
		if line != "" && !seen {
			margin, seen = line[:len(line)-len(strings.TrimLeft(line, " \t"))], true
		}
		for line != "" && !strings.HasPrefix(line, margin) {
			margin = margin[:len(margin)-1]
		}
	}
	first, end := 0, 0
	for i, line := range lines {
		if strings.TrimSpace(line) == "" {
			lines[i] = ""
			continue
		}
		if end == 0 {
			first = i
		}
		lines[i], end = line[len(margin):], i+1
	}
	return lines[first:end]
}
