package regexp

import (
	"regexp/syntax"
	"unicode"
	"unicode/utf8"
)

// endOfText stands for the character before the text, and the one after it.
const endOfText rune = -1

// A program is a syntax.Prog laid out for the matchers.
type program struct {
	steps      []step
	start      uint32
	joins      int    // how many steps can be reached in more than one way
	anchored   bool   // a match can start only at the start of the text
	hasContext bool   // some step looks at the neighbouring characters
	prefix     string // every match starts with it
	isLiteral  bool   // and is nothing more
}

type step struct {
	op           syntax.InstOp // InstRune for all that consume
	pc, out, arg uint32
	join         int32     // its number among the joins, or -1
	ascii        [2]uint64 // the ASCII characters that it consumes
	inst         *syntax.Inst
}

func (s *step) consumes(r rune) bool {
	if uint32(r) < utf8.RuneSelf {
		return s.ascii[r>>6&1]>>(r&63)&1 != 0
	}
	return r != endOfText && s.inst.MatchRune(r)
}

func (s *step) allow(low, high rune) {
	for r := low; r <= min(high, utf8.RuneSelf-1); r++ {
		s.ascii[r>>6] |= 1 << (r & 63)
	}
}

func newProgram(source *syntax.Prog) program {
	p := program{steps: make([]step, len(source.Inst)), start: uint32(source.Start)}
	p.prefix, p.isLiteral = source.Prefix()
	p.anchored = source.StartCond()&syntax.EmptyBeginText != 0
	arrivals := make([]int32, len(source.Inst))
	arrivals[p.start]++
	for pc := range source.Inst {
		inst := &source.Inst[pc]
		s := &p.steps[pc]
		*s = step{op: min(inst.Op, syntax.InstRune), pc: uint32(pc), out: inst.Out, arg: inst.Arg, join: -1, inst: inst}
		arrivals[inst.Out]++
		switch {
		case s.op == syntax.InstAlt:
			arrivals[inst.Arg]++
		case s.op == syntax.InstEmptyWidth:
			p.hasContext = true
		case len(inst.Rune) == 1:
			r := inst.Rune[0]
			s.allow(r, r)
			for other := unicode.SimpleFold(r); inst.Arg != 0 && other != r; other = unicode.SimpleFold(other) {
				s.allow(other, other)
			}
		default:
			for i := 0; i < len(inst.Rune) && inst.Rune[i] < utf8.RuneSelf; i += 2 {
				s.allow(inst.Rune[i], inst.Rune[i+1])
			}
		}
	}
	for pc, count := range arrivals {
		if s := &p.steps[pc]; count > 1 && s.op != syntax.InstFail && s.op != syntax.InstMatch {
			s.join = int32(p.joins)
			p.joins++
		}
	}
	return p
}

func runeAt(text string, at int) (r rune, size int) {
	if at >= len(text) {
		return endOfText, 0
	} else if b := text[at]; b < utf8.RuneSelf {
		return rune(b), 1
	}
	return utf8.DecodeRuneInString(text[at:])
}

// byteAt serves where only the context matters: no condition can tell one non-ASCII character from another.
func byteAt(text string, at int) rune {
	if uint(at) < uint(len(text)) {
		return rune(text[at])
	}
	return endOfText
}

// A visitSet is a set of steps that empties in constant time.
type visitSet struct {
	round   uint32
	visited []uint32 // the last round for each step
}

func (v *visitSet) reset(steps int) {
	if v.round++; v.round == 0 || v.visited == nil {
		v.round, v.visited = 1, make([]uint32, steps)
	}
}

// add reports whether pc is new.
func (v *visitSet) add(pc uint32) bool {
	isNew := v.visited[pc] != v.round
	v.visited[pc] = v.round
	return isNew
}
