// Package reflect lets a program inspect and manipulate values whose types it learns only at run time.
// [TypeOf] gives the [Type] of what an interface holds, and [ValueOf] gives a [Value] for it.
package reflect

import (
	"internal/abi"
	"iter"
	"strconv"
	"unsafe"
)

// A Type describes a Go type. Two Types are == exactly if they describe identical types.
// A method that names the kinds it applies to panics for any other.
type Type interface {
	// Align returns the alignment of a variable of the type, in bytes.
	Align() int
	// FieldAlign returns the alignment of a struct field of the type, in bytes.
	FieldAlign() int
	// Method returns method i, in the order of names. It panics unless 0 <= i < NumMethod().
	// Using it keeps all exported methods in the executable.
	Method(int) Method
	// Methods yields Method(i) for each method.
	Methods() iter.Seq[Method]
	// MethodByName looks a method up by its name.
	MethodByName(string) (Method, bool)
	// NumMethod counts the exported methods, or all methods of an interface type.
	NumMethod() int
	// Name returns the name of a defined type within its package, and "" for other types.
	Name() string
	// PkgPath returns the import path of the package that defines the type, or "" if none does.
	PkgPath() string
	// Size returns the size of a value in bytes, as unsafe.Sizeof does.
	Size() uintptr
	// String spells the type with short package names. Different types may be spelled alike.
	String() string
	// Kind returns the kind of the underlying type.
	Kind() Kind
	// Implements reports whether the type implements the interface type u.
	Implements(u Type) bool
	// AssignableTo reports whether a value of the type may be assigned to a variable of type u.
	AssignableTo(u Type) bool
	// ConvertibleTo reports whether the language allows a conversion to u. One from a slice can still panic.
	ConvertibleTo(u Type) bool
	// Comparable reports whether == is defined. It can still panic on interfaces.
	Comparable() bool
	// Bits returns the size in bits of a numeric type.
	Bits() int
	// ChanDir returns the direction of a channel type.
	ChanDir() ChanDir
	// IsVariadic reports whether the last parameter of a function type is "...". In gives that as a slice.
	IsVariadic() bool
	// Elem returns the element type of an array, channel, map, pointer or slice type.
	Elem() Type
	// Field returns field i of a struct type.
	Field(i int) StructField
	// Fields yields Field(i) for each field of a struct type.
	Fields() iter.Seq[StructField]
	// FieldByIndex applies Field to each index in turn, going through pointers to structs.
	FieldByIndex(index []int) StructField
	// FieldByName returns the field of a struct type that a selector with this name denotes.
	FieldByName(name string) (StructField, bool)
	// FieldByNameFunc returns the least deeply embedded field whose name matches, if it is the only one at its depth.
	FieldByNameFunc(match func(string) bool) (StructField, bool)
	// In returns the type of parameter i of a function type.
	In(i int) Type
	// Ins yields the parameter types of a function type.
	Ins() iter.Seq[Type]
	// Key returns the key type of a map type.
	Key() Type
	// Len returns the length of an array type.
	Len() int
	// NumField counts the fields of a struct type.
	NumField() int
	// NumIn counts the parameters of a function type.
	NumIn() int
	// NumOut counts the results of a function type.
	NumOut() int
	// Out returns the type of result i of a function type.
	Out(i int) Type
	// Outs yields the result types of a function type.
	Outs() iter.Seq[Type]
	// OverflowComplex reports whether x is too large for a complex type.
	OverflowComplex(x complex128) bool
	// OverflowFloat reports whether x is too large for a floating-point type.
	OverflowFloat(x float64) bool
	// OverflowInt reports whether x is out of the range of a signed integer type.
	OverflowInt(x int64) bool
	// OverflowUint reports whether x is out of the range of an unsigned integer type.
	OverflowUint(x uint64) bool
	// CanSeq reports whether [Value.Seq] accepts values of the type.
	CanSeq() bool
	// CanSeq2 reports whether [Value.Seq2] accepts values of the type.
	CanSeq2() bool

	descriptor() *abi.Type
}

// TypeOf returns the dynamic type of i, or nil if i is nil.
func TypeOf(i any) Type {
	if t := (*abi.Eface)(unsafe.Pointer(&i)).Type; t != nil {
		return asType((*abi.Type)(abi.NoEscape(unsafe.Pointer(t)))) // a descriptor is never in a frame
	}
	return nil
}

// TypeFor returns the Type of T.
func TypeFor[T any]() Type { return asType(descriptorFor[T]()) }

func descriptorFor[T any]() *abi.Type { return ValueOf((*T)(nil)).typ.Elem() }

// A Kind is a class of types. The zero Kind belongs to no type.
type Kind uint

// The kinds.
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
	Func
	Interface
	Map
	Pointer
	Slice
	String
	Struct
	UnsafePointer
)

// Ptr is an older name for [Pointer].
const Ptr = Pointer

var kindNames = [...]string{
	"invalid", "bool", "int", "int8", "int16", "int32", "int64", "uint", "uint8", "uint16", "uint32", "uint64", "uintptr",
	"float32", "float64", "complex64", "complex128",
	"array", "chan", "func", "interface", "map", "ptr", "slice", "string", "struct", "unsafe.Pointer",
}

// String returns the kind's name in lower case.
func (k Kind) String() string {
	if k > UnsafePointer {
		return "kind" + strconv.Itoa(int(k))
	}
	return kindNames[k]
}

// A kindSet has a bit for each kind in it.
type kindSet uint32

const (
	signedKinds   kindSet = 1<<Uint - 1<<Int
	unsignedKinds kindSet = 1<<Float32 - 1<<Uint
	integerKinds          = signedKinds | unsignedKinds
	floatKinds    kindSet = 1<<Float32 | 1<<Float64
	complexKinds  kindSet = 1<<Complex64 | 1<<Complex128
	pointerKinds  kindSet = 1<<Chan | 1<<Func | 1<<Map | 1<<Pointer | 1<<UnsafePointer
	elementKinds  kindSet = 1<<Array | 1<<Chan | 1<<Map | 1<<Pointer | 1<<Slice
)

func (s kindSet) has(k Kind) bool { return s>>(k&31)&1 != 0 }

func kindOf(t *abi.Type) Kind { return Kind(t.Kind) }

func isNamed(t *abi.Type) bool { return t.Flags&abi.Named != 0 }

func isComparable(t *abi.Type) bool { return t.Flags&abi.Comparable != 0 }

// A ChanDir tells which operations a channel type allows.
type ChanDir int

// The directions.
const (
	RecvDir ChanDir             = 1 << iota // <-chan T
	SendDir                                 // chan<- T
	BothDir = RecvDir | SendDir             // chan T
)

// String returns the direction as Go source spells it.
func (d ChanDir) String() string {
	if d < RecvDir || d > BothDir {
		return "ChanDir" + strconv.Itoa(int(d))
	}
	return [...]string{RecvDir: "<-chan", SendDir: "chan<-", BothDir: "chan"}[d]
}
