package types

import (
	"iter"
	"slices"
	"sync/atomic"
)

// An Interface is an interface type.
type Interface struct {
	methods  []*Func // declared here, in the order of compareMethods
	embedded []Type
	implicit bool
	set      atomic.Pointer[typeSet] // computed on first use
}

var emptyInterface = &Interface{}

// NewInterface returns an interface that embeds only defined types.
//
// Deprecated: [NewInterfaceType] can embed any type.
func NewInterface(methods []*Func, embeddeds []*Named) *Interface {
	var list []Type
	for _, named := range embeddeds {
		list = append(list, named)
	}
	return NewInterfaceType(methods, list)
}

// NewInterfaceType returns an interface type. It takes ownership of methods,
// and becomes the receiver of those that have none.
func NewInterfaceType(methods []*Func, embeddeds []Type) *Interface {
	t := &Interface{methods: methods, embedded: embeddeds}
	for _, m := range methods {
		if sig, ok := m.typ.(*Signature); ok && sig.recv == nil {
			sig.recv = newVar(RecvVar, m.pos, m.pkg, "", t)
		}
	}
	slices.SortFunc(methods, compareMethods)
	return t
}

// NumExplicitMethods counts the methods that t itself declares.
func (t *Interface) NumExplicitMethods() int { return len(t.methods) }

// ExplicitMethod returns the declared method at index i, in the order of [Interface.Method].
func (t *Interface) ExplicitMethod(i int) *Func { return t.methods[i] }

// ExplicitMethods yields the methods that t itself declares.
func (t *Interface) ExplicitMethods() iter.Seq[*Func] { return each(t.methods) }

// NumEmbeddeds counts the embedded types and unions.
func (t *Interface) NumEmbeddeds() int { return len(t.embedded) }

// Embedded returns the embedded type at index i if it is a defined type, or else nil.
//
// Deprecated: [Interface.EmbeddedType] returns any kind of type.
func (t *Interface) Embedded(i int) *Named { return asNamed(t.embedded[i]) }

// EmbeddedType returns the embedded type or union at index i.
func (t *Interface) EmbeddedType(i int) Type { return t.embedded[i] }

// EmbeddedTypes yields the embedded types and unions.
func (t *Interface) EmbeddedTypes() iter.Seq[Type] { return each(t.embedded) }

// NumMethods counts all methods, those of embedded interfaces too.
func (t *Interface) NumMethods() int { return len(t.typeSet().methods) }

// Method returns the method at index i. Exported methods come first, then names
// decide, then the paths of packages.
func (t *Interface) Method(i int) *Func { return t.typeSet().methods[i] }

// Methods yields all methods in the order of [Interface.Method].
func (t *Interface) Methods() iter.Seq[*Func] { return each(t.typeSet().methods) }

// Empty reports whether every type implements t.
func (t *Interface) Empty() bool { return t.IsMethodSet() && t.NumMethods() == 0 }

// IsComparable reports whether every type in t's type set is strictly comparable.
func (t *Interface) IsComparable() bool { return t.typeSet().allComparable(new([]Type)) }

// IsMethodSet reports whether t requires nothing but methods, and so can be the type of a value.
func (t *Interface) IsMethodSet() bool {
	set := t.typeSet()
	return !set.restricted && !set.comparable
}

// IsImplicit reports whether t wraps a constraint written without the word interface, such as ~int.
func (t *Interface) IsImplicit() bool { return t.implicit }

// MarkImplicit makes [Interface.IsImplicit] true. Call it before t is shared.
func (t *Interface) MarkImplicit() { t.implicit = true }

// Complete computes t's type set now rather than on first use, and returns t.
func (t *Interface) Complete() *Interface {
	t.typeSet()
	return t
}

// Underlying returns t.
func (t *Interface) Underlying() Type { return t }

// String returns t in Go syntax.
func (t *Interface) String() string { return TypeString(t, nil) }

// A Union is a list of alternatives in a constraint, such as ~int | string.
type Union struct{ terms []*Term }

// NewUnion returns the union of terms, and panics if there are none.
func NewUnion(terms []*Term) *Union {
	if len(terms) == 0 {
		panic("empty union")
	}
	return &Union{terms}
}

// Len counts the terms.
func (t *Union) Len() int { return len(t.terms) }

// Term returns the term at index i.
func (t *Union) Term(i int) *Term { return t.terms[i] }

// Terms yields the terms in order.
func (t *Union) Terms() iter.Seq[*Term] { return each(t.terms) }

// Underlying returns t.
func (t *Union) Underlying() Type { return t }

// String returns t in Go syntax.
func (t *Union) String() string { return TypeString(t, nil) }

// A Term is one alternative of a [Union]: T, or ~T.
type Term struct {
	// golang.org/x/tools converts a Term to a struct of its own, and checks that the fields are these, in this order.
	tilde bool
	typ   Type
}

// NewTerm returns the term ~typ if tilde is set, or else typ.
func NewTerm(tilde bool, typ Type) *Term { return &Term{tilde: tilde, typ: typ} }

// Tilde reports whether the term covers every type with this underlying type.
func (t *Term) Tilde() bool { return t.tilde }

// Type returns the term's type, without the tilde.
func (t *Term) Type() Type { return t.typ }

// String returns t in Go syntax.
func (t *Term) String() string { return TypeString(&Union{[]*Term{t}}, nil) }
