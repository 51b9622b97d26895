package h2

import (
	"errors"
	"fmt"
)

var (
	// ErrUnprocessed is matched by the errors of a stream that the peer has certainly not acted on.
	ErrUnprocessed = errors.New("http2: client conn not usable")

	// ErrStreamClosed reports a write after the end of a stream.
	ErrStreamClosed = errors.New("http2: stream closed")

	// ErrFieldsTooLarge reports fields that exceed what the peer said it would take.
	ErrFieldsTooLarge = errors.New("http2: request header list larger than peer's advertised limit")

	// ErrPushDisabled reports that the client wants no pushed responses, or no more for now.
	ErrPushDisabled = errors.New("http2: push is not accepted")

	errFinished = errors.New("http2: connection closed")
	errLost     = errors.New("http2: client connection lost")
)

// A StreamError is the reset of one stream.
type StreamError struct {
	StreamID uint32
	Code     Code
	Cause    error
}

var errFromPeer = errors.New("received from peer")

// Error names the stream, the code and the cause.
func (e StreamError) Error() string {
	return fmt.Sprintf("stream error: stream ID %d; %v; %v", e.StreamID, e.Code, e.Cause)
}

// Is matches a refusal by the peer with [ErrUnprocessed].
func (e StreamError) Is(target error) bool {
	return target == ErrUnprocessed && e.Code == RefusedStream && e.Cause == errFromPeer
}

// A ConnError is a fault of the peer that ends the connection.
type ConnError struct {
	Code   Code
	Reason string // in words of lower-case letters and digits
}

// Error names the code and the reason.
func (e ConnError) Error() string { return "connection error: " + e.Code.String() + ": " + e.Reason }

// A goAway is the peer's notice that it takes no more streams.
type goAway struct {
	last  uint32
	code  Code
	debug string
}

func (e *goAway) Error() string {
	const format = "http2: server sent GOAWAY and closed the connection; LastStreamID=%d, ErrCode=%v, debug=%q"
	return fmt.Sprintf(format, e.last, e.code, e.debug)
}

// unprocessed is the error of a stream beyond the last that a goAway covers.
type unprocessed struct{ *goAway }

func (unprocessed) Is(target error) bool { return target == ErrUnprocessed }
