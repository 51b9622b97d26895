package template

import (
	"internal/godebug"
	"strconv"
	"strings"
	"unicode/utf8"
)

// refused replaces a value that cannot be made safe. It is harmless everywhere, and easy to search for.
const refused = "ZgotmplZ"

// A filter makes a value safe for one kind of place.
type filter = func(any) string

// newFilter returns the filter with a name that filtersFor uses.
func newFilter(name string) filter {
	switch name {
	case "htmlescaper":
		return htmlFilter("", func(fragment string, _ func(string) string) string { return fragment })
	case "rcdataescaper":
		return htmlFilter("", func(fragment string, escape func(string) string) string { return escape(fragment) })
	case "attrescaper":
		return htmlFilter("", escapeShownText)
	case "nospaceescaper":
		return unquotedFilter()
	case "htmlnamefilter":
		return filterName
	case "jsvalescaper":
		return escapeJSValue
	case "jsstrescaper":
		return jsStringFilter()
	case "jstmpllitescaper":
		return jsTemplateFilter()
	case "jsregexpescaper":
		return jsRegexpFilter()
	case "cssescaper":
		return cssStringFilter()
	case "cssvaluefilter":
		return filterCSSValue
	case "urlfilter":
		return filterScheme
	case "urlnormalizer":
		return func(value any) string { return percentEncode(plainText(value), true) }
	case "urlescaper":
		return func(value any) string { return percentEncode(textOf[URL](value)) }
	case "srcsetescaper":
		return filterSrcset
	}
	return func(any) string { return "" } // in a comment
}

var stateFilters = [unreachable]string{
	inText: "htmlescaper", inRCDATA: "rcdataescaper", inName: "htmlnamefilter", inSrcset: "srcsetescaper",
	inJS: "jsvalescaper", inJSDouble: "jsstrescaper", inJSSingle: "jsstrescaper", inJSTemplate: "jstmpllitescaper",
	inJSRegexp: "jsregexpescaper", inCSS: "cssvaluefilter",
}

// filtersFor names the filters that a value passes through at c: its language's, then its attribute's.
func filtersFor(c context) (names []string) {
	switch {
	case stateFilters[c.state] != "":
		names = append(names, stateFilters[c.state])
	case c.state.isComment():
		names = append(names, "commentescaper")
	case c.state == inValue || c.state == inMetaContent:
	case c.state == inMetaURL:
		if godebug.Value("htmlmetacontenturlescape") != "0" {
			names = append(names, "urlfilter")
		}
	case c.url == urlQuery:
		names = append(names, "urlescaper")
	default:
		if c.url == urlStart {
			names = append(names, "urlfilter")
		}
		if c.state == inCSSDouble || c.state == inCSSSingle {
			return withAttributeFilter(append(names, "cssescaper"), c.delimiter, true)
		}
		names = append(names, "urlnormalizer")
	}
	return withAttributeFilter(names, c.delimiter, c.state.isComment() || c.state.isJSLiteral())
}

// withAttributeFilter adds the filter for an attribute. Output that is inert has no quotes or ampersands.
func withAttributeFilter(names []string, d delimiter, inert bool) []string {
	if d == unquoted {
		return append(names, "nospaceescaper")
	} else if d != outsideValue && !inert {
		return append(names, "attrescaper")
	}
	return names
}

type asciiSet [utf8.RuneSelf]bool

func setOf(chars string, controls bool) *asciiSet {
	var set asciiSet
	for c := range set {
		set[c] = controls && c < ' ' || strings.ContainsRune(chars, rune(c))
	}
	return &set
}

// replaceRunes offers the special characters and all beyond ASCII to replace, which returns "" to keep one.
func replaceRunes(s string, special *asciiSet, replace func(r rune, following string) string) string {
	var out strings.Builder
	done := 0
	for i := 0; i < len(s); i++ {
		if s[i] < utf8.RuneSelf && !special[s[i]] {
			continue
		}
		r, size := utf8.DecodeRuneInString(s[i:])
		if replacement := replace(r, s[i+size:]); replacement != "" {
			if done == 0 {
				out.Grow(len(s) + 16)
			}
			out.WriteString(s[done:i])
			out.WriteString(replacement)
			done = i + size
		}
		i += size - 1
	}
	if done == 0 {
		return s
	}
	out.WriteString(s[done:])
	return out.String()
}

func escapeShownText(fragment string, escape func(string) string) string {
	return escape(withoutTags(fragment))
}

// htmlFilter returns a filter that also escapes the characters of extra, which unquoted attributes need.
// A value of type HTML goes to trusted, with an escaper that leaves its entities alone.
func htmlFilter(extra string, trusted func(fragment string, escape func(string) string) string) filter {
	entity := func(r rune, _ string) string {
		switch {
		case r == '<':
			return "&lt;"
		case r == '>':
			return "&gt;"
		case r == '&':
			return "&amp;"
		case r == 0 && extra == "":
			return "\uFFFD"
		case r == 0:
			return "&#xfffd;"
		case r < utf8.RuneSelf:
			return "&#" + strconv.Itoa(int(r)) + ";"
		case extra != "" && (r >= 0xfdd0 && r <= 0xfdef || r >= 0xfff0 && r <= 0xffff):
			return "&#x" + strconv.FormatInt(int64(r), 16) + ";"
		}
		return ""
	}
	all, markup := setOf("\x00\"'+<>&"+extra, false), setOf("\x00\"'+<>"+extra, false)
	escapeMarkup := func(s string) string { return replaceRunes(s, markup, entity) }
	return func(value any) string {
		s, isTrusted := textOf[HTML](value)
		if isTrusted {
			return trusted(s, escapeMarkup)
		}
		return replaceRunes(s, all, entity)
	}
}

func unquotedFilter() filter {
	escape := htmlFilter(htmlSpace+"\v=`", escapeShownText)
	return func(value any) string {
		if s := escape(value); s != "" {
			return s
		}
		return refused // or the next attribute would become this one's value
	}
}

func allAlphanumeric(s, orElse string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool {
		return r >= utf8.RuneSelf || !isAlphanumeric(byte(r)) && !strings.ContainsRune(orElse, r)
	})
}

func filterName(value any) string {
	name, trusted := textOf[HTMLAttr](value)
	if trusted {
		return name
	}
	name = strings.ToLower(name)
	if _, sensitive := classify(name); sensitive || name == "" || !allAlphanumeric(name, "") {
		return refused
	}
	return name
}

func hasSafeScheme(url string) bool {
	end := indexOrEnd(url, ":/")
	if end == len(url) || url[end] == '/' {
		return true
	}
	scheme := strings.ToLower(url[:end])
	return scheme == "http" || scheme == "https" || scheme == "mailto"
}

func filterScheme(value any) string {
	if url, trusted := textOf[URL](value); trusted || hasSafeScheme(url) {
		return url
	}
	return "#" + refused
}

// percentEncode encodes all but the unreserved characters of RFC 3986. If s is a URL already, it also keeps
// its escapes and those reserved characters that cannot end an attribute or a url(...).
func percentEncode(s string, isURL bool) string {
	const digits = "0123456789abcdef"
	var out []byte
	done := 0
	for i := range len(s) {
		switch c := s[i]; {
		case isAlphanumeric(c) || c == '-' || c == '.' || c == '_' || c == '~':
		case isURL && strings.IndexByte("!#$&*+,/:;=?@[]", c) >= 0:
		case isURL && c == '%' && i+2 < len(s) && isHex(s[i+1]) && isHex(s[i+2]):
		default:
			out, done = append(append(out, s[done:i]...), '%', digits[c>>4], digits[c&15]), i+1
		}
	}
	if done == 0 {
		return s
	}
	return string(out) + s[done:]
}

func filterSrcset(value any) string {
	s, trusted := textOf[Srcset](value)
	if trusted {
		return s
	} else if _, isURL := textOf[URL](value); isURL {
		return strings.ReplaceAll(percentEncode(s, true), ",", "%2c")
	}
	candidates := strings.Split(s, ",")
	for i, candidate := range candidates {
		trimmed := strings.TrimLeft(candidate, htmlSpace)
		end := indexOrEnd(trimmed, htmlSpace)
		indent, url, size := candidate[:len(candidate)-len(trimmed)], trimmed[:end], trimmed[end:]
		if candidates[i] = "#" + refused; hasSafeScheme(url) && allAlphanumeric(size, htmlSpace) {
			candidates[i] = indent + percentEncode(url, true) + size
		}
	}
	return strings.Join(candidates, ",")
}
