package elf

import (
	"bytes"
	"debug/dwarf"
	"errors"
	"internal/objfile"
	"internal/objfile/debuginfo"
	"internal/zstd"
	"io"
	"strings"
)

// A SectionHeader describes a section.
type SectionHeader struct {
	Name               string
	Type               SectionType
	Flags              SectionFlag
	Addr, Offset, Size uint64
	Link, Info         uint32
	Addralign, Entsize uint64
	FileSize           uint64 // differs from Size if the section is compressed
}

// A Section is a section with its content. ReaderAt is nil if that is compressed.
type Section struct {
	SectionHeader
	io.ReaderAt

	stored      io.ReaderAt
	nameOffset  uint64
	compression CompressionType
	headerSize  uint64 // before the compressed data
}

func (f *File) parseSection(source *objfile.Source, c *objfile.Cursor) *Section {
	word, s := f.wordSize(), &Section{nameOffset: c.Uint(4)}
	s.Type, s.Flags = SectionType(c.Uint(4)), SectionFlag(c.Uint(word))
	s.Addr, s.Offset, s.FileSize = c.Uint(word), c.Uint(word), c.Uint(word)
	s.Link, s.Info, s.Addralign, s.Entsize = uint32(c.Uint(4)), uint32(c.Uint(4)), c.Uint(word), c.Uint(word)
	if int64(s.Offset|s.FileSize) < 0 {
		source.Fail(&FormatError{s.Offset, "invalid section offset or size", s.FileSize})
	}
	if s.stored = objfile.Range(source.File, s.Offset, s.FileSize); s.Flags&SHF_COMPRESSED == 0 {
		s.ReaderAt, s.Size = s.stored, s.FileSize
		return s
	}
	s.headerSize = uint64(3 * word)
	c = f.cursor(source.Bytes(s.Offset, s.headerSize))
	s.compression, c.At = CompressionType(c.Uint(4)), uint64(word)
	s.Size, s.Addralign = c.Uint(word), c.Uint(word)
	return s
}

var errNoBits = errors.New("unexpected read from SHT_NOBITS section")

func (s *Section) mayBeCompressed() bool {
	return s.headerSize > 0 || strings.HasPrefix(s.Name, ".zdebug")
}

// Data returns the section's content, decompressed.
func (s *Section) Data() ([]byte, error) {
	if s.Type == SHT_NOBITS && s.Size > 0 {
		return nil, errNoBits
	}
	data, err := objfile.Read(s.stored, s.headerSize, s.FileSize-s.headerSize)
	switch size, legacy := debuginfo.LegacySize(data); {
	case err != nil || !s.mayBeCompressed() || s.headerSize == 0 && !legacy:
		return data, err
	case s.headerSize == 0:
		s.Size = size
		return debuginfo.Inflate(data[12:], size)
	case s.Flags&SHF_ALLOC != 0:
		return nil, &FormatError{s.Offset, "SHF_COMPRESSED applies only to non-allocable sections", s.compression}
	case s.Size > debuginfo.MaxSize:
		return nil, debuginfo.ErrTooLarge
	case s.compression == COMPRESS_ZLIB:
		return debuginfo.Inflate(data, s.Size)
	case s.compression == COMPRESS_ZSTD:
		return zstd.Decode(data, int(s.Size))
	}
	return nil, &FormatError{s.Offset, "unknown compression type", s.compression}
}

// Open returns a new reader of the section's content, decompressed.
func (s *Section) Open() io.ReadSeeker {
	if s.Type != SHT_NOBITS && !s.mayBeCompressed() {
		return objfile.Range(s.stored, 0, s.FileSize)
	}
	data, err := s.Data()
	if err != nil {
		return objfile.Range(objfile.Unreadable{Err: err}, 0, max(s.Size, 1))
	}
	return bytes.NewReader(data)
}

func (f *File) strings(section uint32) (objfile.Strings, error) {
	if section == 0 || int(section) >= len(f.Sections) {
		return "", errors.New("section has invalid string table link")
	}
	data, err := f.Sections[section].Data()
	return objfile.Strings(data), err
}

// DWARF returns the file's debugging information.
func (f *File) DWARF() (*dwarf.Data, error) {
	var sections debuginfo.Sections
	for i, s := range f.Sections {
		sections.Add(strings.TrimPrefix(s.Name, "."), func() ([]byte, error) {
			data, err := s.Data()
			for _, r := range f.Sections {
				if err == nil && f.Type != ET_EXEC && int(r.Info) == i && (r.Type == SHT_RELA || r.Type == SHT_REL) {
					err = f.relocate(data, r)
				}
			}
			return data, err
		})
	}
	return sections.Load()
}

// absoluteRelocations gives the kinds that store an address in 4 bytes and in 8. Zero is no kind.
var absoluteRelocations = map[Machine][2]int{
	EM_386:       {int(R_386_32)},
	EM_ARM:       {int(R_ARM_ABS32)},
	EM_PPC:       {int(R_PPC_ADDR32)},
	EM_X86_64:    {int(R_X86_64_32), int(R_X86_64_64)},
	EM_AARCH64:   {int(R_AARCH64_ABS32), int(R_AARCH64_ABS64)},
	EM_PPC64:     {int(R_PPC64_ADDR32), int(R_PPC64_ADDR64)},
	EM_MIPS:      {int(R_MIPS_32), int(R_MIPS_64)},
	EM_LOONGARCH: {int(R_LARCH_32), int(R_LARCH_64)},
	EM_RISCV:     {int(R_RISCV_32), int(R_RISCV_64)},
	EM_S390:      {int(R_390_32), int(R_390_64)},
	EM_SPARCV9:   {int(R_SPARC_32), int(R_SPARC_64)},
}

func (f *File) splitInfo(info uint64) (symbol uint64, kind int) {
	switch {
	case f.Class == ELFCLASS32:
		return info >> 8, int(info & 0xff)
	case f.Machine == EM_MIPS && f.Data == ELFDATA2LSB:
		return info & 0xffffffff, int(info >> 56)
	case f.Machine == EM_SPARCV9 && R_SPARC(info&0xff) == R_SPARC_UA32:
		return info >> 32, int(R_SPARC_32)
	case f.Machine == EM_SPARCV9 && R_SPARC(info&0xff) == R_SPARC_UA64:
		return info >> 32, int(R_SPARC_64)
	case f.Machine == EM_MIPS || f.Machine == EM_SPARCV9:
		return info >> 32, int(info & 0xff)
	}
	return info >> 32, int(uint32(info))
}

// relocate applies those relocations that DWARF needs: the addresses of defined symbols.
func (f *File) relocate(data []byte, relocations *Section) error {
	kinds, known := absoluteRelocations[f.Machine]
	if !known {
		return errors.New("applyRelocations: not implemented")
	}
	symbols, err := f.Symbols()
	if err != nil {
		return err
	}
	entries, err := relocations.Data()
	for c, word := f.cursor(entries), f.wordSize(); c.More(); {
		offset, size := c.Uint(word), 4
		symbol, kind := f.splitInfo(c.Uint(word))
		if kind == kinds[1] {
			size = 8
		}
		target := &objfile.Cursor{Data: data, At: offset, Order: f.ByteOrder}
		addend := target.Uint(size)
		if relocations.Type == SHT_RELA {
			addend = c.Uint(word)
		}
		if c.Short {
			return errors.New("length of relocation section is not a multiple of its entries' size")
		} else if kind == 0 || kind != kinds[size/8] || target.Short || symbol-1 >= uint64(len(symbols)) {
			continue
		}
		if s := &symbols[symbol-1]; s.Section != SHN_UNDEF && s.Section < SHN_LORESERVE && size == 8 {
			f.ByteOrder.PutUint64(data[offset:], s.Value+addend)
		} else if s.Section != SHN_UNDEF && s.Section < SHN_LORESERVE {
			f.ByteOrder.PutUint32(data[offset:], uint32(s.Value+addend))
		}
	}
	return err
}
