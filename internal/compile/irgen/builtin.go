package irgen

import (
	"go/ast"
	"go/types"

	"tsgo/internal/compile/ir"
)

// directBuiltins are the builtins that are one instruction on their unconverted arguments.
var directBuiltins = map[string]ir.Op{
	"len": ir.OpLen, "cap": ir.OpCap, "copy": ir.OpCopySlice, "clear": ir.OpClear, "close": ir.OpClose,
	"complex": ir.OpComplex, "real": ir.OpReal, "imag": ir.OpImag, "recover": ir.OpRecover, "print": ir.OpPrint,
	"Add": ir.OpUnsafeAdd, "Slice": ir.OpUnsafeSlice, "String": ir.OpUnsafeString,
	"SliceData": ir.OpData, "StringData": ir.OpData,
}

// builtin translates a call, not constant, of a predeclared function or one of package unsafe.
func (f *function) builtin(e *ast.CallExpr, name string) *ir.Value {
	var t *ir.Type
	if fact := f.facts.TypeAndValue(e); !fact.IsVoid() {
		t = f.typ(fact.Type)
	}
	switch name {
	case "new":
		return f.newBuiltin(e.Args[0], t)
	case "make":
		return f.makeBuiltin(e, t)
	case "Sizeof":
		return f.EmitOf(ir.OpSizeOf, t, f.typeOf(e.Args[0]))
	case "Alignof":
		return f.EmitOf(ir.OpAlignOf, t, f.typeOf(e.Args[0]))
	case "Offsetof":
		return f.offsetOf(ast.Unparen(e.Args[0]).(*ast.SelectorExpr), t)
	}

	var buffer [4]*ir.Value
	f.hoistAll(e.Args)
	args := f.appendArguments(buffer[:0], e.Args)
	f.at(e.Lparen)
	switch name {
	case "append":
		return f.appendBuiltin(e, args, t)
	case "delete":
		key := f.convert(args[1], f.firstArgumentShape(e).Key())
		return f.Emit(ir.OpMapDelete, nil, args[0], key)
	case "min":
		return f.reduce(ir.OpMin, args, t)
	case "max":
		return f.reduce(ir.OpMax, args, t)
	case "panic":
		return f.Emit(ir.OpPanic, nil, f.convert(args[0], f.unit.Any()))
	case "println":
		return f.EmitIndexed(ir.OpPrint, nil, 1, args...)
	case "Add":
		args[0] = f.convert(args[0], t)
	case "String":
		args[0] = f.convert(args[0], f.unit.Pointer(f.unit.Basic(ir.Uint8)))
	}
	return f.Emit(directBuiltins[name], t, args...)
}

func (f *function) newBuiltin(arg ast.Expr, t *ir.Type) *ir.Value {
	if f.facts.TypeAndValue(arg).IsType() {
		return f.Emit(ir.OpAlloc, t)
	}
	return f.temporary(f.convert(f.evaluate(arg), t.Elem())).value
}

func (f *function) makeBuiltin(e *ast.CallExpr, t *ir.Type) *ir.Value {
	var buffer [2]*ir.Value
	f.hoistAll(e.Args[1:])
	sizes := f.appendArguments(buffer[:0], e.Args[1:])
	f.at(e.Lparen)
	switch f.shape(t, e).Kind() {
	case ir.Map:
		return f.Emit(ir.OpMakeMap, t, sizes...)
	case ir.Chan:
		if len(sizes) == 0 {
			sizes = append(sizes, f.Int(f.intType(), 0))
		}
		return f.Emit(ir.OpMakeChan, t, sizes...)
	}
	return f.Emit(ir.OpMakeSlice, t, sizes[0], sizes[len(sizes)-1])
}

func (f *function) appendBuiltin(e *ast.CallExpr, args []*ir.Value, t *ir.Type) *ir.Value {
	args[0] = f.convert(args[0], t)
	switch {
	case len(args) == 1 || e.Ellipsis.IsValid() && args[1] == nil:
		return args[0]
	case e.Ellipsis.IsValid():
		return f.Emit(ir.OpAppendSlice, t, args...)
	}
	element := f.shape(t, e).Elem()
	for i := 1; i < len(args); i++ {
		args[i] = f.convert(args[i], element)
	}
	return f.Emit(ir.OpAppend, t, args...)
}

// firstArgumentShape returns the shape of a call's first argument, which may be the first result of another call.
func (f *function) firstArgumentShape(e *ast.CallExpr) *ir.Type {
	t := f.facts.TypeAndValue(e.Args[0]).Type
	if results, ok := t.(*types.Tuple); ok {
		t = results.At(0).Type()
	}
	return f.core(t)
}

func (f *function) reduce(op ir.Op, args []*ir.Value, t *ir.Type) *ir.Value {
	result := f.convert(args[0], t)
	for _, x := range args[1:] {
		result = f.Emit(op, t, result, f.convert(x, t))
	}
	return result
}

// offsetOf adds up the offsets along a selector's embedded fields.
func (f *function) offsetOf(e *ast.SelectorExpr, t *ir.Type) *ir.Value {
	holder := f.typeOf(e.X)
	if holder.Kind() == ir.Pointer {
		holder = holder.Elem()
	}
	total := f.Int(t, 0)
	for _, i := range f.facts.Selection(e).Index() {
		offset := f.EmitIndexed(ir.OpOffsetOf, t, i)
		offset.Of, holder = holder, holder.Fields()[i].Type
		total = f.Emit(ir.OpAdd, t, total, offset)
	}
	return total
}
