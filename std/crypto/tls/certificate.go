package tls

import (
	"bytes"
	"crypto"
	"crypto/rsa"
	"crypto/x509"
	"errors"
	"fmt"
	"internal/godebug"
	"slices"
	"strconv"
	"strings"
)

// A Certificate is a chain with its private key.
type Certificate struct {
	// Certificate holds the chain in DER, the leaf first.
	Certificate [][]byte

	// PrivateKey is a [crypto.Signer] for RSA, ECDSA or Ed25519, or a [crypto.MessageSigner].
	// RSA key exchange needs a [crypto.Decrypter].
	PrivateKey crypto.PrivateKey

	// SupportedSignatureAlgorithms, if not nil, are the only ones that the key is asked for.
	SupportedSignatureAlgorithms []SignatureScheme

	// OCSPStaple is sent to peers that ask for it.
	OCSPStaple []byte

	// SignedCertificateTimestamps are sent to peers that ask for them.
	SignedCertificateTimestamps [][]byte

	// Leaf, if not nil, saves parsing the first certificate again.
	Leaf *x509.Certificate
}

func (c *Certificate) leaf() (*x509.Certificate, error) {
	if c.Leaf != nil {
		return c.Leaf, nil
	}
	if len(c.Certificate) == 0 {
		return nil, errors.New("tls: the chain is empty")
	}
	return x509.ParseCertificate(c.Certificate[0])
}

func (c *Certificate) publicKey() crypto.PublicKey {
	if key, ok := c.PrivateKey.(interface{ Public() crypto.PublicKey }); ok {
		return key.Public()
	}
	return nil
}

// A CertificateVerificationError reports a peer's chain that is not trusted, not current, or not for the expected name.
type CertificateVerificationError struct {
	UnverifiedCertificates []*x509.Certificate // do not change them
	Err                    error
}

// Error includes the cause.
func (e *CertificateVerificationError) Error() string {
	return "tls: failed to verify certificate: " + e.Err.Error()
}

// Unwrap returns the cause.
func (e *CertificateVerificationError) Unwrap() error { return e.Err }

// SupportsCertificate says why the client could not use c, or returns nil. In a
// callback, it heeds the Config that the callback belongs to.
func (chi *ClientHelloInfo) SupportsCertificate(c *Certificate) error {
	config := chi.config
	if config == nil {
		config = new(Config)
	}
	version := firstShared(config.versions(false), chi.SupportedVersions)
	if version == 0 {
		return errors.New("no mutually supported protocol versions")
	}
	if chi.ServerName != "" {
		leaf, err := c.leaf()
		if err != nil {
			return fmt.Errorf("failed to parse certificate: %w", err)
		}
		if err := leaf.VerifyHostname(chi.ServerName); err != nil {
			return fmt.Errorf("certificate is not valid for requested server name: %w", err)
		}
	}
	if version < VersionTLS13 {
		if curve := curveOf(c.publicKey()); curve != 0 && !slices.Contains(chi.SupportedCurves, curve) {
			return errors.New("client doesn't support certificate curve")
		}
		_, err := planLegacy(config, chi, version, c)
		return err
	}
	_, err := pickScheme(c, version, chi.SignatureSchemes)
	return err
}

// SupportsCertificate says why the server could not use c, or returns nil.
func (cri *CertificateRequestInfo) SupportsCertificate(c *Certificate) error {
	if _, err := pickScheme(c, cri.Version, cri.SignatureSchemes); err != nil || len(cri.AcceptableCAs) == 0 {
		return err
	}
	for i, der := range c.Certificate {
		link, err := x509.ParseCertificate(der)
		if err != nil {
			return fmt.Errorf("failed to parse certificate #%d in the chain: %w", i, err)
		}
		if slices.ContainsFunc(cri.AcceptableCAs, func(name []byte) bool { return bytes.Equal(name, link.RawIssuer) }) {
			return nil
		}
	}
	return errors.New("chain is not signed by an acceptable CA")
}

// firstShared returns the first of ours that is one of theirs, or zero.
func firstShared[T comparable](ours, theirs []T) (none T) {
	for _, candidate := range ours {
		if slices.Contains(theirs, candidate) {
			return candidate
		}
	}
	return none
}

func (c *Config) serverCertificate(hello *ClientHelloInfo) (*Certificate, error) {
	if c.GetCertificate != nil && (len(c.Certificates) == 0 || hello.ServerName != "") {
		if cert, err := c.GetCertificate(hello); cert != nil || err != nil {
			return cert, withAlert(alertInternalError, err)
		}
	}
	switch len(c.Certificates) {
	case 0:
		return nil, fail(alertUnrecognizedName, "no certificates configured")
	case 1:
		return &c.Certificates[0], nil
	}
	name := strings.ToLower(hello.ServerName)
	_, parent, _ := strings.Cut(name, ".")
	for _, key := range [...]string{name, "*." + parent} {
		if cert := c.NameToCertificate[key]; cert != nil {
			return cert, nil
		}
	}
	for i := range c.Certificates {
		if hello.SupportsCertificate(&c.Certificates[i]) == nil {
			return &c.Certificates[i], nil
		}
	}
	return &c.Certificates[0], nil
}

// clientCertificate returns an empty chain if there is none to send.
func (c *Config) clientCertificate(request *CertificateRequestInfo) (*Certificate, error) {
	if c.GetClientCertificate != nil {
		cert, err := c.GetClientCertificate(request)
		if cert == nil {
			cert = new(Certificate)
		}
		return cert, withAlert(alertInternalError, err)
	}
	for i := range c.Certificates {
		if request.SupportsCertificate(&c.Certificates[i]) == nil {
			return &c.Certificates[i], nil
		}
	}
	return new(Certificate), nil
}

// parsePeerChain sets the state's PeerCertificates.
func (h *handshake) parsePeerChain(chain [][]byte) error {
	maxRSABits, err := strconv.Atoi(godebug.Value("tlsmaxrsasize"))
	if err != nil {
		maxRSABits = 8192
	}
	var parsed []*x509.Certificate
	for _, der := range chain {
		cert, err := x509.ParseCertificate(der)
		if err != nil {
			return fail(alertDecodeError, "failed to parse certificate from %s: %w", h.peerName(), err)
		}
		if key, ok := cert.PublicKey.(*rsa.PublicKey); ok && key.N.BitLen() > maxRSABits {
			return fail(alertBadCertificate, "%s sent certificate containing RSA key larger than %d bits", h.peerName(), maxRSABits)
		}
		parsed = append(parsed, cert)
	}
	if parsed != nil && kindOf(parsed[0].PublicKey) == unknownKey {
		return fail(alertUnsupportedKey, "%s's certificate contains an unsupported type of public key: %T", h.peerName(), parsed[0].PublicKey)
	}
	h.state.PeerCertificates = parsed
	return nil
}

// trust returns the options for checking the peer's certificates.
func (c *Conn) trust() x509.VerifyOptions {
	if c.isClient {
		return x509.VerifyOptions{Roots: c.config.RootCAs, CurrentTime: c.config.now()}
	}
	return x509.VerifyOptions{Roots: c.config.ClientCAs, CurrentTime: c.config.now(), KeyUsages: []x509.ExtKeyUsage{x509.ExtKeyUsageClientAuth}}
}

// buildChains sets the state's VerifiedChains.
func (h *handshake) buildChains(name string) (err error) {
	options, certs := h.trust(), h.state.PeerCertificates
	options.DNSName, options.Intermediates = name, x509.NewCertPool()
	for _, cert := range certs[1:] {
		options.Intermediates.AddCert(cert)
	}
	if h.state.VerifiedChains, err = certs[0].Verify(options); err == nil {
		return nil
	}
	alert := alertBadCertificate
	if _, ok := errors.AsType[x509.UnknownAuthorityError](err); ok && !h.isClient {
		alert = alertUnknownCA
	} else if invalid, ok := errors.AsType[x509.CertificateInvalidError](err); ok && !h.isClient && invalid.Reason == x509.Expired {
		alert = alertCertificateExpired
	}
	return withAlert(alert, &CertificateVerificationError{certs, err})
}

func (h *handshake) askVerifyPeer(chain [][]byte) error {
	if h.config.VerifyPeerCertificate == nil {
		return nil
	}
	return withAlert(alertBadCertificate, h.config.VerifyPeerCertificate(chain, h.state.VerifiedChains))
}

func (h *handshake) askVerifyConnection() error {
	if h.config.VerifyConnection == nil {
		return nil
	}
	return withAlert(alertBadCertificate, h.config.VerifyConnection(h.snapshot()))
}

func (h *clientHandshake) checkServerChain(chain [][]byte) error {
	if len(chain) == 0 {
		return fail(alertDecodeError, "received empty certificates message")
	}
	if h.handshakes > 0 {
		if !bytes.Equal(chain[0], h.state.PeerCertificates[0].Raw) {
			return fail(alertBadCertificate, "server's identity changed during renegotiation")
		}
		return nil
	}
	if err := h.parsePeerChain(chain); err != nil {
		return err
	}
	if h.echRejected() {
		if verify := h.config.EncryptedClientHelloRejectionVerify; verify != nil {
			return withAlert(alertBadCertificate, verify(h.snapshot()))
		}
		return h.buildChains(h.ech.config.publicName)
	}
	if !h.config.InsecureSkipVerify {
		if err := h.buildChains(h.config.ServerName); err != nil {
			return err
		}
	}
	if err := h.askVerifyPeer(chain); err != nil {
		return err
	}
	return h.askVerifyConnection()
}

func (h *serverHandshake) checkClientChain(chain [][]byte) error {
	policy := h.config.ClientAuth
	if len(chain) == 0 && policy.requires() {
		alert := alertHandshakeFailure
		if h.version == VersionTLS13 {
			alert = alertCertificateRequired
		}
		return fail(alert, "client didn't provide a certificate")
	}
	if err := h.parsePeerChain(chain); err != nil {
		return err
	}
	if len(chain) > 0 && policy >= VerifyClientCertIfGiven {
		if err := h.buildChains(""); err != nil {
			return err
		}
	}
	return h.askVerifyPeer(chain)
}

// acceptableCAs returns the names of the authorities that a server trusts for clients.
func (c *Config) acceptableCAs() [][]byte {
	if c.ClientCAs == nil {
		return nil
	}
	return c.ClientCAs.Subjects()
}
