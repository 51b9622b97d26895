package syscall

import (
	"internal/abi"
	"runtime"
	"sync"
	"unsafe"
)

//go:linkname newCallback runtime.newCallback
func newCallback(body func(arguments unsafe.Pointer) uintptr) uintptr

// callbacks has the address for each function value, since addresses are few and never freed.
var callbacks struct {
	sync.Mutex
	known map[unsafe.Pointer]uintptr
}

// NewCallback returns the address of a function that foreign code can call, from any thread, and that calls fn.
// That must have one result of the size of a uintptr, and parameters that are no larger and hold no floats.
// A program can make about 2,000 callbacks; they are never freed.
func NewCallback(fn any) uintptr {
	value := (*abi.Eface)(unsafe.Pointer(&fn))
	if value.Type == nil || value.Type.Kind != abi.Func {
		panic(badResult)
	}
	plan := planCallback(value.Type.Func())
	closure := value.Data
	callbacks.Lock()
	defer callbacks.Unlock()
	if callbacks.known == nil {
		callbacks.known = map[unsafe.Pointer]uintptr{}
	}
	if callbacks.known[closure] == 0 {
		callbacks.known[closure] = newCallback(func(arguments unsafe.Pointer) uintptr { return plan.call(closure, arguments) })
	}
	return callbacks.known[closure]
}

// NewCallbackCDecl is [NewCallback]. The two conventions differ only on 32-bit systems.
func NewCallbackCDecl(fn any) uintptr { return NewCallback(fn) }

const (
	badResult        = "compileCallback: expected function with one uintptr-sized result"
	integerRegisters = 9
)

// A move takes bytes from the foreign arguments, of which each has a word.
type move struct{ from, size, to uintptr }

// A callbackPlan puts arguments where docs/abi.md has them.
type callbackPlan struct {
	registers []move // in order
	block     []move
	blockSize uintptr
}

func planCallback(t *abi.FuncType) *callbackPlan {
	results := t.Results()
	if len(results) != 1 || results[0].Type().Size != abi.WordSize {
		panic(badResult)
	}
	if results[0].Type().Kind == abi.Float64 {
		panic("compileCallback: float results not supported")
	}
	plan := assignArguments(t.Params(), integerRegisters)
	if plan.block != nil { // its address takes a register
		plan = assignArguments(t.Params(), integerRegisters-1)
	}
	return plan
}

func assignArguments(params []abi.Ref, registers int) *callbackPlan {
	plan := new(callbackPlan)
	for i := range params {
		t, from := params[i].Type(), uintptr(i)*abi.WordSize
		if t.Size > abi.WordSize {
			panic("compileCallback: argument size is larger than uintptr")
		}
		leaves, small := appendLeaves(nil, t, from)
		if small && len(leaves) <= abi.MaxLeaves && len(plan.registers)+len(leaves) <= registers {
			plan.registers = append(plan.registers, leaves...)
			continue
		}
		at := (plan.blockSize + uintptr(t.Align) - 1) &^ (uintptr(t.Align) - 1)
		plan.block, plan.blockSize = append(plan.block, move{from, t.Size, at}), at+t.Size
	}
	return plan
}

func appendLeaves(leaves []move, t *abi.Type, from uintptr) (_ []move, small bool) {
	switch {
	case t.Size == 0:
		return leaves, true
	case t.Kind >= abi.Float32 && t.Kind <= abi.Complex128:
		panic("compileCallback: float arguments not supported")
	case t.Kind == abi.Array:
		leaves, small = appendLeaves(leaves, t.Elem(), from)
		return leaves, small && t.Array().Len == 1
	case t.Kind != abi.Struct:
		return append(leaves, move{from: from, size: t.Size}), true
	}
	small = true
	fields := t.Struct().Fields()
	for i := range fields {
		var fits bool
		leaves, fits = appendLeaves(leaves, fields[i].Type(), from+fields[i].Offset)
		small = small && fits
	}
	return leaves, small
}

func (plan *callbackPlan) call(closure, arguments unsafe.Pointer) uintptr {
	var r [integerRegisters]uintptr
	for i, m := range plan.registers {
		r[i] = loadInteger(unsafe.Add(arguments, m.from), m.size)
	}
	var block []uintptr
	if plan.block != nil {
		block = newBlock(plan.blockSize)
		for _, m := range plan.block {
			to := (*byte)(unsafe.Add(unsafe.Pointer(&block[0]), m.to))
			copy(unsafe.Slice(to, m.size), unsafe.Slice((*byte)(unsafe.Add(arguments, m.from)), m.size))
		}
		r[len(plan.registers)] = uintptr(unsafe.Pointer(&block[0]))
	}
	fn := *(*func(_, _, _, _, _, _, _, _, _ uintptr) uintptr)(unsafe.Pointer(&closure))
	result := fn(r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7], r[8])
	runtime.KeepAlive(block)
	return result
}

// newBlock returns memory that does not move.
//
//go:noinline
func newBlock(size uintptr) []uintptr { return make([]uintptr, size/abi.WordSize+1) }
