package template

import (
	"fmt"
	"internal/keyorder"
	"io"
	"iter"
	"reflect"
	"strconv"
	"text/template/parse"
)

const maxDepth = 100000 // of templates invoking templates

// An ExecError is a fault of a template or its data, as opposed to one of the writer.
type ExecError struct {
	Name string // of the template
	Err  error  // the whole message
}

// Error returns the message of the underlying error.
func (e ExecError) Error() string { return e.Err.Error() }

// Unwrap returns e.Err.
func (e ExecError) Unwrap() error { return e.Err }

// An abort carries an error out of an execution, as a panic.
type abort struct{ error }

// An execution is one run of a template.
type execution struct {
	template *Template
	funcs    FuncMap
	output   io.Writer
	scratch  []byte
	node     parse.Node // what a fault is blamed on

	variables []variable
	base      int // the first variable of the current template
	depth     int
}

type variable struct {
	name  string
	value reflect.Value
}

// Execute writes to wr what t makes of data. After an error, part of that may have been written.
// A reflect.Value as data stands for the value that it holds.
func (t *Template) Execute(wr io.Writer, data any) (err error) {
	defer func() {
		switch problem := recover().(type) {
		case nil:
		case abort:
			err = problem.error
		default:
			panic(problem)
		}
	}()
	x := &execution{template: t, output: wr}
	if t.set != nil {
		x.funcs = t.set.functions()
	}
	dot, isValue := data.(reflect.Value)
	if !isValue {
		dot = reflect.ValueOf(data)
	}
	x.run(t, dot)
	return nil
}

// ExecuteTemplate executes the template of that name in t's set.
func (t *Template) ExecuteTemplate(wr io.Writer, name string, data any) error {
	if member := t.Lookup(name); member != nil {
		return member.Execute(wr, data)
	}
	return fmt.Errorf("template: no template %q associated with template %q", name, t.name)
}

func (x *execution) fail(format string, args ...any) {
	name, place := x.template.name, x.template.name
	if x.node != nil {
		location, context := x.template.ErrorContext(x.node)
		place = fmt.Sprintf("%s: executing %q at <%s>", location, name, context)
	}
	panic(abort{ExecError{name, fmt.Errorf("template: %s: "+format, append([]any{place}, args...)...)}})
}

func (x *execution) write(text []byte) {
	if _, err := x.output.Write(text); err != nil {
		panic(abort{err})
	}
}

// run executes a template, which sees none of its caller's variables.
func (x *execution) run(t *Template, dot reflect.Value) {
	if t.Tree == nil || t.Root == nil {
		x.fail("%q is an incomplete or empty template", t.name)
	}
	if x.depth > maxDepth {
		x.fail("exceeded maximum template depth (%v)", maxDepth)
	}
	caller, base, scope := x.template, x.base, len(x.variables)
	x.template, x.base, x.depth, x.variables = t, scope, x.depth+1, append(x.variables, variable{"$", dot})
	x.list(dot, t.Root)
	x.template, x.base, x.depth, x.variables = caller, base, x.depth-1, x.variables[:scope]
}

func (x *execution) variable(name string) *reflect.Value {
	for i := len(x.variables) - 1; i >= x.base; i-- {
		if x.variables[i].name == name {
			return &x.variables[i].value
		}
	}
	x.fail("undefined variable: %s", name)
	return nil
}

// A flow says how a list of nodes ended.
type flow uint8

const (
	finished flow = iota
	broken
	continued
)

// list executes the nodes of a list, which may be nil.
func (x *execution) list(dot reflect.Value, list *parse.ListNode) (outcome flow) {
	for i := 0; list != nil && i < len(list.Nodes) && outcome == finished; i++ {
		x.node = list.Nodes[i]
		switch n := x.node.(type) {
		case *parse.TextNode:
			x.write(n.Text)
		case *parse.ActionNode:
			if value := x.pipeline(dot, n.Pipe); len(n.Pipe.Decl) == 0 {
				x.node = n
				x.print(value)
			}
		case *parse.IfNode:
			outcome = x.choose(dot, &n.BranchNode)
		case *parse.WithNode:
			outcome = x.choose(dot, &n.BranchNode)
		case *parse.RangeNode:
			outcome = x.loop(dot, n)
		case *parse.TemplateNode:
			callee := x.template.Lookup(n.Name)
			if callee == nil {
				x.fail("template %q not defined", n.Name)
			}
			x.run(callee, x.pipeline(dot, n.Pipe))
		case *parse.BreakNode:
			outcome = broken
		case *parse.ContinueNode:
			outcome = continued
		case *parse.ListNode:
			outcome = x.list(dot, n)
		case *parse.CommentNode:
		default:
			x.fail("unknown node: %s", n)
		}
	}
	return outcome
}

// choose executes an if or a with.
func (x *execution) choose(dot reflect.Value, n *parse.BranchNode) flow {
	scope, chosen := len(x.variables), n.ElseList
	if value := x.pipeline(dot, n.Pipe); isTrue(value) {
		if chosen = n.List; n.NodeType == parse.NodeWith {
			dot = value
		}
	}
	outcome := x.list(dot, chosen)
	x.variables = x.variables[:scope]
	return outcome
}

func (x *execution) loop(dot reflect.Value, n *parse.RangeNode) (outcome flow) {
	scope, declared := len(x.variables), n.Pipe.Decl
	collection, _ := indirect(x.pipeline(dot, n.Pipe))
	bodyScope, empty := len(x.variables), true
	for key, element := range x.elements(collection, len(declared)) {
		if empty = false; len(declared) > 1 {
			*x.variable(declared[0].Ident[0]) = key
		}
		if len(declared) > 0 {
			*x.variable(declared[len(declared)-1].Ident[0]) = element
		}
		ended := x.list(element, n.List)
		if x.variables = x.variables[:bodyScope]; ended == broken {
			break
		}
	}
	if empty && x.list(dot, n.ElseList) == continued {
		outcome = continued
	}
	x.variables = x.variables[:scope]
	return outcome
}

// elements yields what a range with so many variables visits: a key, if there are two, and an element.
func (x *execution) elements(v reflect.Value, variables int) iter.Seq2[reflect.Value, reflect.Value] {
	return func(yield func(key, element reflect.Value) bool) {
		numbered := func(i int, element reflect.Value) bool {
			if variables < 2 {
				return yield(reflect.Value{}, element)
			}
			return yield(reflect.ValueOf(i), element)
		}
		switch kind := v.Kind(); {
		case kind == reflect.Invalid, kind == reflect.Chan && v.IsNil():
		case kind == reflect.Slice || kind == reflect.Array:
			for i := 0; i < v.Len() && numbered(i, v.Index(i)); i++ {
			}
		case kind == reflect.Map:
			for _, entry := range keyorder.Entries(v) {
				if !yield(entry.Key, entry.Value) {
					return
				}
			}
		case kind == reflect.Chan:
			if v.Type().ChanDir() == reflect.SendDir {
				x.fail("range over send-only channel %v", v)
			}
			for i := 0; ; i++ {
				if element, open := v.Recv(); !open || !numbered(i, element) {
					return
				}
			}
		case v.CanInt() || v.CanUint() || kind == reflect.Func && v.Type().CanSeq():
			if variables > 1 {
				x.fail("can't use %v to iterate over more than one variable", v)
			}
			v.Seq()(func(element reflect.Value) bool { return yield(reflect.Value{}, element) })
		case kind == reflect.Func && v.Type().CanSeq2() && variables > 1:
			v.Seq2()(yield)
		case kind == reflect.Func && v.Type().CanSeq2():
			v.Seq2()(func(key, _ reflect.Value) bool { return yield(reflect.Value{}, key) })
		default:
			x.fail("range can't iterate over %v", v)
		}
	}
}

func (x *execution) print(v reflect.Value) {
	switch {
	case v.Kind() == reflect.String && v.Type() == reflect.TypeFor[string]():
		x.scratch = append(x.scratch[:0], v.String()...)
	case v.Kind() == reflect.Int && v.Type() == reflect.TypeFor[int]():
		x.scratch = strconv.AppendInt(x.scratch[:0], v.Int(), 10)
	default:
		shown, ok := printable(v)
		if !ok {
			x.fail("can't print %s of type %s", x.node, v.Type())
		}
		x.scratch = fmt.Append(x.scratch[:0], shown)
	}
	x.write(x.scratch)
}

// printable returns what to hand to fmt for v: what it points to, unless only the pointer can describe itself.
func printable(v reflect.Value) (shown any, ok bool) {
	if v.Kind() == reflect.Pointer {
		v, _ = indirect(v)
	}
	if !v.IsValid() {
		return "<no value>", true
	}
	if shown = v.Interface(); describesItself(shown) {
		return shown, true
	}
	if v.CanAddr() && describesItself(v.Addr().Interface()) {
		return v.Addr().Interface(), true
	}
	return shown, v.Kind() != reflect.Chan && v.Kind() != reflect.Func
}

func describesItself(x any) bool {
	switch x.(type) {
	case error, fmt.Stringer:
		return true
	}
	return false
}
