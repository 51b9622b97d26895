package types

import (
	"slices"
	"strings"
)

// A typeSet is an interface in normal form, with everything it embeds folded in.
type typeSet struct {
	methods    []*Func // in the order of compareMethods
	terms      []*Term // disjoint; meaningful only if restricted
	restricted bool    // only the types of terms belong
	comparable bool    // only comparable types belong; never set together with restricted
	flawed     bool    // an embedded type is invalid, so members may be missing
}

// maxEmbedding bounds the depth of embedded interfaces. The checker cuts cycles,
// but the constructors can build them.
const maxEmbedding = 1000

func (t *Interface) typeSet() *typeSet {
	if set := t.set.Load(); set != nil {
		return set
	}
	return t.normalize(0)
}

func (t *Interface) normalize(depth int) *typeSet {
	if set := t.set.Load(); set != nil {
		return set
	}
	set := &typeSet{methods: t.methods}
	for _, embedded := range t.embedded {
		set.intersect(elementSet(embedded, depth+1))
	}
	if set.restricted && set.comparable {
		set.comparable = false
		set.terms = slices.DeleteFunc(slices.Clone(set.terms), func(term *Term) bool {
			return !isComparable(term.typ, true)
		})
	}
	t.set.Store(set)
	return set
}

// elementSet returns the type set of something that an interface embeds.
func elementSet(element Type, depth int) *typeSet {
	if depth > maxEmbedding || !isValid(element.Underlying()) || isTypeParam(element) {
		return &typeSet{flawed: true}
	}
	switch u := element.Underlying().(type) {
	case *Interface:
		return u.normalize(depth)
	case *Union:
		set := &typeSet{restricted: true}
		for _, term := range u.terms {
			if !IsInterface(term.typ) && isValid(term.typ.Underlying()) {
				set.include(term)
				continue
			}
			inner := elementSet(term.typ, depth+1)
			if !inner.restricted {
				return &typeSet{flawed: inner.flawed}
			}
			for _, term := range inner.terms {
				set.include(term)
			}
		}
		return set
	}
	return &typeSet{restricted: true, terms: []*Term{{typ: element}}}
}

// include adds a term, keeping the terms disjoint.
func (s *typeSet) include(term *Term) {
	if s.covers(term) {
		return
	}
	s.terms = append(slices.DeleteFunc(s.terms, term.covers), term)
}

// covers reports whether every type of term is among s's terms.
func (s *typeSet) covers(term *Term) bool {
	for _, own := range s.terms {
		if own.covers(term) {
			return true
		}
	}
	return false
}

// covers reports whether every type of other is a type of t.
func (t *Term) covers(other *Term) bool {
	if t.tilde {
		return Identical(t.typ.Underlying(), other.typ.Underlying())
	}
	return !other.tilde && Identical(t.typ, other.typ)
}

// intersect narrows s to the types that other has too. It changes no slice in place.
func (s *typeSet) intersect(other *typeSet) {
	s.comparable = s.comparable || other.comparable
	s.flawed = s.flawed || other.flawed
	if len(other.methods) > 0 {
		all := append(slices.Clip(s.methods), other.methods...)
		slices.SortStableFunc(all, compareMethods)
		s.methods = slices.CompactFunc(all, func(a, b *Func) bool { return a.is(b.pkg, b.name) })
	}
	if !other.restricted {
		return
	}
	if !s.restricted {
		s.restricted, s.terms = true, other.terms
		return
	}
	var shared []*Term
	for _, a := range s.terms {
		for _, b := range other.terms {
			if b.covers(a) {
				shared = append(shared, a)
			} else if a.covers(b) {
				shared = append(shared, b)
			}
		}
	}
	s.terms = shared
}

func (s *typeSet) isEmpty() bool { return s.restricted && len(s.terms) == 0 }

// within reports whether s's terms allow no type that other's forbid.
func (s *typeSet) within(other *typeSet) bool {
	if !other.restricted || !s.restricted {
		return !other.restricted
	}
	for _, term := range s.terms {
		if !other.covers(term) {
			return false
		}
	}
	return true
}

func (s *typeSet) allComparable(met *[]Type) bool {
	for _, term := range s.terms {
		if !comparableOnce(term.typ, true, met) {
			return false
		}
	}
	return s.comparable || len(s.terms) > 0
}

// compareMethods orders exported methods first, then by name, then by package path.
func compareMethods(a, b *Func) int {
	if exported := a.Exported(); exported != b.Exported() {
		if exported {
			return -1
		}
		return 1
	}
	if a.name != b.name || a.Exported() || a.pkg == nil || b.pkg == nil {
		return strings.Compare(a.name, b.name)
	}
	return strings.Compare(a.pkg.path, b.pkg.path)
}

// everyType reports whether t passes test. A type parameter passes if it is
// restricted to some specific types, and each of those does.
func everyType(t Type, test func(Type) bool) bool {
	param := asTypeParam(t)
	if param == nil {
		return test(t)
	}
	terms := param.typeSet().terms
	for _, term := range terms {
		if !test(term.typ) {
			return false
		}
	}
	return len(terms) > 0
}

// whyNoCore explains why the type parameter t has no core type.
func (r relations) whyNoCore(t Type) string {
	terms := asTypeParam(t).typeSet().terms
	for _, term := range terms {
		if !Identical(term.typ.Underlying(), terms[0].typ.Underlying()) {
			return r.sprintf("%s and %s have different underlying types", terms[0].typ, term.typ)
		}
	}
	return "no specific type"
}

// coreType returns t's underlying type or, for a type parameter, the one shared by its type set,
// or nil. Channels count as sharing the most restrictive direction, unless directions conflict.
func coreType(t Type) Type {
	param := asTypeParam(t)
	if param == nil {
		return t.Underlying()
	}
	var core Type
	for _, term := range param.typeSet().terms {
		next := term.typ.Underlying()
		if core == nil {
			core = next
			continue
		}
		a, b := as[*Chan](core), as[*Chan](next)
		switch {
		case Identical(core, next):
		case a == nil || b == nil || !Identical(a.elem, b.elem):
			return nil
		case a.dir == SendRecv:
			core = b
		case b.dir != SendRecv:
			return nil
		}
	}
	return core
}
