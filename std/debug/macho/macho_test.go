//go:build tsgo

package macho

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"internal/mutation"
	"testing"
)

func ExampleCpu_String() {
	fmt.Println(CpuArm64, TypeExec)
	// Output: CpuArm64 Exec
}

// universal wraps one file with a section, a library and an undefined symbol.
func universal() []byte {
	const commands, data = 152 + 32 + 24, 32 + 152 + 32 + 24
	file, _ := binary.Append(nil, binary.BigEndian, []uint32{MagicFat, 1, uint32(CpuArm64), 0, 28, data + 22, 0})
	for _, part := range []any{
		FileHeader{Magic: Magic64, Cpu: CpuArm64, Ncmd: 3, Cmdsz: commands}, uint32(0),
		Segment64{Cmd: LoadCmdSegment64, Len: 152, Nsect: 1}, Section64{Name: [16]byte{'s'}, Offset: data + 16, Size: 5},
		DylibCmd{Cmd: LoadCmdDylib, Len: 32, Name: 24}, []byte("libc\x00\x00\x00\x00"),
		SymtabCmd{LoadCmdSymtab, 24, data, 1, data + 16, 6}, Nlist64{Type: 1}, []byte("_puts\x00"),
	} {
		file, _ = binary.Append(file, binary.LittleEndian, part)
	}
	return file
}

func describe(data []byte) (string, error) {
	fat, err := NewFatFile(bytes.NewReader(data))
	if err != nil {
		return "", err
	}
	f := fat.Arches[0]
	libraries, _ := f.ImportedLibraries()
	symbols, err := f.ImportedSymbols()
	var content []byte
	if s := f.Section("s"); s != nil {
		content, err = s.Data()
	}
	return fmt.Sprintf("%v %v %s", libraries, symbols, content), err
}

func TestUniversalFile(t *testing.T) {
	if got, err := describe(universal()); got != "[libc] [_puts] _puts" {
		t.Error(got, err)
	}
}

func TestDamagedInput(t *testing.T) {
	for data := range mutation.Of(universal(), 5000) {
		if got, _ := describe(data); len(got) > 4*len(data) {
			t.Fatalf("%x gave %d bytes", data, len(got))
		}
	}
}
