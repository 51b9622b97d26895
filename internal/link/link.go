// Package link turns objects into an executable.
//
// It reads objects in place and decodes only the symbols that turn out to be
// reachable, so its time follows the size of the program, not of the library.
package link

import (
	"errors"
	"slices"
	"strings"

	"tsgo/internal/link/exe"
	"tsgo/internal/link/macho"
	"tsgo/internal/object"
	"tsgo/internal/target"
)

// Config holds the options of a link.
type Config struct {
	Target   *target.Target
	Strip    bool     // -s: leave out the symbol table
	Debug    bool     // write DWARF
	Windowed bool     // -H windowsgui: the program has no console
	Strings  []string // -X: "importpath.name=value" sets a string variable, if there is one

	// GoVersion, unless it is empty, and BuildInfo are recorded for "version -m" and for runtime/debug.
	GoVersion, BuildInfo string

	// Kept, if not nil, is told of every symbol in the executable.
	Kept func(KeptSymbol)
}

type linker struct {
	config *Config
	target *target.Target
	inputs []*input
	faults []string

	symbolTable
	reachability
	layout

	merged       []symbolID // kept, but with another's bytes
	inits        []symbolID
	runtimeInits int
	tables       tables
	out          []byte
	imports      []exe.Import
	pointerWords []int32 // what a loader must rebase

	reader object.Reader
	reloc  object.EncodedReloc
}

// Link returns the executable made of the given results of [object.Encode]. They must
// include the runtime. Their order decides the layout, and nothing else.
func Link(config *Config, objects [][]byte) ([]byte, error) {
	l := &linker{config: config, target: config.Target}
	if formats[l.target.Format].finish == nil {
		return nil, errors.New("cannot write executables for " + l.target.String())
	}
	if err := l.open(objects); err != nil {
		return nil, err
	}
	steps := [...]func(){
		l.defineSymbols,
		l.setStrings, // every name now has its final definition
		l.orderInits,
		l.markReachable,
		l.mergeEqualCode,
		l.placeCode,
		l.buildFunctionTables,
		l.placeData, // every symbol now has its address
		l.writeSymbols,
		l.writeTables,
		l.enableMemoryProfile,
	}
	for _, step := range steps {
		if step(); len(l.faults) > 0 {
			return nil, errors.New(strings.Join(l.faults, "\n"))
		}
	}
	if config.Kept != nil {
		l.reportKept()
	}
	slices.Sort(l.pointerWords)
	image := &exe.Image{
		Target: l.target, File: l.out, Entry: l.symbols[l.entry].address, Segments: l.segments,
		Symbols: l.listSymbols(), Imports: l.imports, Pointers: l.pointerWords,
		Windowed: config.Windowed, Find: l.findKept, Debug: l.debugSections(),
	}
	if l.target.Format == target.MachO {
		if err := macho.Check(image); err != nil {
			return nil, err
		}
	}
	return formats[l.target.Format].finish(image), nil
}

const maxFaults = 20

func (l *linker) fail(message string) {
	if len(l.faults) < maxFaults {
		l.faults = append(l.faults, message)
	} else if len(l.faults) == maxFaults {
		l.faults = append(l.faults, "too many errors")
	}
}

func (l *linker) open(objects [][]byte) error {
	for _, data := range objects {
		file, err := object.Open(data)
		if err != nil {
			return err
		}
		l.inputs = append(l.inputs, newInput(file))
	}
	return nil
}

func (l *linker) findKept(name string) exe.Symbol {
	id := l.find(name)
	if id == none || l.symbols[id].state&kept == 0 {
		return exe.Symbol{}
	}
	return exe.Symbol{Name: name, Address: l.symbols[id].address, Size: int32(l.symbols[id].size())}
}

// listSymbols returns what debuggers and profilers get to see: functions and variables.
func (l *linker) listSymbols() []exe.Symbol {
	if l.config.Strip {
		return nil
	}
	list := make([]exe.Symbol, 0, len(l.groups[codeGroup])*3/2)
	for group, members := range l.groups {
		if group == int(importGroup) {
			continue
		}
		for _, id := range members {
			s := &l.symbols[id]
			if name := s.text(); group != int(constantGroup) || !strings.Contains(name, ":") {
				list = append(list, exe.Symbol{Name: name, Address: s.address, Size: int32(s.size()), IsCode: group == int(codeGroup)})
			}
		}
	}
	return list
}
