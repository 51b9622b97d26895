// Package quotedprintable reads and writes the quoted-printable encoding of RFC 2045, section 6.7.
package quotedprintable

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
)

// A Reader decodes. Like mail programs, it accepts more than the standard: LF for CRLF, bytes beyond
// ASCII, and an equals sign that starts no escape. A line may have 4,096 bytes; the standard allows 76.
type Reader struct {
	source  *bufio.Reader
	decoded []byte // of the current line
	taken   int
	err     error // comes after decoded
}

// NewReader returns a Reader that decodes r.
func NewReader(r io.Reader) *Reader { return &Reader{source: bufio.NewReader(r)} }

// Read stores decoded bytes in p.
func (r *Reader) Read(p []byte) (n int, err error) {
	for n < len(p) {
		if r.taken == len(r.decoded) {
			if r.err != nil {
				return n, r.err
			}
			r.decodeLine()
		}
		copied := copy(p[n:], r.decoded[r.taken:])
		n, r.taken = n+copied, r.taken+copied
	}
	return n, nil
}

func (r *Reader) decodeLine() {
	line, err := r.source.ReadSlice('\n')
	text := bytes.TrimRight(line, " \t\r\n")
	tail := line[len(text):]
	if before, soft := bytes.CutSuffix(text, []byte("=")); soft {
		ending := string(bytes.TrimLeft(tail, " \t"))
		if ending != "\n" && ending != "\r\n" && (ending != "" || len(before) == 0 || err != io.EOF) {
			err = fmt.Errorf("quotedprintable: invalid bytes after =: %q", tail)
		}
		text = before
	} else if bytes.HasSuffix(tail, []byte("\r\n")) {
		text = append(text, "\r\n"...) // within the line's own space
	} else if bytes.HasSuffix(tail, []byte("\n")) {
		text = append(text, '\n')
	}
	r.taken = 0
	if r.decoded, r.err = appendUnescaped(r.decoded[:0], text); r.err == nil {
		r.err = err
	}
}

func appendUnescaped(out, text []byte) ([]byte, error) {
	for i := 0; i < len(text); i++ {
		switch c, rest := text[i], text[i+1:]; {
		case c == '=' && len(rest) >= 2 && digit(rest[0])|digit(rest[1]) < 16:
			out = append(out, digit(rest[0])<<4|digit(rest[1]))
			i += 2
		case c == '=' && (len(rest) == 0 || len(rest) == 1 && (rest[0] == '\r' || rest[0] == '\n')):
			return out, io.ErrUnexpectedEOF
		case c == '=' && (rest[0] == '\r' || rest[0] == '\n'):
			return out, fmt.Errorf("quotedprintable: invalid hex byte 0x%02x", rest[0])
		case c == 0x7f || c < ' ' && c != '\t' && c != '\r' && c != '\n':
			return out, fmt.Errorf("quotedprintable: invalid unescaped byte 0x%02x in body", c)
		default:
			out = append(out, c)
		}
	}
	return out, nil
}

// digit returns the value of a hexadecimal digit, or 16.
func digit(c byte) byte {
	switch {
	case c-'0' < 10:
		return c - '0'
	case c|0x20-'a' < 6:
		return c | 0x20 - 'a' + 10
	}
	return 16
}
