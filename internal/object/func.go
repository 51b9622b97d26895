package object

// FuncFlags are properties of a function that the runtime can see.
type FuncFlags uint8

const (
	// Wrapper marks generated code that tracebacks and recover look through.
	Wrapper FuncFlags = 1 << iota
	// Assembly marks hand-written code: it has no stack maps and is never preempted.
	Assembly
	// TopFrame marks the outermost function of a stack, where unwinding ends.
	TopFrame
	// NoSplit marks a function declared go:nosplit or NOSPLIT.
	NoSplit
	// WritesSP marks assembly that loads the stack pointer, so its SP table may be wrong.
	WritesSP
	// NoPreempt marks a function that a signal must not stop anywhere, as if all of it were Unsafe.
	NoPreempt
)

// Func is what the runtime needs to know about a function.
//
// Every PC is an offset from the function's entry, and every table is sorted by PC.
// Every frame offset counts from the stack pointer as it is in the function's body.
type Func struct {
	Name  string // as tracebacks show it; "" means the symbol's name without ABI0Suffix
	File  string
	Line  int32 // of the declaration
	Flags FuncFlags

	// FrameSize is the distance from the stack pointer in the body up to the
	// return address. It includes the saved frame pointer.
	FrameSize int32
	// EntryPointers has bit i set if integer argument register i holds a pointer
	// on entry, and ContextPointer if the closure context register does.
	EntryPointers uint32
	// RecoverPC is where the function resumes after a recovered panic, or 0.
	RecoverPC int32

	SP      []SPChange // before the first, the distance is 0
	Lines   []Line     // before the first, the position is the declaration's
	Inlined []InlinedCall
	Unsafe  []Range // where a signal must not preempt; they do not overlap

	// The spill slots that hold pointers are SpillCount adjacent words from frame offset SpillOffset.
	SpillOffset  int32
	SpillCount   int32
	StackObjects []StackObject // sorted by offset
	SafePoints   []SafePoint

	// Only debuggers need these.
	Variables []Variable
	BodyPC    int32 // the end of the prologue, if there are Variables
}

// ContextPointer is the bit of Func.EntryPointers for the closure context register.
const ContextPointer = 1 << 31

// SPChange says that from PC on, the return address is Delta bytes above the stack pointer.
type SPChange struct {
	PC    int32
	Delta int32
}

// Line gives the source position of the code from PC on. Of entries with one PC, the last counts.
type Line struct {
	PC     int32
	Line   int32
	Inline int32  // 0 in the function's own code, i+1 in the body of Inlined[i]
	File   string // "" means the File of the function or inlined call
}

// InlinedCall is a call that was replaced by the callee's body. Entries that no Line needs cost nothing.
type InlinedCall struct {
	Name     string // the callee, as tracebacks show it
	File     string // where the callee is declared
	Line     int32
	Wrapper  bool   // the callee is a wrapper
	Parent   int32  // where the call is, numbered like Line.Inline
	CallFile string // "" means the File of the parent
	CallLine int32
}

// Range is the code from Start up to, but not including, End.
type Range struct {
	Start, End int32
}

// StackObject is a memory slot that contains pointers.
type StackObject struct {
	Offset   int32 // beyond FrameSize for an incoming ABI0 argument area
	Size     int32
	Pointers Bitmap // by word of the object
}

// SafePoint is the stack map of a call. The call to morestack needs none.
type SafePoint struct {
	PC   int32  // the return address
	Live Bitmap // bit i: pointer spill slot i; bit SpillCount+j: StackObjects[j]
}
