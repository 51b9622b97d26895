package irgen

import (
	"go/ast"
	"go/token"
	"go/types"

	"tsgo/internal/compile/ir"
)

// A rangeLoop is a range statement under translation.
type rangeLoop struct {
	*ast.RangeStmt
	shape  *ir.Type // of the operand
	named  *label
	shared [2]ref // the key and value variables, where all iterations share them observably
}

func (f *function) rangeStmt(s *ast.RangeStmt, named *label) {
	loop := &rangeLoop{RangeStmt: s, shape: f.core(f.facts.TypeAndValue(s.X).Type), named: named}
	if s.Tok == token.DEFINE && !f.perIteration(s.For) {
		loop.shared = [2]ref{f.sharedVariable(s.Key), f.sharedVariable(s.Value)}
	}
	switch loop.shape.Kind() {
	case ir.Slice:
		f.rangeSlice(loop)
	case ir.Array, ir.Pointer:
		f.rangeArray(loop)
	case ir.String:
		f.rangeString(loop)
	case ir.Map:
		f.rangeMap(loop)
	case ir.Chan:
		f.rangeChannel(loop)
	case ir.Function:
		f.rangeFunction(loop)
	default:
		f.rangeCount(loop, f.evaluate(s.X), nil, nil)
	}
}

func (f *function) sharedVariable(name ast.Expr) ref {
	v := f.declared(name)
	if v == nil || f.local(v).usage&(addressed|captured) == 0 {
		return ref{}
	}
	l := f.local(v)
	l.usage |= assigned
	f.allocate(l, v, f.typ(v.Type()))
	return l.ref
}

// iterate sets the iteration variables and translates the body. A value that no variable takes may be nil.
func (f *function) iterate(loop *rangeLoop, key, value *ir.Value) {
	names, values := [2]ast.Expr{loop.Key, loop.Value}, [2]*ir.Value{key, value}
	for i, shared := range loop.shared {
		if shared.inMemory {
			f.store(shared, values[i])
			names[i] = nil
		}
	}
	f.assignValues(names[:], values[:]...)
	f.loopBody(loop.Body, loop.named)
	f.at(loop.For)
}

// beginLoop starts the block that each iteration begins with.
func (f *function) beginLoop(loop *rangeLoop) *ir.Block {
	f.at(loop.For)
	f.continueAt(f.NewBlock())
	return f.Block
}

// rangeCount counts up to limit. If list is not nil, the values are its elements.
func (f *function) rangeCount(loop *rangeLoop, limit, list *ir.Value, element *ir.Type) {
	t := limit.Type
	counter := f.temporary(f.number(t, 0))
	head := f.beginLoop(loop)
	index := f.load(counter)
	f.loopWhile(f.Emit(ir.OpLt, f.boolType(), index, limit))
	var value *ir.Value
	if list != nil && !isBlank(loop.Value) {
		value = f.load(f.element(list, index, element))
	}
	f.iterate(loop, index, value)
	f.store(counter, f.Emit(ir.OpAdd, t, index, f.number(t, 1)))
	f.Jump(head)
}

func (f *function) rangeSlice(loop *rangeLoop) {
	list := f.evaluate(loop.X)
	if f.onlyClears(loop) {
		f.Emit(ir.OpClear, nil, list)
		return
	}
	f.rangeCount(loop, f.Emit(ir.OpLen, f.intType(), list), list, loop.shape.Elem())
}

func (f *function) rangeArray(loop *rangeLoop) {
	array := loop.shape
	if array.Kind() == ir.Pointer {
		array = array.Elem()
	}
	var list *ir.Value
	switch {
	case !isBlank(loop.Value):
		if list = f.evaluate(loop.X); array == loop.shape {
			list = f.temporary(list).value
		}
	case contains(loop.X, f.isCallOrReceive):
		f.evaluate(loop.X)
	}
	f.rangeCount(loop, f.Int(f.intType(), array.Len()), list, array.Elem())
}

// isCallOrReceive reports whether n keeps the length of an array from being a constant.
func (f *function) isCallOrReceive(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.UnaryExpr:
		return n.Op == token.ARROW
	case *ast.CallExpr:
		return f.facts.TypeAndValue(n).Value == nil && !f.facts.TypeAndValue(n.Fun).IsType()
	}
	return false
}

// onlyClears reports whether the loop is "for i := range x { x[i] = zero }".
func (f *function) onlyClears(loop *rangeLoop) bool {
	key := f.declared(loop.Key)
	if key == nil || !isBlank(loop.Value) || len(loop.Body.List) != 1 {
		return false
	}
	assignment, ok := loop.Body.List[0].(*ast.AssignStmt)
	if !ok || assignment.Tok != token.ASSIGN || len(assignment.Lhs) != 1 {
		return false
	}
	element, ok := assignment.Lhs[0].(*ast.IndexExpr)
	return ok && f.objectOf(element.Index) == key && f.sameVariable(element.X, loop.X) && f.isZero(assignment.Rhs[0], loop.shape.Elem())
}

// sameVariable reports whether a and b are the same name, followed by the same fields.
func (f *function) sameVariable(a, b ast.Expr) bool {
	if v, ok := f.objectOf(a).(*types.Var); ok {
		return f.objectOf(b) == v
	}
	x, isField := a.(*ast.SelectorExpr)
	y, alsoField := b.(*ast.SelectorExpr)
	return isField && alsoField && x.Sel.Name == y.Sel.Name && f.sameVariable(x.X, y.X)
}

// isZero reports whether e plainly spells the zero value of t.
func (f *function) isZero(e ast.Expr, t *ir.Type) bool {
	fact := f.facts.TypeAndValue(e)
	switch {
	case fact.IsNil():
		return true
	case f.typ(fact.Type) != t:
		return false
	case fact.Value != nil:
		return *f.constant(fact.Value, t) == ir.Constant{}
	}
	literal, ok := e.(*ast.CompositeLit)
	return ok && len(literal.Elts) == 0 && (t.Kind() == ir.Struct || t.Kind() == ir.Array)
}

func (f *function) rangeString(loop *rangeLoop) {
	text := f.evaluate(loop.X)
	length, next := f.Emit(ir.OpLen, f.intType(), text), f.temporary(f.Int(f.intType(), 0))
	head := f.beginLoop(loop)
	offset := f.load(next)
	f.loopWhile(f.Emit(ir.OpLt, f.boolType(), offset, length))
	decoded := f.Emit(ir.OpDecodeRune, f.unit.Tuple(f.unit.Basic(ir.Int32), f.intType()), text, offset)
	f.store(next, f.Extract(decoded, 1))
	f.iterate(loop, offset, f.Extract(decoded, 0))
	f.Jump(head)
}

func (f *function) rangeMap(loop *rangeLoop) {
	table, keyType, valueType := f.evaluate(loop.X), loop.shape.Key(), loop.shape.Elem()
	if f.onlyDeletes(loop) {
		f.Emit(ir.OpClear, nil, table)
		return
	}
	iterator := f.Emit(ir.OpMapIterate, f.unit.Basic(ir.UnsafePointer), table)
	head := f.beginLoop(loop)
	entry := f.EmitOf(ir.OpMapNext, f.unit.Tuple(f.boolType(), f.unit.Pointer(keyType), f.unit.Pointer(valueType)), table.Type, iterator)
	f.loopWhile(f.Extract(entry, 0))
	var key, value *ir.Value
	if !isBlank(loop.Key) {
		key = f.Emit(ir.OpLoad, keyType, f.Extract(entry, 1))
	}
	if !isBlank(loop.Value) {
		value = f.Emit(ir.OpLoad, valueType, f.Extract(entry, 2))
	}
	f.iterate(loop, key, value)
	f.Jump(head)
}

// onlyDeletes reports whether the loop is "for k := range m { delete(m, k) }", with keys that cannot be NaN.
func (f *function) onlyDeletes(loop *rangeLoop) bool {
	key, kind := f.declared(loop.Key), loop.shape.Key().Kind()
	if key == nil || !isBlank(loop.Value) || len(loop.Body.List) != 1 || !kind.IsInteger() && kind != ir.String && kind != ir.Pointer {
		return false
	}
	statement, ok := loop.Body.List[0].(*ast.ExprStmt)
	if !ok {
		return false
	}
	call, ok := statement.X.(*ast.CallExpr)
	return ok && f.objectOf(call.Fun) == types.Universe.Lookup("delete") &&
		f.sameVariable(call.Args[0], loop.X) && f.objectOf(call.Args[1]) == key
}

func (f *function) rangeChannel(loop *rangeLoop) {
	channel := f.evaluate(loop.X)
	head := f.beginLoop(loop)
	received := f.Emit(ir.OpReceive, f.withOK(loop.shape.Elem()), channel)
	f.loopWhile(f.Extract(received, 1))
	f.iterate(loop, f.Extract(received, 0), nil)
	f.Jump(head)
}
