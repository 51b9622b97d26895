package ssa

// Op is an operation. Below, x, y and z are its arguments in order. Unless a
// comment says otherwise they have the result's type, and integers wrap around.
type Op uint8

const (
	OpInvalid Op = iota

	// Floating values.
	OpConst    // the bits Aux2<<32 | Aux, sign-extended from the type's width
	OpAddr     // the address of Sym, plus Aux
	OpSlotAddr // the address of slot Aux2, plus Aux

	OpParam  // argument register Aux of the type's class, or ContextParam; these open the entry block
	OpPhi    // one argument per predecessor
	OpCopy   // x
	OpResult // result Aux of x; these directly follow x, and unused ones may be missing

	// Integers. A Ptr plus an I64 is a Ptr, which must point into the same object.
	OpAdd
	OpSub
	OpMul
	OpDiv  // signed; y is not zero; the most negative x divided by -1 is x
	OpDivU // y is not zero
	OpRem  // signed; y is not zero
	OpRemU // y is not zero
	OpAnd
	OpOr
	OpXor
	OpShl  // y has any integer type; unspecified unless y is below x's width (see Builder.Shift)
	OpShrU // likewise
	OpShrS // likewise
	OpRotl // y has any integer type and counts modulo x's width
	OpNeg
	OpNot           // bitwise
	OpMulHigh       // the upper half of the signed product; I64 only
	OpMulHighU      // the upper half of the unsigned product; I64 only
	OpLeadingZeros  // an I64, for x of any integer type; x's width if x is 0
	OpTrailingZeros // likewise
	OpOnesCount     // an I64, for x of any integer type
	OpByteSwap      // I16, I32 or I64

	// Unsigned I64 operations with two results, in the order of math/bits.
	OpMulWide   // (high, low) of x*y
	OpDivWide   // (quotient, remainder) of x<<64|y by z; x < z
	OpAddCarry  // (sum, carry) of x+y+z; z is 0 or 1
	OpSubBorrow // (difference, borrow) of x-y-z; z is 0 or 1

	// IEEE 754 arithmetic, each operation rounded on its own.
	OpFAdd
	OpFSub
	OpFMul
	OpFDiv
	OpFMin // as Go's min: NaN wins, and -0 is below +0
	OpFMax // as Go's max
	OpFNeg
	OpFAbs
	OpSqrt
	OpFloor
	OpCeil
	OpFTrunc
	OpRoundEven

	// Conversions of x, whose type is Width (see Builder.Convert).
	OpSignExt
	OpZeroExt
	OpTrunc
	OpIntToFloat // from signed I32 or I64
	OpFloatToInt // to signed I32 or I64, towards zero; the machine decides what is out of range
	OpFloatToFloat
	OpBitcast  // between an integer and a float of the same size
	OpPtrToInt // never merged or moved, since a call may move the stack
	OpIntToPtr // likewise

	OpCmp    // the Bool "x Cond y", for operands of type Width
	OpSelect // of four arguments, the third if "x Cond y" and otherwise the fourth

	// Memory at the address x+Aux, which need not be aligned.
	OpLoad
	OpStore    // stores y, of type Width, with no write barrier
	OpStorePtr // stores the Ptr y with the write barrier

	// Blocks of Aux bytes at the address x. If Aux2 is not zero, word i is a
	// pointer that needs the write barrier when bit i is set; then Aux <= MaxBarrierBlock.
	OpMove // copies from the address y; the two blocks are the same or do not overlap
	OpZero

	// Sequentially consistent access to 32 or 64 bits at the address x, with no write barrier.
	OpAtomicLoad
	OpAtomicStore // y, of type Width
	OpAtomicSwap  // y; yields the old value
	OpAtomicAdd   // y; yields the OLD value
	OpAtomicAnd   // y; yields the old value
	OpAtomicOr    // y; yields the old value
	OpAtomicCAS   // if memory holds y, stores z; yields a Bool: whether it did
	OpPrefetch

	OpNilCheck // faults if x is nil; loads and stores do not check by themselves
	// OpCheck calls Sym, which never returns, unless "x Cond y". The operands
	// are integers. If Aux2 is not zero they are I64, y is not negative, and
	// the call is runtime.panicBounds(x, y, Aux2-1).
	OpCheck

	// Calls. Arguments and results take the registers of their class in order.
	OpCall         // of Sym
	OpCallIndirect // of the code address x, with the remaining arguments
	OpCallClosure  // of the closure x, which is also the context, with the remaining arguments
	OpCallABI0     // of the assembly function Sym; x is the address of a SlotOutgoing

	OpGetG      // the current goroutine, a Ptr
	OpCallerPC  // the return address, an I64
	OpCallerSP  // the caller's stack pointer (just above the return address), an I64
	OpGetSP     // the stack pointer, an I64
	OpKeepAlive // x is live until here
	OpSlotDef   // the slot with address x is about to be overwritten in full

	// Terminators.
	OpJump      // to Succs[0]
	OpIf        // to Succs[0] if "x Cond y", otherwise to Succs[1]
	OpJumpTable // to Succs[Table[x]]; the I64 x is in range
	OpReturn    // the arguments
	OpExit      // never reached: the last call did not return

	// Vectors, with lanes of type Width. Integer lanes have the sizes for which SSE4.2 has the operation.
	OpVSplat // the scalar x in every lane
	OpVAdd
	OpVSub
	OpVMul // I16, I32 or floats
	OpVDiv // floats
	OpVSqrt
	OpVAnd
	OpVOr
	OpVXor
	OpVShl  // by Aux, which is above 0 and below the width; not I8
	OpVShrU // likewise
	OpVShrS // likewise; I16 or I32
	OpVMin  // I8, I16 or I32, as are the next three
	OpVMax
	OpVMinU
	OpVMaxU
	OpVEq        // all ones in the lanes where it holds, and zeros in the others
	OpVGt        // likewise; signed integers
	OpVLt        // likewise; floats
	OpVLe        // likewise; floats
	OpVSumBytes  // in each 64-bit half, the sum of its bytes without sign
	OpVDropBytes // x moved down by Aux bytes; the top Aux bytes are unspecified
	OpVLowWord   // the I64 in the low half of x

	// OpMachine is the first of the operations that an architecture defines.
	OpMachine
)

// What the Aux of an OpCall promises.
const (
	ReturnsNonNil = 1 + iota
	ReturnsFresh
)

// MaxBarrierBlock is the largest OpMove or OpZero that can have a write barrier.
const MaxBarrierBlock = 256

// Effects describes how an operation may be moved, merged or removed.
type Effects uint16

const (
	Pure        Effects = 1 << iota // depends on its arguments alone: equal ones merge
	Commutative                     // x and y may be swapped
	Guarded                         // valid only after earlier checks, so never moved up
	Reads                           // memory
	Writes                          // memory
	Faults                          // may panic
	Calls                           // a safe point that destroys all registers
	Kept                            // stays even if its value is unused
	Tuple                           // its results are picked by OpResult
	list                            // the arguments are in Func.lists
)

const (
	binary = Pure | Commutative
	store  = Writes | Kept
	atomic = Reads | Writes | Kept
	call   = Reads | Writes | Faults | Calls | Kept | Tuple | list
)

// OpInfo describes an operation.
type OpInfo struct {
	Name    string
	Effects Effects
}

var ops = [256]OpInfo{
	OpInvalid: {"invalid", 0}, OpConst: {"const", Pure}, OpAddr: {"addr", Pure}, OpSlotAddr: {"slotaddr", Pure},
	OpParam: {"param", 0}, OpPhi: {"phi", list}, OpCopy: {"copy", 0}, OpResult: {"result", 0},

	OpAdd: {"add", binary}, OpSub: {"sub", Pure}, OpMul: {"mul", binary},
	OpDiv: {"div", Pure | Guarded}, OpDivU: {"divu", Pure | Guarded},
	OpRem: {"rem", Pure | Guarded}, OpRemU: {"remu", Pure | Guarded},
	OpAnd: {"and", binary}, OpOr: {"or", binary}, OpXor: {"xor", binary},
	OpShl: {"shl", Pure}, OpShrU: {"shru", Pure}, OpShrS: {"shrs", Pure}, OpRotl: {"rotl", Pure},
	OpNeg: {"neg", Pure}, OpNot: {"not", Pure}, OpMulHigh: {"mulhigh", binary}, OpMulHighU: {"mulhighu", binary},
	OpLeadingZeros: {"leadingzeros", Pure}, OpTrailingZeros: {"trailingzeros", Pure},
	OpOnesCount: {"onescount", Pure}, OpByteSwap: {"byteswap", Pure},
	OpMulWide: {"mulwide", Tuple}, OpDivWide: {"divwide", Tuple},
	OpAddCarry: {"addcarry", Tuple}, OpSubBorrow: {"subborrow", Tuple},

	OpFAdd: {"fadd", binary}, OpFSub: {"fsub", Pure}, OpFMul: {"fmul", binary}, OpFDiv: {"fdiv", Pure},
	OpFMin: {"fmin", binary}, OpFMax: {"fmax", binary}, OpFNeg: {"fneg", Pure}, OpFAbs: {"fabs", Pure},
	OpSqrt: {"sqrt", Pure}, OpFloor: {"floor", Pure}, OpCeil: {"ceil", Pure},
	OpFTrunc: {"ftrunc", Pure}, OpRoundEven: {"roundeven", Pure},

	OpSignExt: {"signext", Pure}, OpZeroExt: {"zeroext", Pure}, OpTrunc: {"trunc", Pure},
	OpIntToFloat: {"inttofloat", Pure}, OpFloatToInt: {"floattoint", Pure}, OpFloatToFloat: {"floattofloat", Pure},
	OpBitcast: {"bitcast", Pure}, OpPtrToInt: {"ptrtoint", 0}, OpIntToPtr: {"inttoptr", 0},
	OpCmp: {"cmp", Pure}, OpSelect: {"select", Pure},

	OpLoad: {"load", Reads | Guarded}, OpStore: {"store", store}, OpStorePtr: {"storeptr", store},
	OpMove: {"move", store | Reads}, OpZero: {"zero", store},
	OpAtomicLoad: {"atomicload", atomic}, OpAtomicStore: {"atomicstore", atomic}, OpAtomicSwap: {"atomicswap", atomic},
	OpAtomicAdd: {"atomicadd", atomic}, OpAtomicAnd: {"atomicand", atomic}, OpAtomicOr: {"atomicor", atomic},
	OpAtomicCAS: {"atomiccas", atomic}, OpPrefetch: {"prefetch", Kept},
	OpNilCheck: {"nilcheck", Faults | Kept}, OpCheck: {"check", Faults | Kept},

	OpCall: {"call", call}, OpCallIndirect: {"callindirect", call},
	OpCallClosure: {"callclosure", call}, OpCallABI0: {"callabi0", call},
	OpGetG: {"getg", 0}, OpCallerPC: {"callerpc", 0}, OpCallerSP: {"callersp", 0},
	OpGetSP:     {"getsp", 0},
	OpKeepAlive: {"keepalive", Kept | Reads}, OpSlotDef: {"slotdef", Kept},

	OpJump: {"jump", Kept}, OpIf: {"if", Kept}, OpJumpTable: {"jumptable", Kept},
	OpReturn: {"return", Kept | list}, OpExit: {"exit", Kept},

	OpVSplat: {"vsplat", Pure}, OpVAdd: {"vadd", binary}, OpVSub: {"vsub", Pure}, OpVMul: {"vmul", binary},
	OpVDiv: {"vdiv", Pure}, OpVSqrt: {"vsqrt", Pure},
	OpVAnd: {"vand", binary}, OpVOr: {"vor", binary}, OpVXor: {"vxor", binary},
	OpVShl: {"vshl", Pure}, OpVShrU: {"vshru", Pure}, OpVShrS: {"vshrs", Pure},
	OpVMin: {"vmin", binary}, OpVMax: {"vmax", binary}, OpVMinU: {"vminu", binary}, OpVMaxU: {"vmaxu", binary},
	OpVEq: {"veq", binary}, OpVGt: {"vgt", Pure}, OpVLt: {"vlt", Pure}, OpVLe: {"vle", Pure},
	OpVSumBytes: {"vsumbytes", Pure}, OpVDropBytes: {"vdropbytes", Pure}, OpVLowWord: {"vlowword", Pure},
}

var nextMachineOp = OpMachine

// DefineOp adds a machine operation. Architectures call it during initialisation.
func DefineOp(name string, effects Effects) Op {
	ops[nextMachineOp] = OpInfo{name, effects}
	nextMachineOp++
	return nextMachineOp - 1
}

func (op Op) String() string { return ops[op].Name }

// Has reports whether op has any of the effects e.
func (op Op) Has(e Effects) bool { return ops[op].Effects&e != 0 }

// HasList reports whether op takes any number of arguments.
func (op Op) HasList() bool { return ops[op].Effects&list != 0 }

// IsFloating reports whether op is a constant or a fixed address.
func (op Op) IsFloating() bool { return op >= OpConst && op <= OpSlotAddr }

// IsTerminator reports whether op ends a block.
func (op Op) IsTerminator() bool { return op >= OpJump && op <= OpExit }

// IsVector reports whether op computes with lanes. Loads, stores and phis of vectors are the ordinary ones.
func (op Op) IsVector() bool { return op >= OpVSplat && op < OpMachine }

// Cond is a comparison. Floats use Eq, Ne, Lt, Le, Gt and Ge, of which only Ne
// holds if an operand is NaN. Pointers use Eq, Ne and the unsigned ones.
type Cond uint8

const (
	Eq Cond = iota
	Ne
	Lt
	Ge
	Gt
	Le
	LtU
	GeU
	GtU
	LeU

	// Only instruction selection makes these two.
	NoBits  // x&y == 0
	AnyBits // x&y != 0
)

var (
	condNames   = [...]string{"eq", "ne", "lt", "ge", "gt", "le", "ltu", "geu", "gtu", "leu", "nobits", "anybits"}
	swappedCond = [...]Cond{Eq, Ne, Gt, Le, Lt, Ge, GtU, LeU, LtU, GeU, NoBits, AnyBits}
)

func (c Cond) String() string { return condNames[c] }

// Negate returns the opposite of c. For floats that is so only of Eq and Ne.
func (c Cond) Negate() Cond { return c ^ 1 }

// Swap returns the condition that holds of (y, x) when c holds of (x, y).
func (c Cond) Swap() Cond { return swappedCond[c] }

// Unsigned returns the unsigned counterpart of c.
func (c Cond) Unsigned() Cond {
	if c >= Lt && c <= Le {
		return c + LtU - Lt
	}
	return c
}
