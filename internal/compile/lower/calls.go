package lower

import (
	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/ssa"
	"tsgo/internal/object"
)

// operands returns lowered values, in storage that the next call reuses.
func (f *function) operands(values []*ir.Value) []parts {
	f.arguments = f.arguments[:0]
	for _, v := range values {
		f.arguments = append(f.arguments, f.values[v.ID])
	}
	return f.arguments
}

func (f *function) call(v *ir.Value) parts {
	args := f.operands(v.Args)
	switch v.Op {
	case ir.OpCallClosure:
		p := f.planOf(v.Args[0].Type)
		registers, block := f.passArguments(p, args[1:])
		return f.collectResults(p, f.CallClosure(args[0][0], registers...), block)
	case ir.OpInvoke:
		index := v.Of.MethodIndex(v.Method())
		p, code := f.methodPlanOf(v.Of.Methods()[index].Type), f.methodCode(v, index)
		if v.Method().Name == "MethodByName" && len(v.Args) == 2 && len(v.Of.Methods()[index].Type.Results()) == 2 {
			f.markLookup(v.Args[1]) // the receiver may be a reflect.Type, whatever the interface
		}
		args[0] = args[0][1:]
		registers, block := f.passArguments(p, args)
		return f.collectResults(p, f.CallIndirect(code, registers...), block)
	}
	callee := v.Func()
	if intrinsic, ok := intrinsics[callee.Symbol()]; ok && (intrinsic.op != ssa.OpDivWide || f.target.DividesWide) {
		return f.expand(intrinsic, callee.Type, args)
	}
	if callee.Flags&ir.Droppable != 0 {
		f.callIfKept(f.unit.Use(callee))
		return nil
	}
	name := f.unit.Use(callee)
	switch name {
	case "reflect.(*rtype).MethodByName":
		f.markLookup(v.Args[1])
	case "reflect.Value.MethodByName":
		f.markLookup(v.Args[1])
		name = "reflect.Value.methodNamed" // which leaves the marking to its caller
	}
	results := f.callNamed(name, callee.Type, args)
	if callee.Flags&(ir.Bodyless|ir.UintptrKeepAlive|ir.UintptrEscapes) != 0 {
		for _, arg := range v.Args {
			if arg.Op == ir.OpReinterpret && arg.Type.Kind() == ir.Uintptr {
				f.keepAlive(f.arg(arg, 0))
			}
		}
	}
	return results
}

// markLookup tells the linker which methods a call of reflect's MethodByName may find.
func (f *function) markLookup(name *ir.Value) {
	if name = name.Source(); name.Op == ir.OpConst {
		// Whoever finds MethodByName itself can go on to find anything.
		if text := name.Constant().String; text != "" && text != "MethodByName" {
			f.mark(object.FindsMethod, text)
			return
		}
	}
	f.mark(object.FindsAnyMethod, "")
}

// callIfKept calls a func() only if something else makes the linker keep it.
func (f *function) callIfKept(name string) {
	cell, done := "weak:"+name, f.NewBlock()
	if f.isNew(cell) {
		f.newConstant(cell, f.wordSize).weakAddress(name)
	}
	code := f.Load(word, f.address(cell), 0)
	f.require(ssa.Ne, code, f.number(0), done)
	f.CallIndirect(code)
	f.Jump(done)
	f.SetBlock(done)
}

func (f *function) callNamed(name string, signature *ir.Type, args []parts) parts {
	p := f.planOf(signature)
	registers, block := f.passArguments(p, args)
	return f.collectResults(p, f.run(name, registers...), block)
}

// closureShape returns the record of a code address and the bindings of fn.
func (l *Lowerer) closureShape(fn *ir.Func) *shape {
	return l.record(append([]*ir.Type{l.unit.Basic(ir.Uintptr)}, fn.FreeVars...)...)
}

func (f *function) makeClosure(v *ir.Value) ssa.Value {
	fn := v.Func()
	s := f.closureShape(fn)
	closure := f.space(v, s)
	f.Store(closure, 0, f.address(f.unit.Use(fn)))
	for i, t := range fn.FreeVars {
		f.initialise(f.shape(t), closure, s.offset(1+i), f.arg(v, i))
	}
	return closure
}

func (f *function) deferCall(v *ir.Value) {
	switch fn := f.scalar(v, 0); {
	case len(v.Args) > 1:
		f.run("runtime.deferPushTo", f.scalar(v, 1), fn)
	case v.Flags&ir.OnStack == 0:
		f.run("runtime.deferPushHeap", fn)
	default:
		record := f.SlotAddr(f.newSlot(f.words(2, 3), ssa.SlotAlwaysLive), 0) // an abi.Defer
		f.Store(record, 0, fn)
		f.run("runtime.deferPush", record)
	}
}

// defersWord is the place of the field defers in a runtime.goroutine, in words.
const defersWord = 4

func (f *function) popDefer() {
	g, offset := f.Op(ssa.OpGetG, ssa.Ptr, 0, 0), defersWord*f.wordSize
	f.Store(g, offset, f.Load(ssa.Ptr, f.Load(ssa.Ptr, g, offset), f.wordSize))
}
