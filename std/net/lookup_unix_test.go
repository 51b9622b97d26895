//go:build unix

package net

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
)

// A testServer answers DNS queries on loopback, whichever server they are meant for.
type testServer struct {
	Resolver
	lock  sync.Mutex
	asked []string // "network server"
}

// zone has the encoded data of each record. Names that start with "broken", "huge" and "silent" misbehave.
var zone = map[question][]string{
	{"www.corp.test.", typeA}:            {"\x7f\x00\x00\x02"},
	{"www.corp.test.", typeAAAA}:         {string(IPv6loopback)},
	{"huge.test.", typeA}:                {"\x7f\x00\x00\x03"},
	{"both.test.", typeA}:                {"\x7f\x00\x00\x04"},
	{"corp.test.", typeMX}:               {"\x00\x14\x01b\xc0\x0c", "\x00\x0a\x01a\xc0\x0c", "\x00\x01\x03<b>\x00"},
	{"corp.test.", typeTXT}:              {"\x02ab\x01c"},
	{"_x._tcp.corp.test.", typeSRV}:      {"\x00\x02\x00\x00\x00\x50\x01b\x00", "\x00\x01\x00\x05\x01\xbb\x01a\x00"},
	{"2.0.0.127.in-addr.arpa.", typePTR}: {"\x03www\x04corp\x04test\x00"},
}

func encodeReply(q question, id, flags uint16, records []string) []byte {
	m := q.appendQuery(nil, id, flagResponse|flagRecursionAvailable|flags, false)
	m[7] = byte(len(records))
	for _, data := range records {
		m = append(appendWords(m, 0xc00c, uint16(q.kind), classInternet, 0, 60, uint16(len(data))), data...)
	}
	return m
}

func answer(query []byte, overUDP bool) (replies [][]byte) {
	r := dnsReader{message: query}
	id, _ := uint16(r.number(2)), r.bytes(10)
	q := question{r.name(), recordType(r.number(2))}
	var flags uint16
	switch {
	case strings.HasPrefix(q.name, "silent"):
		return nil
	case strings.HasPrefix(q.name, "broken"), q == question{"both.test.", typeAAAA}:
		flags = codeServerFailure
	case strings.HasPrefix(q.name, "huge") && overUDP:
		return [][]byte{encodeReply(q, id, flagTruncated, nil)}
	case zone[q] == nil:
		flags = codeNoSuchName
	}
	if overUDP { // forgeries come first
		wrong := []string{"\x7f\x06\x06\x06"}
		replies = [][]byte{encodeReply(q, id+1, 0, wrong), encodeReply(question{"other.", q.kind}, id, 0, wrong), {1, 2, 3}}
	}
	return append(replies, encodeReply(q, id, flags, zone[q]))
}

func startDNS(t *testing.T, files map[string]string) *testServer {
	before := etc
	t.Cleanup(func() { etc = before })
	etc = t.TempDir() + "/"
	for name, text := range files {
		os.WriteFile(etc+name, []byte(text), 0o600)
	}
	udp, tcp := closing(t, must(ListenPacket("udp", "127.0.0.1:0"))), closing(t, must(Listen("tcp", "127.0.0.1:0")))
	go func() {
		query := make([]byte, 512)
		for n, from, err := udp.ReadFrom(query); err == nil; n, from, err = udp.ReadFrom(query) {
			replies := answer(query[:n], true)
			for _, m := range replies {
				udp.WriteTo(m, from)
			}
		}
	}()
	go func() {
		for c, err := tcp.Accept(); err == nil; c, err = tcp.Accept() {
			length := make([]byte, 2)
			io.ReadFull(c, length)
			replies := answer(must(io.ReadAll(io.LimitReader(c, int64(length[1])))), false)
			c.Write(append(appendWords(nil, uint16(len(replies[0]))), replies[0]...))
			c.Close()
		}
	}()
	s := new(testServer)
	s.Dial = func(ctx context.Context, network, address string) (Conn, error) {
		s.lock.Lock()
		defer s.lock.Unlock()
		if s.asked = append(s.asked, network+" "+address); network == "tcp" {
			return Dial(network, tcp.Addr().String())
		}
		return Dial(network, udp.LocalAddr().String())
	}
	return s
}

const resolvConfText = "\uFEFFnameserver 127.0.0.8 # first\r\nnameserver 127.0.0.9\r\nsearch none.test corp.test\r\noptions attempts:1\r\n"

func TestHostLookups(t *testing.T) {
	s := startDNS(t, map[string]string{"resolv.conf": resolvConfText, "hosts": "127.0.0.5 Own.Test alias # remark\nbad line\n"})
	for name, want := range map[string]string{
		"www":           "[127.0.0.2 ::1]",
		"ALIAS":         "[127.0.0.5]",
		"own.test.":     "[127.0.0.5]",
		"huge.test":     "[127.0.0.3]",
		"both.test":     "[127.0.0.4]",
		"www.":          "lookup www. on 127.0.0.8:53: no such host",
		"broken.test":   "lookup broken.test on 127.0.0.9:53: server misbehaving",
		"hidden.onion.": "lookup hidden.onion.: no such host",
		"a b":           "lookup a b: no such host",
	} {
		addrs, err := s.LookupHost(t.Context(), name)
		slices.Sort(addrs)
		if err == nil && fmt.Sprint(addrs) != want || err != nil && err.Error() != want {
			t.Errorf("%s: got %v, %v", name, addrs, err)
		}
	}
	if !slices.Contains(s.asked, "tcp 127.0.0.8:53") {
		t.Error("a truncated answer was not asked for again over TCP")
	}
	s.StrictErrors = true
	if _, err := s.LookupHost(t.Context(), "both.test"); err == nil || !err.(*DNSError).IsTemporary {
		t.Errorf("with StrictErrors: %v", err)
	}
}

func TestOrderOfSources(t *testing.T) {
	for order, want := range map[string]string{"files dns": "127.0.0.5", "mdns [NOTFOUND=return] dns files": "127.0.0.3"} {
		s := startDNS(t, map[string]string{"resolv.conf": resolvConfText, "hosts": "127.0.0.5 huge.test", "nsswitch.conf": "hosts: " + order})
		if got := must(s.LookupHost(t.Context(), "huge.test")); got[0] != want {
			t.Errorf("%s: got %v", order, got)
		}
	}
}

func TestRecordLookups(t *testing.T) {
	s, ctx := startDNS(t, map[string]string{"resolv.conf": resolvConfText}), t.Context()
	if mx, err := s.LookupMX(ctx, "corp.test"); err == nil || len(mx) != 2 || *mx[0] != (MX{"a.corp.test.", 10}) {
		t.Errorf("MX, one of which is malformed: %v, %v", mx, err)
	}
	if owner, srv, err := s.LookupSRV(ctx, "x", "tcp", "corp.test"); err != nil || owner != "_x._tcp.corp.test." || *srv[0] != (SRV{"a.", 443, 1, 5}) {
		t.Errorf("SRV: %v, %v, %v", owner, srv, err)
	}
	got := fmt.Sprint(must(s.LookupTXT(ctx, "corp.test")), must(s.LookupAddr(ctx, "127.0.0.2")), must(s.LookupCNAME(ctx, "www")))
	if got != "[abc] [www.corp.test.]www.corp.test." {
		t.Errorf("got %s", got)
	}
}

func TestLookupIsCanceled(t *testing.T) {
	s := startDNS(t, map[string]string{"resolv.conf": resolvConfText})
	ctx, cancel := context.WithCancel(t.Context())
	r := Resolver{Dial: func(ctx context.Context, network, address string) (Conn, error) {
		defer cancel()
		return s.Dial(ctx, network, address)
	}}
	if _, err := r.LookupHost(ctx, "silent.test"); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func TestMutatedReplies(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, q := range []question{{"corp.test.", typeMX}, {"corp.test.", typeTXT}, {"_x._tcp.corp.test.", typeSRV}, {"www.corp.test.", typeAAAA}} {
		for range 5000 {
			m := encodeReply(q, 1, 0, zone[q])
			for range 1 + random.IntN(3) {
				m[random.IntN(len(m))] = []byte{0, 0xc0, byte(random.IntN(len(m))), byte(random.Uint32())}[random.IntN(4)]
			}
			if got, _ := q.parseReply(m[:len(m)-random.IntN(2)*random.IntN(9)], 1); got != nil {
				for _, rec := range got.answers {
					if len(rec.owner) > maxNameLength || rec.kind == typeAAAA && !rec.addr.Is6() {
						t.Fatalf("%x gave %+v", m, rec)
					}
				}
			}
		}
	}
}
