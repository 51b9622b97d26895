package dwarf

import "tsgo/internal/object"

// A typeTable gives each type one entry, if something refers to it.
type typeTable struct {
	ofObject   [][]object.EncodedType
	byName     map[string]*namedType
	wanted     []*namedType
	references []reference
}

// A namedType is the description that serves for all types of its name.
type namedType struct {
	*object.EncodedType
	object   int
	isWanted bool
	entry    int32 // in info
}

// A reference is a field of info that waits for the entry of a type.
type reference struct {
	field int32
	to    *namedType
}

func (t *typeTable) index(objects []*object.File) {
	count := 0
	for _, file := range objects {
		types := file.Types()
		t.ofObject, count = append(t.ofObject, types), count+len(types)
	}
	t.byName = make(map[string]*namedType, count)
	for i, types := range t.ofObject {
		for j := range types {
			encoded := &types[j]
			if known := t.byName[encoded.Name]; known == nil || known.IsForeign() {
				t.byName[encoded.Name] = &namedType{EncodedType: encoded, object: i}
			}
		}
	}
}

// Type describes the type of a name, if an object does, though no variable may have it.
func (w *Writer) Type(name string) { w.types.want(name) }

func (t *typeTable) want(name string) *namedType {
	named := t.byName[name]
	if named != nil && !named.isWanted {
		named.isWanted, t.wanted = true, append(t.wanted, named)
	}
	return named
}

func (w *Writer) typeReference(object int, index object.TypeIndex) {
	t := &w.types
	t.references = append(t.references, reference{w.info.open(), t.want(t.ofObject[object][index-1].Name)})
}

func (w *Writer) writeTypes() {
	t := &w.types
	for i := 0; i < len(t.wanted); i++ {
		named := t.wanted[i]
		named.entry = w.writeType(named.Decode(), named.object)
	}
	for _, r := range t.references {
		w.info.set32(r.field, r.to.entry)
	}
}

var encodings = [...]byte{
	object.BoolType: 0x02, object.ComplexType: 0x03, object.FloatType: 0x04, object.SignedType: 0x05, object.UnsignedType: 0x07,
}

// writeType returns the entry to refer to.
func (w *Writer) writeType(t *object.Type, home int) int32 {
	b := &w.info
	entry := b.size()
	switch t.Kind {
	case object.ForeignType:
		b.put(unknownEntry)
		b.text(t.Name)
	case object.PointerType:
		if w.entry(pointerEntry, rawPointerEntry, t.Elem == 0); t.Elem == 0 {
			return w.typedef(t.Name, entry)
		}
		w.typeReference(home, t.Elem)
	case object.ArrayType:
		b.put(arrayEntry)
		w.typeReference(home, t.Elem)
		b.put(lengthEntry)
		b.number(t.Length)
		b.put(endOfChildren)
	case object.StructType:
		w.structure(t, home)
		return w.typedef(t.Name, entry) // gdb looks among typedefs for a name in an expression
	case object.AliasType:
		b.put(typedefEntry)
		w.sharedText(t.Name)
		w.typeReference(home, t.Elem)
	default:
		b.put(baseEntry)
		b.text(t.Name)
		b.put(encodings[t.Kind])
		b.number(t.Size)
	}
	return entry
}

func (w *Writer) typedef(name string, of int32) int32 {
	entry := w.info.size()
	w.info.put(typedefEntry)
	w.sharedText(name)
	w.info.put32(of)
	return entry
}

func (w *Writer) structure(t *object.Type, home int) {
	b := &w.info
	w.entry(structEntry, emptyStructEntry, len(t.Fields) == 0)
	w.sharedText(t.Name)
	b.number(t.Size)
	for _, field := range t.Fields {
		b.put(memberEntry)
		b.text(field.Name)
		w.typeReference(home, field.Type)
		b.number(field.Offset)
	}
	if len(t.Fields) > 0 {
		b.put(endOfChildren)
	}
}
