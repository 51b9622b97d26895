package html

import (
	"strings"
	"testing"
)

func TestUnescape(t *testing.T) {
	for escaped, want := range map[string]string{
		"&": "&", "&;&#;&#x;&nosuch;": "&;&#;&#x;&nosuch;", "&amp;lt;": "&lt;", "&notit; &notin;": "¬it; ∉",
		"&#65&#x42;&#128;": "AB€", "&#0;&#xD800;&#99999999999;": "\uFFFD\uFFFD\uFFFD", EscapeString(`<'&">`): `<'&">`,
	} {
		if got := UnescapeString(escaped); got != want {
			t.Errorf("%q: got %q, want %q", escaped, got, want)
		}
	}
}

func TestEveryEntityIsFound(t *testing.T) {
	for record := range strings.SplitSeq(strings.TrimSuffix(entities, "\x00"), "\x00") {
		if name, meaning, _ := strings.Cut(record, " "); UnescapeString("&"+name) != meaning {
			t.Errorf("&%s is not %q", name, meaning)
		}
	}
}
