package opt

import (
	"slices"

	"tsgo/internal/compile/ssa"
)

type contentKind uint8

const (
	holdsValue contentKind = iota
	holdsZeros
	holdsCopy
)

// content is something known about a location.
type content struct {
	location
	kind    contentKind
	value   ssa.Value // the value; for a copy, the address that it came from
	nonZero uint32    // for zeros: the words that have been written since
}

const (
	maxContents = 24
	zeroWords   = 32 // how much of a zeroed block is tracked
)

// memory tracks the contents of the locations that were accessed last.
type memory struct {
	known  []content
	saved  []content // at the ends of blocks
	atExit []exit    // by block
	epoch  int32     // changes at every write and block
	loaded []int32   // by load: its epoch
}

type exit struct {
	start, end int32
	done       bool
}

func (m *memory) reset(f *ssa.Func) {
	m.saved, m.epoch = m.saved[:0], 0
	m.atExit = ssa.Zeroed(m.atExit, len(f.Blocks))
	m.loaded = ssa.Zeroed(m.loaded, len(f.Instrs))
}

func (m *memory) leave(id ssa.BlockID) {
	start := int32(len(m.saved))
	m.saved = append(m.saved, m.known...)
	m.atExit[id] = exit{start, int32(len(m.saved)), true}
}

// enterMemory keeps what is known on every edge into a block.
func (s *simplifier) enterMemory(id ssa.BlockID) {
	m, first := &s.memory, true
	m.known = m.known[:0]
	m.epoch++
	for _, pred := range s.f.Blocks[id].Preds {
		if s.g.Dominates(id, pred) {
			continue
		}
		at := m.atExit[pred]
		other := m.saved[at.start:at.end]
		if first {
			m.known, first = append(m.known, other...), false
			continue
		}
		kept := m.known[:0]
		for _, c := range m.known {
			if slices.Contains(other, c) {
				kept = append(kept, c)
			}
		}
		m.known = kept
	}
	if s.g.Nodes[id].Loop == id {
		kept, loop := m.known[:0], &s.loops[id]
		for _, c := range m.known {
			if c.kind != holdsCopy && !loop.mayWrite(&c.location) {
				kept = append(kept, c)
			}
		}
		m.known = kept
	}
}

func (m *memory) remember(c content) {
	if len(m.known) == maxContents {
		m.known = m.known[:copy(m.known, m.known[maxContents/4:])]
	}
	m.known = append(m.known, c)
}

// wordsOf returns the words of a zeroed block that l touches. They share a base.
func (c *content) wordsOf(l *location) uint32 {
	first := max(l.offset-c.offset, 0) / 8
	last := (min(l.offset+l.size-c.offset, c.size) - 1) / 8
	return (uint32(2)<<uint32(last) - 1) &^ (uint32(1)<<uint32(first) - 1)
}

// overwrite forgets what a write to l may change.
func (s *simplifier) overwrite(l *location) {
	m := &s.memory
	m.epoch++
	n := 0
	for i := range m.known {
		c := &m.known[i]
		if c.mayOverlap(l) {
			if c.kind != holdsZeros || !c.sameBase(l) {
				continue
			}
			c.nonZero |= c.wordsOf(l)
		}
		if c.kind == holdsCopy {
			if source := s.locate(c.value, 0, c.size); source.mayOverlap(l) {
				continue
			}
		}
		m.known[n] = *c
		n++
	}
	m.known = m.known[:n]
}

// overwriteShared forgets what a call or an atomic operation may change. It also
// forgets values that would have to be saved across a call, when they can be loaded again.
func (s *simplifier) overwriteShared(in *ssa.Instr) {
	m := &s.memory
	m.epoch++
	allocates := in.Op == ssa.OpCall && in.Aux == ssa.ReturnsFresh
	kept := m.known[:0]
	for _, c := range m.known {
		if c.region == privateSlot && c.kind != holdsCopy || allocates && c.kind == holdsZeros {
			kept = append(kept, c)
		}
	}
	m.known = kept
}

func (m *memory) isZero(l *location) bool {
	for i := range m.known {
		if c := &m.known[i]; c.kind == holdsZeros && c.contains(l) && c.nonZero&c.wordsOf(l) == 0 {
			return true
		}
	}
	return false
}

func (m *memory) rememberZeros(l location) {
	l.size = min(l.size, 8*zeroWords)
	m.remember(content{location: l, kind: holdsZeros})
}

// find returns the latest content of a kind that contains l, or nil.
func (m *memory) find(l *location, kind contentKind) *content {
	for i := len(m.known) - 1; i >= 0; i-- {
		if c := &m.known[i]; c.kind == kind && c.contains(l) {
			return c
		}
	}
	return nil
}

// simplifyEffect is the part of simplify for instructions that are not pure.
func (s *simplifier) simplifyEffect(v ssa.Value, in *ssa.Instr) ssa.Value {
	switch in.Op {
	case ssa.OpLoad:
		return s.simplifyLoad(v, in)
	case ssa.OpStore, ssa.OpStorePtr:
		return s.simplifyStore(v, in)
	case ssa.OpZero, ssa.OpMove:
		return s.simplifyBlockWrite(v, in)
	case ssa.OpSlotDef:
		l := s.locate(in.Arg[0], 0, s.f.Slots[s.f.At(in.Arg[0]).Aux2].Size)
		s.overwrite(&l)
	case ssa.OpResult:
		if isAllocation(s.f, in) {
			s.memory.rememberZeros(s.locate(v, 0, 8*zeroWords))
		}
	default:
		if in.Op.Has(ssa.Writes) {
			s.overwriteShared(in)
		}
	}
	return v
}

// absorbOffset moves a constant from the address of a load or store into the instruction.
func (s *simplifier) absorbOffset(in *ssa.Instr) {
	if sum := s.f.At(in.Arg[0]); sum.Op == ssa.OpAdd {
		if c := s.f.At(sum.Arg[1]); c.IsSmall() && isOffset(c.Aux) && isOffset(in.Aux) {
			in.Arg[0], in.Aux = sum.Arg[0], in.Aux+c.Aux
		}
	}
}

func (s *simplifier) simplifyLoad(v ssa.Value, in *ssa.Instr) ssa.Value {
	f, m := s.f, &s.memory
	s.absorbOffset(in)
	l := s.locate(in.Arg[0], in.Aux, in.Type.Size())
	if c := m.find(&l, holdsValue); c != nil && c.size == l.size {
		if have := f.TypeOf(c.value); have == in.Type {
			return c.value
		} else if have.IsFloat() != in.Type.IsFloat() && have != ssa.Ptr && in.Type != ssa.Ptr {
			return s.make(ssa.OpBitcast, in.Type, c.value, 0)
		}
	}
	if m.isZero(&l) {
		return f.Int(in.Type, 0)
	}
	if c := m.find(&l, holdsCopy); c != nil {
		in.Arg[0], in.Aux = c.value, l.offset-c.offset
		return s.simplifyLoad(v, in)
	}
	m.remember(content{location: l, value: v})
	for int(v) >= len(m.loaded) {
		m.loaded = append(m.loaded, 0)
	}
	m.loaded[v] = m.epoch
	return v
}

func (s *simplifier) simplifyStore(v ssa.Value, in *ssa.Instr) ssa.Value {
	m := &s.memory
	s.absorbOffset(in)
	l := s.written(in)
	wasZero := m.isZero(&l)
	if wasZero && s.f.At(in.Arg[1]).Is(0) {
		return 0
	}
	if wasZero || l.region >= sharedSlot { // the barrier is only for pointers lost from the heap
		in.Op = ssa.OpStore
	}
	s.overwrite(&l)
	m.remember(content{location: l, value: in.Arg[1]})
	return v
}

func (s *simplifier) simplifyBlockWrite(v ssa.Value, in *ssa.Instr) ssa.Value {
	m, to := &s.memory, s.written(in)
	var from location
	if in.Op == ssa.OpMove {
		from = s.locate(in.Arg[1], 0, in.Aux)
		if c := m.find(&from, holdsCopy); c != nil {
			if original := s.locate(c.value, from.offset-c.offset, in.Aux); !original.mayOverlap(&to) {
				in.Arg[1], from = s.with(ssa.OpAdd, c.value, from.offset-c.offset), original
			}
		}
		if from == to {
			return 0
		}
		if m.isZero(&from) {
			in.Op, in.NArg = ssa.OpZero, 1
		}
	}
	wasZero := m.isZero(&to)
	if wasZero && in.Op == ssa.OpZero {
		return 0
	}
	if wasZero || to.region >= sharedSlot {
		in.Aux2 = 0
	}
	s.overwrite(&to)
	if in.Op == ssa.OpZero {
		m.rememberZeros(to)
	} else if to.region == privateSlot && !from.mayOverlap(&to) {
		m.remember(content{location: to, kind: holdsCopy, value: in.Arg[1]})
	}
	return v
}
