package template

import (
	"encoding/json"
	"fmt"
	"strings"
	"unicode"
)

const jsLineEnds = "\n\r\u2028\u2029"

var jsOpeners = [...]struct {
	text  string
	state state
}{
	{`"`, inJSDouble}, {"'", inJSSingle}, {"`", inJSTemplate}, {"/*", inJSBlockComment},
	{"//", inJSLineComment}, {"<!--", inJSLineComment}, {"-->", inJSLineComment}, {"#!", inJSLineComment},
}

func (c context) stepJS(s string) (context, string) {
	for i := range len(s) {
		if strings.IndexByte("\"'`/<-#{}", s[i]) < 0 {
			continue
		}
		for _, opener := range jsOpeners {
			if rest, ok := strings.CutPrefix(s[i:], opener.text); ok {
				if c.slash = slashAfter(s[:i], c.slash); opener.state.isJSLiteral() {
					c.slash = slashStartsRegexp
				}
				return c.in(opener.state), rest
			}
		}
		switch last := len(c.braces) - 1; {
		case s[i] == '{' && last >= 0:
			c.braces += "{"
		case s[i] == '}' && last >= 0:
			closed := c.braces[last]
			if c.braces = c.braces[:last]; closed == '$' {
				c.slash = slashStartsRegexp
				return c.in(inJSTemplate), s[i+1:]
			}
		case s[i] == '/':
			meaning := slashAfter(s[:i], c.slash)
			if meaning == slashUnknown {
				return failed(ErrSlashAmbig, nil, "'/' could start a division or regexp: %.32q", s[i:]), s[i:]
			} else if meaning == slashStartsRegexp {
				c.state = inJSRegexp
			}
			c.slash = slashStartsRegexp
			return c, s[i+1:]
		}
	}
	c.slash = slashAfter(s, c.slash)
	return c, ""
}

func isJSWordPart(r rune) bool { return r < 0x80 && isAlphanumeric(byte(r)) || r == '$' || r == '_' }

// slashAfter judges by the last token of some code, which is right for all but useless programs.
func slashAfter(code string, before slash) slash {
	code = strings.TrimRightFunc(code, func(r rune) bool { return unicode.IsSpace(r) && r != 0x85 || r == 0xfeff })
	if code == "" {
		return before
	}
	operandNext := false
	switch last := code[len(code)-1:]; last {
	case "+", "-": // pairs are increments, which follow their operand
		operandNext = (len(code)-len(strings.TrimRight(code, last)))%2 == 1
	case ".":
		operandNext = len(code) == 1 || !isDigit(code[len(code)-2])
	default:
		word := code[len(strings.TrimRightFunc(code, isJSWordPart)):]
		operandNext = strings.Contains("!%&(*,:;<=>?[^{|}~", last) ||
			strings.Contains(" break case continue delete do else finally in instanceof return throw try typeof void ", " "+word+" ")
	}
	if operandNext {
		return slashStartsRegexp
	}
	return slashDivides
}

func (c context) stepJSLiteral(s string) (context, string) {
	closer, inBrackets := "\"'`/"[c.state-inJSDouble], false
	for i := 0; i < len(s); i++ {
		switch {
		case s[i] == '\\':
			if i++; i == len(s) {
				return failed(ErrPartialEscape, nil, "unfinished escape sequence in JS string: %q", s), ""
			}
		case c.state == inJSRegexp && (s[i] == '[' || s[i] == ']'):
			inBrackets = s[i] == '['
		case c.state == inJSRegexp && hasPrefixFold(s[i:], "</script"):
			i++ // rewriting defuses the tag, so its slash is taken as part of the literal
		case c.state == inJSTemplate && strings.HasPrefix(s[i:], "${"):
			c.braces, c.slash = c.braces+"$", slashStartsRegexp
			return c.in(inJS), s[i+2:]
		case s[i] == closer && !inBrackets:
			c.slash = slashDivides
			return c.in(inJS), s[i+1:]
		}
	}
	if inBrackets {
		return failed(ErrPartialCharset, nil, "unfinished JS regexp charset: %q", s), ""
	}
	return c, ""
}

// defuse hides what the HTML parser would act on from a part of a script, by spelling its '<' in hexadecimal.
func defuse(code string) string {
	parts := strings.Split(code, "<")
	var out strings.Builder
	out.WriteString(parts[0])
	for _, part := range parts[1:] {
		if strings.HasPrefix(part, "!--") || hasPrefixFold(strings.TrimPrefix(part, "/"), "script") {
			out.WriteString(`\x3C`)
		} else {
			out.WriteByte('<')
		}
		out.WriteString(part)
	}
	return out.String()
}

func marshalsItself(value any) bool {
	_, ok := value.(json.Marshaler)
	return ok
}

// escapeJSValue returns an expression with no side effects that cannot join up with its neighbours.
func escapeJSValue(value any) string {
	switch v := follow(value, marshalsItself).(type) {
	case JS:
		return string(v)
	case JSStr:
		return `"` + string(v) + `"`
	case json.Marshaler:
		value = v
	case fmt.Stringer:
		value = v.String()
	}
	encoded, err := json.Marshal(value)
	if err != nil {
		return " /* " + defuse(strings.ReplaceAll(err.Error(), "*/", "* /")) + " */null "
	}
	if isJSWordPart(rune(encoded[len(encoded)-1])) {
		return " " + string(encoded) + " "
	}
	return string(encoded)
}

// jsEscaper returns a filter for a literal. It writes the characters of coded
// as \u escapes, and puts a backslash before those of quoted.
func jsEscaper(coded, quoted string) func(string) string {
	special := setOf("\"&'+/<>"+coded+quoted, true)
	return func(s string) string {
		return replaceRunes(s, special, func(r rune, _ string) string {
			switch i := strings.IndexRune("\t\n\f\r", r); {
			case i >= 0:
				return `\` + "tnfr"[i:i+1]
			case r == '/' || strings.ContainsRune(quoted, r):
				return `\` + string(r)
			case r < 0x80 || r == '\u2028' || r == '\u2029':
				return fmt.Sprintf(`\u%04x`, r)
			}
			return ""
		})
	}
}

func jsStringFilter() filter {
	plain, trusted := jsEscaper("`", `\`), jsEscaper("`", "")
	return func(value any) string {
		s, isTrusted := textOf[JSStr](value)
		if isTrusted {
			return trusted(s)
		}
		return plain(s)
	}
}

func jsTemplateFilter() filter {
	escape := jsEscaper("`${}", `\`)
	return func(value any) string { return escape(plainText(value)) }
}

func jsRegexpFilter() filter {
	escape := jsEscaper("", `$()*-.?[\]^{|}`)
	return func(value any) string {
		if s := plainText(value); s != "" {
			return escape(s)
		}
		return "(?:)" // two slashes would start a comment
	}
}
