package reflect

import (
	"internal/abi"
	"iter"
)

func each[T any](count int, get func(int) T) iter.Seq[T] {
	return func(yield func(T) bool) {
		for i := 0; i < count && yield(get(i)); i++ {
		}
	}
}

func eachPair[K, V any](count int, key func(int) K, value func(int) V) iter.Seq2[K, V] {
	return func(yield func(K, V) bool) {
		for i := 0; i < count && yield(key(i), value(i)); i++ {
		}
	}
}

// Fields yields the description and value of each field of the struct v.
func (v Value) Fields() iter.Seq2[StructField, Value] {
	return eachPair(v.NumField(), asType(v.typ).Field, v.Field)
}

// Methods yields the description and value of each method of v.
func (v Value) Methods() iter.Seq2[Method, Value] {
	return eachPair(v.NumMethod(), asType(v.typ).Method, v.Method)
}

func (t *rtype) Methods() iter.Seq[Method] { return each(t.NumMethod(), t.Method) }

func (t *rtype) CanSeq() bool { return (integerKinds | 1<<Chan).has(t.Kind()) || t.ranges(1) }

func (t *rtype) CanSeq2() bool { return t.ranges(2) }

// ranges reports whether t is a collection, or a function that yields this many values at a time.
func (t *rtype) ranges(values uint16) bool {
	switch t.Kind() {
	case Array, Slice, String, Map:
		return true
	case Pointer:
		return t.t.Elem().Kind == abi.Array
	case Func:
		f := t.t.Func()
		if f.ParamCount != 1 || f.ResultCount != 0 || f.Params()[0].Type().Kind != abi.Func {
			return false
		}
		yield := f.Params()[0].Type().Func()
		return yield.ParamCount == values && yield.ResultCount == 1 && yield.Results()[0].Type() == descriptorFor[bool]()
	}
	return false
}

// Seq yields what the one variable of a range loop over v would be. It panics unless v.Type().CanSeq().
func (v Value) Seq() iter.Seq[Value] {
	if v.need(validKinds, "Seq"); !asType(v.typ).CanSeq() {
		panic("reflect: " + typeString(v.typ) + " cannot produce iter.Seq[Value]")
	}
	return func(yield func(Value) bool) {
		v.walk(false, func(first, _ Value) bool { return yield(first) })
	}
}

// Seq2 yields what the two variables of a range loop over v would be. It panics unless v.Type().CanSeq2().
func (v Value) Seq2() iter.Seq2[Value, Value] {
	if v.need(validKinds, "Seq2"); !asType(v.typ).CanSeq2() {
		panic("reflect: " + typeString(v.typ) + " cannot produce iter.Seq2[Value, Value]")
	}
	return func(yield func(Value, Value) bool) { v.walk(true, yield) }
}

// walk ranges over v. The second value is meaningful only if both are wanted.
func (v Value) walk(both bool, yield func(Value, Value) bool) {
	switch v.Kind() {
	case Func:
		body := func(values []Value) []Value { return []Value{ValueOf(yield(values[0], values[len(values)-1]))} }
		v.Call([]Value{MakeFunc(asType(v.typ).In(0), body)})
	case Chan:
		for x, ok := v.Recv(); ok && yield(x, x); x, ok = v.Recv() {
		}
	case Map:
		for entry := v.MapRange(); entry.Next() && yield(entry.Key(), entry.Value()); {
		}
	case String:
		for i, r := range v.String() {
			if !yield(ValueOf(i), ValueOf(r)) {
				return
			}
		}
	case Array, Pointer, Slice:
		for i := range v.Len() {
			var element Value
			if both {
				element = Indirect(v).Index(i)
			}
			if !yield(ValueOf(i), element) {
				return
			}
		}
	default:
		v.count(yield)
	}
}

func (v Value) count(yield func(Value, Value) bool) {
	if v.CanInt() && v.Int() < 0 {
		return
	}
	for i := range v.integerBits() {
		x := fresh(v.typ, 0)
		if storeBits(x.ptr, v.typ.Size, i); !yield(x, x) {
			return
		}
	}
}
