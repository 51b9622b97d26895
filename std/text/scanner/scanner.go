// Package scanner cuts UTF-8 text into tokens: by default those of Go, skipping white space and comments.
// A leading byte order mark is dropped, and NUL is an error.
package scanner

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"os"
	"strconv"
	"unicode"
	"unicode/utf8"
)

// The classes of tokens. Any other token is a single character, which stands for itself.
const (
	EOF       = -1
	Ident     = -2
	Int       = -3
	Float     = -4
	Char      = -5
	String    = -6
	RawString = -7
	Comment   = -8
)

// The bits of a [Scanner]'s Mode. A class that is not recognised comes out as single characters.
const (
	ScanIdents     = 1 << -Ident
	ScanInts       = 1 << -Int
	ScanFloats     = 1 << -Float // and integers too
	ScanChars      = 1 << -Char
	ScanStrings    = 1 << -String
	ScanRawStrings = 1 << -RawString
	ScanComments   = 1 << -Comment
	SkipComments   = ScanComments << 1 // with ScanComments, treats them as white space
	GoTokens       = (SkipComments<<1 - ScanIdents) &^ ScanInts
)

// GoWhitespace is the default for a [Scanner]'s Whitespace.
const GoWhitespace = 1<<' ' | 1<<'\t' | 1<<'\r' | 1<<'\n'

var classNames = [...]string{"EOF", "Ident", "Int", "Float", "Char", "String", "RawString", "Comment"}

// TokenString returns the name of a class, or a character in quotes.
func TokenString(tok rune) string {
	if Comment <= tok && tok <= EOF {
		return classNames[EOF-tok]
	}
	return strconv.Quote(string(tok))
}

// A Position is a place in the source.
type Position struct {
	Filename string
	Offset   int // in bytes, from 0
	Line     int // from 1
	Column   int // in characters, from 1
}

// IsValid reports whether pos has a line.
func (pos *Position) IsValid() bool { return pos.Line > 0 }

// String returns file:line:column, with "<input>" for no name and no numbers for an invalid position.
func (pos Position) String() string {
	name := cmp.Or(pos.Filename, "<input>")
	if !pos.IsValid() {
		return name
	}
	return name + ":" + strconv.Itoa(pos.Line) + ":" + strconv.Itoa(pos.Column)
}

// A Scanner reads characters and tokens. Start it with [Scanner.Init]; its fields can be changed at any time after that.
type Scanner struct {
	// Error is told of each error. If it is nil, they go to standard error.
	Error func(s *Scanner, msg string)
	// ErrorCount counts the errors.
	ErrorCount int
	// Mode says which classes of tokens to recognise.
	Mode uint
	// Whitespace has a bit for each character up to ' ' that is skipped.
	Whitespace uint64
	// IsIdentRune, if set, says whether ch can be character i of an identifier.
	IsIdentRune func(ch rune, i int) bool
	// Position is where the last token began. Init and Next invalidate it, and nothing changes its Filename.
	Position

	source   *bufio.Reader
	started  bool
	ahead    rune // the next character
	encoding [utf8.UTFMax]byte
	size     int // of encoding
	at       Position
	token    []byte
}

// Init readies s to read Go tokens from src, and returns it.
func (s *Scanner) Init(src io.Reader) *Scanner {
	s.Error, s.ErrorCount, s.Mode, s.Whitespace, s.Line = nil, 0, GoTokens, GoWhitespace, 0
	s.source, s.started, s.size, s.token = bufio.NewReaderSize(src, 1024), false, 0, s.token[:0]
	s.at = Position{Line: 1, Column: 1}
	return s
}

func (s *Scanner) report(message string) {
	if s.ErrorCount++; s.Error != nil {
		s.Error(s, message)
	} else if s.IsValid() {
		fmt.Fprintf(os.Stderr, "%s: %s\n", s.Position, message)
	} else {
		fmt.Fprintf(os.Stderr, "%s: %s\n", s.Pos(), message)
	}
}

// read fetches the next character.
func (s *Scanner) read() {
	var err error
	switch s.ahead, s.size, err = s.source.ReadRune(); {
	case err != nil:
		if s.ahead = EOF; err != io.EOF {
			s.report(err.Error())
		}
	case s.ahead == utf8.RuneError && s.size == 1:
		s.source.UnreadRune()
		s.encoding[0], _ = s.source.ReadByte()
		s.report("invalid UTF-8 encoding")
	default:
		if utf8.EncodeRune(s.encoding[:], s.ahead); s.ahead == 0 {
			s.report("invalid character NUL")
		}
	}
}

// advance adds the next character to the token and returns it.
func (s *Scanner) advance() rune {
	passed := s.ahead
	if passed == EOF {
		return EOF
	}
	s.token = append(s.token, s.encoding[:s.size]...)
	if s.at.Offset, s.at.Column = s.at.Offset+s.size, s.at.Column+1; passed == '\n' {
		s.at.Line, s.at.Column = s.at.Line+1, 1
	}
	s.read()
	return passed
}

func (s *Scanner) accept(ch rune) bool { return s.ahead == ch && s.advance() == ch }

// Peek returns the next character, or [EOF], without moving past it.
func (s *Scanner) Peek() rune {
	if !s.started {
		s.started = true
		s.read()
		s.accept('\uFEFF')
		s.token = s.token[:0]
	}
	return s.ahead
}

// Next reads one character, or returns [EOF].
func (s *Scanner) Next() rune {
	s.Line = 0
	s.Peek()
	ch := s.advance()
	s.token = s.token[:0]
	return ch
}

// Pos returns the position just after the last token or character read.
func (s *Scanner) Pos() (pos Position) {
	pos = s.at
	pos.Filename = s.Filename
	return pos
}

// TokenText returns the text of the last token. In Error, that is the part read so far.
func (s *Scanner) TokenText() string { return string(s.token) }

// Scan reads a token and returns its class or character, or [EOF].
func (s *Scanner) Scan() rune {
	for {
		s.Line = 0
		for ch := s.Peek(); uint32(ch) < 64 && s.Whitespace>>uint(ch)&1 != 0; ch = s.ahead {
			s.token = s.token[:0]
			s.advance()
		}
		s.Position, s.token = s.Pos(), s.token[:0]
		if class := s.scanToken(); class != Comment || s.Mode&SkipComments == 0 {
			return class
		}
	}
}

func (s *Scanner) inIdentifier(i int) bool {
	if ch := s.ahead; s.IsIdentRune == nil {
		return unicode.IsLetter(ch) || ch == '_' || i > 0 && unicode.IsDigit(ch)
	}
	return s.ahead != EOF && s.IsIdentRune(s.ahead, i)
}

func (s *Scanner) scanToken() rune {
	if s.inIdentifier(0) {
		if s.Mode&ScanIdents == 0 {
			return s.advance()
		}
		s.advance()
		for i := 1; s.inIdentifier(i); i++ {
			s.advance()
		}
		return Ident
	}
	switch first := s.advance(); {
	case isDigit(first) && s.Mode&(ScanInts|ScanFloats) != 0, first == '.' && isDigit(s.ahead) && s.Mode&ScanFloats != 0:
		return s.scanNumber(first)
	case first == '"' && s.Mode&ScanStrings != 0:
		s.scanQuoted(first)
		return String
	case first == '\'' && s.Mode&ScanChars != 0:
		s.scanQuoted(first)
		return Char
	case first == '`' && s.Mode&ScanRawStrings != 0:
		s.skipThrough("`", "literal not terminated")
		return RawString
	case first == '/' && s.Mode&ScanComments != 0 && s.accept('*'):
		s.skipThrough("*/", "comment not terminated")
		return Comment
	case first == '/' && s.Mode&ScanComments != 0 && s.ahead == '/':
		for s.ahead != '\n' && s.advance() != EOF {
		}
		return Comment
	default:
		return first
	}
}

func (s *Scanner) skipThrough(closing, complaint string) {
	for least := len(s.token) + len(closing); len(s.token) < least || string(s.token[len(s.token)-len(closing):]) != closing; {
		if s.advance() == EOF {
			s.report(complaint)
			return
		}
	}
}
