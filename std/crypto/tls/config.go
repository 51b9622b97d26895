package tls

import (
	"context"
	"crypto/rand"
	"crypto/x509"
	"errors"
	"fmt"
	"internal/godebug"
	"io"
	"net"
	"sync"
	"time"
)

// A Config holds the settings of a client or a server. Many connections may share one, but it must not change once it is in use.
type Config struct {
	// Rand supplies the random values of handshakes. If nil, crypto/rand does. Private keys always come from there.
	Rand io.Reader

	// Time tells the time for checking certificates and tickets. If nil, time.Now does.
	Time func() time.Time

	// Certificates are this side's chains. The first that suits the peer is used. Choosing among several is faster if they have their Leaf.
	Certificates []Certificate

	// NameToCertificate picks a chain by the server's name, which may start with "*.".
	//
	// Deprecated: Leave it nil, and a chain is picked by all that the client supports.
	NameToCertificate map[string]*Certificate

	// GetCertificate picks a server's chain if the client gave a name or Certificates is empty.
	// If it returns nil, the fields above decide.
	GetCertificate func(*ClientHelloInfo) (*Certificate, error)

	// GetClientCertificate picks a client's chain, in place of Certificates. To send none, it returns an empty one.
	GetClientCertificate func(*CertificateRequestInfo) (*Certificate, error)

	// GetConfigForClient may return another Config for a client. Unless that has been given ticket
	// keys, it uses this one's, so sessions can be resumed from one to the other.
	GetConfigForClient func(*ClientHelloInfo) (*Config, error)

	// VerifyPeerCertificate may refuse the peer's certificates after the usual checks have passed or been skipped.
	// It is not called when a session is resumed, nor on a server that asks for no certificate.
	VerifyPeerCertificate func(rawCerts [][]byte, verifiedChains [][]*x509.Certificate) error

	// VerifyConnection may refuse any connection, resumed or not, after all other checks of certificates.
	VerifyConnection func(ConnectionState) error

	// RootCAs are the authorities that a client trusts. If nil, they are the system's.
	RootCAs *x509.CertPool

	// NextProtos are the application protocols for ALPN, the best first. If both sides list some, they must share one.
	NextProtos []string

	// ServerName is the name or IP address that a client expects in the certificate. A name is sent to the server too.
	ServerName string

	// ClientAuth says whether a server asks for a certificate and checks it.
	ClientAuth ClientAuthType

	// ClientCAs are the authorities that a server trusts for clients.
	ClientCAs *x509.CertPool

	// InsecureSkipVerify makes a client accept any certificate, and so anybody who can intercept the
	// connection, unless VerifyConnection or VerifyPeerCertificate checks it instead.
	InsecureSkipVerify bool

	// CipherSuites are those allowed up to TLS 1.2, in any order. If nil, they are those of the function
	// [CipherSuites]; the GODEBUG settings tlsrsakex=1 and tls3des=1 add RSA key exchange and 3DES.
	CipherSuites []uint16

	// Deprecated: PreferServerCipherSuites has no effect.
	PreferServerCipherSuites bool

	// SessionTicketsDisabled turns resumption off. A client also needs a ClientSessionCache for that.
	SessionTicketsDisabled bool

	// SessionTicketKey, if not zero, encrypts a server's tickets.
	//
	// Deprecated: Leave it zero for keys that change daily, or use [Config.SetSessionTicketKeys].
	SessionTicketKey [32]byte

	// ClientSessionCache keeps a client's sessions for resumption.
	ClientSessionCache ClientSessionCache

	// UnwrapSession undoes WrapSession, in place of [Config.DecryptTicket]. It returns nil for a ticket that it does not know.
	UnwrapSession func(identity []byte, cs ConnectionState) (*SessionState, error)

	// WrapSession makes a server's tickets, in place of [Config.EncryptTicket]. Anybody may see a ticket,
	// so it must be encrypted and authenticated, or else an unguessable reference to a stored session.
	WrapSession func(ConnectionState, *SessionState) ([]byte, error)

	// MinVersion is the oldest version allowed. Zero means TLS 1.2, or for a server under GODEBUG=tls10server=1, TLS 1.0.
	MinVersion uint16

	// MaxVersion is the newest version allowed. Zero means TLS 1.3.
	MaxVersion uint16

	// CurvePreferences are the key exchanges allowed, in any order. If empty, all are; the GODEBUG setting
	// tlsmlkem=0 then removes the post-quantum ones, and tlssecpmlkem=0 those of them that use NIST curves.
	CurvePreferences []CurveID

	// DynamicRecordSizingDisabled sends full records from the start. Otherwise the first ones are small, so that they can be read sooner.
	DynamicRecordSizingDisabled bool

	// Renegotiation says whether a client of TLS 1.2 or older agrees to shake hands again.
	Renegotiation RenegotiationSupport

	// KeyLogWriter gets each connection's secrets in the SSLKEYLOGFILE format, with which a debugger can decrypt it.
	KeyLogWriter io.Writer

	// EncryptedClientHelloConfigList is an encoded ECHConfigList, with which a client hides its hello.
	// That needs TLS 1.3. If the server does not take it, the handshake ends in an [ECHRejectionError].
	EncryptedClientHelloConfigList []byte

	// EncryptedClientHelloRejectionVerify checks the certificate of a server that did not take the encrypted hello.
	// If nil, that must be valid under RootCAs for the public name. No other setting affects that check.
	EncryptedClientHelloRejectionVerify func(ConnectionState) error

	// GetEncryptedClientHelloKeys replaces EncryptedClientHelloKeys if it is set.
	GetEncryptedClientHelloKeys func(*ClientHelloInfo) ([]EncryptedClientHelloKey, error)

	// EncryptedClientHelloKeys are those with which a server decrypts hellos.
	EncryptedClientHelloKeys []EncryptedClientHelloKey

	givenTicketKeys, dailyTicketKeys []ticketKey // guarded by ticketKeysLock
}

// Clone returns a shallow copy of c, which may be in use, or nil for nil. The two may share ticket keys.
func (c *Config) Clone() *Config {
	if c == nil {
		return nil
	}
	ticketKeysLock.RLock()
	defer ticketKeysLock.RUnlock()
	clone := *c
	return &clone
}

// BuildNameToCertificate fills NameToCertificate from the names in Certificates.
//
// Deprecated: See [Config.NameToCertificate].
func (c *Config) BuildNameToCertificate() {
	c.NameToCertificate = map[string]*Certificate{}
	for i := range c.Certificates {
		leaf, err := c.Certificates[i].leaf()
		if err != nil {
			continue
		}
		names := leaf.DNSNames
		if len(names) == 0 && leaf.Subject.CommonName != "" {
			names = []string{leaf.Subject.CommonName}
		}
		for _, name := range names {
			c.NameToCertificate[name] = &c.Certificates[i]
		}
	}
}

func (c *Config) random() io.Reader {
	if c.Rand != nil {
		return c.Rand
	}
	return rand.Reader
}

func (c *Config) randomBytes(n int) ([]byte, error) {
	b := make([]byte, n)
	if _, err := io.ReadFull(c.random(), b); err != nil {
		return nil, fail(alertInternalError, "short read from Rand: %w", err)
	}
	return b, nil
}

func (c *Config) now() time.Time {
	if c.Time != nil {
		return c.Time()
	}
	return time.Now()
}

// versions returns those allowed, the newest first.
func (c *Config) versions(isClient bool) (allowed []uint16) {
	oldest := c.MinVersion
	if oldest == 0 && (isClient || godebug.Value("tls10server") != "1") {
		oldest = VersionTLS12
	}
	if isClient && c.EncryptedClientHelloConfigList != nil {
		oldest = VersionTLS13
	}
	for v := uint16(VersionTLS13); v >= max(oldest, VersionTLS10); v-- {
		if c.MaxVersion == 0 || v <= c.MaxVersion {
			allowed = append(allowed, v)
		}
	}
	return allowed
}

// keyLogLock keeps lines whole where several configurations share a writer.
var keyLogLock sync.Mutex

func (c *Config) logSecret(label string, clientRandom, secret []byte) error {
	if c.KeyLogWriter == nil {
		return nil
	}
	keyLogLock.Lock()
	defer keyLogLock.Unlock()
	_, err := fmt.Fprintf(c.KeyLogWriter, "%s %x %x\n", label, clientRandom, secret)
	return withAlert(alertInternalError, err)
}

// A ClientAuthType is a server's policy on clients' certificates.
type ClientAuthType int

// The policies.
const (
	NoClientCert               ClientAuthType = iota // ask for none
	RequestClientCert                                // ask, and take anything or nothing
	RequireAnyClientCert                             // take any, unchecked
	VerifyClientCertIfGiven                          // take a valid one or nothing
	RequireAndVerifyClientCert                       // take only a valid one
)

// String returns the constant's name.
func (i ClientAuthType) String() string {
	names := [...]string{"NoClientCert", "RequestClientCert", "RequireAnyClientCert", "VerifyClientCertIfGiven", "RequireAndVerifyClientCert"}
	if uint(i) < uint(len(names)) {
		return names[i]
	}
	return fmt.Sprintf("ClientAuthType(%d)", int(i))
}

func (i ClientAuthType) requires() bool {
	return i == RequireAnyClientCert || i == RequireAndVerifyClientCert
}

// A RenegotiationSupport says how often a client lets the server start a new handshake. The server must keep
// its certificate, and send no data meanwhile. Servers of this package never renegotiate, nor does TLS 1.3.
type RenegotiationSupport int

// The choices.
const (
	RenegotiateNever RenegotiationSupport = iota
	RenegotiateOnceAsClient
	RenegotiateFreelyAsClient
)

// A ConnectionState describes a connection. Do not change what its fields refer to.
type ConnectionState struct {
	Version            uint16
	HandshakeComplete  bool
	DidResume          bool // an earlier session stood in for certificates
	CipherSuite        uint16
	CurveID            CurveID // zero after RSA key exchange
	NegotiatedProtocol string  // by ALPN

	// Deprecated: NegotiatedProtocolIsMutual is always true.
	NegotiatedProtocolIsMutual bool

	ServerName                  string                // as the client sent it
	PeerCertificates            []*x509.Certificate   // as the peer sent them, the leaf first
	VerifiedChains              [][]*x509.Certificate // from the leaf to a root, if they were checked
	SignedCertificateTimestamps [][]byte              // for the peer's leaf, unchecked
	OCSPResponse                []byte                // for the peer's leaf, unchecked
	TLSUnique                   []byte                // the channel binding of RFC 5929, where that is safe; never in TLS 1.3
	ECHAccepted                 bool                  // the server decrypted the client's hello
	HelloRetryRequest           bool                  // the server asked for a second hello

	export func(label string, context []byte, length int) ([]byte, error)
}

// ExportKeyingMaterial derives bytes that only the two sides know (RFC 5705). Before TLS 1.3, it fails
// if renegotiation is allowed, or if there is no extended master secret and GODEBUG lacks tlsunsafeekm=1.
func (cs *ConnectionState) ExportKeyingMaterial(label string, context []byte, length int) ([]byte, error) {
	if cs.export == nil {
		return nil, errors.New("tls: ExportKeyingMaterial called before the handshake completed")
	}
	if length < 0 {
		return nil, errors.New("tls: ExportKeyingMaterial called with a negative length")
	}
	return cs.export(label, context, length)
}

// A ClientHelloInfo is what a client offers. A list is nil if the client did not send it.
type ClientHelloInfo struct {
	CipherSuites      []uint16
	ServerName        string
	SupportedCurves   []CurveID
	SupportedPoints   []uint8
	SignatureSchemes  []SignatureScheme
	SupportedProtos   []string
	SupportedVersions []uint16 // for an older client, all up to its newest
	Extensions        []uint16 // their types, in order
	Conn              net.Conn // the underlying one; do not read or write it
	HelloRetryRequest bool     // this is the client's second hello

	config *Config
	ctx    context.Context
}

// Context returns a child of the handshake's context, which ends with the handshake.
func (c *ClientHelloInfo) Context() context.Context { return c.ctx }

// A CertificateRequestInfo is what a server asks of a client's certificate.
type CertificateRequestInfo struct {
	AcceptableCAs    [][]byte // the names of authorities in DER; if empty, any will do
	SignatureSchemes []SignatureScheme
	Version          uint16

	ctx context.Context
}

// Context returns a child of the handshake's context, which ends with the handshake.
func (c *CertificateRequestInfo) Context() context.Context { return c.ctx }
