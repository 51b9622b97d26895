package irgen

import (
	"cmp"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strconv"

	"tsgo/internal/compile/ir"
)

// A planner computes as much of a value as it can at compile time, and notes the gaps that code must fill.
// In the package initialiser, which runs once, even the variables that literals allocate are static.
type planner struct {
	*function
	gaps []gap
}

// An image is the initial content of a variable.
type image struct {
	typ    *ir.Type
	data   []ir.Datum
	global *ir.Global // once published
}

// A slot is a part of an image.
type slot struct {
	image  *image
	offset int64
	path   *step
}

// A step selects a field or element of what the steps before it select.
type step struct {
	before *step
	index  int64
}

// A gap is a slot whose value is computed at run time. Without an image, the value is dropped.
type gap struct {
	slot
	value ast.Expr
}

func (s slot) part(aggregate *ir.Type, index int64) slot {
	if aggregate.Kind() == ir.Struct {
		s.offset += aggregate.Offset(int(index))
	} else {
		s.offset += aggregate.Elem().Size() * index
	}
	s.path = &step{s.path, index}
	return s
}

// add places a datum at a distance from the start of the slot.
func (s slot) add(distance int, datum ir.Datum) {
	datum.Offset = s.offset + int64(distance)
	s.image.data = append(s.image.data, datum)
}

func newImage(t *ir.Type) *image { return &image{typ: t} }

// publish makes an image the content of its global, which is a new one unless it has been set.
func (p *planner) publish(data *image, readOnly bool) *ir.Global {
	if data.global == nil {
		p.statics++
		data.global = p.unit.Global(p.unit.Package, ".static"+strconv.Itoa(p.statics))
		data.global.Type, data.global.Pos, data.global.ReadOnly = data.typ, p.Pos, readOnly
	}
	byOffset := func(a, b ir.Datum) int { return cmp.Compare(a.Offset, b.Offset) }
	if !slices.IsSortedFunc(data.data, byOffset) {
		slices.SortFunc(data.data, byOffset)
	}
	data.global.Init = data.data
	return data.global
}

// copyImage copies an image into zeroed memory.
func (p *planner) copyImage(r ref, data *image) {
	if len(data.data) > 0 {
		p.store(r, p.Emit(ir.OpLoad, data.typ, p.globalAddress(p.publish(data, true))))
		data.global = nil // its gaps are filled in the copy
	}
}

// fillGaps computes what is missing. The gaps of an unpublished image are filled in copied.
// If separately is set, their events have not been hoisted.
func (p *planner) fillGaps(copied *ref, separately bool) {
	for _, gap := range p.gaps {
		var outer evaluation
		if separately {
			outer = p.order.begin()
			p.hoist(gap.value)
		}
		switch {
		case gap.image == nil:
			p.expr(gap.value)
		case gap.image.global == nil:
			p.initialize(p.follow(*copied, gap.path), gap.value)
		default:
			p.initialize(p.follow(memoryRef(p.globalAddress(gap.image.global), gap.image.typ), gap.path), gap.value)
		}
		if separately {
			p.order.end(outer)
		}
	}
}

func (p *planner) follow(r ref, path *step) ref {
	if path == nil {
		return r
	}
	r = p.follow(r, path.before)
	if r.typ.Kind() == ir.Struct {
		return p.field(r, int(path.index))
	}
	return p.part(r, r.typ, path.index, r.typ.Elem())
}

// layOrLeave lays e out as a t, or leaves a gap.
func (p *planner) layOrLeave(s slot, e ast.Expr, t *ir.Type) {
	if !p.lay(s, e, t) {
		p.gaps = append(p.gaps, gap{s, e})
	}
}

func (p *planner) layMembers(s slot, e *ast.CompositeLit, shape *ir.Type) {
	m := member{index: -1}
	for i := range e.Elts {
		if m = p.memberAt(e, shape, i, m.index); m.typ == nil {
			p.gaps = append(p.gaps, gap{value: m.value})
		} else {
			p.layOrLeave(s.part(shape, m.index), m.value, m.typ)
		}
	}
}

// lay lays e out as a t, perhaps with gaps in its parts. If it reports false, it has done nothing.
func (p *planner) lay(s slot, e ast.Expr, t *ir.Type) bool {
	e = ast.Unparen(e)
	fact := p.facts.TypeAndValue(e)
	if fact.IsNil() {
		return true
	}
	own := p.typ(fact.Type)
	switch {
	case own.IsGeneric():
		return false
	case t.Kind() == ir.Interface && own.Kind() != ir.Interface:
		return p.layInterface(s, e, own, t)
	case fact.Value != nil:
		p.layConstant(s, 0, p.constant(fact.Value, t), t)
		return true
	}
	switch e := e.(type) {
	case *ast.CompositeLit:
		literal := p.literalType(e)
		if literal.pointer != nil {
			return p.layNew(s, e, literal)
		}
		return p.layLiteral(s, e, literal.shape)
	case *ast.UnaryExpr:
		return e.Op == token.AND && p.layAddress(s, e.X)
	case *ast.FuncLit:
		if p.once {
			s.add(0, ir.Datum{Kind: ir.DatumFunc, Func: p.literal(e).Func})
		}
		return p.once
	case *ast.CallExpr:
		return p.layCall(s, e, own, t)
	}
	fn := p.namedFunc(e)
	if fn == nil || slices.ContainsFunc(fn.TypeArgs, (*ir.Type).IsGeneric) {
		return false
	}
	s.add(0, ir.Datum{Kind: ir.DatumFunc, Func: fn})
	return true
}

func (p *planner) layConstant(s slot, distance int, value *ir.Constant, t *ir.Type) {
	if *value != (ir.Constant{}) {
		s.add(distance, ir.Datum{Kind: ir.DatumConstant, Type: t, Constant: value})
	}
}

func (p *planner) layInterface(s slot, e ast.Expr, own, t *ir.Type) bool {
	word := p.unit.PointerSize
	if own.IsDirect() {
		// No path leads into an interface, so there must be no gap in the data word itself.
		if own.Kind() == ir.Struct || own.Kind() == ir.Array || !p.lay(slot{image: s.image, offset: s.offset + int64(word)}, e, own) {
			return false
		}
	} else {
		if !p.once && p.facts.TypeAndValue(e).Value == nil {
			return false // a gap would be filled anew on each execution
		}
		boxed, gaps := newImage(own), len(p.gaps)
		if !p.lay(slot{image: boxed}, e, own) {
			return false
		}
		s.add(word, ir.Datum{Kind: ir.DatumAddress, Global: p.publish(boxed, len(p.gaps) == gaps)})
	}
	s.add(0, ir.Datum{Kind: ir.DatumInterface, Type: t, Of: own})
	return true
}

func (p *planner) layLiteral(s slot, e *ast.CompositeLit, shape *ir.Type) bool {
	switch kind := shape.Kind(); {
	case kind == ir.Struct || kind == ir.Array:
		p.layMembers(s, e, shape)
	case kind == ir.Slice && p.once && worthStatic(p.backingArray(e, shape), e):
		elements := newImage(p.backingArray(e, shape))
		p.layMembers(slot{image: elements}, e, elements.typ)
		p.laySlice(s, elements)
	default:
		return false
	}
	return true
}

func (p *planner) laySlice(s slot, elements *image) {
	length, word := p.unit.IntConstant(elements.typ.Len()), p.unit.PointerSize
	s.add(0, ir.Datum{Kind: ir.DatumAddress, Global: p.publish(elements, false)})
	p.layConstant(s, word, length, p.intType())
	p.layConstant(s, 2*word, length, p.intType())
}

// layNew lays out the address of a literal.
func (p *planner) layNew(s slot, e *ast.CompositeLit, t literalType) bool {
	pointee := newImage(t.typ)
	if !p.once || !worthStatic(t.typ, e) || !p.layLiteral(slot{image: pointee}, e, t.shape) {
		return false
	}
	s.add(0, ir.Datum{Kind: ir.DatumAddress, Global: p.publish(pointee, false)})
	return true
}

func (p *planner) layAddress(s slot, e ast.Expr) bool {
	if literal, ok := ast.Unparen(e).(*ast.CompositeLit); ok {
		return p.layNew(s, literal, p.literalType(literal))
	}
	global, offset := p.staticAddress(e)
	if global != nil {
		s.add(0, ir.Datum{Kind: ir.DatumAddress, Global: global, Addend: offset})
	}
	return global != nil
}

// staticAddress returns the global that e is a fixed part of, or nil.
func (p *planner) staticAddress(e ast.Expr) (global *ir.Global, offset int64) {
	if v := p.packageVariable(e); v != nil {
		return p.global(v), 0
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.SelectorExpr:
		if selection := p.facts.Selection(e); selection != nil && !selection.Indirect() {
			if global, offset = p.staticAddress(e.X); global != nil {
				holder := p.typeOf(e.X)
				for _, i := range selection.Index() {
					offset, holder = offset+holder.Offset(i), holder.Fields()[i].Type
				}
			}
		}
	case *ast.IndexExpr:
		if index := p.facts.TypeAndValue(e.Index).Value; index != nil && p.typeOf(e.X).Kind() == ir.Array {
			if global, offset = p.staticAddress(e.X); global != nil {
				offset += integerBits(index) * p.typeOf(e).Size()
			}
		}
	}
	return global, offset
}

// layCall lays out the conversions that keep the representation, and the calls whose result is known.
func (p *planner) layCall(s slot, e *ast.CallExpr, own, t *ir.Type) bool {
	if len(e.Args) != 1 {
		return false
	}
	operand := p.facts.TypeAndValue(e.Args[0])
	isText := operand.Value != nil && operand.Value.Kind() == constant.String
	if !p.facts.TypeAndValue(e.Fun).IsType() {
		callee, ok := p.objectOf(e.Fun).(*types.Func)
		return ok && p.once && isText && p.layNewError(s, callee, operand.Value, t)
	}
	if operand.IsNil() {
		return true
	}
	switch kind, from := own.Kind(), p.typ(operand.Type).Kind(); {
	case kind == ir.Interface:
		return from != ir.Interface && p.lay(s, e.Args[0], t)
	case kind == ir.Slice && isText:
		return p.once && own.Elem().Kind() == ir.Uint8 && p.layBytes(s, constant.StringVal(operand.Value), own.Elem())
	case kind == ir.UnsafePointer:
		return from == ir.Pointer && p.lay(s, e.Args[0], p.typ(operand.Type))
	default:
		return kind == from && kind >= ir.Array && p.lay(s, e.Args[0], t)
	}
}

func (p *planner) layBytes(s slot, text string, element *ir.Type) bool {
	const longest = 1 << 10 // beyond this, one copy at run time beats a datum for each byte
	if len(text) > longest {
		return false
	}
	elements := newImage(p.unit.Array(element, int64(len(text))))
	for i := range len(text) {
		p.layConstant(slot{image: elements}, i, p.unit.IntConstant(int64(text[i])), element)
	}
	p.laySlice(s, elements)
	return true
}

// layNewError lays out errors.New of a constant, so that the linker can drop the unused errors of a package.
// The result is a pointer to an errors.errorString, which holds just the text.
func (p *planner) layNewError(s slot, callee *types.Func, text constant.Value, t *ir.Type) bool {
	if callee.Name() != "New" || callee.Pkg().Path() != "errors" {
		return false
	}
	record := newImage(p.unit.Defined(p.unit.TypeDecl(p.packageOf(callee.Pkg()), "errorString", 0), nil))
	p.layConstant(slot{image: record}, 0, p.constant(text, nil), p.unit.Basic(ir.String))
	s.add(0, ir.Datum{Kind: ir.DatumInterface, Type: t, Of: p.unit.Pointer(record.typ)})
	s.add(p.unit.PointerSize, ir.Datum{Kind: ir.DatumAddress, Global: p.publish(record, false)})
	return true
}
