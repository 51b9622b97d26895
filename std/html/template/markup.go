package template

import (
	"html"
	"slices"
	"strings"
)

const htmlSpace = " \t\n\f\r"

func isLetter(c byte) bool       { return (c|0x20)-'a' < 26 }
func isDigit(c byte) bool        { return c-'0' < 10 }
func isAlphanumeric(c byte) bool { return isLetter(c) || isDigit(c) }
func isHex(c byte) bool          { return isDigit(c) || (c|0x20)-'a' < 6 }

func hasPrefixFold(s, prefix string) bool {
	return len(s) >= len(prefix) && strings.EqualFold(s[:len(prefix)], prefix)
}

// indexOrEnd returns the index of the first of some characters, or else len(s).
func indexOrEnd(s, chars string) int {
	if i := strings.IndexAny(s, chars); i >= 0 {
		return i
	}
	return len(s)
}

// advance consumes a stretch of s that lies in one state, with the characters that end that state.
// It returns the context after them, and the rest of s.
func (c context) advance(s string) (context, string) {
	if c.delimiter != outsideValue {
		return c.advanceValue(s)
	}
	after, rest := c.step(s)
	// Literals and comments of a script hide its end tag, for rewriting defuses or drops it there.
	if c.state < inRCDATA || c.state > inJS && c.state < inCSS {
		return after, rest
	}
	switch end := c.element.findEndTag(s, len(s)-len(rest)); end {
	case -1:
		return after, rest
	case 0:
		return context{}, s
	default:
		after, rest = c.step(s[:end])
		return after, s[end-len(rest):]
	}
}

// findEndTag looks for e's end tag among the tags that start in s[:limit].
func (e element) findEndTag(s string, limit int) int {
	tag := "</" + elementNames[e]
	for i := 0; i < limit && i+len(tag) < len(s); i++ {
		if s[i] == '<' && hasPrefixFold(s[i:], tag) && strings.IndexByte(htmlSpace+"/>", s[i+len(tag)]) >= 0 {
			return i
		}
	}
	return -1
}

func (c context) advanceValue(s string) (context, string) {
	end := indexOrEnd(s, [...]string{doubleQuote: `"`, singleQuote: "'", unquoted: htmlSpace + ">"}[c.delimiter])
	value := s[:end]
	if i := strings.IndexAny(value, "\"'<=`"); i >= 0 && c.delimiter == unquoted {
		return failed(ErrBadHTML, nil, "%q in unquoted attr: %q", value[i:i+1], value), ""
	}
	if end == len(s) {
		for value = html.UnescapeString(value); value != ""; {
			c, value = c.step(value)
		}
		return c, ""
	}
	if c.attribute == scriptTypeAttribute && !isScriptType(value) {
		c.element = plainElement
	}
	if c.delimiter != unquoted {
		end++
	}
	return context{state: inTag, element: c.element}, s[end:]
}

// isScriptType reports whether a script with this type attribute holds JavaScript or JSON.
func isScriptType(mediaType string) bool {
	mediaType, _, _ = strings.Cut(strings.ToLower(mediaType), ";")
	switch family, subtype, _ := strings.Cut(strings.TrimSpace(mediaType), "/"); family {
	case "", "module":
		return subtype == ""
	case "application":
		return slices.Contains([]string{"ecmascript", "javascript", "json", "ld+json"}, strings.TrimPrefix(subtype, "x-"))
	case "text":
		return strings.HasPrefix(subtype, "javascript1.") ||
			slices.Contains([]string{"ecmascript", "javascript", "jscript", "livescript"}, strings.TrimPrefix(subtype, "x-"))
	}
	return false
}

// step is advance for text that holds neither the end of the element nor that of the attribute.
func (c context) step(s string) (context, string) {
	switch c.state {
	case inText:
		return stepText(s)
	case inTag, inName, afterName, beforeValue:
		return c.stepTag(s)
	case inHTMLComment:
		return c.through(s, "-->", inText)
	case inURL, inSrcset:
		return c.afterURLText(s), ""
	case inMetaContent:
		return c.stepMetaContent(s)
	case inMetaURL:
		return c.through(s, ";", inMetaContent)
	case inJS:
		return c.stepJS(s)
	case inJSDouble, inJSSingle, inJSTemplate, inJSRegexp:
		return c.stepJSLiteral(s)
	case inJSBlockComment:
		return c.through(s, "*/", inJS)
	case inJSLineComment:
		return c.upTo(s, jsLineEnds, inJS)
	case inCSS:
		return c.stepCSS(s)
	case inCSSDouble, inCSSSingle, inCSSDoubleURL, inCSSSingleURL, inCSSBareURL:
		return c.stepCSSString(s)
	case inCSSBlockComment:
		return c.through(s, "*/", inCSS)
	case inCSSLineComment:
		return c.upTo(s, "\n\f\r", inCSS)
	}
	return c, ""
}

func (c context) through(s, end string, next state) (context, string) {
	if _, rest, found := strings.Cut(s, end); found {
		return c.in(next), rest
	}
	return c, ""
}

func (c context) upTo(s, chars string, next state) (context, string) {
	if i := strings.IndexAny(s, chars); i >= 0 {
		return c.in(next), s[i:]
	}
	return c, ""
}

func stepText(s string) (context, string) {
	for s != "" {
		_, s, _ = strings.Cut(s, "<")
		if rest, ok := strings.CutPrefix(s, "!--"); ok {
			return context{state: inHTMLComment}, rest
		}
		tag, closing := strings.CutPrefix(s, "/")
		if tag == "" || !isLetter(tag[0]) {
			continue
		}
		n := 1
		for n < len(tag) && (isAlphanumeric(tag[n]) || (tag[n] == '-' || tag[n] == ':') && n+1 < len(tag) && isAlphanumeric(tag[n+1])) {
			n++
		}
		c := context{state: inTag}
		if i := slices.Index(elementNames[:], strings.ToLower(tag[:n])); i > 0 && !closing {
			c.element = element(i)
		}
		return c, tag[n:]
	}
	return context{}, ""
}

func (c context) stepTag(s string) (context, string) {
	rest := strings.TrimLeft(s, htmlSpace)
	switch {
	case c.state == inName:
		return c.stepName(s, s)
	case rest == "":
		return c, ""
	case c.state == afterName && rest[0] == '=':
		return c.in(beforeValue), rest[1:]
	case c.state == afterName:
		return context{state: inTag, element: c.element}, rest
	case c.state == beforeValue && rest[0] == '"':
		return c.startValue(doubleQuote), rest[1:]
	case c.state == beforeValue && rest[0] == '\'':
		return c.startValue(singleQuote), rest[1:]
	case c.state == beforeValue:
		return c.startValue(unquoted), rest
	case rest[0] == '=':
		return failed(ErrBadHTML, nil, "expected space, attr name, or end of tag, but got %q", rest), ""
	case rest[0] == '>' && c.element == metaElement:
		return context{}, rest[1:]
	case rest[0] == '>':
		return context{state: contentStates[c.element], element: c.element}, rest[1:]
	}
	switch name := strings.ToLower(rest[:indexOrEnd(rest, htmlSpace+"=>")]); {
	case name == "type" && c.element == scriptElement:
		c.attribute = scriptTypeAttribute
	case name == "content" && c.element == metaElement:
		c.attribute = metaContentAttribute
	default:
		c.attribute, _ = classify(name)
	}
	return c.stepName(rest, s)
}

// stepName consumes an attribute's name at the start of s. A complaint quotes whole.
func (c context) stepName(s, whole string) (context, string) {
	end := indexOrEnd(s, htmlSpace+`=>"'<`)
	if end == len(s) {
		return c.in(inName), ""
	} else if strings.Contains(`"'<`, s[end:end+1]) {
		return failed(ErrBadHTML, nil, "%q in attribute name: %.32q", s[end:end+1], whole), ""
	}
	return c.in(afterName), s[end:]
}

func (c context) afterURLText(s string) context {
	if strings.ContainsAny(s, "?#") {
		c.url = urlQuery
	} else if c.url == urlStart && strings.TrimLeft(s, htmlSpace) != "" {
		c.url = urlPath
	}
	return c
}

func (c context) stepMetaContent(s string) (context, string) {
	for ; s != ""; s = s[1:] {
		if hasPrefixFold(s, "url") {
			if rest, ok := strings.CutPrefix(strings.TrimLeft(s[3:], htmlSpace), "="); ok {
				return c.in(inMetaURL), rest
			}
		}
	}
	return c, ""
}

// withoutTags returns the text that a browser would show for a fragment.
func withoutTags(fragment string) string {
	var shown strings.Builder
	for c, s := (context{}), fragment; s != ""; {
		after, rest := c.advance(s)
		if stretch := s[:len(s)-len(rest)]; c.state == inText && after.state != inText {
			shown.WriteString(stretch[:strings.LastIndexByte(stretch, '<')])
		} else if c.state == inText || c.state == inRCDATA {
			shown.WriteString(stretch)
		}
		if after.state == inJS && after.delimiter == outsideValue || after.state == inCSS && after.delimiter == outsideValue {
			end := after.element.findEndTag(rest, len(rest))
			if end < 0 {
				break
			}
			after, rest = context{}, rest[end:]
		}
		c, s = after, rest
	}
	return shown.String()
}
