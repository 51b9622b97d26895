// Package iotest provides readers and writers that behave awkwardly, though legally, and a check for readers.
package iotest

import (
	"errors"
	"io"
	"log"
)

type (
	readFunc  func([]byte) (int, error)
	writeFunc func([]byte) (int, error)
)

// The wrappers are pointers so that, like most readers and writers, they can be compared.
func reader(f readFunc) io.Reader  { return &f }
func writer(f writeFunc) io.Writer { return &f }

func (f *readFunc) Read(p []byte) (int, error)   { return (*f)(p) }
func (f *writeFunc) Write(p []byte) (int, error) { return (*f)(p) }

// OneByteReader reads from r a single byte at a time.
func OneByteReader(r io.Reader) io.Reader {
	return reader(func(p []byte) (int, error) {
		if len(p) == 0 {
			return 0, nil
		}
		return r.Read(p[:1])
	})
}

// HalfReader reads from r half as much as it is asked for, rounded up.
func HalfReader(r io.Reader) io.Reader {
	return reader(func(p []byte) (int, error) { return r.Read(p[:len(p)-len(p)/2]) })
}

// ErrReader yields no data, and err.
func ErrReader(err error) io.Reader {
	return reader(func([]byte) (int, error) { return 0, err })
}

// ErrTimeout is the error of a [TimeoutReader].
var ErrTimeout = errors.New("timeout")

// TimeoutReader reads from r, except that the second call yields only [ErrTimeout].
func TimeoutReader(r io.Reader) io.Reader {
	calls := 0
	return reader(func(p []byte) (int, error) {
		if calls++; calls == 2 {
			return 0, ErrTimeout
		}
		return r.Read(p)
	})
}

// DataErrReader reads from r, but returns the final error together with the last data instead of after it.
func DataErrReader(r io.Reader) io.Reader {
	var (
		buffer  [1024]byte
		pending []byte
		final   error
	)
	readAhead := func() {
		for len(pending) == 0 && final == nil {
			var n int
			n, final = r.Read(buffer[:])
			pending = buffer[:n]
		}
	}
	return reader(func(p []byte) (n int, err error) {
		readAhead()
		n = copy(p, pending)
		pending = pending[n:]
		if readAhead(); len(pending) == 0 {
			err, final = final, nil
		}
		return n, err
	})
}

// TruncateWriter passes the first n bytes on to w, and drops the rest without complaint.
func TruncateWriter(w io.Writer, n int64) io.Writer {
	return writer(func(p []byte) (int, error) {
		if n > 0 {
			written, err := w.Write(p[:min(int64(len(p)), n)])
			if n -= int64(written); err != nil {
				return written, err
			}
		}
		return len(p), nil
	})
}

// NewReadLogger reads from r, and logs the prefix and the data of each call in hexadecimal with [log.Printf].
func NewReadLogger(prefix string, r io.Reader) io.Reader { return reader(logged(prefix, r.Read)) }

// NewWriteLogger is like [NewReadLogger], for a writer.
func NewWriteLogger(prefix string, w io.Writer) io.Writer { return writer(logged(prefix, w.Write)) }

func logged(prefix string, transfer func([]byte) (int, error)) func([]byte) (int, error) {
	return func(p []byte) (int, error) {
		n, err := transfer(p)
		suffix := ""
		if err != nil {
			suffix = ": " + err.Error()
		}
		log.Printf("%s %x%s", prefix, p[:n], suffix)
		return n, err
	}
}
