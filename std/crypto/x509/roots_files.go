//go:build !windows

package x509

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// bundleFiles are where systems keep all their roots in one file. The first that can be read counts.
var bundleFiles = []string{
	"/etc/ssl/certs/ca-certificates.crt",                // Debian, Arch, Alpine
	"/etc/pki/tls/certs/ca-bundle.crt",                  // Red Hat
	"/etc/pki/ca-trust/extracted/pem/tls-ca-bundle.pem", // Fedora
	"/etc/ssl/ca-bundle.pem",                            // SUSE
	"/etc/ssl/cert.pem",                                 // macOS
}

// rootFolders hold a file for each root.
var rootFolders = []string{"/etc/ssl/certs", "/etc/pki/tls/certs"}

// loadSystemRoots fails only if it found no root, and something exists that it could not read.
func loadSystemRoots() (*CertPool, error) {
	files, folders := bundleFiles, rootFolders
	if chosen := os.Getenv("SSL_CERT_FILE"); chosen != "" {
		files = []string{chosen}
	}
	if chosen := os.Getenv("SSL_CERT_DIR"); chosen != "" {
		folders = filepath.SplitList(chosen)
	}
	var problem error
	note := func(err error) {
		if problem == nil && !errors.Is(err, fs.ErrNotExist) {
			problem = err
		}
	}
	pool := NewCertPool()
	for _, file := range files {
		text, err := os.ReadFile(file)
		if note(err); err == nil {
			pool.AppendCertsFromPEM(text)
			break
		}
	}
	for _, folder := range folders {
		entries, err := os.ReadDir(folder)
		note(err)
		for _, entry := range entries {
			path := filepath.Join(folder, entry.Name())
			if target, err := os.Readlink(path); err == nil && !strings.Contains(target, "/") {
				continue // another name for a file in this folder
			}
			if text, err := os.ReadFile(path); err == nil {
				pool.AppendCertsFromPEM(text)
			}
		}
	}
	if len(pool.entries) == 0 && problem != nil {
		return nil, problem
	}
	return pool, nil
}

// systemChains is never needed where roots are files.
func systemChains(leaf *Certificate, opts VerifyOptions, problem error) ([][]*Certificate, error) {
	return nil, problem
}
