package tls_test

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"io"
	"log"
	"time"
)

// A server with a certificate that it made itself, and a client that trusts just that one.
func Example() {
	public, private, _ := ed25519.GenerateKey(rand.Reader)
	template := &x509.Certificate{DNSNames: []string{"app.test"}, NotAfter: time.Now().Add(time.Hour)}
	der, err := x509.CreateCertificate(rand.Reader, template, template, public, private)
	if err != nil {
		log.Fatal(err)
	}
	listener, err := tls.Listen("tcp", "127.0.0.1:0", &tls.Config{
		Certificates: []tls.Certificate{{Certificate: [][]byte{der}, PrivateKey: private}},
	})
	if err != nil {
		log.Fatal(err)
	}
	defer listener.Close()
	go func() {
		if client, err := listener.Accept(); err == nil {
			fmt.Fprint(client, "a secret")
			client.Close()
		}
	}()

	trusted := x509.NewCertPool()
	cert, _ := x509.ParseCertificate(der)
	trusted.AddCert(cert)
	server, err := tls.Dial("tcp", listener.Addr().String(), &tls.Config{ServerName: "app.test", RootCAs: trusted})
	if err != nil {
		log.Fatal(err)
	}
	defer server.Close()
	text, _ := io.ReadAll(server)
	state := server.ConnectionState()
	fmt.Println(string(text), "over", tls.VersionName(state.Version), "with", state.CurveID)
	// Output: a secret over TLS 1.3 with X25519MLKEM768
}
