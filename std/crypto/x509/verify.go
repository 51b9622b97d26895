package x509

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"
)

// VerifyOptions say what [Certificate.Verify] trusts and demands.
type VerifyOptions struct {
	// DNSName, if set, is a host that the certificate must be for.
	DNSName string
	// Intermediates may serve as links of a chain, but are not trusted.
	Intermediates *CertPool
	// Roots are trusted. Nil means the system's.
	Roots *CertPool
	// CurrentTime is when the chain must be valid. Zero means now.
	CurrentTime time.Time
	// KeyUsages are purposes of which the chain must serve one. None means ExtKeyUsageServerAuth.
	KeyUsages []ExtKeyUsage
	// MaxConstraintComparisions limits the names times the name constraints under one issuer. Zero means 250,000.
	MaxConstraintComparisions int
	// CertificatePolicies are those that count, if the chain demands a policy. None means all.
	CertificatePolicies []OID
}

const (
	defaultComparisons = 250_000
	maxSignatureChecks = 100
)

var (
	errNotParsed     = errors.New("x509: missing ASN.1 contents; use ParseCertificate")
	errTooManyChecks = errors.New("x509: signature check attempts limit reached while verifying certificate chain")
)

// Verify returns every valid chain from c to a root, each with c first. It gives up after 100 signatures.
//
// An issuer's name constraints bind all alternative names below it; constraints on directory names are
// not supported. An issuer that lists purposes limits those of the certificates below it.
// Signatures with SHA-1 make no link. Nothing is checked for revocation.
func (c *Certificate) Verify(opts VerifyOptions) ([][]*Certificate, error) {
	unparsed := func(e poolEntry) bool { return len(e.certificate.Raw) == 0 }
	if len(c.Raw) == 0 || slices.ContainsFunc(opts.Intermediates.all(), unparsed) {
		return nil, errNotParsed
	}
	if len(opts.KeyUsages) == 0 {
		opts.KeyUsages = []ExtKeyUsage{ExtKeyUsageServerAuth}
	}
	if opts.CurrentTime.IsZero() {
		opts.CurrentTime = time.Now()
	}
	if opts.Roots == nil {
		var err error
		if opts.Roots, err = systemRoots(); err != nil {
			return nil, SystemRootsError{err}
		}
	}
	if err := c.checkAlone(opts.CurrentTime); err != nil {
		return nil, err
	}
	if opts.DNSName != "" {
		if err := c.VerifyHostname(opts.DNSName); err != nil {
			return nil, err
		}
	}

	s := search{VerifyOptions: opts}
	var err error
	if opts.Roots.contains(c) {
		s.chains = [][]*Certificate{{c}}
	} else {
		err = s.extend([]*Certificate{c})
	}
	if len(s.chains) == 0 && opts.Roots.asksSystem {
		s.chains, err = systemChains(c, opts, err)
	}
	if len(s.chains) == 0 {
		return nil, err
	}
	return s.sift()
}

// checkAlone makes the checks that do not depend on a certificate's place in a chain.
func (c *Certificate) checkAlone(now time.Time) error {
	outside := func(side string, bound time.Time) error {
		detail := fmt.Sprintf("current time %s is %s %s", now.Format(time.RFC3339), side, bound.Format(time.RFC3339))
		return CertificateInvalidError{c, Expired, detail}
	}
	switch {
	case len(c.UnhandledCriticalExtensions) > 0:
		return UnhandledCriticalExtension{}
	case now.Before(c.NotBefore):
		return outside("before", c.NotBefore)
	case now.After(c.NotAfter):
		return outside("after", c.NotAfter)
	}
	return nil
}

// A search finds chains, depth first.
type search struct {
	VerifyOptions
	chains [][]*Certificate
	checks int // of signatures
}

// extend records all ways from the end of path to a root. Its result says why there may be none.
func (s *search) extend(path []*Certificate) (problem error) {
	child := path[len(path)-1]
	unknown := UnknownAuthorityError{Cert: child}
	for i, pool := range [...]*CertPool{s.Roots, s.Intermediates} {
		isRoot := i == 0
		for _, entry := range pool.issuersOf(child) {
			issuer := entry.certificate
			if issuer.PublicKey == nil || slices.ContainsFunc(path, issuer.sameEntity) {
				continue
			}
			if s.checks++; s.checks > maxSignatureChecks {
				return errTooManyChecks
			}
			objection := child.CheckSignatureFrom(issuer)
			if objection == nil && entry.constraint != nil {
				objection = entry.constraint(slices.Clone(path))
			}
			if objection != nil {
				if unknown.candidate == nil {
					unknown.candidate, unknown.objection = issuer, objection
				}
				continue
			}
			longer := append(slices.Clip(path), issuer)
			if err := s.checkIssuer(issuer, path, isRoot); err != nil {
				problem = err
			} else if isRoot {
				s.chains = append(s.chains, longer)
			} else if err := s.extend(longer); problem == nil || err == errTooManyChecks {
				problem = err
			}
		}
	}
	if problem == nil {
		return unknown
	}
	return problem
}

// sameEntity reports whether two certificates are for the same names and key. A chain with both would be a loop.
func (c *Certificate) sameEntity(other *Certificate) bool {
	names, _ := findExtension(c.Extensions, arcAltNames.id())
	otherNames, _ := findExtension(other.Extensions, arcAltNames.id())
	return bytes.Equal(c.RawSubject, other.RawSubject) && bytes.Equal(names, otherNames) &&
		bytes.Equal(c.RawSubjectPublicKeyInfo, other.RawSubjectPublicKeyInfo)
}

func (s *search) checkIssuer(issuer *Certificate, below []*Certificate, isRoot bool) error {
	if err := issuer.checkAlone(s.CurrentTime); err != nil {
		return err
	}
	switch {
	case !isRoot && !(issuer.BasicConstraintsValid && issuer.IsCA):
		return CertificateInvalidError{issuer, NotAuthorizedToSign, ""}
	case issuer.BasicConstraintsValid && issuer.MaxPathLen >= 0 && len(below)-1 > issuer.MaxPathLen:
		return CertificateInvalidError{issuer, TooManyIntermediates, ""}
	}
	return issuer.constrain(below, cmp.Or(s.MaxConstraintComparisions, defaultComparisons))
}

// sift keeps the chains whose policies and purposes will do.
func (s *search) sift() ([][]*Certificate, error) {
	leaf, found := s.chains[0][0], len(s.chains)
	chains := slices.DeleteFunc(s.chains, func(chain []*Certificate) bool { return !policiesHold(chain, s.CertificatePolicies) })
	refused := found - len(chains)
	chains = slices.DeleteFunc(chains, func(chain []*Certificate) bool { return !servesAny(chain, s.KeyUsages) })
	switch {
	case len(chains) > 0:
		return chains, nil
	case refused == 0:
		return nil, CertificateInvalidError{leaf, IncompatibleUsage, ""}
	}
	return nil, CertificateInvalidError{leaf, NoValidChains, fmt.Sprint(refused, " candidate chains with invalid policies")}
}
