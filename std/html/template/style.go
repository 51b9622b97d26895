package template

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

func isCSSNamePart(r rune) bool {
	return r >= utf8.RuneSelf || isAlphanumeric(byte(r)) || r == '-' || r == '_'
}

func (c context) stepCSS(s string) (context, string) {
	for i := range len(s) {
		switch rest := s[i+1:]; {
		case s[i] == '"':
			return c.in(inCSSDouble), rest
		case s[i] == '\'':
			return c.in(inCSSSingle), rest
		case strings.HasPrefix(s[i:], "/*"):
			return c.in(inCSSBlockComment), rest[1:]
		case strings.HasPrefix(s[i:], "//"):
			return c.in(inCSSLineComment), rest[1:]
		case s[i] == '(':
			before := strings.TrimRight(s[:i], htmlSpace)
			if strings.EqualFold(before[len(strings.TrimRightFunc(before, isCSSNamePart)):], "url") {
				return c.startCSSURL(strings.TrimLeft(rest, htmlSpace))
			}
		}
	}
	return c, ""
}

func (c context) startCSSURL(s string) (context, string) {
	if rest, ok := strings.CutPrefix(s, `"`); ok {
		return c.in(inCSSDoubleURL), rest
	} else if rest, ok := strings.CutPrefix(s, "'"); ok {
		return c.in(inCSSSingleURL), rest
	}
	return c.in(inCSSBareURL), s
}

// stepCSSString takes every string for a URL, since some properties read one so.
func (c context) stepCSSString(s string) (context, string) {
	closers := [...]string{`"`, "'", `"`, "'", htmlSpace + ")"}[c.state-inCSSDouble]
	for i := 0; i < len(s); i++ {
		if strings.IndexByte(closers, s[i]) >= 0 {
			c.url = urlStart
			return c.in(inCSS), s[i+1:]
		} else if s[i] == '\\' {
			if i++; i == len(s) {
				return failed(ErrPartialEscape, nil, "unfinished escape sequence in CSS string: %q", s), ""
			}
		}
	}
	return c.afterURLText(unescapeCSS(s)), ""
}

func unescapeCSS(s string) string {
	var out strings.Builder
	for {
		before, after, _ := strings.Cut(s, `\`)
		if out.WriteString(before); after == "" {
			return out.String()
		}
		n := 0
		for n < min(6, len(after)) && isHex(after[n]) {
			n++
		}
		if n == 0 {
			out.WriteByte(after[0])
			s = after[1:]
			continue
		}
		code, _ := strconv.ParseUint(after[:n], 16, 32)
		out.WriteRune(rune(code))
		if s = after[n:]; strings.HasPrefix(s, "\r\n") {
			s = s[2:]
		} else if s != "" && strings.IndexByte(htmlSpace, s[0]) >= 0 {
			s = s[1:]
		}
	}
}

func cssStringFilter() filter {
	special := setOf("\x00\t\n\f\r\"&'()+/:;<>\\{}", false)
	escape := func(r rune, following string) string {
		if r >= utf8.RuneSelf {
			return ""
		} else if r == '\\' {
			return `\\`
		}
		escaped := `\` + strconv.FormatInt(int64(r), 16)
		if following == "" || isHex(following[0]) || strings.IndexByte(htmlSpace, following[0]) >= 0 {
			escaped += " "
		}
		return escaped
	}
	return func(value any) string { return replaceRunes(plainText(value), special, escape) }
}

// filterCSSValue passes keywords, quantities, colours and simple selectors.
func filterCSSValue(value any) string {
	s, trusted := textOf[CSS](value)
	if trusted {
		return s
	}
	s = unescapeCSS(s)
	letters := strings.Map(func(r rune) rune {
		if r < utf8.RuneSelf && isAlphanumeric(byte(r)) {
			return r | 0x20
		}
		return -1
	}, s)
	if strings.ContainsAny(s, "\x00\"'()/;<>@[\\]`{}") || strings.Contains(s, "--") ||
		strings.Contains(letters, "expression") || strings.Contains(letters, "mozbinding") {
		return refused
	}
	return s
}
