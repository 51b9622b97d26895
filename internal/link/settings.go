package link

import (
	"strings"

	"tsgo/internal/object"
)

// setStrings obeys -X, through an object whose definitions replace the variables'.
func (l *linker) setStrings() {
	word := l.target.PointerSize
	replacements := &object.Object{}
	settings := append([]string{"runtime/debug.buildDescription=" + l.config.BuildInfo}, l.config.Strings...)
	for _, setting := range settings {
		name, value, ok := strings.Cut(setting, "=")
		if !ok || !strings.Contains(name, ".") {
			l.fail("-X flag requires argument of the form importpath.name=value")
			continue
		}
		s := &l.symbols[l.find(name)]
		if !s.defined() {
			continue
		}
		if s.kind() != object.Data || s.size() != 2*word || string(l.pointers(s)) != "\x01" {
			l.fail(name + ": cannot set with -X: not a var of type string")
			continue
		}
		text := &object.Symbol{Name: "string:-X " + setting, Kind: object.ReadOnly, Data: []byte(value)}
		variable := &object.Symbol{
			Name: name, Kind: object.Data, Align: int32(word), Data: make([]byte, 2*word), Pointers: object.Bitmap{1},
			Relocs: []object.Reloc{{Kind: object.Address, Target: text.Name}},
		}
		l.target.PutWord(variable.Data[word:], uint32(len(value)))
		replacements.Symbols = append(replacements.Symbols, text, variable)
	}
	file, _ := object.Open(object.Encode(replacements, l.target))
	in := newInput(file)
	for i := range int32(file.SymbolCount()) {
		l.symbols[l.resolve(in, file.SymbolName(i))].define(in, i)
	}
}

// buildInfo returns the record that package debug/buildinfo reads: a header of 32 bytes, then
// the version and the marked description, each after its length.
func (l *linker) buildInfo() []byte {
	const (
		magic         = "\xff Go buildinf:"
		bigEndian     = 1
		inlineStrings = 2
		startMark     = "\x30\x77\xaf\x0c\x92\x74\x08\x02\x41\xe1\xc1\x07\xe6\xd6\x18\xe6"
		endMark       = "\xf9\x32\x43\x31\x86\x18\x20\x72\x00\x82\x42\x10\x41\x16\xd8\xf2"
	)
	if l.config.GoVersion == "" {
		return nil
	}
	flags := byte(inlineStrings)
	if l.target.BigEndian {
		flags |= bigEndian
	}
	record := make([]byte, 32)
	copy(record, append([]byte(magic), byte(l.target.PointerSize), flags))
	return appendText(appendText(record, l.config.GoVersion), startMark+l.config.BuildInfo+endMark)
}
