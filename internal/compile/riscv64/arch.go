// Package riscv64 selects and encodes instructions for RV64G.
//
// Arguments and results are in X10 to X17, X8 and F0 to F14, the closure context in X26 and the
// goroutine in X27. X29 to X31 and F31 are scratch within one SSA instruction. X3 is never used,
// so that a preempted goroutine has a register to resume through, and X4 points to the thread.
//
// A frame has the return address at its top, as if a call had pushed it, and an unused word below
// that, where other machines save a frame pointer. While there is no frame, the stack depth is 0.
package riscv64

import (
	"strconv"

	"tsgo/internal/asm/rv64"
	"tsgo/internal/compile/machine"
	"tsgo/internal/compile/regalloc"
	"tsgo/internal/compile/ssa"
	"tsgo/internal/object"
	"tsgo/internal/target"
)

const (
	scratch      = rv64.Scratch
	spare        = rv64.Reg(30)
	third        = rv64.Reg(29)
	scratchFloat = rv64.Reg(31)
	context      = 26

	first  = 1 << 0
	second = 1 << 1
)

var registers = describeRegisters()

func describeRegisters() *regalloc.Machine {
	m := &regalloc.Machine{
		Usable:    [2]regalloc.Set{1<<27 - 1<<5 | 1<<28, 1<<31 - 1},
		Context:   context,
		CallCode:  context,
		Constrain: constrain,
	}
	m.Args[regalloc.Int] = []regalloc.Reg{10, 11, 12, 13, 14, 15, 16, 17, 8}
	for i := range regalloc.Reg(32) {
		if int(i) < target.RISCV64.FloatArgs {
			m.Args[regalloc.Float] = append(m.Args[regalloc.Float], regalloc.FirstFloat+i)
		}
		m.Names[i], m.Names[regalloc.FirstFloat+i] = "X"+strconv.Itoa(int(i)), "F"+strconv.Itoa(int(i))
	}
	return m
}

// constrain says which registers an instruction can use. It must agree with the emitter.
func constrain(in *ssa.Instr, c *regalloc.Constraint) {
	switch in.Op {
	case ssa.OpPtrToInt, ssa.OpIntToPtr, ssa.OpFloor, ssa.OpCeil, ssa.OpFTrunc, ssa.OpRoundEven:
		c.Tied = first
	case ssa.OpSelect:
		c.Tied = 1<<2 | 1<<3
	case ssa.OpKeepAlive:
		c.InSlot = first
	case ssa.OpMulWide:
		c.Early = true
	case ssa.OpMove, ssa.OpZero:
		if isLong(in.Aux) {
			c.Temps[regalloc.Int] = 1
		}
	case ssa.OpAdd, ssa.OpSub, ssa.OpFAdd, ssa.OpFSub:
		c.Reuse = first
	}
}

type arch struct {
	selector selector
	emitter  emitter
}

// New returns a code generator for one thread.
func New(*target.Target) machine.Arch { return &arch{} }

func (a *arch) Registers() *regalloc.Machine { return registers }

func (a *arch) Select(fn *machine.Function) {
	fn.Frame.ArgumentOffset = argumentOffset
	a.selector.Run(fn, &a.selector)
}

func (a *arch) Emit(fn *machine.Function) *object.Symbol {
	for a.emitter.Reset(); ; a.emitter.Restart() {
		if symbol := a.emitter.run(fn); symbol != nil {
			return symbol
		}
	}
}
