// Package machine holds what every architecture shares after register
// allocation: block layout, the stack frame, and the tables for the runtime.
package machine

import (
	"tsgo/internal/compile/regalloc"
	"tsgo/internal/compile/ssa"
	"tsgo/internal/object"
)

// Arch is what an architecture supplies. A value serves one thread.
type Arch interface {
	Registers() *regalloc.Machine
	// Select rewrites the instructions of fn so that each has a direct encoding.
	Select(fn *Function)
	// Emit encodes fn, noting in fn.Tables what the runtime must know.
	Emit(fn *Function) *object.Symbol
}

// Function is a function on its way to machine code. Its memory is reused for the next.
type Function struct {
	*ssa.Func
	Graph  ssa.Graph
	Alloc  regalloc.Allocator
	Layout Layout
	Frame  Frame
	Tables Tables
}
