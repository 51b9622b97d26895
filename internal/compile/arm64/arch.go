// Package arm64 selects and encodes instructions for ARMv8.0-A.
//
// Arguments and results are in R0 to R8 and F0 to F14, the closure context in R26 and the
// goroutine in R28. R16, R27, F30 and F31 are scratch within one SSA instruction. R17 is never
// used, so that a preempted goroutine has a register to resume through, and R18 is the system's.
// F22 to F29 are not used either, which keeps small the room that every stack needs for preemption.
//
// A frame has the saved frame pointer and link register at its top, as if a call had pushed
// them. While there is no frame, the table of stack depths says 0.
package arm64

import (
	"strconv"

	"tsgo/internal/asm/a64"
	"tsgo/internal/compile/machine"
	"tsgo/internal/compile/regalloc"
	"tsgo/internal/compile/ssa"
	"tsgo/internal/object"
	"tsgo/internal/target"
)

// The operations that selection adds.
var (
	opMulAdd = ssa.DefineOp("muladd", ssa.Pure) // z + x*y
	opMulSub = ssa.DefineOp("mulsub", ssa.Pure) // z - x*y
	opAndNot = ssa.DefineOp("andnot", ssa.Pure)
)

const (
	scratch      = a64.Scratch
	spare        = a64.Reg(16)
	scratchFloat = a64.Reg(31)
	spareFloat   = a64.Reg(30)
	context      = 26

	first  = 1 << 0
	second = 1 << 1
)

var registers = describeRegisters()

func describeRegisters() *regalloc.Machine {
	m := &regalloc.Machine{
		Usable:    [2]regalloc.Set{0xffff | 0xff<<19, 1<<22 - 1},
		Context:   context,
		CallCode:  context,
		Constrain: constrain,
	}
	for i := range regalloc.Reg(32) {
		if int(i) < target.ARM64.IntArgs {
			m.Args[regalloc.Int] = append(m.Args[regalloc.Int], i)
		}
		if int(i) < target.ARM64.FloatArgs {
			m.Args[regalloc.Float] = append(m.Args[regalloc.Float], regalloc.FirstFloat+i)
		}
		m.Names[i], m.Names[regalloc.FirstFloat+i] = "R"+strconv.Itoa(int(i)), "F"+strconv.Itoa(int(i))
	}
	return m
}

// constrain says which registers an instruction can use. It must agree with the emitter.
func constrain(in *ssa.Instr, c *regalloc.Constraint) {
	switch in.Op {
	case ssa.OpPtrToInt, ssa.OpIntToPtr:
		c.Tied = first
	case ssa.OpKeepAlive:
		c.InSlot = first
	case ssa.OpMulWide, ssa.OpAtomicSwap, ssa.OpAtomicAdd, ssa.OpAtomicAnd, ssa.OpAtomicOr:
		c.Early = true
	case ssa.OpMove, ssa.OpZero:
		if in.Aux > maxUnrolled {
			c.Temps[regalloc.Int] = 2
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
	a.emitter.Far = false
	symbol := a.emitter.run(fn)
	if symbol == nil {
		a.emitter.Far = true
		symbol = a.emitter.run(fn)
	}
	return symbol
}
