package irgen

import (
	"go/ast"
	"go/types"

	"tsgo/internal/compile/ir"
)

// A callSite is the instruction for a call, which is the last of the current block.
type callSite struct {
	instruction *ir.Value
	// hidden holds the pointers that the callee receives as uintptr, and that must outlive the call.
	hidden []*ir.Value
}

// call performs a call of a function or a builtin.
func (f *function) call(e *ast.CallExpr) *ir.Value {
	site := f.emitCall(e)
	f.completeCall(site)
	if f.measured && site.instruction.Type != nil {
		f.observe(site.instruction)
	}
	return site.instruction
}

func (f *function) completeCall(site callSite) {
	if site.instruction.Op == ir.OpPanic {
		f.End()
	}
	for _, pointer := range site.hidden {
		f.Emit(ir.OpKeepAlive, nil, pointer)
	}
}

func (f *function) emitCall(e *ast.CallExpr) callSite {
	outer, outerSite := f.order.begin(), f.enter(e)
	var site callSite
	if builtin, ok := f.objectOf(e.Fun).(*types.Builtin); ok {
		site.instruction = f.builtin(e, builtin.Name())
	} else {
		site = f.callFunction(e)
	}
	f.order.end(outer)
	f.Site = outerSite
	return site
}

func (f *function) callFunction(e *ast.CallExpr) callSite {
	fn := f.namedFunc(e.Fun)
	var signature *ir.Type
	if fn != nil {
		signature = fn.Type
	} else {
		signature = f.core(f.facts.TypeAndValue(e.Fun).Type)
		f.hoist(e.Fun)
	}
	spread := signature.IsVariadic() && !e.Ellipsis.IsValid()
	f.hoistArguments(e.Args, signature.Params(), spread)

	var buffer [8]*ir.Value
	args := buffer[:0]
	var method *types.Func
	if selector, selection := f.methodSelection(e.Fun); selection != nil {
		method = selection.Obj().(*types.Func)
		args = append(args, f.receiver(selector, selection))
		fn = f.declaredMethod(args[0].Type, method)
	} else if fn == nil {
		args = append(args, f.expr(e.Fun))
	}
	first := len(args)
	args = f.appendArguments(args, e.Args)
	f.at(e.Lparen)
	site := callSite{hidden: f.hiddenPointers(fn, args[first:])}
	args = f.fitArguments(args, first, signature.Params(), spread)
	if f.measured {
		for _, x := range args[first:] {
			f.observe(x)
		}
	}

	switch {
	case fn != nil:
		site.instruction = f.Call(fn, args...)
	case method != nil:
		name := memberName(method)
		site.instruction = f.EmitAux(ir.OpInvoke, f.unit.ResultType(signature), &name, args...)
		site.instruction.Of = args[0].Type
	default:
		site.instruction = f.Emit(ir.OpCallClosure, f.unit.ResultType(signature), args...)
	}
	return site
}

// appendArguments computes hoisted arguments, spreading the results of a lone call.
func (f *function) appendArguments(values []*ir.Value, args []ast.Expr) []*ir.Value {
	for _, arg := range args {
		x := f.order.takeNext(arg)
		if x == nil {
			x = f.expr(arg)
		}
		values = f.appendResults(values, x)
	}
	return values
}

// fitArguments converts args[first:] to the parameters' types. If spread, it gathers the last ones in a slice.
func (f *function) fitArguments(args []*ir.Value, first int, params []*ir.Type, spread bool) []*ir.Value {
	if spread {
		last := first + len(params) - 1
		args = append(args[:last], f.sliceOf(params[len(params)-1], args[last:]))
	}
	for i, t := range params {
		args[first+i] = f.convert(args[first+i], t)
	}
	return args
}

func (f *function) sliceOf(t *ir.Type, elements []*ir.Value) *ir.Value {
	if len(elements) == 0 {
		return f.Emit(ir.OpZero, t)
	}
	array := f.Alloc(f.unit.Array(t.Elem(), int64(len(elements))))
	f.nameArguments(array)
	for i, x := range elements {
		x = f.convert(x, t.Elem())
		f.store(f.element(array, f.Int(f.intType(), int64(i)), t.Elem()), x)
	}
	return f.Emit(ir.OpSlice, t, array)
}

// hiddenPointers finds the arguments of the form uintptr(unsafe.Pointer(p)), if fn is one that may follow them.
func (f *function) hiddenPointers(fn *ir.Func, args []*ir.Value) []*ir.Value {
	if fn == nil || fn.Flags&(ir.Bodyless|ir.UintptrKeepAlive) == 0 {
		return nil
	}
	var pointers []*ir.Value
	for _, arg := range args {
		if arg != nil && arg.Op == ir.OpConvert && arg.Of.Kind() == ir.UnsafePointer && arg.Type.Kind() == ir.Uintptr {
			pointers = append(pointers, arg.Args[0])
			if fn.Flags&ir.UintptrEscapes != 0 {
				f.Emit(ir.OpLeak, nil, arg.Args[0])
			}
		}
	}
	return pointers
}

// methodSelection returns the selection if e is x.M for a value x, and otherwise nil.
func (f *function) methodSelection(e ast.Expr) (*ast.SelectorExpr, *types.Selection) {
	if selector, ok := ast.Unparen(e).(*ast.SelectorExpr); ok {
		if selection := f.facts.Selection(selector); selection != nil && selection.Kind() == types.MethodVal {
			return selector, selection
		}
	}
	return nil, nil
}

// receiver computes the receiver of x.M, with the type that M is declared on.
func (f *function) receiver(e *ast.SelectorExpr, selection *types.Selection) *ir.Value {
	path := selection.Index()
	path = path[:len(path)-1]
	if len(path) == 0 && f.takesAddress(selection) {
		return f.address(e.X)
	}
	r := f.selectFields(e, path)
	switch {
	case !hasPointerReceiver(selection.Obj().(*types.Func)) || r.typ.Kind() == ir.TypeParam:
		return f.load(f.dereferenced(r))
	case r.typ.Kind() == ir.Pointer:
		return f.load(r)
	}
	return r.value
}

// declaredMethod returns the function behind a method of the receiver type t, or nil if the call is dynamic.
func (f *function) declaredMethod(t *ir.Type, method *types.Func) *ir.Func {
	if t.Kind() == ir.Interface || t.Kind() == ir.TypeParam {
		return nil
	}
	pointer := t.Kind() == ir.Pointer
	if pointer {
		t = t.Elem()
	}
	fn := f.unit.Func(t.Decl().Package, ir.MethodName(t.Decl().Name, pointer, method.Name()))
	return f.unit.Instance(fn, t.TypeArgs())
}

// postpone evaluates the operands of a go or defer statement's call, and returns a func() that makes it.
func (f *function) postpone(e *ast.CallExpr, suffix string) *ir.Value {
	site := f.emitCall(e)
	call := site.instruction
	f.Block.Values = f.Block.Values[:len(f.Block.Values)-1]
	switch {
	case call.Op == ir.OpCall && len(call.Args) == 0 && call.Type == nil:
		return f.bindNamed(call.Func())
	case call.Op == ir.OpCallClosure && len(call.Args) == 1 && call.Type == nil:
		return call.Args[0]
	case call.Op == ir.OpInvoke && call.Of.Kind() == ir.Interface:
		f.Emit(ir.OpNilCheck, nil, call.Args[0])
	}

	wrapper := f.nested(suffix, &f.source.wrappers, f.unit.Function(nil, nil, false), ir.Wrapper, e.Lparen)
	var bindings []*ir.Value
	carry := func(x *ir.Value) *ir.Value {
		if x.Op == ir.OpConst || x.Op == ir.OpZero || x.Op == ir.OpFuncValue || x.Op == ir.OpGlobalAddr {
			return wrapper.EmitAux(x.Op, x.Type, x.Aux)
		}
		bindings = append(bindings, x)
		return wrapper.addFreeVar(x.Type)
	}
	for i, pointer := range site.hidden {
		f.Emit(ir.OpLeak, nil, pointer) // the uintptr would not follow a moving stack
		site.hidden[i] = carry(pointer)
	}
	for i, arg := range call.Args {
		call.Args[i] = carry(arg)
	}
	moved := wrapper.EmitAux(call.Op, call.Type, call.Aux, call.Args...)
	moved.Of, moved.Index = call.Of, call.Index
	wrapper.completeCall(callSite{moved, site.hidden})
	wrapper.Return()
	wrapper.finish()
	return f.bind(wrapper.Func, bindings)
}

func (f *function) deferStmt(s *ast.DeferStmt) {
	call := f.postpone(s.Call, ".deferwrap")
	f.at(s.Defer)
	if f.loop == nil {
		f.Emit(ir.OpDefer, nil, call)
		return
	}
	// The source function is about to enter its outermost range over a function.
	source := f.source
	if source.deferGroup == nil {
		source.deferGroup = &local{owner: source, ref: valueRef(source.Emit(ir.OpDeferGroup, f.unit.Basic(ir.UnsafePointer)))}
	}
	f.Emit(ir.OpDefer, nil, call, f.reach(source.deferGroup).value)
}
