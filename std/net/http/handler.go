package http

import (
	"bufio"
	"fmt"
	"net"
	"time"
)

// A Handler answers requests. When ServeHTTP returns, the response is complete, and neither the writer nor the
// request's body may be used any more. Over HTTP/1, read the body before writing the response.
//
// If ServeHTTP panics, the server logs that and breaks off the one response; see [ErrAbortHandler].
type Handler interface {
	ServeHTTP(ResponseWriter, *Request)
}

// HandlerFunc makes a [Handler] of a function.
type HandlerFunc func(ResponseWriter, *Request)

// ServeHTTP calls the function.
func (f HandlerFunc) ServeHTTP(w ResponseWriter, r *Request) { f(w, r) }

// A ResponseWriter is where a [Handler] puts its response.
type ResponseWriter interface {
	// Header returns the fields to send. After the final status is set, changes count only for trailers: the
	// fields that a Trailer field announced, and those named with [TrailerPrefix].
	// A nil value keeps the server from adding a field such as Date.
	Header() Header

	// Write adds to the body, and sets status 200 if none was set. Without a Content-Type, the first
	// 512 bytes decide one. A small body that is never flushed gets a Content-Length.
	Write([]byte) (int, error)

	// WriteHeader sets the status. A 1xx status is sent at once, and others can follow it.
	// The server itself sends 100 Continue when the body of a request that expects it is first read.
	WriteHeader(statusCode int)
}

// TrailerPrefix before a name in a response's header makes the field a trailer that need not be announced.
const TrailerPrefix = "Trailer:"

// A Flusher is a [ResponseWriter] that can send what it has buffered. Those of a [Server] can.
type Flusher interface {
	Flush()
}

// A Hijacker is a [ResponseWriter] that can give up its connection. Those for HTTP/1 can.
type Hijacker interface {
	// Hijack returns the connection, which the caller must close, and buffers for it.
	// The reader may already hold some of the client's bytes.
	Hijack() (net.Conn, *bufio.ReadWriter, error)
}

// A CloseNotifier is a [ResponseWriter] that can tell when its client has gone.
//
// Deprecated: Use [Request.Context].
type CloseNotifier interface {
	// CloseNotify returns a channel that then receives true, once.
	CloseNotify() <-chan bool
}

// A Pusher is a [ResponseWriter] that can send responses nobody asked for yet. Those for HTTP/2 can.
type Pusher interface {
	// Push has the server's handler answer a made-up request for target, an absolute path or a URL with the
	// scheme of the real request. It returns [ErrNotSupported] if the client does not want that.
	Push(target string, opts *PushOptions) error
}

// PushOptions describe the request that [Pusher.Push] makes up.
type PushOptions struct {
	Method string // GET, which is the default, or HEAD
	Header Header
}

// A ResponseController reaches the optional abilities of a [ResponseWriter], also through wrappers that have
// a method Unwrap() ResponseWriter. Where there is none, its methods return an error that matches [ErrNotSupported].
type ResponseController struct {
	writer ResponseWriter
}

// NewResponseController returns a controller of rw, for use until the handler returns.
func NewResponseController(rw ResponseWriter) *ResponseController { return &ResponseController{rw} }

// unwrapWriter returns what w wraps, or nil.
func unwrapWriter(w ResponseWriter) ResponseWriter {
	if wrapper, ok := w.(interface{ Unwrap() ResponseWriter }); ok {
		return wrapper.Unwrap()
	}
	return nil
}

// findWriter returns the outermost writer that is a T.
func findWriter[T any](w ResponseWriter) (found T, ok bool) {
	for ; w != nil; w = unwrapWriter(w) {
		if found, ok = w.(T); ok {
			break
		}
	}
	return found, ok
}

// unsupported is never ErrNotSupported itself, so that callers do not come to compare with ==.
func unsupported() error { return fmt.Errorf("%w", ErrNotSupported) }

// Flush sends what is buffered, by a method FlushError() error or else Flush().
func (c *ResponseController) Flush() error {
	for w := c.writer; w != nil; w = unwrapWriter(w) {
		if flusher, ok := w.(interface{ FlushError() error }); ok {
			return flusher.FlushError()
		}
		if flusher, ok := w.(Flusher); ok {
			flusher.Flush()
			return nil
		}
	}
	return unsupported()
}

// Hijack takes over the connection; see [Hijacker].
func (c *ResponseController) Hijack() (net.Conn, *bufio.ReadWriter, error) {
	if w, ok := findWriter[Hijacker](c.writer); ok {
		return w.Hijack()
	}
	return nil, nil, unsupported()
}

// SetReadDeadline makes reads of the request's body fail from a given time on. The zero time means never.
func (c *ResponseController) SetReadDeadline(deadline time.Time) error {
	if w, ok := findWriter[interface{ SetReadDeadline(time.Time) error }](c.writer); ok {
		return w.SetReadDeadline(deadline)
	}
	return unsupported()
}

// SetWriteDeadline makes the sending of the response fail from a given time on. The zero time means never.
func (c *ResponseController) SetWriteDeadline(deadline time.Time) error {
	if w, ok := findWriter[interface{ SetWriteDeadline(time.Time) error }](c.writer); ok {
		return w.SetWriteDeadline(deadline)
	}
	return unsupported()
}

// EnableFullDuplex lets the handler go on reading the request after it has begun to send the response.
// Without it an HTTP/1 server skips the rest of the request first. HTTP/2 is always full duplex.
func (c *ResponseController) EnableFullDuplex() error {
	if w, ok := findWriter[interface{ EnableFullDuplex() error }](c.writer); ok {
		return w.EnableFullDuplex()
	}
	return unsupported()
}
