package link

import "tsgo/internal/object"

// A KeptSymbol is a symbol of the executable, as [Config.Kept] is told of it.
type KeptSymbol struct {
	ID       int
	NeededBy int // the ID of the symbol that first needed it, or 0 for the entry point and the initialisers
	Name     string
	Package  string // the first that defines it
	Kind     object.Kind
	FileSize int // 0 for a variable that starts as all zeros, and for code merged with its equal
}

func (l *linker) reportKept() {
	for id := range symbolID(len(l.symbols)) {
		s := &l.symbols[id]
		if s.state&kept == 0 {
			continue
		}
		symbol := KeptSymbol{ID: int(id), NeededBy: int(s.neededBy), Name: s.text(), Package: s.in.Path, Kind: s.kind()}
		if s.mergedInto == none && l.groupOf(id) < pointerZeroGroup {
			symbol.FileSize = s.size()
		}
		l.config.Kept(symbol)
	}
}
