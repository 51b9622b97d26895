package x509

import (
	"bytes"
	"errors"
	"syscall"
	"unsafe"
)

// Windows fetches roots when a chain first needs them, so its store cannot simply be read.
func loadSystemRoots() (*CertPool, error) {
	pool := NewCertPool()
	pool.asksSystem = true
	return pool, nil
}

func newContext(c *Certificate) (*syscall.CertContext, error) {
	return syscall.CertCreateCertificateContext(syscall.X509_ASN_ENCODING|syscall.PKCS_7_ASN_ENCODING, &c.Raw[0], uint32(len(c.Raw)))
}

// systemChains lets Windows find a chain that it trusts, and then holds that to this package's own rules.
// If Windows knows no root either, the result is problem, the verdict on the pool's own certificates.
func systemChains(leaf *Certificate, opts VerifyOptions, problem error) ([][]*Certificate, error) {
	store, err := syscall.CertOpenStore(syscall.CERT_STORE_PROV_MEMORY, 0, 0, 0, 0)
	if err != nil {
		return nil, SystemRootsError{err}
	}
	defer syscall.CertCloseStore(store, 0)
	for _, entry := range opts.Intermediates.all() {
		if context, err := newContext(entry.certificate); err == nil {
			syscall.CertAddCertificateContextToStore(store, context, syscall.CERT_STORE_ADD_ALWAYS, nil)
			syscall.CertFreeCertificateContext(context)
		}
	}
	context, err := newContext(leaf)
	if err != nil {
		return nil, errors.New("x509: the system refuses the leaf certificate: " + err.Error())
	}
	defer syscall.CertFreeCertificateContext(context)

	when := syscall.NsecToFiletime(opts.CurrentTime.UnixNano())
	var result *syscall.CertChainContext
	if err := syscall.CertGetCertificateChain(0, context, &when, store, chainRequest(opts.KeyUsages), 0, 0, &result); err != nil {
		return nil, SystemRootsError{err}
	}
	defer syscall.CertFreeCertificateChain(result)

	switch result.TrustStatus.ErrorStatus {
	case syscall.CERT_TRUST_NO_ERROR:
		return recheck(leaf, opts, *result.Chains)
	case syscall.CERT_TRUST_IS_NOT_TIME_VALID:
		return nil, CertificateInvalidError{leaf, Expired, ""}
	case syscall.CERT_TRUST_IS_NOT_VALID_FOR_USAGE:
		return nil, CertificateInvalidError{leaf, IncompatibleUsage, ""}
	}
	return nil, problem
}

// chainRequest names the wanted purposes, since Windows may trust a root for only some.
func chainRequest(usages []ExtKeyUsage) *syscall.CertChainPara {
	request := new(syscall.CertChainPara)
	request.Size = uint32(unsafe.Sizeof(*request))
	var ids []*byte
	for _, usage := range usages {
		if usage == ExtKeyUsageAny {
			return request
		}
		if usage.known() {
			ids = append(ids, &[]byte(purposes[usage].id.String() + "\x00")[0])
		}
	}
	request.RequestedUsage.Type = syscall.USAGE_MATCH_TYPE_OR
	request.RequestedUsage.Usage = syscall.CertEnhKeyUsage{Length: uint32(len(ids)), UsageIdentifiers: unsafe.SliceData(ids)}
	return request
}

func recheck(leaf *Certificate, opts VerifyOptions, found *syscall.CertSimpleChain) ([][]*Certificate, error) {
	elements := unsafe.Slice(found.Elements, found.NumElements)
	if len(elements) == 1 { // the leaf itself is trusted
		return [][]*Certificate{{leaf}}, nil
	}
	opts.Roots, opts.Intermediates = NewCertPool(), NewCertPool()
	for i, element := range elements {
		c, err := ParseCertificate(bytes.Clone(unsafe.Slice(element.CertContext.EncodedCert, element.CertContext.Length)))
		if err != nil {
			return nil, err
		}
		if i == len(elements)-1 {
			opts.Roots.AddCert(c)
		} else {
			opts.Intermediates.AddCert(c)
		}
	}
	s := search{VerifyOptions: opts}
	err := s.extend([]*Certificate{leaf})
	return s.chains, err
}
