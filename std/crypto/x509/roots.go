package x509

import (
	"internal/godebug"
	"sync"
)

var loaded struct {
	sync.Mutex
	system, fallback *CertPool
}

// systemRoots returns the pool that Verify uses by default, which must not be changed. After a failure it tries again.
func systemRoots() (pool *CertPool, err error) {
	loaded.Lock()
	defer loaded.Unlock()
	if loaded.fallback != nil && godebug.Value("x509usefallbackroots") == "1" {
		return loaded.fallback, nil
	}
	if loaded.system == nil {
		loaded.system, err = loadSystemRoots()
	}
	if pool = loaded.system; loaded.fallback != nil && (pool == nil || len(pool.entries) == 0 && !pool.asksSystem) {
		return loaded.fallback, nil
	}
	return pool, err
}

// SystemCertPool returns a new pool of the certificates that the system trusts. They are loaded once.
//
// On Linux and macOS they come from the usual PEM files, or from the file SSL_CERT_FILE and the
// folders in SSL_CERT_DIR. On Windows the pool looks empty, and makes Verify ask the system.
func SystemCertPool() (*CertPool, error) {
	pool, err := systemRoots()
	if err != nil {
		return nil, err
	}
	return pool.Clone(), nil
}

// SetFallbackRoots names the roots for a system that has none, such as a bare container.
// Under GODEBUG=x509usefallbackroots=1 they are used anyway. It panics for nil, or if called twice.
func SetFallbackRoots(roots *CertPool) {
	loaded.Lock()
	defer loaded.Unlock()
	switch {
	case roots == nil:
		panic("roots must be non-nil")
	case loaded.fallback != nil:
		panic("SetFallbackRoots has already been called")
	}
	loaded.fallback = roots
}
