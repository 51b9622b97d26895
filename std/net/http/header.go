package http

import (
	"io"
	"net/http/httptrace"
	"net/textproto"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"net/http/internal/hpack"
	"net/http/internal/syntax"
)

// A Header holds the fields of a message by name. Its methods put names in the form of [CanonicalHeaderKey];
// to send a name as it is spelled, assign to the map.
type Header map[string][]string

// CanonicalHeaderKey returns s with a capital at the start and after each hyphen, and lower case elsewhere,
// as in "Content-Type". It leaves s alone if s is not a valid name.
func CanonicalHeaderKey(s string) string { return textproto.CanonicalMIMEHeaderKey(s) }

// Get returns the first value of a field, or "".
func (h Header) Get(key string) string { return h.first(CanonicalHeaderKey(key)) }

// Values returns the slice that h holds for a field.
func (h Header) Values(key string) []string { return h[CanonicalHeaderKey(key)] }

// Set makes value the only value of a field.
func (h Header) Set(key, value string) { h[CanonicalHeaderKey(key)] = []string{value} }

// Add appends a value to a field.
func (h Header) Add(key, value string) {
	key = CanonicalHeaderKey(key)
	h[key] = append(h[key], value)
}

// Del removes a field.
func (h Header) Del(key string) { delete(h, CanonicalHeaderKey(key)) }

func (h Header) first(name string) string {
	if values := h[name]; len(values) > 0 {
		return values[0]
	}
	return ""
}

func (h Header) has(name string) bool {
	_, ok := h[name]
	return ok
}

// Clone returns a copy that shares nothing with h. What is nil stays nil.
func (h Header) Clone() Header {
	if h == nil {
		return nil
	}
	clone, store := make(Header, len(h)), make([]string, 0, len(h))
	for name, values := range h {
		if values != nil {
			store = append(store, values...)
			values = slices.Clip(store[len(store)-len(values):])
		}
		clone[name] = values
	}
	return clone
}

// Write writes the fields as lines of HTTP/1, sorted by name.
func (h Header) Write(w io.Writer) error { return h.WriteSubset(w, nil) }

// WriteSubset is like [Header.Write], but leaves out the names, exactly as spelled, that exclude maps to true.
func (h Header) WriteSubset(w io.Writer, exclude map[string]bool) error {
	lines := lineWriter{out: w}
	lines.header(h, func(name string) bool { return exclude[name] })
	return lines.err
}

// A field is one line of a header.
type field = hpack.Field

// appendFields appends what can be sent of h, sorted by name: fields with invalid names are dropped,
// and values are trimmed and kept to one line.
func (h Header) appendFields(fields []field, exclude func(name string) bool) []field {
	start := len(fields)
	for name, values := range h {
		if exclude != nil && exclude(name) || !syntax.IsToken(name) {
			continue
		}
		for _, value := range values {
			fields = append(fields, field{Name: name, Value: oneLine(value)})
		}
	}
	slices.SortStableFunc(fields[start:], func(a, b field) int { return strings.Compare(a.Name, b.Name) })
	return fields
}

func oneLine(value string) string {
	if strings.IndexByte(value, '\n') >= 0 || strings.IndexByte(value, '\r') >= 0 {
		value = strings.ReplaceAll(strings.ReplaceAll(value, "\n", " "), "\r", " ")
	}
	return syntax.Trim(value)
}

func appendFieldLine(out []byte, name, value string) []byte {
	out = append(append(out, name...), ": "...)
	return append(append(out, value...), "\r\n"...)
}

// A lineWriter writes the lines of a head, and remembers the first error.
type lineWriter struct {
	out     io.Writer
	trace   *httptrace.ClientTrace
	scratch []byte
	err     error
}

func (w *lineWriter) line(parts ...string) {
	if w.err != nil {
		return
	}
	if w.scratch = w.scratch[:0]; w.scratch == nil {
		w.scratch = make([]byte, 0, 128)
	}
	for _, part := range parts {
		w.scratch = append(w.scratch, part...)
	}
	w.scratch = append(w.scratch, "\r\n"...)
	_, w.err = w.out.Write(w.scratch)
}

func (w *lineWriter) field(name string, values ...string) {
	for _, value := range values {
		w.line(name, ": ", value)
	}
	if w.trace != nil && w.trace.WroteHeaderField != nil {
		w.trace.WroteHeaderField(name, slices.Clone(values))
	}
}

func (w *lineWriter) header(h Header, exclude func(name string) bool) {
	fields := h.appendFields(make([]field, 0, 8), exclude)
	values := make([]string, 0, 2)
	for i, f := range fields {
		if values = append(values, f.Value); i+1 == len(fields) || fields[i+1].Name != f.Name {
			w.field(f.Name, values...)
			values = values[:0]
		}
	}
}

// A headerBuilder makes a Header with one allocation for all its single values.
type headerBuilder struct {
	header Header
	store  []string
}

func newHeaderBuilder(size int) headerBuilder {
	size = min(size, 64) // the rest may be repeats, or invalid
	return headerBuilder{make(Header, size), make([]string, size)}
}

func (b *headerBuilder) add(name, value string) {
	values := b.header[name]
	if values == nil && len(b.store) > 0 {
		values, b.store = b.store[:0:1], b.store[1:]
	}
	b.header[name] = append(values, value)
}

// TimeFormat is the layout of a time in a header. It is right only for times in UTC.
const TimeFormat = "Mon, 02 Jan 2006 15:04:05 GMT"

// ParseTime parses a time in [TimeFormat] or in one of the two older layouts, [time.RFC850] and [time.ANSIC].
func ParseTime(text string) (t time.Time, err error) {
	if t, err = time.Parse(TimeFormat, text); err == nil {
		return t, nil
	}
	if t, err = time.Parse(time.RFC850, text); err == nil {
		return t, nil
	}
	return time.Parse(time.ANSIC, text)
}

type formattedSecond struct {
	unix int64
	text string
}

var lastDate atomic.Pointer[formattedSecond]

// currentDate returns the value of a Date field. It formats each second once.
func currentDate() string {
	now, date := time.Now(), lastDate.Load()
	if date == nil || date.unix != now.Unix() {
		date = &formattedSecond{now.Unix(), now.UTC().Format(TimeFormat)}
		lastDate.Store(date)
	}
	return date.text
}
