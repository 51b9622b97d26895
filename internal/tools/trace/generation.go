package trace

import (
	"cmp"
	"fmt"
	"slices"
)

// A generation is a stretch of a trace with its own tables of strings and stacks.
type generation struct {
	number    uint64
	frequency uint64 // of the clock, per second
	strings   map[uint64]string
	stacks    map[uint64][]uint64
	moments   []moment
}

// A moment is an event of a thread, with its time in place of the first argument.
type moment struct {
	kind   kind
	thread uint64
	ticks  uint64
	values []uint64
}

// A collector gathers events into generations, and passes each on in order of time.
type collector struct {
	visit         func(*generation)
	current       *generation
	thread, ticks uint64
	err           error
}

func (c *collector) write(e event) error {
	if e.kind == kindBatch {
		if c.current == nil || c.current.number != e.arguments[0] {
			c.endGeneration()
			c.current = &generation{number: e.arguments[0], strings: map[uint64]string{}, stacks: map[uint64][]uint64{}}
		}
		c.thread, c.ticks = e.arguments[1], e.arguments[2]
	}
	switch g := c.current; {
	case e.kind == kindString:
		g.strings[e.arguments[0]] = string(e.data)
	case e.kind == kindStack:
		g.stacks[e.arguments[0]] = e.arguments[2:]
	case e.name() == "Frequency":
		g.frequency = e.arguments[0]
	case e.kind.isTimed():
		c.ticks += e.arguments[0]
		g.moments = append(g.moments, moment{e.kind, c.thread, c.ticks, e.arguments[1:]})
	}
	return c.err
}

func (c *collector) endGeneration() {
	switch g := c.current; {
	case g == nil:
	case g.frequency == 0:
		c.err = fmt.Errorf("generation %d has no Frequency event; the trace is cut off or damaged", g.number)
	default:
		slices.SortStableFunc(g.moments, func(a, b moment) int { return cmp.Compare(a.ticks, b.ticks) })
		c.visit(g)
	}
	c.current = nil
}

// frames returns a line for each frame of a stack, innermost first.
func (g *generation) frames(stack uint64) (lines []string) {
	for frame := range slices.Chunk(g.stacks[stack], len(frameFields)) {
		lines = append(lines, fmt.Sprintf("%s %s:%d", g.strings[frame[1]], g.strings[frame[2]], frame[3]))
	}
	return lines
}

// outermost returns the function at the bottom of a stack, or "".
func (g *generation) outermost(stack uint64) string {
	frames := g.stacks[stack]
	if len(frames) == 0 {
		return ""
	}
	return g.strings[frames[len(frames)-len(frameFields)+1]]
}
