package types

import (
	"slices"
	"strings"
)

// LookupFieldOrMethod finds the member that x.name selects, written in pkg, where x has type T.
//
// The index lists the embedded fields on the way, then the member's own index among the
// fields of its struct or the methods of its type. Indirect reports whether the way
// passes through a pointer. When obj is nil, a non-nil index means that the name is
// ambiguous, and indirect that it is a pointer method but x is not addressable.
func LookupFieldOrMethod(T Type, addressable bool, pkg *Package, name string) (obj Object, index []int, indirect bool) {
	if T == nil {
		panic("LookupFieldOrMethod on nil type")
	}
	m := findMember(T, pkg, name)
	switch {
	case m.ambiguous:
		return nil, slices.Clone(m.index), false
	case m.needsAddress() && !addressable:
		return nil, nil, true
	}
	return m.obj, slices.Clone(m.index), m.indirect
}

// A member is the outcome of looking for a field or method.
type member struct {
	obj       Object // nil if there is none, or it is ambiguous
	index     []int
	indirect  bool
	ambiguous bool
}

// needsAddress reports whether the member is a pointer method reached without a pointer.
func (m member) needsAddress() bool {
	method, ok := m.obj.(*Func)
	return ok && !m.indirect && method.hasPointerReceiver()
}

// ascending backs the one-element index paths, which are nearly all of them.
var ascending = func() []int {
	list := make([]int, 256)
	for i := range list {
		list[i] = i
	}
	return list
}()

func extendIndex(index []int, i int) []int {
	if len(index) == 0 && i < len(ascending) {
		return ascending[i : i+1 : i+1]
	}
	return append(slices.Clip(index), i)
}

func findMember(t Type, pkg *Package, name string) member {
	if name == "_" {
		return member{}
	}
	pointer, indirect := t.Underlying().(*Pointer)
	if !indirect {
		return searchMembers(t, false, pkg, name)
	}
	if IsInterface(pointer.elem) {
		return member{}
	}
	m := searchMembers(pointer.elem, true, pkg, name)
	if _, isMethod := m.obj.(*Func); isMethod && hasName(t) {
		return member{} // a defined pointer type has only the fields of its element
	}
	return m
}

// An embedding is a type reached through embedded fields.
type embedding struct {
	typ      Type
	index    []int
	indirect bool
	repeated bool // reached by several paths of this length
}

// searchMembers looks in t, then in what it embeds, a level at a time.
func searchMembers(t Type, indirect bool, pkg *Package, name string) member {
	if obj, i := ownMember(t, pkg, name); obj != nil {
		return member{obj: obj, index: extendIndex(nil, i), indirect: indirect}
	}
	var found member
	walkEmbedded(t, indirect, func(level []embedding) bool {
		for _, e := range level {
			obj, i := ownMember(e.typ, pkg, name)
			if obj == nil {
				continue
			}
			if found.obj != nil || e.repeated {
				found = member{index: extendIndex(e.index, i), ambiguous: true}
				return false
			}
			found = member{obj: obj, index: extendIndex(e.index, i), indirect: e.indirect}
		}
		return found.obj == nil
	})
	return found
}

// walkEmbedded passes visit the types that t embeds at each depth in turn, until it returns false.
// A type appears only at the least depth that reaches it.
func walkEmbedded(t Type, indirect bool, visit func(level []embedding) bool) {
	if !is[*Struct](t.Underlying()) {
		return
	}
	all := []embedding{{typ: t, indirect: indirect}}
	for start := 0; start < len(all); {
		end := len(all)
		for _, outer := range all[start:end] {
			structure, ok := outer.typ.Underlying().(*Struct)
			for i := 0; ok && i < len(structure.fields); i++ {
				if !structure.fields[i].embedded {
					continue
				}
				inner, viaPointer := dereference(structure.fields[i].typ)
				known := slices.IndexFunc(all, func(e embedding) bool { return Identical(e.typ, inner) })
				if known < 0 {
					all = append(all, embedding{inner, extendIndex(outer.index, i), outer.indirect || viaPointer, outer.repeated})
				} else if known >= end {
					all[known].repeated = true
				}
			}
		}
		if start = end; start < len(all) && !visit(all[start:]) {
			return
		}
	}
}

// dereference returns T for the type *T, and any other type as it is.
func dereference(t Type) (elem Type, isPointer bool) {
	if pointer, ok := Unalias(t).(*Pointer); ok {
		return pointer.elem, true
	}
	return t, false
}

// ownMember finds a member of t that is not promoted, and its index.
func ownMember(t Type, pkg *Package, name string) (Object, int) {
	switch u := t.Underlying().(type) {
	case *Struct:
		for i, field := range u.fields {
			if field.is(pkg, name) {
				return field, i
			}
		}
	case *Interface:
		methods := u.typeSet().methods
		if i := methodIndex(methods, pkg, name); i >= 0 {
			return methods[i], i
		}
	}
	if named := asNamed(t); named != nil {
		if i := methodIndex(named.declaredMethods(), pkg, name); i >= 0 {
			return named.Method(i), i
		}
	}
	return nil, 0
}

func methodIndex(methods []*Func, pkg *Package, name string) int {
	for i, m := range methods {
		if m.is(pkg, name) {
			return i
		}
	}
	return -1
}

// eachMember visits every field and method that t declares or embeds, hidden ones too.
func eachMember(t Type, visit func(Object)) {
	own := func(t Type) {
		if named := asNamed(t); named != nil {
			for _, m := range named.declaredMethods() {
				visit(m)
			}
		}
		switch u := t.Underlying().(type) {
		case *Struct:
			for _, field := range u.fields {
				visit(field)
			}
		case *Interface:
			for _, m := range u.typeSet().methods {
				visit(m)
			}
		}
	}
	if pointer, ok := t.Underlying().(*Pointer); ok {
		t = pointer.elem
	}
	own(t)
	walkEmbedded(t, false, func(level []embedding) bool {
		for _, e := range level {
			own(e.typ)
		}
		return true
	})
}

// similarMember returns a member of t that name would select but for case or export, or nil.
func similarMember(t Type, name string) Object {
	var similar Object
	eachMember(t, func(obj Object) {
		if obj.Name() == name || similar == nil && strings.EqualFold(obj.Name(), name) {
			similar = obj
		}
	})
	return similar
}

// hasFlawedMembers reports whether an earlier error may have cost t some members.
func hasFlawedMembers(t Type) bool {
	t, _ = dereference(t)
	flawed := !isValid(t.Underlying())
	if iface, ok := t.Underlying().(*Interface); ok {
		return iface.typeSet().flawed
	}
	walkEmbedded(t, false, func(level []embedding) bool {
		for _, e := range level {
			flawed = flawed || !isValid(e.typ.Underlying())
		}
		return !flawed
	})
	return flawed
}
