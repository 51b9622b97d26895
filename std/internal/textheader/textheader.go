// Package textheader reads the lines and "Key: value" headers that HTTP, mail and MIME share.
package textheader

import (
	"bufio"
	"bytes"
	"errors"
	"math"
	"strconv"
)

// ErrTooLarge means that a [Budget] ran out.
var ErrTooLarge = errors.New("message too large")

// A SyntaxError describes a malformed header.
type SyntaxError string

// Error returns the description.
func (e SyntaxError) Error() string { return string(e) }

// A Budget is what headers may still use. Reading lowers it.
type Budget struct{ Bytes, Fields int64 }

// fieldOverhead is roughly the memory that a field takes beyond its text.
const fieldOverhead = 200

// Unlimited returns a budget that never runs out.
func Unlimited() *Budget { return &Budget{math.MaxInt64, math.MaxInt64} }

// IsSpace reports whether c is a space, tab, CR or LF.
func IsSpace(c byte) bool { return c == ' ' || c == '\t' || c == '\r' || c == '\n' }

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

// IsToken reports whether c may stand in a key (RFC 9110, section 5.6.2).
func IsToken(c byte) bool {
	const low, high = 0x03ff6cfa00000000, 0x57ffffffc7fffffe // a bit for each ASCII character
	return (uint64(low)>>c|uint64(high)>>(c-64))&1 != 0
}

// AppendLine appends a line without its ending. It fails once b is longer than limit.
func AppendLine(b []byte, r *bufio.Reader, limit int64) ([]byte, error) {
	for {
		piece, more, err := r.ReadLine()
		if err != nil {
			return b, err
		}
		if int64(len(b)+len(piece)) > limit {
			return b, ErrTooLarge
		}
		if b = append(b, piece...); !more {
			return b, nil
		}
	}
}

// Unfold takes a line that ends b and starts at start. It appends the indented lines
// that follow in r, each after one space, and removes blanks from the ends of all.
func Unfold(b []byte, start int, r *bufio.Reader, limit int64) ([]byte, error) {
	for from := start; ; {
		b = append(b[:from], bytes.Trim(b[from:], " \t")...)
		if next, _ := r.Peek(1); len(next) == 0 || !isBlank(next[0]) {
			return b, nil
		}
		var err error
		from = len(b) + 1
		if b, err = AppendLine(append(b, ' '), r, limit); err == ErrTooLarge {
			return b, err
		}
	}
}

// Canonicalize gives key a capital at its start and after each hyphen, and small letters elsewhere.
func Canonicalize(key []byte) {
	capital := true
	for i, c := range key {
		if small := c | 0x20; 'a' <= small && small <= 'z' {
			if key[i] = small; capital {
				key[i] -= 0x20
			}
		}
		capital = c == '-'
	}
}

// A field is where a key starts, where its colon is, and where its value ends.
type field struct{ start, colon, end int }

// Read reads a header and the empty line after it. With an error, it returns the fields before the fault.
// All keys and values share one allocation. It uses *scratch as a buffer, and may replace it.
func Read(r *bufio.Reader, budget *Budget, scratch *[]byte) (map[string][]string, error) {
	fields, text := make([]field, 0, 32), (*scratch)[:0]
	var err error
	for err == nil {
		f := field{start: len(text)}
		if text, err = AppendLine(text, r, budget.Bytes); err != nil || len(text) == f.start {
			break
		}
		f.colon = f.start + bytes.IndexByte(text[f.start:], ':')
		if isBlank(text[f.start]) {
			err = malformed("malformed MIME header initial line: ", text[f.start:])
		} else if f.colon < f.start {
			err = malformed("malformed MIME header: missing colon: ", text[f.start:])
		} else if text, err = Unfold(text, f.start, r, budget.Bytes); err == nil {
			f.end = len(text)
			err = checkField(text[f.start:], f.colon-f.start)
		}
		if err == nil {
			budget.Fields--
			if budget.Bytes -= fieldOverhead; budget.Fields < 0 || budget.Bytes < int64(len(text)) {
				err = ErrTooLarge
			}
			fields = append(fields, f)
		}
	}
	budget.Bytes -= int64(len(text))
	if cap(text) <= 64<<10 {
		*scratch = text
	}
	return collect(string(text), fields), err
}

func malformed(fault string, line []byte) error {
	return SyntaxError(fault + strconv.Quote(string(line[:min(len(line), 200)])))
}

// checkField makes the key canonical, unless it has a space. Such a key is let
// through as it is, so that a caller can refuse it rather than mistake it for another.
func checkField(line []byte, colon int) error {
	valid, spaced := colon > 0, false
	for _, c := range line[:colon] {
		if !IsToken(c) {
			valid, spaced = valid && c == ' ', true
		}
	}
	for _, c := range line[colon:] {
		if c < ' ' && c != '\t' || c == 0x7f {
			valid = false
		}
	}
	if !valid {
		return malformed("malformed MIME header line: ", line)
	}
	if !spaced {
		Canonicalize(line[:colon])
	}
	return nil
}

func collect(text string, fields []field) map[string][]string {
	header, values := make(map[string][]string, len(fields)), make([]string, len(fields))
	for i, f := range fields {
		from := f.colon + 1
		for from < f.end && isBlank(text[from]) {
			from++
		}
		key := text[f.start:f.colon]
		if values[i] = text[from:f.end]; header[key] == nil {
			header[key] = values[i : i+1 : i+1]
		} else {
			header[key] = append(header[key], values[i])
		}
	}
	return header
}
