package types

import "go/token"

// AssignableTo reports whether a value of type V can be assigned to a variable of type T.
// Neither may be an uninstantiated generic type.
func AssignableTo(V, T Type) bool {
	if isUntyped(V) {
		return V == T || acceptsUntyped(T, V.(*Basic))
	}
	return assignable(V, T)
}

// ConvertibleTo reports whether a value of type V can be converted to type T.
// Neither may be an uninstantiated generic type.
func ConvertibleTo(V, T Type) bool { return AssignableTo(V, T) || convertible(V, T) }

// Implements reports whether every type that V stands for is in T's type set.
func Implements(V Type, T *Interface) bool {
	return T.Empty() || isValid(V.Underlying()) && implements(V, T, true)
}

// Satisfies reports whether V is a valid type argument for the constraint T.
// Unlike [Implements], it lets comparable accept types whose comparison may panic.
func Satisfies(V Type, T *Interface) bool { return implements(V, T, false) }

// AssertableTo reports whether a value of interface type V could hold a T.
func AssertableTo(V *Interface, T Type) bool {
	return isValid(T.Underlying()) && (IsInterface(T) || implements(T, V, true))
}

// MissingMethod returns the first method of T that V lacks, or nil, and whether V has that
// name but with the wrong type or receiver. If static is false and V is an interface, as in
// a type assertion, only the methods that both have are compared.
func MissingMethod(V Type, T *Interface, static bool) (method *Func, wrongType bool) {
	for _, want := range T.typeSet().methods {
		have := findMember(V, want.pkg, want.name)
		_, isMethod := have.obj.(*Func)
		if !provides(have, want) && (isMethod || static || !IsInterface(V)) {
			return want, isMethod
		}
	}
	return nil, false
}

func provides(have member, want *Func) bool {
	method, ok := have.obj.(*Func)
	return ok && !have.needsAddress() && Identical(method.Signature(), want.Signature())
}

func lackedMethod(v Type, iface *Interface) *Func {
	method, _ := MissingMethod(v, iface, true)
	return method
}

// acceptsUntyped reports whether t suits untyped values of that kind, whatever the value.
func acceptsUntyped(t Type, kind *Basic) bool {
	if kind.kind == UntypedNil {
		return hasNil(t)
	}
	if isDynamic(t) {
		return t.Underlying().(*Interface).Empty()
	}
	if kind.info&IsNumeric != 0 {
		return allBasic(t, IsNumeric)
	}
	return allBasic(t, kind.info&^IsUntyped)
}

// assignable implements the specification's "Assignability" for a typed value.
// An invalid type is assignable either way, so that one error does not breed more.
func assignable(v, t Type) bool {
	if Identical(v, t) {
		return true
	}
	from, to := v.Underlying(), t.Underlying()
	if from == invalidType || to == invalidType {
		return true
	}
	if iface, ok := to.(*Interface); ok && !isTypeParam(t) && implements(v, iface, true) {
		return true
	}
	switch {
	case hasName(v) && hasName(t):
		return false
	case isTypeParam(t):
		return everyType(t, func(t Type) bool { return assignable(v, t) })
	case isTypeParam(v):
		return everyType(v, func(v Type) bool { return assignable(v, t) })
	}
	if source, target := as[*Chan](from), as[*Chan](to); source != nil && target != nil && source.dir == SendRecv {
		return Identical(source.elem, target.elem)
	}
	return Identical(from, to)
}

// convertible implements the specification's "Conversions" for a typed value that is not constant.
func convertible(v, t Type) bool {
	if assignable(v, t) {
		return true
	}
	if isTypeParam(v) {
		return everyType(v, func(v Type) bool { return convertible(v, t) })
	}
	if isTypeParam(t) {
		return everyType(t, func(t Type) bool { return convertible(v, t) })
	}
	from, to := v.Underlying(), t.Underlying()
	switch {
	case isBasic(from, IsInteger|IsFloat) && isBasic(to, IsInteger|IsFloat),
		isBasic(from, IsComplex) && isBasic(to, IsComplex),
		IdenticalIgnoreTags(from, to):
		return true
	case isBasic(to, IsString):
		return isBasic(from, IsInteger) || isSliceOf(from, Byte) || isSliceOf(from, Rune)
	case isBasic(from, IsString):
		return isSliceOf(to, Byte) || isSliceOf(to, Rune)
	case hasKind(to, UnsafePointer):
		return is[*Pointer](from) || hasKind(from, Uintptr)
	case hasKind(from, UnsafePointer):
		return is[*Pointer](to) || hasKind(to, Uintptr)
	}
	if slice, array := as[*Slice](from), arrayOf(to); slice != nil && array != nil {
		return Identical(slice.elem, array.elem)
	}
	source, fromPointer := dereference(v)
	target, toPointer := dereference(t)
	return fromPointer && toPointer && !isTypeParam(source) && !isTypeParam(target) &&
		IdenticalIgnoreTags(source.Underlying(), target.Underlying())
}

// implements reports whether v is in iface's type set. If strict, comparable means strictly comparable.
func implements(v Type, iface *Interface, strict bool) bool {
	set := iface.typeSet()
	if len(set.methods) == 0 && !set.restricted && !set.comparable {
		return true
	}
	if own, ok := v.Underlying().(*Interface); ok && own.typeSet().isEmpty() {
		return true
	}
	if elem, _ := dereference(v); !isValid(elem.Underlying()) {
		return true
	}
	if lackedMethod(v, iface) != nil && !hasFlawedMembers(v) {
		return false
	}
	return termsAllow(set, v) && (!set.comparable || isComparable(v, strict))
}

func termsAllow(set *typeSet, v Type) bool {
	if !set.restricted {
		return true
	}
	if own, ok := v.Underlying().(*Interface); ok {
		return own.typeSet().within(set)
	}
	return set.covers(&Term{typ: v})
}

// relations explains in words why types are not related. The zero value serves the public API.
type relations struct {
	qualify          Qualifier
	strictComparable bool // the rule before Go 1.20
}

// unsatisfied returns the index of a type argument that violates its constraint and why, or -1.
func (r relations) unsatisfied(params []*TypeParam, args []Type) (int, string) {
	for i, param := range params {
		if param.bound == nil {
			continue
		}
		bound := substitute(param.bound, params, args)
		if !implements(args[i], constraintInterface(bound), r.strictComparable) {
			return i, r.whyNot(args[i], "satisfy", bound)
		}
	}
	return -1, ""
}

// whyNot explains that v does not implement or satisfy t.
func (r relations) whyNot(v Type, verb string, t Type) string {
	iface := constraintInterface(t)
	set := iface.typeSet()
	claim := r.sprintf("%s does not %s %s", v, verb, t)
	if set.isEmpty() {
		return r.sprintf("cannot %s %s (empty type set)", verb, t)
	}
	if want := lackedMethod(v, iface); want != nil {
		return claim + " " + r.whyLacking(v, want)
	}
	if termsAllow(set, v) {
		if verb == "satisfy" && Comparable(v) {
			return r.sprintf("%s to satisfy comparable requires go1.20 or later", v)
		}
		return r.sprintf("%s does not %s comparable", v, verb)
	}
	if IsInterface(v) {
		return claim
	}
	if set.covers(&Term{typ: v.Underlying()}) {
		return claim + r.sprintf(" (possibly missing ~ for %s in %s)", v.Underlying(), t)
	}
	return claim + r.sprintf(" (%s missing in %s)", v, &Union{set.terms})
}

// whyLacking explains, in parentheses, that v does not provide the method want.
func (r relations) whyLacking(v Type, want *Func) string {
	if problem := r.pointerToInterface(v); problem != "" {
		return "(" + problem + ")"
	}
	m := findMember(v, want.pkg, want.name)
	have, isMethod := m.obj.(*Func)
	switch {
	case m.ambiguous:
		return r.sprintf("(ambiguous selector %s.%s)", v, want.name)
	case m.needsAddress():
		return "(method " + want.name + " has pointer receiver)"
	case isMethod:
		return "(wrong type for method " + want.name + ")" + r.haveWant(have, want)
	case m.obj != nil:
		return r.sprintf("(%s.%s is a field, not a method)", v, want.name)
	}
	if similar, ok := similarMember(v, want.name).(*Func); ok {
		if similar.name == want.name && !token.IsExported(want.name) {
			return "(unexported method " + want.name + ")"
		}
		return "(missing method " + want.name + ")" + r.haveWant(similar, want)
	}
	return "(missing method " + want.name + ")"
}

func (r relations) haveWant(have, want *Func) string {
	describe := func(method *Func, owners bool) string {
		p := printer{qualify: r.qualify, bareTuple: true, owners: owners}
		p.write(method.name)
		p.signature(method.Signature())
		return string(p.text)
	}
	alike := describe(have, false) == describe(want, false)
	return "\n\t\thave " + describe(have, alike) + "\n\t\twant " + describe(want, alike)
}

// pointerToInterface describes that common mistake, or returns "".
func (r relations) pointerToInterface(t Type) string {
	pointer, ok := t.Underlying().(*Pointer)
	switch {
	case !ok || !IsInterface(pointer.elem):
		return ""
	case isTypeParam(pointer.elem):
		return r.sprintf("type %s is pointer to type parameter, not type parameter", t)
	}
	return r.sprintf("type %s is pointer to interface, not interface", t)
}

// whyUnassignable returns a colon and the reason that v is not assignable to t, or "" if it is plain.
func (r relations) whyUnassignable(v, t Type) string {
	if isDynamic(t) {
		return ": " + r.whyNot(v, "implement", t)
	}
	if problem := r.pointerToInterface(t); problem != "" {
		return r.sprintf(": %s does not implement %s (%s)", v, t, problem)
	}
	if isDynamic(v) && implements(t, v.Underlying().(*Interface), true) {
		return ": need type assertion"
	}
	if hasName(v) && hasName(t) {
		return ""
	}
	return r.whichTerm("assign", v, t, assignable)
}

// whichTerm names the specific types that keep a relation from holding for type parameters.
func (r relations) whichTerm(verb string, v, t Type, related func(v, t Type) bool) string {
	reason := ""
	describe := func(specific, general Type, word string) string {
		if isTypeParam(general) {
			return r.sprintf("%s%s (in %s)", word, specific, general)
		}
		return r.sprintf("%s%s", word, specific)
	}
	if isTypeParam(v) || isTypeParam(t) {
		everyType(v, func(from Type) bool {
			return everyType(t, func(to Type) bool {
				if !related(from, to) {
					word := ""
					if verb == "convert" {
						word = "type "
					}
					reason = ": cannot " + verb + " " + describe(from, v, "") + " to " + describe(to, t, word)
				}
				return reason == ""
			})
		})
	}
	return reason
}

// whyIncomparable names the part of t that rules out ==, or returns "".
func (r relations) whyIncomparable(t Type) string {
	if param := asTypeParam(t); param != nil {
		if param.typeSet().isEmpty() {
			return "empty type set"
		}
		return "incomparable types in type set"
	}
	switch u := t.Underlying().(type) {
	case *Slice, *Map, *Signature:
		return kindName(u) + " can only be compared to nil"
	case *Struct:
		for _, field := range u.fields {
			if !Comparable(field.typ) {
				return r.sprintf("struct containing %s cannot be compared", field.typ)
			}
		}
	}
	return r.sprintf("%s cannot be compared", t)
}

// kindName returns the word for an underlying type's kind.
func kindName(u Type) string {
	switch u := u.(type) {
	case *Basic:
		return u.name
	case *Array:
		return "array"
	case *Slice:
		return "slice"
	case *Struct:
		return "struct"
	case *Pointer:
		return "pointer"
	case *Signature:
		return "func"
	case *Interface:
		return "interface"
	case *Map:
		return "map"
	case *Chan:
		return "chan"
	}
	return "tuple"
}
