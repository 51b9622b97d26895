package csv

import (
	"bufio"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Writer writes records through a buffer. After the last, call [Writer.Flush] and then [Writer.Error].
type Writer struct {
	Comma   rune // separates fields; NewWriter sets ','
	UseCRLF bool // end lines with "\r\n" instead of "\n"

	sink *bufio.Writer
}

// NewWriter returns a [Writer] to w.
func NewWriter(w io.Writer) *Writer { return &Writer{Comma: ',', sink: bufio.NewWriter(w)} }

// Write writes one record, quoting the fields that need it.
func (w *Writer) Write(record []string) error {
	if !canDelimit(w.Comma) {
		return errDelimiter
	}
	line := w.sink.AvailableBuffer()
	for i, field := range record {
		if i > 0 {
			line = utf8.AppendRune(line, w.Comma)
		}
		if w.isPlain(field) {
			line = append(line, field...)
		} else {
			line = w.appendQuoted(line, field)
		}
	}
	_, err := w.sink.Write(w.appendLineEnd(line))
	return err
}

// isPlain reports whether every reader takes field as it is. PostgreSQL would take \. for the end of the data.
func (w *Writer) isPlain(field string) bool {
	first, _ := utf8.DecodeRuneInString(field)
	return !unicode.IsSpace(first) && field != `\.` && !strings.ContainsAny(field, "\"\r\n") && !strings.ContainsRune(field, w.Comma)
}

func (w *Writer) appendQuoted(line []byte, field string) []byte {
	line = append(line, '"')
	for i := range len(field) {
		switch b := field[i]; {
		case b == '"':
			line = append(line, `""`...)
		case b == '\n':
			line = w.appendLineEnd(line)
		case b != '\r' || !w.UseCRLF:
			line = append(line, b)
		}
	}
	return append(line, '"')
}

func (w *Writer) appendLineEnd(line []byte) []byte {
	if w.UseCRLF {
		line = append(line, '\r')
	}
	return append(line, '\n')
}

// WriteAll writes the records and flushes.
func (w *Writer) WriteAll(records [][]string) (err error) {
	for i := 0; i < len(records) && err == nil; i++ {
		err = w.Write(records[i])
	}
	if err == nil {
		err = w.sink.Flush()
	}
	return err
}

// Flush sends on what is buffered. [Writer.Error] tells whether that worked.
func (w *Writer) Flush() { w.sink.Flush() }

// Error returns the first failure of the destination, if any.
func (w *Writer) Error() error {
	_, err := w.sink.WriteString("")
	return err
}
