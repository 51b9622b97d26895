package dwarf

import (
	"cmp"
	"fmt"
	"strings"
)

// A Type is a pointer to one of this package's structs whose names end in Type.
type Type interface {
	Common() *CommonType
	String() string
	Size() int64
}

// CommonType is what all types have. ByteSize is -1 if it is not known.
type CommonType struct {
	ByteSize int64
	Name     string
}

// Common returns c.
func (c *CommonType) Common() *CommonType { return c }

// Size returns the bytes of a value.
func (c *CommonType) Size() int64 { return c.ByteSize }

// BasicType is what the types built into a language have. [StructField] explains the offsets.
type BasicType struct {
	CommonType
	BitSize, BitOffset, DataBitOffset int64
}

// Basic returns b.
func (b *BasicType) Basic() *BasicType { return b }

// String returns the type's name.
func (b *BasicType) String() string { return cmp.Or(b.Name, "?") }

// The types that are built into a language.
type (
	// AddrType is a machine address.
	AddrType struct{ BasicType }
	// BoolType is a boolean.
	BoolType struct{ BasicType }
	// CharType is a signed character.
	CharType struct{ BasicType }
	// UcharType is an unsigned character.
	UcharType struct{ BasicType }
	// IntType is a signed integer.
	IntType struct{ BasicType }
	// UintType is an unsigned integer.
	UintType struct{ BasicType }
	// FloatType is a floating-point number.
	FloatType struct{ BasicType }
	// ComplexType is a complex number.
	ComplexType struct{ BasicType }
	// UnspecifiedType is left open.
	UnspecifiedType struct{ BasicType }
)

// A VoidType is C's void.
type VoidType struct{ CommonType }

// String returns "void".
func (t *VoidType) String() string { return "void" }

// A DotDotDotType stands for the variable arguments of a function.
type DotDotDotType struct{ CommonType }

// String returns "...".
func (t *DotDotDotType) String() string { return "..." }

// An UnsupportedType stands for a type that this package cannot describe.
type UnsupportedType struct {
	CommonType
	Tag Tag
}

// String gives the name and the tag.
func (t *UnsupportedType) String() string {
	return fmt.Sprintf("%s(unsupported type %v)", t.Name, t.Tag)
}

// A QualType is a type that is const, restrict or volatile.
type QualType struct {
	CommonType
	Qual string
	Type Type
}

// String gives the qualifier and the type.
func (t *QualType) String() string { return fmt.Sprint(t.Qual, " ", t.Type) }

// Size is that of the unqualified type.
func (t *QualType) Size() int64 { return t.Type.Size() }

// A TypedefType is a name for a type.
type TypedefType struct {
	CommonType
	Type Type
}

// String returns the name.
func (t *TypedefType) String() string { return t.Name }

// Size is that of the named type.
func (t *TypedefType) Size() int64 { return t.Type.Size() }

// A PtrType is a pointer.
type PtrType struct {
	CommonType
	Type Type
}

// String writes the type as Go would.
func (t *PtrType) String() string { return "*" + t.Type.String() }

// An ArrayType is an array.
type ArrayType struct {
	CommonType
	Type          Type
	StrideBitSize int64 // from one element to the next, if positive
	Count         int64 // or -1 if it is not known
}

// String writes the type as Go would.
func (t *ArrayType) String() string { return fmt.Sprintf("[%d]%s", t.Count, t.Type.String()) }

// Size returns the bytes of all elements, or 0 if their number is not known.
func (t *ArrayType) Size() int64 { return max(t.Count, 0) * t.Type.Size() }

// A FuncType is a function.
type FuncType struct {
	CommonType
	ReturnType Type
	ParamType  []Type
}

// String writes the type as Go would.
func (t *FuncType) String() string {
	text := "func(" + joinAll(t.ParamType, ", ", Type.String) + ")"
	if t.ReturnType != nil {
		text += " " + t.ReturnType.String()
	}
	return text
}

func joinAll[T any](items []T, separator string, format func(T) string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = format(item)
	}
	return strings.Join(texts, separator)
}

// An EnumType is an enumeration.
type EnumType struct {
	CommonType
	EnumName string
	Val      []*EnumValue
}

// An EnumValue is one constant of an enumeration.
type EnumValue struct {
	Name string
	Val  int64
}

// String lists the constants.
func (t *EnumType) String() string {
	return strings.TrimSpace("enum "+t.EnumName) +
		" {" + joinAll(t.Val, "; ", func(v *EnumValue) string { return fmt.Sprint(v.Name, "=", v.Val) }) + "}"
}

// A StructType is a struct, union or class.
type StructType struct {
	CommonType
	StructName string
	Kind       string // "struct", "union" or "class"
	Field      []*StructField
	Incomplete bool // declared but not defined
}

// A StructField is a member of a [StructType]. A bit field has a BitSize and one of the two bit offsets.
type StructField struct {
	Name          string
	Type          Type
	ByteOffset    int64
	ByteSize      int64 // mostly 0; use Type.Size
	BitOffset     int64 // from the highest bit of the ByteSize bytes at ByteOffset, as before DWARF 4
	DataBitOffset int64 // from the start of the struct
	BitSize       int64
}

// String gives the kind and the name, or the definition if there is no name.
func (t *StructType) String() string {
	if t.StructName == "" {
		return t.Defn()
	}
	return t.Kind + " " + t.StructName
}

// Defn lists the fields with their offsets.
func (t *StructType) Defn() string {
	head := strings.TrimSpace(t.Kind + " " + t.StructName)
	if t.Incomplete {
		return head + " /*incomplete*/"
	}
	return head + " {" + joinAll(t.Field, "; ", func(f *StructField) string {
		text := fmt.Sprintf("%s %s@%d", f.Name, f.Type.String(), f.ByteOffset)
		if f.BitSize > 0 {
			text += fmt.Sprintf(" : %d@%d", f.BitSize, cmp.Or(f.BitOffset, f.DataBitOffset))
		}
		return text
	}) + "}"
}
