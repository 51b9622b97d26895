// Package ir is the compiler's typed intermediate form: functions as graphs of
// blocks of instructions that still speak of Go's types and operations.
//
// irgen builds it, with type parameters and with variables in memory. The
// middle passes specialise it, promote variables to SSA values, inline, and
// decide what escapes. lower then turns it into scalar SSA. Export data holds
// it for generic and inlinable functions.
//
// A value's Type is exact only up to representation: a value of type []byte
// may stand where a named slice type is expected, and so for pointers, channel
// directions, struct tags and interfaces with the same methods. Where identity
// matters, the instruction names the type, in Type or Of.
package ir

// A Pos is a place in the source, after //line directives.
type Pos struct {
	Line   int32
	Inline int32  // 1 + an index into Func.Inlines, or 0 in the function's own code
	File   uint16 // index into Unit.Files
	Column uint16
}

// An Inline records a call that was replaced by the callee's body.
type Inline struct {
	Callee *Func
	Call   Pos // its Inline field names the parent, which comes earlier in the list
}

// A Constant is the value of an OpConst. For a type parameter, every numeric
// field that can hold the value is set.
type Constant struct {
	Int        int64 // integers, extended from their type's width (a uint64 by its bits); 1 for true
	Real, Imag float64
	String     string
}

// Cases maps the cases of a switch to successors of its block.
type Cases struct {
	Values  []*Constant // distinct
	Types   []*Type     // nil stands for "case nil"
	Targets []int32     // indexes into Succs, one per case
}

// A Select describes the cases of an OpSelect.
type Select struct {
	Sends      []bool
	HasDefault bool
}

// ValueFlags hold what the middle passes have found out about a value.
type ValueFlags uint8

const (
	// OnStack says that what the value allocates does not outlive the frame, nor
	// the value's next execution. Without it, memory comes from the heap. It is
	// set on Alloc, MakeClosure, MakeInterface, MakeMap, Append (its first array), Concat, the string
	// conversions, MakeSlice (if it is, or turns out, small enough) and Defer.
	// Lowering must honour it wherever the memory can hold pointers, as those may lead into the frame.
	OnStack ValueFlags = 1 << iota
	// Pinned marks an Alloc of the entry block that is live throughout, as one that the Recover block uses must be. irgen sets it.
	Pinned
	// Weighed marks a call that the inliner has already turned down.
	Weighed
	// Deferred marks a call that stands for a Defer on the way out. The function is needed apart as well.
	Deferred
	// KeptApart marks a call that is not to be inlined.
	KeptApart
	// Watched marks an Alloc that stays in memory for a debugger. Index is the last line of the variable's scope,
	// 0 if that is the whole function, or -1-i for parameter i. One named &x holds the address of x. irgen sets it.
	Watched
)

// A Value is an instruction and its result.
type Value struct {
	Op    Op
	Flags ValueFlags
	Site  SiteID
	ID    int32 // unique in the function, below Func.NumValues
	Index int32
	Pos   Pos
	Type  *Type // nil without a result
	Of    *Type
	Args  []*Value
	Aux   any
}

// Constant returns the Aux of an OpConst.
func (v *Value) Constant() *Constant { return v.Aux.(*Constant) }

// Func returns the Aux of an OpCall, OpFuncValue or OpMakeClosure.
func (v *Value) Func() *Func { return v.Aux.(*Func) }

// Global returns the Aux of an OpGlobalAddr.
func (v *Value) Global() *Global { return v.Aux.(*Global) }

// Method returns the Aux of an OpInvoke, OpBindMethod or OpMethodExpr.
func (v *Value) Method() Name { return *v.Aux.(*Name) }

// Cases returns the Aux of an OpSwitch or OpTypeSwitch.
func (v *Value) Cases() *Cases { return v.Aux.(*Cases) }

// BecomeCopy makes v another name for x, until Func.Tidy removes it.
func (v *Value) BecomeCopy(x *Value) {
	v.Op, v.Of, v.Aux = OpCopy, nil, nil
	v.Args = append(v.Args[:0], x)
}

// Source returns v, or the value that it is a copy of.
func (v *Value) Source() *Value {
	for v.Op == OpCopy {
		v = v.Args[0]
	}
	return v
}

// A Block is a run of values that ends in a terminator.
type Block struct {
	ID     int32 // index in Func.Blocks
	Values []*Value
	Succs  []*Block // no block twice
	Preds  []*Block
}

// Terminator returns the block's last value.
func (b *Block) Terminator() *Value { return b.Values[len(b.Values)-1] }

// AddSuccessor adds the edge from b to next.
func (b *Block) AddSuccessor(next *Block) {
	b.Succs = append(b.Succs, next)
	next.Preds = append(next.Preds, b)
}

// FuncFlags are properties of a function as a whole.
type FuncFlags uint16

const (
	NoInline         FuncFlags = 1 << iota // go:noinline
	NoSplit                                // go:nosplit
	NoEscape                               // go:noescape, on a function without a body
	UintptrEscapes                         // go:uintptrescapes
	UintptrKeepAlive                       // go:uintptrkeepalive
	Bodyless                               // defined in assembly, by a linkname, or as an intrinsic
	Wrapper                                // made by the compiler; tracebacks and recover skip its frame
	Literal                                // a function literal, or the body of a range over a function
	RangeBody                              // the body of a range over a function
	Shared                                 // an instance or a method wrapper: any package may define it, and the linker keeps one
	Droppable                              // a Global's Filler: never inlined, and called only if the linker keeps that global
	Init                                   // the package's initialiser, or one of its init functions
)

// A Func is a function, a method with its receiver as the first parameter, or
// a function literal. Those of other packages come from Unit.Func, which reads
// their description from export data, but not their Blocks.
type Func struct {
	Package *Package
	// Name is unique in the package and leaves out type arguments: "F", "T.M",
	// "(*T).M", "F.func1", "init.0". The package's initialiser is "init".
	Name     string
	Linkname string // the symbol, if go:linkname gives one
	Flags    FuncFlags
	Pos      Pos
	Type     *Type
	FreeVars []*Type // a variable captured by reference is bound as its address

	// TypeParams counts the type parameters. A method has its receiver's, and a
	// literal those of the function around it. A generic function is only ever
	// referred to through Unit.Instance, even from its own body.
	TypeParams int
	Origin     *Func // of an instance
	TypeArgs   []*Type

	// Blocks starts with the entry block, which has no predecessor. After the
	// middle passes, all are reachable and in reverse postorder, with Recover last.
	Blocks []*Block
	// Recover is where a function with defers resumes after a recovered panic. It
	// has no edges, uses only its own values and Pinned ones, runs the remaining
	// defers and returns.
	Recover   *Block
	Inlines   []Inline
	NumValues int32

	Summary Summary
	Source  *Source // nil but for -m

	symbol   string
	queued   bool
	loadBody func()
	wraps    *wrapped
}

// A Summary is what callers may know about a function without its body.
type Summary struct {
	Stage Stage
	// Cost is the size of the body for inlining, or 0 if it must not be inlined.
	Cost int32
	// RawCost is an estimate of Cost from before the middle passes, once they have made it.
	RawCost int32
	// Leaks has an entry for each parameter and then each free variable. Nil
	// means that everything escapes.
	Leaks []Leak
}

// A Stage tells how far a function has come through the middle passes.
type Stage uint8

const (
	Raw       Stage = iota // as irgen or specialisation left it
	Preparing              // being optimised, further up the call chain
	Optimised              // promoted, with its calls inlined
	Analysing              // in escape analysis
	Ready                  // for lowering
)

// A Leak says where the memory that a parameter points to may end up. Each
// entry is 0 for no flow, else 1 + the fewest dereferences on the way.
type Leak struct {
	Heap uint8
	// Lent is like Heap, except that the box of an interface value stays behind: only what is in it goes on.
	// At most one of the two is set.
	Lent    uint8
	Results [LeakResults]uint8 // a flow to a later result counts as one to the heap
}

// LeakResults is the number of results that a Leak tells apart.
const LeakResults = 3

// A Global is a package-level variable, or data that the compiler made.
type Global struct {
	Package  *Package
	Name     string // unique in the package; made-up ones start with a dot
	Linkname string
	Type     *Type
	Pos      Pos
	ReadOnly bool
	Init     []Datum // by rising offset; the rest is zero
	Filler   *Func   // if set, computes the value without other effects; keeping the global keeps it
}

// Symbol returns the name of g for the linker.
func (g *Global) Symbol() string {
	if g.Linkname != "" {
		return g.Linkname
	}
	return g.Package.Prefix + "." + g.Name
}

// A DatumKind says which fields of a Datum count.
type DatumKind uint8

const (
	DatumConstant  DatumKind = iota // Constant, of the boolean, numeric or string Type
	DatumAddress                    // one word: the address of Global, plus Addend
	DatumFunc                       // one word: Func as a func value
	DatumInterface                  // the first word of the interface Type holding an Of; the data word is another Datum
)

// A Datum is part of a global's initial value. A slice is an address and two
// constants. An interface's data word is the value itself if Of.IsDirect(), and
// otherwise the address of a read-only global.
type Datum struct {
	Kind     DatumKind
	Offset   int64
	Type, Of *Type
	Constant *Constant
	Global   *Global
	Addend   int64
	Func     *Func
}
