package multipart

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/textproto"
	"slices"
	"strings"
)

// A Writer writes a multipart body.
type Writer struct {
	out      io.Writer
	boundary string
	current  *partWriter
}

// NewWriter returns a Writer to w with a random boundary.
func NewWriter(w io.Writer) *Writer {
	var random [30]byte
	rand.Read(random[:])
	return &Writer{out: w, boundary: fmt.Sprintf("%x", random[:])}
}

// Boundary returns the text that separates the parts.
func (w *Writer) Boundary() string { return w.boundary }

// SetBoundary replaces the boundary, before the first part. RFC 2046 allows 1 to 70 letters,
// digits, spaces and characters of '()+_,-./:=? with no space at the end.
func (w *Writer) SetBoundary(boundary string) error {
	isForbidden := func(c rune) bool {
		return !('a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' || strings.ContainsRune("'()+_,-./:=? ", c))
	}
	switch {
	case w.current != nil:
		return errors.New("mime: SetBoundary called after write")
	case boundary == "" || len(boundary) > 70:
		return errors.New("mime: invalid boundary length")
	case strings.ContainsFunc(boundary, isForbidden) || strings.HasSuffix(boundary, " "):
		return errors.New("mime: invalid boundary character")
	}
	w.boundary = boundary
	return nil
}

// FormDataContentType returns the Content-Type of the body as a form.
func (w *Writer) FormDataContentType() string {
	if strings.ContainsAny(w.boundary, "(),/:=? ") {
		return `multipart/form-data; boundary="` + w.boundary + `"`
	}
	return "multipart/form-data; boundary=" + w.boundary
}

type partWriter struct {
	out      io.Writer
	finished bool
	err      error
}

func (p *partWriter) Write(data []byte) (int, error) {
	if p.finished {
		return 0, errors.New("multipart: can't write to finished part")
	}
	n, err := p.out.Write(data)
	if err != nil {
		p.err = err
	}
	return n, err
}

func (p *partWriter) finish() error {
	if p == nil {
		return nil
	}
	p.finished = true
	return p.err
}

// CreatePart ends the current part, writes a header, and returns a writer for the new part's body.
func (w *Writer) CreatePart(header textproto.MIMEHeader) (io.Writer, error) {
	if err := w.current.finish(); err != nil {
		return nil, err
	}
	text := []byte("\r\n--" + w.boundary + "\r\n")
	if w.current == nil {
		text = text[2:]
	}
	for _, key := range slices.Sorted(maps.Keys(header)) {
		for _, value := range header[key] {
			text = append(text, key+": "+value+"\r\n"...)
		}
	}
	if _, err := w.out.Write(append(text, "\r\n"...)); err != nil {
		return nil, err
	}
	w.current = &partWriter{out: w.out}
	return w.current, nil
}

// quote keeps a name from ending its string or its line.
func quote(name string) string {
	for _, pair := range [...][2]string{{`\`, `\\`}, {`"`, `\"`}, {"\r", "%0D"}, {"\n", "%0A"}} {
		name = strings.ReplaceAll(name, pair[0], pair[1])
	}
	return `"` + name + `"`
}

// FileContentDisposition returns the Content-Disposition of a form's file.
func FileContentDisposition(fieldname, filename string) string {
	return "form-data; name=" + quote(fieldname) + "; filename=" + quote(filename)
}

// CreateFormFile is CreatePart for a form's file, of the type application/octet-stream.
func (w *Writer) CreateFormFile(fieldname, filename string) (io.Writer, error) {
	return w.CreatePart(textproto.MIMEHeader{
		"Content-Disposition": {FileContentDisposition(fieldname, filename)},
		"Content-Type":        {"application/octet-stream"},
	})
}

// CreateFormField is CreatePart for a form's value.
func (w *Writer) CreateFormField(fieldname string) (io.Writer, error) {
	return w.CreatePart(textproto.MIMEHeader{"Content-Disposition": {"form-data; name=" + quote(fieldname)}})
}

// WriteField writes a form's value as a part.
func (w *Writer) WriteField(fieldname, value string) error {
	part, err := w.CreateFormField(fieldname)
	if err == nil {
		_, err = io.WriteString(part, value)
	}
	return err
}

// Close ends the body. It does not close the underlying writer.
func (w *Writer) Close() error {
	err := w.current.finish()
	if err == nil {
		_, err = io.WriteString(w.out, "\r\n--"+w.boundary+"--\r\n")
	}
	return err
}
