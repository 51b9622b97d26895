package reflect

import (
	"internal/abi"
	"unsafe"
)

// The compiler marks the functions whose names start with "relay" as wrappers, so that
// a deferred function can recover from a panic when it is reached through them.

// A dynamicFunc is the closure of a function that was not compiled. It has either a body or a method.
type dynamicFunc struct {
	code       uintptr
	convention *convention
	body       func([]Value) []Value

	method    int
	signature *abi.FuncType // without the receiver
	receiver  Value         // the zero Value if that is the first argument
}

func newDynamicFunc(t *abi.Type, f *dynamicFunc) Value {
	f.code, f.convention = abi.FuncPC(relayIn), conventionOf(t.Func(), false)
	return Value{t, unsafe.Pointer(f), flag(Func)}
}

// MakeFunc returns a function of the type typ that passes its arguments to fn and returns what that returns.
// If typ is variadic, fn gets the trailing arguments as one slice.
func MakeFunc(typ Type, fn func(args []Value) (results []Value)) Value {
	if typ.Kind() != Func {
		panic("reflect: call of MakeFunc with non-Func type")
	}
	return newDynamicFunc(typ.descriptor(), &dynamicFunc{body: fn})
}

// relayToBody runs f on the arguments in r, and leaves the results there.
//
//go:noinline
func relayToBody(f *dynamicFunc, r *registers) {
	c := f.convention
	var paramBlock, resultBlock unsafe.Pointer
	if c.in.block != nil {
		paramBlock = r.pointers[c.paramBlock]
	}
	if c.out.block != nil {
		resultBlock = r.pointers[c.resultBlock]
	}
	args := c.in.takeAll(r, paramBlock)
	var results []Value
	if f.signature != nil {
		results = relayToMethod(f, args)
	} else if results = f.body(args); len(results) != len(c.out.places) {
		panic("reflect: wrong return count from function created by MakeFunc")
	}
	for i, result := range results {
		if !result.IsValid() {
			panic("reflect: function created by MakeFunc using closure returned zero Value")
		}
		if result.flag&readOnly != 0 {
			panic("reflect: function created by MakeFunc using closure returned value obtained from unexported field")
		}
		place := &c.out.places[i]
		place.put(result.assignedAs(place.t, "reflect.MakeFunc"), r, resultBlock)
	}
}

//go:noinline
func relayToMethod(f *dynamicFunc, args []Value) []Value {
	receiver := f.receiver
	if !receiver.IsValid() {
		receiver, args = args[0].assignedAs(f.convention.in.places[0].t, "reflect.Value.Call"), args[1:]
	}
	var r registers
	code, word := receiver.resolve(f.method)
	r.pointers[0] = word
	return relayCall(unsafe.Pointer(&code), conventionOf(f.signature, true), &r, args)
}

//go:noinline
func relayCall(closure unsafe.Pointer, c *convention, r *registers, args []Value) []Value {
	var paramBlock, resultBlock unsafe.Pointer
	if c.in.block != nil {
		paramBlock = newObject(c.in.block)
		r.pointers[c.paramBlock] = paramBlock
	}
	if c.out.block != nil {
		resultBlock = newObject(c.out.block)
		r.pointers[c.resultBlock] = resultBlock
	}
	for i, arg := range args {
		place := &c.in.places[i]
		place.put(arg.assignedAs(place.t, "reflect.Value.Call"), r, paramBlock)
	}
	relayOut(closure, r, c)
	return c.out.takeAll(r, resultBlock)
}

// Call calls the function v and returns its results. Each argument must be assignable to its parameter.
// For a variadic function, Call gathers the trailing arguments into a slice.
func (v Value) Call(in []Value) []Value {
	t := v.callable(in, "Call")
	if t.Variadic {
		in = gather(t, in)
	}
	return v.call(t, in, "Call")
}

// CallSlice calls the variadic function v, passing the last of in as the whole slice of trailing arguments.
func (v Value) CallSlice(in []Value) []Value {
	t := v.callable(in, "CallSlice")
	if !t.Variadic {
		panic("reflect: CallSlice of non-variadic function")
	}
	return v.call(t, in, "CallSlice")
}

func (v Value) callable(args []Value, method string) *abi.FuncType {
	v.need(1<<Func, method)
	v.needExported(method)
	if v.IsNil() {
		panic("reflect.Value.Call: call of nil function")
	}
	for _, arg := range args {
		if !arg.IsValid() {
			panic("reflect: " + method + " using zero Value argument")
		}
		arg.needExported(method)
	}
	return v.typ.Func()
}

func isAssignable(from, to *abi.Type) bool { return assignsUnchanged(from, to) || implements(from, to) }

// gather replaces the trailing arguments of a variadic call by a slice.
func gather(t *abi.FuncType, args []Value) []Value {
	fixed := int(t.ParamCount) - 1
	if len(args) < fixed {
		panic("reflect: Call with too few input arguments")
	}
	sliceType, count := t.Params()[fixed].Type(), len(args)-fixed
	rest := MakeSlice(asType(sliceType), count, count)
	for i, arg := range args[fixed:] {
		if !isAssignable(arg.typ, sliceType.Elem()) {
			panic("reflect: cannot use " + typeString(arg.typ) + " as type " + typeString(sliceType.Elem()) + " in Call")
		}
		rest.Index(i).Set(arg)
	}
	return append(args[:fixed:fixed], rest)
}

func (v Value) call(t *abi.FuncType, args []Value, method string) []Value {
	if len(args) < int(t.ParamCount) {
		panic("reflect: " + method + " with too few input arguments")
	}
	if len(args) > int(t.ParamCount) {
		panic("reflect: " + method + " with too many input arguments")
	}
	for i, arg := range args {
		if param := t.Params()[i].Type(); !isAssignable(arg.typ, param) {
			panic("reflect: " + method + " using " + typeString(arg.typ) + " as type " + typeString(param))
		}
	}
	closure := v.pointer()
	if f := (*dynamicFunc)(closure); f.code == abi.FuncPC(relayIn) && f.signature != nil {
		return relayToMethod(f, args)
	}
	return relayCall(closure, conventionOf(t, false), new(registers), args)
}
