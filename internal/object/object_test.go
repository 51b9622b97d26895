package object

import (
	"slices"
	"testing"

	"tsgo/internal/target"
)

func TestRoundTrip(t *testing.T) {
	data := Encode(&Object{Path: "p", Init: "p.init", Imports: []string{"a", "b"}, Symbols: []*Symbol{{
		Name: "p.x", Kind: Data, Flags: DupOK, Align: 16, Size: 300, Data: []byte{1, 0, 2, 0}, Pointers: Bitmap{2, 0},
		Relocs: []Reloc{{Offset: 200, Kind: PCRelative, Weak: true, Addend: -1 << 31, Target: "q.y"}},
	}}}, target.LinuxAMD64)
	f, err := Open(data)
	if err != nil {
		t.Fatal(err)
	}
	if f.Path != "p" || f.Text(f.Init) != "p.init" || !slices.Equal(f.Imports, []string{"a", "b"}) {
		t.Errorf("the package is %s, with %s and imports %q", f.Path, f.Text(f.Init), f.Imports)
	}
	if f.Text(f.SymbolName(0)) != "p.x" || f.Kind(0) != Data || f.Flags(0) != DupOK || f.Align(0) != 16 || f.Size(0) != 300 {
		t.Error("the symbol's header changed")
	}
	var r Reader
	var reloc EncodedReloc
	f.Read(&r, 0)
	count := r.Count()
	if r.Reloc(&reloc); count != 1 || reloc != (EncodedReloc{200, -1 << 31, reloc.Target, PCRelative, true}) || f.Text(reloc.Target) != "q.y" {
		t.Errorf("the relocation is %+v", reloc)
	}
	if methods, content, pointers := r.Count(), r.Bytes(), r.Bytes(); methods != 0 || string(content) != "\x01\x00\x02" || string(pointers) != "\x02" {
		t.Errorf("read %d methods, data %q and pointers %q", methods, content, pointers)
	}
	for size := range len(data) {
		if _, err := Open(data[:size]); err == nil {
			t.Fatalf("the first %d bytes passed for an object", size)
		}
	}
}
