// Package ssa defines the scalar form of a function that the back end
// optimises and turns into machine code. It knows nothing of Go types.
//
// A function is a graph of blocks, each an ordered list of instructions that
// ends in a terminator. Memory effects happen in list order. An instruction
// and the value it defines share one [Value] index.
//
// Constants and the addresses of symbols and slots are "floating": they belong
// to no block, may be used anywhere, and equal ones are the same Value.
//
// Functions are made with a [Builder].
package ssa

import "tsgo/internal/object"

// Type is the machine type of a value. Integers have no sign: operations do.
// The bits of a register above an integer's width are unspecified.
type Type uint8

const (
	Void Type = iota // no value, or several that OpResult picks from
	I8
	I16
	I32
	I64
	Ptr // traced by the collector and adjusted when the stack moves
	F32
	F64
	V128 // lanes of numbers, of the type that each operation gives

	Bool = I8 // 0 or 1
)

// VectorSize is the size of a V128 in bytes.
const VectorSize = 16

var typeSizes = [...]int32{Void: 0, I8: 1, I16: 2, I32: 4, I64: 8, Ptr: 8, F32: 4, F64: 8, V128: VectorSize}

// Size returns the size of t in bytes.
func (t Type) Size() int32 { return typeSizes[t] }

// Bits returns the size of t in bits.
func (t Type) Bits() int32 { return 8 * typeSizes[t] }

// IsFloat reports whether t is F32, F64 or V128, which share their registers.
func (t Type) IsFloat() bool { return t >= F32 }

// IntType returns the integer type of the given size in bytes.
func IntType(size int32) Type {
	switch size {
	case 1:
		return I8
	case 2:
		return I16
	case 4:
		return I32
	}
	return I64
}

// Value indexes Func.Instrs. The zero Value is no value.
type Value int32

// BlockID indexes Func.Blocks. The zero BlockID is no block.
type BlockID int32

// Entry is the block where every function starts. No edge may lead to it.
const Entry BlockID = 1

// Sym indexes Func.Syms. The zero Sym is no symbol.
type Sym int32

// SlotID indexes Func.Slots. The zero SlotID is no slot.
type SlotID int32

// Pos indexes Func.Positions. The zero Pos is the function's declaration.
type Pos int32

// Position is a source line within the function's tree of inlined calls.
type Position struct {
	File   string
	Line   int32
	Inline int32 // 0 for the function's own code, otherwise 1 + an index in Func.Inlined
}

// InlinedCall is one node of the tree of inlined calls.
type InlinedCall struct {
	Name    string // the callee's symbol
	File    string // where the callee is declared
	Line    int32
	Call    Position // the call; its Inline is the parent node
	Wrapper bool     // tracebacks and recover skip this frame
}

// Instr is an instruction. The meaning of its fields is given with each [Op].
type Instr struct {
	Op    Op
	Type  Type  // of the result
	Width Type  // of the operand, for comparisons, conversions and stores
	Cond  Cond  // for comparisons
	NArg  uint8 // how much of Arg is used; phis, calls and returns keep theirs apart

	// Instruction selection sets these three.
	Inline uint8 // bit i: Arg[i] is floating and is encoded in the instruction, not in a register
	Mem    uint8 // if not zero, Arg[Mem-1] + Aux is the address of a memory operand
	Scale  uint8 // if not zero, the last argument times Scale is added to that address

	Arg   [4]Value
	Aux   int32
	Aux2  int32
	Sym   Sym
	Pos   Pos
	Block BlockID // zero if floating
}

// Block is a basic block. An edge appears once in Succs and once in Preds.
type Block struct {
	Phis   []Value // their arguments are in the order of Preds
	Values []Value // the last is the terminator
	Succs  []BlockID
	Preds  []BlockID
	Table  []int32 // for OpJumpTable: indexes in Succs
	Cold   bool    // rarely runs; so does everything that only cold blocks lead to
}

// Terminator returns the instruction that ends b.
func (b *Block) Terminator() Value { return b.Values[len(b.Values)-1] }

// SlotKind says where a slot lies and when the collector scans it.
type SlotKind uint8

const (
	// SlotLocal is an ordinary variable. One with pointers is a stack object:
	// it is scanned from an OpSlotDef up to and including the last instruction
	// that has its address as an argument, and otherwise only if a live pointer
	// reaches it. It must be fully initialised between the OpSlotDef and the
	// next call. If some path uses it without an OpSlotDef, the prologue zeroes it.
	SlotLocal SlotKind = iota
	// SlotAlwaysLive is zeroed by the prologue and scanned at every point. It
	// may be read after a panic: results and records of a function that defers.
	SlotAlwaysLive
	// SlotOutgoing lies at the bottom of the frame, where an ABI0 callee finds
	// its arguments and results. Several overlap. Scanned like SlotLocal.
	SlotOutgoing
	// SlotIncoming is the argument area of this ABI0 function, in the caller's
	// frame. It is never scanned on behalf of this function.
	SlotIncoming
)

// Slot is a region of the stack frame.
type Slot struct {
	Name  string // for dumps; may be empty
	Size  int32
	Align int32 // at most 8
	Kind  SlotKind
	// Pointers has bit i%8 of byte i/8 set if word i is a pointer. It may be
	// shorter than the slot, and is empty if there are no pointers.
	Pointers []byte
	// Variable, if not nil, describes the slot to debuggers, but for its offset.
	Variable *object.Variable
}

// Flags are properties of a whole function.
type Flags uint16

const (
	NoSplit   Flags = 1 << iota // no stack check
	DupOK                       // the linker keeps one of several definitions
	Wrapper                     // tracebacks and recover skip the frame
	ABI0                        // called from assembly: the prologue sets up g and the zero register
	NoPreempt                   // the whole body is an unsafe point
)

// Func is a function. Its arrays keep their capacity from one use to the next.
type Func struct {
	Name  string // the symbol
	Flags Flags

	DisplayName string // as tracebacks show it, if that is not Name
	HasVectors  bool   // some value is a V128

	Instrs    []Instr
	Blocks    []Block
	Slots     []Slot
	Syms      []string
	Positions []Position
	Inlined   []InlinedCall

	// Recover, if not zero, is a second entry, without predecessors, where the
	// runtime resumes the function after a recovered panic. It and what follows
	// it may use no value defined elsewhere, except floating ones.
	Recover BlockID

	// PointerParams has bit i set if integer argument register i holds a
	// pointer on entry, and bit ContextParam if the closure context is used.
	PointerParams uint32

	// Markers are symbols that the linker treats as referred to by this function.
	Markers []Marker

	lists    []Value // the arguments of phis, calls and returns
	symIndex map[string]Sym
	floating floatingTable
}

// ContextParam is the Aux of the OpParam that is the closure context.
const ContextParam = 31

// Marker is a relocation that changes no bytes, passed through to the linker.
type Marker struct {
	Kind   uint8 // an object.RelocKind
	Symbol string
	Addend int32
}

// Reset empties f and gives it an entry block.
func (f *Func) Reset(name string, file string, line int32) {
	f.Name, f.Flags, f.Recover, f.PointerParams = name, 0, 0, 0
	f.DisplayName, f.HasVectors = "", false
	f.Instrs = append(f.Instrs[:0], Instr{})
	f.Slots = append(f.Slots[:0], Slot{})
	f.Syms = append(f.Syms[:0], "")
	f.Positions = append(f.Positions[:0], Position{File: file, Line: line})
	f.Inlined = f.Inlined[:0]
	f.Markers = f.Markers[:0]
	f.lists = f.lists[:0]
	if f.symIndex == nil || len(f.symIndex) > 64 {
		f.symIndex = map[string]Sym{}
	} else {
		clear(f.symIndex)
	}
	f.floating.reset()
	f.Blocks = f.Blocks[:0]
	f.NewBlock() // the zero BlockID
	f.NewBlock()
}

// At returns the instruction that defines v. The pointer is good until more
// instructions are added than the last call of Reserve made room for.
func (f *Func) At(v Value) *Instr { return &f.Instrs[v] }

// Reserve makes room for n instructions, so that adding them moves none.
func (f *Func) Reserve(n int) {
	if cap(f.Instrs)-len(f.Instrs) < n {
		grown := make([]Instr, len(f.Instrs), 2*len(f.Instrs)+n)
		copy(grown, f.Instrs)
		f.Instrs = grown
	}
}

// TypeOf returns the type of v.
func (f *Func) TypeOf(v Value) Type { return f.Instrs[v].Type }

// Args returns the arguments of in, which may be changed in place.
func (f *Func) Args(in *Instr) []Value {
	if in.Op.HasList() {
		return f.lists[in.Arg[0] : in.Arg[0]+in.Arg[1]]
	}
	return in.Arg[:in.NArg]
}

// SetList sets the arguments of a phi, call or return to a copy of args.
func (f *Func) SetList(in *Instr, args []Value) {
	in.Arg[0], in.Arg[1] = Value(len(f.lists)), Value(len(args))
	f.lists = append(f.lists, args...)
}

// AppendArg adds an argument to a phi, call or return.
func (f *Func) AppendArg(in *Instr, arg Value) {
	if int(in.Arg[0]+in.Arg[1]) != len(f.lists) {
		f.SetList(in, f.Args(in))
	}
	f.lists = append(f.lists, arg)
	in.Arg[1]++
}

// NewValue adds an instruction that is in no block's list yet.
// Trailing zero arguments are absent.
func (f *Func) NewValue(op Op, t Type, x, y Value) Value {
	in := Instr{Op: op, Type: t}
	in.Arg[0], in.Arg[1] = x, y
	if y != 0 {
		in.NArg = 2
	} else if x != 0 {
		in.NArg = 1
	}
	f.Instrs = append(f.Instrs, in)
	return Value(len(f.Instrs) - 1)
}

// Clone adds a copy of an instruction, which is meant for a block but is not in its list yet.
func (f *Func) Clone(v Value, block BlockID) Value {
	in := f.Instrs[v]
	if in.Block = block; in.Op.HasList() {
		f.SetList(&in, f.Args(&in))
	}
	f.Instrs = append(f.Instrs, in)
	return Value(len(f.Instrs) - 1)
}

// NewBlock adds an empty block.
func (f *Func) NewBlock() BlockID {
	n := len(f.Blocks)
	if n == cap(f.Blocks) {
		f.Blocks = append(f.Blocks, Block{})
		return BlockID(n)
	}
	f.Blocks = f.Blocks[:n+1]
	f.Blocks[n].empty()
	return BlockID(n)
}

func (b *Block) empty() {
	b.Phis, b.Values, b.Table = b.Phis[:0], b.Values[:0], b.Table[:0]
	b.Succs, b.Preds = b.Succs[:0], b.Preds[:0]
	b.Cold = false
}

// NewSlot adds a stack slot. Slots that nothing uses take no space.
func (f *Func) NewSlot(s Slot) SlotID {
	f.Slots = append(f.Slots, s)
	return SlotID(len(f.Slots) - 1)
}

// AddInlined adds a node to the inline tree and returns its Position.Inline.
func (f *Func) AddInlined(call InlinedCall) int32 {
	f.Inlined = append(f.Inlined, call)
	return int32(len(f.Inlined))
}

// Symbol returns the index of the symbol with the given name.
func (f *Func) Symbol(name string) Sym {
	s, ok := f.symIndex[name]
	if !ok {
		s = Sym(len(f.Syms))
		f.Syms = append(f.Syms, name)
		f.symIndex[name] = s
	}
	return s
}
