//go:build tsgo

package installed

import (
	"os"
	"path/filepath"
	"testing"
)

func TestRootHoldsTheSources(t *testing.T) {
	if !filepath.IsAbs(Root) {
		t.Fatalf("Root is %q", Root)
	}
	for _, name := range []string{"std/go/internal/installed/installed.go", "internal/runtime"} {
		if _, err := os.Stat(filepath.Join(Root, name)); err != nil {
			t.Error(err)
		}
	}
}
