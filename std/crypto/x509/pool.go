package x509

import (
	"bytes"
	"encoding/pem"
	"slices"
)

// A CertPool is a set of certificates. It may be read by several goroutines at once.
type CertPool struct {
	entries    []poolEntry
	bySubject  map[string][]int // indexes of entries
	asksSystem bool             // the system's own verifier stands for further roots
}

type poolEntry struct {
	certificate *Certificate
	constraint  func([]*Certificate) error
}

// NewCertPool returns an empty pool.
func NewCertPool() *CertPool { return &CertPool{bySubject: map[string][]int{}} }

// all is empty for a nil pool.
func (s *CertPool) all() []poolEntry {
	if s == nil {
		return nil
	}
	return s.entries
}

func (s *CertPool) named(subject []byte) (found []poolEntry) {
	if s != nil {
		for _, index := range s.bySubject[string(subject)] {
			found = append(found, s.entries[index])
		}
	}
	return found
}

func (s *CertPool) contains(c *Certificate) bool {
	return slices.ContainsFunc(s.named(c.RawSubject), func(e poolEntry) bool { return c.Equal(e.certificate) })
}

// issuersOf returns the entries with the name of c's issuer, the likeliest by their key identifiers first.
func (s *CertPool) issuersOf(c *Certificate) []poolEntry {
	rank := func(e poolEntry) int {
		switch id := e.certificate.SubjectKeyId; {
		case bytes.Equal(id, c.AuthorityKeyId):
			return 0
		case len(id) == 0 || len(c.AuthorityKeyId) == 0:
			return 1
		}
		return 2
	}
	found := s.named(c.RawIssuer)
	slices.SortStableFunc(found, func(a, b poolEntry) int { return rank(a) - rank(b) })
	return found
}

// AddCert adds a certificate, unless the pool has it. It panics for nil.
func (s *CertPool) AddCert(cert *Certificate) { s.AddCertWithConstraint(cert, nil) }

// AddCertWithConstraint is [CertPool.AddCert] for a certificate that is trusted only where constraint returns nil.
// That is given the chain below the certificate, the leaf first, perhaps by several goroutines at once.
func (s *CertPool) AddCertWithConstraint(cert *Certificate, constraint func([]*Certificate) error) {
	if cert == nil {
		panic("adding nil Certificate to CertPool")
	}
	if s.contains(cert) {
		return
	}
	if s.bySubject == nil {
		s.bySubject = map[string][]int{}
	}
	subject := string(cert.RawSubject)
	s.bySubject[subject] = append(s.bySubject[subject], len(s.entries))
	s.entries = append(s.entries, poolEntry{cert, constraint})
}

// AppendCertsFromPEM adds the certificates in a PEM text, skips all else, and reports whether there were any.
func (s *CertPool) AppendCertsFromPEM(pemCerts []byte) (ok bool) {
	for block, rest := pem.Decode(pemCerts); block != nil; block, rest = pem.Decode(rest) {
		if block.Type != "CERTIFICATE" || len(block.Headers) > 0 {
			continue
		}
		if c, err := ParseCertificate(block.Bytes); err == nil {
			s.AddCert(c)
			ok = true
		}
	}
	return ok
}

// Clone returns a pool with the same certificates.
func (s *CertPool) Clone() *CertPool {
	clone := &CertPool{slices.Clone(s.entries), make(map[string][]int, len(s.bySubject)), s.asksSystem}
	for subject, indexes := range s.bySubject {
		clone.bySubject[subject] = slices.Clone(indexes)
	}
	return clone
}

// Equal reports whether both have the same certificates, or both are nil.
func (s *CertPool) Equal(other *CertPool) bool {
	if s == nil || other == nil {
		return s == other
	}
	missing := func(e poolEntry) bool { return !other.contains(e.certificate) }
	return s.asksSystem == other.asksSystem && len(s.entries) == len(other.entries) && !slices.ContainsFunc(s.entries, missing)
}

// Subjects returns the encoded names of the certificates.
//
// Deprecated: For the system's pool the list may be incomplete.
func (s *CertPool) Subjects() [][]byte {
	subjects := make([][]byte, 0, len(s.all()))
	for _, entry := range s.all() {
		subjects = append(subjects, entry.certificate.RawSubject)
	}
	return subjects
}
