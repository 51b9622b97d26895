// Package pe writes a 64-bit Windows executable: its headers, imports, base relocations,
// exception table and symbols.
package pe

import (
	"strconv"

	"tsgo/internal/link/exe"
	"tsgo/internal/target"
)

// HeaderSize is the room that the caller leaves before the code: headers have a page of their own.
const HeaderSize = pageSize

// PreferredBase is the address that the file asks to be loaded at.
const PreferredBase uint64 = 0x140000000

const (
	pageSize      = 4096
	fileAlignment = 512
	headersInFile = 1024

	// Foreign functions run on these stacks. The runtime's own frames do not probe, so their part is committed.
	stackReserve = 2 << 20
	stackCommit  = 128 << 10
)

// The characteristics of sections.
const (
	readable      uint32 = 0x40000000
	codeFlags            = readable | 0x20000020
	constantFlags        = readable | 0x40
	variableFlags        = constantFlags | 0x80000000
	loadOnlyFlags        = constantFlags | 0x02000000
)

// The data directories in use.
const (
	importDirectory     = 1
	exceptionDirectory  = 3
	relocationDirectory = 5
	slotDirectory       = 12
	directoryCount      = 16
)

type section struct {
	name          string
	flags         uint32
	address, size int32
	content       []byte // the rest of size is zero
	offset        int32
}

type extent struct{ address, size int32 }

// A buffer collects little-endian fields.
type buffer []byte

// put appends values of one size.
func (b *buffer) put(size int, values ...int32) {
	for _, v := range values {
		for i := range size {
			*b = append(*b, byte(uint32(v)>>(8*i)))
		}
	}
}

func (b *buffer) text(s string) { *b = append(*b, s...) }

func (b *buffer) size() int32 { return int32(len(*b)) }

func (b *buffer) align(to int32) { *b = append(*b, make([]byte, alignUp(b.size(), to)-b.size())...) }

func alignUp(n, to int32) int32 { return (n + to - 1) &^ (to - 1) }

type writer struct {
	image       *exe.Image
	sections    []section
	directories [directoryCount]extent
	symbolsAt   int32
	names       buffer // the strings after the symbols
}

// Finish returns the file of an image.
func Finish(image *exe.Image) []byte {
	image.Rebase(PreferredBase)
	w := &writer{image: image}
	names, flags := [...]string{".text", ".rdata", ".data"}, [...]uint32{codeFlags, constantFlags, variableFlags}
	for _, s := range image.Segments {
		content := image.File[s.Offset : s.Offset+s.FileSize]
		w.sections = append(w.sections, section{names[s.Use], flags[s.Use], s.Address, max(s.Size, 1), content, 0})
	}
	w.addImports()
	w.addExceptionTable()
	w.addRelocations()
	for _, s := range image.Debug {
		w.addSection("/"+strconv.Itoa(4+len(w.names)), loadOnlyFlags, s.Data) // a long name is among the strings
		w.names.text(s.Name + "\x00")
	}

	out := make(buffer, headersInFile, len(image.File)+4*len(image.Pointers)+image.TrailerSize()+2*pageSize)
	for i := range w.sections {
		w.sections[i].offset = out.size()
		out = append(out, w.sections[i].content...)
		out.align(fileAlignment)
	}
	if image.Symbols != nil || image.Debug != nil {
		w.symbolsAt = out.size()
		w.writeSymbols(&out)
	}
	header := out[:0]
	w.writeHeaders(&header)
	return out
}

// nextAddress returns where another section would start.
func (w *writer) nextAddress() int32 {
	last := &w.sections[len(w.sections)-1]
	return alignUp(last.address+last.size, pageSize)
}

func (w *writer) addSection(name string, flags uint32, content buffer) extent {
	address := w.nextAddress()
	w.sections = append(w.sections, section{name, flags, address, content.size(), content, 0})
	return extent{address, content.size()}
}

func (w *writer) isARM64() bool { return w.image.Target.Fields == target.ARM64Fields }

func (w *writer) writeHeaders(b *buffer) {
	const (
		signatureAt        = 64
		optionalHeaderSize = 112 + 8*directoryCount
		largeExecutable    = 0x22
	)
	b.text("MZ")
	b.align(signatureAt / 2)
	b.put(4, 0, 0, 0, 0, 0, 0, 0, signatureAt)
	b.text("PE\x00\x00")
	machine := int32(0x8664)
	if w.isARM64() {
		machine = 0xaa64
	}
	b.put(2, machine, int32(len(w.sections)))
	b.put(4, 0, w.symbolsAt, int32(len(w.image.Symbols)))
	b.put(2, optionalHeaderSize, largeExecutable)
	w.writeOptionalHeader(b)
	for _, s := range w.sections {
		b.text((s.name + "\x00\x00\x00\x00\x00\x00\x00\x00")[:8])
		b.put(4, s.size, s.address, alignUp(int32(len(s.content)), fileAlignment), s.offset, 0, 0, 0, int32(s.flags))
	}
}

func (w *writer) writeOptionalHeader(b *buffer) {
	const (
		magic64                  = 0x20b
		windowed, console        = 2, 3
		relocatableAndProtected  = 0x8160 // high-entropy, dynamic base, no execution of data, aware of terminal servers
		heapReserve, heapCommit  = 1 << 20, pageSize
		systemMajor, systemMinor = 6, 2 // a later version would oblige the file to have a security cookie
	)
	code, data := &w.sections[exe.Code], int32(0)
	for _, s := range w.sections[exe.Constants:] {
		data += alignUp(int32(len(s.content)), fileAlignment)
	}
	subsystem := int32(console)
	if w.image.Windowed {
		subsystem = windowed
	}
	b.put(2, magic64, 3) // and a linker's version, which some loaders want
	b.put(4, alignUp(code.size, fileAlignment), data, 0, w.image.Entry, code.address)
	b.put(4, int32(PreferredBase&(1<<32-1)), int32(PreferredBase>>32), pageSize, fileAlignment)
	b.put(2, systemMajor, systemMinor, 1, 0, systemMajor, systemMinor)
	b.put(4, 0, w.nextAddress(), headersInFile, 0)
	b.put(2, subsystem, relocatableAndProtected)
	b.put(8, stackReserve, stackCommit, heapReserve, heapCommit)
	b.put(4, 0, directoryCount)
	for _, d := range w.directories {
		b.put(4, d.address, d.size)
	}
}

// writeSymbols appends the COFF symbol table and its strings.
func (w *writer) writeSymbols(b *buffer) {
	const function, external, shortName = 0x20, 2, 8
	names := w.names
	for _, symbol := range w.image.Symbols {
		if len(symbol.Name) <= shortName {
			b.text((symbol.Name + "\x00\x00\x00\x00\x00\x00\x00\x00")[:shortName])
		} else {
			b.put(4, 0, 4+names.size())
			names.text(symbol.Name + "\x00")
		}
		index, kind := int32(exe.Variables), int32(0)
		for symbol.Address < w.sections[index].address {
			index--
		}
		if symbol.IsCode {
			kind = function
		}
		b.put(4, symbol.Address-w.sections[index].address)
		b.put(2, index+1, kind, external) // with no auxiliary records
	}
	b.put(4, 4+names.size())
	*b = append(*b, names...)
}
