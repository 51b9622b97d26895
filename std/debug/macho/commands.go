package macho

import (
	"encoding/binary"
	"internal/objfile"
	"io"
)

// A Load is a load command.
type Load interface {
	Raw() []byte
}

// LoadBytes is a load command as it is stored.
type LoadBytes []byte

// Raw returns b.
func (b LoadBytes) Raw() []byte { return b }

// A SegmentHeader describes a segment of either width.
type SegmentHeader struct {
	Cmd                         LoadCmd
	Len                         uint32
	Name                        string
	Addr, Memsz, Offset, Filesz uint64
	Maxprot, Prot, Nsect, Flag  uint32
}

// A Segment is a segment's command and content.
type Segment struct {
	LoadBytes
	SegmentHeader
	io.ReaderAt
}

// Data returns the segment's content.
func (s *Segment) Data() ([]byte, error) { return objfile.Read(s.ReaderAt, 0, s.Filesz) }

// Open returns a new reader of the segment.
func (s *Segment) Open() io.ReadSeeker { return objfile.Range(s.ReaderAt, 0, s.Filesz) }

// A SectionHeader describes a section of either width.
type SectionHeader struct {
	Name, Seg                            string
	Addr, Size                           uint64
	Offset, Align, Reloff, Nreloc, Flags uint32
}

// A Section is a section with its relocations and content.
type Section struct {
	SectionHeader
	Relocs []Reloc
	io.ReaderAt
}

// Data returns the section's content.
func (s *Section) Data() ([]byte, error) { return objfile.Read(s.ReaderAt, 0, s.Size) }

// Open returns a new reader of the section.
func (s *Section) Open() io.ReadSeeker { return objfile.Range(s.ReaderAt, 0, s.Size) }

// A Reloc is a relocation.
type Reloc struct {
	Addr                     uint32
	Value                    uint32 // an address if Scattered, else a symbol's number if Extern, else a section's
	Type                     uint8
	Len                      uint8 // the target has 1<<Len bytes
	Pcrel, Extern, Scattered bool
}

// A Symbol is a symbol of either width.
type Symbol struct {
	Name       string
	Type, Sect uint8
	Desc       uint16
	Value      uint64
}

// A Symtab is the command for the symbols, and those.
type Symtab struct {
	LoadBytes
	SymtabCmd
	Syms []Symbol
}

// A Dysymtab is the command for the dynamic linker's symbols.
type Dysymtab struct {
	LoadBytes
	DysymtabCmd
	IndirectSyms []uint32 // indexes into the Symtab
}

// A Dylib is the command that asks for a library.
type Dylib struct {
	LoadBytes
	Name                                string
	Time, CurrentVersion, CompatVersion uint32
}

// An Rpath is the command that adds a folder to search.
type Rpath struct {
	LoadBytes
	Path string
}

// A command is a load command that is being parsed.
type command struct {
	objfile.Cursor
	source *objfile.Source
}

func (c *command) word() uint32 { return uint32(c.Uint(4)) }

// text reads an offset, and returns the string there.
func (c *command) text() string {
	offset := c.Uint(4)
	c.Short = c.Short || offset >= uint64(len(c.Data))
	return objfile.Text(c.Data[min(offset, uint64(len(c.Data))):])
}

func (f *File) parseCommand(c *command) Load {
	switch kind, length := LoadCmd(c.word()), c.word(); kind {
	case LoadCmdRpath:
		return &Rpath{c.Data, c.text()}
	case LoadCmdDylib:
		return &Dylib{c.Data, c.text(), c.word(), c.word(), c.word()}
	case LoadCmdSegment:
		return f.parseSegment(c, SegmentHeader{Cmd: kind, Len: length}, 4)
	case LoadCmdSegment64:
		return f.parseSegment(c, SegmentHeader{Cmd: kind, Len: length}, 8)
	case LoadCmdSymtab:
		f.Symtab = &Symtab{LoadBytes: c.Data}
		f.Symtab.Syms = f.readSymbols(c.source, SymtabCmd{kind, length, c.word(), c.word(), c.word(), c.word()})
		return f.Symtab
	case LoadCmdDysymtab:
		d := &Dysymtab{LoadBytes: c.Data}
		_, err := binary.Decode(c.Data, c.Order, &d.DysymtabCmd)
		if c.Short = err != nil; f.Symtab == nil || uint64(d.Iundefsym)+uint64(d.Nundefsym) > uint64(len(f.Symtab.Syms)) {
			c.source.Fail(&FormatError{0, "undefined symbols lie outside the symbol table", d.Iundefsym})
		}
		f.Dysymtab, d.IndirectSyms = d, objfile.Records[uint32](c.source, uint64(d.Indirectsymoff), uint64(d.Nindirectsyms))
		return d
	}
	return LoadBytes(c.Data)
}

func (f *File) parseSegment(c *command, h SegmentHeader, width int) *Segment {
	h.Name = objfile.Text(c.Bytes(16))
	h.Addr, h.Memsz, h.Offset, h.Filesz = c.Uint(width), c.Uint(width), c.Uint(width), c.Uint(width)
	h.Maxprot, h.Prot, h.Nsect, h.Flag = c.word(), c.word(), c.word(), c.word()
	for i := uint32(0); i < h.Nsect && !c.Short; i++ {
		s := &Section{SectionHeader: SectionHeader{
			objfile.Text(c.Bytes(16)), objfile.Text(c.Bytes(16)), c.Uint(width), c.Uint(width), c.word(), c.word(), c.word(), c.word(), c.word(),
		}}
		c.Bytes(uint64(4 + width))
		s.ReaderAt = objfile.Range(c.source.File, uint64(s.Offset), s.Size)
		for _, stored := range objfile.Records[[2]uint32](c.source, uint64(s.Reloff), uint64(s.Nreloc)) {
			s.Relocs = append(s.Relocs, f.parseRelocation(stored[0], stored[1]))
		}
		f.Sections = append(f.Sections, s)
	}
	return &Segment{c.Data, h, objfile.Range(c.source.File, h.Offset, h.Filesz)}
}

func (f *File) parseRelocation(first, second uint32) Reloc {
	high, low := uint8(second>>24), uint8(second)
	if top := uint8(first >> 24); top >= 0x80 {
		return Reloc{first & 0xffffff, second, top & 15, top >> 4 & 3, top&0x40 != 0, false, true}
	} else if f.ByteOrder == binary.BigEndian {
		return Reloc{first, second >> 8, low & 15, low >> 5 & 3, low&0x80 != 0, low&0x10 != 0, false}
	}
	return Reloc{first, second & 0xffffff, high >> 4, high >> 1 & 3, high&1 != 0, high&8 != 0, false}
}
