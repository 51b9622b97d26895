package irgen

import (
	"go/ast"
	"go/types"
	"slices"

	"tsgo/internal/compile/ir"
)

// tableLength is the number of elements from which a literal is copied from static data rather than built by code.
const tableLength = 8

// worthStatic reports whether a literal that fills a t is dense enough for the binary to hold all of it.
func worthStatic(t *ir.Type, e *ast.CompositeLit) bool {
	const bytesPerElement, slack = 1 << 10, 8 << 10
	return t.Size() <= slack+bytesPerElement*int64(len(e.Elts))
}

// A literalType describes what a composite literal makes.
type literalType struct {
	typ, shape *ir.Type
	pointer    *ir.Type // the expression's type, if the literal stands for &T{...}
}

func (g *generator) literalType(e *ast.CompositeLit) literalType {
	written := g.facts.TypeAndValue(e).Type
	t := literalType{typ: g.typ(written), shape: g.core(written)}
	if t.shape.Kind() == ir.Pointer {
		base := coreOf(written).Underlying().(*types.Pointer).Elem()
		t = literalType{typ: g.typ(base), shape: g.core(base), pointer: t.typ}
	}
	return t
}

// A member is an element of a struct, array or slice literal.
type member struct {
	index int64
	typ   *ir.Type // nil for a blank field, whose value is dropped
	value ast.Expr
}

// memberAt returns element i of a literal. previous is the index of the one before it, or -1.
func (g *generator) memberAt(e *ast.CompositeLit, shape *ir.Type, i int, previous int64) member {
	m := member{index: previous + 1, value: e.Elts[i]}
	pair, keyed := m.value.(*ast.KeyValueExpr)
	if keyed {
		m.value = pair.Value
	}
	if shape.Kind() != ir.Struct {
		if m.typ = shape.Elem(); keyed {
			m.index = integerBits(g.facts.TypeAndValue(pair.Key).Value)
		}
		return m
	}
	fields := shape.Fields()
	if keyed {
		name := g.unit.Package.Qualify(pair.Key.(*ast.Ident).Name)
		m.index = int64(slices.IndexFunc(fields, func(field ir.Field) bool { return field.Name == name }))
	}
	if field := &fields[m.index]; field.Name.Name != "_" {
		m.typ = field.Type
	}
	return m
}

// backingArray returns the type of the array behind a slice literal.
func (g *generator) backingArray(e *ast.CompositeLit, shape *ir.Type) *ir.Type {
	length, m := int64(0), member{index: -1}
	for i := range e.Elts {
		m = g.memberAt(e, shape, i, m.index)
		length = max(length, m.index+1)
	}
	return g.unit.Array(shape.Elem(), length)
}

func (f *function) compositeLiteral(e *ast.CompositeLit) *ir.Value {
	t := f.literalType(e)
	if t.pointer != nil {
		return f.convert(f.newLiteral(e, t), t.pointer)
	}
	return f.literalValue(e, t)
}

func (f *function) literalValue(e *ast.CompositeLit, t literalType) *ir.Value {
	switch t.shape.Kind() {
	case ir.Map:
		return f.order.take(e)
	case ir.Slice:
		array := f.backingArray(e, t.shape)
		return f.Emit(ir.OpSlice, t.typ, f.newAggregate(e, array, array))
	}
	if len(e.Elts) == 0 {
		return f.Emit(ir.OpZero, t.typ)
	}
	r := memoryRef(f.Alloc(t.typ), t.typ)
	f.fill(r, e, t.shape)
	return f.load(r)
}

// newLiteral returns the address of a new variable that holds the literal.
func (f *function) newLiteral(e *ast.CompositeLit, t literalType) *ir.Value {
	if kind := t.shape.Kind(); kind == ir.Map || kind == ir.Slice {
		return f.temporary(f.literalValue(e, t)).value
	}
	return f.newAggregate(e, t.typ, t.shape)
}

// newAggregate returns the address of a new struct or array with the literal's elements.
func (f *function) newAggregate(e *ast.CompositeLit, t, shape *ir.Type) *ir.Value {
	if f.once && worthStatic(t, e) {
		p := planner{function: f}
		data := newImage(t)
		p.layMembers(slot{image: data}, e, shape)
		address := f.globalAddress(p.publish(data, false))
		p.fillGaps(nil, false)
		return address
	}
	f.at(e.Lbrace)
	r := memoryRef(f.Alloc(t), t)
	f.fill(r, e, shape)
	return r.value
}

// initialize computes e into zeroed memory that e cannot refer to.
func (f *function) initialize(r ref, e ast.Expr) {
	if literal, ok := ast.Unparen(e).(*ast.CompositeLit); ok {
		if kind := r.typ.Kind(); kind == ir.Struct || kind == ir.Array {
			f.fill(r, literal, r.typ)
			return
		}
	}
	if x := f.expr(e); x != nil {
		f.store(r, x)
	}
}

// fill stores the elements of a literal in a zeroed struct or array.
func (f *function) fill(r ref, e *ast.CompositeLit, shape *ir.Type) {
	if shape.Kind() == ir.Array && len(e.Elts) >= tableLength && !r.typ.IsGeneric() && worthStatic(shape, e) {
		p := planner{function: f}
		data := newImage(r.typ)
		p.layMembers(slot{image: data}, e, shape)
		p.copyImage(r, data)
		p.fillGaps(&r, false)
		return
	}
	m := member{index: -1}
	for i := range e.Elts {
		if m = f.memberAt(e, shape, i, m.index); m.typ == nil {
			f.expr(m.value)
		} else {
			f.initialize(f.part(r, shape, m.index, m.typ), m.value)
		}
	}
}

// part returns a field or element, of type t, of a struct or array in memory.
func (f *function) part(r ref, shape *ir.Type, index int64, t *ir.Type) ref {
	if shape.Kind() == ir.Struct {
		return f.fieldOfType(r, int(index), t)
	}
	return f.element(r.value, f.Int(f.intType(), index), t)
}

// mapLiteral makes a map. Each entry is evaluated and added before the next.
func (f *function) mapLiteral(e *ast.CompositeLit, t literalType) *ir.Value {
	f.at(e.Lbrace)
	entry := place{element: t.shape.Elem()}
	if len(e.Elts) == 0 {
		return f.Emit(ir.OpMakeMap, t.typ)
	}
	entry.table = f.Emit(ir.OpMakeMap, t.typ, f.Int(f.intType(), int64(len(e.Elts))))
	computedKey := func(element ast.Expr) bool { return f.facts.TypeAndValue(element.(*ast.KeyValueExpr).Key).Value == nil }
	if len(e.Elts) >= tableLength && !t.typ.IsGeneric() && !slices.ContainsFunc(e.Elts, computedKey) {
		f.addEntriesFromTable(e, entry)
		return entry.table
	}
	for _, element := range e.Elts {
		pair := element.(*ast.KeyValueExpr)
		outer := f.order.begin()
		f.hoist(pair.Key)
		f.hoist(pair.Value)
		entry.key = f.exprAs(pair.Key, t.shape.Key())
		value := f.expr(pair.Value)
		f.order.end(outer)
		entry.pos = f.positions.of(pair.Colon)
		f.put(entry, value)
	}
	return entry.table
}

// addEntriesFromTable lays the keys and the values out in two arrays, and adds them in a loop.
func (f *function) addEntriesFromTable(e *ast.CompositeLit, entry place) {
	keyType, count := entry.table.Type.Key(), int64(len(e.Elts))
	column := func(t *ir.Type, cell func(*ast.KeyValueExpr) ast.Expr) *ir.Value {
		p := planner{function: f}
		array := f.unit.Array(t, count)
		data := newImage(array)
		for i, element := range e.Elts {
			p.layOrLeave(slot{image: data}.part(array, int64(i)), cell(element.(*ast.KeyValueExpr)), t)
		}
		if f.once || len(p.gaps) == 0 {
			address := f.globalAddress(p.publish(data, len(p.gaps) == 0))
			p.fillGaps(nil, true)
			return address
		}
		r := memoryRef(f.Alloc(array), array)
		p.copyImage(r, data)
		p.fillGaps(&r, true)
		return r.value
	}
	keys := column(keyType, func(pair *ast.KeyValueExpr) ast.Expr { return pair.Key })
	values := column(entry.element, func(pair *ast.KeyValueExpr) ast.Expr { return pair.Value })

	f.at(e.Lbrace)
	counter, head, body, done := f.temporary(f.Int(f.intType(), 0)), f.NewBlock(), f.NewBlock(), f.NewBlock()
	f.continueAt(head)
	i := f.load(counter)
	f.If(f.Emit(ir.OpLt, f.boolType(), i, f.Int(f.intType(), count)), body, done)
	f.Block = body
	entry.key, entry.pos = f.load(f.element(keys, i, keyType)), f.Pos
	f.put(entry, f.load(f.element(values, i, entry.element)))
	f.store(counter, f.Emit(ir.OpAdd, i.Type, i, f.Int(i.Type, 1)))
	f.Jump(head)
	f.Block = done
}
