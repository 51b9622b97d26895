package printer

import (
	"go/ast"
	"go/doc/comment"
	"strings"
)

// unindentComment splits a /* comment */ into lines, and takes off them the indentation that they
// owe to the code around. movesIn says that the comment had none, and is about to get some.
func unindentComment(text string, movesIn bool) []string {
	if movesIn {
		text = strings.ReplaceAll(text, "\n", "\n   ")
	}
	lines := strings.Split(text, "\n")
	inner, final := lines[1:len(lines)-1], &lines[len(lines)-1]

	margin, found := sharedMargin(*final, *final), false
	for i, line := range inner {
		switch {
		case isBlank(line):
			inner[i] = ""
		case found:
			margin = sharedMargin(margin, line)
		default:
			margin, found = sharedMargin(line, line), true
		}
	}
	closer := "*/"
	if beforeStars, _, starred := strings.Cut(margin, "*"); starred {
		margin, closer = strings.TrimSuffix(beforeStars, " "), " */"
	} else {
		margin = withoutTextIndent(margin, lines[0][len("/*"):])
	}
	if isBlank(strings.TrimSuffix(*final, "*/")) {
		*final = margin + closer
	} else {
		margin = sharedMargin(margin, *final)
	}
	for i := 1; i < len(lines); i++ {
		lines[i] = strings.TrimPrefix(lines[i], margin)
	}
	return lines
}

// withoutTextIndent removes from margin the part that sets the text off from the /*, which opening follows.
func withoutTextIndent(margin, opening string) string {
	lead := opening[:len(opening)-len(strings.TrimLeftFunc(opening, isSpacing))]
	switch {
	case lead != opening && strings.HasPrefix(lead, "\t"):
		return strings.TrimSuffix(margin, lead)
	case lead != opening:
		return strings.TrimSuffix(margin, "  "+lead)
	case strings.HasSuffix(margin, " "):
		return margin[:max(len(strings.TrimRight(margin, " ")), len(margin)-3)]
	}
	return strings.TrimSuffix(margin, "\t")
}

func isSpacing(r rune) bool { return r <= ' ' }

func isBlank(text string) bool { return strings.TrimLeftFunc(text, isSpacing) == "" }

// sharedMargin returns the white space and stars with which both lines begin.
func sharedMargin(a, b string) string {
	for i := range len(a) {
		if i == len(b) || a[i] != b[i] || a[i] > ' ' && a[i] != '*' {
			return a[:i]
		}
	}
	return a
}

// reformatDoc returns a doc comment in its standard form, with any directives at the end.
func reformatDoc(list []*ast.Comment) []*ast.Comment {
	var result []*ast.Comment
	add := func(text string) { result = append(result, &ast.Comment{Slash: list[0].Slash, Text: text}) }
	if text := list[0].Text; len(list) == 1 && !isLineComment(list[0]) {
		if isDecorated(text) {
			return list
		}
		add("/*\n" + standardDoc(text[len("/*"):len(text)-len("*/")]) + "*/")
		return result
	}

	var prose []byte
	var directives []string
	for _, c := range list {
		switch {
		case !isLineComment(c):
			return list
		case isDirective(c.Text[2:]):
			directives = append(directives, c.Text)
		default:
			prose = append(append(prose, strings.TrimPrefix(c.Text[2:], " ")...), '\n')
		}
	}
	if prose == nil {
		return list
	}
	for line := range strings.Lines(standardDoc(string(prose))) {
		if line = strings.TrimSuffix(line, "\n"); line == "" || line[0] == '\t' {
			add("//" + line)
		} else {
			add("// " + line)
		}
	}
	if directives != nil {
		add("//")
	}
	for _, directive := range directives {
		add(directive)
	}
	return result
}

func standardDoc(text string) string {
	return string(new(comment.Printer).Comment(new(comment.Parser).Parse(text)))
}

// isDecorated reports whether every line of a /* comment */ after the first begins with a star.
func isDecorated(text string) bool {
	for _, line := range strings.Split(text, "\n")[1:] {
		if !strings.HasPrefix(strings.TrimLeft(line, " \t"), "*") {
			return false
		}
	}
	return true
}

// isDirective reports whether the text after a // is meant for a tool, as in "go:embed".
func isDirective(text string) bool {
	const lowerOrDigit = "abcdefghijklmnopqrstuvwxyz0123456789"
	rest := strings.TrimLeft(text, lowerOrDigit)
	switch word := text[:len(text)-len(rest)]; {
	case word == "" || rest == "":
		return false
	case rest[0] == ' ':
		return word == "line" || word == "export" || word == "extern"
	}
	return rest[0] == ':' && len(rest) > 1 && strings.Contains(lowerOrDigit, rest[1:2])
}
