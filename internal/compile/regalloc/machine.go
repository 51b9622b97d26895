// Package regalloc assigns registers and spill slots, for any architecture.
//
// It walks the blocks once, in reverse postorder, keeping track of what each
// register holds, and when it needs one it evicts the value whose next use is
// farthest away. Calls, cold edges and loop exits count as great distances, so
// hot loops keep their values. A join takes over the registers of its hottest
// predecessor, a loop header loads what the loop needs, and moves on the edges
// make up the differences. A value is stored either once at its definition or
// wherever it is evicted, whichever is estimated to run less often. Constants
// are never stored, but made again.
//
// No register survives a call, so at a call every live value is in its slot.
package regalloc

import (
	"math/bits"

	"tsgo/internal/compile/ssa"
)

// Reg is a register: a class times 32, plus a number within the class.
type Reg uint8

const (
	// FirstFloat is floating-point register 0. The integer registers come before it.
	FirstFloat Reg = 32
	// NoReg stands for an operand that is encoded in the instruction, or absent.
	NoReg Reg = 64
	// InSlot stands for an operand that is read from its spill slot.
	InSlot Reg = 65
)

// The classes of registers.
const (
	Int = iota
	Float
)

// Set is a set of registers of one class, by number.
type Set uint32

// Bit returns the set of r alone.
func (r Reg) Bit() Set { return 1 << (r & 31) }

// Class returns Int or Float.
func (r Reg) Class() int { return int(r >> 5) }

func (s Set) first(class int) Reg { return Reg(class<<5 | bits.TrailingZeros32(uint32(s))) }
func (s Set) count() int          { return bits.OnesCount32(uint32(s)) }
func (s Set) single() bool        { return s != 0 && s&(s-1) == 0 }

// ClassOf returns the class of registers that hold values of type t.
func ClassOf(t ssa.Type) int {
	if t.IsFloat() {
		return Float
	}
	return Int
}

// Machine describes the registers of an architecture.
type Machine struct {
	Usable   [2]Set   // by class
	Cheap    [2]Set   // those with shorter encodings
	Args     [2][]Reg // for arguments, and for results
	Context  Reg      // the closure
	CallCode Reg      // the code address of an indirect call
	Names    [NoReg]string

	// Constrain describes any instruction but a phi, parameter, result, call or
	// return. It receives a zero Constraint.
	Constrain func(in *ssa.Instr, c *Constraint)
}

// Constraint says which registers an instruction can use. An empty set allows all of the class.
type Constraint struct {
	In      [4]Set // an operand may be in a clobbered register only if that is its whole set
	Out     [2]Set // the second is for tuples, whose results are integers
	Clobber Set    // integer registers that the instruction destroys
	Tied    uint8  // bit i: the result may replace operand i; if any is set, it must replace one
	Reuse   uint8  // bit i: it is better if the result replaces operand i
	InSlot  uint8  // bit i: operand i may be read from its spill slot; at most one is
	Early   bool   // the results are written before the last operand is read
	Temps   [2]uint8
}

// Kind says what an Inst does.
type Kind uint8

const (
	// Run is the instruction Value.
	Run Kind = iota
	// Define needs no code: it notes that Out[0] holds a phi, parameter or result.
	Define
	// Move copies a whole register or slot. If the source is Constant, it makes Value.
	// If neither side is a register, Temp[0] is a free integer register or NoReg.
	Move
	// Swap exchanges the registers To and From.
	Swap
	// spill is a Move to the slot of Value, needed unless that is stored at its definition.
	spill
)

// Place is a register, a spill slot or Constant.
type Place int32

const (
	// Constant is the place of a value that is made, not copied.
	Constant Place = -1

	firstHome = Place(NoReg)
)

// Home returns the spill slot of v. That of the zero Value is for scratch.
func Home(v ssa.Value) Place { return firstHome + Place(v) }

// IsReg reports whether p is a register.
func (p Place) IsReg() bool { return p >= 0 && p < firstHome }

// Owner returns the value whose Home is p.
func (p Place) Owner() ssa.Value { return ssa.Value(p - firstHome) }

// Inst is one step of the allocated code.
type Inst struct {
	Kind     Kind
	In       [4]Reg
	Out      [2]Reg
	Temp     [2]Reg // integer ones first
	Value    ssa.Value
	To, From Place
}

// IsNote reports whether the step needs no code.
func (inst *Inst) IsNote() bool { return inst.Kind == Define }
