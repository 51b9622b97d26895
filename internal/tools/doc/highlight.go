package doc

import (
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"path/filepath"
	"strings"
)

// highlight divides Go text into spans. If set, identifier may add to the span of each identifier, in order.
func highlight(text string, identifier func(offset int, span *Span)) []Span {
	file := token.NewFileSet().AddFile("", -1, len(text))
	var tokens scanner.Scanner
	tokens.Init(file, []byte(text), nil, scanner.ScanComments)
	var spans []Span
	done := 0
	for {
		pos, kind, literal := tokens.Scan()
		if kind == token.EOF {
			return appendText(spans, text[done:])
		}
		offset, span := file.Offset(pos), Span{Text: literal, Class: classOf(kind)}
		if kind == token.IDENT && identifier != nil {
			identifier(offset, &span)
		}
		if span != (Span{Text: literal}) && offset >= done && strings.HasPrefix(text[offset:], literal) {
			spans = append(appendText(spans, text[done:offset]), span)
			done = offset + len(literal)
		}
	}
}

func appendText(spans []Span, text string) []Span {
	if text == "" {
		return spans
	}
	return append(spans, Span{Text: text})
}

func classOf(kind token.Token) string {
	switch {
	case kind.IsKeyword():
		return "keyword"
	case kind == token.COMMENT:
		return "comment"
	case kind == token.STRING || kind == token.CHAR:
		return "string"
	case kind == token.INT || kind == token.FLOAT || kind == token.IMAG:
		return "number"
	}
	return ""
}

// highlightIfGo serves the code blocks of comments, which may as well be tables or shell commands.
func highlightIfGo(text string) []Span {
	for _, file := range []string{"package p; func _() {\n" + text + "\n}", "package p\n" + text, text} {
		if _, err := parser.ParseFile(token.NewFileSet(), "", file, parser.SkipObjectResolution); err == nil {
			return highlight(text, nil)
		}
	}
	return []Span{{Text: text}}
}

// highlightFiles returns the spans of each file of in.Shown. The package's own names lead to their
// declarations, and those that are exported lead from there to their documentation.
func highlightFiles(in input) [][]Span {
	s := newSource(in, token.NewFileSet())
	s.parseFiles(0)
	r := newResolver(s)
	parsed := map[string]*ast.File{}
	for _, file := range s.files {
		parsed[s.position(file.Package).Filename] = file
	}

	results := make([][]Span, len(in.Shown))
	for i, name := range in.Shown {
		path := filepath.Join(in.Dir, name)
		text, _ := readText(path) // a file that has just gone shows as empty
		if !strings.HasSuffix(name, ".go") {
			results[i] = highlightAssembly(string(text))
			continue
		}
		file := parsed[name]
		if file == nil { // a test, or for another target
			if file = s.parse(path, 0); file != nil {
				r.addFile(file)
			}
		}
		byOffset := map[int]Span{}
		if file != nil {
			byOffset = r.decorate(file)
		}
		results[i] = highlight(string(text), func(offset int, span *Span) {
			span.Class, span.Link = byOffset[offset].Class, byOffset[offset].Link
		})
	}
	return results
}

// decorate returns the class and link of a file's identifiers, by offset.
func (r *resolver) decorate(file *ast.File) map[int]Span {
	byOffset := map[int]Span{}
	for name, link := range r.links(file, r.sourceLink) {
		span := Span{Link: link}
		if name.Pos() == r.declared[name.Name] {
			span = Span{Class: "name"}
			if name.IsExported() {
				span.Link = &Link{Package: r.source.Path, Anchor: name.Name}
			}
		}
		byOffset[r.source.position(name.Pos()).Offset] = span
	}
	for _, decl := range file.Decls {
		if method, ok := decl.(*ast.FuncDecl); ok && method.Recv != nil {
			byOffset[r.source.position(method.Name.Pos()).Offset] = Span{Class: "name"}
		}
	}
	return byOffset
}

func highlightAssembly(text string) (spans []Span) {
	for line := range strings.Lines(text) {
		code, _, hasComment := strings.Cut(line, "//")
		if spans = appendText(spans, code); hasComment {
			spans = append(spans, Span{Text: line[len(code):], Class: "comment"})
		}
	}
	return spans
}
