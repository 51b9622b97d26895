package reflect

import "internal/abi"

// implements reports whether iface is an interface type that t implements.
// Both method lists have the same order, so one pass finds every key.
func implements(t, iface *abi.Type) bool {
	if iface.Kind != abi.Interface {
		return false
	}
	wanted, found := iface.Interface(), 0
	count, methods := int(wanted.MethodCount), t.Methods()
	for i := 0; i < len(methods) && found < count; i++ {
		if methods[i].Key() == wanted.Key(found) {
			found++
		}
	}
	if t.Kind == abi.Interface {
		for i := 0; i < int(t.Interface().MethodCount) && found < count; i++ {
			if t.Interface().Key(i) == wanted.Key(found) {
				found++
			}
		}
	}
	return found == count
}

// assignsUnchanged reports whether a value may be assigned by copying its bytes.
func assignsUnchanged(from, to *abi.Type) bool {
	if from == to {
		return true
	}
	if from.Kind != to.Kind || isNamed(from) && isNamed(to) {
		return false
	}
	if from.Kind == abi.Chan && from.Chan().Dir == abi.BothDir && from.Elem() == to.Elem() {
		return true
	}
	return withTags.sameUnderlying(from, to)
}

// A strictness says whether struct tags count in a comparison of types.
type strictness bool

const (
	withTags     strictness = true
	ignoringTags strictness = false
)

func (s strictness) same(a, b *abi.Type) bool {
	return a == b || s == ignoringTags && !isNamed(a) && !isNamed(b) && s.sameUnderlying(a, b)
}

func (s strictness) sameUnderlying(a, b *abi.Type) bool {
	if a.Kind != b.Kind {
		return false
	}
	switch a.Kind {
	case abi.Pointer, abi.Slice:
		return s.same(a.Elem(), b.Elem())
	case abi.Array:
		return a.Array().Len == b.Array().Len && s.same(a.Elem(), b.Elem())
	case abi.Chan:
		return a.Chan().Dir == b.Chan().Dir && s.same(a.Elem(), b.Elem())
	case abi.Map:
		return s.same(a.Map().KeyRef.Type(), b.Map().KeyRef.Type()) && s.same(a.Elem(), b.Elem())
	case abi.Func:
		f, g := a.Func(), b.Func()
		return f.Variadic == g.Variadic && s.sameList(f.Params(), g.Params()) && s.sameList(f.Results(), g.Results())
	case abi.Interface:
		return a.Interface().MethodCount == b.Interface().MethodCount && implements(a, b)
	case abi.Struct:
		return s.sameFields(a.Struct(), b.Struct())
	}
	return true
}

func (s strictness) sameList(a, b []abi.Ref) bool {
	if len(a) != len(b) {
		return false
	}
	for i := range a {
		if !s.same(a[i].Type(), b[i].Type()) {
			return false
		}
	}
	return true
}

func (s strictness) sameFields(a, b *abi.StructType) bool {
	if a.FieldCount != b.FieldCount || a.PkgPathRef.Name().Text() != b.PkgPathRef.Name().Text() {
		return false
	}
	for i := range a.Fields() {
		f, g := &a.Fields()[i], &b.Fields()[i]
		m, n := f.NameRef.Name(), g.NameRef.Name()
		if m.Text() != n.Text() || m.IsEmbedded() != n.IsEmbedded() || s == withTags && m.Tag() != n.Tag() ||
			!s.same(f.Type(), g.Type()) {
			return false
		}
	}
	return true
}
