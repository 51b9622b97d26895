package flate

import (
	"bufio"
	"bytes"
	"io"
	"strings"
)

// A Reader is an input from which a decompressor takes no more bytes than the stream has.
// It puts a buffer in front of any other input, and may then read too far.
type Reader interface {
	io.Reader
	io.ByteReader
}

// A source supplies bits. It must not consume input past the end of the stream, yet a call for each
// byte is slow. So where the type of the input allows, it looks ahead and consumes afterwards.
type source struct {
	input    Reader
	buffered *bufio.Reader // kept for the next input that needs it
	copied   []byte        // holds the view of an input that has no buffer to look into

	view     []byte // input seen but not yet consumed
	used     int    // bytes of view that went into bits
	consumed int64

	bits  uint64
	count uint // of bits; under 8 between symbols, so all of them belong to the stream
}

func (s *source) reset(r io.Reader) {
	input, ok := r.(Reader)
	if !ok {
		if s.buffered == nil {
			s.buffered = bufio.NewReader(r)
		}
		s.buffered.Reset(r)
		input = s.buffered
	}
	*s = source{input: input, buffered: s.buffered, copied: s.copied}
}

type randomAccess interface {
	io.ReaderAt
	io.Seeker
}

// lookAhead sets the view to what can be seen without waiting, which may be nothing.
func (s *source) lookAhead() {
	switch input := s.input.(type) {
	case *bufio.Reader:
		s.view, _ = input.Peek(input.Buffered())
	case *bytes.Buffer:
		s.view = input.Bytes()
	case *bytes.Reader, *strings.Reader:
		if s.copied == nil {
			s.copied = make([]byte, 4096)
		}
		offset, _ := input.(randomAccess).Seek(0, io.SeekCurrent)
		n, _ := input.(randomAccess).ReadAt(s.copied, offset)
		s.view = s.copied[:n]
	}
}

// consume takes the used bytes from the input, and drops the view.
func (s *source) consume() {
	if s.used > 0 {
		switch input := s.input.(type) {
		case *bufio.Reader:
			input.Discard(s.used)
		case *bytes.Buffer:
			input.Next(s.used)
		case randomAccess:
			input.Seek(int64(s.used), io.SeekCurrent)
		}
	}
	s.consumed += int64(s.used)
	s.view, s.used = nil, 0
}

func noEOF(err error) error {
	if err == io.EOF {
		return io.ErrUnexpectedEOF
	}
	return err
}

// loadByte adds eight bits.
func (s *source) loadByte() (err error) {
	var b byte
	if s.used < len(s.view) {
		b = s.view[s.used]
		s.used++
	} else {
		s.consume()
		if b, err = s.input.ReadByte(); err != nil {
			return noEOF(err)
		}
		s.consumed++
		s.lookAhead()
	}
	s.bits |= uint64(b) << s.count
	s.count += 8
	return nil
}

// take reads a number of n bits.
func (s *source) take(n uint) (int, error) {
	for s.count < n {
		if err := s.loadByte(); err != nil {
			return 0, err
		}
	}
	value := int(s.bits & (1<<n - 1))
	s.bits, s.count = s.bits>>n, s.count-n
	return value, nil
}

// symbol reads a symbol and its extra bits. It returns its entry, and its value with those bits added.
func (s *source) symbol(t *table) (entry, int, error) {
	e := t.lookUp(s.bits)
	for ; e.width() > s.count; e = t.lookUp(s.bits) {
		if err := s.loadByte(); err != nil {
			return 0, 0, err
		}
	}
	if e&(isLiteral|isRange|isEnd) == 0 {
		return 0, 0, s.corrupt()
	}
	both, err := s.take(e.width() + e.extra())
	return e, e.value() + both>>e.width(), err
}

// readBytes fills p, starting at a byte boundary.
func (s *source) readBytes(p []byte) (int, error) {
	s.consume()
	n, err := io.ReadFull(s.input, p)
	s.consumed += int64(n)
	return n, noEOF(err)
}

func (s *source) corrupt() error { return CorruptInputError(s.consumed + int64(s.used)) }
