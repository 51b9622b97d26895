package irgen

import (
	"go/ast"
	"go/token"
	"go/types"
	"strconv"

	"tsgo/internal/compile/ir"
)

// A function is a body under translation: a declared function, a literal, a
// wrapper for go or defer, or the body of a range over a function.
type function struct {
	*ir.Builder
	*generator
	parent   *function
	prologue []*ir.Value // put at the start of the entry block once complete
	captures []capture
	once     bool // the package initialiser, whose code runs at most once

	// These two are nil unless sites are kept.
	sites       map[ast.Node]ir.SiteID
	lastMention map[*ir.Value]ir.SiteID

	breakTo, continueTo *target
	scopeEnd            int32 // for a debugger: the last line of the innermost scope
	measured            bool  // within "for b.Loop()"

	// source is the function of the source text that this code belongs to: itself,
	// unless loop is set. The fields after it are only used in a source function.
	loop       *rangeFunc
	source     *function
	results    []*local
	defers     bool
	deferGroup *local
	returning  target
	labels     map[string]*label

	literals, wrappers, rangeBodies int // how many have been named after this function
}

// A local is a variable of a function.
type local struct {
	ref
	owner *function // nil until it is declared, and so for a global
	usage usage
	name  string // empty if the source has no such variable
}

// A capture is a variable of an enclosing function, as a closure sees it.
type capture struct {
	local *local
	ref   ref
}

func (g *generator) newFunction(fn *ir.Func, parent *function) *function {
	f := &function{Builder: g.unit.NewBuilder(fn), generator: g, parent: parent}
	f.source, f.returning.owner = f, f
	if g.config.Sites {
		fn.Source, f.sites, f.lastMention = &ir.Source{}, map[ast.Node]ir.SiteID{}, map[*ir.Value]ir.SiteID{}
	}
	return f
}

// at sets the position of the instructions that follow.
func (f *function) at(pos token.Pos) { f.Pos = f.positions.of(pos) }

// translate generates the body of a source function.
func (f *function) translate(signature *types.Signature, body *ast.BlockStmt) {
	f.defers = f.deferring[body]
	f.nameSignature(signature)
	first := 0
	if receiver := signature.Recv(); receiver != nil {
		f.declareParam(receiver, 0)
		first = 1
	}
	for i := range signature.Params().Len() {
		f.declareParam(signature.Params().At(i), first+i)
	}
	if results := signature.Results(); f.defers || results.Len() > 0 && results.At(0).Name() != "" {
		f.declareResults(results)
	}
	f.openScope(body)
	f.sequence(body.List)
	f.at(body.Rbrace)
	if f.Block != nil && signature.Results().Len() > 0 {
		f.unreachable()
	} else if f.Block != nil {
		f.returnResults()
	}
	if f.defers {
		f.Func.Recover = f.NewBlock()
		f.Block = f.Func.Recover
		f.returnResults()
	}
	f.finish()
}

func (f *function) finish() {
	if entry := f.Func.Blocks[0]; len(f.prologue) > 0 {
		entry.Values = append(f.prologue, entry.Values...)
	}
	f.Func.OrderBlocks()
}

func (f *function) unreachable() {
	f.Emit(ir.OpUnreachable, nil)
	f.End()
}

func (f *function) addToPrologue(op ir.Op, t *ir.Type, index int) *ir.Value {
	v := f.unit.NewValue(f.Func, op, t, f.Func.Pos, 0)
	v.Index = int32(index)
	f.prologue = append(f.prologue, v)
	return v
}

func (f *function) declareParam(v *types.Var, index int) {
	if v.Name() == "" || v.Name() == "_" {
		return
	}
	l, t := f.local(v), f.Func.Type.Params()[index]
	param := f.addToPrologue(ir.OpParam, t, index)
	if l.usage&(assigned|addressed) == 0 && t.Kind() == ir.Struct && !f.watches() {
		l.owner, l.ref = f, valueRef(param) // however large: it is a private copy already
		return
	}
	if f.declareLocal(v, t, param); f.watches() {
		l.value.Index = int32(-1 - index)
	}
}

// declareResults gives the results a place in memory. The variables are nil for unnamed results.
func (f *function) declareResults(variables *types.Tuple) {
	for i, t := range f.Func.Type.Results() {
		l, address := f.newLocal(), f.addToPrologue(ir.OpAlloc, f.unit.Pointer(t), 0)
		if variables != nil && variables.At(i).Name() != "" {
			l = f.local(variables.At(i))
			f.nameVariable(address, variables.At(i))
		}
		if f.defers {
			address.Flags |= ir.Pinned
		}
		l.owner, l.ref, l.usage = f, memoryRef(address, t), l.usage|assigned
		f.results = append(f.results, l)
	}
}

// returnResults runs the deferred calls and returns what the result variables then hold.
func (f *function) returnResults() {
	if f.defers {
		f.Emit(ir.OpRunDefers, nil)
	}
	values := make([]*ir.Value, len(f.results))
	for i, result := range f.results {
		values[i] = f.load(result.ref)
	}
	f.Return(values...)
}

func (g *generator) newLocal() *local {
	if len(g.spare) == 0 {
		g.spare = make([]local, 64)
	}
	l := &g.spare[0]
	g.spare = g.spare[1:]
	return l
}

func (g *generator) local(v *types.Var) *local {
	l := g.locals[v]
	if l == nil {
		l = g.newLocal()
		g.locals[v], l.name = l, v.Name()
	}
	return l
}

// cheapToCopy reports whether an unchanging variable of type t is better held as a value than in memory.
func cheapToCopy(t *ir.Type) bool {
	if t.IsGeneric() {
		return t.Kind() != ir.Array
	}
	return t.IsSmall()
}

func (f *function) needsMemory(l *local, t *ir.Type) bool {
	return l.usage&(assigned|addressed|stepped) != 0 || !cheapToCopy(t) || f.watches()
}

// capturedByValue reports whether a closure can hold a copy of a declared variable.
func (l *local) capturedByValue() bool {
	return !l.inMemory || l.usage&(assigned|addressed) == 0 && cheapToCopy(l.typ)
}

// declareLocal creates a variable of type t that starts as x, or as zero if x is nil.
func (f *function) declareLocal(v *types.Var, t *ir.Type, x *ir.Value) {
	l := f.local(v)
	if !f.needsMemory(l, t) {
		l.owner, l.ref = f, valueRef(f.convert(x, t))
	} else if x == nil {
		f.allocate(l, v, t)
	} else {
		x = f.convert(x, t)
		f.Store(t, f.allocate(l, v, t), x)
	}
}

// allocate makes l a fresh zeroed variable in memory, and returns its address.
func (f *function) allocate(l *local, v *types.Var, t *ir.Type) *ir.Value {
	address := f.Alloc(t)
	f.nameVariable(address, v)
	l.owner, l.ref = f, memoryRef(address, t)
	return address
}

// temporary returns a new variable that starts as x.
func (f *function) temporary(x *ir.Value) ref {
	r := memoryRef(f.Alloc(x.Type), x.Type)
	f.store(r, x)
	return r
}

// variable returns a local, captured or global variable.
func (f *function) variable(v *types.Var) ref {
	if l := f.locals[v]; l != nil && l.owner != nil {
		return f.reach(l)
	}
	global := f.global(v)
	return memoryRef(f.globalAddress(global), global.Type)
}

func (f *function) globalAddress(global *ir.Global) *ir.Value {
	return f.EmitAux(ir.OpGlobalAddr, f.unit.Pointer(global.Type), global)
}

// reach returns l as f sees it, capturing it if it belongs to an enclosing function.
func (f *function) reach(l *local) ref {
	if l.owner == f {
		return l.ref
	}
	if !l.inMemory && l.value.Op == ir.OpConst { // it never changes, so there is nothing to capture
		constant := f.addToPrologue(ir.OpConst, l.value.Type, 0)
		constant.Aux = l.value.Aux
		return ref{value: constant, typ: l.typ}
	}
	for _, c := range f.captures {
		if c.local == l {
			return c.ref
		}
	}
	r, bound := ref{typ: l.typ, inMemory: !l.capturedByValue()}, l.typ
	if r.inMemory {
		bound = f.unit.Pointer(l.typ)
	}
	r.value = f.addFreeVar(bound)
	f.watchCapture(l, r)
	f.captures = append(f.captures, capture{l, r})
	return r
}

func (f *function) addFreeVar(t *ir.Type) *ir.Value {
	f.Func.FreeVars = append(f.Func.FreeVars, t)
	return f.addToPrologue(ir.OpFreeVar, t, len(f.Func.FreeVars)-1)
}

// nested starts a function inside f, named after the source function with a suffix and the next number of a counter.
func (f *function) nested(suffix string, counter *int, t *ir.Type, flags ir.FuncFlags, pos token.Pos) *function {
	*counter++
	depth := 0
	for outer := f; outer != nil; outer = outer.parent {
		depth++
	}
	if depth > ir.MaxLiteralNesting {
		panic(ir.LimitError("function literals are nested more than 1000 deep; declare some as functions"))
	}
	fn := f.unit.Func(f.unit.Package, f.source.Func.Name+suffix+strconv.Itoa(*counter))
	fn.Type, fn.Flags, fn.Pos, fn.TypeParams = t, flags|ir.Literal, f.positions.of(pos), f.typeParams
	return f.newFunction(fn, f)
}

// literal translates a function literal.
func (f *function) literal(e *ast.FuncLit) *function {
	signature := f.facts.TypeAndValue(e).Type.Underlying().(*types.Signature)
	suffix := ".func"
	if f.source.parent != nil {
		suffix = "."
	}
	inner := f.nested(suffix, &f.source.literals, f.typ(signature), 0, e.Pos())
	inner.translate(signature, e.Body)
	return inner
}

// closure returns a finished nested function as a value.
func (f *function) closure(inner *function) *ir.Value {
	bindings := make([]*ir.Value, len(inner.captures))
	for i, c := range inner.captures {
		if r := f.reach(c.local); c.ref.inMemory {
			bindings[i] = r.value
		} else {
			bindings[i] = f.load(r)
		}
	}
	return f.bind(inner.Func, bindings)
}

func (f *function) bind(fn *ir.Func, bindings []*ir.Value) *ir.Value {
	fn = f.unit.Instance(fn, f.typeParamList(f.typeParams))
	if len(bindings) == 0 {
		return f.EmitAux(ir.OpFuncValue, fn.Type, fn)
	}
	return f.EmitAux(ir.OpMakeClosure, fn.Type, fn, bindings...)
}
