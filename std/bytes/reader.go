package bytes

import (
	"internal/text"
	"io"
	"unicode/utf8"
)

// A Reader reads from a byte slice, in sequence or at any offset. The zero Reader is empty.
type Reader struct{ core text.Reader[[]byte] }

// NewReader returns a [Reader] at the start of b.
func NewReader(b []byte) *Reader { return &Reader{text.Reader[[]byte]{Data: b}} }

// Reset puts r at the start of b.
func (r *Reader) Reset(b []byte) { r.core = text.Reader[[]byte]{Data: b} }

// Len returns the number of bytes left to read.
func (r *Reader) Len() int { return len(r.core.Rest()) }

// Size returns the length of the whole input, however much has been read.
func (r *Reader) Size() int64 { return int64(len(r.core.Data)) }

// Read implements [io.Reader].
func (r *Reader) Read(b []byte) (n int, err error) { return r.core.Read(b) }

// ReadAt implements [io.ReaderAt].
func (r *Reader) ReadAt(b []byte, off int64) (n int, err error) { return r.core.ReadAt(b, off) }

// ReadByte implements [io.ByteReader].
func (r *Reader) ReadByte() (byte, error) { return r.core.ReadByte() }

// UnreadByte steps back one byte. It fails only at the start.
func (r *Reader) UnreadByte() error { return r.core.UnreadByte() }

// ReadRune implements [io.RuneReader].
func (r *Reader) ReadRune() (ch rune, size int, err error) { return r.core.NextRune(utf8.DecodeRune) }

// UnreadRune undoes a [Reader.ReadRune] just before it.
func (r *Reader) UnreadRune() error { return r.core.UnreadRune() }

// Seek implements [io.Seeker].
func (r *Reader) Seek(offset int64, whence int) (int64, error) { return r.core.Seek(offset, whence) }

// WriteTo implements [io.WriterTo].
func (r *Reader) WriteTo(w io.Writer) (n int64, err error) {
	return r.core.Drain("Write", func(rest []byte) (int, error) { return w.Write(rest) })
}
