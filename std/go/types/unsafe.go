package types

import (
	"go/ast"
	"go/constant"
)

func unsafeBuiltins() []*builtinRule {
	return []*builtinRule{
		{name: "Add", arguments: 2, since: 17, check: (*checker).unsafeAdd},
		{name: "Alignof", arguments: 1, check: (*checker).unsafeMeasure},
		{name: "Offsetof", arguments: 1, syntactic: true, check: (*checker).unsafeOffsetof},
		{name: "Sizeof", arguments: 1, check: (*checker).unsafeMeasure},
		{name: "Slice", arguments: 2, since: 17, check: (*checker).unsafeSlice},
		{name: "SliceData", arguments: 1, since: 20, check: (*checker).unsafeSliceData},
		{name: "String", arguments: 2, since: 20, check: (*checker).unsafeString},
		{name: "StringData", arguments: 1, since: 20, check: (*checker).unsafeStringData},
	}
}

func (c *checker) unsafeAdd(call *builtinCall) operand {
	pointer, offset := &call.args[0], &call.args[1]
	if !c.assign(pointer, Typ[UnsafePointer], "argument to unsafe.Add") || !c.convertUntyped(offset, intType) {
		return invalidOperand()
	}
	if !allBasic(offset.typ, IsInteger) {
		return c.badArgument(offset, "length %s must be integer", *offset)
	}
	if offset.mode == modeConstant && !c.representsAll(offset.val, intType) {
		return c.badArgument(offset, "length %s overflows int", *offset)
	}
	return c.yields(call, Typ[UnsafePointer], Typ[UnsafePointer], offset.typ)
}

// hasVariableSize reports whether t's layout depends on a type parameter.
func hasVariableSize(t Type) bool {
	switch u := t.Underlying().(type) {
	case *Array:
		return hasVariableSize(u.elem)
	case *Struct:
		for _, field := range u.fields {
			if hasVariableSize(field.typ) {
				return true
			}
		}
	}
	return isTypeParam(t)
}

// unsafeMeasure checks Sizeof and Alignof.
func (c *checker) unsafeMeasure(call *builtinCall) operand {
	x := &call.args[0]
	switch {
	case !c.assign(x, nil, "argument to unsafe."+call.name):
		return invalidOperand()
	case hasVariableSize(x.typ):
		return c.yields(call, Typ[Uintptr], x.typ)
	case call.name == "Alignof":
		return c.byteCount(x, c.sizes.Alignof(x.typ))
	}
	return c.byteCount(x, c.sizes.Sizeof(x.typ))
}

func (c *checker) byteCount(x *operand, bytes int64) operand {
	if bytes < 0 {
		return c.fail(x.expr, "%s is too large", *x)
	}
	return constantOf(Typ[Uintptr], constant.MakeInt64(bytes))
}

func (c *checker) unsafeOffsetof(call *builtinCall) operand {
	e, ok := ast.Unparen(call.Args[0]).(*ast.SelectorExpr)
	if !ok {
		c.use(call.Args[0])
		return c.fail(call.Args[0], "invalid argument: %s is not a selector expression", call.Args[0])
	}
	x := c.value(e.X)
	if !x.valid() {
		return x
	}
	t := x.typ
	if pointer, ok := t.Underlying().(*Pointer); ok && is[*Struct](pointer.elem.Underlying()) {
		t = pointer.elem
	}
	m := findMember(t, c.pkg, e.Sel.Name)
	field, isField := m.obj.(*Var)
	switch {
	case m.obj == nil:
		return c.badArgument(&x, "%s has no single field %s", t, e.Sel)
	case !isField:
		return c.badArgument(&x, "%s is a method value", call.Args[0])
	case m.indirect:
		return c.badArgument(&x, "field %s is embedded via a pointer in %s", e.Sel, t)
	}
	c.recordSelection(e, FieldVal, t, m)
	if x.mode == modeVariable || t != x.typ {
		c.rerecord(call.Args[0], modeVariable, field.typ, nil)
	} else {
		c.rerecord(call.Args[0], modeValue, field.typ, nil)
	}
	if hasVariableSize(t) {
		return c.yields(call, Typ[Uintptr], field.typ)
	}
	var total int64
	for _, i := range m.index {
		fields := t.Underlying().(*Struct).fields
		offset := c.sizes.Offsetsof(fields)[i]
		if offset < 0 || offset > maxInt64-total {
			return c.byteCount(&x, tooLarge)
		}
		t, total = fields[i].typ, total+offset
	}
	return c.byteCount(&x, total)
}

func (c *checker) unsafeSlice(call *builtinCall) operand {
	x, length := &call.args[0], &call.args[1]
	pointer, ok := coreType(x.typ).(*Pointer)
	if !ok {
		return c.badArgument(x, "%s is not a pointer", *x)
	}
	if !c.requireInteger(length, "length") {
		return invalidOperand()
	}
	return c.yields(call, &Slice{pointer.elem}, pointer, length.typ)
}

func (c *checker) unsafeSliceData(call *builtinCall) operand {
	x := &call.args[0]
	slice, ok := coreType(x.typ).(*Slice)
	if !ok {
		return c.badArgument(x, "%s is not a slice", *x)
	}
	return c.yields(call, &Pointer{slice.elem}, slice)
}

func (c *checker) unsafeString(call *builtinCall) operand {
	pointer, length := &Pointer{byteType}, &call.args[1]
	if !c.assign(&call.args[0], pointer, "argument to unsafe.String") || !c.requireInteger(length, "length") {
		return invalidOperand()
	}
	return c.yields(call, Typ[String], pointer, length.typ)
}

func (c *checker) unsafeStringData(call *builtinCall) operand {
	if !c.assign(&call.args[0], Typ[String], "argument to unsafe.StringData") {
		return invalidOperand()
	}
	return c.yields(call, &Pointer{byteType}, Typ[String])
}
