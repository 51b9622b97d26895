package bytes

import (
	"errors"
	"io"
	"unicode/utf8"
)

// MinRead is the least room that [Buffer.ReadFrom] offers to each Read.
const MinRead = 512

// ErrTooLarge is what a [Buffer] panics with when it cannot grow.
var ErrTooLarge = errors.New("bytes.Buffer: too large")

var (
	errNegativeRead = errors.New("bytes.Buffer: reader returned negative count from Read")
	errUnreadByte   = errors.New("bytes.Buffer: UnreadByte: previous operation was not a successful read")
	errUnreadRune   = errors.New("bytes.Buffer: UnreadRune: previous operation was not a successful ReadRune")
)

// A Buffer is a queue of bytes that grows as needed: writes add to its end, and reads take from its start.
// The zero Buffer is empty. A slice that a method returns is valid until the buffer next changes, unless it says otherwise.
type Buffer struct {
	data []byte // data[head:] has not been read
	head int
	undo int8 // after ReadRune, the rune's size; after another read, readBytes; else 0
}

const readBytes = -1

// NewBuffer returns a buffer that takes over buf as its content and its room to grow.
func NewBuffer(buf []byte) *Buffer { return &Buffer{data: buf} }

// NewBufferString returns a buffer that holds a copy of s.
func NewBufferString(s string) *Buffer { return NewBuffer([]byte(s)) }

// Bytes returns the unread content, without copying it.
func (b *Buffer) Bytes() []byte { return b.data[b.head:] }

// String returns the unread content, or "<nil>" for a nil buffer.
func (b *Buffer) String() string {
	if b == nil {
		return "<nil>"
	}
	return string(b.Bytes())
}

// Len returns the number of unread bytes.
func (b *Buffer) Len() int { return len(b.data) - b.head }

// Cap returns the size of the buffer's memory.
func (b *Buffer) Cap() int { return cap(b.data) }

// Available returns how many bytes can be written without moving the content.
func (b *Buffer) Available() int { return cap(b.data) - len(b.data) }

// AvailableBuffer returns the free room as an empty slice, to append to and then pass straight to [Buffer.Write].
func (b *Buffer) AvailableBuffer() []byte { return b.data[len(b.data):] }

// Reset empties the buffer and keeps its memory.
func (b *Buffer) Reset() { b.data, b.head, b.undo = b.data[:0], 0, 0 }

// Truncate keeps only the first n unread bytes. It panics unless there are that many.
func (b *Buffer) Truncate(n int) {
	if uint(n) > uint(b.Len()) {
		panic("bytes.Buffer: truncation out of range")
	}
	if b.data, b.undo = b.data[:b.head+n], 0; n == 0 {
		b.Reset()
	}
}

// Grow makes room for n more bytes. It panics if n is negative, and with [ErrTooLarge] if that is impossible.
func (b *Buffer) Grow(n int) {
	if n < 0 {
		panic("bytes.Buffer.Grow: negative count")
	}
	if n > b.Available() {
		b.makeRoom(n)
	}
}

// makeRoom moves the content to the start of memory that has n bytes to spare.
func (b *Buffer) makeRoom(n int) {
	content, size := b.Bytes(), cap(b.data)
	// Sliding must free half of the memory, or a steady queue would slide all the time.
	if n > size/2-len(content) && (len(content) > 0 || n > size) {
		b.data = allocate(uint(len(content))+uint(n), 2*uint(size-b.head))
	}
	b.data, b.head, b.undo = append(b.data[:0], content...), 0, 0
}

// allocate returns an empty slice with at least the larger of two capacities.
func allocate(needed, doubled uint) []byte {
	defer func() {
		if recover() != nil {
			panic(ErrTooLarge)
		}
	}()
	const smallest = 64
	return append([]byte(nil), make([]byte, max(needed, doubled, smallest))...)[:0] // append claims the whole size class
}

// extend adds n bytes to the content and returns them, for the caller to set.
func (b *Buffer) extend(n int) []byte {
	if n > b.Available() {
		b.makeRoom(n)
	}
	end := len(b.data)
	b.data, b.undo = b.data[:end+n], 0
	return b.data[end:]
}

// Write appends p. It never returns an error.
func (b *Buffer) Write(p []byte) (n int, err error) { return copy(b.extend(len(p)), p), nil }

// WriteString appends s. It never returns an error.
func (b *Buffer) WriteString(s string) (n int, err error) { return copy(b.extend(len(s)), s), nil }

// WriteByte appends c. It never returns an error.
func (b *Buffer) WriteByte(c byte) error {
	b.extend(1)[0] = c
	return nil
}

// WriteRune appends r in UTF-8, and returns the size of that. It never returns an error.
func (b *Buffer) WriteRune(r rune) (n int, err error) {
	if uint32(r) < utf8.RuneSelf {
		return 1, b.WriteByte(byte(r))
	}
	n = utf8.EncodeRune(b.extend(utf8.UTFMax), r)
	b.data = b.data[:len(b.data)-utf8.UTFMax+n]
	return n, nil
}

// ReadFrom appends all that r yields, and returns its error unless that is [io.EOF].
func (b *Buffer) ReadFrom(r io.Reader) (n int64, err error) {
	b.undo = 0
	for err == nil {
		b.Grow(MinRead)
		end, got := len(b.data), 0
		if got, err = r.Read(b.data[end:cap(b.data)]); got < 0 {
			panic(errNegativeRead)
		}
		b.data, n = b.data[:end+got], n+int64(got)
	}
	if err == io.EOF {
		return n, nil
	}
	return n, err
}

// WriteTo moves the content to w in one write. What w does not take stays.
func (b *Buffer) WriteTo(w io.Writer) (n int64, err error) {
	b.undo = 0
	if content := b.Bytes(); len(content) > 0 {
		taken, err := w.Write(content)
		if taken > len(content) {
			panic("bytes.Buffer.WriteTo: invalid Write count")
		}
		if b.head, n = b.head+taken, int64(taken); err != nil {
			return n, err
		}
		if taken < len(content) {
			return n, io.ErrShortWrite
		}
	}
	b.Reset()
	return n, nil
}

// Peek returns the next n bytes and leaves them unread. If there are fewer it returns those, and [io.EOF].
func (b *Buffer) Peek(n int) ([]byte, error) {
	if n > b.Len() {
		return b.Bytes(), io.EOF
	}
	return b.Bytes()[:n], nil
}

// Next reads n bytes, or all if there are fewer, and returns them without copying.
func (b *Buffer) Next(n int) []byte {
	taken := b.Bytes()[:min(n, b.Len())]
	if b.head, b.undo = b.head+len(taken), 0; len(taken) > 0 {
		b.undo = readBytes
	}
	return taken
}

// exhausted reports whether all has been read, and then makes the memory available for writing.
func (b *Buffer) exhausted() bool {
	if b.head < len(b.data) {
		return false
	}
	b.Reset()
	return true
}

// Read implements [io.Reader]. An empty buffer gives [io.EOF], unless p is empty too.
func (b *Buffer) Read(p []byte) (n int, err error) {
	if b.exhausted() && len(p) > 0 {
		return 0, io.EOF
	}
	return copy(p, b.Next(len(p))), nil
}

// ReadByte implements [io.ByteReader].
func (b *Buffer) ReadByte() (byte, error) {
	if b.exhausted() {
		return 0, io.EOF
	}
	b.head, b.undo = b.head+1, readBytes
	return b.data[b.head-1], nil
}

// ReadRune implements [io.RuneReader]. An invalid byte is read as U+FFFD of size 1.
func (b *Buffer) ReadRune() (r rune, size int, err error) {
	if b.exhausted() {
		return 0, 0, io.EOF
	}
	r, size = utf8.DecodeRune(b.Bytes())
	b.head, b.undo = b.head+size, int8(size)
	return r, size, nil
}

// UnreadByte puts back the last byte of a read just before it.
func (b *Buffer) UnreadByte() error {
	if b.undo == 0 {
		return errUnreadByte
	}
	b.head, b.undo = b.head-1, 0
	return nil
}

// UnreadRune undoes a [Buffer.ReadRune] just before it.
func (b *Buffer) UnreadRune() error {
	if b.undo <= 0 {
		return errUnreadRune
	}
	b.head, b.undo = b.head-int(b.undo), 0
	return nil
}

func (b *Buffer) readThrough(delim byte) ([]byte, error) {
	if at := IndexByte(b.Bytes(), delim); at >= 0 {
		return b.Next(at + 1), nil
	}
	return b.Next(b.Len()), io.EOF
}

// ReadBytes returns a copy of the content up to and including delim. Without one it returns all, and [io.EOF].
func (b *Buffer) ReadBytes(delim byte) (line []byte, err error) {
	line, err = b.readThrough(delim)
	return append([]byte(nil), line...), err
}

// ReadString is [Buffer.ReadBytes] with a string as the result.
func (b *Buffer) ReadString(delim byte) (line string, err error) {
	taken, err := b.readThrough(delim)
	return string(taken), err
}
