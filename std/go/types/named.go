package types

import (
	"iter"
	"slices"
	"sync"
)

// A Named is a defined type, or an instance of a generic one.
//
// Referring to a Named costs nothing: its structure is worked out when Underlying is
// first called. That is what lets types refer to themselves and to each other.
type Named struct {
	obj        *TypeName
	underlying Type
	methods    []*Func
	tparams    *TypeParamList
	instance   *instance      // set for an instance
	instances  *instanceCache // set for a generic type

	// An importer's way to supply the parts on demand.
	loadUnderlying func() Type
	loadMethods    func() []*Func
}

// An instance holds what a Named derives from its origin.
type instance struct {
	origin   *Named
	args     *TypeList
	expanded sync.Once  // sets Named.underlying
	lock     sync.Mutex // guards Named.methods, which has nil for those not yet derived
}

// NewNamed returns a defined type, and makes it obj's type if obj has none.
// The underlying type may be nil, to be set later, but may not be a *Named.
func NewNamed(obj *TypeName, underlying Type, methods []*Func) *Named {
	t := &Named{obj: obj, methods: methods}
	if underlying != nil {
		t.SetUnderlying(underlying)
	}
	if obj.typ == nil {
		obj.typ = t
	}
	return t
}

// Obj returns the name that declares t, or that declares t's origin.
func (t *Named) Obj() *TypeName { return t.obj }

// Origin returns the generic type that t instantiates, or else t.
func (t *Named) Origin() *Named {
	if t.instance != nil {
		return t.instance.origin
	}
	return t
}

// TypeParams returns the type parameters of t's origin, or nil.
func (t *Named) TypeParams() *TypeParamList { return t.tparams }

// SetTypeParams makes t generic. It panics if t is an instance.
func (t *Named) SetTypeParams(tparams []*TypeParam) {
	t.mustBeOrigin()
	if t.tparams = bindTypeParams(tparams); t.tparams != nil {
		t.instances = &instanceCache{}
	}
}

// TypeArgs returns an instance's type arguments, or nil.
func (t *Named) TypeArgs() *TypeList {
	if t.instance == nil {
		return nil
	}
	return t.instance.args
}

func (t *Named) mustBeOrigin() {
	if t.instance != nil {
		panic("cannot modify an instantiated type")
	}
}

// SetUnderlying sets t's structure, which must be neither nil nor a *Named.
// It panics if t is an instance.
func (t *Named) SetUnderlying(underlying Type) {
	t.mustBeOrigin()
	if underlying == nil || asNamed(underlying) != nil {
		panic("underlying type must not be nil or *Named")
	}
	t.underlying = Unalias(underlying)
}

// Underlying returns t's structure, or nil if it is not yet set.
func (t *Named) Underlying() Type {
	if t.instance != nil {
		return t.expand()
	}
	if t.underlying != nil {
		return t.underlying
	}
	if decl := t.obj.decl; decl != nil {
		decl.checker.resolve(t.obj)
		if t.underlying == nil {
			return invalidType // needed for its own declaration
		}
	} else if t.loadUnderlying != nil {
		t.underlying = t.loadUnderlying()
	}
	return t.underlying
}

func (t *Named) expand() Type {
	generic := t.instance.origin.Underlying()
	if generic == nil || generic == invalidType {
		return generic
	}
	t.instance.expanded.Do(func() {
		s := substitution{params: t.tparams.list, args: t.instance.args.list}
		if iface, ok := generic.(*Interface); ok {
			t.underlying = s.applyInterface(iface, t)
		} else {
			t.underlying = s.apply(generic)
		}
	})
	return t.underlying
}

// declaredMethods returns the methods of t's origin, whose signatures may be unresolved.
func (t *Named) declaredMethods() []*Func {
	t = t.Origin()
	if load := t.loadMethods; load != nil {
		t.loadMethods = nil
		t.methods = load()
	}
	return t.methods
}

// NumMethods counts the methods declared with t as their receiver's base type.
func (t *Named) NumMethods() int { return len(t.declaredMethods()) }

// Method returns the method at index i, in the order of declaration.
// An instance's methods have its type arguments filled in.
func (t *Named) Method(i int) *Func {
	declared := t.declaredMethods()[i]
	if t.instance == nil {
		return declared
	}
	sig := declared.Signature()
	if sig.recv != nil {
		if base, _ := dereference(sig.recv.typ); base == Type(t) {
			return declared // t is this method's own receiver
		}
	}
	t.instance.lock.Lock()
	defer t.instance.lock.Unlock()
	for len(t.methods) <= i {
		t.methods = append(t.methods, nil)
	}
	if t.methods[i] == nil {
		t.methods[i] = declared.withSignature(t.methodSignature(sig))
	}
	return t.methods[i]
}

// methodSignature adapts the signature of one of the origin's methods to the instance t.
func (t *Named) methodSignature(generic *Signature) *Signature {
	sig := *generic
	if args := t.instance.args.list; generic.recvTParams.Len() == len(args) {
		sig = *instantiateSignature(generic, generic.recvTParams.list, args)
	}
	if generic.recv != nil {
		sig.recv = generic.recv.withType(t)
		if is[*Pointer](Unalias(generic.recv.typ)) {
			sig.recv.typ = &Pointer{t}
		}
	}
	return &sig
}

// Methods yields the methods in the order of declaration.
func (t *Named) Methods() iter.Seq[*Func] {
	return func(yield func(*Func) bool) {
		for i := 0; i < t.NumMethods() && yield(t.Method(i)); i++ {
		}
	}
}

// AddMethod adds m unless t has a method of that name. It panics if t is an instance.
func (t *Named) AddMethod(m *Func) {
	t.mustBeOrigin()
	if m.name == "_" || methodIndex(t.declaredMethods(), m.pkg, m.name) < 0 {
		t.methods = append(t.methods, m)
	}
}

// String returns t's qualified name, with its type arguments or parameters.
func (t *Named) String() string { return TypeString(t, nil) }

// An Alias is another name for a type, declared by "type A = T".
type Alias struct {
	obj     *TypeName
	rhs     Type
	tparams *TypeParamList
	origin  *Alias // set for an instance, with args
	args    *TypeList
}

// NewAlias returns an alias for rhs, and makes it obj's type if obj has none.
func NewAlias(obj *TypeName, rhs Type) *Alias {
	if rhs == nil {
		rhs = invalidType
	}
	t := &Alias{obj: obj, rhs: rhs}
	if obj.typ == nil {
		obj.typ = t
	}
	return t
}

// Obj returns the name that declares t, or that declares t's origin.
func (t *Alias) Obj() *TypeName { return t.obj }

// Rhs returns the type to the right of the equals sign, which may be another alias.
func (t *Alias) Rhs() Type { return t.rhs }

// Origin returns the generic alias that t instantiates, or else t.
func (t *Alias) Origin() *Alias {
	if t.origin != nil {
		return t.origin
	}
	return t
}

// TypeParams returns the type parameters of t's origin, or nil.
func (t *Alias) TypeParams() *TypeParamList { return t.tparams }

// SetTypeParams makes t generic. It must not be an instance.
func (t *Alias) SetTypeParams(tparams []*TypeParam) { t.tparams = bindTypeParams(tparams) }

// TypeArgs returns an instance's type arguments, or nil.
func (t *Alias) TypeArgs() *TypeList { return t.args }

// Underlying returns the underlying type of what t stands for.
func (t *Alias) Underlying() Type { return t.rhs.Underlying() }

// String returns t's qualified name, with its type arguments or parameters.
func (t *Alias) String() string { return TypeString(t, nil) }

// Unalias follows aliases until it reaches another kind of type.
func Unalias(t Type) Type {
	for {
		alias, ok := t.(*Alias)
		if !ok {
			return t
		}
		t = alias.rhs
	}
}

// A TypeParam is a type parameter of a generic function or type.
type TypeParam struct {
	obj   *TypeName
	bound Type
	index int
}

// NewTypeParam returns a type parameter, and makes it obj's type if obj has none.
// The constraint may be nil, to be set before the parameter is used.
func NewTypeParam(obj *TypeName, constraint Type) *TypeParam {
	t := &TypeParam{obj: obj, bound: constraint, index: -1}
	if obj.typ == nil {
		obj.typ = t
	}
	return t
}

// Obj returns the name that declares t.
func (t *TypeParam) Obj() *TypeName { return t.obj }

// Index returns t's place in its list, or -1 if it is not yet in one.
func (t *TypeParam) Index() int { return t.index }

// Constraint returns t's constraint.
func (t *TypeParam) Constraint() Type { return t.bound }

// SetConstraint sets t's constraint, which must not be nil.
func (t *TypeParam) SetConstraint(bound Type) {
	if bound == nil {
		panic("nil constraint")
	}
	t.bound = bound
}

// Underlying returns t's constraint as an interface.
func (t *TypeParam) Underlying() Type { return constraintInterface(t.bound) }

// String returns t's name.
func (t *TypeParam) String() string { return TypeString(t, nil) }

func (t *TypeParam) typeSet() *typeSet { return constraintInterface(t.bound).typeSet() }

// constraintInterface returns the interface that a constraint means: T alone means interface{T}.
func constraintInterface(bound Type) *Interface {
	if bound == nil || isTypeParam(bound) {
		return emptyInterface
	}
	if iface, ok := bound.Underlying().(*Interface); ok {
		return iface
	}
	return &Interface{embedded: []Type{bound}, implicit: true}
}

// A TypeParamList is a list of type parameters. The nil list is empty.
type TypeParamList struct{ list []*TypeParam }

// bindTypeParams numbers type parameters that belong to no list yet.
func bindTypeParams(params []*TypeParam) *TypeParamList {
	if len(params) == 0 {
		return nil
	}
	for i, param := range params {
		if param.index >= 0 {
			panic("type parameter bound more than once")
		}
		param.index = i
	}
	return &TypeParamList{slices.Clip(params)}
}

func (l *TypeParamList) all() []*TypeParam {
	if l == nil {
		return nil
	}
	return l.list
}

// asTypes returns the parameters as a list of type arguments.
func asTypes(params []*TypeParam) []Type {
	types := make([]Type, len(params))
	for i, param := range params {
		types[i] = param
	}
	return types
}

// Len counts the type parameters.
func (l *TypeParamList) Len() int { return len(l.all()) }

// At returns the type parameter at index i.
func (l *TypeParamList) At(i int) *TypeParam { return l.list[i] }

// TypeParams yields the type parameters in order.
func (l *TypeParamList) TypeParams() iter.Seq[*TypeParam] { return each(l.all()) }

// A TypeList is a list of type arguments. The nil list is empty.
type TypeList struct{ list []Type }

func (l *TypeList) all() []Type {
	if l == nil {
		return nil
	}
	return l.list
}

// Len counts the types.
func (l *TypeList) Len() int { return len(l.all()) }

// At returns the type at index i.
func (l *TypeList) At(i int) Type { return l.list[i] }

// Types yields the types in order.
func (l *TypeList) Types() iter.Seq[Type] { return each(l.all()) }
