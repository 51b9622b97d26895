// Package amd64 selects and encodes instructions for x86-64-v2.
//
// Most operations keep their portable name and gain operand forms: immediates,
// addressing modes and folded loads. No flags are live between instructions,
// so a comparison is part of the branch, check or move that needs it.
package amd64

import (
	"tsgo/internal/asm/x86"
	"tsgo/internal/compile/machine"
	"tsgo/internal/compile/regalloc"
	"tsgo/internal/compile/ssa"
	"tsgo/internal/object"
	"tsgo/internal/target"
)

// The operations that selection adds.
var (
	opLea        = machine.OpLea                                         // the address of its memory operand
	opUpdate     = ssa.DefineOp("update", ssa.Reads|ssa.Writes|ssa.Kept) // memory = memory (Op Aux2) y
	opChangeBit  = ssa.DefineOp("changebit", ssa.Pure)                   // x with bit y set, flipped or cleared, as Aux2 is OpOr, OpXor or OpAnd
	opHighestBit = ssa.DefineOp("highestbit", ssa.Pure)                  // Aux + the index of x's highest set bit, which is -1 for 0
	opFloatAnd   = ssa.DefineOp("fand", ssa.Pure|ssa.Commutative)
	opFloatXor   = ssa.DefineOp("fxor", ssa.Pure|ssa.Commutative)
)

const (
	goroutine = x86.R14
	zero      = x86.X15

	ax = regalloc.Set(1 << x86.AX)
	cx = regalloc.Set(1 << x86.CX)
	dx = regalloc.Set(1 << x86.DX)

	usableInts = regalloc.Set(0xffff &^ (1<<x86.SP | 1<<x86.BP | 1<<goroutine))
)

var registers = describeRegisters()

func describeRegisters() *regalloc.Machine {
	m := &regalloc.Machine{
		Usable:    [2]regalloc.Set{usableInts, 0x7fff},
		Cheap:     [2]regalloc.Set{0xff, 0xff},
		Context:   regalloc.Reg(x86.DX),
		CallCode:  regalloc.Reg(x86.DX),
		Constrain: constrain,
	}
	for _, r := range []x86.Reg{x86.AX, x86.BX, x86.CX, x86.DI, x86.SI, x86.R8, x86.R9, x86.R10, x86.R11} {
		m.Args[regalloc.Int] = append(m.Args[regalloc.Int], regalloc.Reg(r))
	}
	for i := range regalloc.Reg(15) {
		m.Args[regalloc.Float] = append(m.Args[regalloc.Float], regalloc.FirstFloat+i)
	}
	copy(m.Names[:], []string{"AX", "CX", "DX", "BX", "SP", "BP", "SI", "DI", "R8", "R9", "R10", "R11", "R12", "R13", "R14", "R15"})
	copy(m.Names[regalloc.FirstFloat:], []string{"X0", "X1", "X2", "X3", "X4", "X5", "X6", "X7", "X8", "X9", "X10", "X11", "X12", "X13", "X14"})
	return m
}

// native converts from the allocator's numbering to the encoder's.
func native(r regalloc.Reg) x86.Reg {
	if r >= regalloc.FirstFloat {
		return x86.X0 + x86.Reg(r-regalloc.FirstFloat)
	}
	return x86.Reg(r)
}

type arch struct {
	selector selector
	emitter  emitter
}

// New returns a code generator for one thread.
func New(t *target.Target) machine.Arch {
	a := &arch{}
	low := !t.PositionIndependent
	a.selector.lowAddresses, a.emitter.lowAddresses = low, low
	a.emitter.threadG = x86.GoroutineSlot(t)
	return a
}

func (a *arch) Registers() *regalloc.Machine             { return registers }
func (a *arch) Select(fn *machine.Function)              { a.selector.Run(fn, &a.selector) }
func (a *arch) Emit(fn *machine.Function) *object.Symbol { return a.emitter.run(fn) }
