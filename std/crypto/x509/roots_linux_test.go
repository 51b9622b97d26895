package x509

import (
	"encoding/pem"
	"os"
	"path/filepath"
	"testing"
)

func TestRootsFromEnvironment(t *testing.T) {
	all, folder := templates(), t.TempDir()
	for i, name := range []string{"bundle", "my roots/é.pem"} {
		path := filepath.Join(folder, name)
		os.MkdirAll(filepath.Dir(path), 0o777)
		os.WriteFile(path, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: issue(all[i], all[i]).Raw}), 0o666)
	}
	t.Setenv("SSL_CERT_FILE", filepath.Join(folder, "bundle"))
	t.Setenv("SSL_CERT_DIR", filepath.Join(folder, "absent")+":"+filepath.Join(folder, "my roots"))
	if pool, err := loadSystemRoots(); err != nil || !pool.Equal(poolOf(issue(all[0], all[0]), issue(all[1], all[1]))) {
		t.Errorf("got %d roots and %v", len(pool.all()), err)
	}
}
