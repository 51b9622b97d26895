package irgen

import (
	"go/ast"
	"go/token"

	"tsgo/internal/compile/ir"
)

// Go leaves open when a variable is read relative to the calls in the same
// statement, and programs rely on the reference's choice: in "return x, fill(&x)"
// the call comes first. So operands are evaluated in two passes. The first, hoist,
// performs the events from left to right: calls, receives, && and ||, and the few
// other operations that the reference treats like them. The second, expr,
// computes the rest and picks up the results of the events.

// order holds the results of hoisted events, for each evaluation in progress.
type order struct {
	events []event
	next   int // the innermost evaluation's first event that has not been picked up
}

type event struct {
	expr   ast.Expr
	result *ir.Value
}

// An evaluation records what to restore when the operands in hand are done.
type evaluation struct{ events, next int }

func (o *order) begin() evaluation {
	outer := evaluation{len(o.events), o.next}
	o.next = len(o.events)
	return outer
}

func (o *order) end(outer evaluation) { o.events, o.next = o.events[:outer.events], outer.next }

func (o *order) record(e ast.Expr, result *ir.Value) { o.events = append(o.events, event{e, result}) }

// takeNext returns the result of e if e is the next event, and otherwise nil.
func (o *order) takeNext(e ast.Expr) *ir.Value {
	if o.next == len(o.events) || o.events[o.next].expr != e {
		return nil
	}
	o.next++
	return o.events[o.next-1].result
}

// take returns the result of the event e. Events are nearly always taken in order.
func (o *order) take(e ast.Expr) *ir.Value {
	for i := o.next; i < len(o.events); i++ {
		if found := o.events[i]; found.expr == e {
			copy(o.events[o.next+1:i+1], o.events[o.next:i])
			o.next++
			return found.result
		}
	}
	panic("irgen: an operand was not hoisted")
}

// evaluate computes an expression that stands by itself.
func (f *function) evaluate(e ast.Expr) *ir.Value {
	outer := f.order.begin()
	f.hoist(e)
	x := f.expr(e)
	f.order.end(outer)
	return x
}

func (f *function) hoistAll(list []ast.Expr) {
	for _, e := range list {
		f.hoist(e)
	}
}

// hoist performs the events in e, which may be nil.
func (f *function) hoist(e ast.Expr) {
	switch e := e.(type) {
	case *ast.ParenExpr:
		f.hoist(e.X)
	case *ast.SelectorExpr:
		f.hoist(e.X)
	case *ast.StarExpr:
		f.hoist(e.X)
	case *ast.IndexExpr:
		f.hoist(e.X)
		if isLiteralKey(e) {
			f.order.record(e.Index, f.evaluate(e.Index))
		} else {
			f.hoist(e.Index)
		}
	case *ast.KeyValueExpr:
		f.hoist(e.Value) // outside maps, a key is a constant or a name
	case *ast.UnaryExpr:
		if e.Op == token.ARROW {
			f.order.record(e, f.Extract(f.receive(e), 0))
		} else {
			f.hoist(e.X)
		}
	case *ast.BinaryExpr:
		if e.Op != token.LAND && e.Op != token.LOR {
			f.hoist(e.X)
			f.hoist(e.Y)
		} else if f.facts.TypeAndValue(e).Value == nil {
			f.order.record(e, f.logical(e))
		}
	case *ast.CallExpr:
		f.hoistCall(e)
	case *ast.SliceExpr:
		outer := f.enter(e)
		f.order.record(e, f.slice(e))
		f.Site = outer
	case *ast.TypeAssertExpr:
		if f.assertsPointer(e) {
			f.hoist(e.X)
		} else {
			f.order.record(e, f.assert(e, f.evaluate(e.X), false))
		}
	case *ast.CompositeLit:
		if t := f.literalType(e); t.shape.Kind() == ir.Map {
			outer := f.enter(e)
			f.order.record(e, f.mapLiteral(e, t))
			f.Site = outer
		} else {
			f.hoistAll(e.Elts)
		}
	}
}

// isLiteralKey reports whether e looks up a composite literal, which the reference builds in its turn.
func isLiteralKey(e *ast.IndexExpr) bool {
	_, ok := e.Index.(*ast.CompositeLit)
	return ok
}

// assertsPointer reports whether e copies nothing out of its interface. The reference then treats it as a plain read.
func (f *function) assertsPointer(e *ast.TypeAssertExpr) bool {
	t := f.typeOf(e.Type)
	return t.Kind() == ir.Pointer || !t.IsGeneric() && t.IsDirect()
}

func (f *function) hoistCall(e *ast.CallExpr) {
	switch {
	case f.facts.TypeAndValue(e).Value != nil:
	case !f.facts.TypeAndValue(e.Fun).IsType():
		f.order.record(e, f.call(e))
	case f.copiesString(e):
		outer := f.enter(e)
		f.order.record(e, f.convert(f.evaluate(e.Args[0]), f.typeOf(e)))
		f.Site = outer
	default:
		f.hoist(e.Args[0])
	}
}

// copiesString reports whether a conversion makes a slice of a string.
func (f *function) copiesString(conversion *ast.CallExpr) bool {
	return f.typeOf(conversion).Kind() == ir.Slice && f.typeOf(conversion.Args[0]).Kind() == ir.String
}

// hoistArguments is hoistAll for the arguments of a call. The reference also computes
// some values early on their way into an interface: fmt.Println(n > 0, pop())
// shows the comparison as it was before the call.
func (f *function) hoistArguments(args []ast.Expr, params []*ir.Type, spread bool) {
	for i, arg := range args {
		param := params[min(i, len(params)-1)]
		if spread && i >= len(params)-1 {
			param = param.Elem()
		}
		if i < len(args)-1 && param.Kind() == ir.Interface && f.boxedEarly(arg) {
			f.order.record(arg, f.evaluate(arg))
		} else {
			f.hoist(arg)
		}
	}
}

func (f *function) boxedEarly(e ast.Expr) bool {
	fact := f.facts.TypeAndValue(e)
	if fact.Value != nil || fact.IsNil() || fact.Addressable() {
		return false
	}
	t := f.typ(fact.Type)
	if t.IsGeneric() {
		return false
	}
	for t.Kind() == ir.Struct && len(t.Fields()) == 1 {
		t = t.Fields()[0].Type
	}
	switch t.Kind() {
	case ir.Interface, ir.String, ir.Slice:
		return false
	}
	return t.HasPointers() || t.Size() == 1 || t.Size() != int64(t.Align())
}
