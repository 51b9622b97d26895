// Package scanner splits Go source text into tokens.
package scanner

import (
	"fmt"
	"go/token"
	"strings"
	"unicode"
	"unicode/utf8"
)

// An ErrorHandler receives each fault that a [Scanner] finds.
type ErrorHandler func(pos token.Position, msg string)

// A Mode is a set of options for a [Scanner].
type Mode uint

// ScanComments makes Scan return comments, which it otherwise skips.
const ScanComments Mode = 1

const byteOrderMark = '\ufeff'

// A Scanner reads the tokens of one text. It needs [Scanner.Init] before use.
type Scanner struct {
	file    *token.File
	base    int    // of file
	src     string // every literal is a part of this one copy
	handler ErrorHandler
	mode    Mode

	offset      int       // of the next unread byte
	canEnd      bool      // a newline here would end a statement
	owedNewline token.Pos // a newline inside the last comment, due as a semicolon

	// names remembers recent identifiers by hash, so that equal names mostly
	// share their bytes and compare by address.
	names []string

	// ErrorCount is the number of faults found so far. The caller may change it.
	ErrorCount int
}

const nameSlots = 512

// Init starts the scanner at the beginning of src, and records the lines of src in file,
// whose size must be len(src). Faults go to err unless it is nil.
func (s *Scanner) Init(file *token.File, src []byte, err ErrorHandler, mode Mode) {
	if file.Size() != len(src) {
		panic(fmt.Sprintf("file size (%d) does not match src len (%d)", file.Size(), len(src)))
	}
	*s = Scanner{file: file, base: file.Base(), src: string(src), handler: err, mode: mode}
	if len(src) > 4*nameSlots {
		s.names = make([]string, nameSlots)
	}
	if len(src) > 0 && file.LineCount() <= 1 {
		file.SetLinesForContent(src)
	} else {
		for i, c := range src {
			if c == '\n' {
				file.AddLine(i + 1)
			}
		}
	}
	if strings.HasPrefix(s.src, string(byteOrderMark)) {
		s.offset = utf8.RuneLen(byteOrderMark)
	}
}

func (s *Scanner) fail(offset int, message string) {
	s.ErrorCount++
	if s.handler != nil {
		s.handler(s.file.Position(s.file.Pos(offset)), message)
	}
}

// byteAt returns the byte at offset, or 0 past the end.
func (s *Scanner) byteAt(offset int) byte {
	if offset < len(s.src) {
		return s.src[offset]
	}
	return 0
}

// checkedRune decodes the character at offset, and reports it if no Go text may contain it.
func (s *Scanner) checkedRune(offset int) (r rune, size int) {
	r, size = utf8.DecodeRuneInString(s.src[offset:])
	switch {
	case r == 0:
		s.fail(offset, "illegal character NUL")
	case r == byteOrderMark:
		s.fail(offset, "illegal byte order mark")
	case r != utf8.RuneError || size > 1:
	case offset == 0 && (strings.HasPrefix(s.src, "\xff\xfe") || strings.HasPrefix(s.src, "\xfe\xff")):
		s.fail(offset, "illegal UTF-8 encoding (got UTF-16)")
		size = len(s.src) // one message is enough
	default:
		s.fail(offset, "illegal UTF-8 encoding")
	}
	return r, size
}

// Scan returns the next token and its position; at the end of the text, that is [token.EOF].
//
// The string is the text of an identifier, keyword, literal, comment or illegal character.
// For a semicolon it is ";" if written and "\n" if implied by the end of a line or of the text.
// For other tokens it is empty.
//
// A malformed literal still comes back as a literal, so only the error handler and
// ErrorCount tell whether the text was sound.
func (s *Scanner) Scan() (pos token.Pos, tok token.Token, lit string) {
	for {
		if s.owedNewline != token.NoPos {
			pos, s.owedNewline = s.owedNewline, token.NoPos
			return pos, token.SEMICOLON, "\n"
		}
		src, start := s.src, s.offset
		var c byte
		for ; start < len(src); start++ {
			c = src[start]
			if c > ' ' || c != ' ' && c != '\t' && c != '\r' && (c != '\n' || s.canEnd) {
				break
			}
		}
		pos = token.Pos(s.base + start)
		if start == len(src) {
			s.offset = start
			if !s.canEnd {
				return pos, token.EOF, ""
			}
			s.canEnd = false
			return pos, token.SEMICOLON, "\n"
		}
		s.offset = start + 1

		if classes[c] == letter {
			lit = s.word(start)
			tok = token.Lookup(lit)
		} else if tok = token.Token(punctuation[c]); tok == token.ILLEGAL {
			tok, lit = s.other(start, c)
			if tok == token.COMMENT && s.mode&ScanComments == 0 {
				lit = ""
				continue
			}
			if tok == token.COMMENT || tok == token.ILLEGAL {
				return pos, tok, lit
			}
		}
		s.canEnd = endsStatement[tok]
		return pos, tok, lit
	}
}

// endsStatement marks the tokens after which a newline is a semicolon.
var endsStatement = [token.TILDE + 1]bool{
	token.IDENT: true, token.INT: true, token.FLOAT: true, token.IMAG: true, token.CHAR: true, token.STRING: true,
	token.BREAK: true, token.CONTINUE: true, token.FALLTHROUGH: true, token.RETURN: true,
	token.INC: true, token.DEC: true, token.RPAREN: true, token.RBRACK: true, token.RBRACE: true,
}

// punctuation holds the tokens that one byte decides.
var punctuation = [256]uint8{
	'(': uint8(token.LPAREN), ')': uint8(token.RPAREN),
	'[': uint8(token.LBRACK), ']': uint8(token.RBRACK),
	'{': uint8(token.LBRACE), '}': uint8(token.RBRACE),
	',': uint8(token.COMMA), '~': uint8(token.TILDE),
}

// The classes of ASCII bytes that make up identifiers.
const (
	letter = 1
	digit  = 2
)

var classes = func() (table [256]uint8) {
	for c := 'a'; c <= 'z'; c++ {
		table[c], table[c-'a'+'A'] = letter, letter
	}
	for c := '0'; c <= '9'; c++ {
		table[c] = digit
	}
	table['_'] = letter
	return table
}()

// word reads the identifier or keyword at start.
func (s *Scanner) word(start int) string {
	src, end := s.src, start
	for end < len(src) && classes[src[end]] != 0 {
		end++
	}
	if end < len(src) && src[end] >= utf8.RuneSelf {
		for end < len(src) {
			r, size := utf8.DecodeRuneInString(src[end:])
			if r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) {
				break
			}
			end += size
		}
	}
	s.offset = end
	name := src[start:end]
	if s.names == nil {
		return name
	}
	slot := (int(name[0])*61 + int(name[len(name)>>1])*13 + int(name[len(name)-1])*5 + len(name)) & (nameSlots - 1)
	if known := s.names[slot]; known == name {
		return known
	}
	s.names[slot] = name
	return name
}

// accept consumes the next byte if it is c.
func (s *Scanner) accept(c byte) bool {
	if s.byteAt(s.offset) != c {
		return false
	}
	s.offset++
	return true
}

// orAssign returns op, or its assigning form if an equals sign follows.
func (s *Scanner) orAssign(op token.Token) token.Token {
	return s.ifEquals(op-token.ADD+token.ADD_ASSIGN, op)
}

func (s *Scanner) ifEquals(with, without token.Token) token.Token {
	if s.accept('=') {
		return with
	}
	return without
}

// other reads a token that is no ASCII word and no simple punctuation. Its first byte, c, is consumed.
func (s *Scanner) other(start int, c byte) (token.Token, string) {
	switch c {
	case '\n':
		return token.SEMICOLON, "\n"
	case ';':
		return token.SEMICOLON, ";"
	case '"':
		return token.STRING, s.quoted(start, '"')
	case '\'':
		return token.CHAR, s.quoted(start, '\'')
	case '`':
		return token.STRING, s.rawString(start)
	case '0', '1', '2', '3', '4', '5', '6', '7', '8', '9':
		return s.number(start)
	case '.':
		next := s.byteAt(start + 1)
		if classes[next] == digit {
			return s.number(start)
		}
		if next == '.' && s.byteAt(start+2) == '.' {
			s.offset += 2
			return token.ELLIPSIS, ""
		}
		return token.PERIOD, ""
	case '/':
		if s.accept('/') {
			return token.COMMENT, s.lineComment(start)
		}
		if s.accept('*') {
			return token.COMMENT, s.blockComment(start)
		}
		return s.orAssign(token.QUO), ""
	}
	if tok := s.operator(c); tok != token.ILLEGAL {
		return tok, ""
	}
	return s.unusual(start)
}

// operator completes the operator that begins with c, if one does.
func (s *Scanner) operator(c byte) token.Token {
	switch c {
	case '=':
		return s.ifEquals(token.EQL, token.ASSIGN)
	case ':':
		return s.ifEquals(token.DEFINE, token.COLON)
	case '!':
		return s.ifEquals(token.NEQ, token.NOT)
	case '*':
		return s.orAssign(token.MUL)
	case '%':
		return s.orAssign(token.REM)
	case '^':
		return s.orAssign(token.XOR)
	case '+':
		return s.doubled(c, token.INC, token.ADD)
	case '-':
		return s.doubled(c, token.DEC, token.SUB)
	case '|':
		return s.doubled(c, token.LOR, token.OR)
	case '&':
		if s.accept('^') {
			return s.orAssign(token.AND_NOT)
		}
		return s.doubled(c, token.LAND, token.AND)
	case '<':
		if s.accept('-') {
			return token.ARROW
		}
		if s.accept('<') {
			return s.orAssign(token.SHL)
		}
		return s.ifEquals(token.LEQ, token.LSS)
	case '>':
		if s.accept('>') {
			return s.orAssign(token.SHR)
		}
		return s.ifEquals(token.GEQ, token.GTR)
	}
	return token.ILLEGAL
}

func (s *Scanner) doubled(c byte, twice, once token.Token) token.Token {
	if s.accept(c) {
		return twice
	}
	return s.orAssign(once)
}

// unusual reads an identifier that begins outside ASCII, or an illegal character.
func (s *Scanner) unusual(start int) (token.Token, string) {
	r, size := s.checkedRune(start)
	switch {
	case unicode.IsLetter(r):
		return token.IDENT, s.word(start)
	case r == '“' || r == '”':
		s.fail(start, "curly quotation mark '"+string(r)+`' (use neutral '"')`)
	case r != byteOrderMark:
		s.fail(start, "illegal character "+describeRune(r))
	}
	s.offset = start + size
	return token.ILLEGAL, string(r)
}

// describeRune gives the code point of r, and r itself if it is printable.
func describeRune(r rune) string {
	code := fmt.Sprintf("U+%04X", r)
	if unicode.IsPrint(r) {
		return code + " '" + string(r) + "'"
	}
	return code
}
