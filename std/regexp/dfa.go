package regexp

import (
	"regexp/syntax"
	"slices"
	"strings"
	"unicode/utf8"
	"unsafe"
)

// An automaton is the deterministic form of a program, built only as far as the texts lead.
//
// Its table has a row for each state and a column for each class of characters that the
// program cannot tell apart. Both are added on first use. Column 0 stays empty and is the
// class of whatever has not been seen, so one test in the inner loop catches both kinds of novelty.
type automaton struct {
	*program
	table   []transition
	columns int
	states  []state // by row
	rows    map[string]int
	initial [len(contexts)]transition
	size    int // in bytes, roughly

	asciiClass [utf8.RuneSelf]uint32
	endClass   uint32
	recent     [256]classifiedRune // of the other characters
	classes    map[string]uint32   // by which steps consume a member

	progress int // bytes scanned since the states were last dropped
	givenUp  bool

	seen   visitSet
	buffer []uint32
}

type classifiedRune struct {
	r     rune
	class uint32
}

const mostAutomatonBytes = 2 << 20

// A transition is the offset of the next state's row, and these flags below it. Zero means not yet known.
type transition uint32

const (
	known      transition = 1 << iota
	matches               // a match ends before the character
	exactly               // and it started where the automaton was last idle
	idle                  // afterwards no attempt is under way
	over                  // afterwards no match, or no better one, is possible
	rowShift   = iota
	noteworthy = matches | over
)

// A state is a header and then the steps where the attempts stand, in order of preference.
// The first few are the elders: they began at the last idle position.
type state []uint32

const (
	contextField   = iota // an index into contexts
	searchingField        // 1 while new attempts may start
	eldersField
	headerSize
)

// contexts has one character of each kind that conditions distinguish.
var contexts = [...]rune{' ', 'a', '\n', endOfText}

func (a *automaton) contextOf(r rune) uint32 {
	if !a.hasContext {
		return 0
	} else if syntax.IsWordChar(r) {
		return 1
	}
	return uint32(max(slices.Index(contexts[:], r), 0))
}

func newAutomaton(p *program) *automaton {
	return &automaton{program: p, columns: 16, rows: map[string]int{}, classes: map[string]uint32{}}
}

// A stretch holds the preferred match, which ends at end, or -1 if there is none.
type stretch struct {
	start, end int
	exact      bool // the match starts at start, and no later
}

// scan looks for a match from position at. If any will do, it stops at the first end.
func (a *automaton) scan(text string, at int, anyWillDo bool) stretch {
	result, counted := stretch{start: at, end: -1}, at
	stops := noteworthy
	if a.prefix != "" {
		stops |= idle
	}
	t := a.begin(text, at)
	for {
		t, at, result.start = a.run(text, t, at, result.start, stops)

		r, size := runeAt(text, at)
		next := a.table[int(t>>rowShift)+int(a.knownClass(r))]
		if next == 0 {
			a.progress, counted = a.progress+at-counted, at
			if next = a.learn(t, r); a.givenUp {
				return result
			}
		}
		if next&matches != 0 {
			result.end, result.exact = at, next&exactly != 0
		}
		if next&over != 0 || next&matches != 0 && anyWillDo {
			break
		}
		if t, at = next, at+size; t&idle == 0 {
			continue
		}
		if a.prefix != "" {
			skipped := strings.Index(text[at:], a.prefix)
			if skipped < 0 {
				break
			}
			at += skipped
			t = a.begin(text, at)
		}
		result.start = at
	}
	a.progress = min(a.progress+at-counted, 1<<30)
	return result
}

// run is the inner loop: it follows known transitions on ASCII for as long as none needs attention.
func (a *automaton) run(text string, t transition, at, lastIdle int, stops transition) (transition, int, int) {
	table, classes := a.table, &a.asciiClass
	for stops |= known; uint(at) < uint(len(text)) && text[at] < utf8.RuneSelf; {
		next := table[uint32(t>>rowShift)+classes[text[at]]]
		if next&stops != known {
			break
		}
		if t, at = next, at+1; t&idle != 0 {
			lastIdle = at
		}
	}
	return t, at, lastIdle
}

func (a *automaton) begin(text string, at int) transition {
	context := a.contextOf(byteAt(text, at-1))
	if a.initial[context] == 0 {
		a.initial[context] = a.enter(state{contextField: context, searchingField: 1, eldersField: 0})
	}
	return a.initial[context]
}

// enter returns a transition to s, adding a row for a copy of it if need be.
func (a *automaton) enter(s state) transition {
	row, ok := a.rows[s.key()]
	if !ok {
		row, s = len(a.states), slices.Clone(s)
		a.states, a.rows[s.key()] = append(a.states, s), row
		a.table = append(a.table, make([]transition, a.columns)...)
		a.size += 4*(a.columns+len(s)) + 64
	}
	return transition(row*a.columns)<<rowShift | known
}

func (s state) key() string { return unsafe.String((*byte)(unsafe.Pointer(&s[0])), 4*len(s)) }

func (a *automaton) knownClass(r rune) uint32 {
	switch {
	case r == endOfText:
		return a.endClass
	case r < utf8.RuneSelf:
		return a.asciiClass[r]
	case a.recent[uint8(r)].r == r:
		return a.recent[uint8(r)].class
	}
	return 0
}

func (a *automaton) classify(r rune) uint32 {
	if class := a.knownClass(r); class != 0 {
		return class
	}
	signature := make([]byte, 0, 64)
	signature = append(signature, byte(a.contextOf(r)))
	if r == endOfText {
		signature[0] = 0xff
	}
	signature = append(signature, make([]byte, len(a.steps)/8+1)...)
	for pc := range a.steps {
		if s := &a.steps[pc]; s.op == syntax.InstRune && s.consumes(r) {
			signature[1+pc/8] |= 1 << (pc % 8)
		}
	}
	class, ok := a.classes[string(signature)]
	if !ok {
		class = uint32(len(a.classes) + 1)
		a.classes[string(signature)] = class
		a.givenUp = len(a.classes)*len(signature) > mostAutomatonBytes
	}
	switch {
	case r == endOfText:
		a.endClass = class
	case r < utf8.RuneSelf:
		a.asciiClass[r] = class
	default:
		a.recent[uint8(r)] = classifiedRune{r, class}
	}
	return class
}

// learn fills in the transition on r out of the state that from leads to.
func (a *automaton) learn(from transition, r rune) transition {
	current := a.states[int(from>>rowShift)/a.columns]
	class := int(a.classify(r))
	if full := a.size > mostAutomatonBytes; full || class >= a.columns {
		// States that are each used a few times cost more than simulating the program.
		if a.givenUp || full && a.progress < 10*len(a.states) {
			*a = automaton{givenUp: true}
			return 0
		}
		if class >= a.columns {
			a.columns *= 2
		}
		clear(a.rows)
		a.table, a.states, a.initial, a.size, a.progress = a.table[:0], nil, [len(contexts)]transition{}, 0, 0
		from = a.enter(current)
	}
	cell := int(from>>rowShift) + class
	if a.table[cell] == 0 {
		next, flags := a.successor(current, r)
		t := a.enter(next) | flags
		a.table[cell] = t
	}
	return a.table[cell]
}

// successor returns the state after r, in a.buffer, and the flags of the transition.
func (a *automaton) successor(current state, r rune) (next state, flags transition) {
	conditions := syntax.EmptyOpContext(contexts[current[contextField]], r)
	attempts, elders := current[headerSize:], int(current[eldersField])
	if len(attempts) == 0 {
		elders = 1
	}
	a.seen.reset(len(a.steps))
	a.buffer = append(a.buffer[:0], a.contextOf(r), 0, 0)
	for i := 0; i < len(attempts)+int(current[searchingField]) && flags == 0; i++ {
		pc := a.start
		if i < len(attempts) {
			pc = attempts[i]
		}
		matched := a.advance(pc, r, conditions)
		if matched {
			flags = matches
		}
		if i < elders {
			if a.buffer[eldersField] = uint32(len(a.buffer) - headerSize); matched {
				flags |= exactly
			}
		}
	}
	searching := current[searchingField] == 1 && flags == 0 && !a.anchored
	if searching {
		a.buffer[searchingField] = 1
	}
	switch empty := len(a.buffer) == headerSize; {
	case r == endOfText || empty && !searching:
		flags |= over
	case empty:
		flags |= idle
	}
	return a.buffer, flags
}

// advance appends where the paths from pc stand after r. It stops at one that matches, and reports it.
func (a *automaton) advance(pc uint32, r rune, conditions syntax.EmptyOp) bool {
	for a.seen.add(pc) {
		s := &a.steps[pc]
		switch pc = s.out; s.op {
		case syntax.InstAlt:
			if a.advance(pc, r, conditions) {
				return true
			}
			pc = s.arg
		case syntax.InstEmptyWidth:
			if syntax.EmptyOp(s.arg)&^conditions != 0 {
				return false
			}
		case syntax.InstRune:
			if s.consumes(r) {
				a.buffer = append(a.buffer, pc)
			}
			return false
		case syntax.InstMatch, syntax.InstFail:
			return s.op == syntax.InstMatch
		}
	}
	return false
}
