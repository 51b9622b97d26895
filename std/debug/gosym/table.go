// Package gosym reads the table of functions and lines that the official Go linker, from Go 1.2 on,
// puts in an executable's section .gopclntab. Executables linked by tsgo have a table of another form.
//
// Every offset is checked against the table. Where it is damaged, lookups find nothing.
package gosym

import (
	"fmt"
	"sort"
	"strings"
)

// A Sym is a symbol.
type Sym struct {
	Value  uint64
	Type   byte
	Name   string
	GoType uint64
	Func   *Func // if it is a function

	dottedPrefixes bool // before Go 1.20, made-up names start with "go." and "type."
}

// Static reports whether the symbol is local to its file.
func (s *Sym) Static() bool { return s.Type >= 'a' }

// dots returns where the package ends and where the base name's dot is, or -1. Type arguments do not count.
func (s *Sym) dots() (first, last int) {
	masked := s.Name
	if open, end := strings.Index(masked, "["), strings.LastIndex(masked, "]"); open >= 0 && end > open {
		masked = masked[:open] + strings.Repeat("_", end-open) + masked[end:]
	}
	start := strings.LastIndex(masked, "/") + 1
	if first = strings.Index(masked[start:], "."); first >= 0 {
		first += start
	}
	return first, strings.LastIndex(masked, ".")
}

// PackageName returns the import path in the symbol's name, or "".
func (s *Sym) PackageName() string {
	separator := ":"
	if s.dottedPrefixes {
		separator = "."
	}
	if strings.HasPrefix(s.Name, "go"+separator) || strings.HasPrefix(s.Name, "type"+separator) {
		return ""
	}
	first, _ := s.dots()
	return s.Name[:max(first, 0)]
}

// ReceiverName returns the receiver's type in a method's name, or "".
func (s *Sym) ReceiverName() string {
	if first, last := s.dots(); first >= 0 && first < last {
		return s.Name[first+1 : last]
	}
	return ""
}

// BaseName returns the name without its package and receiver.
func (s *Sym) BaseName() string {
	_, last := s.dots()
	return s.Name[last+1:]
}

// A Func is a function.
type Func struct {
	Entry uint64
	*Sym
	End       uint64
	Params    []*Sym // always nil
	Locals    []*Sym // always nil
	FrameSize int
	LineTable *LineTable
	Obj       *Obj
}

// An Obj is a group of functions. A table has just one.
type Obj struct {
	Funcs []Func
	Paths []Sym // always nil
}

// A Table relates addresses, functions and lines.
type Table struct {
	Syms  []Sym
	Funcs []Func
	Files map[string]*Obj
	Objs  []Obj
	lines *LineTable
}

// An UnknownFileError is the name of a file that the table does not have.
type UnknownFileError string

// Error names the file.
func (e UnknownFileError) Error() string { return "unknown file: " + string(e) }

// An UnknownLineError is a line that has no code.
type UnknownLineError struct {
	File string
	Line int
}

// Error names the line.
func (e *UnknownLineError) Error() string { return fmt.Sprintf("no code at %s:%d", e.File, e.Line) }

// A DecodingError reports a table that cannot be read.
type DecodingError struct{ problem string }

// Error gives the cause.
func (e *DecodingError) Error() string { return e.problem }

// NewTable lists the functions and files of pcln. Symtab, which has been empty since Go 1.3, is not read.
func NewTable(symtab []byte, pcln *LineTable) (*Table, error) {
	l := pcln.parsed()
	if l.version == 0 && len(symtab) > 0 {
		return nil, &DecodingError{"symbol tables from before Go 1.2 are not supported"}
	}
	t := &Table{Funcs: make([]Func, l.functions), Files: map[string]*Obj{}, Objs: make([]Obj, 1), lines: pcln}
	t.Objs[0].Funcs = t.Funcs
	for i := range t.Funcs {
		f, n := &t.Funcs[i], uint64(i)
		*f = Func{Entry: l.entry(n), End: l.entry(n + 1), LineTable: pcln, Obj: &t.Objs[0]}
		name, _ := l.text.At(l.names + l.field(n, nameField))
		f.Sym = &Sym{Value: f.Entry, Type: 'T', Name: name, Func: f, dottedPrefixes: l.version < 20}
	}
	for name := range l.files {
		t.Files[name] = &t.Objs[0]
	}
	return t, nil
}

// PCToFunc returns the function that holds an address, or nil.
func (t *Table) PCToFunc(pc uint64) *Func {
	if i := sort.Search(len(t.Funcs), func(i int) bool { return t.Funcs[i].End > pc }); i < len(t.Funcs) && t.Funcs[i].Entry <= pc {
		return &t.Funcs[i]
	}
	return nil
}

// PCToLine returns the source of the code at an address. Fn is nil if there is none.
func (t *Table) PCToLine(pc uint64) (file string, line int, fn *Func) {
	if fn = t.PCToFunc(pc); fn != nil {
		file, line = t.lines.parsed().position(pc)
	}
	return file, line, fn
}

// LineToPC returns the first address of a line's code.
func (t *Table) LineToPC(file string, line int) (pc uint64, fn *Func, err error) {
	if t.Files[file] == nil {
		return 0, nil, UnknownFileError(file)
	} else if pc = t.lines.parsed().address(file, line); pc == 0 {
		return 0, nil, &UnknownLineError{file, line}
	}
	return pc, t.PCToFunc(pc), nil
}

// LookupFunc returns the function with a name, or nil.
func (t *Table) LookupFunc(name string) *Func {
	for i, f := range t.Funcs {
		if f.Name == name {
			return &t.Funcs[i]
		}
	}
	return nil
}

func (t *Table) findSym(wanted func(*Sym) bool) *Sym {
	for i := range t.Syms {
		if s := &t.Syms[i]; strings.IndexByte("TtLlDdBb", s.Type) >= 0 && wanted(s) {
			return s
		}
	}
	return nil
}

// LookupSym returns the code or data symbol in t.Syms with a name, or nil.
func (t *Table) LookupSym(name string) *Sym {
	return t.findSym(func(s *Sym) bool { return s.Name == name })
}

// SymByAddr returns the code or data symbol in t.Syms at an address, or nil.
func (t *Table) SymByAddr(addr uint64) *Sym {
	return t.findSym(func(s *Sym) bool { return s.Value == addr })
}
