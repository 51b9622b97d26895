package types

// A Type is a Go type. Compare types with [Identical], not with ==.
type Type interface {
	// Underlying returns the type's structure, which is never a *Named, *Alias or *TypeParam.
	Underlying() Type

	// String returns the type in Go syntax, with packages named by their paths.
	String() string
}

// A BasicKind tells the predeclared types apart.
type BasicKind int

// The kinds of basic type. Invalid stands for a type that has errors.
const (
	Invalid BasicKind = iota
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
	String
	UnsafePointer
	UntypedBool
	UntypedInt
	UntypedRune
	UntypedFloat
	UntypedComplex
	UntypedString
	UntypedNil

	Byte = Uint8
	Rune = Int32
)

// BasicInfo is a set of properties of a basic type.
type BasicInfo int

// The properties of basic types, then common unions of them.
const (
	IsBoolean BasicInfo = 1 << iota
	IsInteger
	IsUnsigned
	IsFloat
	IsComplex
	IsString
	IsUntyped

	IsNumeric   = IsInteger | IsFloat | IsComplex
	IsOrdered   = IsInteger | IsFloat | IsString
	IsConstType = IsNumeric | IsBoolean | IsString
)

// A Basic is a predeclared type, unsafe.Pointer, or the type of an untyped value.
type Basic struct {
	name string
	kind BasicKind
	info BasicInfo
	size int8 // in bytes; 0 if it depends on the target
}

// Kind returns which basic type t is.
func (t *Basic) Kind() BasicKind { return t.kind }

// Info returns t's properties.
func (t *Basic) Info() BasicInfo { return t.info }

// Name returns t's name, without a package.
func (t *Basic) Name() string { return t.name }

// Underlying returns t.
func (t *Basic) Underlying() Type { return t }

// String returns t in Go syntax.
func (t *Basic) String() string { return TypeString(t, nil) }

// Typ holds the basic type of each kind. The types spelled byte and rune are in [Universe].
var Typ = []*Basic{
	{"invalid type", Invalid, 0, 0},
	{"bool", Bool, IsBoolean, 1},
	{"int", Int, IsInteger, 0},
	{"int8", Int8, IsInteger, 1},
	{"int16", Int16, IsInteger, 2},
	{"int32", Int32, IsInteger, 4},
	{"int64", Int64, IsInteger, 8},
	{"uint", Uint, unsignedInteger, 0},
	{"uint8", Uint8, unsignedInteger, 1},
	{"uint16", Uint16, unsignedInteger, 2},
	{"uint32", Uint32, unsignedInteger, 4},
	{"uint64", Uint64, unsignedInteger, 8},
	{"uintptr", Uintptr, unsignedInteger, 0},
	{"float32", Float32, IsFloat, 4},
	{"float64", Float64, IsFloat, 8},
	{"complex64", Complex64, IsComplex, 8},
	{"complex128", Complex128, IsComplex, 16},
	{"string", String, IsString, 0},
	{"Pointer", UnsafePointer, 0, 0},
	{"untyped bool", UntypedBool, IsUntyped | IsBoolean, 0},
	{"untyped int", UntypedInt, IsUntyped | IsInteger, 0},
	{"untyped rune", UntypedRune, IsUntyped | IsInteger, 0},
	{"untyped float", UntypedFloat, IsUntyped | IsFloat, 0},
	{"untyped complex", UntypedComplex, IsUntyped | IsComplex, 0},
	{"untyped string", UntypedString, IsUntyped | IsString, 0},
	{"untyped nil", UntypedNil, IsUntyped, 0},
}

const unsignedInteger = IsInteger | IsUnsigned

var (
	byteType = &Basic{"byte", Byte, unsignedInteger, 1}
	runeType = &Basic{"rune", Rune, IsInteger, 4}

	invalidType Type = Typ[Invalid]
	intType     Type = Typ[Int]
	untypedBool Type = Typ[UntypedBool]
	untypedNil  Type = Typ[UntypedNil]
)

// Default returns the type that an untyped value takes when nothing else decides.
// Any other type, and that of nil, is returned as it is.
func Default(t Type) Type {
	basic, ok := t.(*Basic)
	if !ok {
		return t
	}
	switch basic.kind {
	case UntypedInt:
		return intType
	case UntypedRune:
		return runeType
	case UntypedBool:
		return Typ[Bool]
	case UntypedString:
		return Typ[String]
	case UntypedFloat:
		return Typ[Float64]
	case UntypedComplex:
		return Typ[Complex128]
	}
	return t
}
