package types

import (
	"go/constant"
	"go/token"
)

// Universe is the scope of the predeclared names. It encloses every package.
var Universe = &Scope{comment: "universe"}

// Unsafe is package unsafe, which importers return for that path.
var Unsafe = &Package{
	path:     "unsafe",
	name:     "unsafe",
	scope:    &Scope{parent: Universe, comment: `package "unsafe"`},
	complete: true,
}

var (
	anyType        = NewAlias(NewTypeName(token.NoPos, nil, "any", nil), &Interface{})
	comparableType = &Named{obj: NewTypeName(token.NoPos, nil, "comparable", nil)}
	errorType      = &Named{obj: NewTypeName(token.NoPos, nil, "error", nil)}
	iotaConst      = NewConst(token.NoPos, nil, "iota", Typ[UntypedInt], constant.MakeInt64(0))
)

func init() {
	for _, t := range append(Typ[Bool:UnsafePointer:UnsafePointer], byteType, runeType) {
		Universe.Insert(NewTypeName(token.NoPos, nil, t.name, t))
	}
	Unsafe.scope.Insert(NewTypeName(token.NoPos, Unsafe, "Pointer", Typ[UnsafePointer]))

	onlyComparable := &Interface{}
	onlyComparable.set.Store(&typeSet{comparable: true})
	comparableType.underlying = onlyComparable

	describe := &Signature{recv: newVar(RecvVar, token.NoPos, nil, "", errorType), results: tupleOf(Typ[String])}
	describe.results.vars[0].kind = ResultVar
	errorType.underlying = &Interface{methods: []*Func{NewFunc(token.NoPos, nil, "Error", describe)}}

	for _, t := range []*Named{comparableType, errorType} {
		t.obj.typ = t
		Universe.Insert(t.obj)
	}
	Universe.Insert(anyType.obj)
	Universe.Insert(iotaConst)
	Universe.Insert(NewConst(token.NoPos, nil, "true", untypedBool, constant.MakeBool(true)))
	Universe.Insert(NewConst(token.NoPos, nil, "false", untypedBool, constant.MakeBool(false)))
	Universe.Insert(&Nil{object{name: "nil", typ: untypedNil}})

	declareBuiltins(nil, languageBuiltins())
	declareBuiltins(Unsafe, unsafeBuiltins())
}

func declareBuiltins(pkg *Package, rules []*builtinRule) {
	for _, rule := range rules {
		pkg.Scope().Insert(&Builtin{object{name: rule.name, typ: invalidType, pkg: pkg}, rule})
	}
}

// DefPredeclaredTestFuncs adds two built-in functions for testing the checker itself:
// assert(c) is an error unless the constant c is true, and trace(x...) prints its arguments.
func DefPredeclaredTestFuncs() { declareBuiltins(nil, testBuiltins()) }
