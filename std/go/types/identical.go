package types

// Identical reports whether x and y are the same type. Receivers are ignored.
func Identical(x, y Type) bool {
	if x == y {
		return true
	}
	var m matcher
	return m.same(x, y)
}

// IdenticalIgnoreTags is [Identical] without regard to struct tags.
func IdenticalIgnoreTags(x, y Type) bool {
	m := matcher{ignoreTags: true}
	return m.same(x, y)
}

// A matcher walks two types in step. Type identity, the sharing of instances and
// unification are all that one walk, and differ in what they do at each pair of parts.
type matcher struct {
	ignoreTags bool
	literally  bool            // as written: aliases count, and interfaces are not normalized
	solver     *solver         // unify rather than compare
	assumed    [][2]*Interface // pairs being compared, since a method can mention its interface
}

func (m *matcher) same(x, y Type) bool {
	if m.solver != nil {
		return m.solver.unify(x, y, m.solver.partsMode)
	}
	if !m.literally {
		x, y = Unalias(x), Unalias(y)
	}
	return x == y || m.sameParts(x, y)
}

// sameParts reports whether x and y are built in the same way from matching parts.
func (m *matcher) sameParts(x, y Type) bool {
	switch x := x.(type) {
	case *Basic:
		y, ok := y.(*Basic)
		return ok && x.kind == y.kind && !m.literally
	case *Named:
		y, ok := y.(*Named)
		return ok && x.obj == y.obj && m.sameLists(x.TypeArgs().all(), y.TypeArgs().all())
	case *Alias:
		y, ok := y.(*Alias)
		return ok && x.obj == y.obj && m.sameLists(x.args.all(), y.args.all())
	case *Pointer:
		y, ok := y.(*Pointer)
		return ok && m.same(x.elem, y.elem)
	case *Slice:
		y, ok := y.(*Slice)
		return ok && m.same(x.elem, y.elem)
	case *Array:
		y, ok := y.(*Array)
		return ok && (x.length == y.length || x.length < 0 || y.length < 0) && m.same(x.elem, y.elem)
	case *Map:
		y, ok := y.(*Map)
		return ok && m.same(x.key, y.key) && m.same(x.elem, y.elem)
	case *Chan:
		y, ok := y.(*Chan)
		return ok && x.dir == y.dir && m.same(x.elem, y.elem)
	case *Struct:
		y, ok := y.(*Struct)
		return ok && m.sameStructs(x, y)
	case *Tuple:
		y, ok := y.(*Tuple)
		return ok && m.sameVars(x.list(), y.list())
	case *Signature:
		y, ok := y.(*Signature)
		return ok && m.sameSignatures(x, y)
	case *Interface:
		y, ok := y.(*Interface)
		return ok && m.sameInterfaces(x, y)
	case *Union:
		y, ok := y.(*Union)
		return ok && m.sameUnions(x, y)
	}
	return false
}

func (m *matcher) sameLists(x, y []Type) bool {
	ok := len(x) == len(y)
	for i := 0; ok && i < len(x); i++ {
		ok = m.same(x[i], y[i])
	}
	return ok
}

func (m *matcher) sameVars(x, y []*Var) bool {
	ok := len(x) == len(y)
	for i := 0; ok && i < len(x); i++ {
		ok = m.same(x[i].typ, y[i].typ) && (!m.literally || x[i].name == y[i].name)
	}
	return ok
}

func (m *matcher) sameMethods(x, y []*Func) bool {
	ok := len(x) == len(y)
	for i := 0; ok && i < len(x); i++ {
		ok = x[i].is(y[i].pkg, y[i].name) && m.same(x[i].Signature(), y[i].Signature())
	}
	return ok
}

func (m *matcher) sameStructs(x, y *Struct) bool {
	ok := len(x.fields) == len(y.fields)
	for i := 0; ok && i < len(x.fields); i++ {
		a, b := x.fields[i], y.fields[i]
		ok = a.is(b.pkg, b.name) && a.embedded == b.embedded && (m.ignoreTags || x.Tag(i) == y.Tag(i))
	}
	return ok && m.sameVars(x.fields, y.fields)
}

func (m *matcher) sameSignatures(x, y *Signature) bool {
	if x.variadic != y.variadic || x.tparams.Len() != y.tparams.Len() {
		return false
	}
	if x.tparams != nil { // the names of type parameters do not matter
		rename := substitution{y.tparams.list, asTypes(x.tparams.list)}
		for i, param := range x.tparams.list {
			if !m.same(param.bound, rename.apply(y.tparams.list[i].bound)) {
				return false
			}
		}
		y = instantiateSignature(y, rename.params, rename.args)
	}
	return m.sameVars(x.params.list(), y.params.list()) && m.sameVars(x.results.list(), y.results.list())
}

func (m *matcher) sameInterfaces(x, y *Interface) bool {
	if m.literally {
		return m.sameMethods(x.methods, y.methods) && m.sameLists(x.embedded, y.embedded)
	}
	a, b := x.typeSet(), y.typeSet()
	if a.comparable != b.comparable || !a.within(b) || !b.within(a) {
		return false
	}
	for _, pair := range m.assumed {
		if pair[0] == x && pair[1] == y || pair[0] == y && pair[1] == x {
			return true
		}
	}
	m.assumed = append(m.assumed, [2]*Interface{x, y})
	ok := m.sameMethods(a.methods, b.methods)
	m.assumed = m.assumed[:len(m.assumed)-1]
	return ok
}

func (m *matcher) sameUnions(x, y *Union) bool {
	if !m.literally {
		a, b := elementSet(x, 0), elementSet(y, 0)
		return a.within(b) && b.within(a)
	}
	ok := len(x.terms) == len(y.terms)
	for i := 0; ok && i < len(x.terms); i++ {
		ok = x.terms[i].tilde == y.terms[i].tilde && m.same(x.terms[i].typ, y.terms[i].typ)
	}
	return ok
}
