// Package lower turns concrete, optimised IR into scalar SSA and data symbols.
// It is the only part of the compiler that knows both Go's types and the
// runtime; docs/abi.md describes what it relies on and produces.
package lower

import (
	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/ssa"
	"tsgo/internal/object"
	"tsgo/internal/target"
)

// An Error is a program that is valid Go but exceeds a limit of the implementation.
type Error struct {
	Pos     ir.Pos
	Message string
}

// A Lowerer lowers one unit. One thread uses it.
type Lowerer struct {
	// Symbols is the data made so far.
	Symbols []*object.Symbol
	Errors  []Error

	unit     *ir.Unit
	target   *target.Target
	wordSize int32

	shapes      []*shape // by type ID
	defined     map[string]bool
	strings     map[string]string
	globalNames map[*ir.Global]string
	helpers     []helper
	globals     int // how many of the unit's globals and type declarations are done
	typeDecls   int

	debugTypes   []*ir.Type
	debugIndexes map[*ir.Type]object.TypeIndex

	function function
}

// A helper is a function that lowering writes itself.
type helper struct {
	name string
	body func(*function)
}

// New returns a Lowerer for a unit.
func New(unit *ir.Unit, target *target.Target) *Lowerer {
	l := &Lowerer{
		unit: unit, target: target, wordSize: int32(target.PointerSize),
		defined: map[string]bool{}, strings: map[string]string{}, globalNames: map[*ir.Global]string{},
		debugIndexes: map[*ir.Type]object.TypeIndex{},
	}
	l.function.Lowerer = l
	return l
}

// Lower lowers fn into out. It reports false, leaving out alone, for a function that
// has no body and is no intrinsic: see CallAssembly for those.
func (l *Lowerer) Lower(fn *ir.Func, out *ssa.Func) bool {
	f := &l.function
	if len(fn.Blocks) == 0 && !IsIntrinsic(fn.Symbol()) {
		return false
	}
	f.begin(out, fn.Symbol(), fn.Pos)
	if fn.Flags&ir.NoSplit != 0 {
		out.Flags |= ssa.NoSplit
	}
	if fn.Flags&ir.Shared != 0 {
		out.Flags |= ssa.DupOK
	}
	if fn.Flags&ir.Wrapper != 0 || isRelay(fn) {
		out.Flags |= ssa.Wrapper
	}
	if len(fn.Blocks) == 0 {
		f.intrinsicBody(fn)
	} else {
		f.body(fn)
	}
	f.Finish()
	return true
}

// NextHelper writes into out one of the functions that lowered code or data has come to need:
// equality and hash functions, and assembly wrappers. It reports false if none is left.
func (l *Lowerer) NextHelper(out *ssa.Func) bool {
	if len(l.helpers) == 0 {
		return false
	}
	next, f := l.helpers[0], &l.function
	l.helpers = l.helpers[1:]
	f.begin(out, next.name, ir.Pos{Line: 1})
	out.Flags |= ssa.DupOK | ssa.Wrapper
	next.body(f)
	f.Finish()
	return true
}

// Data defines the unit's globals and the descriptors of its types, as far as it has not done so yet.
// That may make more functions pending in the unit, and more helpers.
func (l *Lowerer) Data() {
	for ; l.globals < len(l.unit.Globals); l.globals++ {
		l.defineGlobal(l.unit.Globals[l.globals])
	}
	for ; l.typeDecls < len(l.unit.TypeDecls); l.typeDecls++ {
		if decl := l.unit.TypeDecls[l.typeDecls]; decl.TypeParams == 0 && decl.Underlying != nil {
			if t := l.unit.Defined(decl, nil); homeOf(t) != nil {
				l.debugType(t)
				l.descriptor(t)
				l.descriptor(l.unit.Pointer(t))
			}
		}
	}
}

// isNew reports whether this is the first request for a symbol, which the caller must then define.
func (l *Lowerer) isNew(name string) bool {
	if l.defined[name] {
		return false
	}
	l.defined[name] = true
	return true
}

func (l *Lowerer) addHelper(name string, body func(*function)) string {
	if l.isNew(name) {
		l.helpers = append(l.helpers, helper{name, body})
	}
	return name
}
