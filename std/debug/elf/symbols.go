package elf

import (
	"errors"
	"fmt"
	"internal/objfile"
)

// ErrNoSymbols reports a file without the symbol table that was asked for.
var ErrNoSymbols = errors.New("no symbol section")

// A Symbol is an entry of a symbol table. Only dynamic ones have versions.
type Symbol struct {
	Name         string
	Info, Other  byte
	HasVersion   bool // VersionIndex is valid
	VersionIndex VersionIndex
	Section      SectionIndex
	Value, Size  uint64
	Version      string
	Library      string // that must supply the version
}

// An ImportedSymbol is one that a library must supply.
type ImportedSymbol struct{ Name, Version, Library string }

// A VersionIndex refers to a [DynamicVersion] or a [DynamicVersionDep].
type VersionIndex uint16

// Index returns the version's number. 0 means local, and 1 global with no version.
func (vi VersionIndex) Index() uint16 { return uint16(vi) & 0x7fff }

// IsHidden reports whether only references to this very version can see the symbol.
func (vi VersionIndex) IsHidden() bool { return vi >= 0x8000 }

// A DynamicVersion is a version that a library defines.
type DynamicVersion struct {
	Name  string
	Index uint16
	Flags DynamicVersionFlag
	Deps  []string // the versions that it builds on
}

// A DynamicVersionNeed is the versions that a file needs of one library.
type DynamicVersionNeed struct {
	Name  string
	Needs []DynamicVersionDep
}

// A DynamicVersionDep is a version that a file needs.
type DynamicVersionDep struct {
	Flags DynamicVersionFlag
	Index uint16
	Dep   string
}

// linked reads the first section of a type, and the strings that it links to. The cursor is nil if there is none.
func (f *File) linked(typ SectionType) (*objfile.Cursor, objfile.Strings, error) {
	s := f.SectionByType(typ)
	if s == nil {
		return nil, "", nil
	}
	data, err := s.Data()
	if err != nil {
		return nil, "", err
	}
	names, err := f.strings(s.Link)
	return f.cursor(data), names, err
}

func (f *File) symbols(typ SectionType) ([]Symbol, error) {
	c, names, err := f.linked(typ)
	size := 8 + 2*f.wordSize()
	switch {
	case err != nil:
		return nil, fmt.Errorf("cannot load symbol section: %w", err)
	case c == nil || len(c.Data) == 0:
		return nil, ErrNoSymbols
	case len(c.Data)%size != 0:
		return nil, fmt.Errorf("length of symbol section is not a multiple of %d", size)
	}
	symbols := make([]Symbol, len(c.Data)/size)
	for i := range symbols {
		s := &symbols[i]
		if s.Name, _ = names.At(c.Uint(4)); f.Class == ELFCLASS32 {
			s.Value, s.Size = c.Uint(4), c.Uint(4)
		}
		if s.Info, s.Other, s.Section = c.Byte(), c.Byte(), SectionIndex(c.Uint(2)); f.Class == ELFCLASS64 {
			s.Value, s.Size = c.Uint(8), c.Uint(8)
		}
	}
	return symbols[1:], nil
}

// Symbols returns the symbol table without its empty first entry, so symbol n is at index n-1.
func (f *File) Symbols() ([]Symbol, error) { return f.symbols(SHT_SYMTAB) }

// DynamicSymbols is [File.Symbols] for the dynamic linker's table.
func (f *File) DynamicSymbols() ([]Symbol, error) {
	symbols, err := f.symbols(SHT_DYNSYM)
	section := f.SectionByType(SHT_GNU_VERSYM)
	if err != nil || section == nil {
		return symbols, err
	}
	indexes, indexErr := section.Data()
	defined, definedErr := f.DynamicVersions()
	needed, neededErr := f.DynamicVersionNeeds()
	if err := errors.Join(indexErr, definedErr, neededErr); err != nil {
		return nil, err
	}
	versions := map[uint16]ImportedSymbol{}
	for _, v := range defined {
		versions[v.Index] = ImportedSymbol{Version: v.Name}
	}
	for _, library := range needed {
		for _, v := range library.Needs {
			versions[v.Index] = ImportedSymbol{Version: v.Dep, Library: library.Name}
		}
	}
	versions[0], versions[1] = ImportedSymbol{}, ImportedSymbol{}
	for i := 0; i < len(symbols) && 2*i+4 <= len(indexes); i++ {
		s, index := &symbols[i], VersionIndex(f.ByteOrder.Uint16(indexes[2*i+2:]))
		if v, ok := versions[index.Index()]; ok {
			s.HasVersion, s.VersionIndex, s.Version, s.Library = true, index, v.Version, v.Library
		}
	}
	return symbols, nil
}

// ImportedSymbols returns the symbols that libraries must supply, but for weak ones.
func (f *File) ImportedSymbols() (imported []ImportedSymbol, err error) {
	symbols, err := f.DynamicSymbols()
	for _, s := range symbols {
		if s.Section == SHN_UNDEF && ST_BIND(s.Info) == STB_GLOBAL {
			imported = append(imported, ImportedSymbol{s.Name, s.Version, s.Library})
		}
	}
	return imported, err
}

// A versionTable is a list of records, each with a list of its own. Both are linked by relative offsets.
type versionTable struct {
	*objfile.Cursor
	names objfile.Strings
	fuel  int // more records than fit in the section mean that lists overlap
}

func (f *File) versionTable(typ SectionType) (*versionTable, error) {
	if f.SectionByType(SHT_GNU_VERSYM) == nil {
		return nil, errors.New("missing version table")
	}
	c, names, err := f.linked(typ)
	if c == nil {
		return &versionTable{Cursor: f.cursor(nil)}, err
	}
	return &versionTable{c, names, len(c.Data) / 8}, err
}

func (t *versionTable) name() string {
	name, _ := t.names.At(t.Uint(4))
	return name
}

// walk visits at most count records from start on. Read returns the distance to the next.
func (t *versionTable) walk(start, count uint64, read func(at uint64) uint64) {
	for step := uint64(1); count > 0 && step > 0 && t.fuel > 0 && !t.Short; count, start = count-1, start+step {
		t.At, t.fuel = start, t.fuel-1
		step = read(start)
	}
}

// DynamicVersions returns the versions that the file defines.
func (f *File) DynamicVersions() (versions []DynamicVersion, err error) {
	t, err := f.versionTable(SHT_GNU_VERDEF)
	if err != nil {
		return nil, err
	}
	t.walk(0, 1<<16, func(at uint64) uint64 {
		_, v := t.Uint(2), DynamicVersion{Flags: DynamicVersionFlag(t.Uint(2)), Index: uint16(t.Uint(2))}
		count, _, first, next := t.Uint(2), t.Uint(4), t.Uint(4), t.Uint(4)
		t.walk(at+first, count, func(nameAt uint64) uint64 {
			if nameAt == at+first {
				v.Name = t.name()
			} else {
				v.Deps = append(v.Deps, t.name())
			}
			return t.Uint(4)
		})
		versions = append(versions, v)
		return next
	})
	return versions, nil
}

// DynamicVersionNeeds returns the versions that the file needs.
func (f *File) DynamicVersionNeeds() (needs []DynamicVersionNeed, err error) {
	t, err := f.versionTable(SHT_GNU_VERNEED)
	if err != nil {
		return nil, err
	}
	t.walk(0, 1<<16, func(at uint64) uint64 {
		_, count, library := t.Uint(2), t.Uint(2), DynamicVersionNeed{Name: t.name()}
		first, next := t.Uint(4), t.Uint(4)
		t.walk(at+first, count, func(uint64) uint64 {
			t.Uint(4)
			library.Needs = append(library.Needs, DynamicVersionDep{DynamicVersionFlag(t.Uint(2)), uint16(t.Uint(2)), t.name()})
			return t.Uint(4)
		})
		needs = append(needs, library)
		return next
	})
	return needs, nil
}

// DynValue returns the values of the dynamic section's entries with a tag.
func (f *File) DynValue(tag DynTag) (values []uint64, err error) {
	s := f.SectionByType(SHT_DYNAMIC)
	if s == nil {
		return nil, nil
	}
	data, err := s.Data()
	if len(data)%(2*f.wordSize()) != 0 {
		return nil, errors.New("length of dynamic section is not a multiple of dynamic entry size")
	}
	for c := f.cursor(data); c.More(); {
		if found, value := DynTag(c.Uint(f.wordSize())), c.Uint(f.wordSize()); found == tag {
			values = append(values, value)
		}
	}
	return values, err
}

// DynString is [File.DynValue] for the tags of strings: DT_NEEDED, DT_SONAME, DT_RPATH and DT_RUNPATH.
func (f *File) DynString(tag DynTag) (texts []string, err error) {
	if tag != DT_NEEDED && tag != DT_SONAME && tag != DT_RPATH && tag != DT_RUNPATH {
		return nil, fmt.Errorf("non-string-valued tag %v", tag)
	}
	offsets, err := f.DynValue(tag)
	if len(offsets) == 0 {
		return nil, err
	}
	_, names, err := f.linked(SHT_DYNAMIC)
	for _, offset := range offsets {
		if text, ok := names.At(offset); ok {
			texts = append(texts, text)
		}
	}
	return texts, err
}

// ImportedLibraries returns the libraries that the file needs.
func (f *File) ImportedLibraries() ([]string, error) { return f.DynString(DT_NEEDED) }
