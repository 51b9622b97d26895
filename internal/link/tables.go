package link

import (
	"strings"

	"tsgo/internal/object"
)

// tables holds what the runtime reads through its variable image; see docs/tables.md.
type tables struct {
	functions, buckets        []byte
	records, origins, strings []byte
	types, itabs              []symbolID
	roots                     []root
	masks                     []byte

	known  []written
	owners map[string]int32 // offsets in strings
	at     struct{ inits, roots, masks, functions, buckets, types, itabs, records, origins, strings int32 }
}

// written is an entry of the list of origins with one name, or of homes in one file.
type written struct {
	file   symbolID
	key    int32 // an origin's line, or the offset of a home's owner
	offset int32
	next   int32 // index + 1
}

const bucketSize = 1024

func (l *linker) append32(b []byte, v int32) []byte {
	b = append(b, 0, 0, 0, 0)
	l.target.Put32(b[len(b)-4:], 4, uint32(v))
	return b
}

func (l *linker) buildFunctionTables() {
	t, code, r := &l.tables, &l.segments[codeSegment], &l.reader
	t.owners = map[string]int32{}
	t.records = make([]byte, 0, code.Size/4)
	covered := int32(0) // by the buckets so far
	for i, id := range l.groups[codeGroup] {
		s := &l.symbols[id]
		in, entry := s.in, s.address-code.Address
		for ; covered < entry; covered += bucketSize {
			t.buckets = l.append32(t.buckets, int32(max(i-1, 0)))
		}
		if i == 0 {
			entry = 0
		}
		t.functions = l.append32(l.append32(t.functions, entry), int32(len(t.records)))
		l.skipToData(s)
		r.Bytes()
		t.records = append(t.records, r.Bytes()...)
		for range r.Count() {
			name, file := l.resolve(in, r.Name()), l.resolve(in, r.Name())
			t.records = object.AppendUnsigned(t.records, int(l.origin(name, file, int32(r.Count()))))
		}
	}
	for ; covered < code.Size; covered += bucketSize {
		t.buckets = l.append32(t.buckets, int32(len(l.groups[codeGroup])-1))
	}
	t.functions = l.append32(l.append32(t.functions, code.Size), 0)
}

// origin returns the offset of an origin, writing it on first use.
func (l *linker) origin(name, file symbolID, line int32) int32 {
	t, n := &l.tables, &l.symbols[name]
	for i := n.origins; i != 0; i = t.known[i-1].next {
		if known := &t.known[i-1]; known.file == file && known.key == line {
			return known.offset
		}
	}
	offset := int32(len(t.origins))
	t.known = append(t.known, written{file, line, offset, n.origins})
	n.origins = int32(len(t.known))

	owner, rest := splitName(n.text())
	t.origins = object.AppendUnsigned(t.origins, int(l.home(file, owner)))
	t.origins = appendText(object.AppendUnsigned(t.origins, int(line)), rest)
	return offset
}

// home returns the offset of the pair of a file and an owner, writing it and them on first use.
func (l *linker) home(file symbolID, owner string) int32 {
	t, f := &l.tables, &l.symbols[file]
	if f.stored == 0 {
		f.stored = int32(len(t.strings)) + 1
		t.strings = appendText(t.strings, f.text())
	}
	ownerOffset, ok := t.owners[owner]
	if !ok {
		ownerOffset = int32(len(t.strings))
		t.owners[owner], t.strings = ownerOffset, appendText(t.strings, owner)
	}
	for i := f.homes; i != 0; i = t.known[i-1].next {
		if known := &t.known[i-1]; known.key == ownerOffset {
			return known.offset
		}
	}
	offset := int32(len(t.strings))
	t.known = append(t.known, written{key: ownerOffset, offset: offset, next: f.homes})
	f.homes = int32(len(t.known))
	t.strings = object.AppendUnsigned(object.AppendUnsigned(t.strings, int(f.stored-1)), int(ownerOffset))
	return offset
}

func appendText(b []byte, text string) []byte {
	return append(object.AppendUnsigned(b, len(text)), text...)
}

// splitName cuts a function's name after its pointer receiver, or else after its package.
func splitName(name string) (owner, rest string) {
	cut := strings.Index(name, ").") + 2
	if cut < 2 {
		path, _, _ := strings.Cut(name, "[")
		cut = strings.LastIndexByte(path, '/') + 1
		cut += strings.IndexByte(path[cut:], '.') + 1
	}
	return name[:cut], name[cut:]
}

func (l *linker) reserveTables() {
	t, word := &l.tables, l.target.PointerSize
	for _, id := range l.groups[constantGroup] {
		if flags := l.symbols[id].flags(); flags&object.ListType != 0 {
			t.types = append(t.types, id)
		} else if flags&object.ListItab != 0 {
			t.itabs = append(t.itabs, id)
		}
	}
	l.findRoots()
	t.at.masks = l.reserve(len(t.masks), 8)
	t.at.inits = l.reserve(len(l.inits)*word, word)
	t.at.roots = l.reserve(len(t.roots)*4*word, word)
	t.at.functions = l.reserve(len(t.functions), 4)
	t.at.buckets = l.reserve(len(t.buckets), 4)
	t.at.types = l.reserve(4*len(t.types), 4)
	t.at.itabs = l.reserve(4*len(t.itabs), 4)
	t.at.records = l.reserve(len(t.records), 1)
	t.at.origins = l.reserve(len(t.origins), 1)
	t.at.strings = l.reserve(len(t.strings), 1)
}

// tableWord is a number, or an address.
type tableWord struct {
	value     int32
	isPointer bool
}

func pointerWord(address int32) tableWord { return tableWord{address, true} }
func numberWord(n int32) tableWord        { return tableWord{n, false} }

// putWords stores words from an address of a segment on, and returns the address after them.
func (l *linker) putWords(segment int, at int32, words ...tableWord) int32 {
	for _, word := range words {
		if word.isPointer {
			l.putPointer(segment, at, word.value)
		} else {
			l.target.PutWord(l.at(segment, at), uint32(word.value))
		}
		at += int32(l.target.PointerSize)
	}
	return at
}

func (l *linker) writeTables() {
	t, base := &l.tables, int32(l.target.ImageBase)
	code, data := &l.segments[codeSegment], &l.segments[dataSegment]
	image := []tableWord{
		pointerWord(base), pointerWord(code.Address), pointerWord(code.Address + code.Size),
		pointerWord(data.Address), pointerWord(data.Address + data.Size), numberWord(int32(l.runtimeInits)),
	}
	slice := func(address int32, length int) []byte {
		image = append(image, pointerWord(address), numberWord(int32(length)), numberWord(int32(length)))
		return l.at(constantSegment, address)
	}
	offsets := func(address int32, ids []symbolID) {
		out := slice(address, len(ids))
		for i, id := range ids {
			l.target.Put32(out[4*i:], 4, uint32(l.symbols[id].address-base))
		}
	}

	copy(slice(t.at.functions, len(t.functions)/8), t.functions)
	copy(slice(t.at.buckets, len(t.buckets)/4), t.buckets)
	copy(slice(t.at.records, len(t.records)), t.records)
	copy(slice(t.at.origins, len(t.origins)), t.origins)
	copy(slice(t.at.strings, len(t.strings)), t.strings)
	slice(t.at.inits, len(l.inits))
	at := t.at.inits
	for _, id := range l.inits {
		at = l.putWords(constantSegment, at, pointerWord(l.symbols[id].address))
	}
	slice(t.at.roots, len(t.roots))
	at = t.at.roots
	for _, r := range t.roots {
		at = l.putWords(constantSegment, at,
			pointerWord(l.symbols[r.first].address), numberWord(r.words), pointerWord(t.at.masks+r.mask), numberWord(r.period))
	}
	copy(l.at(constantSegment, t.at.masks), t.masks)
	offsets(t.at.types, t.types)
	offsets(t.at.itabs, t.itabs)

	s := &l.symbols[l.image]
	if s.state&kept == 0 {
		return
	}
	if s.kind() != object.Data || s.size() != len(image)*l.target.PointerSize {
		l.fail("runtime.image does not have the layout that this linker writes; rebuild the runtime")
		return
	}
	l.putWords(dataSegment, s.address, image...)
}

// enableMemoryProfile has the runtime sample allocations only in a program that can read the samples.
func (l *linker) enableMemoryProfile() {
	if flag := &l.symbols[l.profileLinked]; flag.state&l.symbols[l.find("runtime.readMemoryProfile")].state&kept != 0 {
		l.at(dataSegment, flag.address)[0] = 1
	}
}
