package link

import "tsgo/internal/object"

// symbolID indexes symbolTable.symbols.
type symbolID int32

const none symbolID = 0

// input is an object, and the symbols that its names have been found to mean.
type input struct {
	*object.File
	ids []symbolID
}

func newInput(file *object.File) *input { return &input{file, make([]symbolID, file.NameCount())} }

// symbol stands for a name. Method keys, file names and the like get one too, without a definition.
type symbol struct {
	in         *input // where it is defined, or else where it was first named
	name       object.Name
	index      int32 // of the definition, or -1
	address    int32
	neededBy   symbolID
	mergedInto symbolID
	origins    int32 // as a function's name: its first entry in tables.known, plus 1
	stored     int32 // as a file's name: its offset in tables.strings, plus 1
	homes      int32 // as a file's name: its first entry in tables.known, plus 1
	state      state
}

func (s *symbol) defined() bool       { return s.index >= 0 }
func (s *symbol) text() string        { return s.in.Text(s.name) }
func (s *symbol) kind() object.Kind   { return s.in.Kind(s.index) }
func (s *symbol) flags() object.Flags { return s.in.Flags(s.index) }
func (s *symbol) size() int           { return s.in.Size(s.index) }
func (s *symbol) align() int          { return s.in.Align(s.index) }

func (s *symbol) define(in *input, index int32) {
	s.in, s.name, s.index = in, in.SymbolName(index), index
}

// symbolTable finds symbols by name, with the hashes that objects carry.
type symbolTable struct {
	symbols []symbol
	slots   []symbolID // open addressing, at most half full
	hashes  []uint32   // by slot
}

func (t *symbolTable) add(in *input, name object.Name) symbolID {
	t.symbols = append(t.symbols, symbol{in: in, name: name, index: -1})
	return symbolID(len(t.symbols) - 1)
}

// slot returns where a name is, or where it would go.
func (t *symbolTable) slot(text string, hash uint32) uint32 {
	mask := uint32(len(t.slots) - 1)
	i := hash & mask
	for t.slots[i] != none && (t.hashes[i] != hash || t.symbols[t.slots[i]].text() != text) {
		i = (i + 1) & mask
	}
	return i
}

func (t *symbolTable) find(text string) symbolID { return t.slots[t.slot(text, object.Hash(text))] }

// resolve returns the symbol that a name means in an object. It may move t.symbols.
func (t *symbolTable) resolve(in *input, name object.Name) symbolID {
	if id := in.ids[name]; id != none {
		return id
	}
	if 2*len(t.symbols) >= len(t.slots) {
		t.resize(2 * len(t.slots))
	}
	hash := in.Hash(name)
	i := t.slot(in.Text(name), hash)
	if t.slots[i] == none {
		t.slots[i], t.hashes[i] = t.add(in, name), hash
	}
	in.ids[name] = t.slots[i]
	return t.slots[i]
}

func (t *symbolTable) resize(size int) {
	slots, hashes := t.slots, t.hashes
	t.slots, t.hashes = make([]symbolID, size), make([]uint32, size)
	mask := uint32(size - 1)
	for old, id := range slots {
		if id == none {
			continue
		}
		i := hashes[old] & mask
		for t.slots[i] != none {
			i = (i + 1) & mask
		}
		t.slots[i], t.hashes[i] = id, hashes[old]
	}
}

func (l *linker) defineSymbols() {
	count := 64
	for _, in := range l.inputs {
		count += in.SymbolCount()
	}
	size := 1
	for size < 2*count {
		size *= 2
	}
	l.resize(size)
	l.symbols = make([]symbol, 0, count+count/4)
	l.add(nil, 0) // none

	for _, in := range l.inputs {
		for i := range int32(in.SymbolCount()) {
			name := in.SymbolName(i)
			if in.Flags(i)&object.Local != 0 && in.ids[name] == none {
				in.ids[name] = l.add(in, name)
			}
			id := l.resolve(in, name)
			if s := &l.symbols[id]; !s.defined() || l.replaces(s, in, i) {
				s.define(in, i)
			}
		}
	}
}

// replaces settles a second definition of s. Assembly may give content to a variable that Go declares.
func (l *linker) replaces(s *symbol, in *input, index int32) bool {
	if s.kind() == object.Import || in.Kind(index) == object.Import {
		return s.kind() != object.Import
	}
	if in.Flags(index)&object.DupOK != 0 {
		return false
	}
	if s.flags()&object.DupOK != 0 {
		return true
	}
	other := &symbol{in: in, index: index}
	oldEmpty, newEmpty := l.isZero(s), l.isZero(other)
	switch {
	case oldEmpty && newEmpty:
		return other.size() > s.size() || len(l.pointers(other)) > 0
	case !oldEmpty && !newEmpty:
		l.fail("duplicated definition of symbol " + s.text() + ", from " + s.in.Path + " and " + in.Path)
	}
	return oldEmpty
}

// skipToData points l.reader at a symbol's data, and reports whether any relocation stores something.
func (l *linker) skipToData(s *symbol) (hasFields bool) {
	r := &l.reader
	s.in.Read(r, s.index)
	for range r.Count() {
		r.Reloc(&l.reloc)
		hasFields = hasFields || !l.reloc.Kind.IsMarker()
	}
	l.skipMethods()
	return hasFields
}

func (l *linker) skipMethods() {
	for range 3 * l.reader.Count() {
		l.reader.Name()
	}
}

// isZero reports whether s is data that starts as all zeros.
func (l *linker) isZero(s *symbol) bool {
	return s.kind() != object.Text && !l.skipToData(s) && len(l.reader.Bytes()) == 0
}

func (l *linker) pointers(s *symbol) object.Bitmap {
	l.skipToData(s)
	l.reader.Bytes()
	return l.reader.Bytes()
}
