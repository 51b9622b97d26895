package types

import (
	"iter"
	"slices"
	"strings"
)

// A SelectionKind says what a selector expression x.f denotes.
type SelectionKind int

// The kinds of selection.
const (
	FieldVal   SelectionKind = iota // a field of the value x
	MethodVal                       // a method bound to the value x
	MethodExpr                      // a method of the type x, as a function
)

// A Selection describes a selector expression x.f that is not a qualified identifier.
type Selection struct {
	recv     Type
	obj      Object
	index    []int
	kind     SelectionKind
	indirect bool
}

// LookupSelection is [LookupFieldOrMethod] with the result as a selection of a field or method value.
func LookupSelection(T Type, addressable bool, pkg *Package, name string) (Selection, bool) {
	obj, index, indirect := LookupFieldOrMethod(T, addressable, pkg, name)
	switch obj.(type) {
	case *Var:
		return Selection{T, obj, index, FieldVal, indirect}, true
	case *Func:
		return Selection{T, obj, index, MethodVal, indirect}, true
	}
	return Selection{}, false
}

// Kind returns what x.f denotes.
func (s *Selection) Kind() SelectionKind { return s.kind }

// Recv returns the type of x.
func (s *Selection) Recv() Type { return s.recv }

// Obj returns the *Var or *Func that f denotes.
func (s *Selection) Obj() Object { return s.obj }

// Index returns the way from x to f, as [LookupFieldOrMethod] does. Do not modify it.
func (s *Selection) Index() []int { return s.index }

// Indirect reports whether x, or an embedded field on the way to f, is a pointer.
func (s *Selection) Indirect() bool { return s.indirect }

// Type returns the type of x.f. A method expression has x as its first parameter.
func (s *Selection) Type() Type {
	method, ok := s.obj.(*Func)
	if !ok {
		return s.obj.Type()
	}
	sig := *method.Signature()
	recv := newVar(RecvVar, method.pos, method.pkg, "", s.recv)
	if sig.recv != nil {
		recv.name, recv.pos = sig.recv.name, sig.recv.pos
	}
	sig.recv = recv
	if s.kind == MethodExpr {
		sig.recv, sig.params = nil, &Tuple{append([]*Var{recv}, sig.params.list()...)}
	}
	return &sig
}

// String describes the selection.
func (s *Selection) String() string { return SelectionString(s, nil) }

// SelectionString describes s as in "field (T) f int" or "method (T) m()", naming packages by qf.
func SelectionString(s *Selection, qf Qualifier) string {
	p := printer{qualify: qf}
	p.write([...]string{"field (", "method (", "method expr ("}[s.kind])
	p.typ(s.recv)
	p.write(") " + s.obj.Name())
	if s.kind == FieldVal {
		p.write(" ")
		p.typ(s.Type())
	} else {
		p.signature(s.Type().(*Signature))
	}
	return string(p.text)
}

// A MethodSet is the methods of a type, as selections of kind [MethodVal], sorted by id.
// The zero value is empty.
type MethodSet struct{ list []*Selection }

// NewMethodSet returns the method set of T.
func NewMethodSet(T Type) *MethodSet {
	set := &MethodSet{}
	var tried memberSet
	eachMember(T, func(candidate Object) {
		method, ok := candidate.(*Func)
		if !ok || tried.add(&method.object) != nil {
			return
		}
		m := findMember(T, method.pkg, method.name)
		if _, ok := m.obj.(*Func); ok && !m.needsAddress() {
			recv := m.obj.(*Func).Signature().recv
			viaInterface := recv != nil && IsInterface(recv.typ) // which counts as an indirection here
			set.list = append(set.list, &Selection{T, m.obj, m.index, MethodVal, m.indirect || viaInterface})
		}
	})
	slices.SortFunc(set.list, func(a, b *Selection) int { return strings.Compare(a.obj.Id(), b.obj.Id()) })
	return set
}

// Len counts the methods.
func (s *MethodSet) Len() int { return len(s.list) }

// At returns the method at index i.
func (s *MethodSet) At(i int) *Selection { return s.list[i] }

// Methods yields the methods in order.
func (s *MethodSet) Methods() iter.Seq[*Selection] { return each(s.list) }

// Lookup returns the method that name denotes when written in pkg, or nil.
func (s *MethodSet) Lookup(pkg *Package, name string) *Selection {
	for _, method := range s.list {
		if method.obj.common().is(pkg, name) {
			return method
		}
	}
	return nil
}

// String lists the methods, one to a line.
func (s *MethodSet) String() string {
	lines := ""
	for _, method := range s.list {
		lines += "\n\t" + method.String()
	}
	if lines != "" {
		lines += "\n"
	}
	return "MethodSet {" + lines + "}"
}
