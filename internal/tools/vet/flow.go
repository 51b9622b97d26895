package vet

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// A step is a node of a function's flow graph.
type step struct {
	does ast.Node // a simple statement or an expression; nil where paths only part or meet
	next []*step
}

// A flow is the graph of one function. It is built backwards: each statement is told what follows it.
type flow struct {
	entry  *step
	steps  map[ast.Node]*step
	labels map[string]*jumpTargets
}

// jumpTargets tells where each kind of branch goes, from some place or with some label.
type jumpTargets struct {
	onGoto, onBreak, onContinue, onFallthrough *step
}

func newFlow(body *ast.BlockStmt) *flow {
	f := &flow{steps: map[ast.Node]*step{}, labels: map[string]*jumpTargets{}}
	f.entry = f.list(body.List, f.do(&ast.ReturnStmt{Return: body.Rbrace}), jumpTargets{})
	return f
}

func (f *flow) do(node ast.Node, next ...*step) *step {
	s := &step{node, next}
	f.steps[node] = s
	return s
}

func (f *flow) label(name *ast.Ident) *jumpTargets {
	if f.labels[name.Name] == nil {
		f.labels[name.Name] = &jumpTargets{onGoto: new(step)}
	}
	return f.labels[name.Name]
}

func (f *flow) list(list []ast.Stmt, next *step, jumps jumpTargets) *step {
	for _, s := range slices.Backward(list) {
		next = f.stmt(s, next, jumps, nil)
	}
	return next
}

// stmt returns the first step of s. If s has a label, named receives its targets.
func (f *flow) stmt(s ast.Stmt, next *step, jumps jumpTargets, named *jumpTargets) *step {
	loop := func(body *ast.BlockStmt, again *step) *step {
		if named != nil {
			named.onContinue = again
		}
		return f.list(body.List, again, jumpTargets{onBreak: next, onContinue: again})
	}
	switch s := s.(type) {
	case nil:
		return next
	case *ast.BlockStmt:
		return f.list(s.List, next, jumps)
	case *ast.LabeledStmt:
		targets := f.label(s.Label)
		targets.onBreak = next
		targets.onGoto.next = []*step{f.stmt(s.Stmt, next, jumps, targets)}
		return targets.onGoto
	case *ast.BranchStmt:
		if s.Label != nil {
			jumps = *f.label(s.Label)
		}
		return map[token.Token]*step{
			token.GOTO: jumps.onGoto, token.BREAK: jumps.onBreak,
			token.CONTINUE: jumps.onContinue, token.FALLTHROUGH: jumps.onFallthrough,
		}[s.Tok]
	case *ast.ReturnStmt:
		return f.do(s)
	case *ast.IfStmt:
		return f.do(s.Init, f.do(s.Cond, f.stmt(s.Body, next, jumps, nil), f.stmt(s.Else, next, jumps, nil)))
	case *ast.ForStmt:
		test := f.do(s.Cond)
		if test.next = []*step{loop(s.Body, f.do(s.Post, test))}; s.Cond != nil {
			test.next = append(test.next, next)
		}
		return f.do(s.Init, test)
	case *ast.RangeStmt:
		test := new(step)
		test.next = []*step{loop(s.Body, test), next}
		return f.do(s.X, test)
	case *ast.SwitchStmt:
		return f.do(s.Init, f.do(s.Tag, f.cases(s.Body, next, jumps)))
	case *ast.TypeSwitchStmt:
		return f.do(s.Init, f.do(s.Assign, f.cases(s.Body, next, jumps)))
	case *ast.SelectStmt:
		jumps.onBreak = next
		choice := new(step)
		first := choice
		for _, clause := range s.Body.List {
			clause := clause.(*ast.CommClause)
			first, choice.next = f.do(clause.Comm, first), append(choice.next, f.list(clause.Body, next, jumps))
		}
		return first
	}
	return f.do(s, next)
}

func (f *flow) cases(body *ast.BlockStmt, next *step, jumps jumpTargets) *step {
	jumps.onBreak = next
	unmatched := &step{next: []*step{next}}
	first := unmatched
	for _, clause := range slices.Backward(body.List) {
		clause := clause.(*ast.CaseClause)
		start := f.list(clause.Body, next, jumps)
		if jumps.onFallthrough = start; clause.List == nil {
			unmatched.next[0] = start
		}
		for _, value := range slices.Backward(clause.List) {
			first = f.do(value, start, first)
		}
	}
	return first
}

// findReturn returns a return statement that can be reached from one of the steps without passing a barrier.
func findReturn(from []*step, barrier func(ast.Node) bool) *ast.ReturnStmt {
	seen := map[*step]bool{}
	pending := slices.Clone(from)
	for slices.Reverse(pending); len(pending) > 0; {
		s := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; seen[s] || s.does != nil && barrier(s.does) {
			continue
		}
		if exit, ok := s.does.(*ast.ReturnStmt); ok {
			return exit
		}
		seen[s] = true
		for _, next := range slices.Backward(s.next) {
			pending = append(pending, next)
		}
	}
	return nil
}

// neverReturning lists the functions and methods of std that end the goroutine or panic.
var neverReturning = map[string]string{
	"log":     "Fatal Fatalf Fatalln Panic Panicf Panicln",
	"os":      "Exit",
	"runtime": "Goexit",
	"syscall": "Exit",
	"testing": "FailNow Fatal Fatalf Skip SkipNow Skipf",
}

// halts reports whether node is a statement that calls a function which never returns.
func (p *pass) halts(node ast.Node) bool {
	call := callIn(node)
	if call == nil {
		return false
	}
	switch callee := p.callee(call).(type) {
	case *types.Builtin:
		return callee.Name() == "panic"
	case *types.Func:
		home := p.homeOf(callee)
		return listed(neverReturning, callee) || home != nil && !home.mayReturn(callee.Origin())
	}
	return false
}

// mayReturn takes a function of this package, though perhaps as an importer sees it.
func (p *pass) mayReturn(function *types.Func) bool {
	name := function.FullName()
	if result, known := p.returns[name]; known {
		return result
	}
	p.returns[name] = true // for recursion, and for what has no body
	for _, file := range p.files {
		for _, decl := range file.Decls {
			d, ok := decl.(*ast.FuncDecl)
			if ok && d.Body != nil && d.Name.Name == function.Name() && p.Def(d.Name).(*types.Func).FullName() == name {
				mayRecover := false
				within(d.Body, func(*ast.DeferStmt) { mayRecover = true })
				p.returns[name] = mayRecover || findReturn([]*step{newFlow(d.Body).entry}, p.halts) != nil
			}
		}
	}
	return p.returns[name]
}
