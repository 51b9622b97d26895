package asm

import (
	"slices"
	"strconv"
	"strings"

	"tsgo/internal/asm/a64"
)

// arm64Kind is a kind of operand, or a set of kinds.
type arm64Kind uint32

const (
	registerOperand arm64Kind = 1 << iota // R1, ZR
	stackOperand                          // RSP
	shiftedOperand                        // R1<<3
	extendedOperand                       // R1.UXTW<<2
	floatOperand                          // F1
	vectorOperand                         // V1, V1.B16
	laneOperand                           // V1.S[2]
	listOperand                           // [V1.B16, V2.B16]
	pairOperand                           // (R1, R2)
	constantOperand                       // $1
	realOperand                           // $1.5
	memoryOperand                         // 8(R1), (R1)(R2<<3), x+8(FP), x(SB)
	addressOperand                        // $ and one of those
	nameOperand                           // a label, a condition or a system register
	relativeOperand                       // 2(PC)

	baseOperands  = registerOperand | stackOperand
	labelOperands = nameOperand | relativeOperand
)

type arm64Operand struct {
	kind   arm64Kind
	reg    a64.Reg // the base of memory; the first of a pair or list
	second a64.Reg // the index of memory; the other of a pair; the length of a list
	value  int64   // a constant, an offset or a lane
	real   float64
	name   string
	symbol symbolRef

	indexed bool
	mode    uint32 // a Shift or an Extension
	amount  uint32

	size   uint32 // of a vector's elements, as a logarithm of bytes
	full   bool   // the vector has 16 bytes; a pair is of float registers
	shaped bool   // the vector has an arrangement
}

var (
	extensions   = []string{"UXTB", "UXTH", "UXTW", "UXTX", "SXTB", "SXTH", "SXTW", "SXTX"}
	arrangements = []string{"B8", "B16", "H4", "H8", "S2", "S4", "D1", "D2", "", "Q1"}
)

// arm64Register returns the kind and number of a register, or a kind of 0.
func arm64Register(name string) (arm64Kind, a64.Reg) {
	switch name {
	case "RSP":
		return stackOperand, a64.SP
	case "ZR":
		return registerOperand, a64.ZR
	case "g":
		return registerOperand, a64.G
	case "LR":
		return registerOperand, a64.LR
	case "R18_PLATFORM":
		return registerOperand, 18
	case "", "R18", "R28", "R31":
		return 0, 0
	}
	bank := strings.IndexByte("RFV", name[0])
	n, err := strconv.ParseUint(name[1:], 10, 5)
	if bank < 0 || err != nil {
		return 0, 0
	}
	return [...]arm64Kind{registerOperand, floatOperand, vectorOperand}[bank], a64.Reg(n)
}

// readOperands joins the lists of vectors, which splitting the statement has cut at their commas.
func (f *arm64Function) readOperands() {
	f.operands = f.operands[:0]
	for i := 0; i < len(f.s.operands); i++ {
		p := f.unit.parser(f.s, i)
		if p.peek(0).is("[") {
			for !slices.ContainsFunc(p.tokens, func(t token) bool { return t.is("]") }) && i+1 < len(f.s.operands) {
				i++
				p.tokens = slices.Concat(p.tokens, f.s.operands[i])
			}
		}
		f.operands = append(f.operands, f.operand(p))
		p.end()
	}
}

func (f *arm64Function) operand(p *parser) (o arm64Operand) {
	kind, _ := arm64Register(p.peek(0).text)
	switch {
	case kind != 0:
		return f.register(p)
	case p.accept("["):
		o = f.register(p)
		for o.second = 1; !p.accept("]"); o.second++ {
			next := f.register(p)
			f.require(next.kind == o.kind && next.reg == (o.reg+o.second)&31 && next.size == o.size && next.full == o.full)
		}
		f.require(o.kind == vectorOperand && o.second <= 4)
		o.kind = listOperand
	case p.peek(0).is("(") && p.peek(2).is(","):
		p.take()
		o = f.register(p)
		p.take()
		other := f.register(p)
		p.expect(")")
		f.require(other.kind == o.kind && o.kind&(registerOperand|floatOperand) != 0)
		o.kind, o.second, o.full = pairOperand, other.reg, o.kind == floatOperand
	case p.accept("$"):
		if endsInBase(p) {
			o = f.memory(p)
			o.kind = addressOperand
		} else if p.atFloat() {
			o.kind, o.real = realOperand, p.float()
		} else {
			o.kind, o.value = constantOperand, p.constant()
		}
	case len(p.tokens) == 1 && p.peek(0).kind == identifier:
		o.kind, o.name = nameOperand, p.take()
	default:
		o = f.memory(p)
	}
	return o
}

func endsInBase(p *parser) bool {
	return len(p.tokens) >= 3 && p.peek(len(p.tokens)-2).kind == identifier && p.peek(len(p.tokens)-3).is("(")
}

// register = name [ "." arrangement [ "[" lane "]" ] ] | name [ "." extension ] [ shift constant ]
func (f *arm64Function) register(p *parser) (o arm64Operand) {
	if o.kind, o.reg = arm64Register(p.peek(0).text); o.kind == 0 {
		p.expected("a register")
	}
	p.take()
	if p.accept(".") {
		f.require(len(p.tokens) > 0)
		if o.kind == vectorOperand {
			f.arrangement(p, &o)
			return o
		}
		mode := slices.Index(extensions, p.take())
		f.require(o.kind == registerOperand && mode >= 0)
		o.kind, o.mode = extendedOperand, uint32(mode)
		if p.accept("<<") {
			o.amount = f.shiftAmount(p, 5)
		}
		return o
	}
	for shift, text := range [...]string{a64.LSL: "<<", a64.LSR: ">>", a64.ASR: "-", a64.ROR: "@"} {
		if o.kind == registerOperand && p.accept(text) {
			if len(text) == 1 {
				p.expect(">")
			}
			o.kind, o.mode, o.amount = shiftedOperand, uint32(shift), f.shiftAmount(p, 64)
		}
	}
	return o
}

func (f *arm64Function) shiftAmount(p *parser, limit int64) uint32 {
	amount := p.constant()
	f.require(amount >= 0 && amount < limit)
	return uint32(amount)
}

func (f *arm64Function) arrangement(p *parser, o *arm64Operand) {
	name := p.take()
	if p.accept("[") {
		size := strings.Index("BHSD", name)
		o.kind, o.size, o.value = laneOperand, uint32(size), p.constant()
		p.expect("]")
		f.require(len(name) == 1 && size >= 0 && o.value >= 0 && o.value < 16>>size)
		return
	}
	i := slices.Index(arrangements, name)
	f.require(i >= 0)
	o.shaped, o.size, o.full = true, uint32(i/2), i%2 == 1
}

// memory = [ symbol | constant ] "(" base ")" [ "(" register ")" ]
func (f *arm64Function) memory(p *parser) arm64Operand {
	o := arm64Operand{kind: memoryOperand}
	var named bool
	o.symbol, o.value, named = p.displacement()
	switch {
	case named && p.accept("SB"):
		p.expect(")")
		return o
	case p.accept("PC"):
		o.kind = relativeOperand
	case p.accept("FP"):
		o.reg, o.value = a64.SP, o.value+int64(f.depth+arm64Arguments)
	case p.accept("SP"):
		o.reg, o.value = a64.SP, o.value+int64(f.depth-f.frame+arm64Arguments+f.locals)
	default:
		base := f.register(p)
		f.require(base.kind&baseOperands != 0)
		o.reg = base.reg
	}
	o.symbol = symbolRef{}
	p.narrow(o.value)
	if p.expect(")"); p.accept("(") {
		index := f.register(p)
		if p.accept("*") {
			p.expect("1")
		}
		p.expect(")")
		o.indexed, o.second, o.mode, o.amount = true, index.reg, index.mode, index.amount
		if index.kind != extendedOperand {
			f.require(index.kind&(registerOperand|shiftedOperand) != 0 && index.mode == 0)
			o.mode = uint32(a64.UXTX)
		}
		f.require(o.value == 0 && o.mode&2 != 0)
	}
	return o
}
