package tls

import (
	"bytes"
	"crypto/x509"
	"errors"
	"io"
	"math/rand/v2"
	"net"
	"os"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestEveryLegacySuite(t *testing.T) {
	for _, s := range append(CipherSuites(), InsecureCipherSuites()...) {
		for _, version := range s.SupportedVersions {
			if version == VersionTLS13 {
				continue
			}
			client, server := configs(version)
			client.CipherSuites, server.CipherSuites = []uint16{s.ID}, []uint16{s.ID}
			server.Certificates = append(server.Certificates, rsaCert())
			if o := attempt(t, client, server); o.clientErr != nil || o.client.CipherSuite != s.ID || o.server.Version != version {
				t.Errorf("%s in %s: %v; %v", s.Name, VersionName(version), o.clientErr, o.serverErr)
			}
		}
	}
}

func TestEveryGroup(t *testing.T) {
	for _, g := range allGroups {
		client, server := configs(VersionTLS13)
		client.CurvePreferences, server.CurvePreferences = nil, []CurveID{g.id}
		o := succeed(t, client, server)
		if wantRetry := g.classical != X25519; o.client.CurveID != g.id || o.client.HelloRetryRequest != wantRetry || o.server.HelloRetryRequest != wantRetry {
			t.Errorf("%v: got %v, retry %v", g.id, o.client.CurveID, o.client.HelloRetryRequest)
		}
	}
}

func TestNegotiatedValues(t *testing.T) {
	eachVersion(t, func(t *testing.T, client, server *Config) {
		client.NextProtos, server.NextProtos = []string{"a", "b", "c"}, []string{"c", "b"}
		server.Certificates[0].OCSPStaple = []byte("staple")
		o := succeed(t, client, server)
		if o.client.NegotiatedProtocol != "c" || o.server.ServerName != serverName || string(o.client.OCSPResponse) != "staple" {
			t.Errorf("got %q, %q, %q", o.client.NegotiatedProtocol, o.server.ServerName, o.client.OCSPResponse)
		}
		a, b := must(o.client.ExportKeyingMaterial("x", []byte("y"), 40)), must(o.server.ExportKeyingMaterial("x", []byte("y"), 40))
		if len(a) != 40 || !bytes.Equal(a, b) {
			t.Errorf("exported %x and %x", a, b)
		}
		server.NextProtos = []string{"d"}
		if o := attempt(t, client, server); !errors.Is(o.clientErr, alertNoApplicationProtocol) {
			t.Errorf("without a shared protocol: %v", o.clientErr)
		}
	})
}

func TestServerIsChecked(t *testing.T) {
	spoilers := map[string]func(client, server *Config){
		"unknown authority":    func(c, s *Config) { c.RootCAs = newAuthority("other").pool },
		"not other.test":       func(c, s *Config) { c.ServerName = "other.test" },
		"expired":              func(c, s *Config) { c.Time = func() time.Time { return time.Now().Add(2 * time.Hour) } },
		"invalid signature by": func(c, s *Config) { s.Certificates[0].PrivateKey = newECDSAKey() },
		"verification failure": func(c, s *Config) { s.Certificates[0] = newAuthority("root").issue(newECDSAKey(), serverName) },
	}
	for want, spoil := range spoilers {
		eachVersion(t, func(t *testing.T, client, server *Config) {
			spoil(client, server)
			if o := attempt(t, client, server); o.clientErr == nil || !strings.Contains(o.clientErr.Error(), want) || o.serverErr == nil {
				t.Errorf("want %q; client: %v; server: %v", want, o.clientErr, o.serverErr)
			}
		})
	}
}

func TestClientIsChecked(t *testing.T) {
	eachVersion(t, func(t *testing.T, client, server *Config) {
		server.ClientAuth, server.ClientCAs = RequireAndVerifyClientCert, root().pool
		good := root().issue(newECDSAKey(), "client.test")
		stolen, foreign := Certificate{Certificate: good.Certificate, PrivateKey: newECDSAKey()}, newAuthority("root").issue(newECDSAKey(), "client.test")
		for want, cert := range map[string]Certificate{"didn't provide": {}, "invalid signature": stolen, "unknown authority": foreign} {
			client.Certificates = []Certificate{cert}
			if o := attempt(t, client, server); o.serverErr == nil || !strings.Contains(o.serverErr.Error(), want) {
				t.Errorf("want %q, got %v", want, o.serverErr)
			}
		}
		client.Certificates = []Certificate{good}
		if o := succeed(t, client, server); o.server.VerifiedChains[0][0].DNSNames[0] != "client.test" {
			t.Error("the server has the wrong chain")
		}
	})
}

func TestResumption(t *testing.T) {
	eachVersion(t, func(t *testing.T, client, server *Config) {
		client.ClientSessionCache = NewLRUClientSessionCache(1)
		expect := func(when string, resumed bool) {
			t.Helper()
			if o := succeed(t, client, server); o.client.DidResume != resumed || o.server.DidResume != resumed || o.client.VerifiedChains == nil {
				t.Errorf("%s: resumed %v", when, o.client.DidResume)
			}
		}
		expect("at first", false)
		expect("again", true)
		client.CurvePreferences, server.CurvePreferences = []CurveID{X25519, CurveP256}, []CurveID{CurveP256}
		expect("with a second hello", true)

		cached, _ := client.ClientSessionCache.Get(serverName)
		ticket, state, _ := cached.ResumptionState()
		client.ClientSessionCache.Put(serverName, must(NewResumptionState(ticket, must(ParseSessionState(must(state.Bytes()))))))
		expect("after encoding", true)
		server.SetSessionTicketKeys([][32]byte{{1}})
		expect("with a new key", false)
		server.SetSessionTicketKeys([][32]byte{{2}, {1}})
		expect("with an older key", true)

		client.RootCAs = x509.NewCertPool()
		if _, refused := errors.AsType[*CertificateVerificationError](attempt(t, client, server).clientErr); !refused {
			t.Error("a session outlived the trust in its root")
		}
	})
}

func TestDowngradeIsNoticed(t *testing.T) {
	client, _ := configs(0)
	a, b := loopback(t)
	reply := serverHello{version: VersionTLS12, random: join(make([]byte, 24), []byte("DOWNGRD\x01")), suite: TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256}
	b.Write(join([]byte{recordHandshake, 3, 3}, vector(2, reply.message())))
	if err := Client(a, client).Handshake(); err == nil || !strings.Contains(err.Error(), "downgrade") {
		t.Error(err)
	}
}

func TestPlainTextIsRecognised(t *testing.T) {
	_, server := configs(0)
	a, b := loopback(t)
	io.WriteString(a, "GET / HTTP/1.1\r\n")
	if e, ok := Server(b, server).Handshake().(RecordHeaderError); !ok || e.Conn != b || string(e.RecordHeader[:]) != "GET /" {
		t.Errorf("got %#v", e)
	}
}

func TestOverPipe(t *testing.T) {
	eachVersion(t, func(t *testing.T, client, server *Config) {
		client.ClientSessionCache = NewLRUClientSessionCache(1)
		a, b := net.Pipe()
		if o := converse(Client(a, client), Server(b, server)); o.clientErr != nil || o.serverErr != nil {
			t.Error(o.clientErr, o.serverErr)
		}
	})
}

// A memory is a transport that never waits. With nothing to read, it times out.
type memory struct {
	net.Conn
	in, out *bytes.Buffer
}

func (m memory) Write(p []byte) (int, error) { return m.out.Write(p) }

func (m memory) Read(p []byte) (int, error) {
	if m.in.Len() == 0 {
		return 0, os.ErrDeadlineExceeded
	}
	return m.in.Read(p)
}

// inMemory returns an established pair, and what the client has sent that the server has not read.
func inMemory(t testing.TB, clientConfig, serverConfig *Config) (client, server *Conn, wire *bytes.Buffer) {
	a, b := loopback(t)
	client, server = Client(a, clientConfig), Server(b, serverConfig)
	done := make(chan error)
	go func() { done <- server.Handshake() }()
	if err := errors.Join(client.Handshake(), <-done); err != nil {
		t.Fatal(err)
	}
	wire, back := new(bytes.Buffer), new(bytes.Buffer)
	client.transport, server.transport = memory{a, back, wire}, memory{b, wire, back}
	return client, server, wire
}

func TestRecordsDoNotAllocate(t *testing.T) {
	eachVersion(t, func(t *testing.T, clientConfig, serverConfig *Config) {
		client, server, _ := inMemory(t, clientConfig, serverConfig)
		text := make([]byte, 300)
		if n := testing.AllocsPerRun(50, func() {
			client.Write(text)
			must(io.ReadFull(server, text))
		}); n != 0 {
			t.Errorf("%v allocations", n)
		}
	})
}

func TestReadGoesOnAfterTimeout(t *testing.T) {
	eachVersion(t, func(t *testing.T, clientConfig, serverConfig *Config) {
		client, server, wire := inMemory(t, clientConfig, serverConfig)
		client.Write([]byte("x"))
		record, got := bytes.Clone(wire.Next(wire.Len())), make([]byte, 9)
		for _, b := range record {
			if _, err := server.Read(got); err != os.ErrDeadlineExceeded {
				t.Fatal(err)
			}
			wire.WriteByte(b)
		}
		if n, err := server.Read(got); string(got[:n]) != "x" {
			t.Error(n, err)
		}
	})
}

func TestKeysAreUpdated(t *testing.T) {
	clientConfig, serverConfig := configs(VersionTLS13)
	client, server, _ := inMemory(t, clientConfig, serverConfig)
	client.out.sequence, server.in.sequence = recordsPerKey, recordsPerKey
	client.Write([]byte("x"))
	if n, err := server.Read(make([]byte, 9)); n != 1 || server.in.sequence != 1 {
		t.Error(n, err, server.in.sequence)
	}
}

func TestChangedRecordsAreRefused(t *testing.T) {
	for _, s := range allSuites {
		macSize, keySize, ivSize := s.sizes()
		fresh := func(sending bool) protection {
			if s.exchange == exchangeTLS13 {
				var d direction
				d.useSecret(&s, make([]byte, s.hash.Size()))
				return d.protection
			}
			return s.newProtection(VersionTLS12, make([]byte, macSize), make([]byte, keySize), make([]byte, ivSize), sending)
		}
		record := fresh(true).seal(append(make([]byte, 0, 200), recordData, 3, 3, 0, 0), []byte("some content"), 7)
		if _, content, ok := fresh(false).open(bytes.Clone(record), 7); !ok || string(content) != "some content" {
			t.Errorf("%s: got %q", s.fullName(), content)
		}
		_, _, accepted := fresh(false).open(bytes.Clone(record), 8)
		for i := recordHeaderSize; i < len(record); i++ {
			changed := bytes.Clone(record)
			changed[i] ^= 1
			_, _, asChanged := fresh(false).open(changed, 7)
			_, _, asCut := fresh(false).open(bytes.Clone(record[:i]), 7)
			accepted = accepted || asChanged || asCut
		}
		if accepted {
			t.Errorf("%s: a changed, cut or misplaced record was accepted", s.fullName())
		}
	}
}

// TestMutatedHandshakes changes a byte of an early record. No handshake may survive that, or panic.
func TestMutatedHandshakes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 120 {
		client, server := configs([]uint16{VersionTLS12, VersionTLS13}[round%2])
		client.Certificates, client.InsecureSkipVerify, server.ClientAuth = server.Certificates, true, RequireAnyClientCert
		a, b := loopback(t)
		pair := []*Conn{Client(a, client), Server(b, server)}
		victim, at := pair[round/2%2], random.IntN(3)
		spoiler := &spoiler{Conn: victim.transport, random: random, countdown: at}
		victim.transport = spoiler
		if o := converse(pair[0], pair[1]); spoiler.spoilt && o.clientErr == nil && o.serverErr == nil {
			t.Errorf("round %d: a changed message went unnoticed", round)
		}
	}
}

// A spoiler changes a byte in the body of one handshake record that is written to it.
type spoiler struct {
	net.Conn
	random    *rand.Rand
	countdown int
	spoilt    bool
}

func (s *spoiler) Write(p []byte) (int, error) {
	p = slices.Clone(p)
	for rest := p; len(rest) > 0; rest = rest[recordHeaderSize+bodyLength(rest):] {
		// A message's own length is spared: a longer one would only be waited for.
		if body := rest[recordHeaderSize:][:bodyLength(rest)]; len(body) > messageHeaderSize {
			if s.countdown--; s.countdown == -1 {
				body[messageHeaderSize+s.random.IntN(len(body)-messageHeaderSize)] ^= byte(1 + s.random.IntN(255))
				s.spoilt = true
			}
		}
	}
	return s.Conn.Write(p)
}

func TestMutatedEncodings(t *testing.T) {
	client, server := configs(VersionTLS13)
	client.ClientSessionCache = NewLRUClientSessionCache(1)
	succeed(t, client, server)
	cached, _ := client.ClientSessionCache.Get(serverName)
	wire := new(bytes.Buffer)
	Client(memory{nil, new(bytes.Buffer), wire}, client).Handshake()

	random := rand.New(rand.NewPCG(3, 4))
	mutate := func(b []byte) []byte {
		b = bytes.Clone(b)
		b[random.IntN(len(b))] = byte(random.Uint32())
		return b[:len(b)-random.IntN(2)*random.IntN(len(b))]
	}
	for range 500 {
		body := mutate(wire.Bytes()[recordHeaderSize+messageHeaderSize:])
		if o, err := parseOffer(body); err == nil && o.extensions != nil && !bytes.Equal(o.body(), body) {
			t.Fatalf("%x was accepted, but does not encode to itself", body)
		}
		if s, err := ParseSessionState(mutate(must(cached.session.Bytes()))); err == nil {
			must(ParseSessionState(must(s.Bytes())))
		}
	}
}

func BenchmarkRecords(b *testing.B) {
	clientConfig, serverConfig := configs(VersionTLS13)
	client, server, _ := inMemory(b, clientConfig, serverConfig)
	text := make([]byte, 64<<10)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		client.Write(text)
		io.ReadFull(server, text)
	}
}

func BenchmarkHandshake(b *testing.B) {
	client, server := configs(VersionTLS13)
	client.CurvePreferences = nil
	for b.Loop() {
		x, y := net.Pipe()
		go Server(y, server).Handshake()
		Client(x, client).Handshake()
	}
}
