package fmt

import (
	"errors"
	"io"
	"os"
	"unicode/utf8"
)

// ScanState is what a [Scanner] sees of the input.
type ScanState interface {
	// ReadRune returns the next rune. It reports io.EOF at the end of the directive's width, and
	// after a newline in the functions that stop at one.
	ReadRune() (r rune, size int, err error)
	// UnreadRune puts back the last rune read.
	UnreadRune() error
	// SkipSpace skips white space. A newline is an error except in Scan, Fscan and Sscan.
	SkipSpace()
	// Token returns the next run of runes that satisfy f, or of non-spaces if f is nil, after
	// optionally skipping space. The bytes are valid until the next use of the state.
	Token(skipSpace bool, f func(rune) bool) (token []byte, err error)
	// Width returns the directive's width, and whether it has one.
	Width() (wid int, ok bool)
	// Read lets the state be passed to Fscan and its relatives. It only ever returns an error.
	Read(buf []byte) (n int, err error)
}

// A Scanner reads its own value from the input.
type Scanner interface {
	Scan(state ScanState, verb rune) error
}

// Scan reads values separated by white space from standard input, and stores them through its operands.
// It returns how many it stored; if that is not all of them, err says why.
func Scan(a ...any) (n int, err error) { return Fscan(os.Stdin, a...) }

// Scanln is like [Scan], but the values must fill exactly one line.
func Scanln(a ...any) (n int, err error) { return Fscanln(os.Stdin, a...) }

// Scanf is like [Scan], but the input must match the format.
func Scanf(format string, a ...any) (n int, err error) { return Fscanf(os.Stdin, format, a...) }

// Sscan is like [Scan], but reads from str.
func Sscan(str string, a ...any) (n int, err error) { return Fscan(&stringInput{text: str}, a...) }

// Sscanln is like [Scanln], but reads from str.
func Sscanln(str string, a ...any) (n int, err error) { return Fscanln(&stringInput{text: str}, a...) }

// Sscanf is like [Scanf], but reads from str.
func Sscanf(str string, format string, a ...any) (n int, err error) {
	return Fscanf(&stringInput{text: str}, format, a...)
}

// Fscan is like [Scan], but reads from r.
func Fscan(r io.Reader, a ...any) (n int, err error) {
	s := newScanner(r, newlineIsSpace)
	defer s.finish(&n, &err)
	s.operands(a)
	return
}

// Fscanln is like [Scanln], but reads from r.
func Fscanln(r io.Reader, a ...any) (n int, err error) {
	s := newScanner(r, newlineEndsInput)
	defer s.finish(&n, &err)
	s.operands(a)
	if r := s.afterBlanks(); r != '\n' && r != endOfInput {
		fail("expected newline")
	}
	return
}

// Fscanf is like [Scanf], but reads from r.
func Fscanf(r io.Reader, format string, a ...any) (n int, err error) {
	s := newScanner(r, newlineIsLiteral)
	defer s.finish(&n, &err)
	s.follow(format, a)
	return
}

// A scanFailure is the panic with which scanning stops early.
type scanFailure struct{ err error }

func fail(message string) { panic(scanFailure{errors.New(message)}) }

func check(err error) {
	if err != nil {
		panic(scanFailure{err})
	}
}

// failure returns the error of a recovered panic, and passes on any that is not a scanFailure.
func failure(cause any) error {
	failure, ok := cause.(scanFailure)
	if !ok && cause != nil {
		panic(cause)
	}
	return failure.err
}

func (s *scanner) finish(n *int, err *error) {
	*n, *err = s.stored, failure(recover())
	s.release()
}

func (s *scanner) operands(operands []any) {
	for _, operand := range operands {
		s.operand(operand, 'v')
		s.stored++
	}
}

// follow matches the input against a format.
func (s *scanner) follow(format string, operands []any) {
	for format != "" {
		r, size := utf8.DecodeRuneInString(format)
		switch {
		case isSpace(r):
			format = s.matchSpace(format)
		case format == "%":
			fail("missing verb: % at end of format string")
		case r == '%' && format[1] != '%':
			format = s.directive(format[1:], operands)
		case r == '%':
			s.matchPercent()
			format = format[2:]
		default:
			if s.mustRead() != r {
				s.UnreadRune()
				fail("input does not match format")
			}
			format = format[size:]
		}
	}
	if s.stored < len(operands) {
		fail("too many operands")
	}
}

func (s *scanner) matchPercent() {
	s.SkipSpace()
	s.needInput()
	if !s.accept("%") {
		fail("missing literal %")
	}
}

func (s *scanner) directive(format string, operands []any) (rest string) {
	width, format, limited := cutNumber(format)
	verb, size := utf8.DecodeRuneInString(format)
	if verb == '%' {
		s.matchPercent()
		return format[size:]
	}
	if verb != 'c' {
		s.SkipSpace()
	}
	if s.stored == len(operands) {
		fail("too few operands for format '%" + format + "'")
	}
	if limited {
		s.width, s.left = width, width
	}
	s.operand(operands[s.stored], verb)
	s.stored++
	s.width, s.left = unlimited, unlimited
	return format[size:]
}

// matchSpace matches the white space at the start of format, and returns the rest.
func (s *scanner) matchSpace(format string) (rest string) {
	sawNewline, blanks := false, false
	for format != "" {
		r, size := utf8.DecodeRuneInString(format)
		if !isSpace(r) {
			break
		}
		format, blanks = format[size:], r != '\n'
		if r == '\n' {
			sawNewline = true
			if r := s.afterBlanks(); r != '\n' && r != endOfInput {
				fail("newline in format does not match input")
			}
		}
	}
	if !blanks {
		return format
	}
	if !sawNewline {
		if r := s.read(); r == '\n' {
			fail("newline in input does not match format")
		} else if r != endOfInput && !isSpace(r) {
			fail("expected space in input to match format")
		}
	}
	if s.afterBlanks() != endOfInput {
		s.UnreadRune()
	}
	return format
}
