package x509

import (
	"bytes"
	"errors"
	"syscall"
	"testing"
	"unsafe"
)

func TestSystemRefusesUnknownRoot(t *testing.T) {
	all := templates()
	opts := VerifyOptions{CurrentTime: testTime, Intermediates: poolOf(issue(all[1], all[2]), issue(all[2], all[2]))}
	leaf := issue(all[0], all[1])
	if _, err := leaf.Verify(opts); !errors.As(err, new(UnknownAuthorityError)) {
		t.Errorf("got %v", err)
	}
	opts.Roots, _ = SystemCertPool()
	opts.Roots.AddCert(issue(all[2], all[2]))
	if _, err := leaf.Verify(opts); err != nil {
		t.Errorf("with the root added: %v", err)
	}
}

func TestSystemTrustsOneOfItsRoots(t *testing.T) {
	name, _ := syscall.UTF16PtrFromString("ROOT")
	store, err := syscall.CertOpenSystemStore(0, name)
	if err != nil {
		t.Fatal(err)
	}
	defer syscall.CertCloseStore(store, 0)
	for context, _ := syscall.CertEnumCertificatesInStore(store, nil); context != nil; context, _ = syscall.CertEnumCertificatesInStore(store, context) {
		if root, err := ParseCertificate(bytes.Clone(unsafe.Slice(context.EncodedCert, context.Length))); err == nil {
			if _, err := root.Verify(VerifyOptions{}); err == nil {
				return
			}
		}
	}
	t.Error("no root of the system passed")
}
