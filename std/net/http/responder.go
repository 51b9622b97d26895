package http

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"

	"net/http/internal/syntax"
)

// A responder is the part of a server's ResponseWriter that does not depend on the version of HTTP.
// It holds back the head and the start of the body, so that a short response gets a length and a type.
type responder struct {
	wire    responseWire
	server  *Server
	request *Request
	isHead  bool
	header  Header

	status    int
	fields    []field  // the header as it was when the status was set
	present   fieldSet // in it, perhaps with a nil value
	announced []string // names of trailers
	closing   bool     // the header asks to close the connection
	declared  int64    // Content-Length, or -1
	written   int64
	pending   []byte // never grows
	committed bool   // the head is on its way
	hijacked  bool
	err       error // of sending
	done      atomic.Bool

	interimMu     sync.Mutex // the body may be read by another goroutine
	wantsContinue atomic.Bool

	notifyOnce sync.Once
	notify     chan bool
}

// A responseWire is the other part.
type responseWire interface {
	sendInterim(status int, fields []field)

	// send sends part of the body, and before that the head if it is not yet committed.
	send(data []byte, last bool) error
	flush() error
}

// A fieldSet notes the fields that a server adds if the handler does not, or that change what it adds.
type fieldSet uint8

const (
	hasDate fieldSet = 1 << iota
	hasType
	hasLength
	hasCoding // a Content-Encoding or Transfer-Encoding: the first bytes say nothing of the type
	hasTransferCoding
	hasConnection
	hasTrailers
)

func (w *responder) init(wire responseWire, s *Server, r *Request) {
	w.wire, w.server, w.request, w.isHead, w.header = wire, s, r, r.Method == MethodHead, Header{}
}

func checkStatus(code int) {
	if code/100 < 1 || code/100 > 9 {
		panic(fmt.Sprintf("invalid WriteHeader code %v", code))
	}
}

func (w *responder) Header() Header { return w.header }

func (w *responder) WriteHeader(code int) {
	switch {
	case w.hijacked:
		w.server.logMisuse("response.WriteHeader on hijacked connection")
		return
	case w.status != 0:
		w.server.logMisuse("superfluous response.WriteHeader call")
		return
	}
	checkStatus(code)
	if code >= 200 || code == StatusSwitchingProtocols {
		w.forgoContinue()
		w.status = code
		w.freezeHeader()
		return
	}
	w.interimMu.Lock()
	defer w.interimMu.Unlock()
	if code == StatusContinue {
		w.wantsContinue.Store(false)
	}
	w.wire.sendInterim(code, w.header.appendFields(nil, isFramingField))
}

// sendContinue is called before each read of the request's body.
func (w *responder) sendContinue() {
	if w.wantsContinue.Load() {
		w.interimMu.Lock()
		defer w.interimMu.Unlock()
		if w.wantsContinue.Load() {
			w.wire.sendInterim(StatusContinue, nil)
			w.wantsContinue.Store(false)
		}
	}
}

func (w *responder) forgoContinue() {
	if w.wantsContinue.Load() {
		w.interimMu.Lock()
		defer w.interimMu.Unlock()
		w.wantsContinue.Store(false)
	}
}

func (w *responder) freezeHeader() {
	w.declared = -1
	if len(w.header) > 0 {
		w.fields = w.header.appendFields(w.fields[:0], w.note)
	}
	if w.declared >= 0 && w.present&hasTransferCoding != 0 && w.header.first("Transfer-Encoding") != "identity" {
		const format = "http: WriteHeader called with both Transfer-Encoding of %q and a Content-Length of %d"
		w.server.logf(format, w.header.first("Transfer-Encoding"), w.declared)
		w.declared = -1
		w.dropField("Content-Length")
	}
}

// note looks at a field that the handler set, and reports whether it must be left out.
func (w *responder) note(name string) (omit bool) {
	switch name {
	case "Date":
		w.present |= hasDate
	case "Content-Type":
		w.present |= hasType
		return w.status == StatusNotModified
	case "Content-Encoding":
		if w.header.first(name) != "" {
			w.present |= hasCoding
		}
	case "Transfer-Encoding":
		if w.header.first(name) == "" {
			return true
		}
		w.present |= hasCoding | hasTransferCoding
		return !statusHasBody(w.status)
	case "Content-Length":
		return !w.noteLength(w.header[name]) || !statusHasBody(w.status)
	case "Connection":
		w.present |= hasConnection
		w.closing = syntax.HasToken("close", w.header[name]...)
	case "Trailer":
		w.present |= hasTrailers
		for name := range syntax.Elements(w.header[name]...) {
			if name = CanonicalHeaderKey(name); syntax.CanTrail(name) {
				w.announced = append(w.announced, name)
			}
		}
	default:
		if strings.HasPrefix(name, TrailerPrefix) {
			w.present |= hasTrailers
		}
	}
	return false
}

func (w *responder) noteLength(values []string) (valid bool) {
	if len(values) > 0 {
		length, ok := syntax.ParseLength(syntax.Trim(values[0]))
		if !ok {
			w.server.logf("http: invalid Content-Length of %q", values[0])
			return false
		}
		w.declared = length
	}
	w.present |= hasLength
	return true
}

func (w *responder) dropField(name string) {
	kept := w.fields[:0]
	for _, f := range w.fields {
		if f.Name != name {
			kept = append(kept, f)
		}
	}
	w.fields = kept
}

func (w *responder) addField(name, value string) {
	w.fields = append(w.fields, field{Name: name, Value: value})
}

// commit completes the head, given the start of the body or all of it.
func (w *responder) commit(start []byte, whole bool) {
	w.committed = true
	if w.present&hasDate == 0 {
		w.addField("Date", currentDate())
	}
	if !statusHasBody(w.status) {
		return
	}
	// A handler that writes nothing for HEAD may have a body for GET.
	if whole && w.present&(hasLength|hasTransferCoding) == 0 && (len(start) > 0 || !w.isHead) {
		w.declared = int64(len(start))
		w.addField("Content-Length", strconv.Itoa(len(start)))
	}
	if len(start) > 0 && w.present&(hasType|hasCoding) == 0 {
		w.addField("Content-Type", DetectContentType(start))
	}
}

func (w *responder) trailer() []field {
	var trailer Header
	for name, values := range w.header {
		if name, ok := strings.CutPrefix(name, TrailerPrefix); ok {
			fillTrailer(&trailer, Header{CanonicalHeaderKey(name): values})
		}
	}
	for _, name := range w.announced {
		fillTrailer(&trailer, Header{name: append(trailer[name], w.header[name]...)})
	}
	return trailer.appendFields(nil, isFramingField)
}

// ready sets the default status, and says why nothing can be sent.
func (w *responder) ready() error {
	switch {
	case w.hijacked:
		return ErrHijacked
	case w.done.Load():
		return errHandlerReturned
	case w.status == 0:
		w.WriteHeader(StatusOK)
	}
	return w.err
}

var errHandlerReturned = errors.New("http: Write called after Handler finished")

// admit accounts for n more bytes of the body.
func (w *responder) admit(n int) error {
	switch err := w.ready(); {
	case err == ErrHijacked && n > 0:
		w.server.logMisuse("response.Write on hijacked connection")
		return err
	case err != nil || n == 0:
		return err
	case !statusHasBody(w.status):
		return ErrBodyNotAllowed
	}
	if w.written += int64(n); w.declared >= 0 && w.written > w.declared {
		return ErrContentLength
	}
	return nil
}

func (w *responder) Write(p []byte) (int, error) {
	if err := w.admit(len(p)); err != nil {
		return 0, err
	}
	rest := p
	if len(w.pending) > 0 && len(w.pending)+len(p) > cap(w.pending) {
		room := cap(w.pending) - len(w.pending)
		w.pending, rest = append(w.pending, p[:room]...), p[room:]
		if err := w.sendPending(false); err != nil {
			return 0, err
		}
	}
	if len(rest) <= cap(w.pending) {
		w.pending = append(w.pending, rest...)
	} else if w.err = w.wire.send(rest, false); w.err != nil {
		return 0, w.err
	}
	return len(p), nil
}

func (w *responder) WriteString(s string) (int, error) {
	if len(w.pending)+len(s) > cap(w.pending) {
		return w.Write([]byte(s))
	}
	if err := w.admit(len(s)); err != nil {
		return 0, err
	}
	w.pending = append(w.pending, s...)
	return len(s), nil
}

func (w *responder) sendPending(last bool) error {
	data := w.pending
	w.pending = data[:0]
	w.err = w.wire.send(data, last)
	return w.err
}

func (w *responder) Flush() { w.FlushError() }

func (w *responder) FlushError() error {
	if err := w.ready(); err != nil {
		return err
	}
	if err := w.sendPending(false); err != nil {
		return err
	}
	w.err = w.wire.flush()
	return w.err
}

func (w *responder) CloseNotify() <-chan bool {
	if w.done.Load() {
		panic("net/http: CloseNotify called after ServeHTTP finished")
	}
	w.notifyOnce.Do(func() {
		w.notify = make(chan bool, 1)
		context.AfterFunc(w.request.ctx, func() {
			if !w.done.Load() {
				w.notify <- true
			}
		})
	})
	return w.notify
}

// retire ends the handler's use of w, whose buffers go on to serve others, and removes its uploads.
func (w *responder) retire() {
	w.forgoContinue()
	w.done.Store(true)
	if form := w.request.MultipartForm; form != nil {
		form.RemoveAll()
	}
}

// complete reports whether the body has the length that was declared.
func (w *responder) complete() bool {
	return w.declared < 0 || w.written == w.declared || w.isHead || !statusHasBody(w.status)
}
