// Tlspeer is one side of a TLS connection on loopback, for tests against other implementations.
//
// As a server it prints its port, and answers each request in HTTP with a description of the connection.
// As a client it connects twice, and prints such a description or the error each time.
package main

import (
	"bufio"
	"bytes"
	"crypto/ecdh"
	"crypto/tls"
	"crypto/x509"
	"flag"
	"fmt"
	"io"
	"log"
	"net"
	"os"
	"strings"
)

var (
	port     = flag.String("connect", "", "be a client of this port")
	name     = flag.String("name", "localhost", "the name to expect of the server")
	identity = flag.String("identity", "", "a file with a chain and its key")
	roots    = flag.String("roots", "", "a file with the authorities to trust")
	group    = flag.Uint("group", 0, "the only key exchange to allow")
	ech      = flag.Uint("ech", 0, "encrypt hellos with the key of this number")
	mutual   = flag.Bool("mutual", false, "demand a certificate of each client")
)

func main() {
	flag.Parse()
	pool := x509.NewCertPool()
	if text, err := os.ReadFile(*roots); err != nil || !pool.AppendCertsFromPEM(text) {
		log.Fatal("no roots: ", err)
	}
	config := &tls.Config{
		RootCAs: pool, ClientCAs: pool, ServerName: *name, MinVersion: tls.VersionTLS10, NextProtos: []string{"http/1.1"},
		ClientSessionCache: tls.NewLRUClientSessionCache(1), Renegotiation: tls.RenegotiateOnceAsClient,
	}
	for _, suite := range append(tls.CipherSuites(), tls.InsecureCipherSuites()...) {
		config.CipherSuites = append(config.CipherSuites, suite.ID)
	}
	if *identity != "" {
		cert, err := tls.LoadX509KeyPair(*identity, *identity)
		if err != nil {
			log.Fatal(err)
		}
		config.Certificates = []tls.Certificate{cert}
	}
	if *mutual {
		config.ClientAuth = tls.RequireAndVerifyClientCert
	}
	if *group != 0 {
		config.CurvePreferences = []tls.CurveID{tls.CurveID(*group)}
	}
	if *ech != 0 {
		useECH(config, byte(*ech))
	}
	if *port == "" {
		log.Fatal(serve(config))
	}
	for range 2 {
		fmt.Println(request(config))
	}
}

// useECH gives both sides the same key for the same number. The public name is public.test.
func useECH(config *tls.Config, number byte) {
	private := bytes.Repeat([]byte{number}, 32)
	key, _ := ecdh.X25519().NewPrivateKey(private)
	contents := "\x01\x00\x20\x00\x20" + string(key.PublicKey().Bytes()) + "\x00\x04\x00\x01\x00\x01\x20\x0bpublic.test\x00\x00"
	encoded := append([]byte{0xfe, 0x0d, 0, byte(len(contents))}, contents...)
	config.MinVersion = tls.VersionTLS13
	config.EncryptedClientHelloKeys = []tls.EncryptedClientHelloKey{{Config: encoded, PrivateKey: private, SendAsRetry: true}}
	config.EncryptedClientHelloConfigList = append([]byte{0, byte(len(encoded))}, encoded...)
}

func describe(c *tls.Conn) string {
	s := c.ConnectionState()
	return fmt.Sprintf("%s %s %v alpn=%s resumed=%v retried=%v peers=%d ech=%v",
		tls.VersionName(s.Version), tls.CipherSuiteName(s.CipherSuite), s.CurveID,
		s.NegotiatedProtocol, s.DidResume, s.HelloRetryRequest, len(s.VerifiedChains), s.ECHAccepted)
}

func serve(config *tls.Config) error {
	listener, err := tls.Listen("tcp", "127.0.0.1:0", config)
	if err != nil {
		return err
	}
	fmt.Println(listener.Addr().(*net.TCPAddr).Port)
	for {
		c, err := listener.Accept()
		if err != nil {
			return err
		}
		go func() {
			defer c.Close()
			for lines := bufio.NewScanner(c); lines.Scan() && lines.Text() != ""; {
			}
			// The padding makes the answer span records of every size.
			fmt.Fprintf(c, "HTTP/1.0 200 OK\r\n\r\n%s\n%s\n", describe(c.(*tls.Conn)), strings.Repeat(".", 200_000))
		}()
	}
}

func request(config *tls.Config) string {
	c, err := tls.Dial("tcp", "127.0.0.1:"+*port, config)
	if err != nil {
		return err.Error()
	}
	defer c.Close()
	io.WriteString(c, "GET / HTTP/1.0\r\n\r\n")
	answer, err := io.ReadAll(c)
	if err != nil {
		return err.Error()
	}
	status, _, _ := strings.Cut(string(answer), "\r\n")
	return describe(c) + " " + status
}
