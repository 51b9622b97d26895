package types

import "slices"

// is reports whether t itself is a T.
func is[T Type](t Type) bool {
	_, ok := t.(T)
	return ok
}

// as returns t if it is a T, and otherwise nil.
func as[T Type](t Type) T {
	result, _ := t.(T)
	return result
}

func asNamed(t Type) *Named {
	named, _ := Unalias(t).(*Named)
	return named
}

func asTypeParam(t Type) *TypeParam {
	param, _ := Unalias(t).(*TypeParam)
	return param
}

func isTypeParam(t Type) bool { return asTypeParam(t) != nil }

func isValid(t Type) bool { return Unalias(t) != invalidType }

// IsInterface reports whether t's underlying type is an interface, as a type parameter's is.
func IsInterface(t Type) bool {
	_, ok := t.Underlying().(*Interface)
	return ok
}

// isDynamic reports whether values of type t carry a dynamic type.
func isDynamic(t Type) bool { return IsInterface(t) && !isTypeParam(t) }

// hasName reports whether t is a predeclared type, a defined type or a type parameter.
func hasName(t Type) bool {
	switch Unalias(t).(type) {
	case *Basic, *Named, *TypeParam:
		return true
	}
	return false
}

func isUntyped(t Type) bool {
	basic, ok := t.(*Basic)
	return ok && basic.info&IsUntyped != 0
}

// isBasic reports whether t's underlying type has one of the properties. No type parameter has.
func isBasic(t Type, properties BasicInfo) bool {
	basic, ok := t.(*Basic)
	if !ok {
		basic, ok = t.Underlying().(*Basic)
	}
	return ok && basic.info&properties != 0
}

// allBasic is isBasic for every type that t can stand for.
func allBasic(t Type, properties BasicInfo) bool {
	if basic, ok := t.(*Basic); ok {
		return basic.info&properties != 0
	}
	return everyType(t, func(t Type) bool { return isBasic(t, properties) })
}

func hasKind(t Type, kind BasicKind) bool {
	basic, ok := t.Underlying().(*Basic)
	return ok && basic.kind == kind
}

func isSliceOf(t Type, kind BasicKind) bool {
	slice, ok := t.Underlying().(*Slice)
	return ok && hasKind(slice.elem, kind)
}

// isByteSlice reports whether t's elements are exactly byte.
func isByteSlice(t Type) bool {
	slice, ok := t.Underlying().(*Slice)
	return ok && Identical(slice.elem, byteType)
}

// isBytesOrString reports whether every type that t can stand for is a string or a slice of bytes.
func isBytesOrString(t Type) bool {
	return everyType(t, func(t Type) bool { return isBasic(t, IsString) || isByteSlice(t) })
}

// arrayOf returns the array that the underlying type u is or points to, or nil.
func arrayOf(u Type) *Array {
	if pointer, ok := u.(*Pointer); ok {
		u = pointer.elem.Underlying()
	}
	array, _ := u.(*Array)
	return array
}

// isGeneric reports whether t is a generic type that still needs type arguments.
func isGeneric(t Type) bool {
	switch t := t.(type) {
	case *Named:
		return t.tparams != nil && t.instance == nil
	case *Alias:
		return t.tparams != nil && t.origin == nil
	}
	return false
}

// hasNil reports whether nil is a value of type t.
func hasNil(t Type) bool {
	return everyType(t, func(t Type) bool {
		switch u := t.Underlying().(type) {
		case *Basic:
			return u.kind == UnsafePointer
		case *Array, *Struct, *Tuple:
			return false
		}
		return true
	})
}

// Comparable reports whether == applies to values of type T.
func Comparable(T Type) bool { return isComparable(T, false) }

// isComparable reports whether == applies to t and, if strict, can never panic.
func isComparable(t Type, strict bool) bool {
	var met []Type
	return comparableOnce(t, strict, &met)
}

// comparableOnce passes over the types already met: the answer for those is true, or is being sought.
func comparableOnce(t Type, strict bool, met *[]Type) bool {
	isFirst := func() bool {
		if slices.Contains(*met, t) {
			return false
		}
		*met = append(*met, t)
		return true
	}
	switch u := t.Underlying().(type) {
	case *Basic:
		return u.kind != UntypedNil
	case *Pointer, *Chan:
		return true
	case *Array:
		return !isFirst() || comparableOnce(u.elem, strict, met)
	case *Struct:
		return !isFirst() || !slices.ContainsFunc(u.fields, func(field *Var) bool { return !comparableOnce(field.typ, strict, met) })
	case *Interface:
		if !strict && !isTypeParam(t) || !isFirst() {
			return true
		}
		if strict {
			return u.typeSet().allComparable(met)
		}
		return u.typeSet().allComparable(&[]Type{t}) // what passed so far passed a laxer test
	}
	return false
}

// eachPart calls visit for the types that t is written in terms of, one level down.
// The parts of a defined type are its type arguments.
func eachPart(t Type, visit func(Type)) {
	switch t := Unalias(t).(type) {
	case *Named:
		for _, arg := range t.TypeArgs().all() {
			visit(arg)
		}
	case *Pointer:
		visit(t.elem)
	case *Slice:
		visit(t.elem)
	case *Array:
		visit(t.elem)
	case *Chan:
		visit(t.elem)
	case *Map:
		visit(t.key)
		visit(t.elem)
	case *Struct:
		for _, field := range t.fields {
			visit(field.typ)
		}
	case *Tuple:
		for _, v := range t.list() {
			visit(v.typ)
		}
	case *Signature:
		visit(t.params)
		visit(t.results)
	case *Interface:
		for _, m := range t.methods {
			visit(m.Signature())
		}
		for _, embedded := range t.embedded {
			visit(embedded)
		}
	case *Union:
		for _, term := range t.terms {
			visit(term.typ)
		}
	}
}

// mentions reports whether any of params occurs in t.
func mentions(t Type, params []*TypeParam) bool {
	switch t := t.(type) {
	case *Basic:
		return false
	case *TypeParam:
		return slices.Contains(params, t)
	case *Alias:
		return mentions(t.rhs, params)
	}
	found := false
	eachPart(t, func(part Type) { found = found || mentions(part, params) })
	return found
}
