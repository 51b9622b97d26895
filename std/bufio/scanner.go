package bufio

import (
	"bytes"
	"errors"
	"internal/text"
	"io"
	"unicode/utf8"
)

// MaxScanTokenSize is how far a [Scanner]'s buffer may grow, unless [Scanner.Buffer] says otherwise.
// A token must fit it together with its delimiter.
const MaxScanTokenSize = 64 * 1024

// The errors of a [Scanner].
var (
	ErrTooLong         = errors.New("bufio.Scanner: token too long")
	ErrNegativeAdvance = errors.New("bufio.Scanner: SplitFunc returns negative advance count")
	ErrAdvanceTooFar   = errors.New("bufio.Scanner: SplitFunc returns advance count beyond input")
	ErrBadReadCount    = errors.New("bufio.Scanner: Read returned impossible count")
)

// ErrFinalToken is for a [SplitFunc] to end the scan without a failure. A token returned with it is the last.
var ErrFinalToken = errors.New("final token")

// A SplitFunc finds the first token in data, and says how many bytes to pass over. atEOF means that no more will come.
// A nil token asks for more data, and an error ends the scan. data is empty only at the end of input.
type SplitFunc func(data []byte, atEOF bool) (advance int, token []byte, err error)

// A Scanner cuts its input into tokens: lines, unless [Scanner.Split] says otherwise.
// It stops for good at the end of input, an error, or a token too long for its buffer, and may have read beyond the last token.
type Scanner struct {
	source io.Reader
	split  SplitFunc
	limit  int

	data  []byte // the filled part of the buffer, of which data[next:] has not been passed over
	next  int
	token []byte
	err   error // the first, where any other outranks io.EOF

	started, finished bool
	stalls            int // tokens in a row that consumed nothing at the end of input
}

// NewScanner returns a [Scanner] of the lines of r.
func NewScanner(r io.Reader) *Scanner {
	return &Scanner{source: r, split: ScanLines, limit: MaxScanTokenSize}
}

// Split sets how tokens are found. It panics once scanning has begun.
func (s *Scanner) Split(split SplitFunc) {
	if s.started {
		panic("Split called after Scan")
	}
	s.split = split
}

// Buffer sets the first buffer, and the size up to which a larger one may replace it. It panics once scanning has begun.
func (s *Scanner) Buffer(buf []byte, max int) {
	if s.started {
		panic("Buffer called after Scan")
	}
	s.data, s.limit = buf[:0], max
}

// Bytes returns the current token, which the next [Scanner.Scan] may overwrite.
func (s *Scanner) Bytes() []byte { return s.token }

// Text returns a copy of the current token.
func (s *Scanner) Text() string { return string(s.token) }

// Err returns what stopped the scan, or nil if that was the end of input.
func (s *Scanner) Err() error {
	if s.err != io.EOF {
		return s.err
	}
	return nil
}

func (s *Scanner) fail(err error) bool {
	if s.Err() == nil {
		s.err = err
	}
	return false
}

// Scan moves to the next token, and reports false if there is none.
// It panics if the split function keeps returning tokens without consuming anything.
func (s *Scanner) Scan() bool {
	s.started = true
	for !s.finished {
		rest, atEOF := s.data[s.next:], s.err != nil
		if len(rest) > 0 || atEOF {
			advance, token, err := s.split(rest, atEOF)
			switch {
			case err == ErrFinalToken:
				s.token, s.finished = token, true
				return token != nil
			case err != nil:
				return s.fail(err)
			case advance < 0:
				return s.fail(ErrNegativeAdvance)
			case advance > len(rest):
				return s.fail(ErrAdvanceTooFar)
			}
			if s.next, s.token = s.next+advance, token; token != nil {
				if advance > 0 || !atEOF {
					s.stalls = 0
				} else if s.stalls++; s.stalls > patience {
					panic("bufio.Scan: too many empty tokens without progressing")
				}
				return true
			}
		}
		if atEOF {
			s.data, s.next = s.data[:0], 0
			break
		}
		if !s.makeRoom() {
			return s.fail(ErrTooLong)
		}
		s.read()
	}
	return false
}

// makeRoom frees the end of the buffer for a read, unless one token already fills all that is allowed.
func (s *Scanner) makeRoom() bool {
	rest, size := s.data[s.next:], cap(s.data)
	switch {
	case len(rest) == size:
		if size >= s.limit || 2*size < 0 {
			return false
		}
		if size *= 2; size == 0 {
			size = defaultSize
		}
		s.data = make([]byte, 0, min(size, s.limit))
	case len(s.data) < size && s.next <= size/2:
		return true
	}
	s.data, s.next = append(s.data[:0], rest...), 0
	return true
}

func (s *Scanner) read() {
	room := s.data[len(s.data):cap(s.data)]
	for range patience + 1 {
		n, err := s.source.Read(room)
		if uint(n) > uint(len(room)) {
			n, err = 0, ErrBadReadCount
		}
		if s.data, s.err = s.data[:len(s.data)+n], err; n > 0 || err != nil {
			return
		}
	}
	s.err = io.ErrNoProgress
}

// ScanBytes is a [SplitFunc] whose tokens are single bytes.
func ScanBytes(data []byte, atEOF bool) (advance int, token []byte, err error) {
	if len(data) > 0 {
		advance, token = 1, data[:1]
	}
	return advance, token, nil
}

// ScanRunes is a [SplitFunc] whose tokens are single runes. For an invalid byte the token is U+FFFD.
func ScanRunes(data []byte, atEOF bool) (advance int, token []byte, err error) {
	r, size := utf8.DecodeRune(data)
	switch {
	case r != utf8.RuneError || size > 1:
		return size, data[:size], nil
	case size == 0 || !atEOF && !utf8.FullRune(data):
		return 0, nil, nil
	}
	return 1, []byte("\uFFFD"), nil
}

// ScanLines is a [SplitFunc] whose tokens are lines without their "\n" or "\r\n". The last line needs no newline.
func ScanLines(data []byte, atEOF bool) (advance int, token []byte, err error) {
	switch newline := bytes.IndexByte(data, '\n'); {
	case newline >= 0:
		return newline + 1, withoutReturn(data[:newline]), nil
	case atEOF && len(data) > 0:
		return len(data), withoutReturn(data), nil
	}
	return 0, nil, nil
}

// ScanWords is a [SplitFunc] whose tokens are the runs that Unicode white space separates.
func ScanWords(data []byte, atEOF bool) (advance int, token []byte, err error) {
	start, end := text.Word(text.View(data), 0)
	if start == end || end == len(data) && !atEOF {
		return start, nil, nil
	}
	_, space := utf8.DecodeRune(data[end:])
	return end + space, data[start:end], nil
}
