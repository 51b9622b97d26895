package dwarf

import (
	"cmp"
	"math"
	"slices"

	"tsgo/internal/object"
)

// A lineRun is code for one line of the function's own source.
type lineRun struct{ start, end, line int32 }

// A scope is a range of lines. A variable's begins at its declaration, so a debugger shows none too early.
type scope struct {
	first, last int32
	variables   []*object.Variable
	inner       []*scope
}

func (s *scope) has(line int32) bool { return s.first <= line && line <= s.last }

// nestScopes returns the scope of the whole function.
func nestScopes(fn *Function) *scope {
	root := &scope{first: math.MinInt32, last: math.MaxInt32}
	var locals []*object.Variable
	for i := range fn.Variables {
		if v := &fn.Variables[i]; v.Parameter || v.LastLine < v.Line {
			root.variables = append(root.variables, v)
		} else {
			locals = append(locals, v)
		}
	}
	slices.SortStableFunc(locals, func(a, b *object.Variable) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(b.LastLine, a.LastLine))
	})
	open := []*scope{root}
	for _, v := range locals {
		top := open[len(open)-1]
		for top.last < v.LastLine {
			top.last = min(top.last, v.Line-1) // a line such as "} else {" goes to the later scope
			open = open[:len(open)-1]
			top = open[len(open)-1]
		}
		if top.first != v.Line || top.last != v.LastLine {
			inner := &scope{first: v.Line, last: v.LastLine}
			top.inner = append(top.inner, inner)
			top, open = inner, append(open, inner)
		}
		// A loop's variable may come twice. The later one is the copy that each iteration has.
		top.variables = slices.DeleteFunc(top.variables, func(other *object.Variable) bool { return other.Name == v.Name })
		top.variables = append(top.variables, v)
	}
	return root
}

// variables writes the children of a function that has variables.
func (w *Writer) variables(fn *Function, runs []lineRun) { w.scope(fn, nestScopes(fn), runs) }

// scope writes what is within s, whose code is runs.
func (w *Writer) scope(fn *Function, s *scope, runs []lineRun) {
	for _, v := range s.variables {
		w.variable(fn, v)
	}
	w.inlinedCalls(fn, 0, func(line int32) bool {
		return s.has(line) && !slices.ContainsFunc(s.inner, func(inner *scope) bool { return inner.has(line) })
	})
	for _, inner := range s.inner {
		var within []lineRun
		for _, run := range runs {
			if inner.has(run.line) {
				within = append(within, run)
			}
		}
		if len(within) == 0 {
			continue
		}
		w.info.put(blockEntry)
		w.info.put32(w.ranges.size())
		start := within[0].start
		for i, run := range within {
			if i > 0 && within[i-1].end != run.start {
				w.offsets(&w.ranges, fn, start, within[i-1].end)
				start = run.start
			}
		}
		w.offsets(&w.ranges, fn, start, within[len(within)-1].end)
		w.ranges.put(listEnd)
		w.scope(fn, inner, within)
		w.info.put(endOfChildren)
	}
}

func (w *Writer) variable(fn *Function, v *object.Variable) {
	w.entry(parameterEntry, localEntry, !v.Parameter)
	w.info.text(v.Name)
	w.info.number(v.Line)
	w.typeReference(fn.Object, v.Type)
	if !v.Parameter {
		w.info.counted(w.inFrame(v))
		return
	}
	w.info.put32(w.locations.size())
	w.offsets(&w.locations, fn, 0, fn.BodyPC)
	w.locations.counted(w.onArrival(v))
	w.offsets(&w.locations, fn, fn.BodyPC, fn.Size)
	w.locations.counted(w.inFrame(v))
	w.locations.put(listEnd)
}

func (w *Writer) inFrame(v *object.Variable) *buffer {
	e := &w.expression
	e.data = append(e.data[:0], opFrameOffset)
	e.signed(v.Offset - w.frameOffset(w.record.FrameSize))
	if v.Indirect {
		e.put(opDeref)
	}
	return e
}

func (w *Writer) onArrival(v *object.Variable) *buffer {
	e, covered := &w.expression, int32(0)
	e.data = e.data[:0]
	for _, piece := range v.Arrival {
		register := w.registers.firstFloat + piece.Register
		if piece.Kind != object.FloatPiece {
			register = w.registers.intArguments[piece.Register]
		}
		if piece.Kind == object.BlockPiece {
			e.put(opBaseRegister)
			e.number(register)
			e.signed(piece.Offset)
			break
		}
		if piece.Offset > covered { // padding
			e.put(opPiece)
			e.number(piece.Offset - covered)
		}
		e.put(opRegister)
		e.number(register)
		e.put(opPiece)
		e.number(piece.Size)
		covered = piece.Offset + piece.Size
	}
	return e
}
