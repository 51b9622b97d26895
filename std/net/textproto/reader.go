package textproto

import (
	"bufio"
	"fmt"
	"internal/textheader"
	"io"
	"math"
	"strconv"
	"strings"
)

// A Reader reads the parts of a text protocol. It sets no limits on their size:
// for input that is not trusted, put an [io.LimitedReader] under it.
type Reader struct {
	R       *bufio.Reader
	block   *dotReader // not yet read to its end
	scratch []byte
}

// NewReader returns a Reader of r.
func NewReader(r *bufio.Reader) *Reader { return &Reader{R: r} }

func (r *Reader) finishBlock() {
	if r.block != nil {
		io.Copy(io.Discard, r.block)
	}
}

// line returns a line that is valid until the next call.
func (r *Reader) line(continued bool) ([]byte, error) {
	r.finishBlock()
	line, err := textheader.AppendLine(r.scratch[:0], r.R, math.MaxInt64)
	if err == nil && continued && len(line) > 0 {
		line, err = textheader.Unfold(line, 0, r.R, math.MaxInt64)
	}
	if err != nil {
		return nil, err
	}
	if cap(line) <= 64<<10 {
		r.scratch = line
	}
	return line, nil
}

func asString(line []byte, err error) (string, error) { return string(line), err }

func asCopy(line []byte, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	return append([]byte{}, line...), nil
}

// ReadLine returns a line without its LF or CRLF.
func (r *Reader) ReadLine() (string, error) { return asString(r.line(false)) }

// ReadLineBytes is ReadLine for bytes.
func (r *Reader) ReadLineBytes() ([]byte, error) { return asCopy(r.line(false)) }

// ReadContinuedLine returns a line joined by single spaces with the indented lines
// that follow it, each without the blanks at its ends. An empty line is never continued.
func (r *Reader) ReadContinuedLine() (string, error) { return asString(r.line(true)) }

// ReadContinuedLineBytes is ReadContinuedLine for bytes.
func (r *Reader) ReadContinuedLineBytes() ([]byte, error) { return asCopy(r.line(true)) }

// ReadMIMEHeader reads lines of the form "Key: value", which may be continued, and the empty line
// after them. Keys become canonical. Characters that HTTP forbids in a header are errors.
func (r *Reader) ReadMIMEHeader() (MIMEHeader, error) {
	r.finishBlock()
	header, err := textheader.Read(r.R, textheader.Unlimited(), &r.scratch)
	if fault, ok := err.(textheader.SyntaxError); ok {
		err = ProtocolError(fault)
	}
	return header, err
}

// splitResponse takes apart "250 message", or "250-message" if more lines follow.
func splitResponse(line string) (code int, more bool, message string, err error) {
	if len(line) < 4 || line[3] != ' ' && line[3] != '-' {
		return 0, false, "", ProtocolError(fmt.Sprintf("short response: %q", line))
	}
	if code, err = strconv.Atoi(line[:3]); err != nil || code < 100 {
		return 0, false, "", ProtocolError(fmt.Sprintf("invalid response code: %q", line))
	}
	return code, line[3] == '-', line[4:], nil
}

func (r *Reader) responseLine() (code int, more bool, message string, err error) {
	line, err := r.ReadLine()
	if err != nil {
		return 0, false, "", err
	}
	return splitResponse(line)
}

func checkCode(code, expected int, message string) error {
	if expected <= 0 || expected > 999 || expected == code || expected == code/10 || expected == code/100 {
		return nil
	}
	return &Error{code, message}
}

// ReadCodeLine reads a response of one line, such as "250 OK". If expectCode is positive and
// the code does not start with its digits, the error is an *[Error].
func (r *Reader) ReadCodeLine(expectCode int) (code int, message string, err error) {
	code, more, message, err := r.responseLine()
	if err == nil {
		err = checkCode(code, expectCode, message)
	}
	if err == nil && more {
		err = ProtocolError(fmt.Sprintf("unexpected multi-line response: %q", message))
	}
	return code, message, err
}

// ReadResponse is ReadCodeLine for a response that may have several lines: "250-first" up to "250 last".
// Lines between them may lack the code (RFC 959). The messages are joined by newlines.
func (r *Reader) ReadResponse(expectCode int) (code int, message string, err error) {
	code, more, message, err := r.responseLine()
	if err != nil {
		return 0, "", err
	}
	messages := []string{message}
	for more {
		line, err := r.ReadLine()
		if err != nil {
			return 0, "", err
		}
		if again, evenMore, rest, _ := splitResponse(line); again == code {
			line, more = rest, evenMore
		}
		messages = append(messages, line)
	}
	message = strings.Join(messages, "\n")
	return code, message, checkCode(code, expectCode, message)
}

// DotReader returns a reader of a block that ends in a line with one dot. It removes the dot that
// starts any other line, and turns CRLF into LF. The next call of a method of r skips what is left.
func (r *Reader) DotReader() io.Reader {
	r.finishBlock()
	r.block = &dotReader{owner: r}
	return r.block
}

// ReadDotBytes returns all that a DotReader gives.
func (r *Reader) ReadDotBytes() ([]byte, error) { return io.ReadAll(r.DotReader()) }

// ReadDotLines returns the lines that a DotReader gives, without their endings.
func (r *Reader) ReadDotLines() (lines []string, err error) {
	text, err := r.ReadDotBytes()
	for line := range strings.Lines(string(text)) {
		lines = append(lines, strings.TrimSuffix(line, "\n"))
	}
	return lines, err
}

type dotReader struct {
	owner   *Reader
	midLine bool
	err     error
}

// follows consumes c if it comes next.
func follows(in *bufio.Reader, c byte) bool {
	next, _ := in.Peek(1)
	if len(next) == 0 || next[0] != c {
		return false
	}
	in.Discard(1)
	return true
}

// next returns a byte, or LF for CRLF.
func (d *dotReader) next() (c byte) {
	if c, d.err = d.owner.R.ReadByte(); d.err == io.EOF {
		d.err = io.ErrUnexpectedEOF
	}
	if c == '\r' && follows(d.owner.R, '\n') {
		return '\n'
	}
	return c
}

func (d *dotReader) Read(p []byte) (n int, err error) {
	for n < len(p) && d.err == nil {
		c := d.next()
		if c == '.' && !d.midLine {
			if c = d.next(); c == '\n' {
				d.err = io.EOF
			}
		}
		if d.err == nil {
			p[n], d.midLine = c, c != '\n'
			n++
		}
	}
	if d.err != nil && d.owner.block == d {
		d.owner.block = nil
	}
	return n, d.err
}
