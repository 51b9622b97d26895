package hex

import (
	"errors"
	"io"
	"strings"
)

const bufferSize = 1024 // digits

// NewEncoder returns a writer that passes the text for its input on to w.
func NewEncoder(w io.Writer) io.Writer { return &encoder{w: w} }

type encoder struct {
	w    io.Writer
	err  error
	text [bufferSize]byte
}

func (e *encoder) Write(data []byte) (done int, err error) {
	for done < len(data) && e.err == nil {
		length := Encode(e.text[:], data[done:min(len(data), done+bufferSize/2)])
		length, e.err = e.w.Write(e.text[:length])
		done += length / 2
	}
	return done, e.err
}

// NewDecoder returns a reader of the bytes for the text in r.
func NewDecoder(r io.Reader) io.Reader { return &decoder{r: r} }

type decoder struct {
	r      io.Reader
	err    error  // due once unread is used up
	unread []byte // a part of text
	text   [bufferSize]byte
}

func (d *decoder) Read(data []byte) (int, error) {
	if len(d.unread) < 2 && d.err == nil {
		kept := copy(d.text[:], d.unread)
		added, err := d.r.Read(d.text[kept:])
		d.unread, d.err = d.text[:kept+added], err
	}
	n, err := Decode(data, d.unread[:2*min(len(data), len(d.unread)/2)])
	d.unread = d.unread[2*n:]
	switch {
	case err != nil:
		d.unread, d.err = nil, err
	case len(d.unread) >= 2:
		return n, nil
	case len(d.unread) == 1 && d.err == io.EOF:
		if _, d.err = Decode(nil, d.unread); d.err == ErrLength {
			d.err = io.ErrUnexpectedEOF
		}
	}
	return n, d.err
}

// Dump shows data as "hexdump -C" does: offsets, sixteen bytes to a line, and their ASCII.
func Dump(data []byte) string {
	var text strings.Builder
	d := dumper{w: &text}
	d.Write(data)
	d.Close()
	return text.String()
}

// Dumper returns a writer that passes the [Dump] of its input on to w. Close ends the last line.
func Dumper(w io.Writer) io.WriteCloser { return &dumper{w: w} }

const lineBytes = 16

type dumper struct {
	w      io.Writer
	offset uint32
	ascii  []byte // of the current line
	text   []byte // not yet written
	closed bool
}

func (d *dumper) Write(data []byte) (done int, err error) {
	if d.closed {
		return 0, errors.New("encoding/hex: dumper closed")
	}
	for done < len(data) {
		part := data[done:min(len(data), done+lineBytes-len(d.ascii))]
		if len(d.ascii) == 0 {
			offset := [4]byte{byte(d.offset >> 24), byte(d.offset >> 16), byte(d.offset >> 8), byte(d.offset)}
			d.text = append(AppendEncode(d.text, offset[:]), "  "...)
			d.offset += lineBytes
		}
		for _, b := range part {
			d.cell(len(d.ascii), digits[b>>4], digits[b&15])
			if b < ' ' || b > '~' {
				b = '.'
			}
			d.ascii = append(d.ascii, b)
		}
		if err := d.flush(len(d.ascii) == lineBytes); err != nil {
			return done, err
		}
		done += len(part)
	}
	return done, nil
}

func (d *dumper) cell(column int, high, low byte) {
	if d.text = append(d.text, high, low, ' '); column%8 == 7 {
		d.text = append(d.text, ' ')
	}
}

func (d *dumper) flush(endLine bool) error {
	if endLine {
		d.text = append(append(append(d.text, '|'), d.ascii...), "|\n"...)
		d.ascii = d.ascii[:0]
	}
	_, err := d.w.Write(d.text)
	d.text = d.text[:0]
	return err
}

func (d *dumper) Close() error {
	if d.closed = true; len(d.ascii) == 0 {
		return nil
	}
	for column := len(d.ascii); column < lineBytes; column++ {
		d.cell(column, ' ', ' ')
	}
	return d.flush(true)
}
