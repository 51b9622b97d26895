package http

import (
	"context"
	"errors"

	"net/http/internal/chunked"
)

// A ProtocolError is a breach of the protocol.
//
// Deprecated: Most such errors have other types.
type ProtocolError struct {
	ErrorString string
}

// Error returns the ErrorString.
func (pe *ProtocolError) Error() string { return pe.ErrorString }

// Is matches [ErrNotSupported] with [errors.ErrUnsupported].
func (pe *ProtocolError) Is(err error) bool {
	return err == errors.ErrUnsupported && pe == ErrNotSupported
}

// Errors of requests and their forms.
var (
	ErrNotMultipart    = &ProtocolError{"request Content-Type isn't multipart/form-data"}
	ErrMissingBoundary = &ProtocolError{"no multipart boundary param in Content-Type"}
	ErrMissingFile     = errors.New("http: no such file")
	ErrNoCookie        = errors.New("http: named cookie not present")
)

// Errors of reading a body.
var (
	ErrBodyReadAfterClose = errors.New("http: invalid Read on closed Body")
	ErrLineTooLong        = chunked.ErrLineTooLong // the size line of a chunk
)

// Errors that a handler meets when it writes.
var (
	ErrBodyNotAllowed = errors.New("http: request method or response status code does not allow body")
	ErrContentLength  = errors.New("http: wrote more than the declared Content-Length")
	ErrHandlerTimeout = errors.New("http: Handler timeout") // under a TimeoutHandler
	ErrHijacked       = errors.New("http: connection has been hijacked")
	ErrNotSupported   = &ProtocolError{"feature not supported"} // from a ResponseController or a Pusher
)

// ErrAbortHandler is the value to panic with to break off a response without an entry in the log.
var ErrAbortHandler = errors.New("net/http: abort Handler")

// ErrServerClosed is what the Serve methods return after [Server.Shutdown] or [Server.Close].
var ErrServerClosed = errors.New("http: Server closed")

// Errors of clients.
var (
	ErrNoLocation      = errors.New("http: no Location header in response")
	ErrSchemeMismatch  = errors.New("http: server gave HTTP response to HTTPS client")
	ErrSkipAltProtocol = errors.New("net/http: skip alternate protocol") // see Transport.RegisterProtocol
	ErrUseLastResponse = errors.New("net/http: use last response")       // see Client.CheckRedirect
)

// Errors that old programs mention.
//
// Deprecated: Nothing returns them.
var (
	ErrHeaderTooLong        = &ProtocolError{"header too long"}
	ErrMissingContentLength = &ProtocolError{"missing ContentLength in HEAD response"}
	ErrShortBody            = &ProtocolError{"entity body too short"}
	ErrUnexpectedTrailer    = &ProtocolError{"trailer header without chunked transfer encoding"}
	ErrWriteAfterFlush      = errors.New("unused")
)

// An expiry is a net.Error for a time limit that has run out.
type expiry struct{ text string }

func (e *expiry) Error() string     { return e.text }
func (*expiry) Timeout() bool       { return true }
func (*expiry) Temporary() bool     { return true }
func (*expiry) Is(other error) bool { return other == context.DeadlineExceeded }
