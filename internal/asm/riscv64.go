package asm

import (
	"slices"
	"strconv"
	"tsgo/internal/asm/rv64"
)

// riscvFunction is the state of the function being assembled. Its frame has an unused lowest word,
// the locals, and two words at the top, the upper for the return address as in compiled code.
type riscvFunction struct {
	bodyWalk[rv64.Label]
	rv64.Assembler
	operands []riscvOperand
}

const (
	riscvSaved     = 16
	riscvArguments = 8 // from the caller's stack pointer
	riscvSpare     = rv64.Reg(30)
)

func (u *unit) assembleRISCV64(fn *function) {
	f := &riscvFunction{bodyWalk: bodyWalk[rv64.Label]{function: fn, unit: u, savesLink: true}}
	for errors, done := len(u.errors), false; !done; f.Restart() {
		if f.assemble(); len(u.errors) > errors {
			return
		}
		fn.symbol.Data, fn.symbol.Relocs, done = f.Finish()
	}
}

func (f *riscvFunction) assemble() {
	isLeaf := f.start(&f.Assembler, f.PC, "CALL")
	if f.flags&flagNoFrame == 0 && (f.locals > 0 || !isLeaf) {
		f.frame = (f.locals+7)&^7 + riscvArguments + riscvSaved
		f.symbol.Func.FrameSize = f.frame - 8
	}
	entry, grow := f.Here(), f.NewLabel()
	checksStack := f.flags&flagNoSplit == 0 && !(isLeaf && f.frame < smallLeafFrame)
	if checksStack {
		f.AddConst(riscvSpare, rv64.SP, -f.frame)
		f.Access(rv64.LD, rv64.Scratch, rv64.G, stackGuardOffset)
		f.Branch(rv64.BGEU, rv64.Scratch, riscvSpare, grow)
	}
	if f.frame > 0 {
		f.Access(rv64.SD, rv64.RA, rv64.SP, -8)
		f.adjustStack(f.frame)
	}
	f.eachInstruction(f.instruction)
	if checksStack {
		f.Bind(grow)
		f.markLine(f.at)
		f.setDepth(0)
		f.Move(riscvSpare, rv64.RA)
		f.Call(morestack)
		f.Jump(entry)
	}
}

func (f *riscvFunction) adjustStack(bytes int32) {
	f.AddConst(rv64.SP, rv64.SP, -bytes)
	f.setDepth(f.depth + bytes)
}

func (f *riscvFunction) instruction() {
	name := f.s.name.text
	if name == "NOP" || name == "PCDATA" || name == "FUNCDATA" || name == "END" {
		return
	}
	row, known := riscvInstructions()[name]
	if !known {
		f.s.name.fail("unrecognized instruction " + strconv.Quote(name))
	}
	f.operands = f.operands[:0]
	for i := range f.s.operands {
		p := f.unit.parser(f.s, i)
		f.operands = append(f.operands, f.operand(p))
		p.end()
	}
	row.encode(f, row.op)
}

// riscvOperand has one of these kinds, by letter: x and f are registers, $ is a constant,
// m is memory, s is a symbol, a and A are the addresses of those two, and l is a label.
type riscvOperand struct {
	kind   byte
	reg    rv64.Reg
	value  int64
	symbol symbolRef
	label  rv64.Label
}

var riscvNames = []string{
	"ZERO", "RA", "SP", "GP", "TP", "T0", "T1", "T2", "S0", "S1", "A0", "A1", "A2", "A3", "A4", "A5",
	"A6", "A7", "S2", "S3", "S4", "S5", "S6", "S7", "S8", "S9", "S10", "g", "T3", "T4", "T5", "T6",
}

func riscvRegister(name string) (kind byte, r rv64.Reg) {
	switch i := slices.Index(riscvNames, name); {
	case i >= 0:
		return 'x', rv64.Reg(i)
	case name == "CTXT":
		return 'x', 26
	case name == "TMP":
		return 'x', rv64.Scratch
	case name == "" || name[0] != 'X' && name[0] != 'F':
		return 0, 0
	}
	n, err := strconv.ParseUint(name[1:], 10, 5)
	if err != nil {
		return 0, 0
	}
	return name[0] | 0x20, rv64.Reg(n)
}

func (f *riscvFunction) operand(p *parser) (o riscvOperand) {
	switch o.kind, o.reg = riscvRegister(p.peek(0).text); {
	case o.kind != 0 && len(p.tokens) == 1:
		p.take()
	case p.accept("$"):
		if !endsInBase(p) {
			return riscvOperand{kind: '$', value: p.constant()}
		}
		if o = f.memory(p); o.kind == 'm' {
			o.kind = 'a'
		} else {
			o.kind = 'A'
		}
	case len(p.tokens) == 1 && p.peek(0).kind == identifier:
		o.kind, o.label = 'l', f.namedLabel(p.take(), f.s.name.fail)
	default:
		o = f.memory(p)
	}
	return o
}

// memory = [ symbol | constant ] "(" base ")"
func (f *riscvFunction) memory(p *parser) riscvOperand {
	o := riscvOperand{kind: 'm', reg: rv64.SP}
	var named bool
	o.symbol, o.value, named = p.displacement()
	switch {
	case named && p.accept("SB"):
		o.kind = 's'
	case p.accept("FP"):
		o.value += int64(f.depth + riscvArguments)
	case named && p.accept("SP"):
		o.value += int64(f.depth - f.frame + riscvArguments + f.locals)
	case p.accept("PC"):
		o.kind, o.label = 'l', f.relativeLabel(o.value, p.fail)
	default:
		var kind byte
		if kind, o.reg = riscvRegister(p.peek(0).text); kind != 'x' {
			p.expected("a register")
		}
		p.take()
	}
	p.narrow(o.value)
	p.expect(")")
	return o
}

// has reports whether the operands are of the kinds that the letters of form stand for.
func (f *riscvFunction) has(form string) bool {
	return slices.EqualFunc(f.operands, []byte(form), func(o riscvOperand, kind byte) bool { return o.kind == kind })
}

func (f *riscvFunction) require(ok bool) {
	if !ok {
		f.s.name.fail("invalid operands for " + f.s.name.text)
	}
}
