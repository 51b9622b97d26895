//go:build tsgo

package elf

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"internal/mutation"
	"io"
	"slices"
	"testing"
)

func ExampleProgFlag_String() {
	fmt.Println(PF_R|PF_X, EM_RISCV)
	// Output: PF_X+PF_R EM_RISCV
}

// library makes a big-endian 32-bit file that imports puts@V1 from libc.
func library() []byte {
	file, sections := make([]byte, binary.Size(Header32{})), []Section32{{}}
	add := func(typ SectionType, content any) {
		start := len(file)
		file, _ = binary.Append(file, binary.BigEndian, content)
		sections = append(sections, Section32{Type: uint32(typ), Off: uint32(start), Size: uint32(len(file) - start), Link: 1})
	}
	add(SHT_STRTAB, []byte("\x00puts\x00libc\x00V1\x00"))
	add(SHT_DYNSYM, []Sym32{{}, {Name: 1, Info: ST_INFO(STB_GLOBAL, STT_FUNC)}})
	add(SHT_DYNAMIC, Dyn32{int32(DT_NEEDED), 6})
	add(SHT_GNU_VERSYM, []uint16{0, 2})
	add(SHT_GNU_VERNEED, []uint32{1<<16 | 1, 6, 16, 0, 0, 2, 11, 0})
	header := Header32{Version: 1, Shoff: uint32(len(file)), Shentsize: 40, Shnum: uint16(len(sections)), Shstrndx: 1}
	copy(header.Ident[:], ELFMAG+"\x01\x02\x01")
	binary.Encode(file, binary.BigEndian, header)
	file, _ = binary.Append(file, binary.BigEndian, sections)
	return file
}

func TestImports(t *testing.T) {
	f, err := NewFile(bytes.NewReader(library()))
	if err != nil {
		t.Fatal(err)
	}
	libraries, _ := f.ImportedLibraries()
	if got, err := f.ImportedSymbols(); !slices.Equal(got, []ImportedSymbol{{"puts", "V1", "libc"}}) || fmt.Sprint(libraries) != "[libc]" {
		t.Error(got, libraries, err)
	}
}

func TestDamagedInput(t *testing.T) {
	for data := range mutation.Of(library(), 5000) {
		f, err := NewFile(bytes.NewReader(data))
		if err != nil {
			continue
		}
		f.ImportedSymbols()
		f.ImportedLibraries()
		for _, s := range f.Sections {
			if content, _ := io.ReadAll(s.Open()); len(content) > len(data) {
				t.Fatalf("%x has a section of %d bytes", data, len(content))
			}
		}
	}
}
