package doc

import (
	"go/doc/comment"
	"io"
	"slices"
	"strings"
	"unicode"
)

// indexNames notes what a comment may link to.
func (p *Package) indexNames() {
	p.declared = map[string]bool{}
	values, funcs := slices.Concat(p.Consts, p.Vars), slices.Clone(p.Funcs)
	for _, t := range p.Types {
		p.declared[t.Name] = true
		values, funcs = append(append(values, t.Consts...), t.Vars...), append(funcs, t.Funcs...)
		for _, member := range t.memberNames() {
			p.declared[t.Name+"."+member] = true
		}
		for _, method := range t.Methods {
			p.declared[t.Name+"."+method.Name] = true
		}
	}
	for _, fn := range funcs {
		p.declared[fn.Name] = true
	}
	for _, value := range values {
		for _, name := range value.Names {
			p.declared[name] = true
		}
	}
}

// Parser returns a new parser for the comments of p, which knows the names that p declares and imports.
func (p *Package) Parser() *comment.Parser {
	return &comment.Parser{
		LookupSym: func(recv, name string) bool { return p.declared[strings.TrimPrefix(recv+"."+name, ".")] },
		LookupPackage: func(name string) (importPath string, ok bool) {
			if path, isImported := p.imported[name]; isImported {
				return path, path != ""
			}
			return "", name == p.Name
		},
	}
}

// Printer returns a new printer for the comments of p.
func (p *Package) Printer() *comment.Printer { return new(comment.Printer) }

// HTML renders a comment of p as HTML. For other settings, use [Package.Parser] and [Package.Printer].
func (p *Package) HTML(text string) []byte { return p.Printer().HTML(p.Parser().Parse(text)) }

// Markdown renders a comment of p as Markdown.
func (p *Package) Markdown(text string) []byte { return p.Printer().Markdown(p.Parser().Parse(text)) }

// Text renders a comment of p as plain text, 80 columns wide.
func (p *Package) Text(text string) []byte { return p.Printer().Text(p.Parser().Parse(text)) }

// IllegalPrefixes holds, in lower case, the beginnings of comments that are legal notices and thus have no synopsis.
var IllegalPrefixes = []string{"copyright", "all rights", "author"}

// Synopsis returns the first sentence of a comment of p, on one line and without markup.
// The full stop after an initial does not end the sentence; the end of the paragraph does.
// A comment that begins with one of [IllegalPrefixes] gives "".
func (p *Package) Synopsis(text string) string {
	text = text[:sentenceLength(text)]
	lower := strings.ToLower(text)
	if slices.ContainsFunc(IllegalPrefixes, func(prefix string) bool { return strings.HasPrefix(lower, prefix) }) {
		return ""
	}
	blocks := p.Parser().Parse(text).Content
	if len(blocks) == 0 {
		return ""
	}
	if _, ok := blocks[0].(*comment.Paragraph); !ok {
		return ""
	}
	oneLine := comment.Printer{TextWidth: -1}
	return strings.TrimSpace(string(oneLine.Text(&comment.Doc{Content: blocks[:1]})))
}

func sentenceLength(text string) int {
	capitals := 0 // in a row, just before this character
	for i, r := range text {
		switch {
		case r == '。' || r == '．':
			return i + len(string(r))
		case r == '.' && capitals != 1 && i+1 < len(text) && strings.IndexByte(" \t\r\n", text[i+1]) >= 0:
			return i + 1
		case unicode.IsUpper(r):
			capitals++
		default:
			capitals = 0
		}
	}
	return len(text)
}

// Synopsis is [Package.Synopsis] for a comment of an unknown package.
//
// Deprecated: Use [Package.Synopsis], which recognises links to the package's names.
func Synopsis(text string) string { return new(Package).Synopsis(text) }

// ToHTML writes a comment of an unknown package as HTML. For words, see [comment.Parser.Words].
//
// Deprecated: Use [Package.HTML], which recognises links to the package's names.
func ToHTML(w io.Writer, text string, words map[string]string) {
	parser := comment.Parser{Words: words}
	w.Write(new(comment.Printer).HTML(parser.Parse(text)))
}

// ToText writes a comment of an unknown package as plain text, with the settings of a [comment.Printer].
//
// Deprecated: Use [Package.Text], which recognises links to the package's names.
func ToText(w io.Writer, text string, prefix, codePrefix string, width int) {
	printer := comment.Printer{TextPrefix: prefix, TextCodePrefix: codePrefix, TextWidth: width}
	w.Write(printer.Text(new(comment.Parser).Parse(text)))
}
