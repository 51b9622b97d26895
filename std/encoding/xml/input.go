package xml

import (
	"io"
	"strings"
)

// An input hands out bytes, and knows their position. The first error sticks.
type input struct {
	source io.Reader     // nil if the window holds everything
	single io.ByteReader // set if the source must not be read ahead
	window []byte
	next   int   // the index in window of the next byte
	before int64 // the bytes before the window
	err    error

	line      int
	lineStart int64

	recorders int // how many innerxml fields want the bytes that are read
	recorded  []byte
}

func (in *input) attach(source io.Reader) {
	in.before += int64(in.next)
	in.source, in.window, in.next = source, nil, 0
	in.single, _ = source.(io.ByteReader)
}

// rest returns a reader of all that was not consumed.
func (in *input) rest() io.Reader {
	buffered := strings.NewReader(string(in.window[in.next:]))
	switch {
	case in.source == nil:
		return buffered
	case buffered.Len() == 0:
		return in.source
	}
	return io.MultiReader(buffered, in.source)
}

func (in *input) offset() int64 { return in.before + int64(in.next) }

func (in *input) refill() bool {
	if in.err != nil {
		return false
	}
	in.before += int64(in.next)
	in.window, in.next = in.window[:0], 0
	switch {
	case in.source == nil:
		in.err = io.EOF
	case in.single != nil:
		var c byte
		if c, in.err = in.single.ReadByte(); in.err == nil {
			in.window = append(in.window, c)
		}
	default:
		in.readBlock()
	}
	return len(in.window) > 0
}

// failedReader delivers an error that came together with data.
type failedReader struct{ err error }

func (r failedReader) Read([]byte) (int, error) { return 0, r.err }

func (in *input) readBlock() {
	if in.window == nil {
		in.window = make([]byte, 0, 4096)
	}
	for range 100 {
		n, err := in.source.Read(in.window[:cap(in.window)])
		if err != nil {
			in.source = failedReader{err}
		}
		if in.window = in.window[:n]; n > 0 {
			return
		}
		if in.err = err; err != nil {
			return
		}
	}
	in.err = io.ErrNoProgress
}

// stop ends the input with err, unless it has failed already.
func (in *input) stop(err error) {
	if in.err == nil || in.err == io.EOF {
		in.err, in.window = err, in.window[:in.next]
	}
}

func (in *input) fail(message string) { in.stop(&SyntaxError{message, in.line}) }

// more reports whether there is a next byte.
func (in *input) more() bool { return in.next < len(in.window) || in.refill() }

// peek returns the next byte, which the syntax requires. After an error it returns 0.
func (in *input) peek() byte {
	if in.more() {
		return in.window[in.next]
	}
	in.fail("unexpected EOF")
	return 0
}

// take is peek, but consumes the byte.
func (in *input) take() byte {
	c := in.peek()
	if in.err == nil {
		if in.advance(1); c == '\n' {
			in.line, in.lineStart = in.line+1, in.offset()
		}
	}
	return c
}

// advance consumes n bytes of the window without counting lines.
func (in *input) advance(n int) {
	if in.recorders > 0 {
		in.recorded = append(in.recorded, in.window[in.next:in.next+n]...)
	}
	in.next += n
}

func (in *input) accept(c byte) bool { return in.peek() == c && in.take() == c }

func (in *input) expect(text, complaint string) {
	for i := range len(text) {
		if in.take() != text[i] {
			in.fail(complaint)
		}
	}
}

func (in *input) skipSpace() {
	for isSpace(in.peek()) {
		in.take()
	}
}

// appendWhile consumes the bytes that satisfy wanted, which must not accept a newline.
func (in *input) appendWhile(out []byte, wanted func(byte) bool) []byte {
	for in.more() {
		rest, n := in.window[in.next:], 0
		for n < len(rest) && wanted(rest[n]) {
			n++
		}
		out = append(out, rest[:n]...)
		if in.advance(n); n < len(rest) {
			break
		}
	}
	return out
}
