package reflect

import (
	"internal/abi"
	"unsafe"
)

func isPlain(t *abi.Type) bool { return t.Flags&abi.PlainMemory != 0 }

func bytesAt(p unsafe.Pointer, size uintptr) string { return unsafe.String((*byte)(p), size) }

// IsZero reports whether v is the zero value of its type.
func (v Value) IsZero() bool {
	v.need(validKinds, "IsZero")
	return isZero(v.typ, v.memory())
}

func isZero(t *abi.Type, p unsafe.Pointer) bool {
	switch kind := kindOf(t); {
	case isPlain(t):
		blank := bytesAt(unsafe.Pointer(&zeros), unsafe.Sizeof(zeros))
		for rest := bytesAt(p, t.Size); rest != ""; {
			n := min(len(rest), len(blank))
			if rest[:n] != blank[:n] {
				return false
			}
			rest = rest[n:]
		}
	case kind == String:
		return *(*string)(p) == ""
	case floatKinds.has(kind):
		return at(t, p, 0).Float() == 0
	case complexKinds.has(kind):
		return at(t, p, 0).Complex() == 0
	case kind == Array:
		for i := range t.Array().Len {
			if !isZero(t.Elem(), unsafe.Add(p, i*t.Elem().Size)) {
				return false
			}
		}
	case kind == Struct:
		fields := t.Struct().Fields()
		for i := range fields {
			if !isZero(fields[i].Type(), unsafe.Add(p, fields[i].Offset)) && !fields[i].IsBlank() {
				return false
			}
		}
	default:
		return *(*unsafe.Pointer)(p) == nil
	}
	return true
}

// partCount returns the number of elements or fields of an array or struct, and 0 for other values.
func (v Value) partCount() int {
	switch v.Kind() {
	case Array:
		return v.Len()
	case Struct:
		return v.NumField()
	}
	return 0
}

func (v Value) partAt(i int) Value {
	if v.Kind() == Struct {
		return v.Field(i)
	}
	return v.Index(i)
}

// Comparable reports whether v can be compared without a panic. Unlike [Type.Comparable] it looks into interfaces.
func (v Value) Comparable() bool {
	switch {
	case !v.IsValid() || isPlain(v.typ):
		return v.IsValid()
	case v.Kind() == Interface:
		return v.IsNil() || v.Elem().Comparable()
	}
	for i := range v.partCount() {
		if !v.partAt(i).Comparable() {
			return false
		}
	}
	return isComparable(v.typ)
}

// Equal reports whether v == u, after taking both out of any interface. Values of different types are unequal, and
// zero Values are equal. It panics if it gets as far as comparing a function, map or slice.
func (v Value) Equal(u Value) bool {
	if v.Kind() == Interface {
		v = v.Elem()
	}
	if u.Kind() == Interface {
		u = u.Elem()
	}
	switch {
	case v.typ != u.typ || v.typ == nil:
		return v.typ == u.typ
	case v.partCount() > 0 && !isPlain(v.typ):
		for i := range v.partCount() {
			if !v.partAt(i).Equal(u.partAt(i)) {
				return false
			}
		}
		return true
	case !isComparable(v.typ):
		panic("reflect.Value.Equal: values of type " + typeString(v.typ) + " are not comparable")
	}
	return typeEqual(v.typ, v.memory(), u.memory())
}

// DeepEqual reports whether x and y have the same type and, recursively, the same contents.
//
// Pointers, maps and slices are deeply equal if they are the very same, or if what they lead to is; a nil map or
// slice differs from an empty one. Arrays, structs and interfaces are compared part by part, unexported fields
// included. Functions are equal only if both are nil. Everything else is compared with ==, so a NaN differs from itself.
// A comparison that runs into itself through a cycle counts as equal.
func DeepEqual(x, y any) bool {
	var c comparison
	return c.equal(ValueOf(x), ValueOf(y), 0)
}

// A comparison remembers the pairs of references that it has started on.
type comparison struct {
	started map[referencePair]bool
}

type referencePair struct {
	t      *abi.Type
	a, b   unsafe.Pointer
	length int
}

// untrackedDepth is how many references deep a comparison goes before it starts to look out for cycles.
const untrackedDepth = 2

func (c *comparison) equal(a, b Value, depth int) bool {
	switch kind := a.Kind(); {
	case a.typ != b.typ || a.typ == nil:
		return a.typ == b.typ
	case kind == Func:
		return a.IsNil() && b.IsNil()
	case kind == Interface:
		return c.equal(a.Elem(), b.Elem(), depth)
	case kind == Pointer || kind == Map || kind == Slice:
		return c.equalReferences(a, b, depth+1)
	case kind != Array && kind != Struct, isPlain(a.typ) && !a.typ.HasPointers():
		return typeEqual(a.typ, a.memory(), b.memory())
	}
	for i := range a.partCount() {
		if !c.equal(a.partAt(i), b.partAt(i), depth) {
			return false
		}
	}
	return true
}

func (c *comparison) equalReferences(a, b Value, depth int) bool {
	pair, elem := referencePair{a.typ, a.pointer(), b.pointer(), 0}, a.typ.Elem()
	if a.Kind() != Pointer {
		if pair.length = a.Len(); pair.length != b.Len() {
			return false
		}
	}
	if pair.a == pair.b || pair.a == nil || pair.b == nil {
		return pair.a == pair.b
	}
	if depth > untrackedDepth && elem.HasPointers() && elem.Kind != abi.String {
		if c.started[pair] {
			return true
		}
		if c.started == nil {
			c.started = map[referencePair]bool{}
		}
		c.started[pair] = true
	}
	switch {
	case a.Kind() == Pointer:
		return c.equal(a.Elem(), b.Elem(), depth)
	case a.Kind() == Map:
		return c.equalEntries(a, b, depth)
	case isPlain(elem) && !elem.HasPointers():
		size := elem.Size * uintptr(pair.length)
		return bytesAt(pair.a, size) == bytesAt(pair.b, size)
	}
	for i := range pair.length {
		if !c.equal(a.Index(i), b.Index(i), depth) {
			return false
		}
	}
	return true
}

func (c *comparison) equalEntries(a, b Value, depth int) bool {
	t := a.typ.Map()
	for entry := a.MapRange(); entry.Next(); {
		other := mapAccess(t.Layout, b.pointer(), entry.state.Key)
		if other == nil || !c.equal(at(t.Elem(), entry.state.Elem, 0), at(t.Elem(), other, 0), depth) {
			return false
		}
	}
	return true
}
