//go:build tsgo

package nettrace_test

import (
	"context"
	"fmt"
	"internal/nettrace"
	"net"
	"slices"
	"testing"
)

func TestDialReportsToTheTrace(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	address := listener.Addr().String()

	var events []string
	full := &nettrace.Trace{
		DNSStart:     func(name string) { events = append(events, "look up "+name) },
		ConnectStart: func(network, addr string) { events = append(events, "start "+network+" "+addr) },
		ConnectDone:  func(network, addr string, err error) { events = append(events, fmt.Sprint("done ", addr, " ", err)) },
	}
	for _, trace := range []*nettrace.Trace{full, {}, nil} {
		conn, err := new(net.Dialer).DialContext(context.WithValue(t.Context(), nettrace.Key{}, trace), "tcp", address)
		if err != nil {
			t.Fatal(err)
		}
		conn.Close()
	}
	if want := []string{"start tcp " + address, "done " + address + " <nil>"}; !slices.Equal(events, want) {
		t.Errorf("got %q, want %q", events, want)
	}
}
