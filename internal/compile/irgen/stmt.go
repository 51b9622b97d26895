package irgen

import (
	"go/ast"
	"go/token"
	"go/types"

	"tsgo/internal/compile/ir"
)

// A target is where a branch goes. From the body of a range over a function, it may be in an enclosing function.
type target struct {
	owner *function
	block *ir.Block // nil to return from owner
}

type label struct {
	start               target
	breakTo, continueTo *target
}

// statements translates a list that is a scope of its own.
func (f *function) statements(list []ast.Stmt) {
	if len(list) > 0 {
		outer := f.openScope(list[len(list)-1])
		f.sequence(list)
		f.scopeEnd = outer
	}
}

func (f *function) sequence(list []ast.Stmt) {
	for _, s := range list {
		for labeled, ok := s.(*ast.LabeledStmt); ok; labeled, ok = labeled.Stmt.(*ast.LabeledStmt) {
			if f.source.labels == nil {
				f.source.labels = map[string]*label{}
			}
			f.source.labels[labeled.Label.Name] = &label{start: target{owner: f}}
		}
	}
	for _, s := range list {
		f.statement(s, nil)
	}
}

// labelStart returns the target of a goto.
func (f *function) labelStart(name *ast.Ident) *target {
	start := &f.source.labels[name.Name].start
	if start.block == nil {
		start.block = start.owner.NewBlock()
	}
	return start
}

// statement translates s, which may be nil, and may have a label.
func (f *function) statement(s ast.Stmt, named *label) {
	if s == nil {
		return
	}
	f.at(s.Pos())
	outer := f.enter(s)
	switch s := s.(type) {
	case *ast.AssignStmt:
		f.assignStmt(s)
		if f.measured {
			f.observeVariables(s.Lhs)
		}
	case *ast.ExprStmt:
		f.tuple(s.X)
	case *ast.IfStmt:
		outer := f.openScope(s)
		f.ifStmt(s)
		f.scopeEnd = outer
	case *ast.ReturnStmt:
		f.returnStmt(s)
	case *ast.IncDecStmt:
		f.update(s.X, s.Tok, nil)
	case *ast.BlockStmt:
		f.statements(s.List)
	case *ast.DeclStmt:
		if decl := s.Decl.(*ast.GenDecl); decl.Tok == token.VAR {
			for _, spec := range decl.Specs {
				f.declareVariables(spec.(*ast.ValueSpec))
			}
		}
	case *ast.BranchStmt:
		f.holdLine()
		f.branchStmt(s)
	case *ast.LabeledStmt:
		if s.Label.Name != "_" {
			f.continueAt(f.labelStart(s.Label).block)
		}
		f.statement(s.Stmt, f.source.labels[s.Label.Name])
	case *ast.SendStmt:
		channel, x := f.sendOperands(s)
		f.Emit(ir.OpSend, nil, channel, x)
	case *ast.GoStmt:
		call := f.postpone(s.Call, ".gowrap")
		f.at(s.Go)
		f.Emit(ir.OpGo, nil, call)
	case *ast.DeferStmt:
		f.deferStmt(s)
	case *ast.EmptyStmt:
	default:
		outer := f.openScope(s)
		f.breakable(s, named)
		f.scopeEnd = outer
	}
	f.Site = outer
}

// breakable translates a loop, switch or select.
func (f *function) breakable(s ast.Stmt, named *label) {
	outerBreak, outerContinue := f.breakTo, f.continueTo
	done := f.NewBlock()
	f.breakTo = &target{f, done}
	if named != nil {
		named.breakTo = f.breakTo
	}
	switch s := s.(type) {
	case *ast.ForStmt:
		outer := f.measured
		f.measured = outer || f.isBenchmarkLoop(s.Cond)
		f.forStmt(s, named)
		f.measured = outer
	case *ast.RangeStmt:
		f.rangeStmt(s, named)
	case *ast.SwitchStmt:
		f.switchStmt(s)
	case *ast.TypeSwitchStmt:
		f.typeSwitch(s)
	case *ast.SelectStmt:
		f.selectStmt(s)
	}
	f.continueAt(done)
	f.breakTo, f.continueTo = outerBreak, outerContinue
}

// loopBody translates the body of a loop, and carries on where continue leads.
func (f *function) loopBody(body *ast.BlockStmt, named *label) {
	next := &target{f, f.NewBlock()}
	f.continueTo = next
	if named != nil {
		named.continueTo = next
	}
	f.statements(body.List)
	f.continueAt(next.block)
}

// loopWhile leaves the innermost loop unless a condition holds.
func (f *function) loopWhile(condition *ir.Value) {
	body := f.NewBlock()
	f.If(condition, body, f.breakTo.block)
	f.Block = body
}

func (f *function) branchStmt(s *ast.BranchStmt) {
	breakTo, continueTo := f.breakTo, f.continueTo
	if s.Label != nil {
		named := f.source.labels[s.Label.Name]
		breakTo, continueTo = named.breakTo, named.continueTo
	}
	switch s.Tok {
	case token.BREAK:
		f.goTo(breakTo)
	case token.CONTINUE:
		f.goTo(continueTo)
	case token.GOTO:
		f.goTo(f.labelStart(s.Label))
	}
}

func (f *function) goTo(to *target) {
	switch {
	case to.owner != f:
		f.leaveRangeBody(to)
	case to.block == nil:
		f.returnResults()
	default:
		f.Jump(to.block)
	}
}

func (f *function) ifStmt(s *ast.IfStmt) {
	f.statement(s.Init, nil)
	then, done := f.NewBlock(), f.NewBlock()
	otherwise := done
	if s.Else != nil {
		otherwise = f.NewBlock()
	}
	f.branch(s.Cond, then, otherwise)
	f.Block = then
	f.statements(s.Body.List)
	if s.Else != nil {
		f.Jump(done)
		f.Block = otherwise
		f.statement(s.Else, nil)
	}
	f.continueAt(done)
}

func (f *function) returnStmt(s *ast.ReturnStmt) {
	source := f.source
	var buffer [4]*ir.Value
	outer := f.order.begin()
	f.hoistAll(s.Results)
	values := f.appendArguments(buffer[:0], s.Results)
	f.order.end(outer)
	f.at(s.Return)
	for i, x := range values {
		values[i] = f.convert(x, source.Func.Type.Results()[i])
	}
	direct := f == source && !f.defers && len(values) > 0
	if !direct && len(source.results) < len(values) {
		source.declareResults(nil)
	}
	for i, x := range values[:min(len(values), len(source.results))] {
		if result := source.results[i]; !direct || result.usage&(addressed|captured) != 0 {
			f.store(f.reach(result), x)
		}
	}
	if direct {
		f.Return(values...)
	} else {
		f.goTo(&source.returning)
	}
}

func (f *function) sendOperands(s *ast.SendStmt) (channel, x *ir.Value) {
	outer := f.order.begin()
	f.hoist(s.Chan)
	f.hoist(s.Value)
	channel = f.expr(s.Chan)
	x = f.exprAs(s.Value, f.shape(channel.Type, s.Chan).Elem())
	f.order.end(outer)
	f.at(s.Arrow)
	return channel, x
}

func (f *function) forStmt(s *ast.ForStmt, named *label) {
	f.statement(s.Init, nil)
	copied := f.copiedPerIteration(s)
	head := f.NewBlock()
	if len(copied) == 0 {
		f.continueAt(head)
		f.loopCondition(s.Cond)
		f.loopBody(s.Body, named)
		f.statement(s.Post, nil)
		f.Jump(head)
		return
	}

	// The variables of the init statement only carry values between the iterations' own.
	// The post statement acts on the next iteration's, so it moves to the top.
	carriers := make([]ref, len(copied))
	started := f.temporary(f.Bool(false))
	f.continueAt(head)
	for i, v := range copied {
		carriers[i] = f.locals[v].ref
		f.declareLocal(v, carriers[i].typ, f.load(carriers[i]))
	}
	post, test := f.NewBlock(), f.NewBlock()
	f.If(f.load(started), post, test)
	f.Block = post
	f.statement(s.Post, nil)
	f.continueAt(test)
	f.store(started, f.Bool(true))
	f.loopCondition(s.Cond)
	f.loopBody(s.Body, named)
	for i, v := range copied {
		f.store(carriers[i], f.load(f.locals[v].ref))
	}
	f.Jump(head)
}

func (f *function) loopCondition(condition ast.Expr) {
	if condition != nil {
		body := f.NewBlock()
		f.at(condition.Pos())
		f.branch(condition, body, f.breakTo.block)
		f.Block = body
	}
}

// copiedPerIteration returns the loop's variables for which a program could tell one copy from many.
func (f *function) copiedPerIteration(s *ast.ForStmt) []*types.Var {
	init, ok := s.Init.(*ast.AssignStmt)
	if !ok || init.Tok != token.DEFINE || !f.perIteration(s.For) {
		return nil
	}
	var copied []*types.Var
	for _, name := range init.Lhs {
		if v := f.declared(name); v != nil {
			if l := f.locals[v]; l.usage&addressed != 0 || l.usage&captured != 0 && !l.capturedByValue() {
				copied = append(copied, v)
			}
		}
	}
	return copied
}
