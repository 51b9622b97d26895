package link

import (
	"cmp"
	"slices"
	"strings"

	"tsgo/internal/link/exe"
)

// placeImports lays out the slots as [exe.Image] promises. Symbols that import the same thing share one.
func (l *linker) placeImports() {
	word, members := l.target.PointerSize, l.groups[importGroup]
	if len(members) == 0 {
		return
	}
	slices.SortStableFunc(members, func(a, b symbolID) int { return cmp.Compare(l.importText(a), l.importText(b)) })
	var last exe.Import
	for _, id := range members {
		library, name, _ := strings.Cut(l.importText(id), "\x00")
		if !l.target.PositionIndependent {
			l.fail(l.symbols[id].text() + ": cannot import " + name + " from " + library + ": executables for " + l.target.OS + " are static")
		}
		if library != last.Library && len(l.imports) > 0 {
			l.reserve(word, word)
		}
		if library != last.Library || name != last.Name {
			last = exe.Import{Library: library, Name: name, Slot: l.reserve(word, word)}
			l.imports = append(l.imports, last)
		}
		l.symbols[id].address = last.Slot
	}
	l.reserve(word, word)
}

func (l *linker) importText(id symbolID) string {
	l.skipToData(&l.symbols[id])
	return string(l.reader.Bytes())
}
