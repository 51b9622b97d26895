package middle

import (
	"cmp"
	"slices"
	"strconv"

	"tsgo/internal/compile/ir"
)

// staticLimit is the size of the largest allocation that becomes a global.
const staticLimit = 1 << 16

// A place is an address inside a global.
type place struct {
	global *ir.Global
	offset int64
}

type staticRun struct {
	unit   *ir.Unit
	places map[*ir.Value]place
	// fresh holds the made-up globals that nothing can have read yet, and the block that allocates each.
	fresh map[*ir.Global]*ir.Block
	// settled holds the globals whose further stores have to run.
	settled map[*ir.Global]bool
	// passed holds the values that calls are given. One of them may get a finalizer, which needs the heap.
	passed map[*ir.Value]bool
	made   int
}

// initialiseStatically moves to compile time the stores of the package's
// initialiser whose values inlining has made known, as those of errors.New.
// The initialiser runs once, so outside loops its allocations can be globals.
func initialiseStatically(o *Optimizer, fn *ir.Func) bool {
	s := &staticRun{unit: o.unit, places: map[*ir.Value]place{}, fresh: map[*ir.Global]*ir.Block{}, settled: map[*ir.Global]bool{}}
	s.passed = callArguments(fn)
	loops := fn.FindLoops()
	for _, block := range fn.Blocks {
		once := loops.Header[block.ID] == 0
		block.Values = slices.DeleteFunc(block.Values, func(v *ir.Value) bool { return s.step(v, block, once) })
	}
	return true
}

func callArguments(fn *ir.Func) map[*ir.Value]bool {
	passed := map[*ir.Value]bool{}
	for _, block := range fn.Blocks {
		for _, v := range block.Values {
			if !v.Op.IsCall() {
				continue
			}
			for _, arg := range v.Args {
				if arg.Op == ir.OpMakeInterface {
					arg = arg.Args[0]
				}
				passed[arg] = true
			}
		}
	}
	return passed
}

// step reports whether v is a store that it has done.
func (s *staticRun) step(v *ir.Value, block *ir.Block, once bool) bool {
	switch v.Op {
	case ir.OpAlloc:
		if t := v.Type.Elem(); once && !s.passed[v] && t.Size() > 0 && t.Size() <= staticLimit {
			g := s.newGlobal(t, v.Pos)
			v.Op, v.Aux, s.fresh[g], s.places[v] = ir.OpGlobalAddr, g, block, place{g, 0}
		}
		return false
	case ir.OpGlobalAddr:
		s.places[v] = place{v.Global(), 0}
		return false
	case ir.OpFieldAddr, ir.OpIndexAddr:
		if s.findPlace(v) {
			return false
		}
	case ir.OpStore:
		if target, known := s.places[v.Args[0]]; known && once && s.mayPreset(target.global, v, block) && s.preset(target, v.Of, v.Args[1]) {
			s.expose(v.Args[1])
			return true
		}
	}
	for _, arg := range v.Args {
		s.expose(arg)
	}
	return false
}

func (s *staticRun) newGlobal(t *ir.Type, pos ir.Pos) *ir.Global {
	s.made++
	g := s.unit.Global(s.unit.Package, ".preset"+strconv.Itoa(s.made))
	g.Type, g.Pos = t, ir.Pos{File: pos.File, Line: pos.Line}
	return g
}

func (s *staticRun) findPlace(v *ir.Value) bool {
	base, known := s.places[v.Args[0]]
	if !known {
		return false
	}
	whole := v.Args[0].Type.Elem()
	if v.Op == ir.OpFieldAddr {
		s.places[v] = place{base.global, base.offset + whole.Offset(int(v.Index))}
		return true
	}
	index, known := integer(v.Args[1])
	if !known || index < 0 || index >= whole.Len() {
		return false
	}
	s.places[v] = place{base.global, base.offset + index*whole.Elem().Size()}
	return true
}

// expose notes that from now on running code may use what an address points to.
func (s *staticRun) expose(v *ir.Value) {
	if at, known := s.places[v]; known {
		s.settled[at.global] = true
	}
}

// mayPreset reports whether nothing could tell if a store had happened before the program started.
// For a declared variable that holds of its own initialiser, which runs before all code that mentions it.
func (s *staticRun) mayPreset(g *ir.Global, store *ir.Value, block *ir.Block) bool {
	if s.settled[g] {
		return false
	}
	if home := s.fresh[g]; home != nil {
		return home == block
	}
	return g.Package == s.unit.Package && g.Linkname == "" && store.Pos.Inline == 0
}

// preset adds a value to a global's initial data, if it is known and that part is still unset.
func (s *staticRun) preset(at place, t *ir.Type, v *ir.Value) bool {
	data, known := s.describe(nil, at.offset, t, v)
	existing := at.global.Init
	if !known || len(existing) > 0 && existing[len(existing)-1].Offset >= at.offset {
		return false
	}
	slices.SortFunc(data, func(a, b ir.Datum) int { return cmp.Compare(a.Offset, b.Offset) })
	at.global.Init = append(existing, data...)
	return true
}

// describe appends the data of a value, if all of it is known.
func (s *staticRun) describe(data []ir.Datum, offset int64, t *ir.Type, v *ir.Value) ([]ir.Datum, bool) {
	switch v.Op {
	case ir.OpZero:
		return data, true
	case ir.OpConst:
		return append(data, ir.Datum{Kind: ir.DatumConstant, Offset: offset, Type: t, Constant: v.Constant()}), true
	case ir.OpFuncValue:
		return append(data, ir.Datum{Kind: ir.DatumFunc, Offset: offset, Type: t, Func: v.Func()}), true
	case ir.OpWithField:
		return s.describeStruct(data, offset, t, v)
	case ir.OpMakeInterface:
		return s.describeInterface(data, offset, t, v)
	}
	at, known := s.places[v]
	return append(data, ir.Datum{Kind: ir.DatumAddress, Offset: offset, Type: t, Global: at.global, Addend: at.offset}), known
}

func (s *staticRun) describeStruct(data []ir.Datum, offset int64, t *ir.Type, v *ir.Value) ([]ir.Datum, bool) {
	set := make([]bool, len(t.Fields()))
	for known := true; v.Op == ir.OpWithField; v = v.Args[0] {
		if i := int(v.Index); !set[i] {
			set[i] = true
			if data, known = s.describe(data, offset+t.Offset(i), t.Fields()[i].Type, v.Args[1]); !known {
				return nil, false
			}
		}
	}
	return data, v.Op == ir.OpZero
}

func (s *staticRun) describeInterface(data []ir.Datum, offset int64, t *ir.Type, v *ir.Value) ([]ir.Datum, bool) {
	data = append(data, ir.Datum{Kind: ir.DatumInterface, Offset: offset, Type: t, Of: v.Of})
	offset += int64(s.unit.PointerSize)
	if v.Of.IsDirect() {
		return s.describe(data, offset, v.Of, v.Args[0])
	}
	box := &ir.Global{}
	if !s.preset(place{box, 0}, v.Of, v.Args[0]) {
		return nil, false
	}
	g := s.newGlobal(v.Of, v.Pos)
	g.Init, g.ReadOnly = box.Init, true
	return append(data, ir.Datum{Kind: ir.DatumAddress, Offset: offset, Type: s.unit.Pointer(v.Of), Global: g}), true
}
