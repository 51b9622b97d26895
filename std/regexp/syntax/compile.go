package syntax

import (
	"slices"
	"unicode"
)

// Compile turns a tree into a program by Thompson's construction. The tree must have been through Simplify.
func Compile(re *Regexp) (*Prog, error) {
	p := &Prog{Inst: []Inst{{Op: InstFail}}, NumCap: 2}
	whole := p.compile(re)
	p.connect(whole.exits, p.add(Inst{Op: InstMatch}).entry)
	p.Start = int(whole.entry)
	return p, nil
}

// A fragment is part of a program, with exits that lead nowhere yet.
// The zero value enters at the InstFail, and so matches nothing.
type fragment struct {
	entry      uint32
	exits      []exit
	mayBeEmpty bool
}

// An exit is the Out of an instruction, or the Arg of an InstAlt.
type exit struct {
	pc    uint32
	isArg bool
}

func (p *Prog) connect(exits []exit, target uint32) {
	for _, e := range exits {
		if e.isArg {
			p.Inst[e.pc].Arg = target
		} else {
			p.Inst[e.pc].Out = target
		}
	}
}

func (p *Prog) add(inst Inst) fragment {
	pc := uint32(len(p.Inst))
	p.Inst = append(p.Inst, inst)
	return fragment{pc, []exit{{pc: pc}}, inst.Op < InstRune}
}

func (p *Prog) compile(re *Regexp) fragment {
	lazy := re.Flags&NonGreedy != 0
	switch re.Op {
	case OpNoMatch:
		return fragment{}
	case OpEmptyMatch:
		return p.add(Inst{Op: InstNop})
	case OpLiteral:
		return p.sequence(len(re.Rune), func(i int) fragment { return p.consume(re.Rune[i:i+1], re.Flags) })
	case OpCharClass:
		return p.consume(re.Rune, 0)
	case OpAnyCharNotNL:
		return p.consume(allButNewline, 0)
	case OpAnyChar:
		return p.consume(everything, 0)
	case OpBeginLine, OpEndLine, OpBeginText, OpEndText, OpWordBoundary, OpNoWordBoundary:
		return p.add(Inst{Op: InstEmptyWidth, Arg: uint32(EmptyBeginLine << (re.Op - OpBeginLine))})
	case OpCapture:
		p.NumCap = max(p.NumCap, 2*re.Cap+2)
		opened := p.then(p.add(Inst{Op: InstCapture, Arg: uint32(2 * re.Cap)}), p.compile(re.Sub[0]))
		return p.then(opened, p.add(Inst{Op: InstCapture, Arg: uint32(2*re.Cap + 1)}))
	case OpQuest:
		return p.optional(p.compile(re.Sub[0]), lazy)
	case OpPlus, OpStar:
		return p.loop(p.compile(re.Sub[0]), re.Op == OpStar, lazy)
	case OpConcat:
		return p.sequence(len(re.Sub), func(i int) fragment { return p.compile(re.Sub[i]) })
	case OpAlternate:
		var choice fragment
		for _, operand := range re.Sub {
			choice = p.either(choice, p.compile(operand))
		}
		return choice
	}
	panic("regexp: unhandled case in compile")
}

func (p *Prog) consume(runes []rune, flags Flags) fragment {
	inst := Inst{Op: InstRune, Rune: runes}
	switch {
	case len(runes) == 1 && flags&FoldCase != 0 && unicode.SimpleFold(runes[0]) != runes[0]:
		inst.Arg = uint32(FoldCase)
	case len(runes) == 1 || len(runes) == 2 && runes[0] == runes[1]:
		inst.Op = InstRune1
	case slices.Equal(runes, everything):
		inst.Op = InstRuneAny
	case slices.Equal(runes, allButNewline):
		inst.Op = InstRuneAnyNotNL
	}
	return p.add(inst)
}

func (p *Prog) sequence(length int, part func(int) fragment) fragment {
	if length == 0 {
		return p.add(Inst{Op: InstNop})
	}
	whole := part(0)
	for i := 1; i < length; i++ {
		whole = p.then(whole, part(i))
	}
	return whole
}

func (p *Prog) then(first, second fragment) fragment {
	if first.entry == 0 || second.entry == 0 {
		return fragment{}
	}
	p.connect(first.exits, second.entry)
	return fragment{first.entry, second.exits, first.mayBeEmpty && second.mayBeEmpty}
}

func (p *Prog) either(first, second fragment) fragment {
	if first.entry == 0 {
		return second
	} else if second.entry == 0 {
		return first
	}
	fork := p.add(Inst{Op: InstAlt, Out: first.entry, Arg: second.entry})
	return fragment{fork.entry, append(first.exits, second.exits...), first.mayBeEmpty || second.mayBeEmpty}
}

// fork adds a choice between entering body and leaving.
func (p *Prog) fork(body fragment, lazy bool) fragment {
	if lazy {
		return p.add(Inst{Op: InstAlt, Arg: body.entry})
	}
	fork := p.add(Inst{Op: InstAlt, Out: body.entry})
	fork.exits[0].isArg = true
	return fork
}

func (p *Prog) optional(body fragment, lazy bool) fragment {
	fork := p.fork(body, lazy)
	fork.exits = append(body.exits, fork.exits...)
	return fork
}

func (p *Prog) loop(body fragment, maySkip, lazy bool) fragment {
	again := p.fork(body, lazy)
	p.connect(body.exits, again.entry)
	atLeastOnce := fragment{body.entry, again.exits, body.mayBeEmpty}
	switch {
	case !maySkip:
		return atLeastOnce
	case body.mayBeEmpty:
		// An empty round would come back to a fork already visited, and lose its priority.
		return p.optional(atLeastOnce, lazy)
	}
	return again
}
