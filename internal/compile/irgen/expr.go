package irgen

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"tsgo/internal/compile/ir"
)

// expr computes e, whose events have been hoisted. The result has exactly e's
// type, an untyped one taking its default. For the predeclared nil it is nil.
func (f *function) expr(e ast.Expr) *ir.Value {
	if f.Func.Source == nil {
		return f.compute(e)
	}
	outer := f.enter(e)
	x := f.compute(e)
	f.lastMention[x], f.Site = f.Site, outer
	return x
}

func (f *function) compute(e ast.Expr) *ir.Value {
	fact := f.facts.TypeAndValue(e)
	if fact.Value != nil {
		return f.constantValue(fact.Value, f.typ(fact.Type))
	}
	switch e := e.(type) {
	case *ast.Ident:
		return f.name(e)
	case *ast.ParenExpr:
		return f.expr(e.X)
	case *ast.SelectorExpr:
		return f.selector(e, fact.Type)
	case *ast.StarExpr:
		return f.load(f.ref(e))
	case *ast.IndexExpr, *ast.IndexListExpr:
		if fn := f.namedFunc(e); fn != nil {
			return f.bindNamed(fn)
		}
		return f.load(f.index(e.(*ast.IndexExpr)))
	case *ast.UnaryExpr:
		return f.unary(e)
	case *ast.BinaryExpr:
		return f.binary(e, f.typ(fact.Type))
	case *ast.FuncLit:
		return f.closure(f.literal(e))
	case *ast.CompositeLit:
		return f.compositeLiteral(e)
	case *ast.TypeAssertExpr:
		if f.assertsPointer(e) {
			return f.assert(e, f.expr(e.X), false)
		}
	case *ast.CallExpr:
		if f.facts.TypeAndValue(e.Fun).IsType() && !f.copiesString(e) {
			return f.conversion(e, f.typ(fact.Type))
		}
	}
	return f.order.take(e)
}

// exprAs computes e and converts it, as an assignment would.
func (f *function) exprAs(e ast.Expr, t *ir.Type) *ir.Value { return f.convert(f.expr(e), t) }

// convert converts x to t. A nil x gives the zero value.
func (f *function) convert(x *ir.Value, t *ir.Type) *ir.Value {
	if x == nil {
		return f.Emit(ir.OpZero, t)
	}
	converted := f.Convert(x, x.Type, t)
	f.nameBox(converted, x)
	return converted
}

func (f *function) constantValue(value constant.Value, t *ir.Type) *ir.Value {
	return f.EmitAux(ir.OpConst, t, f.constant(value, t))
}

// number returns a small constant of a numeric type, which may be a type parameter.
func (f *function) number(t *ir.Type, n int64) *ir.Value {
	if t.Kind().IsInteger() {
		return f.Int(t, n)
	}
	return f.constantValue(constant.MakeInt64(n), t)
}

func (f *function) intType() *ir.Type  { return f.unit.Basic(ir.Int) }
func (f *function) boolType() *ir.Type { return f.unit.Basic(ir.Bool) }

func (f *function) name(id *ast.Ident) *ir.Value {
	switch object := f.facts.Use(id).(type) {
	case *types.Var:
		return f.load(f.variable(object))
	case *types.Func:
		return f.bindNamed(f.namedFunc(id))
	}
	return nil
}

func (f *function) bindNamed(fn *ir.Func) *ir.Value { return f.EmitAux(ir.OpFuncValue, fn.Type, fn) }

func (f *function) selector(e *ast.SelectorExpr, t types.Type) *ir.Value {
	selection := f.facts.Selection(e)
	if selection == nil {
		return f.name(e.Sel)
	}
	if selection.Kind() == types.FieldVal {
		return f.load(f.selectFields(e, selection.Index()))
	}
	var v *ir.Value
	if selection.Kind() == types.MethodExpr {
		v = f.EmitOf(ir.OpMethodExpr, f.typ(t), f.typ(selection.Recv()))
	} else {
		receiver := f.receiver(e, selection)
		v = f.EmitOf(ir.OpBindMethod, f.typ(t), receiver.Type, receiver)
	}
	name := memberName(selection.Obj())
	v.Aux = &name
	return v
}

func (f *function) conversion(e *ast.CallExpr, t *ir.Type) *ir.Value {
	x := f.expr(e.Args[0])
	f.at(e.Lparen)
	if kind := t.Kind(); x != nil && x.Type == t && (kind.IsFloat() || kind.IsComplex() || kind == ir.TypeParam) {
		return f.EmitOf(ir.OpConvert, t, t, x) // an explicit conversion rounds
	}
	return f.convert(x, t)
}

func (f *function) unary(e *ast.UnaryExpr) *ir.Value {
	op := ir.OpNot
	switch e.Op {
	case token.ARROW:
		return f.order.take(e)
	case token.AND:
		return f.address(e.X)
	case token.ADD:
		return f.expr(e.X)
	case token.SUB:
		op = ir.OpNeg
	case token.XOR:
		op = ir.OpComplement
	}
	x := f.expr(e.X)
	return f.Emit(op, x.Type, x)
}

var arithmeticOps = [...]ir.Op{
	token.ADD: ir.OpAdd, token.SUB: ir.OpSub, token.MUL: ir.OpMul, token.QUO: ir.OpDiv, token.REM: ir.OpRem,
	token.AND: ir.OpAnd, token.OR: ir.OpOr, token.XOR: ir.OpXor, token.AND_NOT: ir.OpAndNot,
	token.SHL: ir.OpShl, token.SHR: ir.OpShr,

	token.ADD_ASSIGN: ir.OpAdd, token.SUB_ASSIGN: ir.OpSub, token.MUL_ASSIGN: ir.OpMul, token.QUO_ASSIGN: ir.OpDiv,
	token.REM_ASSIGN: ir.OpRem, token.AND_ASSIGN: ir.OpAnd, token.OR_ASSIGN: ir.OpOr, token.XOR_ASSIGN: ir.OpXor,
	token.AND_NOT_ASSIGN: ir.OpAndNot, token.SHL_ASSIGN: ir.OpShl, token.SHR_ASSIGN: ir.OpShr,

	token.INC: ir.OpAdd, token.DEC: ir.OpSub,
}

func (f *function) binary(e *ast.BinaryExpr, t *ir.Type) *ir.Value {
	switch e.Op {
	case token.LAND, token.LOR:
		return f.order.take(e)
	case token.EQL, token.NEQ, token.LSS, token.LEQ, token.GTR, token.GEQ:
		x, y := f.expr(e.X), f.expr(e.Y)
		f.at(e.OpPos)
		return f.convert(f.compare(e.Op, x, y), t)
	}
	if t.Kind() == ir.String {
		return f.Emit(ir.OpConcat, t, f.appendAddends(nil, e)...)
	}
	op, x := arithmeticOps[e.Op], f.expr(e.X)
	y := f.rightOperand(op, e.Y)
	f.at(e.OpPos)
	return f.Emit(op, t, x, y)
}

func (f *function) rightOperand(op ir.Op, e ast.Expr) *ir.Value {
	if op == ir.OpShl || op == ir.OpShr {
		if count := f.facts.TypeAndValue(e).Value; count != nil {
			const beyondAnyWidth = 64
			return f.Int(f.unit.Basic(ir.Uint), int64(min(uint64(integerBits(count)), beyondAnyWidth)))
		}
	}
	return f.expr(e)
}

// appendAddends computes the strings that e concatenates.
func (f *function) appendAddends(addends []*ir.Value, e ast.Expr) []*ir.Value {
	if sum, ok := ast.Unparen(e).(*ast.BinaryExpr); ok && f.facts.TypeAndValue(sum).Value == nil {
		return f.appendAddends(f.appendAddends(addends, sum.X), sum.Y)
	}
	return append(addends, f.expr(e))
}

// compare returns a bool. One operand may be the predeclared nil.
func (f *function) compare(op token.Token, x, y *ir.Value) *ir.Value {
	switch op {
	case token.LSS:
		return f.Emit(ir.OpLt, f.boolType(), x, y)
	case token.LEQ:
		return f.Emit(ir.OpLe, f.boolType(), x, y)
	case token.GTR:
		return f.Emit(ir.OpLt, f.boolType(), y, x)
	case token.GEQ:
		return f.Emit(ir.OpLe, f.boolType(), y, x)
	}
	if x == nil {
		x, y = y, x
	}
	if y == nil {
		isNil := f.Emit(ir.OpIsNil, f.boolType(), x)
		if op == token.NEQ {
			return f.Emit(ir.OpNot, f.boolType(), isNil)
		}
		return isNil
	}
	t := x.Type
	if y.Type.Kind() == ir.Interface && (t.Kind() != ir.Interface || len(y.Type.Methods()) < len(t.Methods())) {
		t = y.Type
	}
	if t.Kind() == ir.Interface {
		x, y = f.convert(x, t), f.convert(y, t)
	}
	if op == token.NEQ {
		return f.EmitOf(ir.OpNe, f.boolType(), t, x, y)
	}
	return f.EmitOf(ir.OpEq, f.boolType(), t, x, y)
}

// branch ends the block by going to yes or no, as a condition says.
func (f *function) branch(e ast.Expr, yes, no *ir.Block) {
	if value := f.facts.TypeAndValue(e).Value; value != nil {
		if !constant.BoolVal(value) {
			yes = no
		}
		f.Jump(yes)
		return
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.UnaryExpr:
		if e.Op == token.NOT {
			f.branch(e.X, no, yes)
			return
		}
	case *ast.BinaryExpr:
		if e.Op == token.LAND || e.Op == token.LOR {
			f.shortCircuit(e, yes, no)
			f.branch(e.Y, yes, no)
			return
		}
	}
	f.If(f.evaluate(e), yes, no)
}

// shortCircuit goes to yes or no if the left operand of && or || decides, and otherwise carries on.
func (f *function) shortCircuit(e *ast.BinaryExpr, yes, no *ir.Block) {
	right := f.NewBlock()
	if e.Op == token.LAND {
		f.branch(e.X, right, no)
	} else {
		f.branch(e.X, yes, right)
	}
	f.Block = right
}

// logical computes && or || as a value.
func (f *function) logical(e *ast.BinaryExpr) *ir.Value {
	result, done := f.temporary(f.Bool(e.Op == token.LOR)), f.NewBlock()
	f.shortCircuit(e, done, done)
	f.store(result, f.evaluate(e.Y))
	f.continueAt(done)
	return f.convert(f.load(result), f.typeOf(e))
}

// continueAt falls into a block and makes it the current one.
func (f *function) continueAt(block *ir.Block) {
	f.Jump(block)
	f.Block = block
}

// receive returns the tuple of the element and whether it was sent.
func (f *function) receive(e *ast.UnaryExpr) *ir.Value {
	channel := f.evaluate(e.X)
	f.at(e.OpPos)
	return f.Emit(ir.OpReceive, f.withOK(f.shape(channel.Type, e.X).Elem()), channel)
}

func (f *function) withOK(t *ir.Type) *ir.Type { return f.unit.Tuple(t, f.boolType()) }

func (f *function) assert(e *ast.TypeAssertExpr, x *ir.Value, commaOK bool) *ir.Value {
	t := f.typeOf(e.Type)
	f.at(e.Lparen)
	if commaOK {
		return f.EmitOf(ir.OpAssertOK, f.withOK(t), x.Type, x)
	}
	return f.EmitOf(ir.OpAssert, t, x.Type, x)
}

func (f *function) slice(e *ast.SliceExpr) *ir.Value {
	outer := f.order.begin()
	bounds := [...]ast.Expr{e.Low, e.High, e.Max}
	f.hoist(e.X)
	for _, bound := range bounds {
		// The reference reads a bound before the calls to its right, unless it is just a variable.
		if bound != nil && f.nameOf(bound) == nil {
			f.order.record(bound, f.evaluate(bound))
		}
	}
	args := make([]*ir.Value, 1, 4)
	if f.kindsOf(e.X) == arrayKinds {
		args[0] = f.ref(e.X).value
	} else {
		args[0] = f.expr(e.X)
	}
	present := 0
	for i, bound := range bounds {
		if bound != nil {
			args = f.appendArguments(args, bounds[i:i+1])
			present |= ir.SliceLow << i
		}
	}
	f.order.end(outer)
	f.at(e.Lbrack)
	return f.EmitIndexed(ir.OpSlice, f.typeOf(e), present, args...)
}

// appendResults appends the elements of x if it is a tuple, and otherwise x.
func (f *function) appendResults(values []*ir.Value, x *ir.Value) []*ir.Value {
	if x == nil || x.Type.Kind() != ir.Tuple {
		return append(values, x)
	}
	values = slices.Grow(values, len(x.Type.Results()))
	for i := range x.Type.Results() {
		values = append(values, f.Extract(x, i))
	}
	return values
}
