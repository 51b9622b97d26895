// Package chunked reads and writes the chunked transfer coding of HTTP/1.1 (RFC 9112, section 7.1).
// The trailer section, and the empty line that ends it, are left to the caller.
package chunked

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strconv"
)

const (
	maxLine = 4096

	// A sender may spend maxOverhead bytes on extensions and padding beyond what its data earns:
	// freeOverhead bytes a chunk, and twice the chunk's size.
	maxOverhead  = 16 << 10
	freeOverhead = 16
)

// ErrLineTooLong reports a chunk whose size line has 4096 bytes or more.
var ErrLineTooLong = errors.New("header line too long")

// A Reader decodes chunks. It returns io.EOF after the line of the last chunk.
type Reader struct {
	in       *bufio.Reader
	left     uint64 // of the current chunk's data
	inChunk  bool   // the line end after the data is still to come
	overhead int64
	err      error
}

// NewReader returns a Reader that takes from in no more than it must.
func NewReader(in *bufio.Reader) *Reader { return &Reader{in: in} }

// Read waits only while it has nothing to return, but goes on through the chunks that have already arrived.
func (r *Reader) Read(p []byte) (total int, _ error) {
	for r.err == nil {
		if r.left == 0 {
			if total > 0 && !r.boundaryArrived() {
				break
			}
			r.err = r.crossBoundary()
			continue
		}
		if total == len(p) || total > 0 && r.in.Buffered() == 0 {
			break
		}
		room := p[total:]
		n, err := r.in.Read(room[:min(uint64(len(room)), r.left)])
		total += n
		r.left -= uint64(n)
		r.err = unexpected(err)
	}
	return total, r.err
}

// boundaryArrived reports whether the end of this chunk and the size of the next can be read without waiting.
func (r *Reader) boundaryArrived() bool {
	buffered, _ := r.in.Peek(r.in.Buffered())
	return len(buffered) > 2 && bytes.IndexByte(buffered[2:], '\n') >= 0
}

func (r *Reader) crossBoundary() error {
	if r.inChunk {
		end, err := r.in.Peek(2)
		if err != nil {
			return unexpected(err)
		}
		if string(end) != "\r\n" {
			return errors.New("malformed chunked encoding")
		}
		r.in.Discard(2)
	}
	line, err := r.in.ReadSlice('\n')
	switch {
	case err == bufio.ErrBufferFull || len(line) >= maxLine:
		return ErrLineTooLong
	case err != nil:
		return unexpected(err)
	}
	if r.left, err = parseSize(line); err != nil {
		return err
	}
	r.inChunk = true
	earned := freeOverhead + 2*int64(min(r.left, maxOverhead))
	r.overhead = max(0, r.overhead+int64(len(line))+2-earned)
	switch {
	case r.overhead > maxOverhead:
		return errors.New("chunked encoding contains too much non-data")
	case r.left == 0:
		return io.EOF
	}
	return nil
}

// parseSize insists on CRLF: parsers that disagree about where this line ends let a request be smuggled.
func parseSize(line []byte) (size uint64, err error) {
	switch cr := bytes.IndexByte(line, '\r'); {
	case cr < 0:
		return 0, errors.New("chunked line ends with bare LF")
	case cr != len(line)-2:
		return 0, errors.New("invalid CR in chunked line")
	}
	digits, _, _ := bytes.Cut(line[:len(line)-2], []byte{';'})
	digits = bytes.TrimRight(digits, " \t")
	switch {
	case len(digits) == 0:
		return 0, errors.New("empty hex number for chunk length")
	case len(digits) > 16:
		return 0, errors.New("http chunk length too large")
	}
	if size, err = strconv.ParseUint(string(digits), 16, 64); err != nil {
		return 0, errors.New("invalid byte in chunk length")
	}
	return size, nil
}

func unexpected(err error) error {
	if err == io.EOF {
		return io.ErrUnexpectedEOF
	}
	return err
}

// Last is the chunk that ends a body.
const Last = "0\r\n"

// AppendSize appends the line that begins a chunk of n bytes.
func AppendSize(out []byte, n int) []byte {
	return append(strconv.AppendInt(out, int64(n), 16), "\r\n"...)
}

// A Writer makes a chunk of each write.
type Writer struct {
	out  io.Writer
	line [18]byte
}

// NewWriter returns a Writer that writes to out.
func NewWriter(out io.Writer) *Writer { return &Writer{out: out} }

// Write writes p as one chunk. It ignores an empty p, which would end the body.
func (w *Writer) Write(p []byte) (n int, err error) {
	if len(p) == 0 {
		return 0, nil
	}
	line := AppendSize(w.line[:0], len(p))
	if _, err := w.out.Write(line); err != nil {
		return 0, err
	}
	if n, err = w.out.Write(p); err != nil {
		return n, err
	}
	if n < len(p) {
		return n, io.ErrShortWrite
	}
	_, err = w.out.Write(line[len(line)-2:])
	return n, err
}

// Close writes the last chunk.
func (w *Writer) Close() error {
	_, err := io.WriteString(w.out, Last)
	return err
}
