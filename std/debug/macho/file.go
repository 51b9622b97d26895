// Package macho reads Mach-O executables, libraries and object files, also universal ones.
//
// Sizes and offsets are checked against the file before memory is allocated for them.
// A compressed section may expand to at most 4 GiB.
package macho

import (
	"debug/dwarf"
	"encoding/binary"
	"fmt"
	"internal/objfile"
	"internal/objfile/debuginfo"
	"io"
	"math/bits"
	"strings"
)

// A File is a parsed Mach-O file.
type File struct {
	FileHeader
	ByteOrder binary.ByteOrder
	Loads     []Load
	Sections  []*Section
	Symtab    *Symtab
	Dysymtab  *Dysymtab
	closer    objfile.Closer
}

// A FormatError reports a malformed file.
type FormatError struct {
	offset  uint64
	problem string
	value   any
}

// Error gives the cause and the place.
func (e *FormatError) Error() string {
	if e.value == nil {
		return fmt.Sprintf("%s in record at byte %#x", e.problem, e.offset)
	}
	return fmt.Sprintf("%s '%v' in record at byte %#x", e.problem, e.value, e.offset)
}

// Open parses the named file, which stays open until [File.Close].
func Open(name string) (*File, error) {
	return objfile.Open(name, NewFile, func(f *File) *objfile.Closer { return &f.closer })
}

// Close closes the file if [Open] opened it.
func (f *File) Close() error { return f.closer.Close() }

func isMagic(number uint32) bool { return number == Magic32 || number == Magic64 }

func (f *File) wordSize() int { return 4 + 4*int(f.Magic&1) }

// NewFile parses the file that starts at the beginning of r.
func NewFile(r io.ReaderAt) (*File, error) {
	source := &objfile.Source{File: r, Order: binary.LittleEndian}
	if magic := objfile.Record[uint32](source, 0); isMagic(bits.ReverseBytes32(magic)) {
		source.Order = binary.BigEndian
	} else if !isMagic(magic) {
		source.Fail(&FormatError{0, "invalid magic number", nil})
	}
	f := &File{FileHeader: objfile.Record[FileHeader](source, 0), ByteOrder: source.Order}
	offset := uint64(24 + f.wordSize())
	data := source.Bytes(offset, uint64(f.Cmdsz))
	for i := uint32(0); i < f.Ncmd && source.Err == nil; i++ {
		if len(data) < 8 {
			return nil, &FormatError{offset, "command block too small", nil}
		}
		size := uint64(f.ByteOrder.Uint32(data[4:]))
		if size < 8 || size > uint64(len(data)) {
			return nil, &FormatError{offset, "invalid command block size", nil}
		}
		c := command{objfile.Cursor{Data: data[:size], Order: f.ByteOrder}, source}
		if f.Loads = append(f.Loads, f.parseCommand(&c)); c.Short {
			return nil, &FormatError{offset, "load command too small", nil}
		}
		data, offset = data[size:], offset+size
	}
	if source.Err != nil {
		return nil, source.Err
	}
	return f, nil
}

func (f *File) readSymbols(source *objfile.Source, h SymtabCmd) (symbols []Symbol) {
	names := objfile.Strings(source.Bytes(uint64(h.Stroff), uint64(h.Strsize))) + "\x00"
	c := objfile.Cursor{Data: source.Bytes(uint64(h.Symoff), uint64(h.Nsyms)*uint64(8+f.wordSize())), Order: f.ByteOrder}
	for c.More() {
		name, ok := names.At(c.Uint(4))
		if !ok {
			source.Fail(&FormatError{uint64(h.Symoff), "invalid name in symbol table", len(symbols)})
		} else if strings.Contains(name, ".") { // a Go symbol, whose underscore the linker added
			name = strings.TrimPrefix(name, "_")
		}
		symbols = append(symbols, Symbol{name, c.Byte(), c.Byte(), uint16(c.Uint(2)), c.Uint(f.wordSize())})
	}
	return symbols
}

// Segment returns the first segment with a name, or nil.
func (f *File) Segment(name string) *Segment {
	for _, load := range f.Loads {
		if segment, _ := load.(*Segment); segment != nil && segment.Name == name {
			return segment
		}
	}
	return nil
}

// Section returns the first section with a name, or nil.
func (f *File) Section(name string) (first *Section) {
	for _, s := range f.Sections {
		if first == nil && s.Name == name {
			first = s
		}
	}
	return first
}

// DWARF returns the file's debugging information.
func (f *File) DWARF() (*dwarf.Data, error) {
	var sections debuginfo.Sections
	for _, s := range f.Sections {
		sections.Add(strings.TrimPrefix(s.Name, "__"), s.Data)
	}
	return sections.Load()
}

// ImportedLibraries returns the libraries that the file needs.
func (f *File) ImportedLibraries() (names []string, err error) {
	for _, load := range f.Loads {
		if library, ok := load.(*Dylib); ok {
			names = append(names, library.Name)
		}
	}
	return names, nil
}

// ImportedSymbols returns the symbols that libraries must supply.
func (f *File) ImportedSymbols() (names []string, err error) {
	if f.Symtab == nil {
		return nil, &FormatError{0, "missing symbol table", nil}
	}
	for i, s := range f.Symtab.Syms {
		const typeBits, externalUndefined = 0x0f, 0x01
		if d := f.Dysymtab; d != nil && uint32(i)-d.Iundefsym < d.Nundefsym || d == nil && s.Type&typeBits == externalUndefined && s.Sect == 0 {
			names = append(names, s.Name)
		}
	}
	return names, nil
}

// A FatFile is a universal file: one Mach-O file for each of some processors.
type FatFile struct {
	Magic  uint32
	Arches []FatArch
	closer objfile.Closer
}

// A FatArch is one file within a universal one.
type FatArch struct {
	FatArchHeader
	*File
}

// ErrNotFat reports a Mach-O file that is not universal.
var ErrNotFat = &FormatError{problem: "not a fat Mach-O file"}

// OpenFat parses the named universal file, which stays open until [FatFile.Close].
func OpenFat(name string) (*FatFile, error) {
	return objfile.Open(name, NewFatFile, func(f *FatFile) *objfile.Closer { return &f.closer })
}

// Close closes the file if [OpenFat] opened it.
func (ff *FatFile) Close() error { return ff.closer.Close() }

// NewFatFile parses the universal file that starts at the beginning of r. It may hold up to 128 files.
func NewFatFile(r io.ReaderAt) (*FatFile, error) {
	source := &objfile.Source{File: r, Order: binary.BigEndian}
	header := objfile.Record[struct{ Magic, Count uint32 }](source, 0)
	switch {
	case isMagic(header.Magic) || isMagic(bits.ReverseBytes32(header.Magic)):
		return nil, ErrNotFat
	case header.Magic != MagicFat:
		return nil, &FormatError{0, "invalid magic number", nil}
	case header.Count < 1 || header.Count > 128:
		return nil, &FormatError{4, "invalid number of images", header.Count}
	}
	fat := &FatFile{Magic: header.Magic}
	for _, h := range objfile.Records[FatArchHeader](source, 8, uint64(header.Count)) {
		f, err := NewFile(objfile.Range(r, uint64(h.Offset), uint64(h.Size)))
		if err != nil {
			return nil, err
		}
		for _, other := range fat.Arches {
			if other.Cpu == h.Cpu && other.SubCpu == h.SubCpu || other.Type != f.Type {
				return nil, &FormatError{uint64(h.Offset), "duplicate architecture or differing type", h.Cpu}
			}
		}
		fat.Arches = append(fat.Arches, FatArch{h, f})
	}
	if source.Err != nil {
		return nil, source.Err
	}
	return fat, nil
}
