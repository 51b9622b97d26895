package http

import (
	"errors"
	"fmt"
	"internal/godebug"
	"io"
	"mime"
	"mime/multipart"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"net/http/internal/syntax"
)

// ServeContent answers with all of content or the ranges that were asked for, and honours conditional requests
// (RFC 9110, sections 13 and 14). They are judged by modtime, unless that is zero, and by the ETag field if it is set.
//
// If no Content-Type is set, the extension of name decides, or else the first bytes.
// An error response loses the fields Cache-Control, Content-Encoding, ETag and Last-Modified,
// except with GODEBUG=httpservecontentkeepheaders=1.
func ServeContent(w ResponseWriter, req *Request, name string, modtime time.Time, content io.ReadSeeker) {
	resource{name, modtime, unknownSize, content}.serve(w, req)
}

const unknownSize = -1 << 63

type resource struct {
	name     string
	modified time.Time
	size     int64
	data     io.ReadSeeker
}

func contentError(w ResponseWriter, text string, status int) {
	if godebug.Value("httpservecontentkeepheaders") != "1" {
		for _, name := range [...]string{"Cache-Control", "Content-Encoding", "Etag", "Last-Modified"} {
			delete(w.Header(), name)
		}
	}
	Error(w, text, status)
}

func (c resource) serve(w ResponseWriter, r *Request) {
	header := w.Header()
	if answeredByConditions(w, r, c.modified) {
		return
	}
	if err := c.examine(header); err != nil {
		contentError(w, err.Error(), StatusInternalServerError)
		return
	}
	spans, err := parseRanges(applicableRange(header, r, c.modified), c.size)
	if err == nil && len(spans) == 1 {
		_, err = c.data.Seek(spans[0].start, io.SeekStart)
	}
	if err != nil {
		if err == errBeyondEnd {
			header.Set("Content-Range", fmt.Sprint("bytes */", c.size))
		}
		contentError(w, err.Error(), StatusRequestedRangeNotSatisfiable)
		return
	}
	header.Set("Accept-Ranges", "bytes")
	if len(spans) > 1 {
		c.serveParts(w, r, spans)
		return
	}
	status, length := StatusOK, c.size
	if len(spans) == 1 {
		status, length = StatusPartialContent, spans[0].length
		header.Set("Content-Range", spans[0].describe(c.size))
	}
	// A writer that compresses on the fly announces itself by Content-Encoding, and changes the length.
	if len(spans) == 1 || header.first("Content-Encoding") == "" {
		header.Set("Content-Length", strconv.FormatInt(length, 10))
	}
	if w.WriteHeader(status); r.Method != MethodHead {
		copyBuffered(w, io.LimitReader(c.data, length))
	}
}

// examine finds out the type and the size.
func (c *resource) examine(header Header) (err error) {
	if !header.has("Content-Type") {
		contentType := mime.TypeByExtension(filepath.Ext(c.name))
		if contentType == "" {
			start := make([]byte, sniffSize)
			n, _ := io.ReadFull(c.data, start)
			contentType = DetectContentType(start[:n])
			_, err = c.data.Seek(0, io.SeekStart)
		}
		header.Set("Content-Type", contentType)
	}
	if err == nil && c.size == unknownSize {
		if c.size, err = c.data.Seek(0, io.SeekEnd); err == nil {
			_, err = c.data.Seek(0, io.SeekStart)
		}
	}
	switch {
	case err != nil: // its text is not for the client
		return errors.New("seeker can't seek")
	case c.size < 0:
		return errors.New("negative content size computed")
	}
	return nil
}

func (c resource) serveParts(w ResponseWriter, r *Request, spans []span) {
	header, boundary := w.Header(), multipart.NewWriter(nil).Boundary()
	heads, end := make([]string, len(spans)), "\r\n--"+boundary+"--\r\n"
	length := int64(len(end))
	for i, s := range spans {
		const format = "\r\n--%s\r\nContent-Range: %s\r\nContent-Type: %s\r\n\r\n"
		if heads[i] = fmt.Sprintf(format, boundary, s.describe(c.size), oneLine(header.first("Content-Type"))); i == 0 {
			heads[i] = heads[i][len("\r\n"):]
		}
		length += int64(len(heads[i])) + s.length
	}
	header.Set("Content-Type", "multipart/byteranges; boundary="+boundary)
	header.Set("Content-Length", strconv.FormatInt(length, 10))
	if w.WriteHeader(StatusPartialContent); r.Method == MethodHead {
		return
	}
	for i, s := range spans {
		if _, err := c.data.Seek(s.start, io.SeekStart); err != nil {
			return
		}
		io.WriteString(w, heads[i])
		if n, _ := copyBuffered(struct{ io.Writer }{w}, io.LimitReader(c.data, s.length)); n < s.length {
			return
		}
	}
	io.WriteString(w, end)
}

type span struct{ start, length int64 }

func (s span) describe(size int64) string {
	return fmt.Sprintf("bytes %d-%d/%d", s.start, s.start+s.length-1, size)
}

var (
	errBadRange  = errors.New("invalid range")
	errBeyondEnd = errors.New("invalid range: failed to overlap")
)

// parseRanges returns no spans if the whole content is to be sent: also if they are so many or overlap so much
// that this is cheaper.
func parseRanges(text string, size int64) (spans []span, err error) {
	const maxSpans = 1000
	list, isBytes := strings.CutPrefix(text, "bytes=")
	if !isBytes && text != "" {
		return nil, errBadRange
	}
	left := size
	for element := range syntax.Elements(list) {
		s, ok := parseSpan(element, size)
		switch {
		case !ok:
			return nil, errBadRange
		case s.length <= 0:
			err = errBeyondEnd
		case s.length > left || len(spans) == maxSpans:
			return nil, nil
		default:
			spans, left = append(spans, s), left-s.length
		}
	}
	if len(spans) > 0 || size == 0 {
		err = nil
	}
	return spans, err
}

func parseSpan(text string, size int64) (_ span, ok bool) {
	from, to, dashed := strings.Cut(text, "-")
	from, to = syntax.Trim(from), syntax.Trim(to)
	first, hasFirst := syntax.ParseLength(from)
	last, hasLast := syntax.ParseLength(to)
	switch {
	case from == "":
		return span{max(size-last, 0), min(last, size)}, hasLast
	case to == "":
		return span{first, size - first}, hasFirst && dashed
	}
	return span{first, min(last, size-1) - first + 1}, hasFirst && hasLast && first <= last
}
