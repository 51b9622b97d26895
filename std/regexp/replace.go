package regexp

import (
	"strconv"
	"strings"
	"unicode"
)

// replace returns a copy of text in which substitute has appended something for each match.
func (re *Regexp) replace(text string, slots int, substitute func(out []byte, match []int) []byte) []byte {
	var out []byte
	copied := 0
	re.each(text, slots, -1, func(match []int) {
		out = substitute(append(out, text[copied:match[0]]...), match)
		copied = match[1]
	})
	return append(out, text[copied:]...)
}

func (re *Regexp) replaceByTemplate(text, template string) []byte {
	if !strings.Contains(template, "$") {
		return re.replaceByText(text, template)
	}
	return re.replace(text, re.withGroups(), func(out []byte, match []int) []byte {
		return re.ExpandString(out, template, text, match)
	})
}

func (re *Regexp) replaceByText(text, replacement string) []byte {
	return re.replace(text, wholeMatch, func(out []byte, _ []int) []byte { return append(out, replacement...) })
}

// ReplaceAll returns a copy of src with each match replaced by the template repl; see [Regexp.Expand].
func (re *Regexp) ReplaceAll(src, repl []byte) []byte {
	return re.replaceByTemplate(asString(src), asString(repl))
}

// ReplaceAllString is ReplaceAll for strings.
func (re *Regexp) ReplaceAllString(src, repl string) string {
	return asString(re.replaceByTemplate(src, repl))
}

// ReplaceAllLiteral returns a copy of src with each match replaced by repl as it stands.
func (re *Regexp) ReplaceAllLiteral(src, repl []byte) []byte {
	return re.replaceByText(asString(src), asString(repl))
}

// ReplaceAllLiteralString is ReplaceAllLiteral for strings.
func (re *Regexp) ReplaceAllLiteralString(src, repl string) string {
	return asString(re.replaceByText(src, repl))
}

// ReplaceAllFunc returns a copy of src with each match replaced by what repl returns for it.
func (re *Regexp) ReplaceAllFunc(src []byte, repl func([]byte) []byte) []byte {
	return re.replace(asString(src), wholeMatch, func(out []byte, match []int) []byte {
		return append(out, repl(src[match[0]:match[1]])...)
	})
}

// ReplaceAllStringFunc is ReplaceAllFunc for strings.
func (re *Regexp) ReplaceAllStringFunc(src string, repl func(string) string) string {
	return asString(re.replace(src, wholeMatch, func(out []byte, match []int) []byte {
		return append(out, repl(src[match[0]:match[1]])...)
	}))
}

// Expand appends a template to dst, filling in groups of src from match, a result of FindSubmatchIndex.
//
// $1 or ${1} is a group by number, $name or ${name} one by name, and $$ a dollar sign. Without braces
// the name is as long as possible, so $1x is ${1x}. A group that is unknown or took no part is empty.
func (re *Regexp) Expand(dst []byte, template []byte, src []byte, match []int) []byte {
	return re.ExpandString(dst, asString(template), asString(src), match)
}

// ExpandString is Expand for a template and a source that are strings.
func (re *Regexp) ExpandString(dst []byte, template string, src string, match []int) []byte {
	for {
		plain, rest, found := strings.Cut(template, "$")
		if dst = append(dst, plain...); !found {
			return dst
		}
		name, after := cutReference(rest)
		if name == "" {
			dst, template = append(dst, '$'), strings.TrimPrefix(rest, "$")
			continue
		}
		if group := re.groupNamed(name, match); group >= 0 {
			dst = append(dst, src[match[2*group]:match[2*group+1]]...)
		}
		template = after
	}
}

// cutReference splits off "name" or "{name}". The name is empty if text starts with neither.
func cutReference(text string) (name, rest string) {
	text, braced := strings.CutPrefix(text, "{")
	rest = strings.TrimLeftFunc(text, func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) })
	name = text[:len(text)-len(rest)]
	if !braced {
		return name, rest
	} else if rest, closed := strings.CutPrefix(rest, "}"); closed {
		return name, rest
	}
	return "", ""
}

// groupNamed returns the first group of that name or number that took part in the match, or -1.
func (re *Regexp) groupNamed(name string, match []int) int {
	tookPart := func(group int) bool { return group < len(match)/2 && match[2*group] >= 0 }
	if name == "0" || name[0] != '0' && strings.Trim(name, "0123456789") == "" {
		if group, _ := strconv.Atoi(name); tookPart(group) {
			return group
		}
		return -1
	}
	for group, candidate := range re.names {
		if candidate == name && tookPart(group) {
			return group
		}
	}
	return -1
}
