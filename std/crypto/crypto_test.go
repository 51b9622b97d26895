package crypto_test

import (
	"crypto"
	_ "crypto/sha256"
	_ "crypto/sha512"
	"testing"
)

func TestImportRegistersHash(t *testing.T) {
	for name, h := range map[string]crypto.Hash{"SHA-224": crypto.SHA224, "SHA-384": crypto.SHA384, "SHA-512/256": crypto.SHA512_256} {
		if h.String() != name || !h.Available() || h.New().Size() != h.Size() {
			t.Errorf("%s is not registered as itself", name)
		}
	}
	if crypto.MD4.Available() || crypto.Hash(0).Available() || crypto.Hash(999).Available() {
		t.Error("a hash that nothing provides is available")
	}
}
