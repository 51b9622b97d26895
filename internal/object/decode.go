package object

// Record reads the parts of a function's record (docs/tables.md) that debuggers need. It is reused from one to the next.
type Record struct {
	Flags     FuncFlags
	FrameSize int32

	depths, positions Reader
	levels            []Level
}

// Level is a function of the source that some code belongs to: the compiled one, or a call inlined into it.
type Level struct {
	Origin int32 // an index among the function's origins
	Line   int32 // from the origin's first
}

// Open starts on an encoded record.
func (rec *Record) Open(data []byte) {
	r := &rec.positions
	r.data, r.at = data, 1
	rec.Flags, rec.FrameSize = FuncFlags(data[0]&^(irregularCalls|hasStackMaps)), r.number()
	r.Count() // growth PC
	if data[0]&hasStackMaps != 0 {
		r.skipStackMaps()
	}
	r.Count() // entry pointers
	r.Count() // recover PC
	rec.depths.data, rec.depths.at = r.Bytes(), 0
	r.Bytes() // unsafe ranges
	positions := r.Bytes()
	r.data, r.at = positions, 0
}

func (r *Reader) skipStackMaps() {
	for range 3 {
		r.Count()
	}
	changes, size := r.Count(), 2+1
	if changes&1 != 0 {
		size = 4 + 4
	}
	r.at += changes / 2 * size
	r.Bytes()
	r.Bytes()
}

func (r *Reader) signed() int32 {
	n := r.unsigned()
	return int32(n>>1) ^ -int32(n&1)
}

// NextDepth returns the next change of the stack depth, and how far it is from the one before.
func (rec *Record) NextDepth(wordSize int32) (step, depth int32, ok bool) {
	r := &rec.depths
	if r.at == len(r.data) {
		return 0, 0, false
	}
	n := r.number()
	switch n & 3 {
	case 1:
		depth = wordSize
	case 2:
		depth = rec.FrameSize
	case 3:
		depth = r.signed()
	}
	return n >> 2, depth, true
}

// EachPosition visits, once, each run of a function's code with its levels, the outermost first.
func (rec *Record) EachPosition(size int32, visit func(start, end int32, levels []Level)) {
	r, pc := &rec.positions, int32(0)
	levels := append(rec.levels[:0], Level{})
	highest := int32(0)
	for r.at < len(r.data) {
		op := int32(r.data[r.at])
		r.at++
		var step, pops, move int32
		switch {
		case op < opStepAndPop:
			step, move = op/5+1, op%5-1
		case op < opPushNew:
			step, pops = op-opStepAndPop+1, 1
		case op < opSmallMove:
			origin := highest + 1
			if op >= opPushKnown {
				origin = r.number()
			}
			highest, levels = max(highest, origin), append(levels, Level{origin, op % 4})
		case op < opSmallMove+maxSmallMove:
			move = op - opSmallMove - maxSmallMove
		case op < opLongStep:
			move = op - opSmallMove - maxSmallMove + 1
		case op == opLongStep:
			step = r.number()
		case op == opLongMove:
			move = r.signed()
		case op == opPop:
			pops = r.number()
		default:
			levels[len(levels)-1].Origin = r.number()
		}
		if end := min(pc+step, size); pc < end {
			visit(pc, end, levels)
			pc = end
		}
		levels = levels[:len(levels)-int(pops)]
		levels[len(levels)-1].Line += move
	}
	if pc < size {
		visit(pc, size, levels)
	}
	rec.levels = levels
}
