package macho

// The records of a file, as they are stored.
type (
	// A FileHeader starts a file.
	FileHeader struct {
		Magic              uint32
		Cpu                Cpu
		SubCpu             uint32
		Type               Type
		Ncmd, Cmdsz, Flags uint32
	}
	// A FatArchHeader locates one file within a universal one.
	FatArchHeader struct {
		Cpu                         Cpu
		SubCpu, Offset, Size, Align uint32
	}
	// Segment32 is the command for a 32-bit segment.
	Segment32 struct {
		Cmd                                                     LoadCmd
		Len                                                     uint32
		Name                                                    [16]byte
		Addr, Memsz, Offset, Filesz, Maxprot, Prot, Nsect, Flag uint32
	}
	// Segment64 is the command for a 64-bit segment.
	Segment64 struct {
		Cmd                         LoadCmd
		Len                         uint32
		Name                        [16]byte
		Addr, Memsz, Offset, Filesz uint64
		Maxprot, Prot, Nsect, Flag  uint32
	}
	// Section32 describes a section of a 32-bit segment.
	Section32 struct {
		Name, Seg                                                            [16]byte
		Addr, Size, Offset, Align, Reloff, Nreloc, Flags, Reserve1, Reserve2 uint32
	}
	// Section64 describes a section of a 64-bit segment.
	Section64 struct {
		Name, Seg                                                          [16]byte
		Addr, Size                                                         uint64
		Offset, Align, Reloff, Nreloc, Flags, Reserve1, Reserve2, Reserve3 uint32
	}
	// SymtabCmd locates the symbols.
	SymtabCmd struct {
		Cmd                                 LoadCmd
		Len, Symoff, Nsyms, Stroff, Strsize uint32
	}
	// DysymtabCmd groups the symbols for the dynamic linker.
	DysymtabCmd struct {
		Cmd                                                                     LoadCmd
		Len, Ilocalsym, Nlocalsym, Iextdefsym, Nextdefsym, Iundefsym, Nundefsym uint32
		Tocoffset, Ntoc, Modtaboff, Nmodtab, Extrefsymoff, Nextrefsyms          uint32
		Indirectsymoff, Nindirectsyms, Extreloff, Nextrel, Locreloff, Nlocrel   uint32
	}
	// DylibCmd asks for a library.
	DylibCmd struct {
		Cmd                                            LoadCmd
		Len, Name, Time, CurrentVersion, CompatVersion uint32
	}
	// RpathCmd adds a folder to search for libraries.
	RpathCmd struct {
		Cmd       LoadCmd
		Len, Path uint32
	}
	// Thread is the command with a thread's first state.
	Thread struct {
		Cmd       LoadCmd
		Len, Type uint32
		Data      []uint32
	}
	// Nlist32 is a 32-bit symbol.
	Nlist32 struct {
		Name       uint32
		Type, Sect uint8
		Desc       uint16
		Value      uint32
	}
	// Nlist64 is a 64-bit symbol.
	Nlist64 struct {
		Name       uint32
		Type, Sect uint8
		Desc       uint16
		Value      uint64
	}
	// Regs386 is a thread's state on 386.
	Regs386 struct{ AX, BX, CX, DX, DI, SI, BP, SP, SS, FLAGS, IP, CS, DS, ES, FS, GS uint32 }
	// RegsAMD64 is a thread's state on amd64.
	RegsAMD64 struct {
		AX, BX, CX, DX, DI, SI, BP, SP, R8, R9, R10, R11, R12, R13, R14, R15, IP, FLAGS, CS, FS, GS uint64
	}
)
