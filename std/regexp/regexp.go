// Package regexp searches text with regular expressions, in the syntax that package regexp/syntax describes.
// A search takes time linear in the length of the text, whatever the pattern.
//
// Text is UTF-8, and each byte that is not counts as U+FFFD. The names of the searching methods are built
// from these parts, in this order:
//
//	Find      the first match in a []byte, or nil (for a string, "")
//	All       successive matches that do not overlap, at most n unless n is negative;
//	          an empty match directly after another match is left out
//	String    in a string; or Reader: in an [io.RuneReader], which may be read past the match
//	Submatch  the match as element 0, then each group; one that took no part is nil, "" or -1
//	Index     pairs of byte offsets instead of text
package regexp

import (
	"io"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Regexp is a compiled expression. Goroutines may share one, except for calls of Longest and UnmarshalText.
type Regexp struct {
	pattern string
	program *program
	names   []string
	longest bool
}

// Compile parses a pattern. Among the matches that start first, searches
// return the one that a backtracking matcher such as Perl's would.
func Compile(expr string) (*Regexp, error) { return compile(expr, syntax.Perl) }

// CompilePOSIX parses a pattern in the syntax of egrep. Among the matches that start first, searches
// return the longest; unlike in POSIX, its groups are those that a backtracking matcher would reach first.
func CompilePOSIX(expr string) (*Regexp, error) { return compile(expr, syntax.POSIX) }

// MustCompile is [Compile] for patterns known to be good. It panics on an error.
func MustCompile(str string) *Regexp { return mustCompile("Compile", str, syntax.Perl) }

// MustCompilePOSIX is [CompilePOSIX] for patterns known to be good. It panics on an error.
func MustCompilePOSIX(str string) *Regexp { return mustCompile("CompilePOSIX", str, syntax.POSIX) }

func compile(pattern string, flags syntax.Flags) (*Regexp, error) {
	tree, err := syntax.Parse(pattern, flags)
	if err != nil {
		return nil, err
	}
	source, err := syntax.Compile(tree.Simplify())
	if err != nil {
		return nil, err
	}
	cached := &cachedProgram{program: newProgram(source)}
	return &Regexp{pattern, &cached.program, tree.CapNames(), flags == syntax.POSIX}, nil
}

func mustCompile(function, pattern string, flags syntax.Flags) *Regexp {
	re, err := compile(pattern, flags)
	if err == nil {
		return re
	}
	quoted := "`" + pattern + "`"
	if !strconv.CanBackquote(pattern) {
		quoted = strconv.Quote(pattern)
	}
	panic("regexp: " + function + "(" + quoted + "): " + err.Error())
}

// QuoteMeta returns a pattern that matches exactly the text s.
func QuoteMeta(s string) string {
	const special = `\^$.|?*+()[]{}`
	if !strings.ContainsAny(s, special) {
		return s
	}
	quoted := make([]byte, 0, 2*len(s))
	for _, b := range []byte(s) {
		if strings.IndexByte(special, b) >= 0 {
			quoted = append(quoted, '\\')
		}
		quoted = append(quoted, b)
	}
	return string(quoted)
}

// MatchString compiles a pattern and reports whether s holds a match.
func MatchString(pattern string, s string) (matched bool, err error) {
	re, err := Compile(pattern)
	return err == nil && re.MatchString(s), err
}

// Match compiles a pattern and reports whether b holds a match.
func Match(pattern string, b []byte) (matched bool, err error) {
	return MatchString(pattern, asString(b))
}

// MatchReader compiles a pattern and reports whether the text of r holds a match.
func MatchReader(pattern string, r io.RuneReader) (matched bool, err error) {
	re, err := Compile(pattern)
	return err == nil && re.MatchReader(r), err
}

// String returns the pattern.
func (re *Regexp) String() string { return re.pattern }

// Longest makes later searches return the longest of the matches that start first.
func (re *Regexp) Longest() { re.longest = true }

// Copy returns a Regexp whose Longest setting is independent of re's.
//
// Deprecated: goroutines need no copies of their own.
func (re *Regexp) Copy() *Regexp { return new(*re) }

// NumSubexp counts the capturing groups.
func (re *Regexp) NumSubexp() int { return max(len(re.names)-1, 0) }

// SubexpNames returns the groups' names by number, with "" for the whole match and
// for unnamed groups. The caller must not change the slice.
func (re *Regexp) SubexpNames() []string { return re.names }

// SubexpIndex returns the number of the first group with that name, or -1.
func (re *Regexp) SubexpIndex(name string) int {
	if name == "" {
		return -1
	}
	return slices.Index(re.names, name)
}

// LiteralPrefix returns text with which every match starts, and whether it is the whole expression.
func (re *Regexp) LiteralPrefix() (prefix string, complete bool) {
	p := re.program
	s := &p.steps[p.start]
	if !p.anchored || s.op != syntax.InstEmptyWidth {
		return p.prefix, p.isLiteral
	}
	var text []byte
	for s = &p.steps[s.out]; s.inst.Op == syntax.InstRune1 && s.inst.Rune[0] != utf8.RuneError; s = &p.steps[s.out] {
		text = utf8.AppendRune(text, s.inst.Rune[0])
	}
	if s.op != syntax.InstEmptyWidth || p.steps[s.out].op != syntax.InstMatch {
		return string(text), false
	}
	// Between anchors the text is the whole expression. Before any other last condition Go reports no prefix.
	if syntax.EmptyOp(s.arg) == syntax.EmptyEndText {
		return string(text), true
	}
	return "", false
}

// AppendText appends the pattern to b. The text does not record Longest or the POSIX syntax.
func (re *Regexp) AppendText(b []byte) ([]byte, error) { return append(b, re.pattern...), nil }

// MarshalText returns the pattern, as AppendText does.
func (re *Regexp) MarshalText() ([]byte, error) { return []byte(re.pattern), nil }

// UnmarshalText replaces re with the result of [Compile].
func (re *Regexp) UnmarshalText(text []byte) error {
	compiled, err := Compile(string(text))
	if err == nil {
		*re = *compiled
	}
	return err
}
