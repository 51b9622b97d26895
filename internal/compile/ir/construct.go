package ir

import "slices"

// Basic returns the predeclared type of a boolean, numeric, string or unsafe pointer kind.
func (u *Unit) Basic(kind Kind) *Type { return u.basic[kind] }

// Any returns interface{}.
func (u *Unit) Any() *Type { return u.basic[Interface] }

// Error returns the predeclared type error.
func (u *Unit) Error() *Type { return u.Defined(u.errorDecl, nil) }

// Pointer returns *elem.
func (u *Unit) Pointer(elem *Type) *Type {
	if elem.pointer == nil {
		elem.pointer = u.add(&Type{kind: Pointer, elem: elem})
	}
	return elem.pointer
}

// Slice returns []elem.
func (u *Unit) Slice(elem *Type) *Type {
	if elem.slice == nil {
		elem.slice = u.add(&Type{kind: Slice, elem: elem})
	}
	return elem.slice
}

// Array returns [length]elem.
func (u *Unit) Array(elem *Type, length int64) *Type {
	return u.intern(&Type{kind: Array, elem: elem, length: length})
}

// Chan returns a channel type.
func (u *Unit) Chan(elem *Type, dir ChanDir) *Type {
	return u.intern(&Type{kind: Chan, elem: elem, dir: dir})
}

// Map returns map[key]elem.
func (u *Unit) Map(key, elem *Type) *Type { return u.intern(&Type{kind: Map, key: key, elem: elem}) }

// Struct returns a struct type. Like all constructors, it copies the slices it keeps.
func (u *Unit) Struct(fields []Field) *Type { return u.intern(&Type{kind: Struct, fields: fields}) }

// Interface returns the interface with these methods, embedded ones included, in any order.
func (u *Unit) Interface(methods []Field) *Type {
	if !slices.IsSortedFunc(methods, compareMethods) {
		methods = slices.Clone(methods)
		slices.SortFunc(methods, compareMethods)
	}
	return u.intern(&Type{kind: Interface, fields: methods})
}

func compareMethods(a, b Field) int { return a.Name.compare(b.Name) }

// Function returns a function type.
func (u *Unit) Function(params, results []*Type, variadic bool) *Type {
	return u.intern(&Type{kind: Function, params: params, results: results, variadic: variadic})
}

// WithReceiver returns a method's signature with the receiver as its first parameter.
func (u *Unit) WithReceiver(receiver, signature *Type) *Type {
	params := append([]*Type{receiver}, signature.Params()...)
	return u.Function(params, signature.Results(), signature.IsVariadic())
}

// Tuple returns the type of several results.
func (u *Unit) Tuple(elems ...*Type) *Type { return u.intern(&Type{kind: Tuple, results: elems}) }

// ResultType returns the Type of a call: nil, the one result, or a tuple.
func (u *Unit) ResultType(signature *Type) *Type {
	switch results := signature.Results(); len(results) {
	case 0:
		return nil
	case 1:
		return results[0]
	default:
		return u.Tuple(results...)
	}
}

// TypeParam returns the type parameter at a position.
func (u *Unit) TypeParam(index int) *Type {
	return u.intern(&Type{kind: TypeParam, length: int64(index)})
}

// Defined returns a defined type, with one argument per type parameter.
func (u *Unit) Defined(decl *TypeDecl, args []*Type) *Type {
	if len(args) > 0 {
		return u.intern(&Type{decl: decl, params: args})
	}
	if decl.plain == nil {
		decl.plain = u.add(&Type{decl: decl})
	}
	return decl.plain
}

// intern returns the unit's type that equals model, which it does not keep.
func (u *Unit) intern(model *Type) *Type {
	hash := model.hash()
	for t := u.types[hash]; t != nil; t = t.next {
		if t.equals(model) {
			return t
		}
	}
	t := u.add(&Type{
		kind: model.kind, decl: model.decl, dir: model.dir, variadic: model.variadic,
		length: model.length, elem: model.elem, key: model.key,
		fields:  append([]Field(nil), model.fields...),
		params:  append([]*Type(nil), model.params...),
		results: append([]*Type(nil), model.results...),
	})
	t.next, u.types[hash] = u.types[hash], t
	return t
}

func (u *Unit) add(t *Type) *Type {
	t.unit, t.ID = u, u.NumTypes
	u.NumTypes++
	if t.decl == nil {
		t.under = t
	}
	t.measure()
	t.generic = t.kind == TypeParam || t.elem != nil && t.elem.generic || t.key != nil && t.key.generic ||
		anyGeneric(t.params) || anyGeneric(t.results)
	for i := range t.fields {
		t.generic = t.generic || t.fields[i].Type.generic
	}
	return t
}

func anyGeneric(types []*Type) bool { return slices.ContainsFunc(types, (*Type).IsGeneric) }

func (t *Type) hash() uint32 {
	hash := mix(uint32(t.kind), uint32(t.length))
	if t.decl != nil {
		hash = mixString(hash, t.decl.Name)
	}
	if t.elem != nil {
		hash = mix(hash, uint32(t.elem.ID))
	}
	if t.key != nil {
		hash = mix(hash, uint32(t.key.ID))
	}
	for i := range t.fields {
		hash = mix(mixString(hash, t.fields[i].Name.Name), uint32(t.fields[i].Type.ID))
	}
	return mixTypes(mixTypes(hash, t.params), t.results) >> 2
}

func mix(hash, x uint32) uint32 { return (hash<<5 | hash>>27 ^ x) * 0x9e3779b1 }

func mixString(hash uint32, s string) uint32 {
	for i := range len(s) {
		hash = hash*31 + uint32(s[i])
	}
	return hash
}

func mixTypes(hash uint32, types []*Type) uint32 {
	for _, t := range types {
		hash = mix(hash, uint32(t.ID))
	}
	return mix(hash, 1)
}

func (t *Type) equals(other *Type) bool {
	return t.kind == other.kind && t.decl == other.decl && t.elem == other.elem && t.key == other.key &&
		t.dir == other.dir && t.variadic == other.variadic && t.length == other.length &&
		slices.Equal(t.params, other.params) && slices.Equal(t.results, other.results) &&
		slices.Equal(t.fields, other.fields)
}

// Substitute replaces each type parameter in t, which may be nil, by its argument.
func (u *Unit) Substitute(t *Type, args []*Type) *Type {
	if t == nil || !t.generic {
		return t
	}
	switch t.kind {
	case TypeParam:
		return args[t.length]
	case Pointer:
		return u.Pointer(u.Substitute(t.elem, args))
	case Slice:
		return u.Slice(u.Substitute(t.elem, args))
	}
	fields := append([]Field(nil), t.fields...)
	for i := range fields {
		fields[i].Type = u.Substitute(fields[i].Type, args)
	}
	return u.intern(&Type{
		kind: t.kind, decl: t.decl, dir: t.dir, variadic: t.variadic, length: t.length,
		elem: u.Substitute(t.elem, args), key: u.Substitute(t.key, args), fields: fields,
		params: u.SubstituteAll(t.params, args), results: u.SubstituteAll(t.results, args),
	})
}

// SubstituteAll applies Substitute to a list.
func (u *Unit) SubstituteAll(types, args []*Type) []*Type {
	if len(types) == 0 {
		return nil
	}
	result := make([]*Type, len(types))
	for i, t := range types {
		result[i] = u.Substitute(t, args)
	}
	return result
}
