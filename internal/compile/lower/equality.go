package lower

import (
	"strconv"

	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/ssa"
)

// Comparisons of several steps are written as requirements: each goes on if it holds, and branches to differ if not.

// maxInlineCompare is the most bytes that are compared without a call.
const maxInlineCompare = 32

func isScalar(t *ir.Type) bool {
	switch kind := t.Kind(); kind {
	case ir.Array, ir.Struct, ir.String, ir.Interface:
		return false
	default:
		return !kind.IsComplex()
	}
}

// equality returns the value of an Eq or Ne.
func (f *function) equality(v *ir.Value) ssa.Value {
	cond := ssa.Eq
	if v.Op == ir.OpNe {
		cond = ssa.Ne
	}
	if isScalar(v.Of) {
		return f.Cmp(cond, f.scalar(v, 0), f.scalar(v, 1))
	}
	for i, x := range v.Args {
		if text, known := stringConstant(x); known && text == "" {
			return f.Cmp(cond, f.arg(v, 1-i)[1], f.number(0))
		}
	}
	differ, done := f.NewBlock(), f.NewBlock()
	f.requireOperandsEqual(v, differ)
	same := f.Current()
	f.Jump(done)
	f.SetBlock(differ)
	return f.join(done, f.parts(f.boolean(cond == ssa.Ne)), same, f.parts(f.boolean(cond == ssa.Eq)))[0]
}

func stringConstant(v *ir.Value) (text string, known bool) {
	if v.Op != ir.OpConst && v.Op != ir.OpZero || v.Type.Kind() != ir.String {
		return "", false
	}
	if v.Op == ir.OpZero {
		return "", true
	}
	return v.Constant().String, true
}

func (f *function) requireOperandsEqual(v *ir.Value, differ ssa.BlockID) {
	for i, x := range v.Args {
		known, other := f.arg(v, i), f.arg(v, 1-i)
		if text, ok := stringConstant(x); ok {
			f.require(ssa.Eq, other[1], known[1], differ)
			f.requireText(other[0], text, differ)
			return
		}
		if v.Of.Kind() == ir.Interface && x.Op == ir.OpZero {
			f.require(ssa.Eq, other[0], known[0], differ)
			return
		}
		if x.Op == ir.OpMakeInterface && x.Of.IsComparable() {
			s := f.shape(x.Of)
			f.require(ssa.Eq, other[0], known[0], differ)
			if x.Of.IsDirect() {
				f.requireEqual(s, other[1:], known[1:], differ)
			} else if s.small {
				f.requireEqual(s, f.load(s, other[1], 0), f.arg(x, 0), differ)
			} else {
				f.requireEqualMemory(s, other[1], known[1], differ)
			}
			return
		}
	}
	f.requireEqual(f.shape(v.Of), f.arg(v, 0), f.arg(v, 1), differ)
}

func (f *function) requireEqual(s *shape, x, y parts, differ ssa.BlockID) {
	if !s.small {
		f.requireEqualMemory(s, f.inMemory(s, x), f.inMemory(s, y), differ)
		return
	}
	if s.size == 0 {
		return
	}
	switch t := s.t; t.Kind() {
	case ir.Array:
		f.requireEqual(f.shape(t.Elem()), x, y, differ)
	case ir.Struct:
		f.requireEqualSmallFields(t, x, y, differ)
	case ir.String:
		f.require(ssa.Eq, x[1], y[1], differ)
		f.requireTrue(f.runFor(ssa.Bool, "runtime.memequal", x[0], y[0], x[1]), differ)
	case ir.Interface:
		compare := "runtime.ifaceEqual"
		if t.IsEmptyInterface() {
			compare = "runtime.efaceEqual"
		}
		f.require(ssa.Eq, x[0], y[0], differ)
		f.requireTrue(f.runFor(ssa.Bool, compare, x[0], x[1], y[1]), differ)
	default:
		for i := range x {
			f.require(ssa.Eq, x[i], y[i], differ)
		}
	}
}

// requireEqualSmallFields puts off the bytes of strings, which take a call, until something that can panic comes up.
func (f *function) requireEqualSmallFields(t *ir.Type, x, y parts, differ ssa.BlockID) {
	var waiting []int
	flush := func() {
		for _, i := range waiting {
			a, b := f.field(t, x, i), f.field(t, y, i)
			f.requireTrue(f.runFor(ssa.Bool, "runtime.memequal", a[0], b[0], a[1]), differ)
		}
		waiting = waiting[:0]
	}
	for i, field := range t.Fields() {
		switch a, b := f.field(t, x, i), f.field(t, y, i); {
		case field.Name.Name == "_":
		case field.Type.Kind() == ir.String:
			f.require(ssa.Eq, a[1], b[1], differ)
			waiting = append(waiting, i)
		default:
			if containsKind(field.Type, isInterface) {
				flush()
			}
			f.requireEqual(f.shape(field.Type), a, b, differ)
		}
	}
	flush()
}

func isInterface(kind ir.Kind) bool { return kind == ir.Interface }

func (f *function) requireEqualMemory(s *shape, p, q ssa.Value, differ ssa.BlockID) {
	switch {
	case s.small:
		f.requireEqual(s, f.load(s, p, 0), f.load(s, q, 0), differ)
	case s.plain:
		f.requireEqualBytes(p, q, s.size, differ)
	default:
		f.requireTrue(f.runFor(ssa.Bool, f.equalFunc(s), p, q), differ)
	}
}

// chunk returns the largest load that fits in size bytes. Loads of that type cover them all if the last overlaps.
func chunk(size int32) ssa.Type {
	t := ssa.I64
	for t.Size() > size && t > ssa.I8 {
		t--
	}
	return t
}

func (f *function) requireEqualBytes(p, q ssa.Value, size int32, differ ssa.BlockID) {
	if size > maxInlineCompare {
		f.requireTrue(f.runFor(ssa.Bool, "runtime.memequal", p, q, f.number(size)), differ)
		return
	}
	t := chunk(size)
	for next := int32(0); next < size; next += t.Size() {
		offset := min(next, size-t.Size())
		f.require(ssa.Eq, f.Load(t, p, offset), f.Load(t, q, offset), differ)
	}
}

// requireText compares the bytes at p, of which there are enough, with a constant.
func (f *function) requireText(p ssa.Value, text string, differ ssa.BlockID) {
	size := int32(len(text))
	if size > maxInlineCompare/2 {
		f.requireTrue(f.runFor(ssa.Bool, "runtime.memequal", p, f.address(f.stringData(text)), f.number(size)), differ)
		return
	}
	t := chunk(size)
	for next := int32(0); next < size; next += t.Size() {
		offset := min(next, size-t.Size())
		f.require(ssa.Eq, f.Load(t, p, offset), f.textConstant(t, text[offset:offset+t.Size()]), differ)
	}
}

// textConstant returns what loading some bytes as a t gives.
func (f *function) textConstant(t ssa.Type, text string) ssa.Value {
	bits := int64(0)
	for i := range len(text) {
		if !f.target.BigEndian {
			i = len(text) - 1 - i
		}
		bits = bits<<8 | int64(text[i])
	}
	return f.Const(t, bits)
}

// comparisonName is equal for types whose values are compared and hashed alike.
func comparisonName(s *shape) string {
	if s.plain {
		return strconv.FormatInt(s.t.Size(), 10)
	}
	if s.t.Kind() == ir.Interface && !s.t.IsEmptyInterface() {
		return "iface"
	}
	if s.t.Kind() == ir.Struct {
		return s.t.LinkName()
	}
	return s.t.Underlying().LinkName()
}

// equalFunc returns the name of a func(p, q unsafe.Pointer) bool that compares two values.
func (l *Lowerer) equalFunc(s *shape) string {
	return l.addHelper("equal:"+comparisonName(s), func(f *function) {
		p, q, differ := f.Param(ssa.Ptr), f.Param(ssa.Ptr), f.NewBlock()
		switch {
		case s.plain:
			f.requireEqualBytes(p, q, s.size, differ)
		case s.t.Kind() == ir.Struct:
			f.requireEqualFields(s, p, q, differ)
		case s.t.Kind() == ir.Array:
			elem := f.shape(s.t.Elem())
			f.repeat(s.t.Len(), f.number(0), func(index, carried ssa.Value) ssa.Value {
				f.requireEqualMemory(elem, f.element(p, index, elem), f.element(q, index, elem), differ)
				return carried
			})
		default:
			f.requireEqualMemory(s, p, q, differ)
		}
		f.Return(f.boolean(true))
		f.SetBlock(differ)
		f.Return(f.boolean(false))
	})
}

// requireEqualFields compares runs of adjacent plain fields as one block.
func (f *function) requireEqualFields(s *shape, p, q ssa.Value, differ ssa.BlockID) {
	var start, end int32
	flush := func() {
		if end > start {
			f.requireEqualBytes(f.Offset(p, start), f.Offset(q, start), end-start, differ)
		}
	}
	for i, field := range s.t.Fields() {
		member, offset := f.shape(field.Type), s.offset(i)
		if field.Name.Name == "_" || member.size == 0 {
			continue
		}
		if !member.plain || offset != end {
			flush()
			start, end = offset, offset
		}
		if member.plain {
			end += member.size
		} else {
			f.requireEqualMemory(member, f.Offset(p, offset), f.Offset(q, offset), differ)
		}
	}
	flush()
}

// repeat emits a loop that runs count times, at least once, and passes a word from each round to the next.
func (f *function) repeat(count int64, initial ssa.Value, body func(index, carried ssa.Value) ssa.Value) ssa.Value {
	loop, done := f.NewBlock(), f.NewBlock()
	index, carried := f.Phi(loop, word), f.Phi(loop, word)
	f.Incoming(index, f.Current(), f.number(0))
	f.Incoming(carried, f.Current(), initial)
	f.Jump(loop)
	f.SetBlock(loop)
	result := body(index, carried)
	next := f.Binary(ssa.OpAdd, index, f.number(1))
	f.Incoming(index, f.Current(), next)
	f.Incoming(carried, f.Current(), result)
	f.Branch(ssa.Lt, next, f.Const(word, count), loop, done)
	f.SetBlock(done)
	return result
}

// hashFunc returns the name of a func(p unsafe.Pointer, seed uintptr) uintptr that agrees with runtime.typeHash.
func (l *Lowerer) hashFunc(s *shape) string {
	switch kind := s.t.Kind(); {
	case s.plain && s.size == 4:
		return "runtime.hash32"
	case s.plain && s.size == 8:
		return "runtime.hash64"
	case kind == ir.String:
		return "runtime.hashString"
	case kind == ir.Float32:
		return "runtime.hashFloat32"
	case kind == ir.Float64:
		return "runtime.hashFloat64"
	case s.t.IsEmptyInterface():
		return "runtime.hashEface"
	case kind == ir.Interface:
		return "runtime.hashIface"
	}
	return l.addHelper("hash:"+comparisonName(s), func(f *function) {
		p := f.Param(ssa.Ptr)
		f.Return(f.hashParts(s, p, f.Param(word)))
	})
}

func (f *function) hash(s *shape, p, seed ssa.Value) ssa.Value {
	if s.plain && s.size != 4 && s.size != 8 {
		return f.hashParts(s, p, seed)
	}
	return f.runFor(word, f.hashFunc(s), p, seed)
}

func (f *function) hashParts(s *shape, p, seed ssa.Value) ssa.Value {
	switch kind := s.t.Kind(); {
	case s.plain:
		return f.runFor(word, "runtime.memHash", p, seed, f.Const(word, s.t.Size()))
	case kind == ir.Array:
		elem := f.shape(s.t.Elem())
		return f.repeat(s.t.Len(), seed, func(index, seed ssa.Value) ssa.Value {
			return f.hash(elem, f.element(p, index, elem), seed)
		})
	case kind == ir.Struct:
		for i, field := range s.t.Fields() {
			if field.Name.Name != "_" {
				seed = f.hash(f.shape(field.Type), f.Offset(p, s.offset(i)), seed)
			}
		}
		return seed
	default:
		half := f.basicShape(kind - ir.Complex64 + ir.Float32)
		return f.hash(half, f.Offset(p, half.size), f.hash(half, p, seed))
	}
}
