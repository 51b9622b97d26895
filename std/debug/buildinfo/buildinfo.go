// Package buildinfo reads how a Go executable was built: its toolchain, modules and settings.
//
// It knows ELF, PE, Mach-O and Plan 9 files. Each string of the record may have up to 64 MiB.
package buildinfo

import (
	"bytes"
	"debug/elf"
	"debug/macho"
	"debug/pe"
	"debug/plan9obj"
	"encoding/binary"
	"errors"
	"fmt"
	"internal/objfile"
	"io"
	"os"
	"runtime/debug"
)

// BuildInfo is what an executable records of its build.
type BuildInfo = debug.BuildInfo

var (
	errFormat = errors.New("unrecognized file format")
	errNotGo  = errors.New("not a Go executable")
)

const (
	magic                 = "\xff Go buildinf:"
	alignment, headerSize = 16, 32
	markSize              = 16 // on each side of the list of modules
	maxStringSize         = 64 << 20
)

// ReadFile reads the named executable.
func ReadFile(name string) (info *BuildInfo, err error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, fmt.Errorf("could not read Go build info: %w", err)
	}
	defer file.Close()
	if info, err = Read(file); err != nil {
		return nil, fmt.Errorf("could not read Go build info from %s: %w", name, err)
	}
	return info, nil
}

// Read reads the executable that starts at the beginning of r.
func Read(r io.ReaderAt) (*BuildInfo, error) {
	m := mapFile(r)
	if m == nil {
		return nil, errFormat
	}
	version, modules := m.readRecord()
	if version == "" {
		return nil, errNotGo
	}
	if end := len(modules) - markSize; end > markSize && modules[end-1] == '\n' {
		modules = modules[markSize:end]
	} else {
		modules = ""
	}
	info, err := debug.ParseBuildInfo(modules)
	if err == nil {
		info.GoVersion = version
	}
	return info, err
}

// A region is a part of the file at the address where it is loaded.
type region struct {
	address, size uint64
	content       io.ReaderAt
	likely        bool // to hold the record
}

// A memory is the regions of a program, those that are named for the record first.
type memory []region

func mapFile(r io.ReaderAt) memory {
	m := memory{}
	if f, err := elf.NewFile(r); err == nil {
		if s := f.Section(".go.buildinfo"); s != nil && s.ReaderAt != nil {
			m = append(m, region{s.Addr, s.Size, s, true})
		}
		for _, p := range f.Progs {
			m = append(m, region{p.Vaddr, p.Filesz, p, p.Type == elf.PT_LOAD && p.Flags&(elf.PF_W|elf.PF_X) == elf.PF_W})
		}
	} else if f, err := macho.NewFile(r); err == nil {
		return mapMachO(f)
	} else if fat, err := macho.NewFatFile(r); err == nil {
		return mapMachO(fat.Arches[0].File)
	} else if start, _ := objfile.Read(r, 0, 2); string(start) == "MZ" {
		return mapPE(r)
	} else if f, err := plan9obj.NewFile(r); err == nil {
		data := f.Section("data")
		m = append(m, region{0, uint64(data.Size), data, true})
	} else {
		return nil
	}
	return m
}

func mapMachO(f *macho.File) memory {
	m := memory{}
	if s := f.Section("__go_buildinfo"); s != nil {
		m = append(m, region{s.Addr, s.Size, s, true})
	}
	for _, load := range f.Loads {
		if s, ok := load.(*macho.Segment); ok {
			const readWrite = 3
			m = append(m, region{s.Addr, s.Filesz, s, s.Prot == readWrite})
		}
	}
	return m
}

func mapPE(r io.ReaderAt) memory {
	f, err := pe.NewFile(r)
	if err != nil {
		return nil
	}
	m, base := memory{}, uint64(0)
	switch h := f.OptionalHeader.(type) {
	case *pe.OptionalHeader32:
		base = uint64(h.ImageBase)
	case *pe.OptionalHeader64:
		base = h.ImageBase
	}
	for _, s := range f.Sections {
		m = append(m, region{base + uint64(s.VirtualAddress), uint64(s.Size), s, s.Characteristics&pe.IMAGE_SCN_MEM_WRITE != 0})
	}
	return m
}

// read returns up to size bytes from an address.
func (m memory) read(address, size uint64) []byte {
	for _, r := range m {
		if offset := address - r.address; offset < r.size && size <= maxStringSize {
			data, _ := objfile.Read(r.content, offset, min(size, r.size-offset))
			return data
		}
	}
	return nil
}

func (m memory) findHeader() (address uint64, header []byte) {
	const chunk, maxRegions = 1 << 16, 8
	searched := 0
	for _, r := range m {
		if !r.likely {
			continue
		} else if searched++; searched > maxRegions {
			break
		}
		for offset := -r.address % alignment; offset < r.size; offset += chunk {
			data, err := objfile.Read(r.content, offset, min(chunk+headerSize, r.size-offset))
			if err != nil {
				break
			}
			for i := 0; i+headerSize <= len(data); i += alignment {
				if bytes.HasPrefix(data[i:], []byte(magic)) {
					return r.address + offset + uint64(i), data[i:][:headerSize]
				}
			}
		}
	}
	return 0, nil
}

func (m memory) readRecord() (version, modules string) {
	const bigEndian, inline = 1, 2
	address, header := m.findHeader()
	c := objfile.Cursor{Data: header, At: uint64(len(magic))}
	width, flags := int(c.Byte()), c.Byte()
	if flags&bigEndian != 0 {
		c.Order = binary.BigEndian
	}
	address += headerSize
	next := func() string {
		var size uint64
		if flags&inline != 0 {
			field := objfile.Cursor{Data: m.read(address, binary.MaxVarintLen64)}
			size = field.Unsigned()
			address += field.At
		} else { // before Go 1.18 the header points to two string variables
			variable := objfile.Cursor{Data: m.read(c.Uint(width), 16), Order: c.Order}
			address, size = variable.Uint(width), variable.Uint(width)
		}
		data := m.read(address, size)
		if address += size; uint64(len(data)) < size {
			header = nil
		}
		return string(data)
	}
	if version, modules = next(), next(); header == nil {
		return "", ""
	}
	return version, modules
}
