package asm

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	endOfInput tokenKind = iota
	newline
	continuation // a backslash and the end of its line
	identifier
	number
	quoted // a string or a character, with its quotes
	punctuation
)

type token struct {
	kind   tokenKind
	spaced bool // something blank precedes it
	line   int32
	file   string
	text   string
}

func (t *token) is(text string) bool { return t.kind == punctuation && t.text == text }

func (t *token) endsStatement() bool { return t.kind == newline || t.is(";") }

// nesting is 1 for an opening parenthesis, -1 for a closing one, and otherwise 0.
func (t *token) nesting() int {
	switch {
	case t.is("("):
		return 1
	case t.is(")"):
		return -1
	}
	return 0
}

// fail abandons the current step; see unit.try.
func (t *token) fail(message string) { panic(&Error{t.file, int(t.line), message}) }

// scan cuts a file into tokens, the last of which is a newline.
func scan(file, source string) []token {
	source = strings.TrimPrefix(source, "\ufeff")
	tokens := make([]token, 0, len(source)/4)
	t := token{file: file, line: 1}
	for source != "" {
		length := blankLength(source, &t)
		if length > 0 {
			t.line += int32(strings.Count(source[:length], "\n"))
			t.spaced, source = true, source[length:]
			continue
		}
		t.kind, length = classify(source, &t)
		t.text, source = source[:length], source[length:]
		if last := len(tokens) - 1; t.kind == newline && last >= 0 && tokens[last].is("\\") {
			tokens[last].kind = continuation
		} else {
			tokens = append(tokens, t)
		}
		if t.kind == newline {
			t.line++
		}
		t.spaced = false
	}
	t.kind, t.text = newline, "\n"
	return append(tokens, t)
}

// blankLength returns the length of the space or comment that starts source.
func blankLength(source string, at *token) int {
	switch {
	case source[0] == ' ' || source[0] == '\t' || source[0] == '\r':
		return 1
	case strings.HasPrefix(source, "//"):
		if end := strings.IndexByte(source, '\n'); end >= 0 {
			return end
		}
		return len(source)
	case strings.HasPrefix(source, "/*"):
		end := strings.Index(source[2:], "*/")
		if end < 0 {
			at.fail("comment not terminated")
		}
		return end + 4
	}
	return 0
}

func classify(source string, at *token) (kind tokenKind, length int) {
	c := source[0]
	switch {
	case c == '\n':
		return newline, 1
	case isDigit(c) || c == '.' && len(source) > 1 && isDigit(source[1]):
		return number, numberLength(source)
	case c == '"' || c == '\'' || c == '`':
		literal, err := strconv.QuotedPrefix(source)
		if err != nil {
			at.fail("malformed string or character constant")
		}
		return quoted, len(literal)
	case strings.HasPrefix(source, "<<") || strings.HasPrefix(source, ">>"):
		return punctuation, 2
	}
	for length < len(source) {
		r, size := utf8.DecodeRuneInString(source[length:])
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '·' && r != '∕' {
			break
		}
		length += size
	}
	if length > 0 {
		return identifier, length
	}
	_, length = utf8.DecodeRuneInString(source)
	return punctuation, length
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isHexadecimal(literal string) bool {
	return len(literal) > 1 && literal[0] == '0' && literal[1]|0x20 == 'x'
}

func numberLength(source string) int {
	exponent := byte('e')
	if isHexadecimal(source) {
		exponent = 'p'
	}
	for i := 1; i < len(source); i++ {
		c := source[i]
		isLetter := 'a' <= c|0x20 && c|0x20 <= 'z'
		isSign := (c == '+' || c == '-') && source[i-1]|0x20 == exponent
		if !isDigit(c) && !isLetter && !isSign && c != '.' && c != '_' {
			return i
		}
	}
	return len(source)
}
