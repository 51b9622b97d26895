package x509

import (
	"crypto/x509/pkix"
	"encoding/asn1"
	"internal/der"
	"internal/godebug"
	"slices"
)

// ParseCertificate parses one certificate in DER. The result shares the memory of der.
// A negative serial number is an error, except under GODEBUG=x509negativeserial=1.
func ParseCertificate(der []byte) (*Certificate, error) {
	r := newReader(der)
	c := readCertificate(r)
	if !r.Empty() {
		r.Fail("trailing data")
	}
	return outcome(c, r)
}

// ParseCertificates parses certificates in DER that follow each other directly.
func ParseCertificates(der []byte) ([]*Certificate, error) {
	var list []*Certificate
	r := newReader(der)
	for !r.Empty() {
		list = append(list, readCertificate(r))
	}
	return outcome(list, r)
}

// readCertificate follows RFC 5280, section 4.1.
func readCertificate(input *der.Reader) *Certificate {
	e := readEnvelope(input, "certificate")
	c := &Certificate{Raw: e.raw, RawTBSCertificate: e.rawBody, Signature: e.signature, SignatureAlgorithm: e.algorithm, Version: 1}
	r := e.body
	if r.At(der.Wrapper | 0) {
		c.Version += r.Enter(der.Wrapper|0, "version").Int(der.Integer, "version")
	}
	if c.Version < 1 || c.Version > 3 {
		r.Fail("invalid version")
	}
	c.SerialNumber = r.BigInteger("serial number")
	if c.SerialNumber.Sign() < 0 && godebug.Value("x509negativeserial") != "1" {
		r.Fail("negative serial number")
	}
	e.readInnerAlgorithm()
	c.Issuer, c.RawIssuer = readName(r, "issuer")
	validity := r.Enter(der.Sequence, "validity")
	c.NotBefore, c.NotAfter = validity.Time("validity"), validity.Time("validity")
	c.Subject, c.RawSubject = readName(r, "subject")
	c.PublicKey, c.PublicKeyAlgorithm, c.RawSubjectPublicKeyInfo = readSubjectKey(r)
	for _, unused := range [...]der.Tag{der.Context | 1, der.Context | 2} {
		if r.At(unused) {
			r.Any("unique identifier")
		}
	}
	if c.Version == 3 && r.At(der.Wrapper|3) {
		c.Extensions = readExtensions(r.Enter(der.Wrapper|3, "extensions"))
	}
	refuseDuplicates(r, c.Extensions, "certificate")
	for _, extension := range c.Extensions {
		if !c.readExtension(r.Over(extension.Value), extension) && extension.Critical {
			c.UnhandledCriticalExtensions = append(c.UnhandledCriticalExtensions, extension.Id)
		}
	}
	return c
}

// An extensionArc is the last number in the identifier of an extension under 2.5.29.
type extensionArc int

const (
	arcSubjectKeyID      extensionArc = 14
	arcKeyUsage          extensionArc = 15
	arcAltNames          extensionArc = 17
	arcBasicConstraints  extensionArc = 19
	arcListNumber        extensionArc = 20
	arcReasonCode        extensionArc = 21
	arcNameConstraints   extensionArc = 30
	arcDistribution      extensionArc = 31
	arcPolicies          extensionArc = 32
	arcPolicyMappings    extensionArc = 33
	arcAuthorityKeyID    extensionArc = 35
	arcPolicyConstraints extensionArc = 36
	arcExtKeyUsage       extensionArc = 37
	arcInhibitAnyPolicy  extensionArc = 54
)

func (arc extensionArc) id() objectID { return objectID{2, 5, 29, int(arc)} }

// arcOf returns 0 for an identifier elsewhere.
func arcOf(id objectID) extensionArc {
	if len(id) == 4 && id.Equal(extensionArc(id[3]).id()) {
		return extensionArc(id[3])
	}
	return 0
}

var (
	idAuthorityAccess = objectID{1, 3, 6, 1, 5, 5, 7, 1, 1}
	idOCSP            = objectID{1, 3, 6, 1, 5, 5, 7, 48, 1}
	idIssuers         = objectID{1, 3, 6, 1, 5, 5, 7, 48, 2}
)

func refuseCritical(r *der.Reader, extension pkix.Extension, what string) {
	if extension.Critical {
		r.Fail(what + " incorrectly marked critical")
	}
}

// readExtension reports whether it understood all of the extension (section 4.2).
func (c *Certificate) readExtension(r *der.Reader, extension pkix.Extension) bool {
	switch arcOf(extension.Id) {
	case arcSubjectKeyID:
		refuseCritical(r, extension, "subject key identifier")
		c.SubjectKeyId = r.Bytes(der.OctetString, "subject key identifier")
	case arcAuthorityKeyID:
		c.AuthorityKeyId = readAuthorityKeyID(r, extension)
	case arcKeyUsage:
		var usage asn1.BitString
		usage.Bytes, usage.BitLength = r.Bits("key usage")
		for bit := range keyUsageNames {
			c.KeyUsage |= KeyUsage(usage.At(bit) << bit)
		}
	case arcExtKeyUsage:
		c.readPurposes(r.Enter(der.Sequence, "extended key usages"))
	case arcBasicConstraints:
		r = r.Enter(der.Sequence, "basic constraints")
		c.BasicConstraintsValid, c.IsCA, c.MaxPathLen = true, r.Boolean("basic constraints"), -1
		if r.At(der.Integer) {
			c.MaxPathLen, c.MaxPathLenZero = readLimit(r, der.Integer, "basic constraints")
		}
	case arcAltNames:
		names := readAltNames(r)
		c.DNSNames, c.EmailAddresses, c.IPAddresses, c.URIs = names.domains, names.emails, names.ips, names.uris
		return names.count() > 0
	case arcNameConstraints:
		c.PermittedDNSDomainsCritical = extension.Critical
		return c.readNameConstraints(r)
	case arcDistribution:
		c.readDistributionPoints(r.Enter(der.Sequence, "CRL distribution points"))
	case arcPolicies:
		c.readPolicies(r.Enter(der.Sequence, "certificate policies"))
	case arcPolicyMappings:
		const what = "policy mappings"
		for r = r.Enter(der.Sequence, what); !r.Empty(); {
			pair := r.Enter(der.Sequence, what)
			c.PolicyMappings = append(c.PolicyMappings, PolicyMapping{readOID(pair, what), readOID(pair, what)})
		}
	case arcPolicyConstraints:
		const what = "policy constraints"
		if r = r.Enter(der.Sequence, what); r.At(der.Context | 0) {
			c.RequireExplicitPolicy, c.RequireExplicitPolicyZero = readLimit(r, der.Context|0, what)
		}
		if r.At(der.Context | 1) {
			c.InhibitPolicyMapping, c.InhibitPolicyMappingZero = readLimit(r, der.Context|1, what)
		}
	case arcInhibitAnyPolicy:
		c.InhibitAnyPolicy, c.InhibitAnyPolicyZero = readLimit(r, der.Integer, "inhibit any policy")
	default:
		if !extension.Id.Equal(idAuthorityAccess) {
			return false
		}
		refuseCritical(r, extension, "authority info access")
		c.readAuthorityAccess(r.Enter(der.Sequence, "authority info access"))
	}
	return true
}

func readLimit(r *der.Reader, tag der.Tag, what string) (limit int, isZero bool) {
	if limit = r.Int(tag, what); limit < 0 {
		r.Fail("invalid " + what)
	}
	return limit, limit == 0
}

func readAuthorityKeyID(r *der.Reader, extension pkix.Extension) []byte {
	const what = "authority key identifier"
	refuseCritical(r, extension, what)
	if r = r.Enter(der.Sequence, what); r.At(der.Context | 0) {
		return r.Bytes(der.Context|0, what)
	}
	return nil
}

func (c *Certificate) readPurposes(r *der.Reader) {
	for !r.Empty() {
		id := r.ObjectID("extended key usages")
		if known := slices.IndexFunc(purposes, func(p purpose) bool { return p.id.Equal(id) }); known >= 0 {
			c.ExtKeyUsage = append(c.ExtKeyUsage, ExtKeyUsage(known))
		} else {
			c.UnknownExtKeyUsage = append(c.UnknownExtKeyUsage, id)
		}
	}
}

func (c *Certificate) readPolicies(r *der.Reader) {
	const what = "certificate policies"
	seen := map[string]bool{}
	for !r.Empty() {
		policy := readOID(r.Enter(der.Sequence, what), what)
		if seen[string(policy.contents)] {
			r.Fail("invalid " + what)
		}
		seen[string(policy.contents)] = true
		c.Policies = append(c.Policies, policy)
		if arcs, err := der.ParseObjectID(policy.contents); err == nil {
			c.PolicyIdentifiers = append(c.PolicyIdentifiers, arcs)
		}
	}
}

func (c *Certificate) readDistributionPoints(r *der.Reader) {
	const what = "CRL distribution point"
	for !r.Empty() {
		names := r.Enter(der.Sequence, what)
		for depth := 0; depth < 2 && names.At(der.Wrapper|0); depth++ { // the point's name, then its full name
			names = names.Enter(der.Wrapper|0, what)
		}
		for !names.Empty() {
			if tag, contents, _ := names.Any(what); tag == tagURI {
				c.CRLDistributionPoints = append(c.CRLDistributionPoints, string(contents))
			}
		}
	}
}

func (c *Certificate) readAuthorityAccess(r *der.Reader) {
	const what = "authority info access"
	for !r.Empty() {
		entry := r.Enter(der.Sequence, what)
		switch method := objectID(entry.ObjectID(what)); {
		case !entry.At(tagURI):
		case method.Equal(idOCSP):
			c.OCSPServer = append(c.OCSPServer, string(entry.Bytes(tagURI, what)))
		case method.Equal(idIssuers):
			c.IssuingCertificateURL = append(c.IssuingCertificateURL, string(entry.Bytes(tagURI, what)))
		}
	}
}
