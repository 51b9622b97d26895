package lower

import (
	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/ssa"
	"tsgo/internal/object"
)

// maxNoSplitArea is the largest argument area for which a wrapper does without a stack check.
// It has to: a uintptr that points into the stack must reach a NOSPLIT function unmoved.
const maxNoSplitArea = 160

// A stackArea is the layout of arguments and results in the stack convention, ABI0.
type stackArea struct {
	params, results []place
	size            int32
	pointers        object.Bitmap
}

func roundUp(n, align int32) int32 { return (n + align - 1) &^ (align - 1) }

func (l *Lowerer) stackAreaOf(signature *ir.Type) *stackArea {
	area := &stackArea{}
	add := func(types []*ir.Type) (places []place) {
		for _, t := range types {
			s, offset := l.shape(t), roundUp(area.size, int32(t.Align()))
			places = append(places, place{s, true, offset})
			area.size, area.pointers = offset+s.size, l.markPointers(area.pointers, s, offset)
		}
		area.size = roundUp(area.size, l.wordSize)
		return places
	}
	area.params = add(signature.Params())
	area.results = add(signature.Results())
	return area
}

func (f *function) loadAll(places []place, p ssa.Value) (values []parts) {
	for _, place := range places {
		values = append(values, f.load(place.shape, p, place.offset))
	}
	return values
}

// CallAssembly adds the helper through which Go calls fn, which assembly defines with the stack convention.
func (l *Lowerer) CallAssembly(fn *ir.Func) {
	l.addHelper(fn.Symbol(), func(f *function) {
		area := f.stackAreaOf(fn.Type)
		if area.size <= maxNoSplitArea {
			f.Flags |= ssa.NoSplit
		}
		f.receiveParams(fn.Type)
		slot := f.NewSlot(ssa.Slot{Size: area.size, Align: f.wordSize, Kind: ssa.SlotOutgoing, Pointers: area.pointers})
		f.SlotDef(slot)
		p := f.SlotAddr(slot, 0)
		f.distribute(area.params, f.params, p)
		for _, result := range area.results {
			if result.shape.pointers {
				f.Zero(f.offsetBy(p, result.offset), result.shape.size, 0)
			}
		}
		f.CallABI0(f.Symbol(fn.Symbol()+object.ABI0Suffix), slot)
		f.returnResults(f.loadAll(area.results, p))
	})
}

// ExposeToAssembly adds the helper through which assembly calls the Go function fn with the stack convention.
func (l *Lowerer) ExposeToAssembly(fn *ir.Func) {
	l.addHelper(fn.Symbol()+object.ABI0Suffix, func(f *function) {
		area := f.stackAreaOf(fn.Type)
		f.Flags |= ssa.ABI0 | ssa.NoSplit
		p := f.SlotAddr(f.NewSlot(ssa.Slot{Size: area.size, Align: f.wordSize, Kind: ssa.SlotIncoming}), 0)
		results := f.callNamed(f.unit.Use(fn), fn.Type, f.loadAll(area.params, p))
		for _, result := range area.results {
			f.initialise(result.shape, p, result.offset, results[:result.shape.width()])
			results = results[result.shape.width():]
		}
		f.Return()
	})
}
