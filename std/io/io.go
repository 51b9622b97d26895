// Package io defines the interfaces that streams of bytes share, and helpers that work on any of them.
//
// Unless its documentation says so, an implementation is not safe for concurrent use.
package io

import "errors"

// The origins of [Seeker.Seek].
const (
	SeekStart   = 0
	SeekCurrent = 1
	SeekEnd     = 2
)

var (
	// EOF marks the normal end of input. Callers compare it with ==, so a reader never wraps it.
	EOF = errors.New("EOF")
	// ErrUnexpectedEOF means that the input ended inside a block or structure.
	ErrUnexpectedEOF = errors.New("unexpected EOF")
	// ErrShortWrite means that a writer took only part of its input and gave no reason.
	ErrShortWrite = errors.New("short write")
	// ErrShortBuffer means that a buffer cannot hold what was asked for.
	ErrShortBuffer = errors.New("short buffer")
	// ErrNoProgress means that a reader keeps returning neither data nor an error.
	ErrNoProgress = errors.New("multiple Read calls return no data or error")
)

// A Reader is a source of bytes.
//
// Read stores up to len(p) bytes in p and returns how many. It may return fewer
// rather than wait, and may scribble on the rest of p, but does not keep p.
// Data and an error, [EOF] included, can arrive together: use the n bytes first.
// A result of (0, nil) means only that nothing happened.
type Reader interface {
	Read(p []byte) (n int, err error)
}

// A Writer is a destination for bytes.
//
// Write returns how many bytes of p it took, and an error if that is not all of them.
// It neither changes nor keeps p.
type Writer interface {
	Write(p []byte) (n int, err error)
}

// A Closer holds something that must be released. What a second Close does is up to the implementation.
type Closer interface {
	Close() error
}

// A Seeker has a movable position.
//
// Seek moves it to offset bytes from whence ([SeekStart], [SeekCurrent] or [SeekEnd]) and returns
// its distance from the start. A position before the start is an error; one past the end need not be.
type Seeker interface {
	Seek(offset int64, whence int) (int64, error)
}

// A ReadWriter is both a [Reader] and a [Writer].
type ReadWriter interface {
	Reader
	Writer
}

// A ReadCloser is a [Reader] that must be closed.
type ReadCloser interface {
	Reader
	Closer
}

// A WriteCloser is a [Writer] that must be closed.
type WriteCloser interface {
	Writer
	Closer
}

// A ReadWriteCloser is a [ReadWriter] that must be closed.
type ReadWriteCloser interface {
	Reader
	Writer
	Closer
}

// A ReadSeeker is a [Reader] with a movable position.
type ReadSeeker interface {
	Reader
	Seeker
}

// A ReadSeekCloser is a [ReadSeeker] that must be closed.
type ReadSeekCloser interface {
	Reader
	Seeker
	Closer
}

// A WriteSeeker is a [Writer] with a movable position.
type WriteSeeker interface {
	Writer
	Seeker
}

// A ReadWriteSeeker is a [ReadWriter] with a movable position.
type ReadWriteSeeker interface {
	Reader
	Writer
	Seeker
}

// A ReaderFrom can drain a reader by itself; [Copy] lets it.
// ReadFrom returns the number of bytes read, and does not treat [EOF] as an error.
type ReaderFrom interface {
	ReadFrom(r Reader) (n int64, err error)
}

// A WriterTo can send all its remaining data to a writer by itself; [Copy] lets it.
// WriteTo returns the number of bytes written.
type WriterTo interface {
	WriteTo(w Writer) (n int64, err error)
}

// A ReaderAt gives random access to its bytes.
//
// ReadAt fills p from offset off, waiting if it must, or returns an error that says why it could not.
// A read that stops exactly at the end may return nil or [EOF].
// Calls may run in parallel, and are independent of any seek position.
type ReaderAt interface {
	ReadAt(p []byte, off int64) (n int, err error)
}

// A WriterAt can be written in any order.
//
// WriteAt stores all of p at offset off, or returns an error that says why it could not.
// Calls on disjoint ranges may run in parallel, and are independent of any seek position.
type WriterAt interface {
	WriteAt(p []byte, off int64) (n int, err error)
}

// A ByteReader yields single bytes cheaply. With an error, ReadByte has consumed nothing.
type ByteReader interface {
	ReadByte() (byte, error)
}

// A ByteScanner is a [ByteReader] that can step back.
// UnreadByte undoes a ReadByte just before it; at other times it may fail.
type ByteScanner interface {
	ByteReader
	UnreadByte() error
}

// A ByteWriter accepts single bytes cheaply.
type ByteWriter interface {
	WriteByte(c byte) error
}

// A RuneReader yields one character at a time, with the size of its encoding.
type RuneReader interface {
	ReadRune() (r rune, size int, err error)
}

// A RuneScanner is a [RuneReader] that can step back.
// UnreadRune undoes a ReadRune just before it; at other times it may fail.
type RuneScanner interface {
	RuneReader
	UnreadRune() error
}

// A StringWriter accepts strings without a conversion to bytes.
type StringWriter interface {
	WriteString(s string) (n int, err error)
}
