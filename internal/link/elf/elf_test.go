package elf

import (
	"bytes"
	"debug/elf"
	"fmt"
	"slices"
	"testing"

	"tsgo/internal/link/exe"
	"tsgo/internal/target"
)

func sample() *exe.Image {
	const base, page = 0x400000, 4096
	return &exe.Image{
		Target: target.LinuxRISCV64, File: make([]byte, page+16), Entry: base + HeaderSize,
		Segments: []exe.Segment{
			{Use: exe.Code, Address: base + HeaderSize, Offset: HeaderSize, Size: 8, FileSize: 8},
			{Use: exe.Variables, Address: base + page, Offset: page, Size: 100, FileSize: 16},
		},
	}
}

func Example() {
	file, _ := elf.NewFile(bytes.NewReader(Finish(sample())))
	fmt.Println(file.Type, file.Machine, file.Section(".data").Size, file.Section(".bss").Size)
	// Output: ET_EXEC EM_RISCV 16 84
}

func TestSymbolsAndDebugSectionsAreReadBack(t *testing.T) {
	image := sample()
	image.Symbols = []exe.Symbol{
		{Name: "main.main", Address: image.Entry, Size: 8, IsCode: true},
		{Name: "main.zero", Address: image.Segments[1].Address + 16, Size: 84},
	}
	image.Debug = []exe.Section{{Name: ".debug_line", Data: []byte("odd")}}
	file, err := elf.NewFile(bytes.NewReader(Finish(image)))
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	symbols, err := file.Symbols()
	for _, s := range symbols {
		got = append(got, fmt.Sprint(s.Name, " ", elf.ST_TYPE(s.Info), " ", file.Sections[s.Section].Name, " ", s.Size))
	}
	if want := []string{"main.main STT_FUNC .text 8", "main.zero STT_OBJECT .bss 84"}; !slices.Equal(got, want) {
		t.Errorf("the symbols are %q (%v), want %q", got, err, want)
	}
	if data, err := file.Section(".debug_line").Data(); string(data) != "odd" {
		t.Errorf("the debug section is %q (%v)", data, err)
	}
	for _, program := range file.Progs {
		if program.Flags&elf.PF_W != 0 && program.Flags&elf.PF_X != 0 {
			t.Errorf("%v is both writable and executable", program.Type)
		}
	}
}
