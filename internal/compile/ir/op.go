package ir

// An Op says what a Value computes. In the comments, the words after the
// colon are the Args; Of, Index and Aux are the Value's other fields.
// An op panics where the Go operation it stands for does.
type Op uint8

const (
	OpInvalid Op = iota

	OpConst      // Aux *Constant, of a boolean, numeric or string type
	OpZero       // the zero value of any type
	OpParam      // parameter Index; in the entry block, at most one each
	OpFreeVar    // the closure's binding Index; in the entry block, at most one each
	OpFuncValue  // Aux *Func, which has no free variables, as a func value
	OpGlobalAddr // address of Aux *Global
	OpPhi        // one argument per predecessor; first in its block; of a Small type only
	OpCopy       // x. Passes leave these behind, and Func.Tidy removes them.

	// Load, Store, FieldAddr and IndexAddr panic on a nil pointer. A load is a
	// snapshot, however large: later stores do not change the value.

	OpAlloc     // address of a fresh zeroed variable, at each execution; Type is a pointer. Aux is its name, or nil.
	OpLoad      // pointer
	OpStore     // pointer, value; Of is the type stored
	OpNilCheck  // pointer or interface; Index is 1 in a wrapper, for the receiver of a value method
	OpFieldAddr // pointer to struct; field Index
	OpIndexAddr // slice or pointer to array, index of any integer type. Before resolving, with Of set: the address of an Of, index.
	OpField     // struct; field Index
	OpWithField // struct, value: the Small struct with field Index replaced
	OpIndex     // string or array, index. Before resolving, also a slice or a pointer to an array.
	OpExtract   // tuple; element Index

	OpAdd // x, y. Before resolving, also strings.
	OpSub
	OpMul
	OpDiv
	OpRem
	OpAnd
	OpOr
	OpXor
	OpAndNot
	OpShl // x, count of any integer type
	OpShr
	OpNeg // x
	OpComplement
	OpNot
	OpEq // x, y of one comparable type; Of is that type
	OpNe
	OpLt // x, y of one ordered type; > and >= swap their operands
	OpLe
	OpMin // x, y of one ordered type
	OpMax
	OpIsNil   // pointer, slice, map, channel, func or interface
	OpConcat  // two or more strings
	OpComplex // real, imaginary
	OpReal    // complex
	OpImag

	OpConvertNumber       // x of another numeric kind; between equal float kinds it forbids fusing
	OpReinterpret         // x: among pointers, unsafe.Pointer and uintptr
	OpStringToBytes       // string
	OpStringToRunes       // string
	OpBytesToString       // slice
	OpRunesToString       // slice
	OpRuneToString        // integer of any type
	OpSliceToArrayPointer // slice
	OpMakeInterface       // x, whose type is Of, not an interface
	OpChangeInterface     // interface of type Of, known to implement Type; nil stays nil
	OpAssert              // interface of type Of: x.(Type)
	OpAssertOK            // interface of type Of: the tuple (T, bool) of x.(T)
	OpUnbox               // interface of type Of: x.(Type), known to succeed

	OpLen          // string, slice, map or channel. Before resolving, also an array or a pointer to one.
	OpCap          // slice or channel; likewise
	OpSlice        // string, slice or pointer to array, then low, high, max of any integer types; Index says which are present
	OpMakeSlice    // length, capacity (the same value, if none was given), of any integer types
	OpAppend       // slice, one or more elements
	OpAppendSlice  // slice, slice or string
	OpCopySlice    // slice, slice or string; the count
	OpClear        // slice or map
	OpData         // slice or string: unsafe.SliceData, unsafe.StringData
	OpUnsafeSlice  // pointer, length of any integer type
	OpUnsafeString // pointer, length of any integer type
	OpUnsafeAdd    // unsafe.Pointer, offset of any integer type
	OpDecodeRune   // string, offset below its length: the tuple (rune, offset of the next rune)

	OpMakeMap    // nothing, or a size hint of any integer type
	OpMapLookup  // map, key: the tuple (element, bool)
	OpMapSlot    // map, key: address of the element, added if absent; it is used at once, before any call of Go code
	OpMapDelete  // map, key
	OpMapIterate // map: an iterator in the frame, typed unsafe.Pointer, used only as MapNext's direct argument
	OpMapNext    // iterator; Of is the map type: the tuple (bool, *key, *element), whose pointers are read at once

	OpMakeChan // capacity of any integer type
	OpSend     // channel, value
	OpReceive  // channel: the tuple (element, bool)
	OpClose    // channel
	OpSelect   // per case a channel and the address of its element (a nil Zero discards one); Aux *Select: the tuple (case or -1, bool)

	// A call has no Type for no result, the result's for one, and a tuple for
	// more. A variadic parameter is an ordinary slice.

	OpCall        // arguments, a receiver first; Aux *Func
	OpCallClosure // func value, arguments
	OpInvoke      // interface of type Of, arguments; Aux *Name is the method. Before resolving, Of may be any type with that method.
	OpMakeClosure // bindings, one or more; Aux *Func
	OpGo          // func()
	OpDefer       // func(), and in the body of a range over a function, the owner's DeferGroup
	OpDeferGroup  // a handle through which such bodies add to this function's defers; typed unsafe.Pointer
	OpRunDefers   // runs what this call has deferred; precedes the loads of the results
	OpPopDefer    // takes back the latest Defer without calling it
	OpRecover     // typed any
	OpPrint       // operands; Index is 1 for println
	OpKeepAlive   // x stays reachable up to here

	// The middle passes replace these, so lowering never sees them.

	OpConvert    // x, whose type is Of: any implicit or explicit conversion to Type
	OpBindMethod // receiver of type Of, which has the method Aux *Name in its method set: the method value
	OpMethodExpr // Of.method as a func value; Aux *Name
	OpSizeOf     // unsafe.Sizeof for the type Of
	OpAlignOf    // unsafe.Alignof for the type Of
	OpOffsetOf   // unsafe.Offsetof for field Index of the struct type Of
	OpLeak       // pointer, whose target must live on the heap (go:uintptrescapes)

	// Every block ends in exactly one of these.

	OpJump        // to Succs[0]
	OpIf          // bool; Succs[0] if true, else Succs[1]
	OpSwitch      // integer or string; Aux *Cases with Values; the last successor is the default
	OpTypeSwitch  // interface of type Of; Aux *Cases with Types; the first match wins, the last successor is the default
	OpReturn      // results
	OpPanic       // value of type any
	OpUnreachable // follows a call that does not return

	opCount
)

// Bits of an OpSlice's Index: the bounds that follow its operand, in this order.
const (
	SliceLow = 1 << iota
	SliceHigh
	SliceMax
)

// KeepWhole as the Index of an OpKeepAlive has all of the value computed, not only its pointers.
const KeepWhole = 1

// IsTerminator reports whether op ends a block.
func (op Op) IsTerminator() bool { return op >= OpJump }

// IsCall reports whether op calls Go code and yields its results.
func (op Op) IsCall() bool { return op >= OpCall && op <= OpInvoke }

func (op Op) String() string { return opNames[op] }

var opNames = [opCount]string{
	"Invalid", "Const", "Zero", "Param", "FreeVar", "FuncValue", "GlobalAddr", "Phi", "Copy", "Alloc", "Load",
	"Store", "NilCheck", "FieldAddr", "IndexAddr", "Field", "WithField", "Index", "Extract", "Add", "Sub", "Mul",
	"Div", "Rem", "And", "Or", "Xor", "AndNot", "Shl", "Shr", "Neg", "Complement", "Not", "Eq", "Ne", "Lt", "Le",
	"Min", "Max", "IsNil", "Concat", "Complex", "Real", "Imag", "ConvertNumber", "Reinterpret", "StringToBytes",
	"StringToRunes", "BytesToString", "RunesToString", "RuneToString", "SliceToArrayPointer", "MakeInterface",
	"ChangeInterface", "Assert", "AssertOK", "Unbox", "Len", "Cap", "Slice", "MakeSlice", "Append",
	"AppendSlice", "CopySlice", "Clear", "Data", "UnsafeSlice", "UnsafeString", "UnsafeAdd", "DecodeRune",
	"MakeMap", "MapLookup", "MapSlot", "MapDelete", "MapIterate", "MapNext", "MakeChan", "Send", "Receive",
	"Close", "Select", "Call", "CallClosure", "Invoke", "MakeClosure", "Go", "Defer", "DeferGroup", "RunDefers",
	"PopDefer", "Recover", "Print", "KeepAlive", "Convert", "BindMethod", "MethodExpr", "SizeOf", "AlignOf", "OffsetOf",
	"Leak", "Jump", "If", "Switch", "TypeSwitch", "Return", "Panic", "Unreachable",
}
