package lower

import (
	"bytes"
	"slices"
	"testing"

	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/ssa"
	"tsgo/internal/target"
)

// The programs test/programs/lower_*.go check behaviour. These tests check the form of the code.

func newLowerer() (*Lowerer, *ir.Unit) {
	u := ir.NewUnit("p", "p", 8, nil)
	return New(u, target.LinuxAMD64), u
}

func TestPlan(t *testing.T) {
	l, u := newLowerer()
	integer, float := u.Basic(ir.Int), u.Basic(ir.Float64)
	slice, array, empty := u.Slice(integer), u.Array(integer, 2), u.Array(integer, 0)
	for _, test := range []struct {
		name            string
		params, results []*ir.Type
		want            []bool // which parameters are in the block
	}{
		{"nine integers fit", []*ir.Type{slice, slice, slice, float, empty}, nil, []bool{false, false, false, false, false}},
		{"the block takes a register", []*ir.Type{slice, slice, slice, integer}, nil, []bool{false, false, true, false}},
		{"so does the result block", []*ir.Type{slice, slice, slice}, []*ir.Type{array}, []bool{false, false, true}},
		{"arrays stay in memory", []*ir.Type{array, integer}, nil, []bool{true, false}},
	} {
		var got []bool
		for _, param := range l.planOf(u.Function(test.params, test.results, false)).params {
			got = append(got, param.inBlock)
		}
		if !slices.Equal(got, test.want) {
			t.Errorf("%s: got %v, want %v", test.name, got, test.want)
		}
	}
}

func TestMaskAndPlainMemory(t *testing.T) {
	l, u := newLowerer()
	small, pointer := u.Basic(ir.Int8), u.Basic(ir.UnsafePointer)
	for _, test := range []struct {
		s     *shape
		mask  []byte
		plain bool
	}{
		{l.shape(u.Any()), []byte{0b10}, false},
		{l.record(pointer, u.Basic(ir.Int)), []byte{0b01}, true},
		{l.record(small, pointer), []byte{0b10}, false},
		{l.arrayShape(u.Basic(ir.String), 5), []byte{0x55, 0x01}, false},
		{l.arrayShape(small, 100), nil, true},
	} {
		if mask := l.mask(test.s); !bytes.Equal(mask, test.mask) || test.s.plain != test.plain {
			t.Errorf("%v: mask %x, plain %v", test.s.t, mask, test.s.plain)
		}
	}
}

func TestCopiesOfLargeValues(t *testing.T) {
	l, u := newLowerer()
	integer := u.Basic(ir.Int)
	large := l.record(integer, u.Array(integer, 9)).t
	clobber := func(b *ir.Builder, q *ir.Value) { b.Store(large, q, b.Emit(ir.OpZero, large)) }
	for _, test := range []struct {
		name  string
		moves int
		use   func(b *ir.Builder, loaded, q *ir.Value)
	}{
		{"stored at once", 1, func(b *ir.Builder, loaded, q *ir.Value) { b.Store(large, q, loaded) }},
		{"stored after a write", 2, func(b *ir.Builder, loaded, q *ir.Value) {
			clobber(b, q)
			b.Store(large, q, loaded)
		}},
		{"one field after a write", 0, func(b *ir.Builder, loaded, q *ir.Value) {
			clobber(b, q)
			b.Emit(ir.OpPrint, nil, b.EmitIndexed(ir.OpField, integer, 0, loaded))
		}},
	} {
		pointer := u.Pointer(large)
		fn := &ir.Func{Package: u.Package, Name: "f", Type: u.Function([]*ir.Type{pointer, pointer}, nil, false)}
		b := u.NewBuilder(fn)
		p, q := b.EmitIndexed(ir.OpParam, pointer, 0), b.EmitIndexed(ir.OpParam, pointer, 1)
		test.use(b, b.Emit(ir.OpLoad, large, p), q)
		b.Return()

		var out ssa.Func
		l.Lower(fn, &out)
		moves := 0
		for _, in := range out.Instrs {
			if in.Op == ssa.OpMove {
				moves++
			}
		}
		if moves != test.moves {
			t.Errorf("%s: %d moves, want %d", test.name, moves, test.moves)
		}
	}
}
