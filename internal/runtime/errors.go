package runtime

import "internal/abi"

// An Error is the value of a panic that the runtime raised.
type Error interface {
	error

	// RuntimeError does nothing. It tells these errors from all others.
	RuntimeError()
}

type runtimeError string

func (runtimeError) RuntimeError()   {}
func (e runtimeError) Error() string { return "runtime error: " + string(e) }

// A plainError is a runtime error whose message does not say so.
type plainError string

func (plainError) RuntimeError()   {}
func (e plainError) Error() string { return string(e) }

// An addressError reports a fault at an address other than nil, if the goroutine has asked for that.
type addressError struct {
	message runtimeError
	address uintptr
}

func (addressError) RuntimeError()   {}
func (e addressError) Error() string { return e.message.Error() }
func (e addressError) Addr() uintptr { return e.address }

const (
	errNilDereference runtimeError = "invalid memory address or nil pointer dereference"
	errDivide         runtimeError = "integer divide by zero"

	// minLegalPointer is the size of the unmapped memory that a nil pointer leads into.
	minLegalPointer = 4096
)

//go:noinline
func panicNil() { panic(errNilDereference) }

func panicDivide()   { panic(errDivide) }
func panicOverflow() { panic(runtimeError("integer overflow")) }
func panicShift()    { panic(runtimeError("negative shift amount")) }

// A PanicNilError replaces the value of panic(nil), unless GODEBUG has panicnil=1.
type PanicNilError struct {
	_ [0]*PanicNilError
}

// Error describes the panic.
func (*PanicNilError) Error() string { return "panic called with nil argument" }

// RuntimeError marks e as an [Error].
func (*PanicNilError) RuntimeError() {}

// A TypeAssertionError is the value of the panic that a failed type assertion raises.
type TypeAssertionError struct {
	static, have, want *abi.Type
	missingMethod      string
}

// RuntimeError marks e as an [Error].
func (*TypeAssertionError) RuntimeError() {}

// Error says what the interface held, and what was asserted.
func (e *TypeAssertionError) Error() string {
	const prefix = "interface conversion: "
	static, want := "interface", e.want.String()
	if e.static != nil {
		static = e.static.String()
	}
	if e.have == nil {
		return prefix + static + " is nil, not " + want
	}
	have := e.have.String()
	if e.missingMethod != "" {
		return prefix + have + " is not " + want + ": missing method " + e.missingMethod
	}
	note := ""
	if have == want && packageOf(e.have) != packageOf(e.want) {
		note = " (types from different packages)"
	} else if have == want {
		note = " (types from different scopes)"
	}
	return prefix + static + " is " + have + ", not " + want + note
}

func packageOf(t *abi.Type) string {
	if t.Flags&abi.Named == 0 && t.Kind == abi.Struct {
		return t.Struct().PkgPathRef.Name().Text()
	}
	return t.PkgPath()
}

// A boundsError is a failed index or slice expression: x was compared with y.
type boundsError struct {
	x, y int
	kind uint8
}

const (
	boundsConversion = 8
	boundsUnsigned   = 16 // added to a kind if x is unsigned
)

// boundsPatterns has, for each kind, the expression and the limit. A negative x makes y irrelevant.
var boundsPatterns = [...]string{
	"[X] with length Y", "[:X] with length Y", "[:X] with capacity Y", "[X:Y]",
	"[::X] with length Y", "[::X] with capacity Y", "[:X:Y]", "[X:Y:]",
}

func panicBounds(x, y int, kind uint8) { panic(boundsError{x, y, kind}) }

func (boundsError) RuntimeError() {}

func (e boundsError) Error() string {
	kind := e.kind &^ boundsUnsigned
	negative := e.x < 0 && e.kind&boundsUnsigned == 0
	x, y := decimal(uint(e.x)), decimal(uint(e.y))
	if negative {
		x, y = "-"+decimal(uint(-e.x)), ""
	}
	if kind == boundsConversion {
		return "runtime error: cannot convert slice with length " + y + " to array or pointer to array with length " + x
	}
	text, pattern := "runtime error: slice bounds out of range ", boundsPatterns[kind]
	if kind == 0 {
		text = "runtime error: index out of range "
	}
	if negative {
		pattern, _ = cut(pattern, ' ')
	}
	before, pattern := cut(pattern, 'X')
	between, after := cut(pattern, 'Y')
	return text + before + x + between + y + after
}

func decimal(v uint) string {
	var digits [20]byte
	return string(formatUint(&digits, uint64(v), 10))
}

// panicNilWrapper is called by the wrapper "path.(*T).M" of a value method.
//
//go:noinline
func panicNilWrapper() {
	name := findFunc(callerPC() - 1).frameAt(callerPC() - 1).name.displayed()
	path, rest := cut(name, '(')
	end := len(rest) - 1
	for end > 0 && rest[end] != ')' {
		end--
	}
	if end <= 0 {
		panicNil()
	}
	panic(plainError("value method " + path + rest[1:end] + rest[end+1:] + " called using nil *" + rest[1:end] + " pointer"))
}

// panicRangeState reports an iterator that has broken the rules of a range loop.
func panicRangeState(state int) {
	const stopped, inBody, exhausted = 0, 2, 3
	const continued = "range function continued iteration after "
	switch state {
	case stopped:
		panic(runtimeError(continued + "function for loop body returned false"))
	case inBody:
		panic(runtimeError(continued + "loop body panic"))
	case exhausted:
		panic(runtimeError(continued + "whole loop exit"))
	}
	panic(runtimeError("range function recovered a loop body panic and did not resume panicking"))
}
