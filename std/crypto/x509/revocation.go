package x509

import (
	"bytes"
	"crypto"
	"crypto/x509/pkix"
	"encoding/asn1"
	"encoding/pem"
	"errors"
	"internal/der"
	"io"
	"math/big"
	"slices"
	"time"
)

// A RevocationList names certificates that their issuer has withdrawn (RFC 5280, section 5).
type RevocationList struct {
	Raw                  []byte // the whole encoding
	RawTBSRevocationList []byte // the part that is signed
	RawIssuer            []byte

	// A new list takes these two from its issuer's certificate.
	Issuer         pkix.Name
	AuthorityKeyId []byte

	Signature          []byte
	SignatureAlgorithm SignatureAlgorithm // in a template, zero lets the key decide

	RevokedCertificateEntries []RevocationListEntry

	// RevokedCertificates is an older form of the entries. A template's are used if it has none of the newer.
	//
	// Deprecated: Use RevokedCertificateEntries.
	RevokedCertificates []pkix.RevokedCertificate

	Number     *big.Int  // grows from each list of an issuer to the next
	ThisUpdate time.Time // when this list was made
	NextUpdate time.Time // when the next is due

	Extensions      []pkix.Extension // all those of a parsed list
	ExtraExtensions []pkix.Extension // further ones for a new list
}

// A RevocationListEntry is about one certificate.
type RevocationListEntry struct {
	Raw            []byte // of a parsed entry
	SerialNumber   *big.Int
	RevocationTime time.Time
	ReasonCode     int // as in section 5.3.1; zero means none is given

	Extensions      []pkix.Extension // all those of a parsed entry
	ExtraExtensions []pkix.Extension // further ones for a new entry
}

// CheckSignatureFrom verifies that parent may sign revocation lists, and signed this one.
func (rl *RevocationList) CheckSignatureFrom(parent *Certificate) error {
	if err := parent.maySign(KeyUsageCRLSign); err != nil {
		return err
	}
	return parent.CheckSignature(rl.SignatureAlgorithm, rl.RawTBSRevocationList, rl.Signature)
}

// ParseRevocationList parses a list of version 2 in DER. It does not check the signature.
func ParseRevocationList(der []byte) (*RevocationList, error) {
	r := newReader(der)
	return outcome(readRevocationList(r), r)
}

func readRevocationList(input *der.Reader) *RevocationList {
	e := readEnvelope(input, "crl")
	rl := &RevocationList{Raw: e.raw, RawTBSRevocationList: e.rawBody, Signature: e.signature, SignatureAlgorithm: e.algorithm}
	r := e.body
	if !r.At(der.Integer) || r.Int(der.Integer, "crl version") != 1 {
		r.Fail("unsupported crl version")
	}
	e.readInnerAlgorithm()
	rl.Issuer, rl.RawIssuer = readName(r, "issuer")
	if rl.ThisUpdate = r.Time("thisUpdate"); r.AtTime() {
		rl.NextUpdate = r.Time("nextUpdate")
	}
	if r.At(der.Sequence) {
		for entries := r.Enter(der.Sequence, "crl entries"); !entries.Empty(); {
			entry := readRevocation(entries)
			rl.RevokedCertificateEntries = append(rl.RevokedCertificateEntries, entry)
			rl.RevokedCertificates = append(rl.RevokedCertificates, pkix.RevokedCertificate{
				SerialNumber: entry.SerialNumber, RevocationTime: entry.RevocationTime, Extensions: entry.Extensions,
			})
		}
	}
	if r.At(der.Wrapper | 0) {
		rl.Extensions = readExtensions(r.Enter(der.Wrapper|0, "extensions"))
	}
	for _, extension := range rl.Extensions {
		switch arcOf(extension.Id) {
		case arcAuthorityKeyID:
			rl.AuthorityKeyId = readAuthorityKeyID(r.Over(extension.Value), extension)
		case arcListNumber:
			rl.Number = r.Over(extension.Value).BigInteger("crl number")
		}
	}
	return rl
}

func readRevocation(r *der.Reader) (entry RevocationListEntry) {
	r, entry.Raw = r.Whole(der.Sequence, "crl entry")
	entry.SerialNumber, entry.RevocationTime = r.BigInteger("serial number"), r.Time("revocation time")
	if r.At(der.Sequence) {
		entry.Extensions = readExtensions(r)
	}
	if value, found := findExtension(entry.Extensions, arcReasonCode.id()); found {
		entry.ReasonCode = r.Over(value).Int(der.Enumerated, "reasonCode extension")
	}
	return entry
}

// CreateRevocationList returns, in DER, a list of version 2 signed with priv, the key of issuer.
// The issuer needs [KeyUsageCRLSign] and a SubjectKeyId, and the template a Number.
func CreateRevocationList(rand io.Reader, template *RevocationList, issuer *Certificate, priv crypto.Signer) ([]byte, error) {
	switch {
	case template == nil:
		return nil, errors.New("x509: template can not be nil")
	case issuer == nil:
		return nil, errors.New("x509: issuer can not be nil")
	case issuer.KeyUsage&KeyUsageCRLSign == 0:
		return nil, errors.New("x509: issuer must have the crlSign key usage bit set")
	case len(issuer.SubjectKeyId) == 0:
		return nil, errors.New("x509: issuer certificate doesn't contain a subject key identifier")
	case template.ThisUpdate.After(template.NextUpdate):
		return nil, errors.New("x509: template.ThisUpdate is after template.NextUpdate")
	case template.Number == nil:
		return nil, errors.New("x509: template contains nil Number field")
	case template.Number.BitLen() >= 20*8:
		return nil, errors.New("x509: CRL number exceeds 20 octets")
	}
	list := *template
	list.ExtraExtensions = append([]pkix.Extension{{Id: arcListNumber.id(), Value: der.BigInt(list.Number)}}, list.ExtraExtensions...)
	if len(list.RevokedCertificateEntries) > 0 {
		list.RevokedCertificates = nil
	}
	for _, entry := range list.RevokedCertificateEntries {
		plain, err := entry.plain()
		if err != nil {
			return nil, err
		}
		list.RevokedCertificates = append(list.RevokedCertificates, plain)
	}
	return list.sign(rand, issuer, priv)
}

// plain moves the reason into an extension.
func (e RevocationListEntry) plain() (revoked pkix.RevokedCertificate, err error) {
	_, hasReason := findExtension(e.ExtraExtensions, arcReasonCode.id())
	switch {
	case e.SerialNumber == nil:
		err = errors.New("x509: template contains entry with nil SerialNumber field")
	case e.RevocationTime.IsZero():
		err = errors.New("x509: template contains entry with zero RevocationTime field")
	case hasReason:
		err = errors.New("x509: template contains entry with ReasonCode ExtraExtension; use ReasonCode field instead")
	case e.ReasonCode != 0:
		reason := der.Element(der.Enumerated, der.IntegerContents(big.NewInt(int64(e.ReasonCode))))
		e.ExtraExtensions = append(slices.Clip(e.ExtraExtensions), pkix.Extension{Id: arcReasonCode.id(), Value: reason})
	}
	return pkix.RevokedCertificate{SerialNumber: e.SerialNumber, RevocationTime: e.RevocationTime, Extensions: e.ExtraExtensions}, err
}

// sign writes a list from its RevokedCertificates, times and ExtraExtensions.
func (rl *RevocationList) sign(rand io.Reader, issuer *Certificate, priv any) ([]byte, error) {
	s, err := newSigner(priv, rl.SignatureAlgorithm)
	if err != nil {
		return nil, err
	}
	w, extensions := new(writer), rl.ExtraExtensions
	if id := encodeAuthorityKeyID(issuer.SubjectKeyId); id != nil {
		extensions = append([]pkix.Extension{{Id: arcAuthorityKeyID.id(), Value: id}}, extensions...)
	}
	times := w.time(rl.ThisUpdate)
	if !rl.NextUpdate.IsZero() {
		times = append(times, w.time(rl.NextUpdate)...)
	}
	entries := each(rl.RevokedCertificates, func(entry pkix.RevokedCertificate) []byte {
		return sequence(w.value(entry.SerialNumber), w.time(entry.RevocationTime), w.extensions(entry.Extensions))
	})
	body := sequence(
		der.Int(1), s.algorithm.identifier(), w.name(issuer.RawSubject, issuer.Subject), times,
		der.Optional(der.Sequence, entries), der.Optional(der.Wrapper|0, w.extensions(extensions)),
	)
	if w.err != nil {
		return nil, w.err
	}
	return s.seal(rand, body)
}

// CreateCRL returns, in DER, a list signed with priv, the key of c.
//
// Deprecated: The list lacks the number that RFC 5280 requires. Use [CreateRevocationList].
func (c *Certificate) CreateCRL(rand io.Reader, priv any, revokedCerts []pkix.RevokedCertificate, now, expiry time.Time) (crlBytes []byte, err error) {
	list := RevocationList{RevokedCertificates: revokedCerts, ThisUpdate: now, NextUpdate: expiry}
	return list.sign(rand, c, priv)
}

// CheckCRLSignature verifies that c's key signed crl.
//
// Deprecated: Use [RevocationList.CheckSignatureFrom].
func (c *Certificate) CheckCRLSignature(crl *pkix.CertificateList) error {
	return c.CheckSignature(signatureAlgorithmOf(crl.SignatureAlgorithm), crl.TBSCertList.Raw, crl.SignatureValue.RightAlign())
}

// ParseCRL parses a list in DER, or in PEM with nothing before it.
//
// Deprecated: Use [ParseRevocationList].
func ParseCRL(crlBytes []byte) (*pkix.CertificateList, error) {
	if bytes.HasPrefix(crlBytes, []byte("-----BEGIN X509 CRL-----")) {
		if block, _ := pem.Decode(crlBytes); block != nil {
			crlBytes = block.Bytes
		}
	}
	return ParseDERCRL(crlBytes)
}

// ParseDERCRL parses a list in DER.
//
// Deprecated: Use [ParseRevocationList].
func ParseDERCRL(derBytes []byte) (*pkix.CertificateList, error) {
	list := new(pkix.CertificateList)
	rest, err := asn1.Unmarshal(derBytes, list)
	switch {
	case err != nil:
		return nil, err
	case len(rest) > 0:
		return nil, errors.New("x509: trailing data after CRL")
	}
	return list, nil
}
