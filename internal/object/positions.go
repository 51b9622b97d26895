package object

import (
	"slices"
	"strings"
)

// Origin is a function as the source has it. Machine code may come from several, through inlining.
type Origin struct {
	Name, File string
	Line       int32
}

// The first byte of each range of operations in a position program; see docs/tables.md.
const (
	opStep        = 0
	opStepAndPop  = 200
	opPushNew     = 232
	opPushKnown   = 236
	opSmallMove   = 240
	opLongStep    = 252
	opLongMove    = 253
	opPop         = 254
	opChangeFile  = 255
	maxShortStep  = opStepAndPop / 5
	maxPopStep    = opPushNew - opStepAndPop
	maxEntryLine  = opPushKnown - opPushNew - 1
	maxSmallMove  = (opLongStep - opSmallMove) / 2
	wrapperMarker = 0 // as the count of opPop
)

// level is a call in the source: the function itself, or one that was inlined.
type level struct {
	origin  int32
	line    int32 // from the origin's first
	wrapper bool
}

// positionWriter writes the program that takes the runtime from one Line to the next.
type positionWriter struct {
	fn      *Func
	out     []byte
	origins []Origin
	known   []int32 // by Line.Inline: the origin + 1 of that body in its own file
	named   int32   // how many origins the program has mentioned

	have, want []level // outermost first
}

// withoutTypeArguments names all instances of a generic function alike, as tracebacks do.
func withoutTypeArguments(name string) string {
	if start, end := strings.IndexByte(name, '['), strings.LastIndexByte(name, ']'); 0 <= start && start < end {
		return name[:start+1] + "..." + name[end:]
	}
	return name
}

// write returns the program for a function, valid until the next call, and leaves its origins in w.origins.
func (w *positionWriter) write(name string, fn *Func) []byte {
	w.fn, w.out, w.named = fn, w.out[:0], 1
	w.origins = append(w.origins[:0], Origin{withoutTypeArguments(name), fn.File, fn.Line})
	w.have = append(w.have[:0], level{})
	w.known = append(w.known[:0], 1)
	for range fn.Inlined {
		w.known = append(w.known, 0)
	}
	pc := int32(0)
	for i := range fn.Lines {
		entry := &fn.Lines[i]
		if i+1 < len(fn.Lines) && fn.Lines[i+1].PC == entry.PC {
			continue
		}
		w.want = w.want[:0]
		if w.addLevels(entry.Inline, entry.File, entry.Line); !slices.Equal(w.have, w.want) {
			w.transition(distance(pc, entry.PC))
			pc, w.have, w.want = entry.PC, w.want, w.have
		}
	}
	return w.out
}

// addLevels appends to w.want a position and its callers. It numbers new origins in the order that the program meets them.
func (w *positionWriter) addLevels(inline int32, file string, line int32) {
	if inline == 0 {
		w.addLevel(0, file, line, false)
		return
	}
	call := &w.fn.Inlined[inline-1]
	w.addLevels(call.Parent, call.CallFile, call.CallLine)
	if w.known[inline] == 0 {
		w.known[inline] = w.originOf(withoutTypeArguments(call.Name), call.File, call.Line) + 1
	}
	w.addLevel(w.known[inline]-1, file, line, call.Wrapper)
}

func (w *positionWriter) addLevel(origin int32, file string, line int32, wrapper bool) {
	declared := &w.origins[origin]
	if line -= declared.Line; file != "" && file != declared.File {
		origin = w.originOf(declared.Name, file, declared.Line)
	}
	w.want = append(w.want, level{origin, line, wrapper})
}

func (w *positionWriter) originOf(name, file string, line int32) int32 {
	for i := range w.origins {
		if known := &w.origins[i]; known.Line == line && known.Name == name && known.File == file {
			return int32(i)
		}
	}
	w.origins = append(w.origins, Origin{name, file, line})
	return int32(len(w.origins) - 1)
}

// transition advances the PC, leaves the levels that differ, moves within the last that is left, and enters the new ones.
func (w *positionWriter) transition(step int) {
	have, want := w.have, w.want
	last := 0
	for last+1 < min(len(have), len(want)) && have[last] == want[last] &&
		have[last+1].origin == want[last+1].origin && have[last+1].wrapper == want[last+1].wrapper {
		last++
	}
	pops, move := len(have)-1-last, want[last].line-have[last].line

	if step > 2*maxShortStep {
		w.out, step = AppendUnsigned(append(w.out, opLongStep), step), 0
	} else if step > maxShortStep {
		w.out, step = append(w.out, opStep+5*(maxShortStep-1)+1), step-maxShortStep
	}
	switch {
	case step == 0:
	case pops == 1 && step <= maxPopStep:
		w.out, pops = append(w.out, opStepAndPop+byte(step-1)), 0
	case pops == 0 && -1 <= move && move <= 3:
		w.out, move = append(w.out, opStep+5*byte(step-1)+byte(move+1)), 0
	default:
		w.out = append(w.out, opStep+5*byte(step-1)+1)
	}
	if pops > 0 {
		w.out = AppendUnsigned(append(w.out, opPop), pops)
	}
	if origin := want[last].origin; origin != have[last].origin {
		w.out = AppendUnsigned(append(w.out, opChangeFile), int(origin))
	}
	w.move(move)
	for _, entered := range want[last+1:] {
		w.push(entered)
	}
}

func (w *positionWriter) move(lines int32) {
	switch {
	case lines < -maxSmallMove || lines > maxSmallMove:
		w.out = appendSigned(append(w.out, opLongMove), lines)
	case lines < 0:
		w.out = append(w.out, byte(opSmallMove+maxSmallMove+lines))
	case lines > 0:
		w.out = append(w.out, byte(opSmallMove+maxSmallMove-1+lines))
	}
}

func (w *positionWriter) push(l level) {
	entryLine := max(0, min(l.line, maxEntryLine))
	if l.origin == w.named {
		w.out = append(w.out, opPushNew+byte(entryLine))
	} else {
		w.out = AppendUnsigned(append(w.out, opPushKnown+byte(entryLine)), int(l.origin))
	}
	if w.named = max(w.named, l.origin+1); l.wrapper {
		w.out = append(w.out, opPop, wrapperMarker)
	}
	w.move(l.line - entryLine)
}
