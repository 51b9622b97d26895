package net

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"net/netip"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func closing[C io.Closer](t *testing.T, c C) C {
	t.Cleanup(func() { c.Close() })
	return c
}

func connected(t *testing.T, network, address string) (client, server Conn) {
	listener := closing(t, must(Listen(network, address)))
	return closing(t, must(Dial(network, listener.Addr().String()))), closing(t, must(listener.Accept()))
}

func eachStream(t *testing.T, test func(t *testing.T, client, server Conn)) {
	t.Run("tcp", func(t *testing.T) {
		client, server := connected(t, "tcp", "127.0.0.1:0")
		test(t, client, server)
	})
	t.Run("pipe", func(t *testing.T) {
		client, server := Pipe()
		test(t, closing(t, client), closing(t, server))
	})
}

func pattern(size int) []byte {
	data := make([]byte, size)
	rand.NewChaCha8([32]byte{}).Read(data)
	return data
}

func TestStreamsCarryData(t *testing.T) {
	eachStream(t, func(t *testing.T, client, server Conn) {
		data := pattern(3 << 20)
		go func() {
			client.Write(data[:1000])
			pieces := append(Buffers{nil}, slices.Collect(slices.Chunk(data[1000:], 1500))...)
			pieces.WriteTo(client)
			client.Close()
		}()
		if got, err := io.ReadAll(server); err != nil || !bytes.Equal(got, data) {
			t.Errorf("got %d bytes, %v", len(got), err)
		}
	})
}

func TestDeadlines(t *testing.T) {
	eachStream(t, func(t *testing.T, client, server Conn) {
		buffer := make([]byte, 9)
		client.SetReadDeadline(time.Now().Add(time.Millisecond))
		if _, err := client.Read(buffer); !errors.Is(err, os.ErrDeadlineExceeded) || !err.(Error).Timeout() {
			t.Errorf("past the deadline: %v", err)
		}
		client.SetDeadline(time.Time{})
		go server.Write([]byte("x"))
		if n, err := client.Read(buffer); n != 1 {
			t.Errorf("without a deadline: %v", err)
		}
		time.AfterFunc(5*time.Millisecond, func() { client.SetWriteDeadline(longAgo()) })
		var err error
		for data := make([]byte, 1<<20); err == nil; {
			_, err = client.Write(data)
		}
		if !errors.Is(err, os.ErrDeadlineExceeded) {
			t.Errorf("a write that nobody reads: %v", err)
		}
	})
}

func TestCloseInterrupts(t *testing.T) {
	listener := must(Listen("tcp", "127.0.0.1:0"))
	time.AfterFunc(time.Millisecond, func() { listener.Close() })
	want := "accept tcp " + listener.Addr().String() + ": use of closed network connection"
	if _, err := listener.Accept(); !errors.Is(err, ErrClosed) || err.Error() != want {
		t.Errorf("Accept: %v", err)
	}
	client, _ := connected(t, "tcp", "127.0.0.1:0")
	time.AfterFunc(time.Millisecond, func() { client.Close() })
	if _, err := client.Read(make([]byte, 1)); !errors.Is(err, ErrClosed) {
		t.Errorf("Read: %v", err)
	}
}

func TestHalfClose(t *testing.T) {
	client, server := connected(t, "tcp", "127.0.0.1:0")
	if client.LocalAddr().String() != server.RemoteAddr().String() {
		t.Errorf("%v is seen as %v", client.LocalAddr(), server.RemoteAddr())
	}
	client.(*TCPConn).CloseWrite()
	if _, err := server.Read(make([]byte, 1)); err != io.EOF {
		t.Errorf("the end is %v", err)
	}
	server.Write([]byte("late"))
	server.Close()
	if got := must(io.ReadAll(client)); string(got) != "late" {
		t.Errorf("got %q", got)
	}
}

func TestCopyFromFileThroughRelay(t *testing.T) {
	data, path := pattern(2<<20), filepath.Join(t.TempDir(), "data")
	os.WriteFile(path, data, 0o600)
	f := closing(t, must(os.Open(path)))
	source, relayIn := connected(t, "tcp", "127.0.0.1:0")
	relayOut, sink := connected(t, "tcp", "127.0.0.1:0")
	go func() {
		f.Seek(10, io.SeekStart)
		io.CopyN(source, f, 100)
		source.Write([]byte("between"))
		io.Copy(source, f)
		source.Close()
	}()
	go func() {
		io.CopyN(relayOut, relayIn, 50)
		io.Copy(relayOut, relayIn)
		relayOut.Close()
	}()
	if got := must(io.ReadAll(sink)); !bytes.Equal(got, slices.Concat(data[10:110], []byte("between"), data[110:])) {
		t.Errorf("got %d wrong bytes", len(got))
	}
}

func TestUDP(t *testing.T) {
	server := closing(t, must(ListenUDP("udp", &UDPAddr{IP: IPv4(127, 0, 0, 1)})))
	client := closing(t, must(DialUDP("udp", nil, server.LocalAddr().(*UDPAddr))))
	buffer := make([]byte, 9)
	client.Write([]byte("ping"))
	n, from, err := server.ReadFromUDPAddrPort(buffer)
	if string(buffer[:n]) != "ping" || from.String() != client.LocalAddr().String() {
		t.Fatal(n, from, err)
	}
	server.WriteToUDPAddrPort(nil, from)
	if n, err := client.Read(buffer); n != 0 || err != nil {
		t.Errorf("an empty datagram: %d, %v", n, err)
	}
	if _, err := client.WriteTo(buffer, server.LocalAddr()); !errors.Is(err, ErrWriteToConnected) {
		t.Errorf("WriteTo when connected: %v", err)
	}
	if _, err := server.WriteToUDPAddrPort(buffer, netip.MustParseAddrPort("[::1]:9")); err == nil || !strings.Contains(err.Error(), "non-IPv4") {
		t.Errorf("IPv6 on an IPv4 socket: %v", err)
	}
}

func TestDialErrors(t *testing.T) {
	canceled, cancel := context.WithCancel(t.Context())
	cancel()
	address := closing(t, must(Listen("tcp", "127.0.0.1:0"))).Addr().String()
	if _, err := new(Dialer).DialContext(canceled, "tcp", address); !errors.Is(err, context.Canceled) {
		t.Errorf("when canceled: %v", err)
	}
	refuser := Dialer{Control: func(network, address string, _ syscall.RawConn) error { return errors.New("no " + network) }}
	for _, test := range [][3]string{
		{"tcp", address, "dial tcp " + address + ": no tcp4"},
		{"tcp", "", "dial tcp: missing address"},
		{"tcp7", address, "dial tcp7: unknown network tcp7"},
		{"tcp", "127.0.0.1", "dial tcp: address 127.0.0.1: missing port in address"},
		{"tcp", "127.0.0.1:65536", "dial tcp: address 65536: invalid port"},
		{"udp", "127.0.0.1:nothing", "dial udp: lookup udp/nothing: unknown port"},
		{"tcp6", address, "dial tcp6: address 127.0.0.1: no suitable address found"},
	} {
		if _, err := refuser.Dial(test[0], test[1]); err == nil || err.Error() != test[2] {
			t.Errorf("got %v, want %s", err, test[2])
		}
	}
}

func TestOtherVersionOfIPTakesOver(t *testing.T) {
	served := closing(t, must(Listen("tcp", "127.0.0.1:0"))).Addr().(*TCPAddr)
	d := &Dialer{FallbackDelay: time.Millisecond, ControlContext: func(ctx context.Context, network, _ string, _ syscall.RawConn) error {
		if network == "tcp6" {
			<-ctx.Done() // as if no packet got through
		}
		return ctx.Err()
	}}
	s, err := dialJob{d, "tcp", must(parseNetwork("tcp", true)), nil}.race(t.Context(), []Addr{&TCPAddr{IP: IPv6loopback, Port: served.Port}, served})
	if err != nil || s.remote.String() != served.String() {
		t.Fatal(err)
	}
	s.close()
}

func TestLoopbackInterface(t *testing.T) {
	all := must(Interfaces())
	i := slices.IndexFunc(all, func(ifi Interface) bool { return ifi.Flags&FlagLoopback != 0 })
	if i < 0 || must(InterfaceByName(all[i].Name)).Index != all[i].Index {
		t.Fatalf("got %v", all)
	}
	if addrs := must(all[i].Addrs()); !slices.ContainsFunc(addrs, func(a Addr) bool { return a.String() == "127.0.0.1/8" }) {
		t.Errorf("its addresses are %v", addrs)
	}
}

func TestAddressTexts(t *testing.T) {
	for text, want := range map[string]string{
		"[::1%lo]:80": "::1%lo 80", "host:": "host ", ":0": " 0",
		"::1:80": "too many colons", "[::1]": "missing port", "[::1:80": "missing ']'", "a]:80": "unexpected ']'",
	} {
		host, port, err := SplitHostPort(text)
		if err == nil && (host+" "+port != want || JoinHostPort(host, port) != text) || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %q, %q, %v", text, host, port, err)
		}
	}
	if got := must(ParseMAC("0200.5E10.0001")).String(); got != "02:00:5e:10:00:01" {
		t.Errorf("got %s", got)
	}
}

func TestMutatedAddresses(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	seeds := []string{"[fe80::1%lo]:80", "10.1.2.3/20", "2001:db8::ff/113", "02-00-5e-10-00-01", "::ffff:1.2.3.4"}
	for range 20000 {
		mutant := []byte(seeds[random.IntN(len(seeds))])
		mutant[random.IntN(len(mutant))] = "0f9:./%[]-+"[random.IntN(11)]
		text := string(mutant[:len(mutant)-random.IntN(3)])
		if ip, network, err := ParseCIDR(text); err == nil && (!network.Contains(ip) || !ParseIP(ip.String()).Equal(ip)) {
			t.Fatalf("%s: %v is not in %v", text, ip, network)
		}
		if mac, err := ParseMAC(text); err == nil && !bytes.Equal(mac, must(ParseMAC(mac.String()))) {
			t.Fatalf("%s: %v", text, mac)
		}
		if host, port, err := SplitHostPort(text); err == nil && strings.ContainsAny(host+port, "[]") {
			t.Fatalf("%s: %q, %q", text, host, port)
		}
	}
}

func TestPreferenceOfAddresses(t *testing.T) {
	sources := map[string]string{"2001:db8::1": "2001:db8::2", "198.51.100.1": "198.51.100.2", "fd00::1": "fd00::2", "2002::1": "2001:db8::2"}
	want := convertAll([]string{"2001:db8::1", "198.51.100.1", "fd00::1", "2002::1", "2001:db8:9::1"}, netip.MustParseAddr)
	got := slices.Clone(want)
	slices.Reverse(got)
	sortByPreference(got, func(to netip.Addr) netip.Addr {
		from, _ := netip.ParseAddr(sources[to.String()])
		return from
	})
	if !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
