package x509

import (
	"crypto/x509/pkix"
	"encoding/asn1"
	"internal/der"
	"io"
	"net"
	"net/url"
	"slices"
)

// A CertificateRequest asks an authority for a certificate (PKCS #10, RFC 2986).
type CertificateRequest struct {
	Raw                      []byte // the whole encoding
	RawTBSCertificateRequest []byte // the part that is signed
	RawSubjectPublicKeyInfo  []byte
	RawSubject               []byte // in a template, it displaces Subject

	Version            int
	Signature          []byte
	SignatureAlgorithm SignatureAlgorithm

	PublicKeyAlgorithm PublicKeyAlgorithm
	PublicKey          any

	Subject pkix.Name

	// Attributes holds those attributes that fit this type.
	//
	// Deprecated: Use Extensions and ExtraExtensions.
	Attributes []pkix.AttributeTypeAndValueSET

	// Extensions holds every extension that a parsed request asks for. A template's are ignored.
	Extensions []pkix.Extension
	// ExtraExtensions of a template displace those that its names would make, but yield to those in Attributes.
	ExtraExtensions []pkix.Extension

	// The subject's alternative names.
	DNSNames       []string
	EmailAddresses []string
	IPAddresses    []net.IP
	URIs           []*url.URL
}

var idExtensionRequest = objectID{1, 2, 840, 113549, 1, 9, 14}

// CheckSignature verifies that the key in the request signed it.
func (c *CertificateRequest) CheckSignature() error {
	return c.SignatureAlgorithm.verify(c.PublicKey, c.RawTBSCertificateRequest, c.Signature)
}

// ParseCertificateRequest parses one request in DER. It does not check the signature.
func ParseCertificateRequest(asn1Data []byte) (*CertificateRequest, error) {
	const what = "certificate request"
	input := newReader(asn1Data)
	e := readEnvelope(input, what)
	c := &CertificateRequest{Raw: e.raw, RawTBSCertificateRequest: e.rawBody, Signature: e.signature, SignatureAlgorithm: e.algorithm}
	r := e.body
	c.Version = r.Int(der.Integer, "version")
	_, c.RawSubject = r.Whole(der.Sequence, "subject")
	var subject pkix.RDNSequence // its values need not be strings
	_, err := asn1.Unmarshal(c.RawSubject, &subject)
	r.Report(err)
	c.Subject.FillFromRDNSequence(&subject)
	c.PublicKey, c.PublicKeyAlgorithm, c.RawSubjectPublicKeyInfo = readSubjectKey(r)
	for attributes := r.Enter(der.Wrapper|0, "attributes"); !attributes.Empty(); {
		c.readAttribute(attributes)
	}
	refuseDuplicates(r, c.Extensions, what)
	if value, found := findExtension(c.Extensions, arcAltNames.id()); found {
		names := readAltNames(r.Over(value))
		c.DNSNames, c.EmailAddresses, c.IPAddresses, c.URIs = names.domains, names.emails, names.ips, names.uris
	}
	if !input.Empty() {
		r.Fail("trailing data")
	}
	return outcome(c, r)
}

func (c *CertificateRequest) readAttribute(r *der.Reader) {
	const what = "attribute"
	fields, whole := r.Whole(der.Sequence, what)
	var attribute pkix.AttributeTypeAndValueSET
	if _, err := asn1.Unmarshal(whole, &attribute); err == nil {
		c.Attributes = append(c.Attributes, attribute)
	}
	if idExtensionRequest.Equal(fields.ObjectID(what)) {
		if values := fields.Enter(der.Set, what); !values.Empty() {
			c.Extensions = append(c.Extensions, readExtensions(values)...)
		}
	}
}

// CreateCertificateRequest returns, in DER, a request for the public half of priv, which is a [crypto.Signer].
// From template it takes the algorithm, the subject and its alternative names, ExtraExtensions and Attributes.
func CreateCertificateRequest(rand io.Reader, template *CertificateRequest, priv any) (csr []byte, err error) {
	s, err := newSigner(priv, template.SignatureAlgorithm)
	if err != nil {
		return nil, err
	}
	w := new(writer)
	body := sequence(
		der.Int(0), w.name(template.RawSubject, template.Subject), w.keep(MarshalPKIXPublicKey(s.key.Public())),
		der.Element(der.Wrapper|0, template.encodeAttributes(w)),
	)
	if w.err != nil {
		return nil, w.err
	}
	return s.seal(rand, body)
}

// encodeAttributes puts the extensions into the template's own request for extensions, or else into a new one.
func (c *CertificateRequest) encodeAttributes(w *writer) []byte {
	pending := c.ExtraExtensions
	if _, displaced := findExtension(pending, arcAltNames.id()); !displaced {
		if names := (altNames{c.DNSNames, c.EmailAddresses, c.IPAddresses, c.URIs}).encode(w); names != nil {
			pending = append([]pkix.Extension{{Id: arcAltNames.id(), Value: names}}, pending...)
		}
	}
	encoded := each(c.Attributes, func(attribute pkix.AttributeTypeAndValueSET) []byte {
		if attribute.Type.Equal(idExtensionRequest) && len(attribute.Value) > 0 {
			given := slices.Concat(attribute.Value...)
			attribute.Value = slices.Clone(attribute.Value)
			for _, extension := range pending {
				if !slices.ContainsFunc(given, func(a pkix.AttributeTypeAndValue) bool { return a.Type.Equal(extension.Id) }) {
					added := pkix.AttributeTypeAndValue{Type: extension.Id, Value: extension.Value}
					attribute.Value[0] = append(slices.Clip(attribute.Value[0]), added)
				}
			}
			pending = nil
		}
		return w.value(attribute)
	})
	if len(pending) > 0 {
		encoded = append(encoded, sequence(idElement(idExtensionRequest), der.Element(der.Set, w.extensions(pending)))...)
	}
	return encoded
}
