package text

import (
	"errors"
	"io"
	"unicode/utf8"
)

// A Reader is the state of a strings.Reader or a bytes.Reader, whose methods these are.
type Reader[T string | []byte] struct {
	Data     T
	position int64 // may lie past the end
	lastRune int   // the size of the rune just read, or 0
}

func (r *Reader[T]) describe(method, problem string) string {
	pkg, data := "bytes", "slice"
	if _, ok := any(r).(*Reader[string]); ok {
		pkg, data = "strings", "string"
	}
	if problem == atStart {
		problem += data
	}
	return pkg + ".Reader." + method + ": " + problem
}

const atStart = "at beginning of "

func (r *Reader[T]) fail(method, problem string) error {
	return errors.New(r.describe(method, problem))
}

// Rest returns what has not been read.
func (r *Reader[T]) Rest() T { return r.Data[min(r.position, int64(len(r.Data))):] }

func (r *Reader[T]) advance(n int) { r.position, r.lastRune = r.position+int64(n), 0 }

func (r *Reader[T]) Read(p []byte) (int, error) {
	rest := r.Rest()
	if len(rest) == 0 {
		return 0, io.EOF
	}
	n := copy(p, rest)
	r.advance(n)
	return n, nil
}

func (r *Reader[T]) ReadAt(p []byte, offset int64) (int, error) {
	if offset < 0 {
		return 0, r.fail("ReadAt", "negative offset")
	}
	rest := r.Data[min(offset, int64(len(r.Data))):]
	if len(rest) == 0 || len(rest) < len(p) {
		return copy(p, rest), io.EOF
	}
	return copy(p, rest), nil
}

func (r *Reader[T]) ReadByte() (byte, error) {
	r.lastRune = 0
	if uint64(r.position) >= uint64(len(r.Data)) {
		return 0, io.EOF
	}
	b := r.Data[r.position]
	r.position++
	return b, nil
}

func (r *Reader[T]) UnreadByte() error {
	if r.position == 0 {
		return r.fail("UnreadByte", atStart)
	}
	r.advance(-1)
	return nil
}

// NextRune decodes with the function of package utf8 that fits T.
func (r *Reader[T]) NextRune(decode func(T) (rune, int)) (ch rune, size int, err error) {
	switch rest := r.Rest(); {
	case len(rest) == 0:
		err = io.EOF
	case rest[0] < utf8.RuneSelf:
		ch, size = rune(rest[0]), 1
	default:
		ch, size = decode(rest)
	}
	r.position, r.lastRune = r.position+int64(size), size
	return ch, size, err
}

func (r *Reader[T]) UnreadRune() error {
	if r.position == 0 {
		return r.fail("UnreadRune", atStart)
	}
	if r.lastRune == 0 {
		return r.fail("UnreadRune", "previous operation was not ReadRune")
	}
	r.advance(-r.lastRune)
	return nil
}

func (r *Reader[T]) Seek(offset int64, whence int) (int64, error) {
	r.lastRune = 0
	origins := [...]int64{io.SeekStart: 0, io.SeekCurrent: r.position, io.SeekEnd: int64(len(r.Data))}
	if uint(whence) >= uint(len(origins)) {
		return 0, r.fail("Seek", "invalid whence")
	}
	if offset += origins[whence]; offset < 0 {
		return 0, r.fail("Seek", "negative position")
	}
	r.position = offset
	return offset, nil
}

// Drain hands what is left to write, which stands for the named method of a writer.
func (r *Reader[T]) Drain(method string, write func(T) (int, error)) (int64, error) {
	r.lastRune = 0
	rest := r.Rest()
	if len(rest) == 0 {
		return 0, nil
	}
	n, err := write(rest)
	if n > len(rest) {
		panic(r.describe("WriteTo", "invalid "+method+" count"))
	}
	if r.advance(n); err == nil && n < len(rest) {
		err = io.ErrShortWrite
	}
	return int64(n), err
}
