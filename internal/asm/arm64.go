package asm

import (
	"slices"
	"strconv"
	"strings"
	"tsgo/internal/asm/a64"
)

// arm64Function is the state of the function being assembled. Its frame has an unused lowest word,
// the locals, and the saved frame pointer and link register at the top, as in compiled code.
type arm64Function struct {
	bodyWalk[a64.Label]
	a64.Assembler
	indexing a64.Indexing // from the suffix .P or .W
	operands []arm64Operand
}

const (
	arm64Saved     = 16 // the frame pointer and the link register
	arm64Arguments = 8  // from the caller's stack pointer
	arm64Spare     = a64.Reg(16)
)

func (u *unit) assembleARM64(fn *function) {
	errors := len(u.errors)
	for _, far := range []bool{false, true} {
		f := &arm64Function{bodyWalk: bodyWalk[a64.Label]{function: fn, unit: u, savesLink: true}}
		f.Far = far
		if f.assemble(); len(u.errors) > errors {
			return
		}
		var ok bool
		if fn.symbol.Data, fn.symbol.Relocs, ok = f.Finish(); ok {
			return
		}
	}
	fn.at.fail("the function is too large for its branches")
}

func (f *arm64Function) assemble() {
	isLeaf := f.start(&f.Assembler, f.PC, "CALL", "BL")
	if f.flags&flagNoFrame == 0 && (f.locals > 0 || !isLeaf) {
		f.frame = (f.locals+arm64Arguments+15)&^15 + arm64Saved
		f.symbol.Func.FrameSize = f.frame - 8
	}
	entry, grow := f.Here(), f.NewLabel()
	checksStack := f.flags&flagNoSplit == 0 && !(isLeaf && f.frame < smallLeafFrame)
	if checksStack {
		f.AddConst(arm64Spare, a64.SP, -f.frame)
		f.Access(a64.LDR.Sized(8), a64.Scratch, a64.G, stackGuardOffset)
		f.RRR(a64.SUB|a64.SetsFlags|a64.Wide, a64.ZR, arm64Spare, a64.Scratch)
		f.JumpIf(a64.LS, grow)
	}
	if f.frame > 0 {
		f.Pair(a64.STP, a64.FP, a64.LR, a64.SP, -arm64Saved, a64.PreIndex)
		f.setDepth(arm64Saved)
		f.AddConst(a64.FP, a64.SP, 0)
		f.adjustStack(f.frame - arm64Saved)
	}
	f.eachInstruction(f.instruction)
	if checksStack {
		f.Bind(grow)
		f.markLine(f.at)
		f.setDepth(0)
		f.Move(arm64Spare, a64.LR)
		f.Call(a64.BL, morestack)
		f.Jump(entry)
	}
}

func (f *arm64Function) adjustStack(bytes int32) {
	f.AddConst(a64.SP, a64.SP, -bytes)
	f.setDepth(f.depth + bytes)
}

func (f *arm64Function) invalid() {
	text := f.s.name.text
	for i, operand := range f.s.operands {
		if i > 0 {
			text += ", "
		} else {
			text += " "
		}
		for j, t := range operand {
			if j > 0 && t.spaced {
				text += " "
			}
			text += t.text
		}
	}
	f.s.name.fail("invalid instruction: " + text)
}

func (f *arm64Function) require(ok bool) {
	if !ok {
		f.invalid()
	}
}

// has reports whether the operands are of the given kinds.
func (f *arm64Function) has(kinds ...arm64Kind) bool {
	return slices.EqualFunc(f.operands, kinds, func(o arm64Operand, kind arm64Kind) bool { return o.kind&kind != 0 })
}

func (f *arm64Function) want(kinds ...arm64Kind) { f.require(f.has(kinds...)) }

// number returns operand i, which must be a constant below limit.
func (f *arm64Function) number(i int, limit uint32) uint32 {
	f.require(f.operands[i].kind == constantOperand && uint64(f.operands[i].value) < uint64(limit))
	return uint32(f.operands[i].value)
}

// fromEnd returns the register of the operand i places before the last.
func (f *arm64Function) fromEnd(i int) a64.Reg { return f.operands[len(f.operands)-1-i].reg }

var indexings = map[string]a64.Indexing{"": a64.Offset, "P": a64.PostIndex, "W": a64.PreIndex}

func (f *arm64Function) instruction() {
	name, suffix, _ := strings.Cut(f.s.name.text, ".")
	if name == "NOP" || name == "PCDATA" || name == "FUNCDATA" || name == "END" {
		return
	}
	row, known := arm64Instructions()[name]
	if !known {
		f.s.name.fail("unrecognized instruction " + strconv.Quote(name))
	}
	f.indexing = indexings[suffix]
	f.require(f.indexing != 0)
	f.readOperands()
	f.require(f.indexing == a64.Offset || slices.ContainsFunc(f.operands, func(o arm64Operand) bool { return o.kind == memoryOperand }))
	row.encode(f, row.op)
}

// label returns the target of a branch, which is the last operand.
func (f *arm64Function) label() a64.Label {
	o := &f.operands[len(f.operands)-1]
	if o.kind == relativeOperand {
		return f.relativeLabel(o.value, f.s.name.fail)
	}
	return f.namedLabel(o.name, f.s.name.fail)
}

// transfer assembles B and BL, whose target is a function, a label or a register.
func (f *arm64Function) transfer(op a64.Op) {
	f.want(labelOperands | memoryOperand | registerOperand)
	switch o := &f.operands[0]; {
	case o.symbol.name != "":
		f.Call(op, f.unit.codeName(o.symbol))
	case o.kind&labelOperands == 0 && op == a64.B:
		f.RR(a64.BR, 0, o.reg)
	case o.kind&labelOperands == 0:
		f.RR(a64.BLR, 0, o.reg)
	case op == a64.B:
		f.Jump(f.label())
	default:
		f.CallLabel(f.label())
	}
}

func (f *arm64Function) branchIf(cond a64.Op) {
	f.want(labelOperands)
	f.JumpIf(a64.Cond(cond), f.label())
}

func (f *arm64Function) branchOn(op a64.Op) {
	f.want(registerOperand, labelOperands)
	f.JumpOn(op, f.fromEnd(1), f.label())
}

func (f *arm64Function) branchOnBit(op a64.Op) {
	f.want(constantOperand, registerOperand, labelOperands)
	f.JumpOnBit(op, f.fromEnd(1), f.number(0, 64), f.label())
}

func (f *arm64Function) labelAddress(a64.Op) {
	f.require(len(f.operands) == 2 && f.operands[1].kind == registerOperand)
	d := f.fromEnd(0)
	f.operands = f.operands[:1]
	f.want(labelOperands)
	f.LoadLabel(d, f.label())
}

// ret assembles RET, and "RET f(SB)", which leaves the frame and jumps.
func (f *arm64Function) ret(a64.Op) {
	depth := f.depth
	if f.frame > 0 {
		f.adjustStack(arm64Saved - f.frame)
		f.Pair(a64.LDP, a64.FP, a64.LR, a64.SP, arm64Saved, a64.PostIndex)
		f.setDepth(0)
	}
	switch {
	case f.has():
		f.Word(a64.RET)
	case f.has(memoryOperand|registerOperand) && f.operands[0].symbol.name == "":
		f.RR(a64.RET&^(31<<5), 0, f.fromEnd(0))
	default:
		f.transfer(a64.B)
	}
	f.setDepth(depth)
}

// adjust assembles "ADJSP $n", with which the runtime makes frames by hand.
func (f *arm64Function) adjust(a64.Op) {
	f.want(constantOperand)
	n := f.operands[0].value
	f.require(n%16 == 0 && n > -1<<12 && n < 1<<12)
	f.adjustStack(int32(n))
}

func (f *arm64Function) align(a64.Op) {
	f.want(constantOperand)
	n := int32(f.number(0, 2049))
	if n < 8 || n&(n-1) != 0 {
		f.s.name.fail("PCALIGN needs a power of two from 8 to 2048")
	}
	for f.PC()%n != 0 {
		f.Word(a64.NOP)
	}
	f.symbol.Align = max(f.symbol.Align, n)
}

func (f *arm64Function) rawWords(count a64.Op) {
	f.want(constantOperand)
	for i := range count {
		f.Word(a64.Op(f.operands[0].value >> (32 * i)))
	}
}

func (f *arm64Function) fixed(op a64.Op) {
	f.want()
	f.Word(op)
}

// exception assembles an instruction with an optional 16-bit number.
func (f *arm64Function) exception(op a64.Op) {
	if !f.has() {
		f.want(constantOperand)
		op |= a64.Op(f.number(0, 1<<16)) << 5
	}
	f.Word(op)
}

func (f *arm64Function) barrier(op a64.Op) {
	f.want(constantOperand)
	f.Word(op | a64.Op(f.number(0, 16))<<8)
}

var systemRegisters = map[string]a64.Op{
	"MIDR_EL1": 0x4000, "MPIDR_EL1": 0x4005, "REVIDR_EL1": 0x4006,
	"ID_AA64PFR0_EL1": 0x4020, "ID_AA64PFR1_EL1": 0x4021, "ID_AA64ZFR0_EL1": 0x4024,
	"ID_AA64ISAR0_EL1": 0x4030, "ID_AA64ISAR1_EL1": 0x4031, "CTR_EL0": 0x5801, "DCZID_EL0": 0x5807,
	"NZCV": 0x5a10, "DIT": 0x5a15, "FPCR": 0x5a20, "FPSR": 0x5a21, "TPIDR_EL0": 0x5e82, "TPIDRRO_EL0": 0x5e83,
	"CNTFRQ_EL0": 0x5f00, "CNTVCT_EL0": 0x5f02,
}

// moveSystem assembles MRS and MSR, by the order of the operands.
func (f *arm64Function) moveSystem(a64.Op) {
	op, system := a64.Op(0xd5300000), 0
	if !f.has(nameOperand, registerOperand) {
		f.want(registerOperand, nameOperand)
		op, system = 0xd5100000, 1
	}
	number, ok := systemRegisters[f.operands[system].name]
	f.require(ok)
	f.Word(op | number<<5 | a64.Op(f.operands[1-system].reg))
}

func (f *arm64Function) prefetch(op a64.Op) {
	f.want(memoryOperand, nameOperand|constantOperand)
	kind := a64.Reg(0)
	if name := f.operands[1].name; len(name) == 9 { // as PLDL1KEEP
		use, level, policy := strings.Index("PLD PLI PST", name[:3]), strings.Index("L1 L2 L3", name[3:5]), strings.Index("KEEP STRM", name[5:])
		f.require(use%4 == 0 && level%3 == 0 && policy%5 == 0)
		kind = a64.Reg(use/4<<3 | level/3<<1 | policy/5)
	} else {
		kind = a64.Reg(f.number(1, 32))
	}
	f.access(op, kind, &f.operands[0])
}
