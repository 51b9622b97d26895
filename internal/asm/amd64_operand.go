package asm

import (
	"strconv"
	"strings"

	"tsgo/internal/asm/x86"
)

var amd64Registers = func() map[string]x86.Reg {
	registers := map[string]x86.Reg{"g": x86.R14}
	for i, name := range strings.Fields("AX CX DX BX SP BP SI DI") {
		registers[name] = x86.Reg(i)
	}
	for i, name := range strings.Fields("AL CL DL BL SPB BPB SIB DIB") {
		registers[name] = x86.Reg(i)
	}
	for i, name := range strings.Fields("AH CH DH BH") {
		registers[name] = x86.AH + x86.Reg(i)
	}
	for i := range x86.Reg(16) {
		number := strconv.Itoa(int(i))
		registers["X"+number], registers["Y"+number] = x86.X0+i, x86.Y0+i
		high := strconv.Itoa(int(i) + 16)
		registers["X"+high], registers["Y"+high] = x86.X16+i, x86.Y16+i
		registers["Z"+number], registers["Z"+high] = x86.Z0+i, x86.Z0+16+i
		if i < 8 {
			registers["K"+number] = x86.K0 + i
		}
		if i >= x86.R8 {
			registers["R"+number], registers["R"+number+"B"] = i, i
		}
	}
	return registers
}()

type amd64Operand struct {
	x86.Operand
	isAddress bool // "$" before a memory operand
}

// operand = register | "$" constant | "$" float | [ "$" ] memory
func (f *amd64Function) operand(p *parser) (o amd64Operand) {
	if r, ok := amd64Registers[p.peek(0).text]; ok && len(p.tokens) == 1 {
		o.Kind, o.Reg = x86.Register, r
		return o
	}
	if len(p.tokens) == 1 && p.accept("TLS") {
		// The first half of "MOVQ TLS, r; MOVQ 0(r)(TLS*1), g".
		o.Kind, o.Imm = x86.Immediate, int64(f.goroutineSlot().Disp)
		return o
	}
	isImmediate := p.accept("$")
	switch {
	case isImmediate && p.atFloat():
		o.Kind, o.Mem = x86.Memory, x86.Global(f.floatOperand(p), 0)
	case isImmediate && !p.hasBase():
		o.Kind, o.Imm = x86.Immediate, p.constant()
	case isImmediate:
		o.Kind, o.Mem, o.isAddress = x86.Address, f.memory(p), true
	default:
		o.Kind, o.Mem = x86.Memory, f.memory(p)
	}
	p.end()
	return o
}

func (f *amd64Function) floatOperand(p *parser) string {
	switch {
	case strings.HasSuffix(p.at.text, "SS"):
		return f.unit.floatConstant(p.float(), 4)
	case !strings.HasSuffix(p.at.text, "SD"):
		p.fail("only scalar floating-point instructions take a floating-point constant")
	}
	return f.unit.floatConstant(p.float(), 8)
}

// hasBase reports whether the operand ends in a name in parentheses, perhaps with a scale.
func (p *parser) hasBase() bool {
	for i := range p.tokens {
		if p.atBase(i) {
			return true
		}
	}
	return false
}

func (p *parser) atBase(i int) bool {
	if !p.peek(i).is("(") {
		return false
	}
	switch name := p.peek(i + 1).text; name {
	case "SB", "FP", "TLS", "FS", "GS":
		return true
	default:
		_, ok := amd64Registers[name]
		return ok
	}
}

// memory = [ symbol | constant ] [ "(" base ")" ] [ "(" index "*" scale ")" ]
func (f *amd64Function) memory(p *parser) x86.Mem {
	var ref symbolRef
	if p.peek(0).kind == identifier {
		ref = p.symbol()
	} else if !p.atBase(0) {
		ref.offset = p.constant()
	}
	m := x86.Mem{Base: x86.NoReg}
	if p.peek(0).is("(") && p.peek(2).is(")") {
		p.take()
		ref.offset += f.base(p, ref, &m)
		p.expect(")")
	} else if ref.name != "" {
		p.fail(ref.shown + " is not a register or constant, and a name needs (SB), (FP) or (SP)")
	}
	if p.accept("(") {
		f.indexRegister(p, &m)
		p.expect(")")
	}
	if ref.offset>>32 == 0 && strings.HasSuffix(p.at.text, "L") {
		ref.offset = int64(int32(ref.offset)) // LEAL adds constants modulo 2^32
	}
	m.Disp = p.narrow(ref.offset)
	return m
}

// base reads a base register into m, and returns what a pseudo-register adds to the offset.
func (f *amd64Function) base(p *parser, ref symbolRef, m *x86.Mem) int64 {
	named := ref.name != ""
	switch {
	case named && p.accept("SB"):
		m.Symbol = f.unit.addressName(ref)
	case named && p.accept("FP"):
		m.Base = x86.SP
		return int64(f.depth) + 8
	case named && p.accept("SP"): // the top of the locals
		m.Base = x86.SP
		return int64(f.depth - (f.frame - f.locals))
	case named:
		p.fail(ref.shown + " is not a constant, and a name needs (SB), (FP) or (SP)")
	case p.accept("FP"), p.accept("SB"):
		p.fail("FP and SB need a name, as in x+8(FP)")
	case p.accept("TLS"):
		m.Segment = f.goroutineSlot().Segment
		return int64(f.goroutineSlot().Disp)
	case p.accept("FS"):
		m.Segment = x86.FS
	case p.accept("GS"):
		m.Segment = x86.GS
	default:
		r, ok := amd64Registers[p.peek(0).text]
		if !ok || r >= x86.X0 {
			p.expected("a general register")
		}
		p.take()
		m.Base = r
	}
	return 0
}

func (f *amd64Function) indexRegister(p *parser, m *x86.Mem) {
	if p.accept("TLS") {
		p.expect("*", "1")
		m.Segment = f.goroutineSlot().Segment
		return
	}
	r, ok := amd64Registers[p.peek(0).text]
	if !ok || x86.AH <= r && r < x86.X16 || r >= x86.K0 {
		p.expected("an index register")
	}
	p.take()
	scale := int64(1)
	if p.accept("*") {
		scale = p.factor()
	}
	if scale != 1 && scale != 2 && scale != 4 && scale != 8 {
		p.fail("the scale must be 1, 2, 4 or 8")
	}
	m.Index, m.Scale = r, uint8(scale)
}
