// Package nettrace lets net/http/httptrace observe what package net does for a request.
package nettrace

import "net/netip"

// Key is the context key of a *[Trace].
type Key struct{}

// A Trace holds the functions that a dial calls as it goes. Any may be nil.
// The two for connections may be called several times, and concurrently.
type Trace struct {
	DNSStart     func(name string)
	DNSDone      func(addrs []netip.Addr, err error)
	ConnectStart func(network, addr string)
	ConnectDone  func(network, addr string, err error)
}
