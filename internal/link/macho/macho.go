// Package macho writes position-independent 64-bit Mach-O executables, and signs them ad hoc.
//
// The names of the format's records are those of <mach-o/loader.h>.
package macho

import (
	"encoding/binary"
	"errors"
	"strings"

	"tsgo/internal/link/exe"
	"tsgo/internal/target"
)

// HeaderSize is the room that the caller leaves at the start of the file.
const HeaderSize = 4096

// ImageBase is the address that the file asks to be loaded at. All below it is left unmapped.
const ImageBase = 1 << 32

const (
	fileHeaderSize = 32
	magic          = 0xfeedfacf
	typeExecutable = 2
	fileFlags      = 0x1 | 0x4 | 0x80 | 0x200000 // no undefined symbols, for dyld, two-level names, PIE
	oldestSystem   = 12 << 16                    // macOS 12.0

	systemLibrary = "/usr/lib/libSystem.B.dylib"
)

// The load commands.
const (
	commandSymbols        = 0x2
	commandDynamicSymbols = 0xb
	commandLibrary        = 0xc
	commandLoader         = 0xe
	commandSegment        = 0x19
	commandUUID           = 0x1b
	commandSignature      = 0x1d
	commandBuildVersion   = 0x32
	commandFixups         = 0x80000022
	commandMain           = 0x80000028
)

const (
	readable   = 1
	writable   = 2
	executable = 4

	readOnlyAfterFixups = 0x10
	sectionZeros        = 0x1
	sectionInstructions = 0x80000400
)

var uses = [...]struct {
	segment, section                    string
	permissions, flags, flagsOfSections uint32
}{
	exe.Code:      {"__TEXT", "__text", readable | executable, 0, sectionInstructions},
	exe.Constants: {"__DATA_CONST", "__const", readable | writable, readOnlyAfterFixups, 0},
	exe.Variables: {"__DATA", "__data", readable | writable, 0, 0},
}

// A span is a range of addresses or of the file.
type span struct{ start, size int32 }

type section struct {
	span
	name  string
	use   exe.Use
	flags uint32
}

// buffer appends little-endian fields.
type buffer []byte

func (b *buffer) put32(values ...uint32) {
	for _, v := range values {
		*b = binary.LittleEndian.AppendUint32(*b, v)
	}
}

func (b *buffer) put64(values ...uint64) {
	for _, v := range values {
		*b = binary.LittleEndian.AppendUint64(*b, v)
	}
}

func (b *buffer) putText(text string) { *b = append(append(*b, text...), 0) }
func (b *buffer) putName(name string) {
	*b = append(append(*b, name...), make([]byte, 16-len(name))...)
}
func (b *buffer) putSpan(s span)       { b.put32(uint32(s.start), uint32(s.size)) }
func (b *buffer) pad(multiple int)     { *b = append(*b, make([]byte, -len(*b)&(multiple-1))...) }
func alignUp(n int32, align int) int32 { return (n + int32(align) - 1) &^ (int32(align) - 1) }

type writer struct {
	*exe.Image
	libraries []string // an import names one by its index, plus 1
	sections  []section

	out                                  buffer
	debug                                span
	linkEdit                             int32
	rebases, binds, symbolTable, strings span

	commands     buffer
	commandCount uint32
}

// Check reports whether the load commands of an image will fit before its code.
func Check(image *exe.Image) error {
	const otherCommands = 2048
	size := otherCommands
	for _, library := range librariesOf(image) {
		size += 32 + len(library)
	}
	if size > HeaderSize {
		return errors.New("the program imports from too many shared libraries: " + strings.Join(librariesOf(image), ", "))
	}
	return nil
}

// librariesOf starts with libSystem, without which the loader runs no program.
func librariesOf(image *exe.Image) []string {
	libraries := []string{systemLibrary}
	for i := range image.Imports {
		if name := image.Imports[i].Library; name != systemLibrary && name != libraries[len(libraries)-1] {
			libraries = append(libraries, name)
		}
	}
	return libraries
}

// Finish completes the file of an image that has passed [Check], and returns it signed.
func Finish(image *exe.Image) []byte {
	image.Rebase(ImageBase)
	w := &writer{Image: image, libraries: librariesOf(image), out: image.File}
	w.findSections()
	w.out.pad(image.Target.PageSize)
	w.appendDebug()
	w.linkEdit = int32(len(w.out))
	w.rebases = w.table(w.writeRebases)
	w.binds = w.table(w.writeBinds)
	w.symbolTable = w.table(w.writeSymbols)
	w.strings = w.table(w.writeSymbolNames)
	w.writeCommands()

	cpu, model := uint32(cpuAMD64), uint32(3)
	if image.Target.Fields == target.ARM64Fields {
		cpu, model = cpuARM64, 0
	}
	header := w.out[:0]
	header.put32(magic, cpu, model, typeExecutable, w.commandCount, uint32(len(w.commands)), fileFlags, 0)
	copy(w.out[fileHeaderSize:], w.commands)
	signed, err := Sign(w.out, "a.out")
	if err != nil {
		panic(err) // Check has made sure of the room
	}
	return signed
}

const cpuAMD64, cpuARM64 = 0x1000007, 0x100000c

func (w *writer) findSections() {
	for _, s := range w.Segments {
		add := func(name string, flags uint32, start, end int32) {
			if start < end {
				w.sections = append(w.sections, section{span{s.Address + start, end - start}, name, s.Use, flags})
			}
		}
		add("__go_buildinfo", 0, 0, s.BuildInfoSize)
		add(uses[s.Use].section, uses[s.Use].flagsOfSections, s.BuildInfoSize, s.FileSize)
		add("__bss", sectionZeros, s.FileSize, s.Size)
	}
}

// table appends a part of the last segment.
func (w *writer) table(write func()) span {
	start := len(w.out)
	write()
	w.out.pad(8)
	return span{int32(start), int32(len(w.out) - start)}
}

// command appends a load command, whose body is what write appends.
func (w *writer) command(kind uint32, write func(c *buffer)) {
	start := len(w.commands)
	w.commands.put32(kind, 0)
	write(&w.commands)
	w.commands.pad(8)
	binary.LittleEndian.PutUint32(w.commands[start+4:], uint32(len(w.commands)-start))
	w.commandCount++
}

func (w *writer) writeCommands() {
	w.writeSegments()
	w.command(commandFixups, func(c *buffer) {
		c.putSpan(w.rebases)
		c.putSpan(w.binds)
		c.put64(0, 0, 0) // no weak or lazy binds, and no exports
	})
	defined, imported := uint32(len(w.Symbols)), uint32(len(w.Imports))
	w.command(commandSymbols, func(c *buffer) {
		c.put32(uint32(w.symbolTable.start), defined+imported)
		c.putSpan(w.strings)
	})
	w.command(commandDynamicSymbols, func(c *buffer) {
		c.put32(0, defined, defined, 0, defined, imported) // the local, exported and undefined ones
		c.put64(0, 0, 0, 0, 0, 0)
	})
	w.command(commandLoader, func(c *buffer) {
		c.put32(12)
		c.putText("/usr/lib/dyld")
	})
	w.command(commandUUID, func(c *buffer) { c.put64(0, 0) }) // Sign fills it in
	const platformMacOS = 1
	w.command(commandBuildVersion, func(c *buffer) { c.put32(platformMacOS, oldestSystem, oldestSystem, 0) })
	w.command(commandMain, func(c *buffer) { c.put64(uint64(w.Entry), 0) })
	for _, library := range w.libraries {
		w.command(commandLibrary, func(c *buffer) {
			c.put32(24, 0, 0, 0) // any version will do
			c.putText(library)
		})
	}
}

func (w *writer) writeSegments() {
	page := w.Target.PageSize
	w.command(commandSegment, func(c *buffer) {
		c.putName("__PAGEZERO")
		c.put64(0, ImageBase, 0, 0, 0, 0)
	})
	end := int32(0)
	for _, s := range w.Segments {
		start, use := end, &uses[s.Use]
		end = alignUp(s.Address+s.Size, page)
		var sections buffer
		count := uint32(0)
		for _, section := range w.sections {
			if section.use == s.Use {
				section.describe(&sections)
				count++
			}
		}
		w.command(commandSegment, func(c *buffer) {
			c.putName(use.segment)
			c.put64(ImageBase+uint64(start), uint64(end-start), uint64(start), uint64(alignUp(s.Address+s.FileSize, page)-start))
			c.put32(use.permissions, use.permissions, count, use.flags)
			*c = append(*c, sections...)
		})
	}
	if w.Debug != nil {
		w.command(commandSegment, func(c *buffer) { w.describeDebug(c, end) })
		end += w.debug.size
	}
	w.command(commandSegment, func(c *buffer) {
		size := int32(len(w.out)) - w.linkEdit
		c.putName("__LINKEDIT")
		c.put64(ImageBase+uint64(end), uint64(alignUp(size, page)), uint64(w.linkEdit), uint64(size))
		c.put32(readable, readable, 0, 0)
	})
}

func (s *section) describe(c *buffer) {
	offset, alignLog := uint32(s.start), uint32(0)
	if s.flags == sectionZeros {
		offset = 0
	}
	for alignLog < 6 && s.start>>alignLog&1 == 0 {
		alignLog++
	}
	c.putName(s.name)
	c.putName(uses[s.use].segment)
	c.put64(ImageBase+uint64(s.start), uint64(s.size))
	c.put32(offset, alignLog, 0, 0, s.flags, 0, 0, 0)
}
