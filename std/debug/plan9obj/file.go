// Package plan9obj reads the a.out executables of Plan 9.
//
// Sizes are checked against the file before memory is allocated for them.
package plan9obj

import (
	"encoding/binary"
	"errors"
	"fmt"
	"internal/objfile"
	"io"
	"strings"
)

// The numbers that files start with.
const (
	Magic64    = 0x8000 // a flag: the header has a 64-bit entry point
	Magic386   = 4*11*11 + 7
	MagicAMD64 = Magic64 | (4*26*26 + 7)
	MagicARM   = 4*20*20 + 7
)

// ErrNoSymbols reports a file without a symbol table.
var ErrNoSymbols = errors.New("no symbol section")

// A FileHeader describes a file as a whole.
type FileHeader struct {
	Magic, Bss           uint32
	Entry                uint64
	PtrSize              int
	LoadAddress, HdrSize uint64
}

// A File is a parsed executable.
type File struct {
	FileHeader
	Sections []*Section
	closer   objfile.Closer
}

// A SectionHeader locates one of the parts of a file: text, data, syms, spsz and pcsz.
type SectionHeader struct {
	Name         string
	Size, Offset uint32
}

// A Section is a part with its content.
type Section struct {
	SectionHeader
	io.ReaderAt
}

// Data returns the section's content.
func (s *Section) Data() ([]byte, error) { return objfile.Read(s.ReaderAt, 0, uint64(s.Size)) }

// Open returns a new reader of the section.
func (s *Section) Open() io.ReadSeeker { return objfile.Range(s.ReaderAt, 0, uint64(s.Size)) }

// A Sym is a symbol.
type Sym struct {
	Value uint64
	Type  rune
	Name  string
}

// Open parses the named file, which stays open until [File.Close].
func Open(name string) (*File, error) {
	return objfile.Open(name, NewFile, func(f *File) *objfile.Closer { return &f.closer })
}

// Close closes the file if [Open] opened it.
func (f *File) Close() error { return f.closer.Close() }

// NewFile parses the file that starts at the beginning of r.
func NewFile(r io.ReaderAt) (*File, error) {
	source := &objfile.Source{File: r, Order: binary.BigEndian}
	h := objfile.Record[struct{ Magic, Text, Data, Bss, Syms, Entry, Spsz, Pcsz uint32 }](source, 0)
	f := &File{FileHeader: FileHeader{h.Magic, h.Bss, uint64(h.Entry), 4, 0x1000, 32}}
	if h.Magic == MagicAMD64 {
		f.FileHeader = FileHeader{h.Magic, h.Bss, objfile.Record[uint64](source, 32), 8, 0x200000, 40}
	} else if h.Magic != Magic386 && h.Magic != MagicARM {
		source.Fail(fmt.Errorf("bad magic number '%d' in record at byte 0x0", h.Magic))
	}
	if source.Err != nil {
		return nil, source.Err
	}
	offset := uint32(f.HdrSize)
	for i, size := range [...]uint32{h.Text, h.Data, h.Syms, h.Spsz, h.Pcsz} {
		header := SectionHeader{[...]string{"text", "data", "syms", "spsz", "pcsz"}[i], size, offset}
		f.Sections, offset = append(f.Sections, &Section{header, objfile.Range(r, uint64(offset), uint64(size))}), offset+size
	}
	return f, nil
}

// Section returns the section with a name, or nil.
func (f *File) Section(name string) (found *Section) {
	for _, s := range f.Sections {
		if s.Name == name {
			found = s
		}
	}
	return found
}

const maxPathLength = 4096

// Symbols returns the symbol table. Paths in it may have up to 4,096 bytes.
func (f *File) Symbols() (symbols []Sym, err error) {
	section := f.Section("syms")
	if section == nil {
		return nil, ErrNoSymbols
	}
	data, err := section.Data()
	elements := map[uint64]string{} // of paths, by number
	for c := (objfile.Cursor{Data: data, Order: binary.BigEndian}); c.More(); {
		s := Sym{c.Uint(f.PtrSize), rune(c.Byte() &^ 0x80), c.Text()}
		if s.Type == 'f' {
			elements[s.Value&0xffff] = s.Name
		}
		for s.Type|0x20 == 'z' {
			number := c.Uint(2)
			if number == 0 {
				break
			} else if s.Name != "" && !strings.HasSuffix(s.Name, "/") {
				s.Name += "/"
			}
			if s.Name += elements[number]; elements[number] == "" || len(s.Name) > maxPathLength {
				return nil, fmt.Errorf("bad filename code '%d' in record at byte %#x", number, c.At)
			}
		}
		if symbols = append(symbols, s); c.Short {
			return nil, io.ErrUnexpectedEOF
		}
	}
	return symbols, err
}
