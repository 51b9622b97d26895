// Package multipart reads and writes multipart bodies (RFC 2046), such as HTML forms with files.
//
// A part's header may have 10 MB and 10,000 fields. A form may have 1,000 parts, and 10,000 header fields in all
// its files. The GODEBUG settings multipartmaxheaders and multipartmaxparts change those counts.
package multipart

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"internal/godebug"
	"internal/textheader"
	"io"
	"mime"
	"mime/quotedprintable"
	"net/textproto"
	"path/filepath"
	"strconv"
	"strings"
)

// ErrMessageTooLarge means that a form or a header is past a limit.
var ErrMessageTooLarge = errors.New("multipart: message too large")

const (
	maxHeaderBytes = 10 << 20
	bufferSize     = 4096 // also the longest line between parts
)

func limit(setting string, standard int64) int64 {
	if n, err := strconv.ParseInt(godebug.Value(setting), 10, 64); err == nil && n >= 0 {
		return n
	}
	return standard
}

func maxHeaderFields() int64 { return limit("multipartmaxheaders", 10000) }

// A Reader yields the parts of a body in turn, reading no further than it has to.
type Reader struct {
	in       *bufio.Reader
	dashed   []byte // "--" and the boundary
	marker   []byte // that after a line ending, whose kind the first boundary shows
	current  *Part
	finished bool
	scratch  []byte
}

// NewReader returns a Reader of r. The boundary is the parameter of that name in the body's media type.
func NewReader(r io.Reader, boundary string) *Reader {
	marker := []byte("\r\n--" + boundary)
	return &Reader{in: bufio.NewReaderSize(&endingReader{r: r}, bufferSize), marker: marker, dashed: marker[2:]}
}

// An endingReader repeats its first error rather than read again.
type endingReader struct {
	r   io.Reader
	err error
}

func (e *endingReader) Read(p []byte) (n int, _ error) {
	if e.err == nil {
		n, e.err = e.r.Read(p)
	}
	return n, e.err
}

// A Part is one part of a body. It can be read until the next is asked for.
type Part struct {
	Header textproto.MIMEHeader

	body        io.Reader // raw, or a decoder of it
	raw         rawBody
	disposition string
	params      map[string]string // of the disposition; nil until needed
}

// NextPart skips the rest of the current part and returns the next, or [io.EOF] after the last.
// A quoted-printable part is decoded, and its Content-Transfer-Encoding field removed.
func (r *Reader) NextPart() (*Part, error) {
	return r.next(true, &textheader.Budget{Bytes: maxHeaderBytes, Fields: maxHeaderFields()})
}

// NextRawPart is NextPart without the decoding.
func (r *Reader) NextRawPart() (*Part, error) {
	return r.next(false, &textheader.Budget{Bytes: maxHeaderBytes, Fields: maxHeaderFields()})
}

func (r *Reader) next(decode bool, budget *textheader.Budget) (*Part, error) {
	if len(r.dashed) == len("--") {
		return nil, errors.New("multipart: boundary is empty")
	}
	if r.current != nil {
		io.Copy(io.Discard, &r.current.raw)
	}
	if err := r.passBoundary(); err != nil {
		return nil, err
	}
	header, err := textheader.Read(r.in, budget, &r.scratch)
	if fault, ok := err.(textheader.SyntaxError); ok {
		return nil, textproto.ProtocolError(fault)
	} else if err == textheader.ErrTooLarge {
		return nil, ErrMessageTooLarge
	} else if err != nil {
		return nil, err
	}
	p := &Part{Header: header, raw: rawBody{Reader: r}}
	p.body, r.current = &p.raw, p
	const encodingKey = "Content-Transfer-Encoding"
	if decode && strings.EqualFold(p.Header.Get(encodingKey), "quoted-printable") {
		p.Header.Del(encodingKey)
		p.body = quotedprintable.NewReader(p.body)
	}
	return p, nil
}

// passBoundary reads up to and including a boundary's line. For the closing one it returns io.EOF.
func (r *Reader) passBoundary() error {
	for !r.finished {
		line, err := r.in.ReadSlice('\n')
		rest, isBoundary := bytes.CutPrefix(line, r.dashed)
		rest, closes := bytes.CutPrefix(rest, []byte("--"))
		rest = bytes.TrimLeft(rest, " \t")
		if isBoundary && !closes && r.current == nil && string(rest) == "\n" {
			r.marker = r.marker[len(r.marker)-len(r.dashed)-1:]
		}
		ending := r.marker[:len(r.marker)-len(r.dashed)]
		switch {
		case isBoundary && closes && (len(rest) == 0 && err == io.EOF || bytes.Equal(rest, ending)):
			r.finished = true
		case err != nil:
			return fmt.Errorf("multipart: NextPart: %w", err)
		case isBoundary && !closes && bytes.Equal(rest, ending):
			return nil
		case r.current != nil:
			return fmt.Errorf("multipart: expecting a new Part; got line %q", line)
		}
	}
	return io.EOF
}

// A rawBody reads up to the next boundary, and leaves the input at the start of its line.
type rawBody struct {
	*Reader
	started bool
	certain int // buffered bytes that are known to be the part's
	err     error
}

func (b *rawBody) Read(p []byte) (int, error) {
	for need := 1; b.certain == 0 && b.err == nil; {
		_, err := b.in.Peek(need)
		window, _ := b.in.Peek(b.in.Buffered())
		need = len(window) + 1
		b.scan(window, err)
	}
	if b.certain == 0 {
		return 0, b.err
	}
	n, _ := b.in.Read(p[:min(len(p), b.certain)])
	b.certain, b.started = b.certain-n, b.started || n > 0
	return n, nil
}

// scan looks for the boundary in the buffered input. A non-nil readErr means that no more will come.
func (b *rawBody) scan(window []byte, readErr error) {
	if !b.started { // an empty part may lack even the line ending
		if found, undecided := startsWithBoundary(window, b.dashed, readErr != nil); found {
			b.err = io.EOF
			return
		} else if undecided {
			return
		}
	}
	for {
		skip := bytes.IndexByte(window[b.certain:], b.marker[0])
		if skip < 0 {
			b.certain = len(window)
			break
		}
		b.certain += skip
		found, undecided := startsWithBoundary(window[b.certain:], b.marker, readErr != nil)
		if found && b.certain == 0 {
			b.in.Discard(len(b.marker) - len(b.dashed))
			b.err = io.EOF
		}
		if found || undecided {
			return
		}
		b.certain++
	}
	if b.err = readErr; readErr == io.EOF {
		b.err = io.ErrUnexpectedEOF
	}
}

// startsWithBoundary looks for marker followed by white space, two dashes or the end of the input.
func startsWithBoundary(text, marker []byte, atEnd bool) (found, undecided bool) {
	switch rest, ok := bytes.CutPrefix(text, marker); {
	case !ok:
		return false, !atEnd && bytes.HasPrefix(marker, text)
	case len(rest) == 0:
		return atEnd, !atEnd
	case rest[0] == '-':
		return len(rest) > 1 && rest[1] == '-', len(rest) == 1 && !atEnd
	default:
		return textheader.IsSpace(rest[0]), false
	}
}

// Read reads the part's body.
func (p *Part) Read(d []byte) (n int, err error) { return p.body.Read(d) }

// Close skips the rest of the part.
func (p *Part) Close() error {
	io.Copy(io.Discard, p.body)
	return nil
}

func (p *Part) parameter(name string) string {
	if p.params == nil {
		p.disposition, p.params, _ = mime.ParseMediaType(p.Header.Get("Content-Disposition"))
	}
	return p.params[name]
}

// FormName returns the name of the form's field that the part is, or "" if it is none.
func (p *Part) FormName() string {
	if name := p.parameter("name"); p.disposition == "form-data" {
		return name
	}
	return ""
}

// FileName returns the file name that the part gives, without any folders (RFC 7578, section 4.2), or "".
func (p *Part) FileName() string {
	if name := p.parameter("filename"); name != "" {
		return filepath.Base(name)
	}
	return ""
}
