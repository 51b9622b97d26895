// Package executable reads the code, symbols and source positions of ELF, Mach-O and PE files.
package executable

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"sort"
)

// A File is an executable in memory.
type File struct {
	Path      string
	Arch      string     // as GOARCH, or "" for a processor that tsgo does not know
	Symbols   []Symbol   // by address; none if the file is stripped
	Functions []Function // by address

	sections []section
}

// A Symbol is an entry of the symbol table.
type Symbol struct {
	Name          string
	Address, Size uint64
	Kind          byte // T for code, R for constants, D for data, B for zeroed data, U for undefined; lower case if local
}

// A Function is a run of machine code.
type Function struct {
	Name    string
	Address uint64
	Code    []byte

	positions func(address uint64) []Position
}

// A Position is a line of a function as the source has it.
type Position struct {
	Function, File string
	Line           int
}

type section struct {
	name          string
	address, size uint64
	kind          byte   // as in Symbol
	data          []byte // may be shorter than size
}

// Open reads an executable. Its errors begin with the path.
func Open(path string) (*File, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	f := &File{Path: path}
	if err := f.read(data); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return f, nil
}

func (f *File) read(data []byte) error {
	var err error
	switch {
	case bytes.HasPrefix(data, []byte("\x7fELF")):
		err = f.readELF(data)
	case bytes.HasPrefix(data, []byte("\xcf\xfa\xed\xfe")):
		err = f.readMachO(data)
	case bytes.HasPrefix(data, []byte("MZ")):
		err = f.readPE(data)
	default:
		return errors.New("not an ELF, Mach-O or PE executable")
	}
	if err != nil {
		return fmt.Errorf("the executable is cut short or damaged: %w", err)
	}
	slices.SortStableFunc(f.Symbols, func(a, b Symbol) int { return cmp.Compare(a.Address, b.Address) })
	f.guessSizes()
	if !f.readOwnTables() && !f.readReferenceTables() {
		for _, s := range f.Symbols {
			if s.Kind == 'T' || s.Kind == 't' {
				f.addFunction(s.Name, s.Address, s.Size, nil)
			}
		}
	}
	return nil
}

// guessSizes lets a symbol without a size reach to the next one, or to the end of its section.
func (f *File) guessSizes() {
	for i := range f.Symbols {
		s := &f.Symbols[i]
		if home := f.sectionAt(s.Address); s.Size == 0 && s.Kind != 'U' && home != nil {
			s.Size = home.address + home.size - s.Address
			if i+1 < len(f.Symbols) {
				s.Size = min(s.Size, f.Symbols[i+1].Address-s.Address)
			}
		}
	}
}

// addFunction prefers what the symbol table says, since that has type arguments and leaves out padding.
func (f *File) addFunction(name string, address, size uint64, positions func(uint64) []Position) {
	if s := f.SymbolAt(address); s != nil && s.Address == address {
		name, size = s.Name, min(size, s.Size)
	}
	if code := f.bytesAt(address, size); len(code) > 0 {
		f.Functions = append(f.Functions, Function{name, address, code, positions})
	}
}

func (f *File) sectionAt(address uint64) *section {
	for i := range f.sections {
		if s := &f.sections[i]; address-s.address < s.size {
			return s
		}
	}
	return nil
}

// bytesAt returns nil unless the file holds all the bytes.
func (f *File) bytesAt(address, size uint64) []byte {
	if s := f.sectionAt(address); s != nil {
		return within(s.data, address-s.address, size)
	}
	return nil
}

func within(data []byte, offset, size uint64) []byte {
	if offset > uint64(len(data)) || size > uint64(len(data))-offset {
		return nil
	}
	return data[offset : offset+size]
}

// SymbolAt returns the symbol that covers an address, or nil.
func (f *File) SymbolAt(address uint64) *Symbol {
	i := sort.Search(len(f.Symbols), func(i int) bool { return f.Symbols[i].Address > address }) - 1
	if i < 0 || address-f.Symbols[i].Address >= f.Symbols[i].Size {
		return nil
	}
	return &f.Symbols[i]
}

// FunctionAt returns the function that covers an address, or nil.
func (f *File) FunctionAt(address uint64) *Function {
	i := sort.Search(len(f.Functions), func(i int) bool { return f.Functions[i].Address > address }) - 1
	if i < 0 || address-f.Functions[i].Address >= uint64(len(f.Functions[i].Code)) {
		return nil
	}
	return &f.Functions[i]
}

// NameAt returns the function or symbol that covers an address and where it starts, or "".
func (f *File) NameAt(address uint64) (name string, start uint64) {
	if fn := f.FunctionAt(address); fn != nil {
		return fn.Name, fn.Address
	}
	if s := f.SymbolAt(address); s != nil {
		return s.Name, s.Address
	}
	return "", 0
}

// Positions returns the source of the code at an address: the innermost inlined call first, and the function last.
// It returns nothing if the file has no tables.
func (fn *Function) Positions(address uint64) []Position {
	if fn.positions == nil {
		return nil
	}
	return fn.positions(address)
}
