package net

import (
	"context"
	"errors"
	"internal/fdio"
	"os"
	"syscall"
)

// An Error is an error of the network.
type Error interface {
	error
	Timeout() bool // whether time ran out

	// Deprecated: What counts as temporary was never defined. Use Timeout, or [errors.Is].
	Temporary() bool
}

// ErrClosed is wrapped by the error of any call on a connection or listener that has been closed.
var ErrClosed error = closedError{}

// ErrWriteToConnected is wrapped by the error for naming a destination on a connected socket.
var ErrWriteToConnected = errors.New("use of WriteTo with pre-connected connection")

var (
	errNoAddress      = errors.New("missing address")
	errWrongAddresses = errors.New("no suitable address found")
)

type closedError struct{}

func (closedError) Error() string   { return "use of closed network connection" }
func (closedError) Timeout() bool   { return false }
func (closedError) Temporary() bool { return false }

// canceledError and timeoutError are the errors of a context, in this package's words.
type (
	canceledError struct{}
	timeoutError  struct{}
)

func (canceledError) Error() string     { return "operation was canceled" }
func (canceledError) Is(err error) bool { return err == context.Canceled }
func (timeoutError) Error() string      { return "i/o timeout" }
func (timeoutError) Is(err error) bool  { return err == context.DeadlineExceeded }
func (timeoutError) Timeout() bool      { return true }
func (timeoutError) Temporary() bool    { return true }

func contextError(ctx context.Context) error {
	switch err := ctx.Err(); err {
	case context.Canceled:
		return canceledError{}
	case context.DeadlineExceeded:
		return timeoutError{}
	default:
		return err
	}
}

// callError makes the result of an operation on a descriptor fit for users.
func callError(call string, err error) error {
	if _, ok := err.(syscall.Errno); ok {
		return os.NewSyscallError(call, err)
	}
	if err == fdio.ErrClosed {
		return ErrClosed
	}
	return err
}

// An OpError says which operation failed, and where. Most errors of this package have this type.
type OpError struct {
	Op     string // such as "dial" or "read"
	Net    string // such as "tcp"
	Source Addr   // the local end, if there are two
	Addr   Addr   // the remote end, or else the local one
	Err    error  // the cause; never nil
}

// Error returns a text such as "read tcp 127.0.0.1:4000->127.0.0.1:80: i/o timeout".
func (e *OpError) Error() string {
	if e == nil {
		return "<nil>"
	}
	text, separator := e.Op, " "
	if e.Net != "" {
		text += " " + e.Net
	}
	if e.Source != nil {
		text, separator = text+" "+e.Source.String(), "->"
	}
	if e.Addr != nil {
		text += separator + e.Addr.String()
	}
	return text + ": " + e.Err.Error()
}

// Unwrap returns the cause.
func (e *OpError) Unwrap() error { return e.Err }

func (e *OpError) root() error {
	if call, ok := e.Err.(*os.SyscallError); ok {
		return call.Err
	}
	return e.Err
}

// Timeout reports whether the cause is a timeout.
func (e *OpError) Timeout() bool { return isTimeout(e.root()) }

// Temporary reports whether the cause is temporary, or is a client that left before it was accepted.
func (e *OpError) Temporary() bool {
	return e.Op == "accept" && isAborted(e.root()) || isTemporary(e.root())
}

func isTimeout(err error) bool {
	e, ok := err.(interface{ Timeout() bool })
	return ok && e.Timeout()
}

func isTemporary(err error) bool {
	e, ok := err.(interface{ Temporary() bool })
	return ok && e.Temporary()
}

// A ParseError reports text that is not a literal address.
type ParseError struct {
	Type string // what was expected, such as "IP address"
	Text string
}

// Error names the type and the text.
func (e *ParseError) Error() string { return "invalid " + e.Type + ": " + e.Text }

// Timeout returns false.
func (e *ParseError) Timeout() bool { return false }

// Temporary returns false.
func (e *ParseError) Temporary() bool { return false }

// An AddrError reports an address that is malformed or cannot be used.
type AddrError struct {
	Err  string
	Addr string
}

// Error names the address, if there is one, and the fault.
func (e *AddrError) Error() string {
	switch {
	case e == nil:
		return "<nil>"
	case e.Addr == "":
		return e.Err
	}
	return "address " + e.Addr + ": " + e.Err
}

// Timeout returns false.
func (e *AddrError) Timeout() bool { return false }

// Temporary returns false.
func (e *AddrError) Temporary() bool { return false }

// An UnknownNetworkError is the name of a network that a function does not take.
type UnknownNetworkError string

// Error names the network.
func (e UnknownNetworkError) Error() string { return "unknown network " + string(e) }

// Timeout returns false.
func (e UnknownNetworkError) Timeout() bool { return false }

// Temporary returns false.
func (e UnknownNetworkError) Temporary() bool { return false }

// An InvalidAddrError is a message about a bad address.
type InvalidAddrError string

// Error returns the message.
func (e InvalidAddrError) Error() string { return string(e) }

// Timeout returns false.
func (e InvalidAddrError) Timeout() bool { return false }

// Temporary returns false.
func (e InvalidAddrError) Temporary() bool { return false }

// A DNSConfigError reports unreadable resolver settings. This package never returns one: it uses defaults.
type DNSConfigError struct {
	Err error
}

// Error includes the cause.
func (e *DNSConfigError) Error() string { return "error reading DNS config: " + e.Err.Error() }

// Unwrap returns the cause.
func (e *DNSConfigError) Unwrap() error { return e.Err }

// Timeout returns false.
func (e *DNSConfigError) Timeout() bool { return false }

// Temporary returns false.
func (e *DNSConfigError) Temporary() bool { return false }

// A DNSError reports a failed lookup.
type DNSError struct {
	UnwrapErr   error  // the context's error, if that ended the lookup
	Err         string // what went wrong
	Name        string // what was looked up
	Server      string // who was asked, if known
	IsTimeout   bool
	IsTemporary bool
	IsNotFound  bool // the name does not exist, or has no record of the wanted type
}

// Error returns a text such as "lookup example.com on 192.0.2.1:53: no such host".
func (e *DNSError) Error() string {
	switch {
	case e == nil:
		return "<nil>"
	case e.Server == "":
		return "lookup " + e.Name + ": " + e.Err
	}
	return "lookup " + e.Name + " on " + e.Server + ": " + e.Err
}

// Unwrap returns e.UnwrapErr.
func (e *DNSError) Unwrap() error { return e.UnwrapErr }

// Timeout returns e.IsTimeout.
func (e *DNSError) Timeout() bool { return e.IsTimeout }

// Temporary reports whether e.IsTimeout or e.IsTemporary is set.
func (e *DNSError) Temporary() bool { return e.IsTimeout || e.IsTemporary }

func noSuchHost(name, server string) *DNSError {
	return &DNSError{Err: "no such host", Name: name, Server: server, IsNotFound: true}
}

// lookupFailure describes a lookup that got no answer because of a socket or a context.
func lookupFailure(err error, name, server string) *DNSError {
	_, ofSocket := err.(*OpError)
	e := &DNSError{Err: err.Error(), Name: name, Server: server, IsTimeout: isTimeout(err), IsTemporary: ofSocket || isTemporary(err)}
	if errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		e.UnwrapErr = err
	}
	return e
}
