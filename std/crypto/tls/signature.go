package tls

import (
	"crypto"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/rsa"
	"errors"
	"fmt"
	"internal/godebug"
	"slices"
)

// A SignatureScheme names a kind of signature and its hash.
type SignatureScheme uint16

// The schemes. TLS 1.3 does not sign with PKCS #1 v1.5, and ties each ECDSA
// scheme to its curve. SHA-1 is off unless GODEBUG has tlssha1=1.
const (
	PSSWithSHA256          SignatureScheme = 0x0804
	PSSWithSHA384          SignatureScheme = 0x0805
	PSSWithSHA512          SignatureScheme = 0x0806
	Ed25519                SignatureScheme = 0x0807
	ECDSAWithP256AndSHA256 SignatureScheme = 0x0403
	ECDSAWithP384AndSHA384 SignatureScheme = 0x0503
	ECDSAWithP521AndSHA512 SignatureScheme = 0x0603
	PKCS1WithSHA256        SignatureScheme = 0x0401
	PKCS1WithSHA384        SignatureScheme = 0x0501
	PKCS1WithSHA512        SignatureScheme = 0x0601
	PKCS1WithSHA1          SignatureScheme = 0x0201
	ECDSAWithSHA1          SignatureScheme = 0x0203
)

type keyKind uint8

const (
	unknownKey keyKind = iota
	rsaKey
	ecdsaKey
	ed25519Key
)

func kindOf(key crypto.PublicKey) keyKind {
	switch key.(type) {
	case *rsa.PublicKey:
		return rsaKey
	case *ecdsa.PublicKey:
		return ecdsaKey
	case ed25519.PublicKey:
		return ed25519Key
	}
	return unknownKey
}

// curveOf returns the curve of an ECDSA key, or 0.
func curveOf(key crypto.PublicKey) CurveID {
	if key, ok := key.(*ecdsa.PublicKey); ok {
		switch key.Params().Name {
		case "P-256":
			return CurveP256
		case "P-384":
			return CurveP384
		case "P-521":
			return CurveP521
		}
	}
	return 0
}

type scheme struct {
	id    SignatureScheme // 0 before TLS 1.2, where the key decides
	name  string
	key   keyKind
	hash  crypto.Hash
	pss   bool
	curve CurveID
}

// allSchemes has the best first.
var allSchemes = [...]scheme{
	{PSSWithSHA256, "PSSWithSHA256", rsaKey, crypto.SHA256, true, 0},
	{ECDSAWithP256AndSHA256, "ECDSAWithP256AndSHA256", ecdsaKey, crypto.SHA256, false, CurveP256},
	{Ed25519, "Ed25519", ed25519Key, 0, false, 0},
	{PSSWithSHA384, "PSSWithSHA384", rsaKey, crypto.SHA384, true, 0},
	{PSSWithSHA512, "PSSWithSHA512", rsaKey, crypto.SHA512, true, 0},
	{PKCS1WithSHA256, "PKCS1WithSHA256", rsaKey, crypto.SHA256, false, 0},
	{PKCS1WithSHA384, "PKCS1WithSHA384", rsaKey, crypto.SHA384, false, 0},
	{PKCS1WithSHA512, "PKCS1WithSHA512", rsaKey, crypto.SHA512, false, 0},
	{ECDSAWithP384AndSHA384, "ECDSAWithP384AndSHA384", ecdsaKey, crypto.SHA384, false, CurveP384},
	{ECDSAWithP521AndSHA512, "ECDSAWithP521AndSHA512", ecdsaKey, crypto.SHA512, false, CurveP521},
	{PKCS1WithSHA1, "PKCS1WithSHA1", rsaKey, crypto.SHA1, false, 0},
	{ECDSAWithSHA1, "ECDSAWithSHA1", ecdsaKey, crypto.SHA1, false, 0},
}

func (i SignatureScheme) scheme() *scheme {
	for at := range allSchemes {
		if allSchemes[at].id == i {
			return &allSchemes[at]
		}
	}
	return nil
}

// String returns the constant's name.
func (i SignatureScheme) String() string {
	if s := i.scheme(); s != nil {
		return s.name
	}
	return fmt.Sprintf("SignatureScheme(%d)", uint16(i))
}

func (s *scheme) worksWith(version uint16) bool {
	if s.hash == crypto.SHA1 {
		return version < VersionTLS13 && godebug.Value("tlssha1") == "1"
	}
	return version < VersionTLS13 || s.key != rsaKey || s.pss
}

// schemesFor lists what we verify in handshakes of the given version or newer.
func schemesFor(version uint16) (ids []SignatureScheme) {
	for _, s := range allSchemes {
		if s.worksWith(version) {
			ids = append(ids, s.id)
		}
	}
	return ids
}

func (s *scheme) suits(key crypto.PublicKey, version uint16) bool {
	if s == nil || s.key != kindOf(key) || !s.worksWith(version) {
		return false
	}
	if key, ok := key.(*rsa.PublicKey); ok {
		const pkcs1Overhead = 30 // padding, and the hash's identifier
		return s.pss && key.Size() >= 2*s.hash.Size()+2 || !s.pss && key.Size() >= s.hash.Size()+pkcs1Overhead
	}
	return version < VersionTLS13 || s.curve == curveOf(key)
}

// impliedScheme is how a key signs before TLS 1.2.
func impliedScheme(key crypto.PublicKey) (*scheme, error) {
	switch kindOf(key) {
	case rsaKey:
		return &scheme{key: rsaKey, hash: crypto.MD5SHA1}, nil
	case ecdsaKey:
		return &scheme{key: ecdsaKey, hash: crypto.SHA1}, nil
	}
	return nil, fmt.Errorf("tls: a key of type %T cannot sign before TLS 1.2", key)
}

// pickScheme returns the first of the peer's schemes with which cert can sign.
func pickScheme(cert *Certificate, version uint16, peers []SignatureScheme) (*scheme, error) {
	signer, ok := cert.PrivateKey.(crypto.Signer)
	if !ok {
		return nil, fmt.Errorf("tls: certificate private key (%T) does not implement crypto.Signer", cert.PrivateKey)
	}
	key := signer.Public()
	if version < VersionTLS12 {
		return impliedScheme(key)
	}
	if len(peers) == 0 {
		peers = []SignatureScheme{PKCS1WithSHA1, ECDSAWithSHA1} // RFC 5246, section 7.4.1.4.1
	}
	for _, id := range peers {
		if id.scheme().suits(key, version) && (cert.SupportedSignatureAlgorithms == nil || slices.Contains(cert.SupportedSignatureAlgorithms, id)) {
			return id.scheme(), nil
		}
	}
	switch kind := kindOf(key); {
	case kind == unknownKey:
		return nil, fmt.Errorf("tls: unsupported certificate key (%T)", key)
	case kind == rsaKey && version == VersionTLS13 && !PSSWithSHA256.scheme().suits(key, version):
		return nil, errors.New("tls: certificate RSA key size too small for supported signature algorithms")
	}
	return nil, errors.New("tls: peer doesn't support any of the certificate's signature algorithms")
}

// sign returns a signature of content as messages carry it.
func (h *handshake) sign(cert *Certificate, s *scheme, content []byte) ([]byte, error) {
	signer, options := cert.PrivateKey.(crypto.Signer), crypto.SignerOpts(s.hash)
	if s.pss {
		options = &rsa.PSSOptions{SaltLength: rsa.PSSSaltLengthEqualsHash, Hash: s.hash}
	}
	var signature, prefix []byte
	var err error
	if s.id == 0 {
		signature, err = signer.Sign(h.config.random(), digest(s.hash, content), options)
	} else {
		prefix = number(2, s.id)
		signature, err = crypto.SignMessage(signer, h.config.random(), content, options)
	}
	if err != nil {
		return nil, fail(alertInternalError, "failed to sign handshake: %w", err)
	}
	return join(prefix, vector(2, signature)), nil
}

// verify reads the signature that ends a message, and checks that the peer's certificate made it over content.
func (h *handshake) verify(r *reader, content []byte) error {
	key := h.state.PeerCertificates[0].PublicKey
	s, err := impliedScheme(key)
	if h.version >= VersionTLS12 {
		if s, err = SignatureScheme(r.word()).scheme(), nil; !s.suits(key, h.version) {
			err = errors.New("tls: certificate used with invalid signature algorithm")
		}
	}
	signature := r.vector(2)
	if err := r.finish("signature"); err != nil {
		return err
	}
	if err != nil {
		return withAlert(alertIllegalParameter, err)
	}
	if !s.verifies(key, content, signature) {
		return fail(alertDecryptError, "invalid signature by the %s certificate", h.peerName())
	}
	return nil
}

func (s *scheme) verifies(key crypto.PublicKey, content, signature []byte) bool {
	switch key := key.(type) {
	case ed25519.PublicKey:
		return ed25519.Verify(key, content, signature)
	case *ecdsa.PublicKey:
		return ecdsa.VerifyASN1(key, digest(s.hash, content), signature)
	case *rsa.PublicKey:
		if s.pss {
			return rsa.VerifyPSS(key, s.hash, digest(s.hash, content), signature, &rsa.PSSOptions{SaltLength: rsa.PSSSaltLengthEqualsHash}) == nil
		}
		return rsa.VerifyPKCS1v15(key, s.hash, digest(s.hash, content), signature) == nil
	}
	return false
}
