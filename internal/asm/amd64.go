package asm

import (
	"slices"
	"strconv"
	"strings"

	"tsgo/internal/asm/x86"
	"tsgo/internal/object"
)

// amd64Function is the state of the function being assembled. Its frame has the locals and the saved frame pointer.
type amd64Function struct {
	bodyWalk[x86.Label]
	code x86.Assembler
}

// assembleAMD64 encodes a function. Until the end, the PCs in its tables are labels.
func (u *unit) assembleAMD64(fn *function) {
	f := &amd64Function{bodyWalk: bodyWalk[x86.Label]{function: fn, unit: u}}
	isLeaf := f.start(&f.code, func() int32 { return int32(f.code.Here()) }, "CALL")
	entry, grow := f.code.Here(), f.code.NewLabel()
	checksStack := fn.flags&flagNoSplit == 0 && !(isLeaf && fn.locals < smallLeafFrame)
	if checksStack {
		f.checkStack(grow)
	}
	f.prologue()
	f.eachInstruction(func() { f.instruction(f.s) })
	if checksStack {
		f.code.Bind(grow)
		f.markLine(fn.at)
		f.setDepth(0)
		f.code.Call(morestack)
		f.code.Jump(entry)
	}
	f.finish()
}

func (f *amd64Function) finish() {
	info := f.symbol.Func
	f.symbol.Data, f.symbol.Relocs = f.code.Finish()
	info.FrameSize = f.frame
	for i := range info.SP {
		info.SP[i].PC = f.code.PC(x86.Label(info.SP[i].PC))
	}
	for i := range info.Lines {
		info.Lines[i].PC = f.code.PC(x86.Label(info.Lines[i].PC))
	}
}

// checkStack reloads g, since the assembly that calls an ABI0 function may have reused its register.
func (f *amd64Function) checkStack(grow x86.Label) {
	f.code.RM(x86.MOVQ, x86.R14, f.goroutineSlot())
	f.code.RM(x86.LEAQ, x86.R12, x86.At(x86.SP, -f.locals-8))
	f.code.RM(x86.CMPQ, x86.R12, x86.At(x86.R14, stackGuardOffset))
	f.code.JumpIf(x86.BelowEqual, grow)
}

func (f *amd64Function) goroutineSlot() x86.Mem { return x86.GoroutineSlot(f.unit.config.Target) }

func (f *amd64Function) savesFramePointer() bool { return f.locals > 0 && f.flags&flagNoFrame == 0 }

func (f *amd64Function) prologue() {
	if f.savesFramePointer() {
		f.code.R(x86.PUSHQ, x86.BP)
		f.setDepth(8)
		f.code.RR(x86.MOVQ, x86.BP, x86.SP)
	}
	f.adjustStack(f.locals)
	f.frame = f.depth
}

func (f *amd64Function) adjustStack(bytes int32) {
	switch {
	case bytes > 0:
		f.code.RI(x86.SUBQ, x86.SP, bytes)
	case bytes < 0:
		f.code.RI(x86.ADDQ, x86.SP, -bytes)
	default:
		return
	}
	f.setDepth(f.depth + bytes)
}

// ret assembles RET, and "RET f(SB)", which leaves the frame and jumps.
func (f *amd64Function) ret(s *statement) {
	s.wantOperands(0, 1, "RET")
	depth := f.depth
	if depth != f.frame {
		s.name.fail("RET: unbalanced PUSH/POP")
	}
	f.adjustStack(-f.locals)
	if f.savesFramePointer() {
		f.code.R(x86.POPQ, x86.BP)
		f.setDepth(0)
	}
	if len(s.operands) == 1 {
		f.code.TailCall(f.unit.codeName(f.unit.parser(s, 0).wholeSymbol()))
	} else {
		f.code.Op(x86.RET)
	}
	if depth != 0 {
		f.setDepth(depth)
	}
}

var rawWidths = map[string]int{"BYTE": 1, "WORD": 2, "LONG": 4, "QUAD": 8}

func (f *amd64Function) instruction(s *statement) {
	name := s.name.text
	switch name {
	case "NOP", "PCDATA", "FUNCDATA", "END":
	case "RET":
		f.ret(s)
	case "ADJSP":
		s.wantOperands(1, 1, "ADJSP $bytes")
		f.adjustStack(f.unit.parser(s, 0).size())
	case "PCALIGN":
		s.wantOperands(1, 1, "PCALIGN $bytes")
		n := f.unit.parser(s, 0).size()
		if n < 8 || n > 2048 || n&(n-1) != 0 {
			s.name.fail("PCALIGN needs a power of two from 8 to 2048")
		}
		f.code.Align(n)
		f.symbol.Align = max(f.symbol.Align, n, int32(f.unit.config.Target.FuncAlign))
	case "BYTE", "WORD", "LONG", "QUAD":
		s.wantOperands(1, 1, name+" $value")
		p := f.unit.parser(s, 0)
		p.expect("$")
		raw := make([]byte, rawWidths[name])
		f.unit.config.Target.Put64(raw, len(raw), uint64(p.wholeConstant()))
		f.code.Bytes(raw...)
	case "CALL", "JMP":
		f.transfer(s)
	default:
		if branch, ok := x86.LookupJump(name); ok {
			s.wantOperands(1, 1, name+" label")
			f.code.Branch(branch, f.label(f.unit.parser(s, 0)))
		} else {
			f.ordinary(s)
		}
	}
}

// label = name | constant "(PC)"
func (f *amd64Function) label(p *parser) x86.Label {
	if p.peek(0).kind == identifier {
		name := p.take()
		p.end()
		return f.namedLabel(name, p.fail)
	}
	distance := p.constant()
	p.expect("(", "PC", ")")
	p.end()
	return f.relativeLabel(distance, p.fail)
}

// transfer assembles CALL and JMP, whose target is a function, a label, or the value of an operand.
func (f *amd64Function) transfer(s *statement) {
	s.wantOperands(1, 1, s.name.text+" target")
	p := f.unit.parser(s, 0)
	isCall := s.name.text == "CALL"
	base := p.peek(max(len(p.tokens)-2, 0)).text
	_, isRegister := amd64Registers[p.peek(0).text]
	switch {
	case base == "SB" && !p.peek(0).is("*"):
		if symbol := f.unit.codeName(p.wholeSymbol()); isCall {
			f.code.Call(symbol)
		} else {
			f.code.TailCall(symbol)
		}
	case base == "PC" || len(p.tokens) == 1 && !isRegister:
		if label := f.label(p); isCall {
			f.code.CallLabel(label)
		} else {
			f.code.Jump(label)
		}
	default:
		p.accept("*")
		f.emit(s, x86.Lookup(s.name.text), []x86.Operand{f.operand(p).Operand})
	}
}

var amd64Aliases = map[string]string{"MOVD": "MOVQ", "MOVDQ2Q": "MOVQ", "MOVOA": "MOVO", "MOVBELL": "MOVBEL", "MOVBEQQ": "MOVBEQ", "MOVBEWW": "MOVBEW"}

func (f *amd64Function) ordinary(s *statement) {
	name := s.name.text
	if alias, ok := amd64Aliases[name]; ok {
		name = alias
	}
	if x86.Lookup(name) == x86.NoOp && !x86.IsAVX512(name) {
		s.name.fail("unrecognized instruction " + strconv.Quote(name))
	}
	operands := make([]x86.Operand, len(s.operands))
	for i := range operands {
		o := f.operand(f.unit.parser(s, i))
		if o.isAddress && i == 0 && (name == "MOVQ" || name == "MOVL") && f.endsInRegister(s) {
			name, o.Kind = "LEA"+name[3:], x86.Memory
		} else if o.isAddress && (o.Mem.Symbol == "" || o.Mem.Scale != 0) {
			s.name.fail(name + ": only MOVQ into a register can take this address")
		}
		operands[i] = o.Operand
	}

	// Go assembly puts the destination last, except in comparisons.
	switch name {
	case "CMPB", "CMPW", "CMPL", "CMPQ":
	case "CMPPS", "CMPPD", "CMPSS", "CMPSD":
		slices.Reverse(operands[:min(2, len(operands))])
	default:
		slices.Reverse(operands)
	}
	if len(operands) == 2 && operands[0].Kind == x86.Register && operands[1].Kind == x86.Immediate {
		if name == "MOVQ" && operands[0].Reg < x86.X0 {
			f.code.MoveConst(operands[0].Reg, operands[1].Imm)
			return
		}
		if width, ok := strings.CutPrefix(name, "IMUL"); ok {
			name, operands = "IMUL3"+width, []x86.Operand{operands[0], operands[0], operands[1]}
		}
	}
	f.emit(s, x86.Lookup(name), operands)
	f.followStack(name, operands)
}

func (f *amd64Function) endsInRegister(s *statement) bool {
	return len(s.operands) == 2 && len(s.operands[1]) == 1
}

func (f *amd64Function) emit(s *statement, op x86.Op, operands []x86.Operand) {
	if f.code.Emit(op, operands) || f.code.EmitAVX512(s.name.text, operands) {
		return
	}
	text := s.name.text
	for i, operand := range s.operands {
		if i > 0 {
			text += ","
		}
		text += " "
		for _, t := range operand {
			text += t.text
		}
	}
	s.name.fail("invalid instruction: " + text)
}

// followStack keeps the SP table right after an instruction.
func (f *amd64Function) followStack(name string, operands []x86.Operand) {
	switch name {
	case "PUSHQ", "PUSHFQ":
		f.setDepth(f.depth + 8)
	case "POPQ", "POPFQ":
		f.setDepth(f.depth - 8)
	case "PUSHW", "PUSHFW":
		f.setDepth(f.depth + 2)
	case "POPW", "POPFW":
		f.setDepth(f.depth - 2)
	case "CMPQ", "CMPL", "TESTQ", "TESTL":
	default:
		if len(operands) > 0 && operands[0].Kind == x86.Register && operands[0].Reg == x86.SP {
			f.symbol.Func.Flags |= object.WritesSP
		}
	}
}
