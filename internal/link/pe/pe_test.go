package pe

import (
	"bytes"
	"debug/pe"
	"encoding/binary"
	"fmt"
	"testing"

	"tsgo/internal/link/exe"
	"tsgo/internal/target"
)

// sample has imports from two libraries, and one variable that points at the entry.
func sample() *pe.File {
	const code, constants, variables = HeaderSize, 2 * pageSize, 3 * pageSize
	image := &exe.Image{
		Target: target.WindowsARM64, File: make([]byte, variables+16), Entry: code,
		Segments: []exe.Segment{
			{Use: exe.Code, Address: code, Offset: code, Size: 4, FileSize: 4},
			{Use: exe.Constants, Address: constants, Offset: constants, Size: 64, FileSize: 64},
			{Use: exe.Variables, Address: variables, Offset: variables, Size: 5000, FileSize: 16},
		},
		Imports: []exe.Import{
			{Library: "kernel32.dll", Name: "ExitProcess", Slot: constants},
			{Library: "ntdll.dll", Name: "NtClose", Slot: constants + 2*slotSize},
		},
		Pointers: []int32{variables + 8},
		Symbols:  []exe.Symbol{{Name: "main.longName", Address: variables + 8}},
		Debug:    []exe.Section{{Name: ".debug_line", Data: []byte{1}}},
		Find:     func(string) exe.Symbol { return exe.Symbol{} },
	}
	image.Target.PutWord(image.File[variables+8:], code)
	file, err := pe.NewFile(bytes.NewReader(Finish(image)))
	if err != nil {
		panic(err)
	}
	return file
}

func Example() {
	fmt.Println(sample().ImportedSymbols())
	// Output: [ExitProcess:kernel32.dll NtClose:ntdll.dll] <nil>
}

func TestPointersAreRebasedAndListed(t *testing.T) {
	file := sample()
	variables, _ := file.Section(".data").Data()
	if got := binary.LittleEndian.Uint64(variables[8:]); got != PreferredBase+HeaderSize {
		t.Errorf("the pointer is %#x", got)
	}
	const want = "00300000" + "0c000000" + "08a0" + "0000" // the page, the block's size, a whole word at 8, padding
	if blocks, _ := file.Section(".reloc").Data(); fmt.Sprintf("%x", blocks[:12]) != want {
		t.Errorf("the relocations are %x, want %s", blocks[:12], want)
	}
}

func TestLongNamesShareTheStrings(t *testing.T) {
	file := sample()
	if s := file.Symbols[0]; s.Name != "main.longName" || file.Sections[s.SectionNumber-1].Name != ".data" || s.Value != 8 {
		t.Errorf("the symbol is %+v", s)
	}
	if file.Section(".debug_line") == nil {
		t.Error("the debug section has lost its name")
	}
}
