// Package httptrace lets a program watch the steps of a client's request.
package httptrace

import (
	"cmp"
	"context"
	"crypto/tls"
	"internal/nettrace"
	"net"
	"net/netip"
	"net/textproto"
	"time"
)

// A ClientTrace holds functions to call during a round trip. Any may be nil. They may run in other goroutines,
// at the same time, more than once if the request is repeated, and even after it has ended.
type ClientTrace struct {
	GetConn     func(hostPort string) // a connection to this server or proxy is needed
	GotConn     func(GotConnInfo)
	PutIdleConn func(err error) // an HTTP/1 connection is kept for later, or else why not

	GotFirstResponseByte func()
	Got100Continue       func()

	// Got1xxResponse sees each informational response. An error ends the request.
	Got1xxResponse func(code int, header textproto.MIMEHeader) error

	DNSStart          func(DNSStartInfo)
	DNSDone           func(DNSDoneInfo)
	ConnectStart      func(network, addr string) // for each address that is tried
	ConnectDone       func(network, addr string, err error)
	TLSHandshakeStart func()
	TLSHandshakeDone  func(tls.ConnectionState, error)

	WroteHeaderField func(key string, value []string) // perhaps just to a buffer
	WroteHeaders     func()
	Wait100Continue  func() // the body is held back
	WroteRequest     func(WroteRequestInfo)
}

// GotConnInfo describes the connection that a request will use.
type GotConnInfo struct {
	Conn     net.Conn // still the transport's: do not read, write or close it
	Reused   bool     // it has carried a request before
	WasIdle  bool
	IdleTime time.Duration
}

// DNSStartInfo names the host that is being looked up.
type DNSStartInfo struct {
	Host string
}

// DNSDoneInfo is the result of a lookup.
type DNSDoneInfo struct {
	Addrs     []net.IPAddr
	Err       error
	Coalesced bool // always false: lookups are not shared
}

// WroteRequestInfo says how the writing of a request ended.
type WroteRequestInfo struct {
	Err error
}

type key struct{}

// ContextClientTrace returns the trace in ctx, or nil.
func ContextClientTrace(ctx context.Context) *ClientTrace {
	trace, _ := ctx.Value(key{}).(*ClientTrace)
	return trace
}

// WithClientTrace returns a context whose requests call trace. If ctx has a trace already,
// the functions of that one are added to trace, to be called second.
func WithClientTrace(ctx context.Context, trace *ClientTrace) context.Context {
	if trace == nil {
		panic("nil trace")
	}
	if outer := ContextClientTrace(ctx); outer != nil && outer != trace {
		trace.include(outer)
	}
	dial := &nettrace.Trace{ConnectStart: trace.ConnectStart, ConnectDone: trace.ConnectDone}
	if trace.DNSStart != nil {
		dial.DNSStart = func(host string) { trace.DNSStart(DNSStartInfo{host}) }
	}
	if trace.DNSDone != nil {
		dial.DNSDone = func(found []netip.Addr, err error) {
			info := DNSDoneInfo{Err: err}
			for _, ip := range found {
				info.Addrs = append(info.Addrs, net.IPAddr{IP: ip.AsSlice(), Zone: ip.Zone()})
			}
			trace.DNSDone(info)
		}
	}
	return context.WithValue(context.WithValue(ctx, key{}, trace), nettrace.Key{}, dial)
}

func (t *ClientTrace) include(outer *ClientTrace) {
	chain1(&t.GetConn, outer.GetConn)
	chain1(&t.GotConn, outer.GotConn)
	chain1(&t.PutIdleConn, outer.PutIdleConn)
	chain0(&t.GotFirstResponseByte, outer.GotFirstResponseByte)
	chain0(&t.Got100Continue, outer.Got100Continue)
	chain1(&t.DNSStart, outer.DNSStart)
	chain1(&t.DNSDone, outer.DNSDone)
	chain2(&t.ConnectStart, outer.ConnectStart)
	chain0(&t.TLSHandshakeStart, outer.TLSHandshakeStart)
	chain2(&t.TLSHandshakeDone, outer.TLSHandshakeDone)
	chain2(&t.WroteHeaderField, outer.WroteHeaderField)
	chain0(&t.WroteHeaders, outer.WroteHeaders)
	chain0(&t.Wait100Continue, outer.Wait100Continue)
	chain1(&t.WroteRequest, outer.WroteRequest)
	if first, second := t.ConnectDone, outer.ConnectDone; first == nil {
		t.ConnectDone = second
	} else if second != nil {
		t.ConnectDone = func(network, addr string, err error) { first(network, addr, err); second(network, addr, err) }
	}
	if first, second := t.Got1xxResponse, outer.Got1xxResponse; first == nil {
		t.Got1xxResponse = second
	} else if second != nil {
		t.Got1xxResponse = func(code int, header textproto.MIMEHeader) error {
			return cmp.Or(first(code, header), second(code, header))
		}
	}
}

func chain0(hook *func(), second func()) {
	if first := *hook; first == nil {
		*hook = second
	} else if second != nil {
		*hook = func() { first(); second() }
	}
}

func chain1[A any](hook *func(A), second func(A)) {
	if first := *hook; first == nil {
		*hook = second
	} else if second != nil {
		*hook = func(a A) { first(a); second(a) }
	}
}

func chain2[A, B any](hook *func(A, B), second func(A, B)) {
	if first := *hook; first == nil {
		*hook = second
	} else if second != nil {
		*hook = func(a A, b B) { first(a, b); second(a, b) }
	}
}
