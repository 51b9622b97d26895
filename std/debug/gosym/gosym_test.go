//go:build tsgo

package gosym

import (
	"encoding/binary"
	"fmt"
	"internal/mutation"
	"testing"
)

func ExampleSym_ReceiverName() {
	s := Sym{Name: "example.org/list.(*List[a/b.T]).Len"}
	fmt.Println(s.PackageName(), s.ReceiverName(), s.BaseName())
	// Output: example.org/list (*List[a/b.T]) Len
}

// sample describes main.f in a.go: 4 bytes of line 7, and then 6 of line 5.
func sample() (data []byte) {
	for _, part := range []any{
		[]uint32{0xfffffff1, 4<<24 | 1<<16, 1, 1, 0, 40, 47, 51, 56, 64},
		[]byte("main.f\x00" + "\x00\x00\x00\x00" + "a.go\x00" + "\x02\x0a\x00" + "\x10\x04\x03\x06\x00"),
		[]uint32{0, 12, 10, 0, 0, 0, 0, 0, 0, 3, 0, 0},
	} {
		data, _ = binary.Append(data, binary.LittleEndian, part)
	}
	return data
}

func TestLookups(t *testing.T) {
	table, _ := NewTable(nil, NewLineTable(sample(), 0x1000))
	if file, line, f := table.PCToLine(0x1003); file != "a.go" || line != 7 || f != table.LookupFunc("main.f") {
		t.Error(file, line, f)
	}
	if pc, _, err := table.LineToPC("a.go", 5); pc != 0x1004 {
		t.Error(pc, err)
	}
}

func TestDamagedInput(t *testing.T) {
	for data := range mutation.Of(sample(), 5000) {
		table, _ := NewTable(nil, NewLineTable(data, 0x1000))
		table.LineToPC("a.go", 5)
		if _, _, f := table.PCToLine(0x1003); f != nil && (f.Entry > 0x1003 || f.End <= 0x1003) {
			t.Fatalf("%x gave %+v", data, f)
		}
	}
}
