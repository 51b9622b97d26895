// Package elf writes the headers and symbol table of a static 64-bit ELF executable.
package elf

import (
	"slices"

	"tsgo/internal/link/exe"
	"tsgo/internal/target"
)

const (
	fileHeaderSize    = 64
	programHeaderSize = 56
	sectionHeaderSize = 64
	symbolSize        = 24
	maxSegments       = 3

	// HeaderSize is the room that the caller leaves at the start of the file.
	HeaderSize = fileHeaderSize + (maxSegments+1)*programHeaderSize
)

// Values from the System V ABI.
const (
	typeExecutable = 2
	programLoad    = 1
	programStack   = 0x6474e551
	readable       = 4
	writable       = 2
	executable     = 1

	sectionBits    = 1
	sectionSymbols = 2
	sectionStrings = 3
	sectionZeros   = 8
	flagWrite      = 1
	flagAlloc      = 2
	flagExecute    = 4

	globalObject   = 1<<4 | 1
	globalFunction = 1<<4 | 2
)

var uses = [...]struct {
	name        string
	permissions int32
	flags       int32
}{
	exe.Code:      {".text", readable | executable, flagAlloc | flagExecute},
	exe.Constants: {".rodata", readable, flagAlloc},
	exe.Variables: {".data", readable | writable, flagAlloc | flagWrite},
}

type section struct {
	name                  string
	kind, flags           int32
	address, offset, size int32
	link, info            int32
	align, entrySize      int32
}

type writer struct {
	target *target.Target
	out    []byte
}

// put appends values of one size.
func (w *writer) put(size int, values ...int32) {
	for _, v := range values {
		at := len(w.out)
		w.out = append(w.out, "\x00\x00\x00\x00\x00\x00\x00\x00"[:size]...)
		if size == 8 {
			w.target.PutWord(w.out[at:], uint32(v))
		} else {
			w.target.Put32(w.out[at:], size, uint32(v))
		}
	}
}

func (w *writer) offset() int32 { return int32(len(w.out)) }

func (w *writer) align() {
	for len(w.out)%8 != 0 {
		w.out = append(w.out, 0)
	}
}

// Finish completes the file of an image, and returns it.
func Finish(image *exe.Image) []byte {
	t, segments := image.Target, image.Segments
	sections := []section{{}}
	for _, s := range segments {
		add := func(name string, kind, start, end int32) {
			if start < end || name == uses[s.Use].name {
				address := s.Address + start
				sections = append(sections, section{
					name: name, kind: kind, flags: uses[s.Use].flags,
					address: address, offset: s.Offset + start, size: end - start, align: min(address&-address, 64),
				})
			}
		}
		add(".go.buildinfo", sectionBits, 0, s.BuildInfoSize)
		add(uses[s.Use].name, sectionBits, s.BuildInfoSize, s.FileSize)
		add(".bss", sectionZeros, s.FileSize, s.Size)
	}
	w := &writer{t, image.File}
	w.out = slices.Grow(w.out, image.TrailerSize())
	for _, s := range image.Debug {
		sections = append(sections, section{name: s.Name, kind: sectionBits, offset: w.offset(), size: int32(len(s.Data)), align: 1})
		w.out = append(w.out, s.Data...)
	}
	if image.Symbols != nil {
		sections = w.symbolTable(sections, image.Symbols)
	}
	sectionsAt, sectionCount := w.sectionTable(sections)

	header := &writer{t, w.out[:0]}
	header.fileHeader(image.Entry, int32(len(segments)+1), sectionsAt, sectionCount)
	header.programHeaders(segments)
	return w.out
}

func (w *writer) fileHeader(entry, programCount, sectionsAt, sectionCount int32) {
	const class64, version = 2, 1
	byteOrder := byte(1)
	if w.target.BigEndian {
		byteOrder = 2
	}
	w.out = append(w.out, 0x7f, 'E', 'L', 'F', class64, byteOrder, version, 0)
	w.put(8, 0)
	w.put(2, typeExecutable, int32(w.target.ELFMachine))
	w.put(4, version)
	w.put(8, entry, fileHeaderSize, sectionsAt)
	w.put(4, int32(w.target.ELFFlags))
	w.put(2, fileHeaderSize, programHeaderSize, programCount, sectionHeaderSize, sectionCount, sectionCount-1)
}

func (w *writer) programHeaders(segments []exe.Segment) {
	for i, s := range segments {
		headers := int32(0) // the first segment maps them too, as the kernel's AT_PHDR assumes
		if i == 0 {
			headers = s.Offset
		}
		w.put(4, programLoad, uses[s.Use].permissions)
		w.put(8, s.Offset-headers, s.Address-headers, s.Address-headers, s.FileSize+headers, s.Size+headers, int32(w.target.PageSize))
	}
	w.put(4, programStack, readable|writable)
	w.put(8, 0, 0, 0, 0, 0, 16)
}

func (w *writer) symbolTable(sections []section, symbols []exe.Symbol) []section {
	w.align()
	table := section{name: ".symtab", kind: sectionSymbols, offset: w.offset(), info: 1, align: 8, entrySize: symbolSize}
	table.link = int32(len(sections) + 1)
	w.put(8, 0, 0, 0)
	nameAt := int32(1)
	for i := range symbols {
		s := &symbols[i]
		home := len(sections) - 1
		for sections[home].flags&flagAlloc == 0 || sections[home].address > s.Address {
			home--
		}
		info := int32(globalObject)
		if s.IsCode {
			info = globalFunction
		}
		w.put(4, nameAt)
		w.put(1, info, 0)
		w.put(2, int32(home))
		w.put(8, s.Address, s.Size)
		nameAt += int32(len(s.Name) + 1)
	}
	table.size = w.offset() - table.offset

	names := section{name: ".strtab", kind: sectionStrings, offset: w.offset(), size: nameAt, align: 1}
	w.out = append(w.out, 0)
	for i := range symbols {
		w.out = append(append(w.out, symbols[i].Name...), 0)
	}
	return append(sections, table, names)
}

func (w *writer) sectionTable(sections []section) (offset, count int32) {
	sections = append(sections, section{name: ".shstrtab", kind: sectionStrings, offset: w.offset(), align: 1})
	for i := range sections {
		w.out = append(append(w.out, sections[i].name...), 0)
	}
	names := &sections[len(sections)-1]
	names.size = w.offset() - names.offset

	w.align()
	offset = w.offset()
	nameAt := int32(0)
	for _, s := range sections {
		w.put(4, nameAt, s.kind)
		w.put(8, s.flags, s.address, s.offset, s.size)
		w.put(4, s.link, s.info)
		w.put(8, s.align, s.entrySize)
		nameAt += int32(len(s.name) + 1)
	}
	return offset, int32(len(sections))
}
