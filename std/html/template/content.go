// Package template is [text/template] for HTML: it escapes each value for the place where it is printed.
//
// A template's author is trusted and its data is not. Before the first execution the package follows the
// template's text as a browser would, and learns whether each action stands in text, an attribute, a URL,
// JavaScript or CSS. For the value "a<b":
//
//	<p>{{.}}</p>                  a&lt;b
//	<a href="/find?q={{.}}">      a%3cb
//	<script>f({{.}})</script>     "a\u003cb", and JSON for other types
//	<p style="color: {{.}}">      ZgotmplZ
//
// ZgotmplZ stands for a value that cannot be made safe there, such as a URL whose scheme is not http, https or
// mailto. The types [HTML], [JS], [URL] and their like exempt trusted values. Comments in the template's HTML,
// scripts and style sheets are dropped. An attribute counts without its "data-" or namespace prefix.
//
// A template whose contexts cannot be decided fails with an [Error] and writes nothing.
// Templates may call each other 1,000 deep, not counting recursion in an unchanged context.
package template

import (
	"fmt"
	"io"
	"reflect"
	text "text/template"
)

// These types mark text as safe for one purpose, so that it is printed there as it is.
// Never convert untrusted input to them.
type (
	// CSS is a style sheet, a rule, a declaration or a value.
	CSS string
	// HTML is a well-formed fragment of a document.
	HTML string
	// HTMLAttr is one or more whole attributes, such as ` dir="ltr"`.
	HTMLAttr string
	// JS is a JavaScript expression.
	JS string
	// JSStr is the inside of a JavaScript string, with its escape sequences.
	JSStr string
	// Srcset is the value of a srcset attribute.
	Srcset string
	// URL is a URL of any scheme, or a part of one.
	URL string
)

// A FuncMap names the functions that templates can call.
type FuncMap = text.FuncMap

// follow dereferences value until it is nil, or no pointer, or wanted.
func follow(value any, wanted func(any) bool) any {
	for v := reflect.ValueOf(value); v.Kind() == reflect.Pointer && !v.IsNil() && !wanted(value); v = v.Elem() {
		value = v.Elem().Interface()
	}
	return value
}

func describesItself(value any) bool {
	switch value.(type) {
	case fmt.Stringer, error:
		return true
	}
	return false
}

// textOf returns how a value prints, and whether it has the trusted type T.
func textOf[T ~string](value any) (s string, trusted bool) {
	if s, ok := value.(string); ok || value == nil {
		return s, false
	}
	value = follow(value, describesItself)
	if typed, ok := value.(T); ok {
		return string(typed), true
	}
	return fmt.Sprint(value), false
}

func plainText(value any) string {
	s, _ := textOf[string](value)
	return s
}

func printArguments(args ...any) string {
	for i := range args {
		args[i] = follow(args[i], describesItself)
	}
	return fmt.Sprint(args...)
}

// HTMLEscape writes b as HTML text.
func HTMLEscape(w io.Writer, b []byte) { text.HTMLEscape(w, b) }

// HTMLEscapeString returns s as HTML text.
func HTMLEscapeString(s string) string { return text.HTMLEscapeString(s) }

// HTMLEscaper prints its arguments as HTML text.
func HTMLEscaper(args ...any) string { return text.HTMLEscaper(args...) }

// JSEscape writes b as the inside of a JavaScript string.
func JSEscape(w io.Writer, b []byte) { text.JSEscape(w, b) }

// JSEscapeString returns s as the inside of a JavaScript string.
func JSEscapeString(s string) string { return text.JSEscapeString(s) }

// JSEscaper prints its arguments as the inside of a JavaScript string.
func JSEscaper(args ...any) string { return text.JSEscaper(args...) }

// URLQueryEscaper prints its arguments as a part of a URL's query.
func URLQueryEscaper(args ...any) string { return text.URLQueryEscaper(args...) }

// IsTrue reports how {{if}} would judge val, and whether it can.
func IsTrue(val any) (truth, ok bool) { return text.IsTrue(val) }
