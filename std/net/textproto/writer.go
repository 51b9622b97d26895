package textproto

import (
	"bufio"
	"fmt"
	"io"
)

// A Writer writes the parts of a text protocol.
type Writer struct {
	W     *bufio.Writer
	block *dotWriter // not yet closed
}

// NewWriter returns a Writer to w.
func NewWriter(w *bufio.Writer) *Writer { return &Writer{W: w} }

func (w *Writer) finishBlock() {
	if w.block != nil {
		w.block.Close()
	}
}

// PrintfLine sends formatted text and CRLF.
func (w *Writer) PrintfLine(format string, args ...any) error {
	w.finishBlock()
	fmt.Fprintf(w.W, format, args...)
	w.W.WriteString("\r\n")
	return w.W.Flush()
}

// DotWriter returns a writer of a block as [Reader.DotReader] reads it.
// Closing it, or calling another method of w, ends the block and sends it.
func (w *Writer) DotWriter() io.WriteCloser {
	w.finishBlock()
	w.block = &dotWriter{owner: w}
	return w.block
}

type dotWriter struct {
	owner   *Writer
	started bool
	last    byte
}

func (d *dotWriter) Write(p []byte) (int, error) {
	out := d.owner.W
	for i, c := range p {
		if c == '.' && (!d.started || d.last == '\n') {
			out.WriteByte('.')
		} else if c == '\n' && d.last != '\r' {
			out.WriteByte('\r')
		}
		if err := out.WriteByte(c); err != nil {
			return i, err
		}
		d.started, d.last = true, c
	}
	return len(p), nil
}

func (d *dotWriter) Close() error {
	if d.owner.block == d {
		d.owner.block = nil
	}
	if d.last != '\n' {
		d.Write([]byte{'\n'})
	}
	d.owner.W.WriteString(".\r\n")
	return d.owner.W.Flush()
}
