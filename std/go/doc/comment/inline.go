package comment

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// topLevelPackages lists the standard packages whose import path has no slash, between spaces.
const topLevelPackages = " " +
	"bufio bytes cmp context crypto embed encoding errors expvar flag fmt hash html image io iter log " +
	"maps math mime net os path plugin reflect regexp runtime slices sort strconv strings structs sync " +
	"syscall testing time unicode unique unsafe weak "

// DefaultLookupPackage accepts the standard packages whose name is their whole import path, like fmt.
// A comment can link to those without its package importing them.
func DefaultLookupPackage(name string) (importPath string, ok bool) {
	if strings.Contains(name, " ") || !strings.Contains(topLevelPackages, " "+name+" ") {
		return "", false
	}
	return name, true
}

// An inlineReader finds the links and the marked words in a paragraph.
type inlineReader struct {
	*Parser
	definitions []*LinkDef
}

func (r inlineReader) read(source string) []Text {
	var out []Text
	done, open := 0, -1
	for i := 0; i < len(source); i++ {
		if source[i] == '[' {
			open = i
		} else if source[i] == ']' && open >= 0 {
			if link := r.bracketed(source[:open], source[open+1:i], source[i+1:]); link != nil {
				out = append(r.appendWords(out, source[done:open], true), link)
				done = i + 1
			}
			open = -1
		}
	}
	return r.appendWords(out, source[done:], true)
}

// bracketed returns the link that the text inside a pair of brackets stands for, or nil.
func (r inlineReader) bracketed(before, inside, after string) Text {
	key := strings.ReplaceAll(strings.ReplaceAll(inside, "\n", " "), "\t", " ")
	for _, definition := range r.definitions {
		if definition.Text == key {
			definition.Used = true
			return &Link{Text: r.appendWords(nil, inside, false), URL: definition.URL}
		}
	}

	// map[io.Reader]bool is a type, not a link.
	left, _ := utf8.DecodeLastRuneInString(before)
	right, _ := utf8.DecodeRuneInString(after)
	if before != "" && !isBoundary(left) || after != "" && !isBoundary(right) {
		return nil
	}
	link := r.resolve(strings.TrimPrefix(inside, "*"))
	if link == nil {
		return nil
	}
	link.Text = r.appendWords(nil, inside, false)
	return link
}

func isBoundary(c rune) bool { return c == ' ' || c == '\t' || c == '\n' || unicode.IsPunct(c) }

// resolve interprets pkg, pkg.Name, pkg.Recv.Name, Name or Recv.Name. It returns nil if there is no such thing.
func (r inlineReader) resolve(target string) *DocLink {
	link := new(DocLink)
	target, link.Name = cutExportedName(target)
	if link.Name != "" {
		target, link.Recv = cutExportedName(target)
	}
	known := false
	switch {
	case target == "":
		known = r.LookupSym != nil && r.LookupSym(link.Recv, link.Name)
	case strings.Contains(target, "/"):
		link.ImportPath, known = target, isImportPath(target)
	default:
		if r.LookupPackage != nil {
			link.ImportPath, known = r.LookupPackage(target)
		}
		if !known {
			link.ImportPath, known = DefaultLookupPackage(target)
		}
	}
	if !known {
		return nil
	}
	return link
}

// cutExportedName takes the last of the dot-separated parts of s, if that is an exported identifier.
func cutExportedName(s string) (rest, name string) {
	dot := strings.LastIndexByte(s, '.')
	name = s[dot+1:]
	if first, _ := utf8.DecodeRuneInString(name); !unicode.IsUpper(first) || wordLength(name) != len(name) {
		return s, ""
	}
	return s[:max(dot, 0)], name
}

func isImportPath(path string) bool {
	for _, element := range strings.Split(path, "/") {
		if element == "" || element[0] == '.' || element[len(element)-1] == '.' || span(element, "-._~+") < len(element) {
			return false
		}
	}
	return path[0] != '-'
}

// appendWords adds text without bracketed links to out. Inside a link, mayLink is false.
func (r inlineReader) appendWords(out []Text, source string, mayLink bool) []Text {
	done := 0
	for i := 0; i < len(source); {
		piece, length := Text(nil), 1
		if mayLink {
			piece, length = r.wordAt(source[i:])
		}
		if piece != nil {
			out = append(appendPlain(out, source[done:i]), piece)
			done = i + length
		}
		i += length
	}
	return appendPlain(out, source[done:])
}

// wordAt measures the address, word or byte at the start of s, and returns its markup if it has any.
func (r inlineReader) wordAt(s string) (piece Text, length int) {
	if length = urlLength(s); length > 0 {
		return &Link{Auto: true, Text: []Text{Plain(s[:length])}, URL: s[:length]}, length
	}
	if length = wordLength(s); length == 0 {
		return nil, 1
	}
	url, marked := r.Words[s[:length]]
	if !marked {
		return nil, length
	}
	if url == "" {
		return Italic(s[:length]), length
	}
	return &Link{Auto: true, Text: []Text{Italic(s[:length])}, URL: url}, length
}

// appendPlain adds s to out, with curly quotes for doubled backquotes and apostrophes.
func appendPlain(out []Text, s string) []Text {
	if s == "" {
		return out
	}
	var curled strings.Builder
	for {
		at := strings.Index(s, "``")
		if at < 0 {
			break
		}
		end := len(s) - len(strings.TrimLeft(s[at:], "`"))
		if end-at == 2 {
			curled.WriteString(s[:at] + "“")
		} else { // a longer run is a Markdown fence
			curled.WriteString(s[:end])
		}
		s = s[end:]
	}
	return append(out, Plain(strings.ReplaceAll(curled.String()+s, "''", "”")))
}

// wordLength measures the identifier at the start of s.
func wordLength(s string) int {
	if leadingDigits(s[:min(len(s), 1)]) > 0 {
		return 0
	}
	for i, c := range s {
		if c < utf8.RuneSelf && (c == '_' || isAlphanumeric(byte(c))) || c >= utf8.RuneSelf && unicode.IsLetter(c) {
			continue
		}
		return i
	}
	return len(s)
}

// span measures the start of s that consists of ASCII letters, digits and the bytes of others.
func span(s, others string) int {
	length := 0
	for length < len(s) && (isAlphanumeric(s[length]) || strings.IndexByte(others, s[length]) >= 0) {
		length++
	}
	return length
}

// schemeLength measures "scheme://" at the start of s, for the schemes that may be linked. Otherwise it returns 0.
func schemeLength(s string) int {
	colon := strings.Index(s[:min(len(s), len("gopher://"))], "://")
	switch s[:max(colon, 0)] {
	case "http", "https", "file", "ftp", "gopher", "mailto", "nntp":
		return colon + len("://")
	}
	return 0
}

// urlLength measures the address at the start of s, or returns 0. Punctuation at its end
// belongs to the sentence, and so does a bracket without its partner.
func urlLength(s string) int {
	const punctuation = ".,:;?!"
	hostStart := schemeLength(s)
	if hostStart == 0 {
		return 0
	}
	host := s[hostStart:]
	host = strings.TrimRight(host[:span(host, "_@-.[]:")], punctuation)
	if host == "" || host[0] == '.' || host[0] == ':' {
		return 0
	}

	end := hostStart + len(host)
	path := s[end:]
	path = path[:span(path, punctuation+"$'()*+&#=@~_/-[]{}%")]
	accepted := 0
	var expected []byte // the closing brackets to come, innermost last
	for i := 0; i < len(path); i++ {
		if kind := strings.IndexByte("([{", path[i]); kind >= 0 {
			expected = append(expected, ")]}"[kind])
		} else if strings.IndexByte(")]}", path[i]) >= 0 {
			if len(expected) == 0 || expected[len(expected)-1] != path[i] {
				break
			}
			expected = expected[:len(expected)-1]
		}
		if len(expected) == 0 && strings.IndexByte(punctuation, path[i]) < 0 {
			accepted = i + 1
		}
	}
	return end + accepted
}
