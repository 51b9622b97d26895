package quotedprintable

import "io"

// maxText is how much a line holds before the equals sign that continues it.
const maxText = 75

// A Writer encodes, in lines of at most 76 characters. It holds back the last line until Close.
type Writer struct {
	// Binary encodes CR and LF as data. Otherwise each of CR, LF and CRLF ends a line.
	Binary bool

	out     io.Writer
	line    []byte
	afterCR bool
	err     error
}

// NewWriter returns a Writer that encodes to w.
func NewWriter(w io.Writer) *Writer { return &Writer{out: w} }

// Write encodes p.
func (w *Writer) Write(p []byte) (n int, err error) {
	for i, c := range p {
		switch {
		case w.Binary || c != '\r' && c != '\n':
			w.put(c, c == '=' || c > '~' || c < ' ' && c != '\t')
		case c == '\r' || !w.afterCR:
			w.protectBlank()
			w.flush("\r\n")
		}
		if w.afterCR = c == '\r'; w.err != nil {
			return i, w.err
		}
	}
	return len(p), nil
}

// Close writes what is held back. It does not close the underlying writer.
func (w *Writer) Close() error {
	w.protectBlank()
	w.flush("")
	return w.err
}

func (w *Writer) put(c byte, escape bool) {
	const digits = "0123456789ABCDEF"
	text := []byte{'=', digits[c>>4], digits[c&15]}
	if !escape {
		text = append(text[:0], c)
	}
	if len(w.line)+len(text) > maxText {
		w.flush("=\r\n")
	}
	w.line = append(w.line, text...)
}

// protectBlank escapes a blank at the end of a line, where a reader would drop it.
func (w *Writer) protectBlank() {
	if last := len(w.line) - 1; last >= 0 && (w.line[last] == ' ' || w.line[last] == '\t') {
		blank := w.line[last]
		w.line = w.line[:last]
		w.put(blank, true)
	}
}

func (w *Writer) flush(ending string) {
	if w.line = append(w.line, ending...); w.err == nil {
		_, w.err = w.out.Write(w.line)
	}
	w.line = w.line[:0]
}
