package http

import (
	"slices"
	"strings"
	"time"
)

// Protocols is a set of versions of HTTP. Its zero value is empty.
type Protocols struct {
	http1, http2, cleartext2 bool
}

// HTTP1 reports whether p has HTTP/1.0 and HTTP/1.1, with or without TLS.
func (p Protocols) HTTP1() bool { return p.http1 }

// HTTP2 reports whether p has HTTP/2 over TLS.
func (p Protocols) HTTP2() bool { return p.http2 }

// UnencryptedHTTP2 reports whether p has HTTP/2 without TLS, spoken from the first byte.
func (p Protocols) UnencryptedHTTP2() bool { return p.cleartext2 }

// SetHTTP1 says whether p has HTTP/1.
func (p *Protocols) SetHTTP1(ok bool) { p.http1 = ok }

// SetHTTP2 says whether p has HTTP/2 over TLS.
func (p *Protocols) SetHTTP2(ok bool) { p.http2 = ok }

// SetUnencryptedHTTP2 says whether p has HTTP/2 without TLS.
func (p *Protocols) SetUnencryptedHTTP2(ok bool) { p.cleartext2 = ok }

// String returns a list such as "{HTTP1,HTTP2}".
func (p Protocols) String() string {
	list := ""
	if p.http1 {
		list += ",HTTP1"
	}
	if p.http2 {
		list += ",HTTP2"
	}
	if p.cleartext2 {
		list += ",UnencryptedHTTP2"
	}
	return "{" + strings.TrimPrefix(list, ",") + "}"
}

// offer returns a new list for TLS to negotiate from: names, with just the versions of HTTP that p has.
func (p Protocols) offer(names []string) []string {
	names = slices.Clone(names)
	set := func(name string, wanted bool) {
		if !wanted {
			names = slices.DeleteFunc(names, func(other string) bool { return other == name })
		} else if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	set("h2", p.http2)
	set("http/1.1", p.http1)
	return names
}

// An HTTP2Config tunes HTTP/2 for a [Server] or a [Transport]. A size that is zero or out of range
// stands for the default.
type HTTP2Config struct {
	// MaxConcurrentStreams is how many requests a server takes at once on a connection. The default is 250.
	MaxConcurrentStreams int

	// StrictMaxConcurrentRequests makes a transport wait when a connection is at its server's limit,
	// where it would otherwise open another.
	StrictMaxConcurrentRequests bool

	// These limit the tables that compress received and sent headers: under 4 MiB, and 4 KiB by default.
	MaxDecoderHeaderTableSize int
	MaxEncoderHeaderTableSize int

	// MaxReadFrameSize is the largest frame accepted, from 16 KiB to just under 16 MiB.
	MaxReadFrameSize int

	// These limit the data that is received and not yet read: under 4 MiB, and for a connection at least 64 KiB.
	MaxReceiveBufferPerConnection int
	MaxReceiveBufferPerStream     int

	// SendPingTimeout is how long the peer may be silent before it is pinged. Zero means forever.
	SendPingTimeout time.Duration

	// PingTimeout is how long it then has to answer. The default is 15 seconds.
	PingTimeout time.Duration

	// WriteByteTimeout closes a connection on which a write makes no progress for so long.
	WriteByteTimeout time.Duration

	// PermitProhibitedCipherSuites lets a server accept the TLS 1.2 suites that RFC 9113 rules out.
	PermitProhibitedCipherSuites bool

	// CountError is told of each fault of the peer, by a name made of a to z, digits and underscores.
	CountError func(errType string)
}
