package template

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"text/template/parse"
)

// An operator is a builtin that works on values of any type.
type operator struct {
	fixed    int
	variadic bool
	// apply also sees the arguments that were written. Without it, the result is the first argument whose truth is stopsAt.
	apply   func(args []reflect.Value, written []parse.Node) (reflect.Value, error)
	stopsAt bool
}

// builtins holds operators and plain functions.
var builtins = map[string]any{
	"and":   &operator{fixed: 1, variadic: true, stopsAt: false},
	"or":    &operator{fixed: 1, variadic: true, stopsAt: true},
	"not":   &operator{fixed: 1, apply: not},
	"len":   &operator{fixed: 1, apply: length},
	"index": &operator{fixed: 1, variadic: true, apply: index},
	"slice": &operator{fixed: 1, variadic: true, apply: slice},
	"call":  &operator{fixed: 1, variadic: true, apply: call},
	"eq":    &operator{fixed: 1, variadic: true, apply: equalsAny},
	"ne":    comparison(equal, false),
	"lt":    comparison(less, true),
	"ge":    comparison(less, false),
	"le":    comparison(lessOrEqual, true),
	"gt":    comparison(lessOrEqual, false),

	"print": fmt.Sprint, "printf": fmt.Sprintf, "println": fmt.Sprintln,
	"html": HTMLEscaper, "js": JSEscaper, "urlquery": URLQueryEscaper,
}

// IsTrue reports whether val counts as true in an if, which it does unless it is empty. Every value has such a truth, so ok is true.
func IsTrue(val any) (truth, ok bool) { return isTrue(reflect.ValueOf(val)), true }

func isTrue(v reflect.Value) bool {
	switch v = concrete(v); v.Kind() {
	case reflect.Invalid:
		return false
	case reflect.Struct:
		return true
	case reflect.Array, reflect.Slice, reflect.Map:
		return v.Len() > 0
	}
	return !v.IsZero()
}

func not(args []reflect.Value, _ []parse.Node) (reflect.Value, error) {
	return reflect.ValueOf(!isTrue(args[0])), nil
}

func refuse(format string, args ...any) (reflect.Value, error) {
	return reflect.Value{}, fmt.Errorf(format, args...)
}

func length(args []reflect.Value, _ []parse.Node) (reflect.Value, error) {
	v, isNil := indirect(args[0])
	switch v.Kind() {
	case reflect.Array, reflect.Slice, reflect.Map, reflect.Chan, reflect.String:
		return reflect.ValueOf(v.Len()), nil
	}
	if isNil {
		return refuse("len of nil pointer")
	}
	return refuse("len of type %s", v.Type())
}

func isSequence(v reflect.Value) bool {
	return v.Kind() == reflect.Slice || v.Kind() == reflect.Array || v.Kind() == reflect.String
}

// position reads an index, which may be as large as limit.
func position(v reflect.Value, limit int) (int, error) {
	var n int64
	switch v = concrete(v); {
	case !v.IsValid():
		return 0, errors.New("cannot index slice/array with nil")
	case v.CanInt():
		n = v.Int()
	case v.CanUint():
		n = int64(v.Uint())
	default:
		return 0, fmt.Errorf("cannot index slice/array with type %s", v.Type())
	}
	if uint64(n) > uint64(limit) {
		return 0, fmt.Errorf("index out of range: %d", n)
	}
	return int(n), nil
}

// convertArgument makes v a t, if it is one, or nil, or another kind of integer.
func convertArgument(v reflect.Value, t reflect.Type) (reflect.Value, error) {
	switch v = concrete(v); {
	case !v.IsValid() && canBeNil(t):
		return reflect.Zero(t), nil
	case !v.IsValid():
		return refuse("value is nil; should be of type %s", t)
	case v.Type().AssignableTo(t):
		return v, nil
	case classOf(v.Kind()) == integer && classOf(t.Kind()) == integer:
		return v.Convert(t), nil
	}
	return refuse("value has type %s; should be %s", v.Type(), t)
}

func index(args []reflect.Value, _ []parse.Node) (reflect.Value, error) {
	v := concrete(args[0])
	if !v.IsValid() {
		return refuse("index of untyped nil")
	}
	for _, subscript := range args[1:] {
		switch collection, isNil := indirect(v); {
		case isNil:
			return refuse("index of nil pointer")
		case isSequence(collection):
			i, err := position(subscript, collection.Len())
			if err != nil {
				return v, err
			}
			v = collection.Index(i)
		case collection.Kind() == reflect.Map:
			key, err := convertArgument(subscript, collection.Type().Key())
			if err != nil {
				return v, err
			}
			if v = collection.MapIndex(key); !v.IsValid() {
				v = reflect.Zero(collection.Type().Elem())
			}
		default:
			return refuse("can't index item of type %s", collection.Type())
		}
	}
	return v, nil
}

func slice(args []reflect.Value, _ []parse.Node) (reflect.Value, error) {
	v, isNil := indirect(concrete(args[0]))
	switch written := len(args) - 1; {
	case !v.IsValid():
		return refuse("slice of untyped nil")
	case isNil:
		return refuse("slice of nil pointer")
	case written > 3:
		return refuse("too many slice indexes: %d", written)
	case !isSequence(v):
		return refuse("can't slice item of type %s", v.Type())
	case written == 3 && v.Kind() == reflect.String:
		return refuse("cannot 3-index slice a string")
	}
	limit := v.Len()
	if v.Kind() == reflect.Slice {
		limit = v.Cap()
	}
	bounds := [3]int{0, v.Len(), limit}
	for i, bound := range args[1:] {
		var err error
		if bounds[i], err = position(bound, limit); err != nil {
			return v, err
		}
	}
	for i := range 2 {
		if bounds[i] > bounds[i+1] {
			return refuse("invalid slice index: %d > %d", bounds[i], bounds[i+1])
		}
	}
	if len(args) < 4 {
		return v.Slice(bounds[0], bounds[1]), nil
	}
	return v.Slice3(bounds[0], bounds[1], bounds[2]), nil
}

func call(args []reflect.Value, written []parse.Node) (reflect.Value, error) {
	fn, name, args := concrete(args[0]), args[0].String(), args[1:]
	if len(written) > 0 {
		name = written[0].String()
	}
	if !fn.IsValid() {
		return refuse("call of nil")
	}
	t := fn.Type()
	if t.Kind() != reflect.Func {
		return refuse("non-function %s of type %s", name, t)
	}
	switch fixed, err := fixedParameters(t), checkResults(name, t); {
	case err != nil:
		return fn, err
	case t.IsVariadic() && len(args) < fixed:
		return refuse("wrong number of args for %s: got %d want at least %d", name, len(args), fixed)
	case !t.IsVariadic() && len(args) != fixed:
		return refuse("wrong number of args for %s: got %d want %d", name, len(args), fixed)
	}
	for i := range args {
		var err error
		if args[i], err = convertArgument(args[i], parameter(t, i)); err != nil {
			return refuse("arg %d: %w", i, err)
		}
	}
	return invoke(fn, args)
}

// A class groups the kinds that can be compared with each other.
type class uint8

const (
	other class = iota
	boolean
	complexNumber
	integer // this and the later ones are ordered
	float
	text
)

func classOf(kind reflect.Kind) class {
	switch {
	case kind == reflect.Bool:
		return boolean
	case kind == reflect.String:
		return text
	case kind == reflect.Invalid || kind > reflect.Complex128:
		return other
	case kind >= reflect.Complex64:
		return complexNumber
	case kind >= reflect.Float32:
		return float
	}
	return integer
}

// compareIntegers orders integers of any kinds by their values.
func compareIntegers(a, b reflect.Value) int {
	split := func(v reflect.Value) (sign int64, bits uint64) {
		if v.CanInt() {
			return v.Int() >> 63, uint64(v.Int())
		}
		return 0, v.Uint()
	}
	aSign, aBits := split(a)
	bSign, bBits := split(b)
	return cmp.Or(cmp.Compare(aSign, bSign), cmp.Compare(aBits, bBits))
}

func incompatible(a, b reflect.Value) error {
	return fmt.Errorf("incompatible types for comparison: %v and %v", a.Type(), b.Type())
}

func isNil(v reflect.Value) bool {
	return !v.IsValid() || v.Kind() != reflect.Struct && canBeNil(v.Type()) && v.IsNil()
}

func equal(a, b reflect.Value) (bool, error) {
	switch class := classOf(a.Kind()); {
	case !a.IsValid() || !b.IsValid():
		return isNil(a) && isNil(b), nil
	case class != classOf(b.Kind()):
		return false, incompatible(a, b)
	case class == boolean:
		return a.Bool() == b.Bool(), nil
	case class == complexNumber:
		return a.Complex() == b.Complex(), nil
	case class == integer:
		return compareIntegers(a, b) == 0, nil
	case class == float:
		return a.Float() == b.Float(), nil
	case class == text:
		return a.String() == b.String(), nil
	case a.Kind() != b.Kind():
		return false, fmt.Errorf("non-comparable types %s: %v, %s: %v", a, a.Type(), b.Type(), b)
	case isNil(a) || isNil(b):
		return isNil(a) && isNil(b), nil
	case !b.Type().Comparable():
		return false, fmt.Errorf("non-comparable type %s: %v", b, b.Type())
	}
	return a.Interface() == b.Interface(), nil
}

var errUnordered = errors.New("invalid type for comparison")

func less(a, b reflect.Value) (bool, error) {
	switch class, partner := classOf(a.Kind()), classOf(b.Kind()); {
	case class != partner && class != other && partner != other:
		return false, incompatible(a, b)
	case class != partner || class < integer:
		return false, errUnordered
	case class == integer:
		return compareIntegers(a, b) < 0, nil
	case class == float:
		return a.Float() < b.Float(), nil
	}
	return a.String() < b.String(), nil
}

func lessOrEqual(a, b reflect.Value) (bool, error) {
	if isLess, err := less(a, b); isLess || err != nil {
		return isLess, err
	}
	return equal(a, b)
}

// comparison returns the operator that is true when a relation gives the expected answer.
func comparison(relation func(a, b reflect.Value) (bool, error), expected bool) *operator {
	return &operator{fixed: 2, apply: func(args []reflect.Value, _ []parse.Node) (reflect.Value, error) {
		holds, err := relation(concrete(args[0]), concrete(args[1]))
		return reflect.ValueOf(holds == expected), err
	}}
}

func equalsAny(args []reflect.Value, _ []parse.Node) (reflect.Value, error) {
	if len(args) == 1 {
		return refuse("missing argument for comparison")
	}
	for _, candidate := range args[1:] {
		if same, err := equal(concrete(args[0]), concrete(candidate)); same || err != nil {
			return reflect.ValueOf(same), err
		}
	}
	return reflect.ValueOf(false), nil
}
