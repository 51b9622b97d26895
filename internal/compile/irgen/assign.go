package irgen

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"tsgo/internal/compile/ir"
)

// A place is the left side of an assignment, with its operands evaluated. The zero place is the blank identifier.
type place struct {
	fresh   *types.Var // a variable that the assignment declares
	memory  ref
	pending []*ir.Value // the address computations not yet in any block, innermost last

	table, key *ir.Value // of a map element
	element    *ir.Type
	pos        ir.Pos
}

func isBlank(e ast.Expr) bool {
	id, ok := ast.Unparen(e).(*ast.Ident)
	return e == nil || ok && id.Name == "_"
}

// declared returns the variable that e declares, or nil.
func (g *generator) declared(e ast.Expr) *types.Var {
	if id, ok := e.(*ast.Ident); ok && id.Name != "_" {
		v, _ := g.facts.Def(id).(*types.Var)
		return v
	}
	return nil
}

// place evaluates the operands of e, whose events have been hoisted.
func (f *function) place(e ast.Expr) place {
	if isBlank(e) {
		return place{}
	}
	if v := f.declared(e); v != nil {
		return place{fresh: v}
	}
	if index, ok := ast.Unparen(e).(*ast.IndexExpr); ok && f.kindsOf(index.X) == mapKinds {
		return f.mapPlace(index)
	}
	r := f.ref(e)
	return place{memory: r, pos: f.Pos}
}

func (f *function) mapPlace(e *ast.IndexExpr) place {
	table := f.expr(e.X)
	shape := f.shape(table.Type, e.X)
	var key *ir.Value
	if isLiteralKey(e) {
		key = f.convert(f.order.take(e.Index), shape.Key())
	} else {
		key = f.exprAs(e.Index, shape.Key())
	}
	f.at(e.Lbrack)
	return place{table: table, key: key, element: shape.Elem(), pos: f.Pos}
}

// lookUp returns the tuple of a map element and whether it is present.
func (f *function) lookUp(p place) *ir.Value {
	return f.Emit(ir.OpMapLookup, f.withOK(p.element), p.table, p.key)
}

func (f *function) mapSlot(p place) ref {
	return memoryRef(f.Emit(ir.OpMapSlot, f.unit.Pointer(p.element), p.table, p.key), p.element)
}

// laterPlace is place for one of several assignments. A bad index or nil pointer
// must not panic until the assignments before it are done, so those steps are held back.
func (f *function) laterPlace(e ast.Expr) place {
	first := f.Func.NumValues
	p := f.place(e)
	for v := p.memory.value; v != nil && v.ID >= first && (v.Op == ir.OpFieldAddr || v.Op == ir.OpIndexAddr); v = v.Args[0] {
		i := len(f.Block.Values) - 1
		for f.Block.Values[i] != v {
			i--
		}
		f.Block.Values = slices.Delete(f.Block.Values, i, i+1)
		p.pending = append(p.pending, v)
	}
	return p
}

// put assigns x, which is nil for the predeclared nil.
func (f *function) put(p place, x *ir.Value) {
	switch {
	case p.fresh != nil:
		f.declareLocal(p.fresh, f.typ(p.fresh.Type()), x)
	case p.table != nil:
		x = f.convert(x, p.element)
		f.Pos = p.pos
		f.store(f.mapSlot(p), x)
	case p.memory.value != nil:
		x = f.convert(x, p.memory.typ)
		for i := len(p.pending) - 1; i >= 0; i-- {
			f.Block.Values = append(f.Block.Values, p.pending[i])
		}
		f.Pos = p.pos
		f.store(p.memory, x)
	}
}

func (f *function) assignStmt(s *ast.AssignStmt) {
	if s.Tok == token.ASSIGN || s.Tok == token.DEFINE {
		f.assign(s.Lhs, s.Rhs)
	} else {
		f.update(s.Lhs[0], s.Tok, s.Rhs[0])
	}
}

// assign translates an assignment or a declaration with values.
func (f *function) assign(targets, sources []ast.Expr) {
	outer := f.order.begin()
	f.hoistAll(targets)
	var buffer [4]*ir.Value
	switch {
	case len(targets) == 1 && f.isMapAppend(targets[0], sources[0]):
		f.mapAppend(targets[0].(*ast.IndexExpr), sources[0].(*ast.CallExpr))
	case len(targets) == 1:
		f.hoist(sources[0])
		f.assignOne(targets[0], sources[0])
	case len(sources) == 1:
		f.putAll(targets, f.appendResults(buffer[:0], f.tuple(sources[0])))
	default:
		f.hoistAll(sources)
		f.putAll(targets, f.appendArguments(buffer[:0], sources))
	}
	f.order.end(outer)
}

func (f *function) assignOne(target, source ast.Expr) {
	if v := f.declared(target); v != nil {
		if l, t := f.local(v), f.typ(v.Type()); f.needsMemory(l, t) {
			f.initialize(memoryRef(f.allocate(l, v, t), t), source)
			return
		}
	}
	x := f.expr(source)
	f.put(f.place(target), x)
}

// putAll assigns values to hoisted targets, all of whose operands are evaluated first.
func (f *function) putAll(targets []ast.Expr, values []*ir.Value) {
	var buffer [4]place
	places := buffer[:0]
	for _, target := range targets {
		places = append(places, f.laterPlace(target))
	}
	for i, p := range places {
		f.put(p, values[i])
	}
}

// assignValues assigns computed values to targets, as range and select do.
func (f *function) assignValues(targets []ast.Expr, values ...*ir.Value) {
	outer := f.order.begin()
	f.hoistAll(targets)
	f.putAll(targets, values)
	f.order.end(outer)
}

// tuple evaluates a call with several results, or an operation in its comma-ok form.
func (f *function) tuple(e ast.Expr) *ir.Value {
	switch e := ast.Unparen(e).(type) {
	case *ast.UnaryExpr:
		return f.receive(e)
	case *ast.TypeAssertExpr:
		return f.assert(e, f.evaluate(e.X), true)
	case *ast.IndexExpr:
		outer := f.order.begin()
		f.hoist(e)
		found := f.lookUp(f.mapPlace(e))
		f.order.end(outer)
		return found
	default:
		return f.call(e.(*ast.CallExpr))
	}
}

// update translates "target op= operand", and ++ and -- with a nil operand.
func (f *function) update(target ast.Expr, operator token.Token, operand ast.Expr) {
	outer := f.order.begin()
	f.hoist(target)
	f.hoist(operand)
	op, p := arithmeticOps[operator], f.place(target)
	t := p.memory.typ
	if p.table != nil {
		t = p.element
	}
	args := make([]*ir.Value, 1, 4)
	switch {
	case operand == nil:
		args = append(args, f.number(t, 1))
	case t.Kind() == ir.String:
		op, args = ir.OpConcat, f.appendAddends(args, operand)
	default:
		args = append(args, f.rightOperand(op, operand))
	}
	f.order.end(outer)

	f.Pos = p.pos
	if mayPanic := op == ir.OpDiv || op == ir.OpRem || op == ir.OpShl || op == ir.OpShr; p.table != nil && mayPanic {
		args[0] = f.Extract(f.lookUp(p), 0) // a panic must leave the key absent
		f.put(p, f.Emit(op, t, args...))
		return
	}
	if p.table != nil {
		p.memory = f.mapSlot(p)
	}
	args[0] = f.load(p.memory)
	f.store(p.memory, f.Emit(op, t, args...))
}

func (f *function) declareVariables(spec *ast.ValueSpec) {
	f.at(spec.Pos())
	if len(spec.Values) == 0 {
		for _, name := range spec.Names {
			f.put(f.place(name), nil)
		}
		return
	}
	targets := make([]ast.Expr, len(spec.Names))
	for i, name := range spec.Names {
		targets[i] = name
	}
	f.assign(targets, spec.Values)
}
