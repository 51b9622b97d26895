package x509

import (
	"errors"
	"fmt"
	"net"
	"strings"
)

// ErrUnsupportedAlgorithm says that this package cannot verify a kind of signature or key.
var ErrUnsupportedAlgorithm = errors.New("x509: cannot verify signature: algorithm unimplemented")

// An InsecureAlgorithmError says that a signature's algorithm is too weak to trust.
type InsecureAlgorithmError SignatureAlgorithm

// Error names the algorithm.
func (e InsecureAlgorithmError) Error() string {
	return "x509: cannot verify signature: insecure algorithm " + SignatureAlgorithm(e).String()
}

// A ConstraintViolationError says that a certificate does not allow its key to make this kind of signature.
type ConstraintViolationError struct{}

// Error describes the problem.
func (ConstraintViolationError) Error() string {
	return "x509: invalid signature: parent certificate cannot sign this kind of certificate"
}

// An UnhandledCriticalExtension says that a certificate demands something that this package does not understand.
type UnhandledCriticalExtension struct{}

// Error describes the problem.
func (h UnhandledCriticalExtension) Error() string { return "x509: unhandled critical extension" }

// A SystemRootsError says that the system's trusted certificates could not be loaded.
type SystemRootsError struct {
	Err error
}

// Error describes the problem, with its cause if that is known.
func (se SystemRootsError) Error() string {
	const problem = "x509: failed to load system roots and no roots provided"
	if se.Err == nil {
		return problem
	}
	return problem + "; " + se.Err.Error()
}

// Unwrap returns the cause.
func (se SystemRootsError) Unwrap() error { return se.Err }

// An InvalidReason is why a certificate has no place in a chain.
type InvalidReason int

// The reasons of a [CertificateInvalidError].
const (
	NotAuthorizedToSign           InvalidReason = iota // an issuer is no authority
	Expired                                            // or not yet valid
	CANotAuthorizedForThisName                         // a name breaks an issuer's constraints
	TooManyIntermediates                               // for an issuer's MaxPathLen
	IncompatibleUsage                                  // the chain serves none of the wanted purposes
	NameMismatch                                       // the issuer's name is not the one in the certificate
	NameConstraintsWithoutSANs                         // not reported any more
	UnconstrainedName                                  // not reported any more
	TooManyConstraints                                 // checking names would exceed MaxConstraintComparisions
	CANotAuthorizedForExtKeyUsage                      // not reported any more
	NoValidChains                                      // every chain failed on its policies or purposes
)

// A CertificateInvalidError says why a certificate was refused.
type CertificateInvalidError struct {
	Cert   *Certificate
	Reason InvalidReason
	Detail string
}

// reasonTexts end in a colon if the detail follows.
var reasonTexts = [...]string{
	NotAuthorizedToSign:           "certificate is not authorized to sign other certificates",
	Expired:                       "certificate has expired or is not yet valid:",
	CANotAuthorizedForThisName:    "a root or intermediate certificate is not authorized to sign for this name:",
	TooManyIntermediates:          "too many intermediates for path length constraint",
	IncompatibleUsage:             "certificate specifies an incompatible key usage",
	NameMismatch:                  "issuer name does not match subject from issuing certificate",
	NameConstraintsWithoutSANs:    "issuer has name constraints but leaf doesn't have a SAN extension",
	UnconstrainedName:             "issuer has name constraints but leaf contains unknown or unconstrained name:",
	TooManyConstraints:            "too many names and name constraints to check",
	CANotAuthorizedForExtKeyUsage: "a root or intermediate certificate is not authorized for an extended key usage:",
	NoValidChains:                 "no valid chains built:",
}

// Error describes the reason.
func (e CertificateInvalidError) Error() string {
	if e.Reason < 0 || int(e.Reason) >= len(reasonTexts) {
		return "x509: unknown error"
	}
	text, takesDetail := strings.CutSuffix(reasonTexts[e.Reason], ":")
	if takesDetail && e.Detail != "" {
		text += ": " + e.Detail
	}
	return "x509: " + text
}

// A HostnameError says that a certificate is not for a host.
type HostnameError struct {
	Certificate *Certificate
	Host        string
}

// Error lists the names that the certificate has, if they are not too many.
func (h HostnameError) Error() string {
	const mostListed = 100
	c := h.Certificate
	if _, hasNames := findExtension(c.Extensions, arcAltNames.id()); !hasNames && coversHost(c.Subject.CommonName, h.Host) {
		return "x509: certificate relies on legacy Common Name field, use SANs instead"
	}
	names, noun := c.DNSNames, "names"
	if net.ParseIP(h.Host) != nil {
		names, noun = nil, "IP SANs"
		for _, ip := range c.IPAddresses {
			names = append(names, ip.String())
		}
		if names == nil {
			return "x509: cannot validate certificate for " + h.Host + " because it doesn't contain any IP SANs"
		}
	}
	switch {
	case len(names) == 0:
		return "x509: certificate is not valid for any names, but wanted to match " + h.Host
	case len(names) >= mostListed:
		return fmt.Sprintf("x509: certificate is valid for %d %s, but none matched %s", len(names), noun, h.Host)
	}
	return "x509: certificate is valid for " + strings.Join(names, ", ") + ", not " + h.Host
}

// An UnknownAuthorityError says that no trusted certificate leads to Cert.
type UnknownAuthorityError struct {
	Cert *Certificate

	candidate *Certificate // an issuer of the right name, if there was one
	objection error        // why it would not do
}

// Error describes the problem, and what was wrong with a likely issuer.
func (e UnknownAuthorityError) Error() string {
	const problem = "x509: certificate signed by unknown authority"
	if e.candidate == nil {
		return problem
	}
	name := e.candidate.Subject.CommonName
	if organizations := e.candidate.Subject.Organization; name == "" && len(organizations) > 0 {
		name = organizations[0]
	} else if name == "" {
		name = "serial:" + e.candidate.SerialNumber.String()
	}
	return fmt.Sprintf("%s (possibly because of %q while trying to verify candidate authority certificate %q)", problem, e.objection, name)
}
