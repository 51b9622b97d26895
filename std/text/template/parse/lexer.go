package parse

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	endOfText tokenKind = iota
	plainText
	comment
	openAction
	closeAction
	symbol // ( ) | , = := . or another ASCII character
	keyword
	identifier
	field
	variable
	number // or character
	quoted
)

type token struct {
	kind   tokenKind
	text   string
	pos    Pos
	spaced bool // white space comes before it
}

func (t token) is(text string) bool { return t.text == text && (t.kind == symbol || t.kind == keyword) }

func (t token) String() string {
	switch {
	case t.kind == endOfText:
		return "EOF"
	case t.kind == keyword || t.is("."):
		return "<" + t.text + ">"
	case len(t.text) > 10:
		return fmt.Sprintf("%.10q...", t.text)
	}
	return fmt.Sprintf("%q", t.text)
}

const blanks = " \t\r\n"

// A lexer holds the token that the parser is looking at. Copying it saves the place.
type lexer struct {
	parser             *parser
	input, left, right string

	token
	at          int
	inAction    bool
	actionStart Pos
	parentheses int
}

func (l *lexer) rest() string { return l.input[l.at:] }

func (l *lexer) emit(kind tokenKind, length int) {
	l.kind, l.text = kind, l.input[l.at:l.at+length]
	l.at += length
}

func (l *lexer) skipBlanks() { l.at = len(l.input) - len(strings.TrimLeft(l.rest(), blanks)) }

// fail reports a fault in the current token.
func (l *lexer) fail(format string, args ...any) {
	message, p := fmt.Sprintf(format, args...), l.parser
	if start := p.lineOf(l.actionStart); l.inAction && start != p.lineOf(l.pos) {
		if !strings.HasSuffix(message, " action") {
			message += " in action"
		}
		message += fmt.Sprintf(" started at %s:%d", p.tree.ParseName, start)
	}
	p.fail("%s", message)
}

// advance moves to the next token, and returns the one it leaves.
func (l *lexer) advance() token {
	left := l.token
	if l.inAction {
		l.readInAction()
	} else {
		l.readOutside()
	}
	return left
}

// trimsBefore reports whether s, which follows a left delimiter, starts with a marker for trimming.
func trimsBefore(s string) bool {
	return len(s) > 1 && s[0] == '-' && strings.IndexByte(blanks, s[1]) >= 0
}

func (l *lexer) readOutside() {
	l.token = token{pos: Pos(l.at)}
	plain, after, found := strings.Cut(l.rest(), l.left)
	kept, opening := plain, len(l.left)
	if trimsBefore(after) {
		kept, opening, after = strings.TrimRight(plain, blanks), opening+2, after[2:]
	}
	if l.at += len(plain); kept != "" {
		l.kind, l.text = plainText, kept
		return
	}
	if l.pos = Pos(l.at); !found {
		return
	}
	if l.at += opening; !strings.HasPrefix(after, "/*") {
		l.kind, l.text, l.inAction, l.actionStart = openAction, l.left, true, l.pos
		return
	}
	l.pos = Pos(l.at)
	length := strings.Index(after[2:], "*/")
	if length < 0 {
		l.fail("unclosed comment")
	}
	if l.emit(comment, length+4); !l.acceptClosing() {
		l.fail("comment ends before closing delimiter")
	}
}

// acceptClosing moves past a right delimiter, and past the white space that a marker before it trims.
func (l *lexer) acceptClosing() bool {
	rest := l.rest()
	if len(rest) > 2 && strings.IndexByte(blanks, rest[0]) >= 0 && rest[1] == '-' && strings.HasPrefix(rest[2:], l.right) {
		l.at += 2 + len(l.right)
		l.skipBlanks()
		return true
	}
	if !strings.HasPrefix(rest, l.right) {
		return false
	}
	l.at += len(l.right)
	return true
}

func (l *lexer) readInAction() {
	for l.spaced = false; ; l.at, l.spaced = l.at+1, true {
		if l.pos = Pos(l.at); l.acceptClosing() {
			if l.parentheses > 0 {
				l.fail("unclosed left paren")
			}
			l.kind, l.text, l.inAction = closeAction, l.right, false
			return
		}
		if l.at == len(l.input) {
			l.fail("unclosed action")
		}
		if strings.IndexByte(blanks, l.input[l.at]) < 0 {
			break
		}
	}
	rest := l.rest()
	switch first, _ := utf8.DecodeRuneInString(rest); {
	case first == '"':
		l.readLiteral(quoted, "quoted string")
	case first == '`':
		l.readLiteral(quoted, "raw quoted string")
	case first == '\'':
		l.readLiteral(number, "character constant")
	case first == '+' || first == '-' || isDigit(rest[0]) || first == '.' && len(rest) > 1 && isDigit(rest[1]):
		l.readNumber()
	case first == '$':
		l.readName(variable, 1)
	case first == '.':
		if l.readName(field, 1); l.text == "." {
			l.kind = symbol
		}
	case isNamePart(first):
		if l.readName(identifier, 0); l.parser.isKeyword(l.text) {
			l.kind = keyword
		}
	default:
		l.readSymbol(first)
	}
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isNamePart(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

func (l *lexer) readSymbol(first rune) {
	switch {
	case strings.HasPrefix(l.rest(), ":="):
		l.emit(symbol, 2)
		return
	case first == ':':
		l.fail("expected :=")
	case first < ' ' || first > '~':
		l.fail("unrecognized character in action: %#U", first)
	case first == '(':
		l.parentheses++
	case first == ')':
		if l.parentheses--; l.parentheses < 0 {
			l.fail("unexpected right paren")
		}
	}
	l.emit(symbol, 1)
}

func (l *lexer) readName(kind tokenKind, sigil int) {
	after := strings.TrimLeftFunc(l.rest()[sigil:], isNamePart)
	if after != "" && strings.IndexByte(blanks+".,|:()", after[0]) < 0 && !strings.HasPrefix(after, l.right) {
		bad, _ := utf8.DecodeRuneInString(after)
		l.fail("bad character %#U", bad)
	}
	l.emit(kind, len(l.rest())-len(after))
}

func (l *lexer) readLiteral(kind tokenKind, description string) {
	rest := l.rest()
	raw, escaped := rest[0] == '`', false
	for i := 1; i < len(rest) && (raw || rest[i] != '\n'); i++ {
		if rest[i] == rest[0] && !escaped {
			l.emit(kind, i+1)
			return
		}
		escaped = !raw && !escaped && rest[i] == '\\'
	}
	l.fail("unterminated %s", description)
}

// readNumber finds where a number ends; strconv judges it later.
func (l *lexer) readNumber() {
	rest := l.rest()
	after := skipNumber(rest)
	if after != "" && (after[0] == '+' || after[0] == '-') {
		if after = skipNumber(after); rest[len(rest)-len(after)-1] != 'i' {
			l.fail("bad number syntax: %q", rest[:len(rest)-len(after)])
		}
	}
	if next, size := utf8.DecodeRuneInString(after); isNamePart(next) {
		l.fail("bad number syntax: %q", rest[:len(rest)-len(after)+size])
	}
	l.emit(number, len(rest)-len(after))
}

func skipNumber(s string) string {
	accept := func(choices string) bool {
		found := s != "" && strings.IndexByte(choices, s[0]) >= 0
		if found {
			s = s[1:]
		}
		return found
	}
	const decimal = "0123456789_"
	digits, exponents := decimal, "eE"
	if accept("+-"); accept("0") {
		if accept("xX") {
			digits, exponents = decimal+"abcdefABCDEF", "pP"
		} else if accept("oObB") {
			exponents = ""
		}
	}
	if s = strings.TrimLeft(s, digits); accept(".") {
		s = strings.TrimLeft(s, digits)
	}
	if accept(exponents) {
		accept("+-")
		s = strings.TrimLeft(s, decimal)
	}
	accept("i")
	return s
}
