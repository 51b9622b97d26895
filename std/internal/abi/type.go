// Package abi describes the data that the compiler lays out for the runtime and for reflect.
// docs/abi.md has the calling convention and the runtime's entry points.
package abi

import "unsafe"

// WordSize is the size of a pointer in bytes.
const WordSize = 4 << (^uintptr(0) >> 63)

// A Ref locates read-only data by its distance from the Ref itself; zero means none.
// It is half the size of a pointer and needs no relocation at load time, but it must never be copied.
type Ref int32

// Pointer returns the address that r refers to, or nil.
func (r *Ref) Pointer() unsafe.Pointer {
	if *r == 0 {
		return nil
	}
	return r.target()
}

func (r *Ref) target() unsafe.Pointer { return unsafe.Add(unsafe.Pointer(r), *r) }

// Type returns the descriptor that r, which is not zero, refers to.
func (r *Ref) Type() *Type { return (*Type)(r.target()) }

// Name returns the name that r refers to, or nil.
func (r *Ref) Name() *Name { return (*Name)(r.Pointer()) }

// Set makes r refer to p, which lies in the program's image.
func (r *Ref) Set(p unsafe.Pointer) {
	*r = 0
	if p != nil {
		*r = Ref(uintptr(p) - uintptr(unsafe.Pointer(r)))
	}
}

// A Kind classifies types. The values are those of reflect.Kind.
type Kind uint8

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

// Flags are properties of a type.
type Flags uint8

// The flags.
const (
	Comparable  Flags = 1 << 0 // == is defined
	Named       Flags = 1 << 2 // Extra has a name
	PlainMemory Flags = 1 << 3 // == and hashing treat a value as Size bytes
	Direct      Flags = 1 << 5 // an interface's data word is the value itself
)

// A Type starts every type descriptor. There is one descriptor per type, so addresses decide identity.
//
// A Type of kind Invalid is a layout: it has only a size, an alignment and a pointer mask.
// Compiled code passes layouts wherever the runtime just allocates or copies,
// which keeps names and fields out of the binary.
type Type struct {
	Size       uintptr
	PtrBytes   uintptr // length of the prefix that holds all pointers
	Hash       uint32
	Flags      Flags
	Align      uint8
	FieldAlign uint8
	Kind       Kind
	MaskRef    Ref
	ExtraRef   Ref
}

// HasPointers reports whether the collector must scan values of the type.
func (t *Type) HasPointers() bool { return t.PtrBytes != 0 }

// IsDirect reports whether an interface holds values of the type in its data word.
func (t *Type) IsDirect() bool { return t.Flags&Direct != 0 }

// Mask returns the pointer bitmap of a type that has pointers: bit i%8 of byte i/8 is set if word i is one.
// It covers PtrBytes, and is aligned and padded with zeros to a multiple of 8 bytes.
func (t *Type) Mask() *byte { return (*byte)(t.MaskRef.target()) }

// Extra returns the type's name and methods, or nil if it has neither.
func (t *Type) Extra() *Extra { return (*Extra)(t.ExtraRef.Pointer()) }

// Elem returns the element type of an array, channel, map, pointer or slice type.
func (t *Type) Elem() *Type { return (*ElemType)(unsafe.Pointer(t)).ElemRef.Type() }

// Array returns the whole descriptor of an array type.
func (t *Type) Array() *ArrayType { return (*ArrayType)(unsafe.Pointer(t)) }

// Chan returns the whole descriptor of a channel type.
func (t *Type) Chan() *ChanType { return (*ChanType)(unsafe.Pointer(t)) }

// Func returns the whole descriptor of a function type.
func (t *Type) Func() *FuncType { return (*FuncType)(unsafe.Pointer(t)) }

// Interface returns the whole descriptor of an interface type.
func (t *Type) Interface() *InterfaceType { return (*InterfaceType)(unsafe.Pointer(t)) }

// Map returns the whole descriptor of a map type.
func (t *Type) Map() *MapType { return (*MapType)(unsafe.Pointer(t)) }

// Struct returns the whole descriptor of a struct type.
func (t *Type) Struct() *StructType { return (*StructType)(unsafe.Pointer(t)) }

// Methods returns the method set of a type that is not an interface.
func (t *Type) Methods() []Method {
	extra := t.Extra()
	if extra == nil || extra.MethodCount == 0 {
		return nil
	}
	return unsafe.Slice((*Method)(unsafe.Add(unsafe.Pointer(extra), unsafe.Sizeof(*extra))), extra.MethodCount)
}

// Extra holds what only named types and types with methods have. The methods follow it in memory,
// exported ones first, each group sorted by name and then by package path.
type Extra struct {
	NameRef       Ref // as printed: "list.List[int]"
	PkgPathRef    Ref
	PointerRef    Ref // the type *T, if that has methods
	MethodCount   uint16
	ExportedCount uint16
}

// A Method is an entry of a method set. The linker clears KeyRef if no interface in the program has
// the method, and CodeRef if nothing can call it.
type Method struct {
	KeyRef  Ref
	CodeRef Ref // takes an interface's data word as its receiver
}

// Key returns the method's identity, or nil.
func (m *Method) Key() *MethodKey { return (*MethodKey)(m.KeyRef.Pointer()) }

// A MethodKey identifies a method by name and signature. Equal keys have the same address.
type MethodKey struct {
	NameRef    Ref
	PkgPathRef Ref // zero if the name is exported
	TypeRef    Ref // the signature without the receiver
}

// An ElemType describes a pointer or slice type.
type ElemType struct {
	Type
	ElemRef Ref
}

// An ArrayType describes an array type.
type ArrayType struct {
	Type
	ElemRef Ref
	_       uint32
	Len     uintptr
}

// The directions of a channel, as in reflect.ChanDir.
const (
	RecvDir = 1
	SendDir = 2
	BothDir = RecvDir | SendDir
)

// A ChanType describes a channel type.
type ChanType struct {
	Type
	ElemRef Ref
	Dir     uint32
}

// A MapType describes a map type.
type MapType struct {
	Type
	ElemRef Ref
	KeyRef  Ref
	Layout  *MapLayout
}

// A FuncType describes a function type. Refs to the parameter and result types follow it.
type FuncType struct {
	Type
	ParamCount  uint16
	ResultCount uint16
	Variadic    bool
	_           [3]byte
}

// Params returns the parameter types.
func (t *FuncType) Params() []Ref { return t.signature()[:t.ParamCount] }

// Results returns the result types.
func (t *FuncType) Results() []Ref { return t.signature()[t.ParamCount:] }

func (t *FuncType) signature() []Ref {
	return trailing(unsafe.Pointer(t), unsafe.Sizeof(*t), int(t.ParamCount)+int(t.ResultCount))
}

func trailing(header unsafe.Pointer, size uintptr, count int) []Ref {
	if count == 0 {
		return nil
	}
	return unsafe.Slice((*Ref)(unsafe.Add(header, size)), count)
}

// An InterfaceType describes an interface type. Refs to its method keys follow it, in the order of a method set.
type InterfaceType struct {
	Type
	MethodCount   uint32
	UnderlyingRef Ref // of a named type with methods
}

// Underlying returns the unnamed type with the same methods, of which there must be some. Itabs belong to that.
func (t *InterfaceType) Underlying() *InterfaceType {
	if t.UnderlyingRef == 0 {
		return t
	}
	return t.UnderlyingRef.Type().Interface()
}

// Key returns the identity of method i.
func (t *InterfaceType) Key(i int) *MethodKey {
	return (*MethodKey)(trailing(unsafe.Pointer(t), unsafe.Sizeof(*t), int(t.MethodCount))[i].target())
}

// A StructType describes a struct type. The fields follow it.
type StructType struct {
	Type
	PkgPathRef Ref // of the unexported fields
	FieldCount uint32
}

// Fields returns the fields in order of declaration.
func (t *StructType) Fields() []StructField {
	if t.FieldCount == 0 {
		return nil
	}
	return unsafe.Slice((*StructField)(unsafe.Add(unsafe.Pointer(t), unsafe.Sizeof(*t))), t.FieldCount)
}

// A StructField describes a field.
type StructField struct {
	Offset  uintptr
	NameRef Ref
	TypeRef Ref
}

// Type returns the field's type.
func (f *StructField) Type() *Type { return f.TypeRef.Type() }

// IsBlank reports whether the field is named _, so that comparison and hashing skip it.
func (f *StructField) IsBlank() bool { return f.NameRef.Name().Text() == "_" }

// An Itab is the first word of an interface that has methods.
// There is one per pair of types, so addresses decide identity.
type Itab struct {
	Interface *InterfaceType // always unnamed
	Type      *Type
	Code      [1]uintptr // really one for each method of Interface
}

// An Eface is the representation of an interface without methods.
type Eface struct {
	Type *Type
	Data unsafe.Pointer
}

// An Iface is the representation of an interface with methods.
type Iface struct {
	Itab *Itab
	Data unsafe.Pointer
}
