package link

import "tsgo/internal/object"

// A KeptSymbol is a symbol of the executable, as [Config.Kept] is told of it.
type KeptSymbol struct {
	ID       int
	NeededBy int // the ID of the symbol that first needed it, or 0 for the entry point and the initialisers
	Name     string
	Package  string // the first that defines it
	Kind     object.Kind
	FileSize int // 0 for a variable that starts as all zeros
}

func (l *linker) reportKept() {
	for g, members := range l.groups {
		for _, id := range members {
			s := &l.symbols[id]
			symbol := KeptSymbol{ID: int(id), NeededBy: int(s.neededBy), Name: s.text(), Package: s.in.Path, Kind: s.kind()}
			if group(g) < pointerZeroGroup {
				symbol.FileSize = s.size()
			}
			l.config.Kept(symbol)
		}
	}
}
