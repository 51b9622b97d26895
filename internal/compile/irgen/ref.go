package irgen

import (
	"go/ast"
	"go/types"

	"tsgo/internal/compile/ir"
)

// A ref is an operand that has not been read yet, so that selecting a part of it copies nothing.
type ref struct {
	value    *ir.Value // the address if inMemory, else the operand itself
	typ      *ir.Type
	inMemory bool
}

func valueRef(x *ir.Value) ref { return ref{value: x, typ: x.Type} }

func memoryRef(address *ir.Value, t *ir.Type) ref { return ref{address, t, true} }

func (f *function) load(r ref) *ir.Value {
	if r.inMemory {
		return f.Emit(ir.OpLoad, r.typ, r.value)
	}
	return r.value
}

// store assigns x, which is nil for the predeclared nil, to a ref in memory.
func (f *function) store(r ref, x *ir.Value) { f.Store(r.typ, r.value, f.convert(x, r.typ)) }

// ref is like expr, but leaves a variable where it is. What the scanner saw assigned or addressed is in memory.
func (f *function) ref(e ast.Expr) ref {
	switch e := e.(type) {
	case *ast.Ident:
		if v, ok := f.facts.Use(e).(*types.Var); ok {
			return f.variable(v)
		}
	case *ast.ParenExpr:
		return f.ref(e.X)
	case *ast.StarExpr:
		pointer := f.expr(e.X)
		f.at(e.Star)
		return memoryRef(pointer, f.shape(pointer.Type, e.X).Elem())
	case *ast.SelectorExpr:
		if selection := f.facts.Selection(e); selection == nil {
			if v, ok := f.facts.Use(e.Sel).(*types.Var); ok {
				return f.variable(v)
			}
		} else if selection.Kind() == types.FieldVal {
			return f.selectFields(e, selection.Index())
		}
	case *ast.IndexExpr:
		if f.namedFunc(e) == nil {
			return f.index(e)
		}
	}
	return valueRef(f.expr(e))
}

// selectFields follows a path of fields from the operand of e.
func (f *function) selectFields(e *ast.SelectorExpr, path []int) ref {
	r := f.ref(e.X)
	f.at(e.Sel.NamePos)
	for _, i := range path {
		r = f.field(f.dereferenced(r), i)
	}
	return r
}

// dereferenced returns what r points to, or r if it is no pointer.
func (f *function) dereferenced(r ref) ref {
	if r.typ.Kind() == ir.Pointer {
		return memoryRef(f.load(r), r.typ.Elem())
	}
	return r
}

func (f *function) field(r ref, i int) ref { return f.fieldOfType(r, i, r.typ.Fields()[i].Type) }

func (f *function) fieldOfType(r ref, i int, t *ir.Type) ref {
	if r.inMemory {
		return memoryRef(f.EmitIndexed(ir.OpFieldAddr, f.unit.Pointer(t), i, r.value), t)
	}
	return valueRef(f.EmitIndexed(ir.OpField, t, i, r.value))
}

// element returns an element of type t of a slice, or of the array that a pointer points to.
func (f *function) element(list, index *ir.Value, t *ir.Type) ref {
	return memoryRef(f.Emit(ir.OpIndexAddr, f.unit.Pointer(t), list, index), t)
}

func (f *function) index(e *ast.IndexExpr) ref {
	kinds := f.kindsOf(e.X)
	if kinds == mapKinds {
		return valueRef(f.Extract(f.lookUp(f.mapPlace(e)), 0))
	}
	t, list := f.typeOf(e), f.ref(e.X)
	inPlace := kinds&arrayKinds != 0 && kinds&stringKinds == 0 && list.inMemory
	operand := list.value
	if !inPlace {
		operand = f.load(list)
	}
	index := f.expr(e.Index)
	f.at(e.Lbrack)
	if !inPlace && kinds&(arrayKinds|stringKinds) != 0 {
		return valueRef(f.Emit(ir.OpIndex, t, operand, index))
	}
	r := f.element(operand, index, t)
	if inPlace && kinds != arrayKinds {
		r.value.Of = list.typ // only the instance knows whether the variable is the array or refers to it
	}
	return r
}

// address returns &e.
func (f *function) address(e ast.Expr) *ir.Value {
	switch e := ast.Unparen(e).(type) {
	case *ast.CompositeLit:
		return f.newLiteral(e, f.literalType(e))
	case *ast.StarExpr:
		r := f.ref(e)
		f.Emit(ir.OpNilCheck, nil, r.value)
		return f.convert(r.value, f.unit.Pointer(r.typ))
	default:
		r := f.ref(e)
		return f.convert(r.value, f.unit.Pointer(r.typ))
	}
}

// packageVariable returns the package-level variable that e names, or nil.
func (f *function) packageVariable(e ast.Expr) *types.Var {
	v, _ := f.objectOf(e).(*types.Var)
	if l := f.locals[v]; l != nil && l.owner != nil {
		return nil
	}
	return v
}

// objectOf returns what a plain or qualified name denotes. For another expression it returns nil.
func (g *generator) objectOf(e ast.Expr) types.Object {
	if id := g.nameOf(e); id != nil {
		return g.facts.Use(id)
	}
	return nil
}

// nameOf returns the last identifier of a plain or qualified name. For another expression it returns nil.
func (g *generator) nameOf(e ast.Expr) *ast.Ident {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return e
	case *ast.SelectorExpr:
		if g.facts.Selection(e) == nil {
			return e.Sel
		}
	}
	return nil
}

// namedFunc returns the function, instantiated if generic, that e names, or nil.
func (g *generator) namedFunc(e ast.Expr) *ir.Func {
	switch instance := ast.Unparen(e).(type) {
	case *ast.IndexExpr:
		e = instance.X
	case *ast.IndexListExpr:
		e = instance.X
	}

	declared, ok := g.objectOf(e).(*types.Func)
	if !ok {
		return nil
	}
	fn := g.unit.Func(g.packageOf(declared.Pkg()), declared.Name())
	if fn.TypeParams > 0 {
		instance, _ := g.facts.Instance(g.nameOf(e))
		return g.unit.Instance(fn, g.appendTypeArgs(nil, instance.TypeArgs))
	}
	return fn
}
