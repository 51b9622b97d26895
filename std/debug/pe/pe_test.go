//go:build tsgo

package pe

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"internal/mutation"
	"testing"
)

func ExampleStringTable_String() {
	fmt.Println(StringTable("first\x00second\x00").String(10))
	// Output: second <nil>
}

// program makes a file with a long-named section that imports one function.
func program() (file []byte) {
	const data, size = 20 + 240 + 40, 66
	for _, part := range []any{
		FileHeader{IMAGE_FILE_MACHINE_AMD64, 1, 0, data + size, 1, 240, 0},
		OptionalHeader64{Magic: 0x20b, NumberOfRvaAndSizes: 16, DataDirectory: [16]DataDirectory{1: {0x1000, 40}}},
		SectionHeader32{Name: [8]byte{'/', '4'}, VirtualSize: size, VirtualAddress: 0x1000, SizeOfRawData: size, PointerToRawData: data},
		[]ImportDirectory{{OriginalFirstThunk: 0x1028, Name: 0x103c}, {}}, []uint64{0x1038, 0}, []byte("\x00\x00f\x00k.dll\x00"),
		COFFSymbol{Name: [8]byte{4: 4}}, uint32(15), []byte(".long_name\x00"),
	} {
		file, _ = binary.Append(file, binary.LittleEndian, part)
	}
	return file
}

func TestNamesAndImports(t *testing.T) {
	f, err := NewFile(bytes.NewReader(program()))
	if err != nil {
		t.Fatal(err)
	}
	if got, err := f.ImportedSymbols(); fmt.Sprint(got) != "[f:k.dll]" || f.Section(".long_name") == nil || f.Symbols[0].Name != ".long_name" {
		t.Error(got, err, f.Sections[0], f.Symbols[0])
	}
}

func TestDamagedInput(t *testing.T) {
	for data := range mutation.Of(program(), 5000) {
		if f, err := NewFile(bytes.NewReader(data)); err == nil {
			if names, _ := f.ImportedSymbols(); len(names) > len(data) {
				t.Fatalf("%x gave %d imports", data, len(names))
			}
		}
	}
}
