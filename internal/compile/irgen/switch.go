package irgen

import (
	"go/ast"
	"go/token"
	"go/types"

	"tsgo/internal/compile/ir"
)

// clauseBlocks returns a block for each clause of a switch, and where to go if no case matches.
func (f *function) clauseBlocks(clauses []ast.Stmt) (blocks []*ir.Block, otherwise *ir.Block) {
	blocks, otherwise = make([]*ir.Block, len(clauses)), f.breakTo.block
	for i, clause := range clauses {
		blocks[i] = f.NewBlock()
		if clause.(*ast.CaseClause).List == nil {
			otherwise = blocks[i]
		}
	}
	return blocks, otherwise
}

// A dispatch collects the cases of an OpSwitch or OpTypeSwitch.
type dispatch struct {
	cases      ir.Cases
	successors []*ir.Block
}

// leadTo sets the target of the case just added. Cases with the same target are adjacent.
func (d *dispatch) leadTo(block *ir.Block) {
	if n := len(d.successors); n == 0 || d.successors[n-1] != block {
		d.successors = append(d.successors, block)
	}
	d.cases.Targets = append(d.cases.Targets, int32(len(d.successors)-1))
}

func (f *function) endDispatch(op ir.Op, x *ir.Value, d *dispatch, otherwise *ir.Block) {
	if len(d.successors) == 0 {
		f.Jump(otherwise)
		return
	}
	if v := f.EmitAux(op, nil, &d.cases, x); op == ir.OpTypeSwitch {
		v.Of = x.Type
	}
	f.End(append(d.successors, otherwise)...)
}

func (f *function) switchStmt(s *ast.SwitchStmt) {
	f.statement(s.Init, nil)
	clauses := s.Body.List
	blocks, otherwise := f.clauseBlocks(clauses)
	var tag *ir.Value
	if s.Tag != nil {
		tag = f.evaluate(s.Tag)
	}
	tabular := tag != nil && (tag.Type.Kind().IsInteger() || tag.Type.Kind() == ir.String)

	// Each run of constant cases is one dispatch; other cases are tested in turn.
	run := &dispatch{}
	for i, clause := range clauses {
		for _, e := range clause.(*ast.CaseClause).List {
			if value := f.facts.TypeAndValue(e).Value; value != nil && tabular {
				run.cases.Values = append(run.cases.Values, f.constant(value, tag.Type))
				run.leadTo(blocks[i])
				continue
			}
			if len(run.successors) > 0 {
				next := f.NewBlock()
				f.endDispatch(ir.OpSwitch, tag, run, next)
				f.Block, run = next, &dispatch{}
			}
			f.testCase(tag, e, blocks[i])
		}
	}
	f.endDispatch(ir.OpSwitch, tag, run, otherwise)

	for i, clause := range clauses {
		body := clause.(*ast.CaseClause).Body
		f.continueAt(blocks[i])
		f.statements(body)
		if !fallsThrough(body) {
			f.Jump(f.breakTo.block)
		}
	}
}

// testCase goes to a clause if e matches the tag, or is true where there is none, and otherwise carries on.
func (f *function) testCase(tag *ir.Value, e ast.Expr, clause *ir.Block) {
	next := f.NewBlock()
	f.at(e.Pos())
	if tag == nil && f.typeOf(e).Kind() == ir.Bool {
		f.branch(e, clause, next)
	} else {
		if tag == nil {
			tag = f.Bool(true)
		}
		f.If(f.compare(token.EQL, tag, f.evaluate(e)), clause, next)
	}
	f.Block = next
}

func fallsThrough(body []ast.Stmt) bool {
	for i := len(body) - 1; i >= 0; i-- {
		switch s := body[i].(type) {
		case *ast.EmptyStmt:
			continue
		case *ast.LabeledStmt:
			return fallsThrough([]ast.Stmt{s.Stmt})
		case *ast.BranchStmt:
			return s.Tok == token.FALLTHROUGH
		}
		break
	}
	return false
}

func (f *function) typeSwitch(s *ast.TypeSwitchStmt) {
	f.statement(s.Init, nil)
	var guard ast.Expr
	if assignment, ok := s.Assign.(*ast.AssignStmt); ok {
		guard = assignment.Rhs[0]
	} else {
		guard = s.Assign.(*ast.ExprStmt).X
	}
	x := f.evaluate(ast.Unparen(guard).(*ast.TypeAssertExpr).X)
	blocks, otherwise := f.clauseBlocks(s.Body.List)
	d := &dispatch{}
	for i, clause := range s.Body.List {
		for _, e := range clause.(*ast.CaseClause).List {
			d.cases.Types = append(d.cases.Types, f.caseType(e))
			d.leadTo(blocks[i])
		}
	}
	f.endDispatch(ir.OpTypeSwitch, x, d, otherwise)

	for i, clause := range s.Body.List {
		f.Block = blocks[i]
		f.at(clause.Pos())
		f.openScope(clause)
		if v, ok := f.facts.Implicit(clause).(*types.Var); ok {
			value, t := x, f.typ(v.Type())
			if t != x.Type {
				value = f.EmitOf(ir.OpUnbox, t, x.Type, x)
			}
			f.declareLocal(v, t, value)
		}
		f.statements(clause.(*ast.CaseClause).Body)
		f.Jump(f.breakTo.block)
	}
}

// caseType returns the type that a case names, or nil for "case nil".
func (f *function) caseType(e ast.Expr) *ir.Type {
	if _, isNil := f.objectOf(e).(*types.Nil); isNil {
		return nil
	}
	return f.typeOf(e)
}

func (f *function) selectStmt(s *ast.SelectStmt) {
	clauses := s.Body.List
	if len(clauses) == 1 && clauses[0].(*ast.CommClause).Comm != nil {
		f.plainCommunication(clauses[0].(*ast.CommClause))
		return
	}
	description, d := &ir.Select{}, &dispatch{}
	blocks, elements := make([]*ir.Block, len(clauses)), make([]ref, len(clauses))
	var args []*ir.Value
	var otherwise *ir.Block
	for i, clause := range clauses {
		blocks[i] = f.NewBlock()
		comm := clause.(*ast.CommClause).Comm
		if comm == nil {
			description.HasDefault, otherwise = true, blocks[i]
			continue
		}
		var channel *ir.Value
		channel, elements[i] = f.selectOperands(comm)
		args = append(args, channel, elements[i].value)
		_, isSend := comm.(*ast.SendStmt)
		d.cases.Values = append(d.cases.Values, f.unit.IntConstant(int64(len(description.Sends))))
		d.leadTo(blocks[i])
		description.Sends = append(description.Sends, isSend)
	}
	f.at(s.Select)
	outcome := f.EmitAux(ir.OpSelect, f.withOK(f.intType()), description, args...)
	if len(clauses) == 0 {
		f.unreachable()
		return
	}
	if otherwise == nil {
		last := len(d.successors) - 1
		otherwise = d.successors[last]
		d.successors, d.cases.Values, d.cases.Targets = d.successors[:last], d.cases.Values[:last], d.cases.Targets[:last]
	}
	chosen, received := f.Extract(outcome, 0), f.Extract(outcome, 1)
	f.endDispatch(ir.OpSwitch, chosen, d, otherwise)

	for i, clause := range clauses {
		clause := clause.(*ast.CommClause)
		f.Block = blocks[i]
		f.at(clause.Case)
		f.openScope(clause)
		if assignment, ok := clause.Comm.(*ast.AssignStmt); ok {
			f.assignValues(assignment.Lhs, f.load(elements[i]), received)
		}
		f.statements(clause.Body)
		f.Jump(f.breakTo.block)
	}
}

// selectOperands evaluates a case's channel, and makes room for its element unless that is discarded.
func (f *function) selectOperands(comm ast.Stmt) (channel *ir.Value, element ref) {
	var receive ast.Expr
	op := ir.OpAlloc
	switch comm := comm.(type) {
	case *ast.SendStmt:
		channel, x := f.sendOperands(comm)
		return channel, f.temporary(x)
	case *ast.AssignStmt:
		receive = comm.Rhs[0]
	case *ast.ExprStmt:
		receive, op = comm.X, ir.OpZero
	}
	operand := ast.Unparen(receive).(*ast.UnaryExpr).X
	channel = f.evaluate(operand)
	t := f.shape(channel.Type, operand).Elem()
	return channel, memoryRef(f.Emit(op, f.unit.Pointer(t)), t)
}

// plainCommunication translates a select that has no choice to make.
func (f *function) plainCommunication(clause *ast.CommClause) {
	if assignment, ok := clause.Comm.(*ast.AssignStmt); ok {
		received := f.tuple(assignment.Rhs[0]) // before the operands on the left, unlike an assignment
		f.assignValues(assignment.Lhs, f.Extract(received, 0), f.Extract(received, 1))
	} else {
		f.statement(clause.Comm, nil)
	}
	f.statements(clause.Body)
}
