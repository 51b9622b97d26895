package pe

import (
	"encoding/binary"
	"errors"
	"fmt"
	"internal/objfile"
)

// A Symbol is a [COFFSymbol] with its full name.
type Symbol struct {
	Name          string
	Value         uint32
	SectionNumber int16
	Type          uint16
	StorageClass  uint8
}

// A StringTable holds the long names, without the four bytes of length that precede it in the file.
type StringTable []byte

// String returns the name at an offset, which counts those four bytes.
func (st StringTable) String(start uint32) (string, error) {
	if start < 4 || int64(start)-4 > int64(len(st)) {
		return "", fmt.Errorf("offset %d is outside the string table", start)
	}
	return objfile.Text(st[start-4:]), nil
}

// FullName returns the symbol's name, which is in st if it is long.
func (sym *COFFSymbol) FullName(st StringTable) (string, error) {
	if packed := binary.LittleEndian.Uint64(sym.Name[:]); packed != 0 && uint32(packed) == 0 {
		return st.String(uint32(packed >> 32))
	}
	return objfile.Text(sym.Name[:]), nil
}

func (f *File) readSymbols(source *objfile.Source) {
	start, count := uint64(f.PointerToSymbolTable), uint64(f.NumberOfSymbols)
	if start == 0 {
		return
	}
	end := start + count*COFFSymbolSize
	if length := objfile.Record[uint32](source, end); length > 4 {
		f.StringTable = source.Bytes(end+4, uint64(length-4))
	}
	f.COFFSymbols = objfile.Records[COFFSymbol](source, start, count)
	for i := 0; i < len(f.COFFSymbols); i += 1 + int(f.COFFSymbols[i].NumberOfAuxSymbols) {
		stored := &f.COFFSymbols[i]
		name, err := stored.FullName(f.StringTable)
		source.Fail(err)
		f.Symbols = append(f.Symbols, &Symbol{name, stored.Value, stored.SectionNumber, stored.Type, stored.StorageClass})
	}
}

// COFFSymbolReadSectionDefAux returns the auxiliary record of f.COFFSymbols[idx], which must define a section.
func (f *File) COFFSymbolReadSectionDefAux(idx int) (*COFFSymbolAuxFormat5, error) {
	const staticClass = 3
	switch {
	case idx < 0 || idx >= len(f.COFFSymbols):
		return nil, errors.New("invalid symbol index")
	case f.COFFSymbols[idx].StorageClass != staticClass:
		return nil, errors.New("incorrect symbol storage class")
	case f.COFFSymbols[idx].NumberOfAuxSymbols == 0 || idx == len(f.COFFSymbols)-1:
		return nil, errors.New("aux symbol unavailable")
	}
	stored, _ := binary.Append(nil, binary.LittleEndian, f.COFFSymbols[idx+1])
	aux := new(COFFSymbolAuxFormat5)
	_, err := binary.Decode(stored, binary.LittleEndian, aux)
	return aux, err
}

// ImportedLibraries returns nothing. [File.ImportedSymbols] names the libraries too.
func (f *File) ImportedLibraries() ([]string, error) { return nil, nil }

// ImportedSymbols returns what libraries must supply by name, each as "symbol:library".
func (f *File) ImportedSymbols() ([]string, error) {
	var address uint32
	width := 4
	switch h := f.OptionalHeader.(type) {
	case *OptionalHeader32:
		address = h.DataDirectory[IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress
	case *OptionalHeader64:
		address, width = h.DataDirectory[IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress, 8
	}
	for _, s := range f.Sections {
		if address != 0 && s.Offset != 0 && address-s.VirtualAddress < s.VirtualSize {
			return s.imports(address, width)
		}
	}
	return nil, nil
}

func (s *Section) imports(directory uint32, width int) (names []string, err error) {
	data, err := s.Data()
	if err != nil {
		return nil, err
	}
	at := func(address uint64) *objfile.Cursor {
		return &objfile.Cursor{Data: data, At: address - uint64(s.VirtualAddress)}
	}
	budget := 16 * len(data) // a real table names each symbol once
	for libraries := at(uint64(directory)); libraries.More(); {
		first, _, library, _ := libraries.Uint(4), libraries.Uint(8), at(libraries.Uint(4)).Text(), libraries.Uint(4)
		if first == 0 {
			break
		}
		thunks := at(first)
		for thunk := thunks.Uint(width); thunk != 0 && budget > 0; thunk = thunks.Uint(width) {
			if budget--; thunk>>(8*width-1) == 0 { // not by ordinal
				names = append(names, at(thunk+2).Text()+":"+library)
				budget -= len(names[len(names)-1])
			}
		}
		if thunks.Short || budget <= 0 {
			return nil, errors.New("malformed import table")
		}
	}
	return names, nil
}
