package types

import (
	"go/constant"
	"go/token"
	"strconv"
)

// An Object is something that a name can denote: a *PkgName, *Const, *TypeName, *Var,
// *Func, *Label, *Builtin or *Nil. Each declaration has one object, so == compares them.
type Object interface {
	Name() string   // the declared name
	Id() string     // the name, qualified by its package if unexported; see [Id]
	Exported() bool // whether the name begins with a capital letter
	Type() Type     // the object's type
	Pkg() *Package  // the declaring package; nil for predeclared objects
	Parent() *Scope // the declaring scope; nil for fields and methods
	Pos() token.Pos // where the name is declared
	String() string // a description; see [ObjectString]

	common() *object
}

// Id returns name if it is exported, and otherwise name after pkg's path and a dot.
// Two fields or methods are the same member exactly if their ids are equal.
func Id(pkg *Package, name string) string {
	switch {
	case token.IsExported(name):
		return name
	case pkg == nil || pkg.path == "":
		return "_." + name
	}
	return pkg.path + "." + name
}

// object is the part that all objects share.
type object struct {
	name    string
	typ     Type
	pkg     *Package
	parent  *Scope
	decl    *declaration // set only while the declaring package is being checked
	pos     token.Pos
	visible token.Pos // where a local object's scope begins
}

func (o *object) common() *object { return o }

// Name returns the declared name.
func (o *object) Name() string { return o.name }

// Id returns the name, qualified by its package if it is unexported.
func (o *object) Id() string { return Id(o.pkg, o.name) }

// Exported reports whether the name begins with a capital letter.
func (o *object) Exported() bool { return token.IsExported(o.name) }

// Type returns the object's type.
func (o *object) Type() Type { return o.typ }

// Pkg returns the declaring package, nil for a predeclared object.
func (o *object) Pkg() *Package { return o.pkg }

// Parent returns the declaring scope, nil for a field or method.
func (o *object) Parent() *Scope { return o.parent }

// Pos returns where the name is declared.
func (o *object) Pos() token.Pos { return o.pos }

// is reports whether name, written in pkg, denotes the member o.
func (o *object) is(pkg *Package, name string) bool {
	return o.name == name && (samePackage(o.pkg, pkg) || token.IsExported(name))
}

func samePackage(a, b *Package) bool {
	return a == b || a != nil && b != nil && a.path == b.path
}

// A memberSet finds repeated names among fields or methods.
type memberSet struct {
	few  []*object
	many map[string]*object
}

// add adds o, or returns the earlier member with its id.
func (s *memberSet) add(o *object) *object {
	const maxFew = 32
	for _, earlier := range s.few {
		if earlier.is(o.pkg, o.name) {
			return earlier
		}
	}
	if len(s.few) < maxFew {
		s.few = append(s.few, o)
		return nil
	}
	if s.many == nil {
		s.many = map[string]*object{}
	}
	id := o.Id()
	earlier := s.many[id]
	if earlier == nil {
		s.many[id] = o
	}
	return earlier
}

// A PkgName is the name under which a file imports a package. Its type is invalid.
type PkgName struct {
	object
	imported *Package
	used     bool
}

// NewPkgName returns a name, declared in pkg, for the package imported.
func NewPkgName(pos token.Pos, pkg *Package, name string, imported *Package) *PkgName {
	return &PkgName{object: object{name: name, typ: invalidType, pkg: pkg, pos: pos}, imported: imported}
}

// Imported returns the package that the name stands for.
func (o *PkgName) Imported() *Package { return o.imported }

// String describes the object.
func (o *PkgName) String() string { return ObjectString(o, nil) }

// A Const is a declared constant.
type Const struct {
	object
	val constant.Value
}

// NewConst returns a constant with the value val.
func NewConst(pos token.Pos, pkg *Package, name string, typ Type, val constant.Value) *Const {
	return &Const{object{name: name, typ: typ, pkg: pkg, pos: pos}, val}
}

// Val returns the constant's value.
func (o *Const) Val() constant.Value { return o.val }

// String describes the object.
func (o *Const) String() string { return ObjectString(o, nil) }

// A TypeName names a defined type, an alias, a type parameter or a predeclared type.
type TypeName struct{ object }

// NewTypeName returns a name for typ. If typ is nil, [NewNamed], [NewAlias] or [NewTypeParam] sets it.
func NewTypeName(pos token.Pos, pkg *Package, name string, typ Type) *TypeName {
	return &TypeName{object{name: name, typ: typ, pkg: pkg, pos: pos}}
}

// IsAlias reports whether the name stands for a type that it did not create.
func (o *TypeName) IsAlias() bool {
	switch t := o.typ.(type) {
	case *Named:
		return t.obj != o
	case *TypeParam:
		return t.obj != o
	case *Basic:
		original := o.pkg == Unsafe || o.pkg == nil && o.name == Typ[t.kind].name
		return !original
	}
	return o.typ != nil
}

// String describes the object.
func (o *TypeName) String() string { return ObjectString(o, nil) }

// A VarKind says how a variable is declared.
type VarKind uint8

// The kinds of variable.
const (
	PackageVar VarKind = iota + 1 // at the top level
	LocalVar                      // in a function's body
	RecvVar                       // as a receiver
	ParamVar                      // as a parameter
	ResultVar                     // as a result
	FieldVar                      // as a struct's field
)

// String returns the name of the constant.
func (kind VarKind) String() string {
	if kind < PackageVar || kind > FieldVar {
		return "VarKind(" + strconv.Itoa(int(kind)) + ")"
	}
	return [...]string{"Package", "Local", "Recv", "Param", "Result", "Field"}[kind-PackageVar] + "Var"
}

// A Var is a variable, a parameter, a result or a field.
type Var struct {
	object
	origin   *Var
	entry    int32 // in a resultTable, the entry that all uses share
	kind     VarKind
	embedded bool
	used     bool // tracked for local variables only
}

func newVar(kind VarKind, pos token.Pos, pkg *Package, name string, typ Type) *Var {
	return &Var{object: object{name: name, typ: typ, pkg: pkg, pos: pos}, kind: kind}
}

// NewVar returns a variable of kind [PackageVar].
func NewVar(pos token.Pos, pkg *Package, name string, typ Type) *Var {
	return newVar(PackageVar, pos, pkg, name, typ)
}

// NewParam returns a variable of kind [ParamVar].
func NewParam(pos token.Pos, pkg *Package, name string, typ Type) *Var {
	return newVar(ParamVar, pos, pkg, name, typ)
}

// NewField returns a struct's field. An embedded field has the name of its type.
func NewField(pos token.Pos, pkg *Package, name string, typ Type, embedded bool) *Var {
	field := newVar(FieldVar, pos, pkg, name, typ)
	field.embedded = embedded
	return field
}

// Kind returns how the variable is declared.
func (o *Var) Kind() VarKind { return o.kind }

// SetKind changes the variable's kind. Call it before the variable is shared.
func (o *Var) SetKind(kind VarKind) { o.kind = kind }

// IsField reports whether the variable is a struct's field.
func (o *Var) IsField() bool { return o.kind == FieldVar }

// Embedded reports whether the variable is an embedded field.
func (o *Var) Embedded() bool { return o.embedded }

// Anonymous is an older name for [Var.Embedded].
func (o *Var) Anonymous() bool { return o.embedded }

// Origin returns the declared variable that instantiation derived this one from, or else o.
func (o *Var) Origin() *Var {
	if o.origin == nil {
		return o
	}
	return o.origin
}

func (o *Var) withType(t Type) *Var {
	derived := *o
	derived.typ, derived.origin = t, o.Origin()
	return &derived
}

// String describes the object.
func (o *Var) String() string { return ObjectString(o, nil) }

// A Func is a declared function, a method, or a method of an interface.
type Func struct {
	object
	origin *Func
	load   func() *Signature // an importer's way to supply the type on demand
}

// NewFunc returns a function or method.
func NewFunc(pos token.Pos, pkg *Package, name string, sig *Signature) *Func {
	f := &Func{object: object{name: name, pkg: pkg, pos: pos}}
	if sig != nil {
		f.typ = sig
	}
	return f
}

// Type returns the function's *Signature.
func (o *Func) Type() Type {
	if o.typ == nil {
		if o.decl != nil {
			o.decl.checker.resolve(o)
		} else if o.load != nil {
			o.typ = o.load()
		}
	}
	return o.typ
}

// Signature returns the function's type.
func (o *Func) Signature() *Signature {
	if sig, ok := o.Type().(*Signature); ok {
		return sig
	}
	return &Signature{}
}

// FullName returns the name after its package's path or, for a method, its receiver's type.
func (o *Func) FullName() string {
	var p printer
	p.funcName(o)
	return string(p.text)
}

// Scope returns the scope of the function's parameters and body, nil if it was imported or instantiated.
func (o *Func) Scope() *Scope { return o.Signature().scope }

// Origin returns the declared method that instantiation derived this one from, or else o.
func (o *Func) Origin() *Func {
	if o.origin == nil {
		return o
	}
	return o.origin
}

func (o *Func) withSignature(sig *Signature) *Func {
	return &Func{object: object{name: o.name, typ: sig, pkg: o.pkg, pos: o.pos}, origin: o.Origin()}
}

func (o *Func) hasPointerReceiver() bool {
	recv := o.Signature().recv
	return recv != nil && is[*Pointer](Unalias(recv.typ))
}

// String describes the object.
func (o *Func) String() string { return ObjectString(o, nil) }

// A Label labels a statement. Its type is invalid.
type Label struct{ object }

// NewLabel returns a label.
func NewLabel(pos token.Pos, pkg *Package, name string) *Label {
	return &Label{object{name: name, typ: invalidType, pkg: pkg, pos: pos}}
}

// String describes the object.
func (o *Label) String() string { return ObjectString(o, nil) }

// A Builtin is a function of the language or of package unsafe. Its type is invalid.
type Builtin struct {
	object
	rule *builtinRule
}

// String describes the object.
func (o *Builtin) String() string { return ObjectString(o, nil) }

// Nil is the predeclared nil.
type Nil struct{ object }

// String describes the object.
func (o *Nil) String() string { return ObjectString(o, nil) }
