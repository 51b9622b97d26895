package tls

import (
	"crypto"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"crypto/x509/pkix"
	"errors"
	"io"
	"net"
	"sync"
	"testing"
	"time"
)

// An authority issues the certificates of a test.
type authority struct {
	key  crypto.Signer
	cert *x509.Certificate
	pool *x509.CertPool
}

func newECDSAKey() crypto.Signer { return must(ecdsa.GenerateKey(elliptic.P256(), rand.Reader)) }

func newEd25519Key() crypto.Signer {
	_, key, _ := ed25519.GenerateKey(rand.Reader)
	return key
}

func template(name string) *x509.Certificate {
	return &x509.Certificate{Subject: pkix.Name{CommonName: name}, NotBefore: time.Now().Add(-time.Hour), NotAfter: time.Now().Add(time.Hour)}
}

func newAuthority(name string) *authority {
	a, root := &authority{key: newEd25519Key(), pool: x509.NewCertPool()}, template(name)
	root.IsCA, root.BasicConstraintsValid = true, true
	a.cert = must(x509.ParseCertificate(must(x509.CreateCertificate(rand.Reader, root, root, a.key.Public(), a.key))))
	a.pool.AddCert(a.cert)
	return a
}

func (a *authority) issue(key crypto.Signer, name string) Certificate {
	leaf := template(name)
	leaf.DNSNames = []string{name}
	return Certificate{Certificate: [][]byte{must(x509.CreateCertificate(rand.Reader, leaf, a.cert, key.Public(), a.key))}, PrivateKey: key}
}

const serverName = "server.test"

var (
	root      = sync.OnceValue(func() *authority { return newAuthority("root") })
	ecdsaCert = sync.OnceValue(func() Certificate { return root().issue(newECDSAKey(), serverName) })
	rsaCert   = sync.OnceValue(func() Certificate { return root().issue(must(rsa.GenerateKey(rand.Reader, 1024)), serverName) })
)

// configs returns a client's and a server's that go together.
func configs(version uint16) (client, server *Config) {
	client = &Config{RootCAs: root().pool, ServerName: serverName, MinVersion: version, MaxVersion: version, CurvePreferences: []CurveID{X25519}}
	return client, &Config{Certificates: []Certificate{ecdsaCert()}, MinVersion: min(version, VersionTLS12)}
}

func loopback(t testing.TB) (a, b net.Conn) {
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	defer listener.Close()
	a, b = must(net.Dial("tcp", listener.Addr().String())), must(listener.Accept())
	t.Cleanup(func() {
		a.Close()
		b.Close()
	})
	return a, b
}

// An outcome is what came of a conversation.
type outcome struct {
	client, server       ConnectionState
	clientErr, serverErr error
}

// converse has the server echo a text that spans several records.
func converse(client, server *Conn) (o outcome) {
	text := make([]byte, 5000)
	rand.Read(text)
	var serving sync.WaitGroup
	serving.Go(func() {
		defer server.Close()
		got := make([]byte, len(text))
		if _, o.serverErr = io.ReadFull(server, got); o.serverErr == nil {
			_, o.serverErr = server.Write(got)
		}
	})
	_, sendErr := client.Write(text)
	echo, err := io.ReadAll(client)
	if o.clientErr = err; err == nil && string(echo) != string(text) {
		o.clientErr = errors.Join(sendErr, errors.New("the echo differs"))
	}
	client.Close()
	serving.Wait()
	o.client, o.server = client.ConnectionState(), server.ConnectionState()
	return o
}

func attempt(t *testing.T, client, server *Config) outcome {
	a, b := loopback(t)
	return converse(Client(a, client), Server(b, server))
}

func succeed(t *testing.T, client, server *Config) outcome {
	t.Helper()
	o := attempt(t, client, server)
	if o.clientErr != nil || o.serverErr != nil {
		t.Fatalf("client: %v; server: %v", o.clientErr, o.serverErr)
	}
	return o
}

func eachVersion(t *testing.T, test func(t *testing.T, client, server *Config)) {
	for _, version := range []uint16{VersionTLS10, VersionTLS12, VersionTLS13} {
		t.Run(VersionName(version), func(t *testing.T) {
			client, server := configs(version)
			test(t, client, server)
		})
	}
}
