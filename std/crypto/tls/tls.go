// Package tls secures connections with TLS 1.3 (RFC 8446) and TLS 1.2 (RFC 5246), and with 1.0 and 1.1 if
// a [Config] asks for them. It also provides the handshake of QUIC. This code has had no outside audit.
package tls

import (
	"context"
	"crypto"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"internal/godebug"
	"net"
	"os"
	"slices"
	"strings"
)

// The versions of the protocol.
const (
	VersionTLS10 = 0x0301
	VersionTLS11 = 0x0302
	VersionTLS12 = 0x0303
	VersionTLS13 = 0x0304

	// Deprecated: SSL 3.0 is broken, and not implemented.
	VersionSSL30 = 0x0300
)

// VersionName returns a name such as "TLS 1.3", or the number in hexadecimal.
func VersionName(version uint16) string {
	switch {
	case version == VersionSSL30:
		return "SSLv3"
	case VersionTLS10 <= version && version <= VersionTLS13:
		return fmt.Sprint("TLS 1.", version-VersionTLS10)
	}
	return fmt.Sprintf("0x%04X", version)
}

// Client returns the client's side of a connection over conn. The config needs ServerName or InsecureSkipVerify.
func Client(conn net.Conn, config *Config) *Conn {
	return &Conn{transport: conn, config: config, isClient: true, negotiate: runClient}
}

// Server returns the server's side of a connection over conn. The config needs a source of certificates.
func Server(conn net.Conn, config *Config) *Conn {
	return &Conn{transport: conn, config: config, negotiate: runServer}
}

type listener struct {
	net.Listener
	config *Config
}

func (l *listener) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	if err != nil {
		return nil, err
	}
	return Server(conn, l.config), nil
}

// NewListener returns a listener that passes each connection of inner through [Server].
func NewListener(inner net.Listener, config *Config) net.Listener { return &listener{inner, config} }

// Listen is [net.Listen] followed by [NewListener].
func Listen(network, laddr string, config *Config) (net.Listener, error) {
	if config == nil || len(config.Certificates) == 0 && config.GetCertificate == nil && config.GetConfigForClient == nil {
		return nil, errors.New("tls: neither Certificates, GetCertificate, nor GetConfigForClient set in Config")
	}
	inner, err := net.Listen(network, laddr)
	if err != nil {
		return nil, err
	}
	return NewListener(inner, config), nil
}

// A Dialer connects and shakes hands. Nil fields stand for zero values.
type Dialer struct {
	NetDialer *net.Dialer // its time limits cover the handshake too
	Config    *Config     // without a ServerName, the address's host serves as that
}

// Dial connects to an address and shakes hands.
func Dial(network, addr string, config *Config) (*Conn, error) {
	return DialWithDialer(nil, network, addr, config)
}

// DialWithDialer is [Dial] with the options of dialer, whose time limits cover the handshake too.
func DialWithDialer(dialer *net.Dialer, network, addr string, config *Config) (*Conn, error) {
	return Dialer{dialer, config}.dial(context.Background(), network, addr)
}

// Dial connects to an address and shakes hands. The result is a *[Conn].
func (d *Dialer) Dial(network, addr string) (net.Conn, error) {
	return d.DialContext(context.Background(), network, addr)
}

// DialContext is Dial that gives up when ctx ends. Once it has returned, ctx has no effect on the connection.
func (d *Dialer) DialContext(ctx context.Context, network, addr string) (net.Conn, error) {
	c, err := d.dial(ctx, network, addr)
	if err != nil {
		return nil, err
	}
	return c, nil
}

func (d Dialer) dial(ctx context.Context, network, addr string) (*Conn, error) {
	if d.NetDialer == nil {
		d.NetDialer = new(net.Dialer)
	}
	if timeout := d.NetDialer.Timeout; timeout != 0 {
		limited, cancel := context.WithTimeout(ctx, timeout)
		defer cancel()
		ctx = limited
	}
	if deadline := d.NetDialer.Deadline; !deadline.IsZero() {
		limited, cancel := context.WithDeadline(ctx, deadline)
		defer cancel()
		ctx = limited
	}
	if d.Config == nil {
		d.Config = new(Config)
	}
	if d.Config.ServerName == "" {
		d.Config = d.Config.Clone()
		if d.Config.ServerName = addr; strings.Contains(addr, ":") {
			d.Config.ServerName = addr[:strings.LastIndex(addr, ":")]
		}
	}
	transport, err := d.NetDialer.DialContext(ctx, network, addr)
	if err != nil {
		return nil, err
	}
	c := Client(transport, d.Config)
	if err := c.HandshakeContext(ctx); err != nil {
		transport.Close()
		return nil, err
	}
	return c, nil
}

// LoadX509KeyPair is [X509KeyPair] for the contents of two files.
func LoadX509KeyPair(certFile, keyFile string) (Certificate, error) {
	certPEM, err := os.ReadFile(certFile)
	if err != nil {
		return Certificate{}, err
	}
	keyPEM, err := os.ReadFile(keyFile)
	if err != nil {
		return Certificate{}, err
	}
	return X509KeyPair(certPEM, keyPEM)
}

// X509KeyPair reads a chain of certificates, its leaf first, and the leaf's private key, both in PEM.
// The key may be in the form of PKCS #1, PKCS #8 or SEC 1. The result has its Leaf, unless GODEBUG has x509keypairleaf=0.
func X509KeyPair(certPEMBlock, keyPEMBlock []byte) (Certificate, error) {
	isKey := func(kind string) bool { return strings.HasSuffix(" "+kind, " PRIVATE KEY") }
	chain, others := pemBlocks(certPEMBlock, func(kind string) bool { return kind == "CERTIFICATE" })
	switch {
	case chain != nil:
	case others == nil:
		return Certificate{}, errors.New("tls: failed to find any PEM data in certificate input")
	case len(others) == 1 && isKey(others[0]):
		return Certificate{}, errors.New("tls: failed to find certificate PEM data in certificate input, but did find a private key; PEM inputs may have been switched")
	default:
		return Certificate{}, fmt.Errorf("tls: the certificate input has no CERTIFICATE block, only %v", others)
	}
	keys, others := pemBlocks(keyPEMBlock, isKey)
	switch {
	case keys != nil:
	case others == nil:
		return Certificate{}, errors.New("tls: failed to find any PEM data in key input")
	case slices.Equal(others, []string{"CERTIFICATE"}):
		return Certificate{}, errors.New("tls: found a certificate rather than a key in the PEM for the private key")
	default:
		return Certificate{}, fmt.Errorf("tls: the key input has no PRIVATE KEY block, only %v", others)
	}
	leaf, err := x509.ParseCertificate(chain[0])
	if err != nil {
		return Certificate{}, err
	}
	key, err := parsePrivateKey(keys[0])
	if err != nil {
		return Certificate{}, err
	}
	if kindOf(key.Public()) != kindOf(leaf.PublicKey) {
		return Certificate{}, errors.New("tls: private key type does not match public key type")
	}
	if !key.Public().(interface{ Equal(crypto.PublicKey) bool }).Equal(leaf.PublicKey) {
		return Certificate{}, errors.New("tls: private key does not match public key")
	}
	if godebug.Value("x509keypairleaf") == "0" {
		leaf = nil
	}
	return Certificate{Certificate: chain, PrivateKey: key, Leaf: leaf}, nil
}

// pemBlocks returns the contents of the wanted blocks, and the types of the others.
func pemBlocks(text []byte, wanted func(kind string) bool) (contents [][]byte, others []string) {
	text = []byte(strings.TrimPrefix(string(text), "\uFEFF"))
	for block, rest := pem.Decode(text); block != nil; block, rest = pem.Decode(rest) {
		if wanted(block.Type) {
			contents = append(contents, block.Bytes)
		} else {
			others = append(others, block.Type)
		}
	}
	return contents, others
}

// parsePrivateKey tries each form, since tools label them inconsistently.
func parsePrivateKey(der []byte) (crypto.Signer, error) {
	if key, err := x509.ParsePKCS8PrivateKey(der); err == nil {
		if signer, ok := key.(crypto.Signer); ok && kindOf(signer.Public()) != unknownKey {
			return signer, nil
		}
		return nil, errors.New("tls: found unknown private key type in PKCS#8 wrapping")
	}
	if key, err := x509.ParseECPrivateKey(der); err == nil {
		return key, nil
	}
	if key, err := x509.ParsePKCS1PrivateKey(der); err == nil {
		return key, nil
	}
	return nil, errors.New("tls: failed to parse private key")
}
