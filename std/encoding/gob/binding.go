package gob

import (
	"reflect"
	"unicode"
	"unicode/utf8"
)

// A binding says how to read a type of the stream into a Go type, whatever pointers lead to that.
type binding struct {
	*description
	typ                     reflect.Type
	keyBinding, elemBinding *binding
	targets                 []target // for each field in the stream
	matched                 bool     // some target has a binding
}

// A target is where a field goes. Without a binding, it is skipped.
type target struct {
	index   []int
	binding *binding
}

type pairing struct {
	id  typeId
	typ reflect.Type
}

func (dec *Decoder) describe(id typeId) *description {
	if 0 < id && int(id) < len(basicDescriptions) {
		return &basicDescriptions[id]
	}
	d := dec.descriptions[id]
	if d == nil {
		fail("unknown type id or corrupted data")
	}
	return d
}

// bindWhole binds the type of a value at the top of a message or in an interface.
func (dec *Decoder) bindWhole(id typeId, t reflect.Type) *binding {
	b := dec.bindings[pairing{id, t}]
	if b == nil {
		dec.unproven = dec.unproven[:0]
		if b = dec.bind(id, t, 0); b == nil {
			dec.refuse(id, t)
		}
		dec.bindings[pairing{id, t}], dec.unproven = b, dec.unproven[:0]
	}
	if b.class == classStruct && !b.matched && len(b.fields) > 0 && b.typ.NumField() > 0 {
		fail("type mismatch: no fields matched compiling decoder for %s", b.typ.Name())
	}
	return b
}

func (dec *Decoder) refuse(id typeId, t reflect.Type) {
	base, _ := withoutPointers(t)
	switch receivingClass(base) {
	case classStruct:
		fail("type mismatch in decoder: want struct type %s; got non-struct", base)
	case classInterface:
		fail("local interface type %s can only be decoded from remote interface type; received concrete type %s", t, dec.spell(id, 0))
	}
	fail("decoding into local type %s, received remote type %s", t, dec.spell(id, 0))
}

// bind returns nil if the types are incompatible, or fails if that shows in a struct's field.
// The bindings made on the way are then useless, and the next decoding forgets them.
func (dec *Decoder) bind(id typeId, t reflect.Type, depth int) *binding {
	t, err := withoutPointers(t)
	failIf(err)
	pair := pairing{id, t}
	if b := dec.bindings[pair]; b != nil {
		return b
	}
	const deepest = 10_000
	if depth > deepest {
		fail("invalid nesting depth")
	}
	b := &binding{description: dec.describe(id), typ: t}
	if b.class != receivingClass(t) || b.class == classArray && b.length != int64(t.Len()) {
		return nil
	}
	dec.bindings[pair], dec.unproven = b, append(dec.unproven, pair)
	switch b.class {
	case classStruct:
		dec.bindFields(b, depth)
	case classMap:
		if b.keyBinding = dec.bind(b.key, t.Key(), depth+1); b.keyBinding == nil {
			return nil
		}
		fallthrough
	case classArray, classSlice:
		if b.elemBinding = dec.bind(b.elem, t.Elem(), depth+1); b.elemBinding == nil {
			return nil
		}
	}
	return b
}

func (dec *Decoder) bindFields(b *binding, depth int) {
	b.targets = make([]target, len(b.fields))
	for i, sent := range b.fields {
		first, _ := utf8.DecodeRuneInString(sent.Name)
		local, found := b.typ.FieldByName(sent.Name)
		if !found || !unicode.IsUpper(first) {
			continue
		}
		b.targets[i], b.matched = target{local.Index, dec.bind(sent.Id, local.Type, depth+1)}, true
		if b.targets[i].binding == nil {
			fail("wrong type (%s) for received field %s.%s", local.Type, b.Name, sent.Name)
		}
	}
}
