// Package exe describes a linked program to the packages that know a file format.
package exe

import "tsgo/internal/target"

// Use says what a segment holds. It is also the segment's index.
type Use uint8

// The uses.
const (
	Code Use = iota
	Constants
	Variables
)

// Segment is a range of the file that is loaded. Memory from FileSize to Size is zero.
type Segment struct {
	Use             Use
	Address, Offset int32
	Size, FileSize  int32
	BuildInfoSize   int32 // this much at the start is the section that describes the build
}

// Symbol is an entry of the symbol table.
type Symbol struct {
	Name          string
	Address, Size int32
	IsCode        bool
}

// Section is data that only tools read.
type Section struct {
	Name string
	Data []byte
}

// Import is a word that the system's loader fills with the address of a shared library's symbol.
type Import struct {
	Library, Name string
	Slot          int32 // the word's address
}

// Image is a program whose segments are in place in File, after room for the format's headers.
//
// If the target is position independent, addresses count from the file's first byte and equal
// offsets in it, and each segment but the first starts on a page. File ends with the last segment's content.
type Image struct {
	Target   *target.Target
	File     []byte
	Entry    int32
	Segments []Segment
	Symbols  []Symbol  // nil if they are stripped
	Debug    []Section // DWARF, named as in ELF
	Windowed bool      // on Windows, the program has no console

	// Find returns a symbol even if they are stripped. Its size is 0 if the program lacks it.
	Find func(name string) Symbol

	// Imports are sorted by library and name. Their slots open the constants, in this
	// order and side by side, with one zero word after the last of each library.
	Imports []Import

	// Pointers are the addresses, in rising order, of the words that hold addresses.
	// They are listed only if the target is position independent. None is in the code.
	Pointers []int32
}

// Rebase adds the address at which the file prefers to be loaded to each of the Pointers.
func (m *Image) Rebase(base uint64) {
	for _, at := range m.Pointers {
		word := m.File[at : at+8]
		address := uint32(word[0]) | uint32(word[1])<<8 | uint32(word[2])<<16 | uint32(word[3])<<24
		m.Target.Put64(word, 8, base+uint64(int64(int32(address))))
	}
}

// TrailerSize estimates the room that the symbols and Debug take in a file.
func (m *Image) TrailerSize() int {
	size := 4096 + 80*len(m.Symbols)
	for _, s := range m.Debug {
		size += len(s.Data)
	}
	return size
}
