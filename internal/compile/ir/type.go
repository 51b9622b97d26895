package ir

// A Kind classifies a type by its underlying type. Up to UnsafePointer the
// numbers are those of package reflect.
type Kind uint8

const (
	Invalid Kind = iota
	Bool
	Int
	Int8
	Int16
	Int32
	Int64
	Uint
	Uint8
	Uint16
	Uint32
	Uint64
	Uintptr
	Float32
	Float64
	Complex64
	Complex128
	Array
	Chan
	Function
	Interface
	Map
	Pointer
	Slice
	String
	Struct
	UnsafePointer
	Tuple     // the type of a value with several results
	TypeParam // known by its position alone
)

// IsInteger reports whether k is a signed or unsigned integer kind.
func (k Kind) IsInteger() bool { return k >= Int && k <= Uintptr }

// IsSigned reports whether k is a signed integer kind.
func (k Kind) IsSigned() bool { return k >= Int && k <= Int64 }

// IsFloat reports whether k is a floating-point kind.
func (k Kind) IsFloat() bool { return k == Float32 || k == Float64 }

// IsComplex reports whether k is a complex kind.
func (k Kind) IsComplex() bool { return k == Complex64 || k == Complex128 }

// IsNumeric reports whether k is an integer, floating-point or complex kind.
func (k Kind) IsNumeric() bool { return k >= Int && k <= Complex128 }

// A ChanDir is a channel's direction, numbered as in package reflect.
type ChanDir uint8

const (
	ReceiveOnly ChanDir = 1 + iota
	SendOnly
	BothWays
)

// A Name is the name of a field or method. Path is that of the declaring
// package for an unexported name, and empty for an exported one.
type Name struct{ Path, Name string }

// Before orders names as method lists do: exported first, then by name and path.
func (n Name) Before(other Name) bool {
	if (n.Path == "") != (other.Path == "") {
		return n.Path == ""
	}
	if n.Name != other.Name {
		return n.Name < other.Name
	}
	return n.Path < other.Path
}

func (n Name) compare(other Name) int {
	switch {
	case n == other:
		return 0
	case n.Before(other):
		return -1
	}
	return 1
}

// A Field is a field of a struct, or a method with its signature.
type Field struct {
	Name     Name
	Type     *Type // of a method: without the receiver
	Tag      string
	Embedded bool
}

// A TypeDecl declares a defined type, generic or not.
type TypeDecl struct {
	Package *Package // nil for error
	Name    string
	// Local is 0 at package level, and otherwise tells apart the types declared in functions.
	Local int
	// TypeParams counts the type parameters. A type declared in a generic function
	// has that function's first, and Outer counts those.
	TypeParams, Outer int

	// Underlying and Methods are written in terms of the type parameters. irgen
	// sets them before anything asks for the structure of the type.
	Underlying *Type
	Methods    []Method

	load  func() // reads Underlying and Methods from export data
	plain *Type
}

// A Method is a method declared on a defined type.
type Method struct {
	Name            Name
	Type            *Type // without the receiver
	PointerReceiver bool
}

// A Type is a Go type without aliases or constraints. Identical types of one
// Unit are the same pointer. The accessors see through a defined type to its
// underlying type.
type Type struct {
	ID             int32 // dense within the unit, for side tables
	unit           *Unit
	kind           Kind
	generic        bool
	nesting, parts int32 // see measure
	under          *Type // the type itself, unless it is a defined type; then nil until needed

	decl     *TypeDecl
	dir      ChanDir
	variadic bool
	length   int64
	elem     *Type
	key      *Type
	fields   []Field // or an interface's methods
	params   []*Type // or a defined type's type arguments
	results  []*Type // or a tuple's elements

	next, pointer, slice *Type // the next with this hash; derived types
	layout               layout
	linkName, text       string
	methodSet            []SetMethod
	hasMethodSet         bool
}

// Underlying returns the underlying type.
func (t *Type) Underlying() *Type {
	if t.under == nil {
		t.under = t.unit.Substitute(t.decl.loaded().Underlying, t.params).Underlying()
	}
	return t.under
}

func (d *TypeDecl) loaded() *TypeDecl {
	if load := d.load; load != nil {
		d.load = nil
		load()
	}
	return d
}

// Kind returns the kind of the underlying type.
func (t *Type) Kind() Kind { return t.Underlying().kind }

// Decl returns the declaration of a defined type, and nil for other types, the basic ones included.
func (t *Type) Decl() *TypeDecl { return t.decl }

// TypeArgs returns the type arguments of a defined type.
func (t *Type) TypeArgs() []*Type {
	if t.decl == nil {
		return nil
	}
	return t.params
}

// IsGeneric reports whether t mentions a type parameter.
func (t *Type) IsGeneric() bool { return t.generic }

// Elem returns the element type of an array, channel, map, pointer or slice.
func (t *Type) Elem() *Type { return t.Underlying().elem }

// Key returns a map's key type.
func (t *Type) Key() *Type { return t.Underlying().key }

// Len returns an array's length.
func (t *Type) Len() int64 { return t.Underlying().length }

// Dir returns a channel's direction.
func (t *Type) Dir() ChanDir { return t.Underlying().dir }

// Fields returns a struct's fields.
func (t *Type) Fields() []Field { return t.Underlying().fields }

// Methods returns all the methods of an interface, ordered by Name.Before.
func (t *Type) Methods() []Field { return t.Underlying().fields }

// Params returns a function's parameter types. A variadic one is a slice.
func (t *Type) Params() []*Type { return t.Underlying().params }

// Results returns a function's result types, or a tuple's elements.
func (t *Type) Results() []*Type { return t.Underlying().results }

// IsVariadic reports whether a function's last parameter is variadic.
func (t *Type) IsVariadic() bool { return t.Underlying().variadic }

// IsEmptyInterface reports whether t is an interface without methods.
func (t *Type) IsEmptyInterface() bool { return t.Kind() == Interface && len(t.Methods()) == 0 }

// MethodIndex returns the position of a method in an interface's Methods, or -1.
func (t *Type) MethodIndex(name Name) int {
	for i, method := range t.Methods() {
		if method.Name == name {
			return i
		}
	}
	return -1
}
