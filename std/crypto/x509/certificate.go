// Package x509 reads, writes and verifies certificates (RFC 5280), and handles certificate requests,
// revocation lists and the encodings of keys. It keeps to the profile that the public web uses.
package x509

import (
	"bytes"
	"crypto/x509/pkix"
	"encoding/asn1"
	"math/big"
	"net"
	"net/url"
	"time"
)

// A Certificate is a parsed certificate, or the template for a new one.
//
// Several limits come as a number and a flag whose name ends in Zero. Such a limit is set if the
// number is positive, or if it is zero and the flag is true.
type Certificate struct {
	Raw                     []byte // the whole encoding
	RawTBSCertificate       []byte // the part that is signed
	RawSubjectPublicKeyInfo []byte
	RawSubject              []byte // in a template, it displaces Subject
	RawIssuer               []byte

	Signature          []byte
	SignatureAlgorithm SignatureAlgorithm

	PublicKeyAlgorithm PublicKeyAlgorithm
	PublicKey          any // nil if the algorithm is unknown

	Version             int
	SerialNumber        *big.Int
	Issuer              pkix.Name
	Subject             pkix.Name
	NotBefore, NotAfter time.Time
	KeyUsage            KeyUsage

	// Extensions holds every extension of a parsed certificate. A template's are ignored.
	Extensions []pkix.Extension
	// ExtraExtensions of a template are written as they are, and displace those that its fields would make.
	ExtraExtensions []pkix.Extension
	// UnhandledCriticalExtensions make Verify fail. A caller that deals with one may remove it.
	UnhandledCriticalExtensions []asn1.ObjectIdentifier

	ExtKeyUsage        []ExtKeyUsage
	UnknownExtKeyUsage []asn1.ObjectIdentifier

	// BasicConstraintsValid says whether the next three fields count.
	BasicConstraintsValid bool
	IsCA                  bool
	MaxPathLen            int // limits the intermediates below this certificate; parsed as -1 if there is no limit
	MaxPathLenZero        bool

	SubjectKeyId   []byte
	AuthorityKeyId []byte

	// Where to ask about the certificate's status, and where to fetch its issuer.
	OCSPServer            []string
	IssuingCertificateURL []string

	// The subject's alternative names. Parsing does not ensure that domains and addresses are well-formed.
	DNSNames       []string
	EmailAddresses []string
	IPAddresses    []net.IP
	URIs           []*url.URL

	// The names that certificates below this one may and may not have.
	PermittedDNSDomainsCritical bool // whether the extension with all of them is critical
	PermittedDNSDomains         []string
	ExcludedDNSDomains          []string
	PermittedIPRanges           []*net.IPNet
	ExcludedIPRanges            []*net.IPNet
	PermittedEmailAddresses     []string
	ExcludedEmailAddresses      []string
	PermittedURIDomains         []string
	ExcludedURIDomains          []string

	CRLDistributionPoints []string

	// PolicyIdentifiers are those of Policies whose numbers fit in 31 bits.
	// A template's are used, in place of Policies, only under GODEBUG=x509usepolicies=0.
	PolicyIdentifiers []asn1.ObjectIdentifier
	Policies          []OID

	// After how many further certificates anyPolicy stops counting, policies may no longer be mapped,
	// and a policy is required. These and PolicyMappings are parsed, but not written.
	InhibitAnyPolicy          int
	InhibitAnyPolicyZero      bool
	InhibitPolicyMapping      int
	InhibitPolicyMappingZero  bool
	RequireExplicitPolicy     int
	RequireExplicitPolicyZero bool

	PolicyMappings []PolicyMapping
}

// A PolicyMapping says that a policy of the issuer goes by another identifier in the subject's domain.
type PolicyMapping struct {
	IssuerDomainPolicy  OID
	SubjectDomainPolicy OID
}

// Equal reports whether both have the same encoding, or both are nil.
func (c *Certificate) Equal(other *Certificate) bool {
	return c == other || c != nil && other != nil && bytes.Equal(c.Raw, other.Raw)
}

// CheckSignature verifies a signature by c's key, and nothing else. It accepts SHA-1, but not MD5.
func (c *Certificate) CheckSignature(algo SignatureAlgorithm, signed, signature []byte) error {
	return algo.verify(c.PublicKey, signed, signature)
}

// CheckSignatureFrom verifies that parent may sign certificates, and signed c with a hash stronger than SHA-1.
// That is only a small part of [Certificate.Verify].
func (c *Certificate) CheckSignatureFrom(parent *Certificate) error {
	if err := parent.maySign(KeyUsageCertSign); err != nil {
		return err
	}
	if c.SignatureAlgorithm == SHA1WithRSA || c.SignatureAlgorithm == ECDSAWithSHA1 {
		return InsecureAlgorithmError(c.SignatureAlgorithm)
	}
	return parent.CheckSignature(c.SignatureAlgorithm, c.RawTBSCertificate, c.Signature)
}

// maySign follows section 4.2.1.9. Certificates before version 3 had no way to say that they belong to an authority.
func (c *Certificate) maySign(usage KeyUsage) error {
	isAuthority := c.BasicConstraintsValid && c.IsCA || !c.BasicConstraintsValid && c.Version != 3
	switch {
	case !isAuthority || c.KeyUsage != 0 && c.KeyUsage&usage == 0:
		return ConstraintViolationError{}
	case c.PublicKeyAlgorithm == UnknownPublicKeyAlgorithm:
		return ErrUnsupportedAlgorithm
	}
	return nil
}

func findExtension(list []pkix.Extension, id asn1.ObjectIdentifier) (value []byte, found bool) {
	for _, extension := range list {
		if extension.Id.Equal(id) {
			return extension.Value, true
		}
	}
	return nil, false
}
