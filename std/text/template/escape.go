package template

import (
	"fmt"
	"io"
	"net/url"
	"reflect"
	"strings"
	"unicode"
	"unicode/utf8"
)

var htmlReplacer = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&#34;", "'", "&#39;", "\x00", "\uFFFD")

// HTMLEscapeString returns s as HTML text.
func HTMLEscapeString(s string) string { return htmlReplacer.Replace(s) }

// HTMLEscape writes [HTMLEscapeString] of b to w.
func HTMLEscape(w io.Writer, b []byte) { io.WriteString(w, HTMLEscapeString(string(b))) }

// HTMLEscaper returns [HTMLEscapeString] of the printed arguments.
func HTMLEscaper(args ...any) string { return HTMLEscapeString(printed(args)) }

// JSEscapeString returns s as the inside of a JavaScript string, which is safe within HTML too.
func JSEscapeString(s string) string {
	var escaped []byte
	copied := 0
	for at, r := range s {
		quotes := r == '\\' || r == '\'' || r == '"'
		if !quotes && r >= ' ' && !strings.ContainsRune("<>&=", r) && (r < utf8.RuneSelf || unicode.IsPrint(r)) {
			continue
		}
		if escaped, copied = append(escaped, s[copied:at]...), at+utf8.RuneLen(r); quotes {
			escaped = append(escaped, '\\', byte(r))
		} else {
			escaped = fmt.Appendf(escaped, `\u%04X`, r)
		}
	}
	return string(escaped) + s[copied:]
}

// JSEscape writes [JSEscapeString] of b to w.
func JSEscape(w io.Writer, b []byte) { io.WriteString(w, JSEscapeString(string(b))) }

// JSEscaper returns [JSEscapeString] of the printed arguments.
func JSEscaper(args ...any) string { return JSEscapeString(printed(args)) }

// URLQueryEscaper returns the printed arguments escaped for the query of a URL.
func URLQueryEscaper(args ...any) string { return url.QueryEscape(printed(args)) }

// printed is fmt.Sprint, with each argument shown as an action would show it.
func printed(args []any) string {
	shown := make([]any, len(args))
	for i, arg := range args {
		shown[i], _ = printable(reflect.ValueOf(arg))
	}
	return fmt.Sprint(shown...)
}
