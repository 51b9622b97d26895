package ast

import (
	"errors"
	"go/token"
	"strconv"
	"strings"
	"unicode"
)

// A Comment is one // or /* comment.
type Comment struct {
	Slash token.Pos
	Text  string // with its markers, without carriage returns or a final newline
}

// Pos implements [Node].
func (c *Comment) Pos() token.Pos { return c.Slash }

// End implements [Node]. It falls short by the carriage returns that the source had.
func (c *Comment) End() token.Pos { return after(c.Slash, c.Text) }

// A CommentGroup is a run of comments that neither a token nor a blank line interrupts.
type CommentGroup struct {
	List []*Comment // never empty
}

// Pos implements [Node].
func (g *CommentGroup) Pos() token.Pos { return g.List[0].Pos() }

// End implements [Node].
func (g *CommentGroup) End() token.Pos { return last(g.List).End() }

// Text returns the prose of the group, each line ending in a newline. It drops comment markers,
// the space after //, directives, trailing white space, and all blank lines but one between paragraphs.
func (g *CommentGroup) Text() string {
	if g == nil {
		return ""
	}
	var text strings.Builder
	newParagraph := false
	for _, comment := range g.List {
		body, isLine := strings.CutPrefix(comment.Text, "//")
		if isLine {
			if isDirective(body) {
				continue
			}
			body = strings.TrimPrefix(body, " ")
		} else if strings.HasPrefix(body, "/*") {
			body = strings.TrimSuffix(body[2:], "*/")
		}
		for line := range strings.SplitSeq(body, "\n") {
			if line = strings.TrimRight(line, " \t\r"); line == "" {
				newParagraph = text.Len() > 0
				continue
			}
			if newParagraph {
				text.WriteByte('\n')
				newParagraph = false
			}
			text.WriteString(line)
			text.WriteByte('\n')
		}
	}
	return text.String()
}

// IsGenerated reports whether a line of the form "// Code generated ... DO NOT EDIT."
// precedes the package clause. The file must have been parsed with its comments.
func IsGenerated(file *File) bool {
	for _, group := range file.Comments {
		for _, comment := range group.List {
			if comment.Slash > file.Package {
				return false
			}
			for line := range strings.SplitSeq(comment.Text, "\n") {
				rest, ok := strings.CutPrefix(line, "// Code generated ")
				if ok && strings.HasSuffix(rest, " DO NOT EDIT.") {
					return true
				}
			}
		}
	}
	return false
}

// isDirective reports whether the text after // is meant for a tool.
func isDirective(body string) bool {
	if word, _, ok := strings.Cut(body, " "); ok && (word == "line" || word == "extern" || word == "export") {
		return true
	}
	_, _, ok := cutTool(body)
	return ok
}

// cutTool splits "tool:rest", where tool and the first byte of rest are lower-case letters or digits.
func cutTool(body string) (tool, rest string, ok bool) {
	const alphabet = "abcdefghijklmnopqrstuvwxyz0123456789"
	tool, rest, _ = strings.Cut(body, ":")
	return tool, rest, tool != "" && rest != "" && strings.Trim(tool, alphabet) == "" && strings.Contains(alphabet, rest[:1])
}

// A Directive is a comment of the form //Tool:Name Args, such as //go:embed logo.png.
type Directive struct {
	Tool    string
	Name    string
	Args    string // without the white space around it
	Slash   token.Pos
	ArgsPos token.Pos
}

// A DirectiveArg is one argument of a [Directive].
type DirectiveArg struct {
	Arg string // unquoted
	Pos token.Pos
}

// ParseDirective reads the comment c, which starts at pos and includes its slashes.
// It returns false if c is not a directive.
func ParseDirective(pos token.Pos, c string) (Directive, bool) {
	body, isLine := strings.CutPrefix(c, "//")
	tool, rest, ok := cutTool(body)
	if !isLine || !ok {
		return Directive{}, false
	}
	name, rest := cutWord(rest)
	rest = strings.TrimLeftFunc(rest, unicode.IsSpace)
	return Directive{tool, name, strings.TrimSpace(rest), pos, after(pos, c[:len(c)-len(rest)])}, true
}

// cutWord splits text before its first white space.
func cutWord(text string) (word, rest string) {
	if i := strings.IndexFunc(text, unicode.IsSpace); i >= 0 {
		return text[:i], text[i:]
	}
	return text, ""
}

// Pos implements [Node].
func (d *Directive) Pos() token.Pos { return d.Slash }

// End implements [Node].
func (d *Directive) End() token.Pos { return after(d.ArgsPos, d.Args) }

// ParseArgs splits Args at white space. An argument may be a Go string in double quotes or backquotes.
func (d *Directive) ParseArgs() ([]DirectiveArg, error) {
	args := []DirectiveArg{}
	for rest := d.Args; ; {
		if rest = strings.TrimLeftFunc(rest, unicode.IsSpace); rest == "" {
			return args, nil
		}
		arg := DirectiveArg{Pos: d.End() - token.Pos(len(rest))}
		if rest[0] == '"' || rest[0] == '`' {
			quoted, err := strconv.QuotedPrefix(rest)
			if attached, _ := cutWord(rest[len(quoted):]); err != nil || attached != "" {
				return nil, errors.New("invalid quoted string in //" + d.Tool + ":" + d.Name + ": " + rest)
			}
			arg.Arg, _ = strconv.Unquote(quoted)
			rest = rest[len(quoted):]
		} else {
			arg.Arg, rest = cutWord(rest)
		}
		args = append(args, arg)
	}
}
