//go:build tsgo

package abi_test

import (
	"internal/abi"
	"testing"
	"unsafe"
)

type sample struct {
	count int
	Label string `a:"b"`
	held  any
}

func (sample) Exported()    {}
func (*sample) unexported() {}

func typeOf(x any) *abi.Type { return (*abi.Eface)(unsafe.Pointer(&x)).Type }

// The compiler writes descriptors byte by byte, so this checks that it agrees with the declarations.
func TestCompiledDescriptor(t *testing.T) {
	typ := typeOf(sample{})
	if typ.Kind != abi.Struct || typ.Size != unsafe.Sizeof(sample{}) || typ.PtrBytes != typ.Size || *typ.Mask() != 0b10010 {
		t.Errorf("header %+v, mask %b", *typ, *typ.Mask())
	}
	label := &typ.Struct().Fields()[1]
	name := label.NameRef.Name()
	if name.Text() != "Label" || name.Tag() != `a:"b"` || !name.IsExported() || label.Offset != abi.WordSize || label.Type() != typeOf("") {
		t.Errorf("field %s %q at %d", name.Text(), name.Tag(), label.Offset)
	}
	pointer := typ.Extra().PointerRef.Type()
	if pointer != typeOf(&sample{}) || !pointer.IsDirect() || pointer.String() != "*abi_test.sample" {
		t.Errorf("pointer type %s", pointer.String())
	}
	if len(typ.Methods()) != 1 || len(pointer.Methods()) != 2 || pointer.Extra().ExportedCount != 1 {
		t.Errorf("%d and %d methods", len(typ.Methods()), len(pointer.Methods()))
	}
}
