package types

import (
	"errors"
	"fmt"
	"slices"
	"sync"
)

// A Context makes [Instantiate] return the same pointer for identical instances. Without
// one, only instances of a defined type whose arguments are written alike are shared.
// It is safe for concurrent use.
type Context struct {
	lock      sync.Mutex
	instances map[uint32][]contextEntry // by a hash of the first type argument
}

type contextEntry struct {
	generic, instance Type
	args              []Type
}

// NewContext returns an empty Context.
func NewContext() *Context { return &Context{} }

func (ctxt *Context) instantiate(generic Type, args []Type) Type {
	if ctxt == nil {
		return instantiate(generic, args)
	}
	ctxt.lock.Lock()
	defer ctxt.lock.Unlock()
	hash := roughHash(args[0], 0)
	var m matcher
	for _, known := range ctxt.instances[hash] {
		if known.generic == generic && m.sameLists(known.args, args) {
			return known.instance
		}
	}
	if ctxt.instances == nil {
		ctxt.instances = map[uint32][]contextEntry{}
	}
	t := instantiate(generic, args)
	ctxt.instances[hash] = append(ctxt.instances[hash], contextEntry{generic, t, args})
	return t
}

// An ArgumentError says what is wrong with the type argument at Index.
type ArgumentError struct {
	Index int
	Err   error
}

// Error returns the message of Err.
func (e *ArgumentError) Error() string { return e.Err.Error() }

// Unwrap returns Err.
func (e *ArgumentError) Unwrap() error { return e.Err }

// Instantiate applies type arguments to a generic *Named, *Alias or *Signature.
//
// With validate, it checks the number of arguments, and returns an [*ArgumentError] for
// one that does not satisfy its constraint. Without, a wrong number causes a panic.
func Instantiate(ctxt *Context, orig Type, targs []Type, validate bool) (Type, error) {
	params := typeParamsOf(orig)
	if len(params) == 0 || len(params) != len(targs) {
		err := fmt.Errorf("cannot instantiate %s: got %d type arguments but have %d type parameters", orig, len(targs), len(params))
		if !validate {
			panic(err.Error())
		}
		return nil, err
	}
	if validate {
		if index, reason := (relations{}).unsatisfied(params, targs); index >= 0 {
			return nil, &ArgumentError{index, errors.New(reason)}
		}
	}
	return ctxt.instantiate(orig, slices.Clone(targs)), nil
}

func typeParamsOf(t Type) []*TypeParam {
	switch t := t.(type) {
	case *Named:
		return t.tparams.all()
	case *Alias:
		return t.tparams.all()
	case *Signature:
		return t.tparams.all()
	}
	return nil
}

// instantiate applies the right number of type arguments, which it keeps.
func instantiate(generic Type, args []Type) Type {
	switch t := generic.(type) {
	case *Named:
		t = t.Origin()
		return t.instances.get(t, args)
	case *Alias:
		t = t.Origin()
		rhs := substitute(t.rhs, t.tparams.list, args)
		return &Alias{obj: t.obj, rhs: rhs, tparams: t.tparams, origin: t, args: &TypeList{args}}
	}
	sig := generic.(*Signature)
	return instantiateSignature(sig, sig.tparams.list, args)
}

// instantiateSignature returns a new signature that is no longer generic.
func instantiateSignature(sig *Signature, params []*TypeParam, args []Type) *Signature {
	s := substitution{params, args}
	result := *sig
	result.params, result.results = s.applyTuple(sig.params), s.applyTuple(sig.results)
	result.tparams, result.scope = nil, nil
	return &result
}

// An instanceCache shares the instances of one generic type. Sharing keeps the expansion of
// recursive types finite. It compares arguments as written, so it never needs a type that
// is still being declared; identical instances can therefore be distinct pointers.
type instanceCache struct {
	lock    sync.Mutex
	buckets map[uint32][]*Named
}

func (cache *instanceCache) get(origin *Named, args []Type) *Named {
	var hash uint32
	for _, arg := range args {
		hash = hash*31 + roughHash(arg, 3)
	}
	cache.lock.Lock()
	defer cache.lock.Unlock()
	m := matcher{literally: true}
	for _, known := range cache.buckets[hash] {
		if m.sameLists(known.instance.args.list, args) {
			return known
		}
	}
	t := &Named{obj: origin.obj, tparams: origin.tparams, instance: &instance{origin: origin, args: &TypeList{args}}}
	if cache.buckets == nil {
		cache.buckets = map[uint32][]*Named{}
	}
	cache.buckets[hash] = append(cache.buckets[hash], t)
	return t
}

// roughHash hashes the top levels of t. Types that are written alike hash alike.
func roughHash(t Type, depth int) uint32 {
	hash := uint32(1)
	switch t := Unalias(t).(type) {
	case *Basic:
		return uint32(t.kind)
	case *TypeParam:
		return uint32(t.obj.pos)
	case *Named:
		for i := range len(t.obj.name) {
			hash = hash*31 + uint32(t.obj.name[i])
		}
	}
	if depth > 0 {
		eachPart(t, func(part Type) { hash = hash*31 + roughHash(part, depth-1) })
	}
	return hash
}

// A substitution replaces type parameters by types. Whatever it leaves unchanged it shares.
type substitution struct {
	params []*TypeParam
	args   []Type // a nil argument leaves its parameter alone
}

func substitute(t Type, params []*TypeParam, args []Type) Type {
	s := substitution{params, args}
	return s.apply(t)
}

func (s *substitution) apply(t Type) Type {
	switch t := t.(type) {
	case *TypeParam:
		if i := slices.Index(s.params, t); i >= 0 && s.args[i] != nil {
			return s.args[i]
		}
	case *Named:
		if args, changed := s.applyList(t.TypeArgs().all()); changed {
			return instantiate(t, args)
		}
	case *Alias:
		return s.applyAlias(t)
	case *Pointer:
		if elem := s.apply(t.elem); elem != t.elem {
			return &Pointer{elem}
		}
	case *Slice:
		if elem := s.apply(t.elem); elem != t.elem {
			return &Slice{elem}
		}
	case *Array:
		if elem := s.apply(t.elem); elem != t.elem {
			return &Array{elem, t.length}
		}
	case *Chan:
		if elem := s.apply(t.elem); elem != t.elem {
			return &Chan{elem, t.dir}
		}
	case *Map:
		if key, elem := s.apply(t.key), s.apply(t.elem); key != t.key || elem != t.elem {
			return &Map{key, elem}
		}
	case *Struct:
		if fields, changed := s.applyVars(t.fields); changed {
			return &Struct{fields, t.tags}
		}
	case *Tuple:
		return s.applyTuple(t)
	case *Signature:
		if params, results := s.applyTuple(t.params), s.applyTuple(t.results); params != t.params || results != t.results {
			sig := *t
			sig.params, sig.results, sig.scope = params, results, nil
			return &sig
		}
	case *Interface:
		return s.applyInterface(t, nil)
	case *Union:
		if mentions(t, s.params) {
			terms := make([]*Term, len(t.terms))
			for i, term := range t.terms {
				terms[i] = &Term{tilde: term.tilde, typ: s.apply(term.typ)}
			}
			return &Union{terms}
		}
	}
	return t
}

func (s *substitution) applyAlias(t *Alias) Type {
	// An alias declared in a generic function can mention parameters that are not its own.
	local := t.obj.pkg != nil && t.obj.parent != t.obj.pkg.scope
	if local && mentions(t.rhs, s.params) {
		return s.apply(t.rhs)
	}
	if args, changed := s.applyList(t.args.all()); changed {
		return instantiate(t, args)
	}
	return t
}

// applyInterface substitutes in t. New methods get recv as their receiver, or else the result.
func (s *substitution) applyInterface(t *Interface, recv Type) *Interface {
	if recv == nil && !mentions(t, s.params) {
		return t
	}
	result := &Interface{implicit: t.implicit, methods: make([]*Func, len(t.methods))}
	if recv == nil {
		recv = result
	}
	result.embedded, _ = s.applyList(t.embedded)
	for i, m := range t.methods {
		sig := instantiateSignature(m.Signature(), s.params, s.args)
		if sig.recv != nil {
			sig.recv = sig.recv.withType(recv)
		}
		result.methods[i] = m.withSignature(sig)
	}
	return result
}

func (s *substitution) applyList(list []Type) (result []Type, changed bool) {
	result = list
	for i, t := range list {
		if replaced := s.apply(t); replaced != t {
			if !changed {
				result, changed = slices.Clone(list), true
			}
			result[i] = replaced
		}
	}
	return result, changed
}

func (s *substitution) applyVars(vars []*Var) (result []*Var, changed bool) {
	result = vars
	for i, v := range vars {
		if replaced := s.apply(v.typ); replaced != v.typ {
			if !changed {
				result, changed = slices.Clone(vars), true
			}
			result[i] = v.withType(replaced)
		}
	}
	return result, changed
}

func (s *substitution) applyTuple(t *Tuple) *Tuple {
	if vars, changed := s.applyVars(t.list()); changed {
		return &Tuple{vars}
	}
	return t
}
