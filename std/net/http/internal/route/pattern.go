// Package route parses the patterns of a ServeMux, decides which of them conflict, and finds the one
// that fits a request best.
package route

import (
	"errors"
	"fmt"
	"maps"
	"net/url"
	"path"
	"slices"
	"strings"
	"unicode"

	"net/http/internal/syntax"
)

// A Pattern is a parsed "[METHOD ][HOST]/[PATH]".
//
// A path is the list of the segments that follow each of its slashes. So "/a/" is "a" and an empty segment,
// which is what "/a/{$}" asks for.
type Pattern struct {
	Text         string
	method, host string
	segments     []segment
}

type segment struct {
	kind segmentKind
	text string // a literal without escapes, or the name of a wildcard
}

type segmentKind uint8

const (
	literal segmentKind = iota
	single              // any one segment that is not empty
	rest                // one or more segments; only at the end
)

// Parse parses a pattern.
func Parse(text string) (*Pattern, error) {
	if text == "" {
		return nil, errors.New("empty pattern")
	}
	p := &Pattern{Text: text}
	if remaining, problem := p.parse(); problem != "" {
		return nil, fmt.Errorf("at offset %d: %s", len(text)-len(remaining), problem)
	}
	return p, nil
}

// parse returns what is wrong, if anything, and the text from there on.
func (p *Pattern) parse() (remaining, problem string) {
	remaining = p.Text
	if space := strings.IndexAny(remaining, " \t"); space >= 0 {
		if p.method = remaining[:space]; p.method != "" && !syntax.IsToken(p.method) {
			return remaining, fmt.Sprintf("invalid method %q", p.method)
		}
		remaining = strings.TrimLeft(remaining[space:], " \t")
	}
	slash := strings.IndexByte(remaining, '/')
	if slash < 0 {
		return remaining, "host/path missing /"
	}
	if brace := strings.IndexByte(remaining[:slash], '{'); brace >= 0 {
		return remaining[brace:], "host contains '{' (missing initial '/'?)"
	}
	p.host, remaining = remaining[:slash], remaining[slash:]
	if p.method != "" && p.method != "CONNECT" && remaining != Clean(remaining) {
		return remaining, "non-CONNECT pattern with unclean path can never match"
	}
	for remaining != "" {
		text, after := cutSegment(remaining)
		if problem := p.addSegment(text, after == ""); problem != "" {
			return remaining[1:], problem
		}
		remaining = after
	}
	return "", ""
}

func (p *Pattern) addSegment(text string, last bool) (problem string) {
	s := segment{literal, unescape(text)}
	switch {
	case text == "" && last:
		s.kind = rest
	case !strings.Contains(text, "{"):
	case text[0] != '{':
		return "bad wildcard segment (must start with '{')"
	case text[len(text)-1] != '}':
		return "bad wildcard segment (must end with '}')"
	case text == "{$}" && !last:
		return "{$} not at end"
	case text == "{$}":
		s.text = ""
	default:
		name, many := strings.CutSuffix(text[1:len(text)-1], "...")
		switch s = (segment{single, name}); {
		case many && !last:
			return "{...} wildcard not at end"
		case name == "":
			return "empty wildcard"
		case !isIdentifier(name):
			return fmt.Sprintf("bad wildcard name %q", name)
		case slices.Contains(p.segments, s):
			return fmt.Sprintf("duplicate wildcard name %q", name)
		case many:
			s.kind = rest
		}
	}
	p.segments = append(p.segments, s)
	return ""
}

// Verbatim returns the pattern that text was before Go 1.22: a host and a path without wildcards or escapes.
func Verbatim(text string) *Pattern {
	host, path, found := strings.Cut(text, "/")
	p := &Pattern{Text: text, host: host}
	if !found { // it can never match
		return p
	}
	for part := range strings.SplitSeq(path, "/") {
		p.segments = append(p.segments, segment{literal, part})
	}
	if last := &p.segments[len(p.segments)-1]; last.text == "" {
		last.kind = rest
	}
	return p
}

func isIdentifier(name string) bool {
	for i, r := range name {
		if r != '_' && !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r)) {
			return false
		}
	}
	return true
}

// cutSegment splits a path that is not empty after its first segment, and drops the leading slash.
func cutSegment(path string) (first, after string) {
	path = path[1:]
	if slash := strings.IndexByte(path, '/'); slash >= 0 {
		return path[:slash], path[slash:]
	}
	return path, ""
}

// unescape leaves text with a bad escape as it is.
func unescape(text string) string {
	if strings.IndexByte(text, '%') >= 0 {
		if plain, err := url.PathUnescape(text); err == nil {
			return plain
		}
	}
	return text
}

// Clean returns a path with a leading slash, and without dot segments and repeated slashes.
// A slash at the end stays.
func Clean(p string) string {
	if strings.HasPrefix(p, "/") && !strings.Contains(p, "//") && !strings.Contains(p, "/.") {
		return p
	}
	clean := path.Clean("/" + p)
	if clean != "/" && strings.HasSuffix(p, "/") {
		clean += "/"
	}
	return clean
}

// Value returns what the named wildcard stands for in an escaped path that p matches.
func (p *Pattern) Value(name, path string) string {
	for _, s := range p.segments {
		text, after := cutSegment(path)
		if s.kind != literal && s.text == name && name != "" {
			if s.kind == rest {
				text = path[1:]
			}
			return unescape(text)
		}
		path = after
	}
	return ""
}

// Covers reports whether p has a segment for each of those of a path that it matches,
// as opposed to matching it only as part of a subtree.
func (p *Pattern) Covers(path string) bool {
	if p.segments[len(p.segments)-1].kind != rest {
		return true
	}
	return strings.HasSuffix(path, "/") && strings.Count(path, "/") == len(p.segments)
}

// Without returns a copy of values that lacks the names of p's wildcards.
func (p *Pattern) Without(values map[string]string) map[string]string {
	values = maps.Clone(values)
	for _, s := range p.segments {
		if s.kind != literal {
			delete(values, s.text)
		}
	}
	return values
}
