// Package lzw implements Lempel-Ziv-Welch compression as GIF and PDF use it: codes grow up to 12 bits,
// and the two after the literals mean "clear the table" and "end". TIFF's variant is not compatible.
//
// Readers and writers use a fixed amount of memory. A code expands to at most 4,096 bytes.
package lzw

import (
	"bufio"
	"errors"
	"io"
	"strconv"
)

// An Order is the way codes are packed into bytes.
type Order int

// The orders.
const (
	LSB Order = iota // low bits first, as in GIF
	MSB              // high bits first, as in PDF
)

const (
	maxWidth = 12
	maxCodes = 1 << maxWidth
)

var errClosed = errors.New("lzw: reader/writer is closed")

// A stream is the state that a reader keeps in step with the writer.
type stream struct {
	order     Order
	clearCode uint32 // the end code is one more
	first     uint   // the width after a clear code
	width     uint
	newest    uint32 // the code that is being defined
	bits      uint32 // not yet consumed or written
	count     uint
	err       error
}

func newStream(order Order, litWidth int) stream {
	if order != LSB && order != MSB {
		return stream{err: errors.New("lzw: unknown order")}
	} else if litWidth < 2 || litWidth > 8 {
		return stream{err: errors.New("lzw: litWidth " + strconv.Itoa(litWidth) + " out of range")}
	}
	s := stream{order: order, clearCode: 1 << litWidth, first: uint(litWidth) + 1}
	s.restart()
	return s
}

func (s *stream) restart() { s.width, s.newest = s.first, s.clearCode+1 }

func (s *stream) nextCode() {
	if s.newest++; s.newest == 1<<s.width && s.width < maxWidth {
		s.width++
	}
}

// A phrase is a shorter phrase and one more byte.
type phrase struct {
	prefix      uint16
	length      uint16
	first, last byte
}

// A Reader decompresses.
type Reader struct {
	stream
	source  io.ByteReader
	phrases [maxCodes]phrase
	buffer  [2 * maxCodes]byte
	unread  []byte
}

// NewReader returns a [*Reader] of r, whose literals have litWidth bits, from 2 to 8.
// It reads ahead unless r is an [io.ByteReader].
func NewReader(r io.Reader, order Order, litWidth int) io.ReadCloser {
	reader := new(Reader)
	reader.Reset(r, order, litWidth)
	return reader
}

// Reset makes r like a new reader.
func (r *Reader) Reset(src io.Reader, order Order, litWidth int) {
	r.stream, r.unread = newStream(order, litWidth), nil
	if r.source, _ = src.(io.ByteReader); r.source == nil && src != nil {
		r.source = bufio.NewReader(src)
	}
	for c := range r.clearCode {
		r.phrases[c] = phrase{length: 1, first: byte(c), last: byte(c)}
	}
}

// Close makes later reads fail. It does not close the source.
func (r *Reader) Close() error {
	r.err, r.unread = errClosed, nil
	return nil
}

// Read gives decompressed bytes.
func (r *Reader) Read(b []byte) (int, error) {
	if len(r.unread) == 0 {
		if r.fill(); len(r.unread) == 0 {
			return 0, r.err
		}
	}
	n := copy(b, r.unread)
	r.unread = r.unread[n:]
	return n, nil
}

func (r *Reader) readCode() (code uint32) {
	for ; r.count < r.width; r.count += 8 {
		c, err := r.source.ReadByte()
		if err != nil {
			if r.err = err; err == io.EOF {
				r.err = io.ErrUnexpectedEOF
			}
			return r.clearCode
		}
		if r.order == LSB {
			r.bits |= uint32(c) << (r.count & 31)
		} else {
			r.bits = r.bits<<8 | uint32(c)
		}
	}
	if r.count -= r.width; r.order == LSB {
		code, r.bits = r.bits, r.bits>>(r.width&31)
	} else {
		code = r.bits >> (r.count & 31)
	}
	return code & (1<<(r.width&31) - 1)
}

func (r *Reader) fill() {
	n := 0
	for n < maxCodes && r.err == nil {
		switch code := r.readCode(); {
		case code == r.clearCode:
			r.restart()
		case code == r.clearCode+1:
			r.err = io.EOF
		case code > r.newest:
			r.err = errors.New("lzw: invalid code")
		default:
			// The newest phrase ends as this one starts, even if they are the same.
			if r.newest < maxCodes {
				r.phrases[r.newest].last = r.phrases[code].first
			}
			p := r.phrases[code]
			out := r.buffer[n:][:p.length]
			for i, at := len(out)-1, uint16(code); i >= 0; i-- {
				link := &r.phrases[at%maxCodes]
				out[i], at = link.last, link.prefix
			}
			if n += len(out); r.newest < maxCodes {
				r.nextCode()
			}
			if r.newest < maxCodes {
				r.phrases[r.newest] = phrase{prefix: uint16(code), length: p.length + 1, first: p.first}
			}
		}
	}
	r.unread = r.buffer[:n]
}
