// Package bufio puts buffers in front of readers and writers, and splits input into lines, words or other tokens.
package bufio

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"
)

const (
	defaultSize = 4096
	// patience is how many reads in a row may bring nothing before a reader counts as stuck.
	patience = 100
)

// The errors of a [Reader].
var (
	ErrInvalidUnreadByte = errors.New("bufio: invalid use of UnreadByte")
	ErrInvalidUnreadRune = errors.New("bufio: invalid use of UnreadRune")
	ErrBufferFull        = errors.New("bufio: buffer full")
	ErrNegativeCount     = errors.New("bufio: negative count")
)

var (
	errNegativeRead  = errors.New("bufio: reader returned negative count from Read")
	errNegativeWrite = errors.New("bufio: writer returned negative count from Write")
)

// readOnce reads into p, and panics if the count is negative.
func readOnce(r io.Reader, p []byte) (int, error) {
	n, err := r.Read(p)
	if n < 0 {
		panic(errNegativeRead)
	}
	return n, err
}

// readSome reads into p until that gives data or an error.
func readSome(r io.Reader, p []byte) (int, error) {
	for range patience {
		if n, err := readOnce(r, p); n > 0 || err != nil {
			return n, err
		}
	}
	return 0, io.ErrNoProgress
}

// A Reader reads ahead from another reader. A slice of its buffer that a method returns is valid until the next read.
type Reader struct {
	source  io.Reader
	data    []byte // the filled part of the buffer, of which data[next:] has not been read
	next    int
	pending error // from source; reported once, after the data

	undo uint8 // 0, justRead, or justRead plus the size of the rune read
	last byte  // the last byte read, which may no longer be in data
}

const justRead = 1

// NewReader returns a [Reader] with a buffer of the default size.
func NewReader(rd io.Reader) *Reader { return NewReaderSize(rd, defaultSize) }

// NewReaderSize returns a [Reader] with a buffer of at least size bytes: rd itself, if it is one.
func NewReaderSize(rd io.Reader, size int) *Reader {
	if buffered, ok := rd.(*Reader); ok && buffered.Size() >= size {
		return buffered
	}
	return &Reader{source: rd, data: make([]byte, 0, max(size, 16))}
}

// Reset drops what is buffered and reads from r from now on. It also readies a zero Reader.
// If r is b itself, nothing happens.
func (b *Reader) Reset(r io.Reader) {
	if r == io.Reader(b) {
		return
	}
	if b.data == nil {
		b.data = make([]byte, 0, defaultSize)
	}
	*b = Reader{source: r, data: b.data[:0]}
}

// Size returns the size of the buffer.
func (b *Reader) Size() int { return cap(b.data) }

// Buffered returns how many bytes can be read without asking the source.
func (b *Reader) Buffered() int { return len(b.data) - b.next }

func (b *Reader) unread() []byte { return b.data[b.next:] }

// more tries to add to the buffer, and reports false if it is full or the source has failed.
func (b *Reader) more() bool {
	if b.pending != nil || b.Buffered() == b.Size() {
		return false
	}
	if b.next > 0 {
		b.data, b.next = append(b.data[:0], b.unread()...), 0
	}
	n, err := readSome(b.source, b.data[len(b.data):b.Size()])
	b.data, b.pending = b.data[:len(b.data)+n], err
	return true
}

// obstacle says why more has failed.
func (b *Reader) obstacle() error {
	if b.pending == nil {
		return ErrBufferFull
	}
	return b.takeError()
}

func (b *Reader) takeError() (err error) {
	err, b.pending = b.pending, nil
	return err
}

// consume reads n bytes of the buffer.
func (b *Reader) consume(n int) []byte {
	taken := b.data[b.next : b.next+n]
	if n > 0 {
		b.next, b.undo, b.last = b.next+n, justRead, taken[n-1]
	}
	return taken
}

// Peek returns the next n bytes and leaves them unread. If it returns fewer, the error says why:
// [ErrBufferFull] if n exceeds the buffer. Nothing can be unread after it.
func (b *Reader) Peek(n int) ([]byte, error) {
	if n < 0 {
		return nil, ErrNegativeCount
	}
	b.undo = 0
	for b.Buffered() < n {
		if b.more() {
			continue
		}
		if n > b.Size() {
			return b.unread(), ErrBufferFull
		}
		return b.unread(), b.obstacle()
	}
	return b.unread()[:n], nil
}

// Discard skips n bytes. If it skips fewer, the error says why.
func (b *Reader) Discard(n int) (discarded int, err error) {
	if n < 0 {
		return 0, ErrNegativeCount
	}
	for discarded < n {
		if b.undo = 0; b.Buffered() == 0 && !b.more() {
			return discarded, b.obstacle()
		}
		step := min(n-discarded, b.Buffered())
		b.next, discarded = b.next+step, discarded+step
	}
	return discarded, nil
}

// Read implements [io.Reader] with at most one read of the source, so it may return less than p holds.
func (b *Reader) Read(p []byte) (n int, err error) {
	if b.Buffered() == 0 {
		switch {
		case len(p) == 0 || b.pending != nil:
			return 0, b.takeError()
		case len(p) >= b.Size():
			// Going through the buffer would only add a copy.
			if n, err = readOnce(b.source, p); n > 0 {
				b.undo, b.last = justRead, p[n-1]
			}
			return n, err
		}
		n, err = readOnce(b.source, b.data[:b.Size()])
		if b.data, b.next = b.data[:n], 0; n == 0 {
			return 0, err
		}
		b.pending = err
	}
	return copy(p, b.consume(min(len(p), b.Buffered()))), nil
}

// ReadByte implements [io.ByteReader].
func (b *Reader) ReadByte() (byte, error) {
	for uint(b.next) >= uint(len(b.data)) {
		if b.undo = min(b.undo, justRead); !b.more() {
			return 0, b.obstacle()
		}
	}
	c := b.data[b.next]
	b.next, b.undo, b.last = b.next+1, justRead, c
	return c, nil
}

// UnreadByte puts back the last byte of a read just before it. Peek, Discard and WriteTo do not count as reads.
func (b *Reader) UnreadByte() error {
	if b.undo == 0 || b.next == 0 && len(b.data) > 0 {
		return ErrInvalidUnreadByte
	}
	if b.undo = 0; b.next == 0 {
		b.data = append(b.data, b.last)
	} else {
		b.next--
		b.data[b.next] = b.last
	}
	return nil
}

// ReadRune implements [io.RuneReader]. An invalid byte is read as U+FFFD of size 1.
func (b *Reader) ReadRune() (r rune, size int, err error) {
	for b.Buffered() < utf8.UTFMax && !utf8.FullRune(b.unread()) && b.more() {
	}
	if r, size = utf8.DecodeRune(b.unread()); size == 0 {
		b.undo = min(b.undo, justRead)
		return 0, 0, b.obstacle()
	}
	b.next += size
	b.undo, b.last = justRead+uint8(size), b.data[b.next-1]
	return r, size, nil
}

// UnreadRune undoes a [Reader.ReadRune] just before it.
func (b *Reader) UnreadRune() error {
	size := int(b.undo) - justRead
	if size <= 0 || size > b.next {
		return ErrInvalidUnreadRune
	}
	b.next, b.undo = b.next-size, 0
	return nil
}

// ReadSlice reads up to and including delim, and returns that part of the buffer.
// If the input ends or the buffer fills first, it returns all there is, with the source's error or [ErrBufferFull].
func (b *Reader) ReadSlice(delim byte) (line []byte, err error) {
	for searched := 0; ; {
		if at := bytes.IndexByte(b.unread()[searched:], delim); at >= 0 {
			return b.consume(searched + at + 1), nil
		}
		if searched = b.Buffered(); !b.more() {
			return b.consume(searched), b.obstacle()
		}
	}
}

// ReadLine returns the next line as part of the buffer, without its "\n" or "\r\n". A line longer than
// the buffer comes in several parts, all but the last with isPrefix set. It returns a line or an error, never both.
// A [Scanner] is usually simpler.
func (b *Reader) ReadLine() (line []byte, isPrefix bool, err error) {
	line, err = b.ReadSlice('\n')
	switch {
	case len(line) == 0:
		return nil, false, err
	case err == nil:
		return withoutReturn(line[:len(line)-1]), false, nil
	case err != ErrBufferFull:
		return line, false, nil
	}
	// A final \r may be half of the line's end, so the next call must see it.
	part := withoutReturn(line)
	b.next -= len(line) - len(part)
	return part, true, nil
}

func withoutReturn(line []byte) []byte {
	if last := len(line) - 1; last >= 0 && line[last] == '\r' {
		return line[:last]
	}
	return line
}

// readParts is ReadSlice without a limit. All parts but the last are copies.
func (b *Reader) readParts(delim byte) (earlier [][]byte, last []byte, err error) {
	for {
		if last, err = b.ReadSlice(delim); err != ErrBufferFull {
			return earlier, last, err
		}
		earlier = append(earlier, bytes.Clone(last))
	}
}

// ReadBytes reads up to and including delim, however far that is, into a new slice.
// If the input ends first, it returns what there was and the source's error.
func (b *Reader) ReadBytes(delim byte) ([]byte, error) {
	earlier, last, err := b.readParts(delim)
	if earlier == nil {
		return append([]byte{}, last...), err
	}
	return bytes.Join(append(earlier, last), nil), err
}

// ReadString is [Reader.ReadBytes] with a string as the result.
func (b *Reader) ReadString(delim byte) (string, error) {
	earlier, last, err := b.readParts(delim)
	if earlier == nil {
		return string(last), err
	}
	var line strings.Builder
	line.Grow(len(earlier)*b.Size() + len(last))
	for _, part := range earlier {
		line.Write(part)
	}
	line.Write(last)
	return line.String(), err
}

// WriteTo implements [io.WriterTo]. After the buffer, it lets the source or w do the copying if either can.
func (b *Reader) WriteTo(w io.Writer) (n int64, err error) {
	b.undo = 0
	if n, err = b.drain(w); err != nil {
		return n, err
	}
	var moved int64
	if source, ok := b.source.(io.WriterTo); ok {
		moved, err = source.WriteTo(w)
		return n + moved, err
	}
	if sink, ok := w.(io.ReaderFrom); ok {
		moved, err = sink.ReadFrom(b.source)
		return n + moved, err
	}
	for err == nil && b.more() {
		moved, err = b.drain(w)
		n += moved
	}
	if err == nil {
		if err = b.takeError(); err == io.EOF {
			err = nil
		}
	}
	return n, err
}

// drain writes out what is buffered.
func (b *Reader) drain(w io.Writer) (total int64, err error) {
	for b.Buffered() > 0 && err == nil {
		var n int
		if n, err = w.Write(b.unread()); n < 0 {
			panic(errNegativeWrite)
		}
		b.next, total = b.next+n, total+int64(n)
	}
	return total, err
}

// A ReadWriter pairs a [Reader] with a [Writer].
type ReadWriter struct {
	*Reader
	*Writer
}

// NewReadWriter returns the pair of r and w.
func NewReadWriter(r *Reader, w *Writer) *ReadWriter { return &ReadWriter{Reader: r, Writer: w} }
