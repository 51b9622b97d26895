package fmt

import (
	"errors"
	"io"
	"sync"
	"unicode/utf8"
)

type newlineRule uint8

const (
	newlineIsSpace newlineRule = iota
	newlineEndsInput
	newlineIsLiteral
)

const (
	endOfInput = -1
	unlimited  = 1 << 30
)

// A scanner is the state of one call of a scanning function.
type scanner struct {
	input   io.RuneScanner
	adapter byteInput
	token   []byte
	newline newlineRule
	ended   bool
	width   int // of the current directive
	left    int // the runes that it may still read
	stored  int
}

var scanners sync.Pool

func newScanner(r io.Reader, newline newlineRule) *scanner {
	s, ok := scanners.Get().(*scanner)
	if !ok {
		s = new(scanner)
	}
	if s.input, ok = r.(io.RuneScanner); !ok {
		s.adapter = byteInput{reader: r}
		s.input = &s.adapter
	}
	s.newline, s.ended, s.width, s.left, s.stored = newline, false, unlimited, unlimited, 0
	return s
}

func (s *scanner) release() {
	s.input, s.adapter.reader = nil, nil
	if cap(s.token) <= maxPooledOutput {
		scanners.Put(s)
	}
}

func (s *scanner) Read([]byte) (int, error) {
	return 0, errors.New("ScanState's Read should not be called. Use ReadRune")
}

func (s *scanner) ReadRune() (r rune, size int, err error) {
	if s.ended || s.left <= 0 {
		return 0, 0, io.EOF
	}
	if r, size, err = s.input.ReadRune(); err != nil {
		s.ended = err == io.EOF
		return r, size, err
	}
	s.left--
	s.ended = r == '\n' && s.newline == newlineEndsInput
	return r, size, nil
}

func (s *scanner) UnreadRune() error {
	s.input.UnreadRune()
	s.ended = false
	s.left++
	return nil
}

func (s *scanner) Width() (wid int, ok bool) {
	if s.width == unlimited {
		return 0, false
	}
	return s.width, true
}

func (s *scanner) SkipSpace() {
	for {
		switch r := s.afterBlanks(); {
		case r == endOfInput:
			return
		case r != '\n':
			s.UnreadRune()
			return
		case s.newline != newlineIsSpace:
			fail("unexpected newline")
		}
	}
}

func (s *scanner) Token(skipSpace bool, f func(rune) bool) (token []byte, err error) {
	defer func() { err = failure(recover()) }()
	if skipSpace {
		s.SkipSpace()
	}
	if f == nil {
		f = isNotSpace
	}
	s.token = s.token[:0]
	s.acceptWhile(f)
	return s.token, nil
}

func (s *scanner) read() rune {
	r, _, err := s.ReadRune()
	if err == io.EOF {
		return endOfInput
	}
	check(err)
	return r
}

func (s *scanner) mustRead() rune {
	r := s.read()
	if r == endOfInput {
		check(io.ErrUnexpectedEOF)
	}
	return r
}

func (s *scanner) peek() rune {
	r := s.read()
	if r != endOfInput {
		s.UnreadRune()
	}
	return r
}

// needInput stops with io.EOF if a value cannot even begin.
func (s *scanner) needInput() {
	if s.peek() == endOfInput {
		check(io.EOF)
	}
}

// afterBlanks reads up to and including the first rune that is a newline or no space.
func (s *scanner) afterBlanks() rune {
	for {
		if r := s.read(); r == '\n' || !isSpace(r) {
			return r
		}
	}
}

// acceptIf adds the next rune to the token if it passes the test.
func (s *scanner) acceptIf(test func(rune) bool) bool {
	r := s.read()
	if r == endOfInput {
		return false
	}
	if !test(r) {
		s.UnreadRune()
		return false
	}
	s.token = utf8.AppendRune(s.token, r)
	return true
}

func (s *scanner) acceptWhile(test func(rune) bool) {
	for s.acceptIf(test) {
	}
}

func (s *scanner) accept(set string) bool {
	return s.acceptIf(func(r rune) bool { return isOneOf(r, set) })
}

func (s *scanner) acceptRun(set string) (found bool) {
	for s.accept(set) {
		found = true
	}
	return found
}

func isOneOf(r rune, ascii string) bool {
	for i := range len(ascii) {
		if rune(ascii[i]) == r {
			return true
		}
	}
	return false
}

// isSpace tests Unicode's White_Space property without linking its tables.
func isSpace(r rune) bool {
	switch r {
	case ' ', 0x85, 0xa0, 0x1680, 0x2028, 0x2029, 0x202f, 0x205f, 0x3000:
		return true
	}
	return '\t' <= r && r <= '\r' || 0x2000 <= r && r <= 0x200a
}

func isNotSpace(r rune) bool { return !isSpace(r) }

// A stringInput is a small strings.Reader.
type stringInput struct {
	text           string
	offset, marked int
}

func (in *stringInput) Read(b []byte) (int, error) {
	if in.offset == len(in.text) {
		return 0, io.EOF
	}
	n := copy(b, in.text[in.offset:])
	in.offset += n
	return n, nil
}

func (in *stringInput) ReadRune() (r rune, size int, err error) {
	if in.offset == len(in.text) {
		return 0, 0, io.EOF
	}
	r, size = utf8.DecodeRuneInString(in.text[in.offset:])
	in.marked = in.offset
	in.offset += size
	return r, size, nil
}

func (in *stringInput) UnreadRune() error {
	in.offset = in.marked
	return nil
}

// A byteInput decodes runes from a plain reader a byte at a time, so as to take no more than it must.
type byteInput struct {
	reader   io.Reader
	window   [utf8.UTFMax]byte
	filled   int
	consumed int // the length of the last rune, which stays in the window until the next is read
}

func (in *byteInput) ReadRune() (r rune, size int, err error) {
	in.filled = copy(in.window[:], in.window[in.consumed:in.filled])
	in.consumed = 0
	for !utf8.FullRune(in.window[:in.filled]) {
		if _, err := io.ReadFull(in.reader, in.window[in.filled:in.filled+1]); err == io.EOF && in.filled > 0 {
			break
		} else if err != nil {
			return 0, 0, err
		}
		in.filled++
	}
	r, in.consumed = utf8.DecodeRune(in.window[:in.filled])
	return r, in.consumed, nil
}

func (in *byteInput) UnreadRune() error {
	in.consumed = 0
	return nil
}
