package reflect

import (
	"internal/abi"
	"unsafe"
)

// MakeMap returns a new empty map of a map type.
func MakeMap(typ Type) Value { return MakeMapWithSize(typ, 0) }

// MakeMapWithSize returns a new empty map with room for about n entries.
func MakeMapWithSize(typ Type, n int) Value {
	t := typ.descriptor()
	if t.Kind != abi.Map {
		panic("reflect.MakeMapWithSize of non-map type")
	}
	return Value{t, makeMap(t.Map().Layout, n), flag(Map)}
}

// MapIndex returns the element of the map v for a key, or the zero Value if there is none.
func (v Value) MapIndex(key Value) Value {
	v.need(1<<Map, "MapIndex")
	t := v.typ.Map()
	key = key.assignedAs(t.KeyRef.Type(), "reflect.Value.MapIndex")
	p := mapAccess(t.Layout, v.pointer(), key.memory())
	if p == nil {
		return Value{}
	}
	return copyOf(t.Elem(), p, (v.flag | key.flag).taint())
}

// SetMapIndex sets the element of the map v for a key. If elem is the zero Value, it deletes the key.
func (v Value) SetMapIndex(key, elem Value) {
	const method = "reflect.Value.SetMapIndex"
	v.need(1<<Map, method)
	v.needExported(method)
	key.needExported(method)
	t := v.typ.Map()
	key = key.assignedAs(t.KeyRef.Type(), method)
	if !elem.IsValid() {
		mapDelete(t.Layout, v.pointer(), key.memory())
		return
	}
	elem.needExported(method)
	elem = elem.assignedAs(t.Elem(), method)
	typedMove(t.Elem(), mapAssign(t.Layout, v.pointer(), key.memory()), elem.memory())
}

// MapKeys returns the keys of the map v, in no particular order.
func (v Value) MapKeys() []Value {
	v.need(1<<Map, "MapKeys")
	keys := make([]Value, 0, v.Len())
	for entry := v.MapRange(); entry.Next(); {
		keys = append(keys, entry.Key())
	}
	return keys
}

// A MapIter steps through a map as a range loop does. Call Next before each use of Key and Value.
type MapIter struct {
	m              Value
	state          abi.MapIter
	started, ended bool
}

// MapRange returns an iterator for the map v.
func (v Value) MapRange() *MapIter {
	v.need(1<<Map, "MapRange")
	return &MapIter{m: v}
}

// Reset starts over with the map v. With the zero Value, it lets go of any map.
func (iter *MapIter) Reset(v Value) {
	v.need(1<<Map|1<<Invalid, "reflect.MapIter.Reset")
	*iter = MapIter{m: v}
}

// Next moves to the next entry, and reports whether there is one. If not, it must not be called again.
func (iter *MapIter) Next() bool {
	switch {
	case !iter.m.IsValid():
		panic("MapIter.Next called on an iterator that does not have an associated map Value")
	case iter.ended:
		panic("MapIter.Next called on exhausted iterator")
	case !iter.started:
		// The state keeps only the map, which escapes here anyway.
		mapIterInit(iter.m.typ.Map().Layout, iter.m.pointer(), (*abi.MapIter)(abi.NoEscape(unsafe.Pointer(&iter.state))))
		iter.started = true
	}
	iter.ended = !mapIterNext(&iter.state)
	return !iter.ended
}

// mapType returns the type of the map, after checking that the iterator is at an entry.
func (iter *MapIter) mapType(caller string) *abi.MapType {
	if !iter.started {
		panic(caller + " called before Next")
	}
	if iter.ended {
		panic(caller + " called on exhausted iterator")
	}
	return iter.m.typ.Map()
}

// Key returns the key of the current entry.
func (iter *MapIter) Key() Value {
	return copyOf(iter.mapType("MapIter.Key").KeyRef.Type(), iter.state.Key, iter.m.taint())
}

// Value returns the element of the current entry.
func (iter *MapIter) Value() Value {
	return copyOf(iter.mapType("MapIter.Value").Elem(), iter.state.Elem, iter.m.taint())
}

// SetIterKey is v.Set(iter.Key()) without the allocation.
func (v Value) SetIterKey(iter *MapIter) {
	t := iter.mapType("reflect: Value.SetIterKey").KeyRef.Type()
	v.needSettable("SetIterKey")
	iter.m.needExported("SetIterKey")
	at(t, iter.state.Key, addressable).assignTo(v.typ, v.ptr, "reflect.MapIter.SetKey")
}

// SetIterValue is v.Set(iter.Value()) without the allocation.
func (v Value) SetIterValue(iter *MapIter) {
	t := iter.mapType("reflect: Value.SetIterValue").Elem()
	v.needSettable("SetIterValue")
	iter.m.needExported("SetIterValue")
	at(t, iter.state.Elem, addressable).assignTo(v.typ, v.ptr, "reflect.MapIter.SetValue")
}
