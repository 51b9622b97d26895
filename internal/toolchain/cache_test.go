package main

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"tsgo/internal/plan"
)

func TestTruncatedEntryIsPassedOver(t *testing.T) {
	entry := compiled{hashWithImports(nil, nil), []byte("export"), []byte("object")}
	whole, folders := entry.encode(), []string{t.TempDir(), t.TempDir()}
	store := func(folder string, data []byte) {
		if err := os.WriteFile(filepath.Join(folder, "entry"), data, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	store(folders[1], whole)
	for length := range whole {
		store(folders[0], whole[:length])
		if _, ok := findEntry(folders[:1], "/entry"); ok {
			t.Errorf("%d of %d bytes count as an entry", length, len(whole))
		}
		if found, _ := findEntry(folders, "/entry"); !bytes.Equal(found.encode(), whole) {
			t.Errorf("%d bytes in the first folder hide the entry in the second", length)
		}
	}
}

func TestEntryNameFollowsKeyAndImportedExports(t *testing.T) {
	name := func(key, export, object string) string {
		imported := &step{compiled: compiled{hashWithImports([]byte(export), nil), []byte(export), []byte(object)}}
		return entryName(&step{Package: &plan.Package{Key: key}, imports: []*step{imported}})
	}
	first := name("key", "export", "object")
	if first == name("edited", "export", "object") || first == name("key", "edited", "object") {
		t.Error("an edit keeps the name, so a stale entry would be used")
	}
	if first != name("key", "export", "edited") {
		t.Error("an edit to an import's code alone recompiles its importer")
	}
}
