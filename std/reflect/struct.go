package reflect

import (
	"errors"
	"internal/abi"
	"unsafe"
)

// NumField counts the fields of the struct v.
func (v Value) NumField() int {
	v.need(1<<Struct, "NumField")
	return int(v.typ.Struct().FieldCount)
}

// Field returns field i of the struct v.
func (v Value) Field(i int) Value {
	v.need(1<<Struct, "Field")
	fields := v.typ.Struct().Fields()
	if uint(i) >= uint(len(fields)) {
		panic("reflect: Field index out of range")
	}
	field, f := &fields[i], v.flag&hidden
	if name := field.NameRef.Name(); !name.IsExported() && name.IsEmbedded() {
		f |= hiddenEmbedded
	} else if !name.IsExported() {
		f |= hidden
	}
	return v.part(field.Type(), field.Offset, f)
}

// part returns a field of the struct v, or an element of the array v.
func (v Value) part(t *abi.Type, offset uintptr, f flag) Value {
	switch {
	case v.flag&indirect != 0:
		return at(t, unsafe.Add(v.ptr, offset), f|v.flag&addressable)
	case t.Size == 0:
		return at(t, unsafe.Pointer(&zeros), f)
	}
	return Value{t, v.ptr, f | flag(t.Kind)}
}

// FieldByIndex applies Field to each index in turn, going through pointers to structs. It panics if one is nil.
func (v Value) FieldByIndex(index []int) Value {
	field, blocked := v.follow(index, "FieldByIndex")
	if blocked {
		panic("reflect: indirection through nil pointer to embedded struct")
	}
	return field
}

// FieldByIndexErr is like [Value.FieldByIndex], but returns an error for a nil pointer.
func (v Value) FieldByIndexErr(index []int) (Value, error) {
	field, blocked := v.follow(index, "FieldByIndexErr")
	if blocked {
		return Value{}, errors.New("reflect: indirection through nil pointer to embedded struct field " + field.typ.Elem().Name())
	}
	return field, nil
}

// follow returns the field at the end of a path, or else the nil pointer that blocks it.
func (v Value) follow(index []int, method string) (field Value, blocked bool) {
	v.need(1<<Struct, method)
	for _, i := range index {
		if v.Kind() == Pointer && v.typ.Elem().Kind == abi.Struct {
			if v.IsNil() {
				return v, true
			}
			v = v.Elem()
		}
		v = v.Field(i)
	}
	return v, false
}

// FieldByName returns the field of the struct v that [Type.FieldByName] finds, or else the zero Value.
func (v Value) FieldByName(name string) Value {
	v.need(1<<Struct, "FieldByName")
	if f, ok := asType(v.typ).FieldByName(name); ok {
		return v.FieldByIndex(f.Index)
	}
	return Value{}
}

// FieldByNameFunc returns the field of the struct v that [Type.FieldByNameFunc] finds, or else the zero Value.
func (v Value) FieldByNameFunc(match func(string) bool) Value {
	v.need(1<<Struct, "FieldByNameFunc")
	if f, ok := asType(v.typ).FieldByNameFunc(match); ok {
		return v.FieldByIndex(f.Index)
	}
	return Value{}
}
