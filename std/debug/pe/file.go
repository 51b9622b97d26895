// Package pe reads the executables, libraries and object files of Windows.
//
// Sizes and offsets are checked against the file before memory is allocated for them.
// A compressed section may expand to at most 4 GiB.
package pe

import (
	"debug/dwarf"
	"encoding/binary"
	"errors"
	"fmt"
	"internal/objfile"
	"internal/objfile/debuginfo"
	"io"
	"slices"
	"strconv"
	"strings"
)

// A File is a parsed PE or COFF file.
type File struct {
	FileHeader
	OptionalHeader any // *OptionalHeader32, *OptionalHeader64 or nil
	Sections       []*Section
	Symbols        []*Symbol    // without the auxiliary records
	COFFSymbols    []COFFSymbol // with them
	StringTable    StringTable
	closer         objfile.Closer
}

// A SectionHeader is a [SectionHeader32] with its full name.
type SectionHeader struct {
	Name                                       string
	VirtualSize, VirtualAddress, Size, Offset  uint32
	PointerToRelocations, PointerToLineNumbers uint32
	NumberOfRelocations, NumberOfLineNumbers   uint16
	Characteristics                            uint32
}

// A Section is a section with its relocations and content.
type Section struct {
	SectionHeader
	Relocs []Reloc
	io.ReaderAt
}

// Data returns the section's content. It fails for one that has none in the file.
func (s *Section) Data() ([]byte, error) { return objfile.Read(s.ReaderAt, 0, uint64(s.Size)) }

// Open returns a new reader of the section.
func (s *Section) Open() io.ReadSeeker { return objfile.Range(s.ReaderAt, 0, uint64(s.Size)) }

// A FormatError is never returned.
type FormatError struct{}

// Error returns a fixed text.
func (e *FormatError) Error() string { return "unknown error" }

// Open parses the named file, which stays open until [File.Close].
func Open(name string) (*File, error) {
	return objfile.Open(name, NewFile, func(f *File) *objfile.Closer { return &f.closer })
}

// Close closes the file if [Open] opened it.
func (f *File) Close() error { return f.closer.Close() }

var knownMachines = []uint16{
	IMAGE_FILE_MACHINE_UNKNOWN, IMAGE_FILE_MACHINE_I386, IMAGE_FILE_MACHINE_AMD64, IMAGE_FILE_MACHINE_ARMNT,
	IMAGE_FILE_MACHINE_ARM64, IMAGE_FILE_MACHINE_RISCV32, IMAGE_FILE_MACHINE_RISCV64, IMAGE_FILE_MACHINE_RISCV128,
	IMAGE_FILE_MACHINE_LOONGARCH32, IMAGE_FILE_MACHINE_LOONGARCH64,
}

// NewFile parses the file that starts at the beginning of r.
func NewFile(r io.ReaderAt) (*File, error) {
	source, at := &objfile.Source{File: r, Order: binary.LittleEndian}, uint64(0)
	if string(source.Bytes(0, 2)) == "MZ" { // an object file has no DOS header
		at = uint64(objfile.Record[uint32](source, 0x3c)) + 4
		if signature := source.Bytes(at-4, 4); string(signature) != "PE\x00\x00" {
			source.Fail(fmt.Errorf("invalid PE file signature: % x", signature))
		}
	}
	f := &File{FileHeader: objfile.Record[FileHeader](source, at)}
	if !slices.Contains(knownMachines, f.Machine) {
		return nil, fmt.Errorf("unrecognized PE machine: %#x", f.Machine)
	}
	f.readSymbols(source)
	at += uint64(binary.Size(f.FileHeader))
	source.Fail(f.parseOptionalHeader(source.Bytes(at, uint64(f.SizeOfOptionalHeader))))
	for _, h := range objfile.Records[SectionHeader32](source, at+uint64(f.SizeOfOptionalHeader), uint64(f.NumberOfSections)) {
		f.Sections = append(f.Sections, f.readSection(source, h))
	}
	if source.Err != nil {
		return nil, source.Err
	}
	return f, nil
}

func (f *File) parseOptionalHeader(data []byte) error {
	c := objfile.Cursor{Data: data}
	switch magic := c.Uint(2); {
	case len(data) == 0:
		return nil
	case magic == 0x10b:
		f.OptionalHeader = new(OptionalHeader32)
	case magic == 0x20b:
		f.OptionalHeader = new(OptionalHeader64)
	default:
		return fmt.Errorf("optional header has unexpected Magic of %#x", magic)
	}
	whole := make([]byte, binary.Size(f.OptionalHeader))
	c.At = uint64(len(whole) - 16*8 - 4)
	if count := c.Uint(4); c.Short || c.At+8*count != uint64(len(data)) {
		return fmt.Errorf("optional header of %d bytes does not fit its %d data directories", len(data), count)
	}
	copy(whole, data)
	_, err := binary.Decode(whole, binary.LittleEndian, f.OptionalHeader)
	return err
}

func (f *File) readSection(source *objfile.Source, h SectionHeader32) *Section {
	name := objfile.Text(h.Name[:])
	if digits, long := strings.CutPrefix(name, "/"); long {
		offset, err := strconv.ParseUint(digits, 10, 32)
		source.Fail(err)
		name, err = f.StringTable.String(uint32(offset))
		source.Fail(err)
	}
	s := &Section{
		SectionHeader{
			name, h.VirtualSize, h.VirtualAddress, h.SizeOfRawData, h.PointerToRawData, h.PointerToRelocations,
			h.PointerToLineNumbers, h.NumberOfRelocations, h.NumberOfLineNumbers, h.Characteristics,
		},
		objfile.Records[Reloc](source, uint64(h.PointerToRelocations), uint64(h.NumberOfRelocations)),
		objfile.Range(source.File, uint64(h.PointerToRawData), uint64(h.SizeOfRawData)),
	}
	if s.Offset == 0 {
		s.ReaderAt = objfile.Unreadable{Err: errors.New("unexpected read from section with uninitialized data")}
	}
	return s
}

// Section returns the first section with a name, or nil.
func (f *File) Section(name string) *Section {
	if i := slices.IndexFunc(f.Sections, func(s *Section) bool { return s.Name == name }); i >= 0 {
		return f.Sections[i]
	}
	return nil
}

// DWARF returns the file's debugging information.
func (f *File) DWARF() (*dwarf.Data, error) {
	var sections debuginfo.Sections
	for _, s := range f.Sections {
		sections.Add(strings.TrimPrefix(s.Name, "."), func() ([]byte, error) {
			if s.VirtualSize > 0 && s.VirtualSize < s.Size { // the rest is padding
				return objfile.Read(s, 0, uint64(s.VirtualSize))
			}
			return s.Data()
		})
	}
	return sections.Load()
}
