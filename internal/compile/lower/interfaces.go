package lower

import (
	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/ssa"
	"tsgo/internal/object"
)

func (f *function) descriptorAddress(t *ir.Type) ssa.Value { return f.address(f.descriptor(t)) }

// typeWord returns the first word of an interface that holds a concrete type.
func (l *Lowerer) typeWord(concrete, iface *ir.Type) string {
	if iface.IsEmptyInterface() {
		return l.descriptor(concrete)
	}
	return l.itab(concrete, iface)
}

func (f *function) makeInterface(v *ir.Value) parts {
	s := f.shape(v.Of)
	if s.markedIn != f.serial {
		s.markedIn = f.serial
		f.mark(object.InInterface, f.descriptor(v.Of))
	}
	return f.parts(f.address(f.typeWord(v.Of, v.Type)), f.box(v, s))
}

// box returns the data word for the operand of a MakeInterface.
func (f *function) box(v *ir.Value, s *shape) ssa.Value {
	operand, x := v.Args[0], f.arg(v, 0)
	switch {
	case s.t.IsDirect():
		return x[0]
	case s.size == 0:
		return f.address("runtime.zeroBase")
	case operand.Op == ir.OpZero:
		return f.zeroAddress(s)
	case operand.Op == ir.OpConst:
		return f.address(f.constantData(s, operand.Constant()))
	case s.size == 1 && len(s.leaves) == 1:
		low := int32(0)
		if f.target.BigEndian {
			low = 7
		}
		table := f.Addr(f.Symbol("runtime.smallIntegers"), low)
		return f.element(table, f.Convert(x[0], false, word, false), f.basicShape(ir.Uint64))
	case v.Flags&ir.OnStack != 0:
	case s.t.Kind() == ir.String:
		return f.runForPointer("runtime.boxString", x...)
	case s.t.Kind() == ir.Slice:
		return f.runForPointer("runtime.boxSlice", x...)
	case len(s.leaves) == 1 && s.leaves[0].typ.Size() == s.size:
		bits := x[0]
		if s.leaves[0].typ.IsFloat() {
			bits = f.Op(ssa.OpBitcast, ssa.IntType(s.size), bits, 0)
		}
		return f.runForPointer(boxers[s.size], bits)
	}
	p := f.space(v, s)
	f.initialise(s, p, 0, x)
	return p
}

var boxers = [...]string{2: "runtime.box16", 4: "runtime.box32", 8: "runtime.box64"}

// dynamicType returns the descriptor of what an interface holds, or nil, given its first word.
func (f *function) dynamicType(iface *ir.Type, first ssa.Value) ssa.Value {
	if iface.IsEmptyInterface() {
		return first
	}
	return f.Load(ssa.Ptr, f.orZero(first, f.shape(iface)), f.wordSize)
}

// convertedWord returns the first word of an interface of type to, for the value in one of type from.
// It is nil if that value is nil or lacks a method.
func (f *function) convertedWord(from, to *ir.Type, first ssa.Value) ssa.Value {
	switch {
	case from.Underlying() == to.Underlying():
		return first
	case to.IsEmptyInterface():
		return f.dynamicType(from, first)
	}
	return f.lookUpItab(from, to.Underlying(), first)
}

// lookUpItab probes the runtime.itabCache of an interface type, and calls the runtime if the entry is another type's.
func (f *function) lookUpItab(from, to *ir.Type, first ssa.Value) ssa.Value {
	cache, key := f.address(f.itabCache(to)), f.Convert(first, false, word, false)
	table := f.Load(ssa.Ptr, cache, 0)
	entry := f.advance(table, f.Binary(ssa.OpAnd, key, f.Load(word, table, 0)))
	present := f.Atomic(ssa.OpAtomicLoad, word, f.Offset(entry, 2*f.wordSize), 0, 0) // before the itab, which was written first
	cached, probed := f.parts(f.Load(ssa.Ptr, entry, 3*f.wordSize)), f.Current()
	done := f.unless(ssa.Eq, present, key)
	search := "runtime.itabForItab"
	if from.IsEmptyInterface() {
		search = "runtime.itabForType"
	}
	return f.join(done, f.parts(f.runFor(ssa.Ptr, search, cache, first)), probed, cached)[0]
}

func (l *Lowerer) itabCache(iface *ir.Type) string {
	name := "itabs:" + iface.LinkName()
	if l.isNew(name) {
		descriptor := l.descriptor(iface)
		w := l.newSymbol(name, object.Data, object.DupOK, l.wordSize)
		w.address("runtime.noAnswers")
		w.address(descriptor)
		w.symbol.Size = w.offset()
	}
	return name
}

// holds tests whether an interface holds a concrete type.
func (f *function) holds(iface *ir.Type, first ssa.Value, concrete *ir.Type) ssa.Value {
	if !concrete.Implements(iface) { // possible in an instance of a generic function
		return f.boolean(false)
	}
	return f.Cmp(ssa.Eq, first, f.address(f.typeWord(concrete, iface)))
}

// unbox converts the interface x to the type of v, which is known to succeed.
func (f *function) unbox(v *ir.Value, x parts) parts {
	switch {
	case v.Type.Kind() == ir.Interface:
		return f.parts(f.convertedWord(v.Of, v.Type, x[0]), x[1])
	case v.Type.IsDirect():
		return x[1:]
	}
	return f.load(f.shape(v.Type), x[1], 0) // a box never changes
}

func (f *function) assert(v *ir.Value) parts {
	x := f.arg(v, 0)
	var ok ssa.Value
	switch {
	case v.Type.Kind() != ir.Interface:
		ok = f.holds(v.Of, x[0], v.Type)
	case v.Type.Underlying() == v.Of.Underlying() || v.Type.IsEmptyInterface():
		ok = f.Cmp(ssa.Ne, x[0], f.null())
	default:
		first := f.convertedWord(v.Of, v.Type, x[0])
		done := f.unless(ssa.Ne, first, f.null())
		f.run("runtime.panicMissingMethod", f.descriptorAddress(v.Type), f.dynamicType(v.Of, x[0]))
		f.Exit()
		f.SetBlock(done)
		return f.parts(first, x[1])
	}
	done := f.unless(ssa.Ne, ok, f.boolean(false))
	f.run("runtime.panicAssert", f.dynamicType(v.Of, x[0]), f.descriptorAddress(v.Type), f.descriptorAddress(v.Of))
	f.Exit()
	f.SetBlock(done)
	return f.unbox(v, x)
}

// assertOK does not branch on the outcome, so that a test of the flag becomes the only one.
func (f *function) assertOK(v *ir.Value) parts {
	x, t := f.arg(v, 0), v.Type.Results()[0]
	if t.Kind() == ir.Interface {
		first := f.convertedWord(v.Of, t, x[0])
		ok := f.Cmp(ssa.Ne, first, f.null())
		return f.parts(first, f.Select(ok, x[1], f.null()), ok)
	}
	s, ok := f.shape(t), f.holds(v.Of, x[0], t)
	if t.IsDirect() {
		return f.parts(f.Select(ok, x[1], f.null()), ok)
	}
	return f.withFlag(f.load(s, f.Select(ok, x[1], f.zeroAddress(s)), 0), ok)
}

// methodCode returns the address of the method that an Invoke calls.
func (f *function) methodCode(v *ir.Value, index int) ssa.Value {
	s := f.shape(v.Of)
	if s.methodKeys == nil {
		s.methodKeys = make([]string, len(v.Of.Methods()))
	}
	if s.methodKeys[index] == "" {
		method := v.Of.Methods()[index]
		s.methodKeys[index] = methodKeyName(method.Name, method.Type)
	}
	f.mark(object.CallsMethod, s.methodKeys[index])
	return f.Load(word, f.checked(v.Args[0]), int32(2+index)*f.wordSize)
}
