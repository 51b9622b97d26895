package types

import "iter"

// each yields the elements of list.
func each[T any](list []T) iter.Seq[T] {
	return func(yield func(T) bool) {
		for _, element := range list {
			if !yield(element) {
				break
			}
		}
	}
}

// An Array is the type [n]T.
type Array struct {
	elem   Type
	length int64
}

// NewArray returns the type [len]elem. A negative length means that it is unknown.
func NewArray(elem Type, len int64) *Array { return &Array{elem, len} }

// Len returns the number of elements, negative if it is unknown.
func (t *Array) Len() int64 { return t.length }

// Elem returns the type of the elements.
func (t *Array) Elem() Type { return t.elem }

// Underlying returns t.
func (t *Array) Underlying() Type { return t }

// String returns t in Go syntax.
func (t *Array) String() string { return TypeString(t, nil) }

// A Slice is the type []T.
type Slice struct{ elem Type }

// NewSlice returns the type []elem.
func NewSlice(elem Type) *Slice { return &Slice{elem} }

// Elem returns the type of the elements.
func (t *Slice) Elem() Type { return t.elem }

// Underlying returns t.
func (t *Slice) Underlying() Type { return t }

// String returns t in Go syntax.
func (t *Slice) String() string { return TypeString(t, nil) }

// A Pointer is the type *T.
type Pointer struct{ elem Type }

// NewPointer returns the type *elem.
func NewPointer(elem Type) *Pointer { return &Pointer{elem} }

// Elem returns the type pointed to.
func (t *Pointer) Elem() Type { return t.elem }

// Underlying returns t.
func (t *Pointer) Underlying() Type { return t }

// String returns t in Go syntax.
func (t *Pointer) String() string { return TypeString(t, nil) }

// A Map is the type map[K]V.
type Map struct{ key, elem Type }

// NewMap returns the type map[key]elem.
func NewMap(key, elem Type) *Map { return &Map{key, elem} }

// Key returns the type of the keys.
func (t *Map) Key() Type { return t.key }

// Elem returns the type of the values.
func (t *Map) Elem() Type { return t.elem }

// Underlying returns t.
func (t *Map) Underlying() Type { return t }

// String returns t in Go syntax.
func (t *Map) String() string { return TypeString(t, nil) }

// A ChanDir says which operations a channel type allows.
type ChanDir int

// The directions of chan T, chan<- T and <-chan T.
const (
	SendRecv ChanDir = iota
	SendOnly
	RecvOnly
)

// A Chan is a channel type.
type Chan struct {
	elem Type
	dir  ChanDir
}

// NewChan returns the type of channels that carry elem in direction dir.
func NewChan(dir ChanDir, elem Type) *Chan { return &Chan{elem, dir} }

// Dir returns the direction.
func (t *Chan) Dir() ChanDir { return t.dir }

// Elem returns the type of the values carried.
func (t *Chan) Elem() Type { return t.elem }

// Underlying returns t.
func (t *Chan) Underlying() Type { return t }

// String returns t in Go syntax.
func (t *Chan) String() string { return TypeString(t, nil) }

// A Struct is a struct type.
type Struct struct {
	fields []*Var
	tags   []string // may be shorter than fields
}

// NewStruct returns a struct type. Fields past the end of tags have no tag.
// It panics if two fields share a name or if there are more tags than fields.
func NewStruct(fields []*Var, tags []string) *Struct {
	if len(tags) > len(fields) {
		panic("more tags than fields")
	}
	var names memberSet
	for _, field := range fields {
		if field.name != "_" && names.add(&field.object) != nil {
			panic("multiple fields with the same name")
		}
	}
	return &Struct{fields, tags}
}

// NumFields counts the fields, blank and embedded ones included.
func (t *Struct) NumFields() int { return len(t.fields) }

// Field returns the field at index i.
func (t *Struct) Field(i int) *Var { return t.fields[i] }

// Fields yields the fields in order.
func (t *Struct) Fields() iter.Seq[*Var] { return each(t.fields) }

// Tag returns the tag of the field at index i.
func (t *Struct) Tag(i int) string {
	if i >= len(t.tags) {
		return ""
	}
	return t.tags[i]
}

// Underlying returns t.
func (t *Struct) Underlying() Type { return t }

// String returns t in Go syntax.
func (t *Struct) String() string { return TypeString(t, nil) }

// A Tuple is a list of parameters or results, and the type of an expression with several values.
// The nil *Tuple is the empty list.
type Tuple struct{ vars []*Var }

// NewTuple returns the tuple of x, nil if there are none.
func NewTuple(x ...*Var) *Tuple {
	if len(x) == 0 {
		return nil
	}
	return &Tuple{x}
}

// tupleOf returns a tuple of unnamed variables.
func tupleOf(types ...Type) *Tuple {
	vars := make([]*Var, len(types))
	for i, t := range types {
		vars[i] = &Var{object: object{typ: t}, kind: ParamVar}
	}
	return NewTuple(vars...)
}

func (t *Tuple) list() []*Var {
	if t == nil {
		return nil
	}
	return t.vars
}

// Len counts the variables.
func (t *Tuple) Len() int { return len(t.list()) }

// At returns the variable at index i.
func (t *Tuple) At(i int) *Var { return t.vars[i] }

// Variables yields the variables in order.
func (t *Tuple) Variables() iter.Seq[*Var] { return each(t.list()) }

// Underlying returns t.
func (t *Tuple) Underlying() Type { return t }

// String returns t as a parenthesized list.
func (t *Tuple) String() string { return TypeString(t, nil) }

// A Signature is the type of a function or method. The receiver plays no part in type identity.
type Signature struct {
	recv        *Var
	params      *Tuple
	results     *Tuple
	tparams     *TypeParamList
	recvTParams *TypeParamList
	scope       *Scope
	variadic    bool
}

// NewSignature returns a signature without type parameters.
//
// Deprecated: [NewSignatureType] also covers generic functions.
func NewSignature(recv *Var, params, results *Tuple, variadic bool) *Signature {
	return NewSignatureType(recv, nil, nil, params, results, variadic)
}

// NewSignatureType returns a signature, which takes ownership of the type parameters.
// It panics if a variadic signature does not end in a slice (or a string, as append's may),
// if a method has typeParams, or if a function has recvTypeParams.
func NewSignatureType(recv *Var, recvTypeParams, typeParams []*TypeParam, params, results *Tuple, variadic bool) *Signature {
	if variadic {
		if params.Len() == 0 {
			panic("variadic function must have at least one parameter")
		}
		last := params.vars[params.Len()-1].typ
		if !is[*Slice](coreType(last)) && !isBytesOrString(last) {
			panic("got " + last.String() + ", want variadic parameter of slice or string type")
		}
	}
	if recv == nil && len(recvTypeParams) > 0 {
		panic("function with receiver type parameters must have a receiver")
	}
	if recv != nil && len(typeParams) > 0 {
		panic("function with type parameters cannot have a receiver")
	}
	sig := &Signature{recv: recv, params: params, results: results, variadic: variadic}
	sig.recvTParams, sig.tparams = bindTypeParams(recvTypeParams), bindTypeParams(typeParams)
	return sig
}

// Recv returns a method's receiver, and nil for a function.
// For an interface's method, it has the type of the interface that declares it.
func (t *Signature) Recv() *Var { return t.recv }

// Params returns the parameters.
func (t *Signature) Params() *Tuple { return t.params }

// Results returns the results.
func (t *Signature) Results() *Tuple { return t.results }

// Variadic reports whether the last parameter is declared with "...".
func (t *Signature) Variadic() bool { return t.variadic }

// TypeParams returns a generic function's type parameters, or nil.
func (t *Signature) TypeParams() *TypeParamList { return t.tparams }

// RecvTypeParams returns the type parameters that a method's receiver declares, or nil.
func (t *Signature) RecvTypeParams() *TypeParamList { return t.recvTParams }

// Underlying returns t.
func (t *Signature) Underlying() Type { return t }

// String returns t in Go syntax.
func (t *Signature) String() string { return TypeString(t, nil) }

// asValue returns the type of a method value.
func (t *Signature) asValue() *Signature {
	return &Signature{params: t.params, results: t.results, variadic: t.variadic}
}
