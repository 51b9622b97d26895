package x509_test

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/x509"
	"fmt"
	"time"
)

func ExampleCertificate_Verify() {
	public, private, _ := ed25519.GenerateKey(nil)
	template := &x509.Certificate{DNSNames: []string{"*.example.test"}, NotAfter: time.Now().Add(time.Hour)}
	encoded, _ := x509.CreateCertificate(rand.Reader, template, template, public, private)
	certificate, _ := x509.ParseCertificate(encoded)

	roots := x509.NewCertPool()
	roots.AddCert(certificate)
	for _, host := range []string{"www.example.test", "example.test"} {
		_, err := certificate.Verify(x509.VerifyOptions{Roots: roots, DNSName: host})
		fmt.Println(err)
	}
	// Output:
	// <nil>
	// x509: certificate is valid for *.example.test, not example.test
}
