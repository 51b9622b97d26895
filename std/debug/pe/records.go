package pe

// The records of a file, as they are stored.
type (
	// A FileHeader is the COFF header.
	FileHeader struct {
		Machine, NumberOfSections                            uint16
		TimeDateStamp, PointerToSymbolTable, NumberOfSymbols uint32
		SizeOfOptionalHeader, Characteristics                uint16
	}
	// A DataDirectory locates one of the loader's tables.
	DataDirectory struct{ VirtualAddress, Size uint32 }
	// OptionalHeader32 tells the loader about a 32-bit image.
	OptionalHeader32 struct {
		Magic                                                                      uint16
		MajorLinkerVersion, MinorLinkerVersion                                     uint8
		SizeOfCode, SizeOfInitializedData, SizeOfUninitializedData                 uint32
		AddressOfEntryPoint, BaseOfCode, BaseOfData, ImageBase                     uint32
		SectionAlignment, FileAlignment                                            uint32
		MajorOperatingSystemVersion, MinorOperatingSystemVersion                   uint16
		MajorImageVersion, MinorImageVersion                                       uint16
		MajorSubsystemVersion, MinorSubsystemVersion                               uint16
		Win32VersionValue, SizeOfImage, SizeOfHeaders, CheckSum                    uint32
		Subsystem, DllCharacteristics                                              uint16
		SizeOfStackReserve, SizeOfStackCommit, SizeOfHeapReserve, SizeOfHeapCommit uint32
		LoaderFlags, NumberOfRvaAndSizes                                           uint32
		DataDirectory                                                              [16]DataDirectory
	}
	// OptionalHeader64 tells the loader about a 64-bit image.
	OptionalHeader64 struct {
		Magic                                                                      uint16
		MajorLinkerVersion, MinorLinkerVersion                                     uint8
		SizeOfCode, SizeOfInitializedData, SizeOfUninitializedData                 uint32
		AddressOfEntryPoint, BaseOfCode                                            uint32
		ImageBase                                                                  uint64
		SectionAlignment, FileAlignment                                            uint32
		MajorOperatingSystemVersion, MinorOperatingSystemVersion                   uint16
		MajorImageVersion, MinorImageVersion                                       uint16
		MajorSubsystemVersion, MinorSubsystemVersion                               uint16
		Win32VersionValue, SizeOfImage, SizeOfHeaders, CheckSum                    uint32
		Subsystem, DllCharacteristics                                              uint16
		SizeOfStackReserve, SizeOfStackCommit, SizeOfHeapReserve, SizeOfHeapCommit uint64
		LoaderFlags, NumberOfRvaAndSizes                                           uint32
		DataDirectory                                                              [16]DataDirectory
	}
	// SectionHeader32 describes a section, in files of either width.
	SectionHeader32 struct {
		Name                                                         [8]uint8
		VirtualSize, VirtualAddress, SizeOfRawData, PointerToRawData uint32
		PointerToRelocations, PointerToLineNumbers                   uint32
		NumberOfRelocations, NumberOfLineNumbers                     uint16
		Characteristics                                              uint32
	}
	// A Reloc is a relocation.
	Reloc struct {
		VirtualAddress, SymbolTableIndex uint32
		Type                             uint16
	}
	// A COFFSymbol is a symbol, or one of the auxiliary records after it.
	COFFSymbol struct {
		Name                             [8]uint8
		Value                            uint32
		SectionNumber                    int16
		Type                             uint16
		StorageClass, NumberOfAuxSymbols uint8
	}
	// COFFSymbolAuxFormat5 is the auxiliary record of a symbol that defines a section.
	COFFSymbolAuxFormat5 struct {
		Size                      uint32
		NumRelocs, NumLineNumbers uint16
		Checksum                  uint32
		SecNum                    uint16
		Selection                 uint8
		_                         [3]uint8
	}
	// An ImportDirectory locates what is imported from one library.
	ImportDirectory struct{ OriginalFirstThunk, TimeDateStamp, ForwarderChain, Name, FirstThunk uint32 }
)
