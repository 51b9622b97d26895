package httptest

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"math/big"
	"net"
	"sync"
	"time"
)

// The primes of a key that is no secret, and is for tests alone. Finding new ones would slow every test down.
// The key is RSA because tests name cipher suites that need that.
const (
	primeP = "f54de5fdff1df4a1a036ee5882914e55a6f20f5862af7fb3a8d5868aea1a11d978880c946b3ebc4f32b73a" +
		"7e30e64ce76d326413c3e87cab192dcd771b1c8224238afb707b3a41bbd8bb02474ab4a721ccfd3e333647" +
		"5fe7615d67682ce893c092b0bf2a1d00eee09436f621209dba377a1840f7502baf23eb0e62178d1df9dd"
	primeQ = "c5fa5134b1a4fc1477e7a7f04aca62e9a4916871873673d35643a141d95939abd14a27b8e8eee3e7f17a53" +
		"183a62c327b35b6c9bae35539bda531a7148146e6af35ae2fc65e23b8c312ddda103b842e9fceede5f8448" +
		"cea203db764e0cdde46aa41d162eaddf52ecb7bfa82544a51b3e85ccd5d85403a6b7b039e3b5c84a399f"
)

func testKey() *rsa.PrivateKey {
	p, _ := new(big.Int).SetString(primeP, 16)
	q, _ := new(big.Int).SetString(primeQ, 16)
	one := big.NewInt(1)
	totient := new(big.Int).Mul(new(big.Int).Sub(p, one), new(big.Int).Sub(q, one))
	key := &rsa.PrivateKey{PublicKey: rsa.PublicKey{N: new(big.Int).Mul(p, q), E: 65537}, Primes: []*big.Int{p, q}}
	key.D = new(big.Int).ModInverse(big.NewInt(int64(key.E)), totient)
	key.Precompute()
	return key
}

// testCertificate is the same for all servers, so the client of one trusts them all.
// It is valid from 1970, since tests may fake the time.
var testCertificate = sync.OnceValue(func() tls.Certificate {
	key := testKey()
	template := &x509.Certificate{
		SerialNumber:          big.NewInt(1),
		Subject:               pkix.Name{Organization: []string{"Acme Co"}},
		NotBefore:             time.Unix(0, 0),
		NotAfter:              time.Date(2200, 1, 1, 0, 0, 0, 0, time.UTC),
		DNSNames:              []string{"example.com", "*.example.com"},
		IPAddresses:           []net.IP{net.IPv4(127, 0, 0, 1), net.IPv6loopback},
		KeyUsage:              x509.KeyUsageCertSign | x509.KeyUsageDigitalSignature | x509.KeyUsageKeyEncipherment,
		ExtKeyUsage:           []x509.ExtKeyUsage{x509.ExtKeyUsageServerAuth},
		BasicConstraintsValid: true,
		IsCA:                  true,
	}
	der := must(x509.CreateCertificate(rand.Reader, template, template, &key.PublicKey, key))
	return tls.Certificate{Certificate: [][]byte{der}, PrivateKey: key, Leaf: must(x509.ParseCertificate(der))}
})

func must[T any](value T, err error) T {
	if err != nil {
		panic("httptest: " + err.Error())
	}
	return value
}
