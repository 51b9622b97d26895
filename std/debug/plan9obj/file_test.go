//go:build tsgo

package plan9obj

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"internal/mutation"
	"testing"
)

func program() []byte {
	const symbols = "\x00\x00\x00\x01\xe6src\x00" + "\x00\x00\x00\x02\xfa\x00\x00\x01\x00\x01\x00\x00" + "\x00\x00\x10\x20\xd4main\x00"
	header, _ := binary.Append(nil, binary.BigEndian, [8]uint32{Magic386, 4: uint32(len(symbols))})
	return append(header, symbols...)
}

func ExampleFile_Symbols() {
	f, _ := NewFile(bytes.NewReader(program()))
	symbols, _ := f.Symbols()
	for _, s := range symbols {
		fmt.Printf("%c %x %s\n", s.Type, s.Value, s.Name)
	}
	// Output:
	// f 1 src
	// z 2 src/src
	// T 1020 main
}

func TestDamagedInput(t *testing.T) {
	for data := range mutation.Of(program(), 3000) {
		if f, err := NewFile(bytes.NewReader(data)); err == nil {
			if symbols, _ := f.Symbols(); len(symbols) > len(data)/6 {
				t.Fatalf("%x gave %d symbols", data, len(symbols))
			}
		}
	}
}
