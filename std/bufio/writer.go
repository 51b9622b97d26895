package bufio

import (
	"io"
	"unicode/utf8"
)

// A Writer gathers small writes into large ones. Call [Writer.Flush] after the last.
// Once the destination has failed, every method returns that error and takes no more data.
type Writer struct {
	sink   io.Writer
	buffer []byte
	used   int
	err    error
}

// NewWriter returns a [Writer] with a buffer of the default size.
func NewWriter(w io.Writer) *Writer { return NewWriterSize(w, defaultSize) }

// NewWriterSize returns a [Writer] with a buffer of at least size bytes: w itself, if it is one.
func NewWriterSize(w io.Writer, size int) *Writer {
	if buffered, ok := w.(*Writer); ok && buffered.Size() >= size {
		return buffered
	}
	if size < 1 {
		size = defaultSize
	}
	return &Writer{sink: w, buffer: make([]byte, size)}
}

// Reset drops what is buffered and any error, and writes to w from now on. It also readies a zero Writer.
// If w is b itself, nothing happens.
func (b *Writer) Reset(w io.Writer) {
	if w == io.Writer(b) {
		return
	}
	if b.buffer == nil {
		b.buffer = make([]byte, defaultSize)
	}
	*b = Writer{sink: w, buffer: b.buffer}
}

// Size returns the size of the buffer.
func (b *Writer) Size() int { return len(b.buffer) }

// Buffered returns how many bytes wait in the buffer.
func (b *Writer) Buffered() int { return b.used }

// Available returns how many more bytes fit the buffer.
func (b *Writer) Available() int { return len(b.buffer) - b.used }

// AvailableBuffer returns the free room as an empty slice, to append to and then pass straight to [Writer.Write].
func (b *Writer) AvailableBuffer() []byte { return b.buffer[b.used:b.used] }

// Flush sends what is buffered to the destination.
func (b *Writer) Flush() error {
	if b.used == 0 || b.err != nil {
		return b.err
	}
	var n int
	if n, b.err = b.sink.Write(b.buffer[:b.used]); n >= b.used {
		b.used = 0
		return b.err
	}
	if b.err == nil {
		b.err = io.ErrShortWrite
	}
	b.used = copy(b.buffer, b.buffer[max(n, 0):b.used])
	return b.err
}

// Write implements [io.Writer].
func (b *Writer) Write(p []byte) (nn int, err error) {
	if len(p) > b.Available() || b.err != nil {
		return overflow(b, p, func(p []byte) (int, error) { return b.sink.Write(p) })
	}
	b.used += copy(b.buffer[b.used:], p)
	return len(p), nil
}

// WriteString implements [io.StringWriter].
func (b *Writer) WriteString(s string) (int, error) {
	if len(s) <= b.Available() && b.err == nil {
		b.used += copy(b.buffer[b.used:], s)
		return len(s), nil
	}
	if sink, ok := b.sink.(io.StringWriter); ok {
		return overflow(b, s, sink.WriteString)
	}
	return overflow(b, s, nil)
}

// overflow writes data that does not fit. What would fill an empty buffer goes to direct, if there is one.
func overflow[T string | []byte](b *Writer, data T, direct func(T) (int, error)) (int, error) {
	total := len(data)
	for len(data) > 0 && b.err == nil {
		var n int
		if direct != nil && b.used == 0 && len(data) > b.Size() {
			n, b.err = direct(data)
		} else {
			n = copy(b.buffer[b.used:], data)
			if b.used += n; n < len(data) {
				b.Flush()
			}
		}
		data = data[n:]
	}
	return total - len(data), b.err
}

// WriteByte implements [io.ByteWriter].
func (b *Writer) WriteByte(c byte) error {
	if b.used == len(b.buffer) {
		b.Flush()
	}
	if b.err == nil {
		b.buffer[b.used] = c
		b.used++
	}
	return b.err
}

// WriteRune writes r in UTF-8, and returns the size of that.
func (b *Writer) WriteRune(r rune) (size int, err error) {
	if b.Available() < utf8.UTFMax && (b.Available() == 0 || uint32(r) >= utf8.RuneSelf) {
		if b.Flush() == nil && b.Size() < utf8.UTFMax {
			return b.WriteString(string(r))
		}
	}
	if b.err != nil {
		return 0, b.err
	}
	size = utf8.EncodeRune(b.buffer[b.used:], r)
	b.used += size
	return size, nil
}

// ReadFrom implements [io.ReaderFrom]. If the destination does too, it takes over as soon as the buffer is empty.
func (b *Writer) ReadFrom(r io.Reader) (n int64, err error) {
	sink, delegates := b.sink.(io.ReaderFrom)
	for err == nil {
		if b.err != nil || b.Available() == 0 && b.Flush() != nil {
			return n, b.err
		}
		if delegates && b.used == 0 {
			var moved int64
			moved, b.err = sink.ReadFrom(r)
			return n + moved, b.err
		}
		var got int
		got, err = readSome(r, b.buffer[b.used:])
		b.used, n = b.used+got, n+int64(got)
	}
	if err != io.EOF {
		return n, err
	}
	if b.Available() == 0 {
		return n, b.Flush()
	}
	return n, nil
}
