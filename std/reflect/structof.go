package reflect

import (
	"internal/abi"
	"strconv"
	"unicode"
	"unsafe"
)

// StructOf returns the struct type with the given fields, whose Offset and Index it ignores.
//
// No code is generated, so methods are promoted only from an embedded first field whose code can be shared:
// that rules out a pointer followed by other fields. Methods promoted from an interface panic when called.
func StructOf(fields []StructField) Type {
	path := checkFields(fields)
	var r record
	offsets := make([]uintptr, len(fields))
	for i, field := range fields {
		t := field.Type.descriptor()
		if offsets[i] = r.add(t); field.Name == "_" && t.Size > 0 {
			r.lacking |= abi.PlainMemory
		}
	}
	if n := len(fields); n > 0 && r.size > 0 && r.size == offsets[n-1] {
		r.add(descriptorFor[byte]()) // the address of an empty last field must stay inside the struct
		r.lacking |= abi.PlainMemory
	}
	if r.pad(r.align); r.overflowed {
		panic("reflect.StructOf: struct size would exceed virtual address space")
	}
	return asType(construct(func() *abi.Type {
		size := unsafe.Sizeof(abi.StructType{}) + uintptr(len(fields))*unsafe.Sizeof(abi.StructField{})
		t := r.describe((*abi.Type)(reserve(size)), abi.Struct).Struct()
		t.FieldCount = uint32(len(fields))
		t.PkgPathRef.Set(newName(0, path, ""))
		for i, field := range fields {
			entry := &t.Fields()[i]
			entry.Offset = offsets[i]
			entry.NameRef.Set(newName(field.nameFlags(), field.Name, string(field.Tag)))
			entry.TypeRef.Set(unsafe.Pointer(field.Type.descriptor()))
		}
		for i, field := range fields {
			if field.Anonymous {
				promoteMethods(&t.Type, field.Type.descriptor(), i == 0)
			}
		}
		return &t.Type
	}))
}

func (f StructField) nameFlags() (flags abi.Name) {
	if f.IsExported() {
		flags |= abi.NameExported
	}
	if f.Anonymous {
		flags |= abi.NameEmbedded
	}
	return flags
}

// checkFields returns the package of the unexported fields.
func checkFields(fields []StructField) (path string) {
	seen := map[string]bool{}
	for i, field := range fields {
		if problem := field.problem(i); problem != "" {
			panic("reflect.StructOf: " + problem)
		}
		if seen[field.Name] && field.Name != "_" {
			panic("reflect.StructOf: duplicate field " + field.Name)
		}
		seen[field.Name] = true
		if path != "" && field.PkgPath != "" && path != field.PkgPath {
			panic("reflect.Struct: fields with different PkgPath " + path + " and " + field.PkgPath)
		}
		path = max(path, field.PkgPath)
	}
	return path
}

func (f StructField) problem(index int) string {
	switch {
	case f.Name == "":
		return "field " + strconv.Itoa(index) + " has no name"
	case !isIdentifier(f.Name):
		return "field " + strconv.Itoa(index) + " has invalid name"
	case f.Type == nil:
		return "field " + strconv.Itoa(index) + " has no type"
	case f.Anonymous && !f.IsExported():
		return `field "` + f.Name + `" is anonymous but has PkgPath set`
	case f.IsExported() && (f.Name[0] == '_' || 'a' <= f.Name[0] && f.Name[0] <= 'z'):
		return `field "` + f.Name + `" is unexported but missing PkgPath`
	}
	if t := f.Type.descriptor(); f.Anonymous && t.Kind == abi.Pointer && (t.Elem().Kind == abi.Pointer || t.Elem().Kind == abi.Interface) {
		return "illegal embedded field type " + typeString(t)
	}
	return ""
}

func isIdentifier(name string) bool {
	for i, r := range name {
		if r != '_' && !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r)) {
			return false
		}
	}
	return true
}

// promoteMethods gives the struct t the methods of an embedded field.
func promoteMethods(t, embedded *abi.Type, first bool) {
	methods := embedded.Methods()
	count, exported := len(methods), asType(embedded).NumMethod()
	if embedded.Kind == abi.Interface {
		count = exported
	}
	switch {
	case count == 0:
		return
	case t.ExtraRef != 0, !first && embedded.Kind != abi.Interface:
		panic("reflect: embedded type with methods not implemented if type is not first field")
	case embedded.IsDirect() && !t.IsDirect():
		panic("reflect: embedded type with methods not implemented if there is more than one field")
	case embedded.Kind == abi.Interface && embedded.Interface().Key(count-1).PkgPathRef != 0:
		panic("reflect: embedded interface with unexported method(s) not implemented")
	}
	extra := (*abi.Extra)(reserve(unsafe.Sizeof(abi.Extra{}) + uintptr(count)*unsafe.Sizeof(abi.Method{})))
	extra.MethodCount, extra.ExportedCount = uint16(count), uint16(exported)
	t.ExtraRef.Set(unsafe.Pointer(extra))
	for i := range count {
		promoted := &t.Methods()[i]
		if embedded.Kind == abi.Interface {
			promoted.KeyRef.Set(unsafe.Pointer(embedded.Interface().Key(i)))
			promoted.CodeRef.Set(ValueOf(unpromotedMethod).UnsafePointer())
		} else {
			promoted.KeyRef.Set(methods[i].KeyRef.Pointer())
			promoted.CodeRef.Set(methods[i].CodeRef.Pointer())
		}
	}
}

func unpromotedMethod() { panic("reflect.StructOf does not support methods of embedded interfaces") }
