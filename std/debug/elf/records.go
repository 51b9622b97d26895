package elf

// ELFMAG is how a file starts.
const ELFMAG = "\x7fELF"

// The records of a 32-bit file, as they are stored.
type (
	// Header32 starts the file.
	Header32 struct {
		Ident                                                [EI_NIDENT]byte
		Type, Machine                                        uint16
		Version, Entry, Phoff, Shoff, Flags                  uint32
		Ehsize, Phentsize, Phnum, Shentsize, Shnum, Shstrndx uint16
	}
	// Section32 describes a section.
	Section32 struct{ Name, Type, Flags, Addr, Off, Size, Link, Info, Addralign, Entsize uint32 }
	// Prog32 describes a segment.
	Prog32 struct{ Type, Off, Vaddr, Paddr, Filesz, Memsz, Flags, Align uint32 }
	// Chdr32 starts a compressed section.
	Chdr32 struct{ Type, Size, Addralign uint32 }
	// Dyn32 is an entry of the dynamic section.
	Dyn32 struct {
		Tag int32
		Val uint32
	}
	// Rel32 is a relocation whose addend is in its target.
	Rel32 struct{ Off, Info uint32 }
	// Rela32 is a relocation with an addend.
	Rela32 struct {
		Off, Info uint32
		Addend    int32
	}
	// Sym32 is a symbol.
	Sym32 struct {
		Name, Value, Size uint32
		Info, Other       uint8
		Shndx             uint16
	}
)

// The records of a 64-bit file, as they are stored.
type (
	// Header64 starts the file.
	Header64 struct {
		Ident                                                [EI_NIDENT]byte
		Type, Machine                                        uint16
		Version                                              uint32
		Entry, Phoff, Shoff                                  uint64
		Flags                                                uint32
		Ehsize, Phentsize, Phnum, Shentsize, Shnum, Shstrndx uint16
	}
	// Section64 describes a section.
	Section64 struct {
		Name, Type             uint32
		Flags, Addr, Off, Size uint64
		Link, Info             uint32
		Addralign, Entsize     uint64
	}
	// Prog64 describes a segment.
	Prog64 struct {
		Type, Flags                             uint32
		Off, Vaddr, Paddr, Filesz, Memsz, Align uint64
	}
	// Chdr64 starts a compressed section.
	Chdr64 struct {
		Type, _         uint32
		Size, Addralign uint64
	}
	// Dyn64 is an entry of the dynamic section.
	Dyn64 struct {
		Tag int64
		Val uint64
	}
	// Rel64 is a relocation whose addend is in its target.
	Rel64 struct{ Off, Info uint64 }
	// Rela64 is a relocation with an addend.
	Rela64 struct {
		Off, Info uint64
		Addend    int64
	}
	// Sym64 is a symbol.
	Sym64 struct {
		Name        uint32
		Info, Other uint8
		Shndx       uint16
		Value, Size uint64
	}
)

// R_INFO32 packs the Info of a 32-bit relocation.
func R_INFO32(sym, typ uint32) uint32 { return sym<<8 | typ }

// R_SYM32 returns the symbol of a 32-bit relocation.
func R_SYM32(info uint32) uint32 { return info >> 8 }

// R_TYPE32 returns the kind of a 32-bit relocation.
func R_TYPE32(info uint32) uint32 { return info & 0xff }

// R_INFO packs the Info of a 64-bit relocation.
func R_INFO(sym, typ uint32) uint64 { return uint64(sym)<<32 | uint64(typ) }

// R_SYM64 returns the symbol of a 64-bit relocation.
func R_SYM64(info uint64) uint32 { return uint32(info >> 32) }

// R_TYPE64 returns the kind of a 64-bit relocation.
func R_TYPE64(info uint64) uint32 { return uint32(info) }

// ST_INFO packs the Info of a symbol.
func ST_INFO(bind SymBind, typ SymType) uint8 { return uint8(bind<<4) | uint8(typ&15) }

// ST_BIND returns the binding in a symbol's Info.
func ST_BIND(info uint8) SymBind { return SymBind(info >> 4) }

// ST_TYPE returns the type in a symbol's Info.
func ST_TYPE(info uint8) SymType { return SymType(info & 15) }

// ST_VISIBILITY returns the visibility in a symbol's Other.
func ST_VISIBILITY(other uint8) SymVis { return SymVis(other & 3) }
