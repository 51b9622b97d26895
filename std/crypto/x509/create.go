package x509

import (
	"bytes"
	"crypto"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/x509/pkix"
	"errors"
	"internal/der"
	"internal/godebug"
	"io"
	"math/big"
	"math/bits"
)

// CreateCertificate returns, in DER, a certificate of version 3 that binds the key pub to what template says.
// Its issuer is parent, whose private key priv is a [crypto.Signer]. Pass template as parent to sign it by itself.
//
// If the template has no serial number, one is drawn from rand. If it is an authority without a SubjectKeyId, that is derived
// from pub. AuthorityKeyId is the parent's SubjectKeyId, if there is one and the two have different names.
func CreateCertificate(rand io.Reader, template, parent *Certificate, pub, priv any) ([]byte, error) {
	s, err := newSigner(priv, template.SignatureAlgorithm)
	if err != nil {
		return nil, err
	}
	if err := checkTemplate(template, parent, s); err != nil {
		return nil, err
	}
	serial := template.SerialNumber
	if serial == nil {
		drawn := make([]byte, 20) // the most that RFC 5280 allows, with the sign
		if _, err := io.ReadFull(rand, drawn); err != nil {
			return nil, err
		}
		drawn[0] &= 0x7f
		serial = new(big.Int).SetBytes(drawn)
	}
	keyAlgorithm, keyData, err := encodePublicKey(pub)
	if err != nil {
		return nil, err
	}

	w, c := new(writer), *template
	issuer, subject := w.name(parent.RawSubject, parent.Subject), w.name(c.RawSubject, c.Subject)
	if len(parent.SubjectKeyId) > 0 && !bytes.Equal(issuer, subject) {
		c.AuthorityKeyId = parent.SubjectKeyId
	}
	if len(c.SubjectKeyId) == 0 && c.IsCA {
		c.SubjectKeyId = keyID(keyData)
	}
	body := sequence(
		der.Element(der.Wrapper|0, der.Int(2)), der.BigInt(serial), s.algorithm.identifier(),
		issuer, sequence(w.time(c.NotBefore), w.time(c.NotAfter)), subject,
		sequence(keyAlgorithm, bitString(keyData)),
		der.Optional(der.Wrapper|3, w.extensions(c.buildExtensions(w, bytes.Equal(subject, sequence())))),
	)
	if w.err != nil {
		return nil, w.err
	}
	return s.seal(rand, body)
}

func checkTemplate(template, parent *Certificate, s signer) error {
	limit, hasLimit := template.pathLimit()
	switch {
	case template.SerialNumber != nil && template.SerialNumber.Sign() < 0:
		return errors.New("x509: serial number must be positive")
	case hasLimit && limit < 0:
		return errors.New("x509: invalid MaxPathLen, must be greater or equal to -1")
	case hasLimit && !template.IsCA:
		return errors.New("x509: only CAs are allowed to specify MaxPathLen")
	case parent.PublicKey != nil && !s.key.Public().(interface{ Equal(crypto.PublicKey) bool }).Equal(parent.PublicKey):
		return errors.New("x509: provided PrivateKey doesn't match parent's PublicKey")
	}
	return nil
}

func (c *Certificate) pathLimit() (limit int, isSet bool) {
	return c.MaxPathLen, c.BasicConstraintsValid && c.MaxPathLen != -1 && (c.MaxPathLen != 0 || c.MaxPathLenZero)
}

// keyID follows method 1 of RFC 7093, or under GODEBUG=x509sha256skid=0 that of RFC 5280.
func keyID(keyData []byte) []byte {
	if godebug.Value("x509sha256skid") == "0" {
		digest := sha1.Sum(keyData)
		return digest[:]
	}
	digest := sha256.Sum256(keyData)
	return digest[:sha1.Size]
}

// buildExtensions returns the extensions of a template, in their customary order.
func (c *Certificate) buildExtensions(w *writer, anonymous bool) (list []pkix.Extension) {
	add := func(id objectID, critical bool, value []byte) {
		if _, displaced := findExtension(c.ExtraExtensions, id); value != nil && !displaced {
			list = append(list, pkix.Extension{Id: id, Critical: critical, Value: value})
		}
	}
	add(arcKeyUsage.id(), true, encodeKeyUsage(c.KeyUsage))
	add(arcExtKeyUsage.id(), false, c.encodePurposes(w))
	add(arcBasicConstraints.id(), true, c.encodeBasicConstraints())
	add(arcSubjectKeyID.id(), false, der.Optional(der.OctetString, c.SubjectKeyId))
	add(arcAuthorityKeyID.id(), false, encodeAuthorityKeyID(c.AuthorityKeyId))
	add(idAuthorityAccess, false, der.Optional(der.Sequence, encodeAccess(idOCSP, c.OCSPServer), encodeAccess(idIssuers, c.IssuingCertificateURL)))
	add(arcAltNames.id(), anonymous, c.altNames().encode(w))
	add(arcPolicies.id(), false, c.encodePolicies(w))
	add(arcNameConstraints.id(), c.PermittedDNSDomainsCritical, c.encodeNameConstraints(w))
	add(arcDistribution.id(), false, der.Optional(der.Sequence, each(c.CRLDistributionPoints, func(uri string) []byte {
		return sequence(der.Element(der.Wrapper|0, der.Element(der.Wrapper|0, der.Element(tagURI, []byte(uri)))))
	})))
	return append(list, c.ExtraExtensions...)
}

// each joins the encodings of a list's items.
func each[T any](list []T, encode func(T) []byte) (joined []byte) {
	for _, item := range list {
		joined = append(joined, encode(item)...)
	}
	return joined
}

func encodeKeyUsage(usage KeyUsage) []byte {
	length, reversed := bits.Len16(uint16(usage)), bits.Reverse16(uint16(usage))
	if length == 0 {
		return nil
	}
	contents := []byte{byte(-length & 7), byte(reversed >> 8), byte(reversed)}
	return der.Element(der.BitString, contents[:1+(length+7)/8])
}

func (c *Certificate) encodePurposes(w *writer) []byte {
	known := each(c.ExtKeyUsage, func(usage ExtKeyUsage) []byte {
		if !usage.known() {
			return w.keep(nil, errors.New("x509: unknown extended key usage"))
		}
		return idElement(purposes[usage].id)
	})
	return der.Optional(der.Sequence, known, each(c.UnknownExtKeyUsage, func(id objectID) []byte { return w.value(id) }))
}

func (c *Certificate) encodeBasicConstraints() []byte {
	if !c.BasicConstraintsValid {
		return nil
	}
	var fields []byte
	if c.IsCA {
		fields = der.Element(der.Boolean, []byte{0xff})
	}
	if limit, isSet := c.pathLimit(); isSet {
		fields = append(fields, der.Int(limit)...)
	}
	return sequence(fields)
}

func encodeAuthorityKeyID(id []byte) []byte {
	return der.Optional(der.Sequence, der.Optional(der.Context|0, id))
}

func encodeAccess(method objectID, uris []string) []byte {
	return each(uris, func(uri string) []byte { return sequence(idElement(method), der.Element(tagURI, []byte(uri))) })
}

func (c *Certificate) encodePolicies(w *writer) []byte {
	if godebug.Value("x509usepolicies") == "0" {
		return der.Optional(der.Sequence, each(c.PolicyIdentifiers, func(id objectID) []byte { return sequence(w.value(id)) }))
	}
	return der.Optional(der.Sequence, each(c.Policies, func(id OID) []byte {
		if len(id.contents) == 0 {
			w.fail(errors.New("x509: invalid policy object identifier"))
		}
		return sequence(der.Element(der.ObjectID, id.contents))
	}))
}
