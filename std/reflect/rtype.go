package reflect

import (
	"internal/abi"
	"iter"
	"math"
	"strconv"
	"unsafe"
)

// rtype implements Type on the compiler's descriptors. Programs see its name with %T.
type rtype struct{ t abi.Type }

// asType hides the pointer from escape analysis: descriptors are never on a stack, but values next to them may be.
func asType(t *abi.Type) *rtype { return (*rtype)(abi.NoEscape(unsafe.Pointer(t))) }

func typeString(t *abi.Type) string { return asType(t).String() }

func (t *rtype) descriptor() *abi.Type { return &t.t }
func (t *rtype) Align() int            { return int(t.t.Align) }
func (t *rtype) FieldAlign() int       { return int(t.t.FieldAlign) }
func (t *rtype) Size() uintptr         { return t.t.Size }
func (t *rtype) Kind() Kind            { return Kind(t.t.Kind) }
func (t *rtype) Name() string          { return t.t.Name() }
func (t *rtype) PkgPath() string       { return t.t.PkgPath() }
func (t *rtype) Comparable() bool      { return isComparable(&t.t) }

func (t *rtype) String() string {
	if isNamed(&t.t) {
		return t.t.Extra().NameRef.Name().Text()
	}
	text := t.t.AppendString(make([]byte, 0, 32), strconv.AppendQuote)
	return unsafe.String(unsafe.SliceData(text), len(text))
}

// of returns the descriptor after checking its kind.
func (t *rtype) of(kinds kindSet, problem string) *abi.Type {
	if !kinds.has(t.Kind()) {
		t.reject(problem)
	}
	return &t.t
}

//go:noinline
func (t *rtype) reject(problem string) { panic("reflect: " + problem + " " + t.String()) }

func (t *rtype) Bits() int {
	return 8 * int(t.of(integerKinds|floatKinds|complexKinds, "Bits of non-arithmetic Type").Size)
}

func (t *rtype) Elem() Type { return asType(t.of(elementKinds, "Elem of invalid type").Elem()) }
func (t *rtype) Key() Type  { return asType(t.of(1<<Map, "Key of non-map type").Map().KeyRef.Type()) }
func (t *rtype) Len() int   { return int(t.of(1<<Array, "Len of non-array type").Array().Len) }

func (t *rtype) ChanDir() ChanDir {
	return ChanDir(t.of(1<<Chan, "ChanDir of non-chan type").Chan().Dir)
}

func (t *rtype) function(problem string) *abi.FuncType { return t.of(1<<Func, problem).Func() }

func (t *rtype) IsVariadic() bool { return t.function("IsVariadic of non-func type").Variadic }
func (t *rtype) NumIn() int       { return int(t.function("NumIn of non-func type").ParamCount) }
func (t *rtype) NumOut() int      { return int(t.function("NumOut of non-func type").ResultCount) }
func (t *rtype) In(i int) Type    { return asType(t.function("In of non-func type").Params()[i].Type()) }
func (t *rtype) Out(i int) Type {
	return asType(t.function("Out of non-func type").Results()[i].Type())
}

func (t *rtype) Ins() iter.Seq[Type] {
	return each(len(t.function("Ins of non-func type").Params()), t.In)
}

func (t *rtype) Outs() iter.Seq[Type] {
	return each(len(t.function("Outs of non-func type").Results()), t.Out)
}

func (t *rtype) OverflowInt(x int64) bool {
	spare := 64 - 8*t.of(signedKinds, "OverflowInt of non-int type").Size
	return x<<spare>>spare != x
}

func (t *rtype) OverflowUint(x uint64) bool {
	return x>>(8*t.of(unsignedKinds, "OverflowUint of non-uint type").Size) != 0
}

func (t *rtype) OverflowFloat(x float64) bool {
	return t.of(floatKinds, "OverflowFloat of non-float type").Size == 4 && exceedsFloat32(x)
}

func (t *rtype) OverflowComplex(x complex128) bool {
	narrow := t.of(complexKinds, "OverflowComplex of non-complex type").Size == 8
	return narrow && (exceedsFloat32(real(x)) || exceedsFloat32(imag(x)))
}

func exceedsFloat32(x float64) bool { return math.Abs(x) > math.MaxFloat32 && !math.IsInf(x, 0) }

func operand(u Type, method string) *abi.Type {
	if u == nil {
		panic("reflect: nil type passed to Type." + method)
	}
	return u.descriptor()
}

func (t *rtype) Implements(u Type) bool {
	iface := operand(u, "Implements")
	if iface.Kind != abi.Interface {
		panic("reflect: non-interface type passed to Type.Implements")
	}
	return implements(&t.t, iface)
}

func (t *rtype) AssignableTo(u Type) bool {
	return isAssignable(&t.t, operand(u, "AssignableTo"))
}

func (t *rtype) ConvertibleTo(u Type) bool {
	return classifyConversion(&t.t, operand(u, "ConvertibleTo")) != impossible
}
