package plan

import (
	"strconv"
	"strings"
	"unicode/utf16"
)

// A reader walks JSON text. After its first problem it stands at the end.
type reader struct {
	text    string
	offset  int
	problem string
}

func (r *reader) fail(expected string) {
	if r.problem == "" {
		r.problem = "expected " + expected + " at byte " + strconv.Itoa(r.offset)
	}
	r.offset = len(r.text)
}

// peek returns the next byte that is not white space, or 0 at the end.
func (r *reader) peek() byte {
	for ; r.offset < len(r.text); r.offset++ {
		if c := r.text[r.offset]; c > ' ' {
			return c
		}
	}
	return 0
}

func (r *reader) accept(c byte) bool {
	if r.peek() != c {
		return false
	}
	r.offset++
	return true
}

func (r *reader) expect(c byte) {
	if !r.accept(c) {
		r.fail(string(rune(c)))
	}
}

func (r *reader) list(open, close byte, item func()) {
	r.expect(open)
	if r.problem != "" || r.accept(close) {
		return
	}
	for item(); r.accept(','); {
		item()
	}
	r.expect(close)
}

func (r *reader) array(element func()) { r.list('[', ']', element) }

// object calls member with each name, to read the value.
func (r *reader) object(member func(name string)) {
	r.list('{', '}', func() {
		name := r.string()
		r.expect(':')
		member(name)
	})
}

func (r *reader) strings() []string {
	var list []string
	r.array(func() { list = append(list, r.string()) })
	return list
}

// word reads a number, true, false or null.
func (r *reader) word() string {
	r.peek()
	start := r.offset
	for r.offset < len(r.text) && r.text[r.offset] > ' ' && !strings.ContainsRune(",]}", rune(r.text[r.offset])) {
		r.offset++
	}
	if r.offset == start {
		r.fail("a value")
		return ""
	}
	return r.text[start:r.offset]
}

func (r *reader) bool() bool {
	word := r.word()
	if word != "true" && word != "false" {
		r.fail("true or false")
	}
	return word == "true"
}

func (r *reader) count() int {
	n, err := strconv.Atoi(r.word())
	if err != nil {
		r.fail("a whole number")
	}
	return n
}

func (r *reader) skip() {
	switch r.peek() {
	case '{':
		r.object(func(string) { r.skip() })
	case '[':
		r.array(r.skip)
	case '"':
		r.string()
	default:
		r.word()
	}
}

func (r *reader) string() string {
	r.expect('"')
	text := ""
	for start := r.offset; r.offset < len(r.text); {
		switch r.text[r.offset] {
		case '"':
			r.offset++
			return text + r.text[start:r.offset-1]
		case '\\':
			text += r.text[start:r.offset]
			text += string(r.escape())
			start = r.offset
		default:
			r.offset++
		}
	}
	r.fail("a closing quote")
	return ""
}

func (r *reader) escape() rune {
	const letters, meanings = `"\/bfnrt`, "\"\\/\b\f\n\r\t"
	rest := r.text[r.offset+1:]
	if rest != "" && strings.IndexByte(letters, rest[0]) >= 0 {
		r.offset += 2
		return rune(meanings[strings.IndexByte(letters, rest[0])])
	}
	unit := r.codeUnit()
	if utf16.IsSurrogate(unit) && strings.HasPrefix(r.text[r.offset:], `\u`) {
		return utf16.DecodeRune(unit, r.codeUnit())
	}
	return unit
}

func (r *reader) codeUnit() rune {
	if rest := r.text[r.offset:]; len(rest) >= 6 && rest[1] == 'u' {
		if unit, err := strconv.ParseUint(rest[2:6], 16, 16); err == nil {
			r.offset += 6
			return rune(unit)
		}
	}
	r.fail("an escape sequence")
	return 0
}

// quote returns s as a JSON string. Bytes that are not UTF-8 become U+FFFD.
func quote(s string) string {
	const hex = "0123456789abcdef"
	var text strings.Builder
	text.WriteByte('"')
	for _, c := range s {
		if c < ' ' || c == '"' || c == '\\' {
			text.WriteString(`\u00` + hex[c>>4:c>>4+1] + hex[c&15:c&15+1])
		} else {
			text.WriteRune(c)
		}
	}
	text.WriteByte('"')
	return text.String()
}
