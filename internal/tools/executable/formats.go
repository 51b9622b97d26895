package executable

import (
	"bytes"
	"debug/elf"
	"debug/macho"
	"debug/pe"
	"errors"
	"fmt"
)

func kindOf(isCode, isWritable, isZero bool) byte {
	switch {
	case isCode:
		return 'T'
	case isZero:
		return 'B'
	case isWritable:
		return 'D'
	}
	return 'R'
}

func (f *File) addSection(s section, file []byte, offset, stored uint64) error {
	if s.kind != 'B' && stored > 0 {
		if s.data = within(file, offset, stored); s.data == nil {
			return fmt.Errorf("section %q at offset %d runs past the end of the file", s.name, offset)
		}
	}
	f.sections = append(f.sections, s)
	return nil
}

func (f *File) addSymbol(s Symbol, isDefined, isLocal bool) {
	switch home := f.sectionAt(s.Address); {
	case !isDefined:
		s.Kind, s.Address, isLocal = 'U', 0, false
	case home == nil:
		s.Kind, isLocal = '?', false
	case home.kind == 'D' && s.Address-home.address >= uint64(len(home.data)):
		s.Kind = 'B'
	default:
		s.Kind = home.kind
	}
	if isLocal {
		s.Kind += 'a' - 'A'
	}
	if s.Name != "" {
		f.Symbols = append(f.Symbols, s)
	}
}

func (f *File) readELF(data []byte) error {
	file, err := elf.NewFile(bytes.NewReader(data))
	if err != nil {
		return err
	}
	if file.Class == elf.ELFCLASS64 {
		f.Arch = map[elf.Machine]string{elf.EM_X86_64: "amd64", elf.EM_AARCH64: "arm64", elf.EM_RISCV: "riscv64"}[file.Machine]
	}
	for _, s := range file.Sections {
		if s.Flags&elf.SHF_ALLOC == 0 || s.Flags&elf.SHF_TLS != 0 {
			continue
		}
		kind := kindOf(s.Flags&elf.SHF_EXECINSTR != 0, s.Flags&elf.SHF_WRITE != 0, s.Type == elf.SHT_NOBITS)
		if err := f.addSection(section{name: s.Name, address: s.Addr, size: s.Size, kind: kind}, data, s.Offset, s.Size); err != nil {
			return err
		}
	}
	symbols, err := file.Symbols()
	if err != nil && !errors.Is(err, elf.ErrNoSymbols) {
		return err
	}
	for _, s := range symbols {
		if elf.ST_TYPE(s.Info) != elf.STT_FILE {
			f.addSymbol(Symbol{Name: s.Name, Address: s.Value, Size: s.Size}, s.Section != elf.SHN_UNDEF, elf.ST_BIND(s.Info) == elf.STB_LOCAL)
		}
	}
	return nil
}

func (f *File) readMachO(data []byte) error {
	const instructions, zeroFill, sectionType, debugging = 0x80000400, 1, 0xff, 0xe0
	file, err := macho.NewFile(bytes.NewReader(data))
	if err != nil {
		return err
	}
	f.Arch = map[macho.Cpu]string{macho.CpuAmd64: "amd64", macho.CpuArm64: "arm64"}[file.Cpu]
	for _, s := range file.Sections {
		if s.Seg == "__DWARF" {
			continue
		}
		kind := kindOf(s.Flags&instructions != 0, s.Seg == "__DATA", s.Flags&sectionType == zeroFill)
		if err := f.addSection(section{name: s.Name, address: s.Addr, size: s.Size, kind: kind}, data, uint64(s.Offset), s.Size); err != nil {
			return err
		}
	}
	if file.Symtab != nil {
		for _, s := range file.Symtab.Syms {
			if s.Type&debugging == 0 {
				f.addSymbol(Symbol{Name: s.Name, Address: s.Value}, s.Sect != 0, false)
			}
		}
	}
	return nil
}

func (f *File) readPE(data []byte) error {
	file, err := pe.NewFile(bytes.NewReader(data))
	if err != nil {
		return err
	}
	f.Arch = map[uint16]string{pe.IMAGE_FILE_MACHINE_AMD64: "amd64", pe.IMAGE_FILE_MACHINE_ARM64: "arm64"}[file.Machine]
	var base uint64
	switch header := file.OptionalHeader.(type) {
	case *pe.OptionalHeader32:
		base = uint64(header.ImageBase)
	case *pe.OptionalHeader64:
		base = header.ImageBase
	}
	for _, s := range file.Sections {
		kind := kindOf(s.Characteristics&pe.IMAGE_SCN_MEM_EXECUTE != 0, s.Characteristics&pe.IMAGE_SCN_MEM_WRITE != 0, s.Size == 0)
		described := section{name: s.Name, address: base + uint64(s.VirtualAddress), size: uint64(s.VirtualSize), kind: kind}
		if err := f.addSection(described, data, uint64(s.Offset), uint64(min(s.Size, s.VirtualSize))); err != nil {
			return err
		}
	}
	for _, s := range file.Symbols {
		if number := int(s.SectionNumber); number == 0 {
			f.addSymbol(Symbol{Name: s.Name}, false, false)
		} else if 0 < number && number <= len(f.sections) {
			f.addSymbol(Symbol{Name: s.Name, Address: f.sections[number-1].address + uint64(s.Value)}, true, false)
		}
	}
	return nil
}
