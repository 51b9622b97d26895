package irgen

import (
	"go/ast"
	"go/types"

	"tsgo/internal/compile/ir"
)

// watches reports whether f keeps its variables where a debugger finds them. That takes a larger frame.
func (f *function) watches() bool { return f.config.Watch && f.Func.Flags&ir.NoSplit == 0 }

// watch marks the Alloc of a variable, if a debugger is to see it.
func (f *function) watch(address *ir.Value, v *types.Var) {
	if !f.watches() || v.Name() == "_" {
		return
	}
	address.Flags |= ir.Watched
	address.Index = f.scopeEnd
}

// openScope has the variables that follow end with n. It returns the scopeEnd to go back to.
func (f *function) openScope(n ast.Node) int32 {
	outer := f.scopeEnd
	if f.watches() {
		f.scopeEnd = f.positions.of(n.End() - 1).Line
	}
	return outer
}

// watchCapture shows a debugger a variable of an enclosing function, through a copy of its binding.
func (f *function) watchCapture(l *local, r ref) {
	if !f.watches() || l.name == "" {
		return
	}
	shadow := f.addToPrologue(ir.OpAlloc, f.unit.Pointer(r.value.Type), 0)
	shadow.Flags, shadow.Aux = ir.Watched|ir.Pinned, l.name // nothing reads it, but it must follow a stack that moves
	if r.inMemory {
		shadow.Aux = "&" + l.name
	}
	store := f.addToPrologue(ir.OpStore, nil, 0)
	store.Of, store.Args = r.value.Type, []*ir.Value{shadow, r.value}
}

// holdLine gives the current line an instruction for a breakpoint, as a mere jump may vanish.
func (f *function) holdLine() {
	if f.watches() {
		f.temporary(f.Bool(false)).value.Flags |= ir.Watched
	}
}
