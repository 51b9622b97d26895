// Package csv reads and writes comma-separated values, as in RFC 4180.
//
// A record is a line of fields. A field in double quotes may hold commas, line breaks and,
// doubled, quotes. When reading, blank lines are skipped and every "\r\n" becomes "\n".
package csv

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"
)

// The causes of a [ParseError].
var (
	ErrBareQuote  = errors.New(`bare " in non-quoted-field`)
	ErrQuote      = errors.New(`extraneous or missing " in quoted-field`)
	ErrFieldCount = errors.New("wrong number of fields")

	// Deprecated: Nothing returns ErrTrailingComma.
	ErrTrailingComma = errors.New("extra delimiter at end of line")
)

var errDelimiter = errors.New("csv: invalid field or comment delimiter")

func canDelimit(r rune) bool {
	switch r {
	case 0, '"', '\r', '\n', utf8.RuneError:
		return false
	}
	return utf8.ValidRune(r)
}

// A ParseError locates a malformed record. Lines and columns count from 1, columns in bytes.
type ParseError struct {
	StartLine int // where the record begins
	Line      int
	Column    int
	Err       error
}

// Error gives the position and the cause.
func (e *ParseError) Error() string {
	record := "record on line " + strconv.Itoa(e.StartLine)
	fault := "parse error on line " + strconv.Itoa(e.Line) + ", column " + strconv.Itoa(e.Column)
	switch {
	case e.Err == ErrFieldCount:
		fault = "record on line " + strconv.Itoa(e.Line)
	case e.StartLine != e.Line:
		fault = record + "; " + fault
	}
	if e.Err == nil {
		return fault + ": <nil>"
	}
	return fault + ": " + e.Err.Error()
}

// Unwrap returns e.Err.
func (e *ParseError) Unwrap() error { return e.Err }

// A Reader reads records. Set its fields before the first read.
type Reader struct {
	// Comma separates fields; [NewReader] sets ','. It cannot be a quote, a line break, NUL or U+FFFD.
	Comma rune
	// Comment, unless 0, marks the lines to skip by being their very first character.
	Comment rune
	// FieldsPerRecord is how many fields each record must have. If it is 0 the first record sets it; if negative, any number will do.
	FieldsPerRecord int
	// LazyQuotes takes a quote that is out of place as an ordinary character.
	LazyQuotes bool
	// TrimLeadingSpace drops the white space at the start of each field, even if Comma is white space.
	TrimLeadingSpace bool
	// ReuseRecord lets Read overwrite the slice that it returned last.
	ReuseRecord bool

	// Deprecated: TrailingComma has no effect.
	TrailingComma bool

	source  *bufio.Reader
	offset  int64
	line    []byte   // what is left of the current line, with its "\n"
	at      position // of line[0]
	readErr error    // that ended the current line, other than io.EOF
	long    []byte   // holds a line that exceeds source's buffer

	content []byte // the fields of the record, end to end
	fields  []field
	record  []string
}

type position struct{ line, column int }

type field struct {
	position
	end int // in content
}

// NewReader returns a [Reader] of r.
func NewReader(r io.Reader) *Reader { return &Reader{Comma: ',', source: bufio.NewReader(r)} }

// Read returns the next record, or nil and [io.EOF] after the last.
// With [ErrFieldCount] it returns the whole record, and with another [ParseError] the fields before the fault.
func (r *Reader) Read() (record []string, err error) {
	if !r.ReuseRecord {
		return r.read(nil)
	}
	r.record, err = r.read(r.record)
	return r.record, err
}

// ReadAll returns all the remaining records, or nil and the first error.
func (r *Reader) ReadAll() (records [][]string, err error) {
	for {
		switch record, err := r.read(nil); err {
		case nil:
			records = append(records, record)
		case io.EOF:
			return records, nil
		default:
			return nil, err
		}
	}
}

// FieldPos returns where a field of the last record began. It panics if there was no such field.
func (r *Reader) FieldPos(field int) (line, column int) {
	if uint(field) >= uint(len(r.fields)) {
		panic("out of range index passed to FieldPos")
	}
	return r.fields[field].line, r.fields[field].column
}

// InputOffset returns the number of bytes up to the end of the last record.
func (r *Reader) InputOffset() int64 { return r.offset }

// nextLine reads a line, and reports false if nothing is left.
func (r *Reader) nextLine() bool {
	line, err := r.source.ReadSlice('\n')
	if err == bufio.ErrBufferFull {
		for r.long = append(r.long[:0], line...); err == bufio.ErrBufferFull; r.long = append(r.long, line...) {
			line, err = r.source.ReadSlice('\n')
		}
		line = r.long
	}
	r.offset += int64(len(line))
	if err == io.EOF {
		line, err = bytes.TrimSuffix(line, []byte("\r")), nil
	} else if last := len(line) - 1; err == nil && last > 0 && line[last-1] == '\r' {
		line = append(line[:last-1], '\n')
	}
	if r.line, r.readErr = line, err; len(line) > 0 {
		r.at = position{r.at.line + 1, 1}
	}
	return len(line) > 0
}

func (r *Reader) advance(n int) { r.line, r.at.column = r.line[n:], r.at.column+n }

func (r *Reader) atLineEnd() bool { return len(r.line) == 0 || r.line[0] == '\n' }

func (r *Reader) startsWith(c rune) bool {
	first, _ := utf8.DecodeRune(r.line)
	return first == c
}

func (r *Reader) read(record []string) ([]string, error) {
	if !canDelimit(r.Comma) || r.Comment != 0 && (r.Comment == r.Comma || !canDelimit(r.Comment)) {
		return nil, errDelimiter
	}
	for r.nextLine() && r.readErr == nil && (r.atLineEnd() || r.Comment != 0 && r.startsWith(r.Comment)) {
	}
	if len(r.line) == 0 && r.readErr == nil {
		return nil, io.EOF
	}
	firstLine := r.at.line
	var err error
	if cause := r.readFields(); cause != nil {
		err = &ParseError{firstLine, r.at.line, r.at.column, cause}
	} else {
		err = r.readErr
	}

	content, start := string(r.content), 0 // one allocation for all the fields
	record = slices.Grow(record[:0], len(r.fields))
	for _, f := range r.fields {
		record, start = append(record, content[start:f.end]), f.end
	}
	if r.FieldsPerRecord == 0 {
		r.FieldsPerRecord = len(record)
	}
	if err == nil && r.FieldsPerRecord > 0 && len(record) != r.FieldsPerRecord {
		err = &ParseError{firstLine, firstLine, 1, ErrFieldCount}
	}
	return record, err
}

// readFields reads the record that starts on the current line. If it fails, the position is that of the fault.
func (r *Reader) readFields() (cause error) {
	r.content, r.fields = r.content[:0], r.fields[:0]
	for {
		if r.TrimLeadingSpace {
			r.advance(len(r.line) - len(bytes.TrimLeftFunc(r.line, func(c rune) bool { return c != '\n' && unicode.IsSpace(c) })))
		}
		start := r.at
		if len(r.line) > 0 && r.line[0] == '"' {
			cause = r.readQuoted()
		} else {
			cause = r.readBare()
		}
		if cause != nil {
			return cause
		}
		if r.fields = append(r.fields, field{start, len(r.content)}); r.atLineEnd() {
			return nil
		}
		r.advance(utf8.RuneLen(r.Comma))
	}
}

func (r *Reader) readBare() error {
	text := r.line
	if end := bytes.IndexRune(text, r.Comma); end >= 0 {
		text = text[:end]
	} else {
		text = bytes.TrimSuffix(text, []byte("\n"))
	}
	if quote := bytes.IndexByte(text, '"'); quote >= 0 && !r.LazyQuotes {
		r.advance(quote)
		return ErrBareQuote
	}
	r.content = append(r.content, text...)
	r.advance(len(text))
	return nil
}

func (r *Reader) readQuoted() error {
	for r.advance(1); ; {
		text, _, closed := bytes.Cut(r.line, []byte(`"`))
		r.content = append(r.content, text...)
		if r.advance(len(text)); !closed {
			switch {
			case r.readErr == nil && r.nextLine():
				continue
			case r.readErr != nil || r.LazyQuotes:
				return nil
			}
			return ErrQuote
		}
		switch r.advance(1); {
		case r.atLineEnd() || r.startsWith(r.Comma):
			return nil
		case r.line[0] == '"':
			r.advance(1)
		case !r.LazyQuotes:
			r.at.column--
			return ErrQuote
		}
		r.content = append(r.content, '"')
	}
}
