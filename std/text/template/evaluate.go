package template

import (
	"fmt"
	"reflect"
	"strings"
	"text/template/parse"
)

// Throughout, the zero reflect.Value means nil or no value.

// The arguments of a command: those written, and then perhaps the value from the stage before.
type arguments struct {
	written  []parse.Node
	piped    reflect.Value
	hasPiped bool
	command  *parse.CommandNode // nil for an operand that stands alone
}

func (a *arguments) count() int {
	if a.hasPiped {
		return len(a.written) + 1
	}
	return len(a.written)
}

// indirect follows pointers and interfaces, and stops at a nil one.
func indirect(v reflect.Value) (end reflect.Value, isNil bool) {
	for v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface {
		if v.IsNil() {
			return v, true
		}
		v = v.Elem()
	}
	return v, false
}

// concrete returns the content of v if it is an interface.
func concrete(v reflect.Value) reflect.Value {
	if v.Kind() == reflect.Interface {
		return v.Elem()
	}
	return v
}

// pipeline evaluates a pipeline, which may be nil, and sets its variables.
func (x *execution) pipeline(dot reflect.Value, pipe *parse.PipeNode) (value reflect.Value) {
	if pipe == nil {
		return value
	}
	for i, command := range pipe.Cmds {
		value = concrete(x.operand(dot, command.Args[0], &arguments{command.Args[1:], value, i > 0, command}))
	}
	for _, declared := range pipe.Decl {
		if pipe.IsAssign {
			*x.variable(declared.Ident[0]) = value
		} else {
			x.variables = append(x.variables, variable{declared.Ident[0], value})
		}
	}
	return value
}

// operand evaluates n, and calls it if it is a function or method.
func (x *execution) operand(dot reflect.Value, n parse.Node, args *arguments) reflect.Value {
	x.node = n
	switch n := n.(type) {
	case *parse.FieldNode:
		return x.selectAll(dot, dot, n, n.Ident, args)
	case *parse.IdentifierNode:
		return x.function(dot, n, args)
	case *parse.ChainNode:
		return x.selectAll(dot, x.operand(dot, n.Node, &arguments{}), n, n.Field, args)
	case *parse.VariableNode:
		if len(n.Ident) > 1 {
			return x.selectAll(dot, *x.variable(n.Ident[0]), n, n.Ident[1:], args)
		}
	}
	if args.count() > 0 {
		x.fail("can't give argument to non-function %s", n)
	}
	switch n := n.(type) {
	case *parse.VariableNode:
		return *x.variable(n.Ident[0])
	case *parse.DotNode:
		return dot
	case *parse.PipeNode:
		return x.pipeline(dot, n)
	case *parse.BoolNode:
		return reflect.ValueOf(n.True)
	case *parse.StringNode:
		return reflect.ValueOf(n.Text)
	case *parse.NumberNode:
		return x.number(n)
	case *parse.NilNode:
		if args.command != nil {
			x.fail("nil is not a command")
		}
	default:
		x.fail("can't evaluate command %q", n)
	}
	return reflect.Value{}
}

// number gives a constant the default type that its spelling has in Go.
func (x *execution) number(n *parse.NumberNode) reflect.Value {
	floatMarks := ".eE"
	if strings.ContainsAny(n.Text, "xX") {
		floatMarks = "pP"
	}
	switch {
	case n.IsComplex:
		return reflect.ValueOf(n.Complex128)
	case n.IsFloat && !strings.HasPrefix(n.Text, "'") && strings.ContainsAny(n.Text, floatMarks):
		return reflect.ValueOf(n.Float64)
	case !n.IsInt || int64(int(n.Int64)) != n.Int64:
		x.fail("%s overflows int", n.Text)
	}
	return reflect.ValueOf(int(n.Int64))
}

// selectAll selects names in turn, starting from v. The last gets the arguments.
func (x *execution) selectAll(dot, v reflect.Value, n parse.Node, names []string, args *arguments) reflect.Value {
	for i, name := range names {
		if i < len(names)-1 {
			v = x.selectOne(dot, v, n, name, &arguments{})
		} else {
			v = x.selectOne(dot, v, n, name, args)
		}
	}
	return v
}

func (x *execution) missingKey() missingKey {
	if x.template.set == nil {
		return missingIsInvalid
	}
	return x.template.set.missingKey
}

// selectOne calls the method, or else returns the field or map entry, of that name.
func (x *execution) selectOne(dot, holder reflect.Value, n parse.Node, name string, args *arguments) reflect.Value {
	if !holder.IsValid() {
		if x.missingKey() == missingIsError {
			x.fail("nil data; no entry for key %q", name)
		}
		return holder
	}
	v, isNil := indirect(holder)
	if isNil && v.Kind() == reflect.Interface {
		x.fail("nil pointer evaluating %s.%s", holder.Type(), name)
	}
	receiver := v
	if !isNil && v.CanAddr() {
		receiver = v.Addr()
	}
	if method := receiver.MethodByName(name); method.IsValid() {
		return x.call(dot, method, n, name, args)
	}
	switch t := v.Type(); {
	case t.Kind() == reflect.Struct:
		if field, found := t.FieldByName(name); found {
			value, err := v.FieldByIndexErr(field.Index)
			switch {
			case !field.IsExported():
				x.fail("%s is an unexported field of struct type %s", name, holder.Type())
			case err != nil:
				x.fail("%v", err)
			case args.count() > 0:
				x.fail("%s has arguments but cannot be invoked as function", name)
			}
			return value
		}
	case t.Kind() == reflect.Map && reflect.TypeFor[string]().AssignableTo(t.Key()):
		if args.count() > 0 {
			x.fail("%s is not a method but has arguments", name)
		}
		return x.entry(v, name)
	case isNil && mayHaveField(t.Elem(), name):
		x.fail("nil pointer evaluating %s.%s", holder.Type(), name)
	}
	x.fail("can't evaluate field %s in type %s", name, holder.Type())
	return reflect.Value{}
}

func mayHaveField(t reflect.Type, name string) bool {
	if t.Kind() != reflect.Struct {
		return true
	}
	_, found := t.FieldByName(name)
	return found
}

func (x *execution) entry(m reflect.Value, key string) reflect.Value {
	value := m.MapIndex(reflect.ValueOf(key))
	switch {
	case value.IsValid():
	case x.missingKey() == missingIsZero:
		return reflect.Zero(m.Type().Elem())
	case x.missingKey() == missingIsError:
		x.fail("map has no entry for key %q", key)
	}
	return value
}

func (x *execution) function(dot reflect.Value, n *parse.IdentifierNode, args *arguments) reflect.Value {
	fn := x.funcs[n.Ident]
	if fn == nil {
		fn = builtins[n.Ident]
	}
	var blamed parse.Node = n
	if args.command != nil {
		blamed = args.command
	}
	switch fn := fn.(type) {
	case nil:
		x.fail("%q is not a defined function", n.Ident)
	case *operator:
		return x.operate(dot, fn, blamed, n.Ident, args)
	}
	return x.call(dot, reflect.ValueOf(fn), blamed, n.Ident, args)
}

func (x *execution) checkCount(name string, args *arguments, fixed int, variadic bool) {
	switch {
	case variadic && args.count() < fixed:
		x.fail("wrong number of args for %s: want at least %d got %d", name, fixed, len(args.written))
	case !variadic && args.count() != fixed:
		x.fail("wrong number of args for %s: want %d got %d", name, fixed, args.count())
	}
}

// operate calls a builtin that takes values of any type as they are.
func (x *execution) operate(dot reflect.Value, op *operator, blamed parse.Node, name string, args *arguments) reflect.Value {
	x.checkCount(name, args, op.fixed, op.variadic)
	values := make([]reflect.Value, args.count())
	for i := range values {
		value := args.piped
		if i < len(args.written) {
			value = x.operand(dot, args.written[i], &arguments{})
		}
		if values[i] = unwrap(value); op.apply == nil && (i == len(values)-1 || isTrue(values[i]) == op.stopsAt) {
			return values[i]
		}
	}
	result, err := guarded(func() (reflect.Value, error) { return op.apply(values, args.written) })
	return x.outcome(result, err, blamed, name)
}

func (x *execution) outcome(result reflect.Value, err error, blamed parse.Node, name string) reflect.Value {
	if err != nil {
		x.node = blamed
		x.fail("error calling %s: %w", name, err)
	}
	return unwrap(result)
}

var valueType = reflect.TypeFor[reflect.Value]()

// unwrap returns the value that v stands for, if it holds a reflect.Value.
func unwrap(v reflect.Value) reflect.Value {
	if v.Kind() == reflect.Struct && v.Type() == valueType {
		return v.Interface().(reflect.Value)
	}
	return v
}

// guarded turns a panic of a call into its error.
func guarded(call func() (reflect.Value, error)) (result reflect.Value, err error) {
	defer func() {
		switch problem := recover().(type) {
		case nil:
		case error:
			err = problem
		default:
			err = fmt.Errorf("%v", problem)
		}
	}()
	return call()
}

func checkResults(name string, t reflect.Type) error {
	switch count := t.NumOut(); {
	case count != 1 && count != 2:
		return fmt.Errorf("function %s has %d return values; should be 1 or 2", name, count)
	case count == 2 && t.Out(1) != reflect.TypeFor[error]():
		return fmt.Errorf("invalid function signature for %s: second return value should be error; is %s", name, t.Out(1))
	}
	return nil
}

// fixedParameters returns how many parameters come before a variadic one.
func fixedParameters(t reflect.Type) int {
	if t.IsVariadic() {
		return t.NumIn() - 1
	}
	return t.NumIn()
}

func parameter(t reflect.Type, i int) reflect.Type {
	if fixed := fixedParameters(t); i >= fixed {
		return t.In(fixed).Elem()
	}
	return t.In(i)
}

// invoke calls a function whose results have been checked.
func invoke(fn reflect.Value, values []reflect.Value) (reflect.Value, error) {
	results := fn.Call(values)
	if len(results) == 1 || results[1].IsNil() {
		return results[0], nil
	}
	return results[0], results[1].Interface().(error)
}

func (x *execution) call(dot, fn reflect.Value, blamed parse.Node, name string, args *arguments) reflect.Value {
	t := fn.Type()
	x.checkCount(name, args, fixedParameters(t), t.IsVariadic())
	if err := checkResults(name, t); err != nil {
		x.fail("%v", err)
	}
	values := make([]reflect.Value, 0, 4)
	for i, n := range args.written {
		values = append(values, x.argument(dot, n, parameter(t, i)))
	}
	if args.hasPiped {
		values = append(values, x.adapt(args.piped, parameter(t, len(values))))
	}
	result, err := guarded(func() (reflect.Value, error) { return invoke(fn, values) })
	return x.outcome(result, err, blamed, name)
}

func canBeNil(t reflect.Type) bool {
	kind := t.Kind()
	return reflect.Chan <= kind && kind <= reflect.Slice || t == valueType
}

// argument evaluates n for a parameter of type t. A constant takes that type.
func (x *execution) argument(dot reflect.Value, n parse.Node, t reflect.Type) reflect.Value {
	x.node = n
	switch kind := n.Type(); {
	case kind == parse.NodeNil && !canBeNil(t):
		x.fail("cannot assign nil to %s", t)
	case kind != parse.NodeBool && kind != parse.NodeNumber && kind != parse.NodeString:
	case t != valueType && (t.Kind() != reflect.Interface || t.NumMethod() > 0):
		return x.constant(n, t)
	}
	return x.adapt(x.operand(dot, n, &arguments{}), t)
}

func (x *execution) constant(n parse.Node, t reflect.Type) reflect.Value {
	v := reflect.New(t).Elem()
	require := func(fits bool, expected string) {
		if !fits {
			x.fail("expected %s; found %s", expected, n)
		}
	}
	number, isNumber := n.(*parse.NumberNode)
	switch {
	case t.Kind() == reflect.Bool:
		require(n.Type() == parse.NodeBool, "bool")
		v.SetBool(n.(*parse.BoolNode).True)
	case t.Kind() == reflect.String:
		require(n.Type() == parse.NodeString, "string")
		v.SetString(n.(*parse.StringNode).Text)
	case v.CanInt():
		require(isNumber && number.IsInt, "integer")
		v.SetInt(number.Int64)
	case v.CanUint():
		require(isNumber && number.IsUint, "unsigned integer")
		v.SetUint(number.Uint64)
	case v.CanFloat():
		require(isNumber && number.IsFloat, "float")
		v.SetFloat(number.Float64)
	case v.CanComplex():
		require(isNumber && number.IsComplex, "complex")
		v.SetComplex(number.Complex128)
	default:
		x.fail("can't handle %s for arg of type %s", n, t)
	}
	return v
}

// adapt makes v assignable to t, if need be by opening an interface and adding or removing one pointer.
func (x *execution) adapt(v reflect.Value, t reflect.Type) reflect.Value {
	if !v.IsValid() {
		if !canBeNil(t) {
			x.fail("invalid value; expected %s", t)
		}
		return reflect.Zero(t)
	}
	if t == valueType && v.Type() != t {
		return reflect.ValueOf(v)
	}
	if v.Kind() == reflect.Interface && !v.IsNil() && !v.Type().AssignableTo(t) {
		v = v.Elem()
	}
	switch own := v.Type(); {
	case own.AssignableTo(t):
		return v
	case own.Kind() == reflect.Pointer && own.Elem().AssignableTo(t):
		if v.IsNil() {
			x.fail("dereference of nil pointer of type %s", t)
		}
		return v.Elem()
	case !v.CanAddr() || !reflect.PointerTo(own).AssignableTo(t):
		x.fail("wrong type for value; expected %s; got %s", t, own)
	}
	return v.Addr()
}
