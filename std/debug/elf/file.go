// Package elf reads ELF executables, libraries and object files.
//
// Sizes and offsets are checked against the file before memory is allocated for them.
// A compressed section may expand to at most 4 GiB.
package elf

import (
	"encoding/binary"
	"fmt"
	"internal/objfile"
	"io"
)

// A FileHeader describes a file as a whole.
type FileHeader struct {
	Class      Class
	Data       Data
	Version    Version
	OSABI      OSABI
	ABIVersion uint8
	ByteOrder  binary.ByteOrder
	Type       Type
	Machine    Machine
	Entry      uint64
}

// A File is a parsed ELF file.
type File struct {
	FileHeader
	Sections []*Section
	Progs    []*Prog
	closer   objfile.Closer
}

// A ProgHeader describes a segment.
type ProgHeader struct {
	Type                                    ProgType
	Flags                                   ProgFlag
	Off, Vaddr, Paddr, Filesz, Memsz, Align uint64
}

// A Prog is a segment, with its content.
type Prog struct {
	ProgHeader
	io.ReaderAt
}

// Open returns a new reader of the segment.
func (p *Prog) Open() io.ReadSeeker { return objfile.Range(p.ReaderAt, 0, p.Filesz) }

// A FormatError reports a malformed file.
type FormatError struct {
	offset  uint64
	problem string
	value   any
}

// Error gives the cause and the place.
func (e *FormatError) Error() string {
	return fmt.Sprintf("%s '%v' in record at byte %#x", e.problem, e.value, e.offset)
}

// Open parses the named file, which stays open until [File.Close].
func Open(name string) (*File, error) {
	return objfile.Open(name, NewFile, func(f *File) *objfile.Closer { return &f.closer })
}

// Close closes the file if [Open] opened it.
func (f *File) Close() error { return f.closer.Close() }

// wordSize returns the bytes of an address.
func (f *File) wordSize() int { return 4 * int(f.Class) }

func (f *File) cursor(data []byte) *objfile.Cursor {
	return &objfile.Cursor{Data: data, Order: f.ByteOrder}
}

// A table is where the headers of the segments or of the sections are.
type table struct{ offset, entrySize, count uint64 }

// NewFile parses the file that starts at the beginning of r.
func NewFile(r io.ReaderAt) (*File, error) {
	source := &objfile.Source{File: r}
	ident := source.Bytes(0, EI_NIDENT)
	if source.Err != nil {
		return nil, &FormatError{0, "cannot read ELF identifier", source.Err}
	}
	f := &File{FileHeader: FileHeader{
		Class: Class(ident[EI_CLASS]), Data: Data(ident[EI_DATA]), Version: Version(ident[EI_VERSION]),
		OSABI: OSABI(ident[EI_OSABI]), ABIVersion: ident[EI_ABIVERSION], ByteOrder: binary.LittleEndian,
	}}
	switch {
	case string(ident[:4]) != ELFMAG:
		return nil, &FormatError{0, "bad magic number", ident[:4]}
	case f.Class != ELFCLASS32 && f.Class != ELFCLASS64:
		return nil, &FormatError{0, "unknown ELF class", f.Class}
	case f.Version != EV_CURRENT:
		return nil, &FormatError{0, "unknown ELF version", f.Version}
	case f.Data == ELFDATA2MSB:
		f.ByteOrder = binary.BigEndian
	case f.Data != ELFDATA2LSB:
		return nil, &FormatError{0, "unknown ELF data encoding", f.Data}
	}
	word := f.wordSize()
	c := f.cursor(source.Bytes(EI_NIDENT, uint64(24+3*word)))
	f.Type, f.Machine = Type(c.Uint(2)), Machine(c.Uint(2))
	if version := Version(c.Uint(4)); version != f.Version {
		source.Fail(&FormatError{0, "mismatched ELF version", version})
	}
	var progs, sections table
	f.Entry, progs.offset, sections.offset = c.Uint(word), c.Uint(word), c.Uint(word)
	c.Bytes(6)
	progs.entrySize, progs.count, sections.entrySize, sections.count = c.Uint(2), c.Uint(2), c.Uint(2), c.Uint(2)
	f.readSections(source, sections, c.Uint(2))
	if progs.count == 0xffff && len(f.Sections) > 0 && f.Sections[0].Info > 0 {
		progs.count = uint64(f.Sections[0].Info)
	}
	if f.readProgs(source, progs); source.Err != nil {
		return nil, source.Err
	}
	return f, nil
}

// entries returns a cursor for each entry of t, which must have at least size bytes.
func (f *File) entries(source *objfile.Source, t table, size int) (cursors []*objfile.Cursor) {
	if t.count > 0 && (t.entrySize < uint64(size) || t.offset == 0 || t.count > 1<<32) {
		source.Fail(&FormatError{0, "invalid table of headers", t})
	}
	for data := source.Bytes(t.offset, t.count*t.entrySize); len(data) > 0; data = data[t.entrySize:] {
		cursors = append(cursors, f.cursor(data))
	}
	return cursors
}

func (f *File) readProgs(source *objfile.Source, t table) {
	word := f.wordSize()
	for _, c := range f.entries(source, t, 8+6*word) {
		p := ProgHeader{Type: ProgType(c.Uint(4))}
		if word == 8 {
			p.Flags = ProgFlag(c.Uint(4))
		}
		if p.Off, p.Vaddr, p.Paddr, p.Filesz, p.Memsz = c.Uint(word), c.Uint(word), c.Uint(word), c.Uint(word), c.Uint(word); word == 4 {
			p.Flags = ProgFlag(c.Uint(4))
		}
		if p.Align = c.Uint(word); int64(p.Off|p.Filesz) < 0 {
			source.Fail(&FormatError{t.offset, "invalid program header offset or size", p.Off})
		}
		f.Progs = append(f.Progs, &Prog{p, objfile.Range(source.File, p.Off, p.Filesz)})
	}
}

func (f *File) readSections(source *objfile.Source, t table, namesIndex uint64) {
	size := 16 + 6*f.wordSize()
	if t.count == 0 && t.offset != 0 { // the first header holds numbers that are too large for the file's
		for _, c := range f.entries(source, table{t.offset, t.entrySize, 1}, size) {
			t.count = f.parseSection(source, c).FileSize
		}
	}
	for _, c := range f.entries(source, t, size) {
		f.Sections = append(f.Sections, f.parseSection(source, c))
	}
	if source.Err != nil || len(f.Sections) == 0 || namesIndex == 0 {
		return
	} else if namesIndex == uint64(SHN_XINDEX) {
		namesIndex = uint64(f.Sections[0].Link)
	}
	if namesIndex >= t.count || f.Sections[namesIndex].Type != SHT_STRTAB {
		source.Fail(&FormatError{0, "invalid ELF shstrndx", namesIndex})
		return
	}
	names, err := f.strings(uint32(namesIndex))
	source.Fail(err)
	for _, s := range f.Sections {
		var ok bool
		if s.Name, ok = names.At(s.nameOffset); !ok {
			source.Fail(&FormatError{t.offset, "bad section name index", s.nameOffset})
		}
	}
}

func (f *File) find(wanted func(*Section) bool) *Section {
	for _, s := range f.Sections {
		if wanted(s) {
			return s
		}
	}
	return nil
}

// Section returns the first section with a name, or nil.
func (f *File) Section(name string) *Section {
	return f.find(func(s *Section) bool { return s.Name == name })
}

// SectionByType returns the first section of a type, or nil.
func (f *File) SectionByType(typ SectionType) *Section {
	return f.find(func(s *Section) bool { return s.Type == typ })
}
