package ast

import "go/token"

// An AssignStmt is Lhs Tok Rhs, where Tok is =, := or an operator such as +=.
type AssignStmt struct {
	Lhs    []Expr
	TokPos token.Pos
	Tok    token.Token
	Rhs    []Expr
}

// Pos implements [Node].
func (n *AssignStmt) Pos() token.Pos { return n.Lhs[0].Pos() }

// End implements [Node].
func (n *AssignStmt) End() token.Pos { return last(n.Rhs).End() }

func (*AssignStmt) stmtNode() {}

// A BadStmt covers source that could not be read as a statement.
type BadStmt struct {
	From, To token.Pos
}

// Pos implements [Node].
func (n *BadStmt) Pos() token.Pos { return n.From }

// End implements [Node].
func (n *BadStmt) End() token.Pos { return n.To }

func (*BadStmt) stmtNode() {}

// A BlockStmt is {List}.
type BlockStmt struct {
	Lbrace token.Pos
	List   []Stmt
	Rbrace token.Pos // NoPos if a syntax error left the block open
}

// Pos implements [Node].
func (n *BlockStmt) Pos() token.Pos { return n.Lbrace }

// End implements [Node].
func (n *BlockStmt) End() token.Pos {
	switch {
	case n.Rbrace.IsValid():
		return n.Rbrace + 1
	case len(n.List) > 0:
		return last(n.List).End()
	}
	return n.Lbrace + 1
}

func (*BlockStmt) stmtNode() {}

// A BranchStmt is break, continue, goto or fallthrough.
type BranchStmt struct {
	TokPos token.Pos
	Tok    token.Token
	Label  *Ident // may be nil
}

// Pos implements [Node].
func (n *BranchStmt) Pos() token.Pos { return n.TokPos }

// End implements [Node].
func (n *BranchStmt) End() token.Pos {
	if n.Label != nil {
		return n.Label.End()
	}
	return after(n.TokPos, n.Tok.String())
}

func (*BranchStmt) stmtNode() {}

// A CaseClause is one arm of a switch.
type CaseClause struct {
	Case  token.Pos
	List  []Expr // nil for default
	Colon token.Pos
	Body  []Stmt
}

// Pos implements [Node].
func (n *CaseClause) Pos() token.Pos { return n.Case }

// End implements [Node].
func (n *CaseClause) End() token.Pos {
	if len(n.Body) > 0 {
		return last(n.Body).End()
	}
	return n.Colon + 1
}

func (*CaseClause) stmtNode() {}

// A CommClause is one arm of a select.
type CommClause struct {
	Case  token.Pos
	Comm  Stmt // the send or receive, nil for default
	Colon token.Pos
	Body  []Stmt
}

// Pos implements [Node].
func (n *CommClause) Pos() token.Pos { return n.Case }

// End implements [Node].
func (n *CommClause) End() token.Pos {
	if len(n.Body) > 0 {
		return last(n.Body).End()
	}
	return n.Colon + 1
}

func (*CommClause) stmtNode() {}

// A DeclStmt declares constants, types or variables inside a function.
type DeclStmt struct {
	Decl Decl // a *GenDecl
}

// Pos implements [Node].
func (n *DeclStmt) Pos() token.Pos { return n.Decl.Pos() }

// End implements [Node].
func (n *DeclStmt) End() token.Pos { return n.Decl.End() }

func (*DeclStmt) stmtNode() {}

// A DeferStmt is defer Call.
type DeferStmt struct {
	Defer token.Pos
	Call  *CallExpr
}

// Pos implements [Node].
func (n *DeferStmt) Pos() token.Pos { return n.Defer }

// End implements [Node].
func (n *DeferStmt) End() token.Pos { return n.Call.End() }

func (*DeferStmt) stmtNode() {}

// An EmptyStmt is the nothing before a semicolon.
type EmptyStmt struct {
	Semicolon token.Pos
	Implicit  bool // the source does not spell the semicolon out
}

// Pos implements [Node].
func (n *EmptyStmt) Pos() token.Pos { return n.Semicolon }

// End implements [Node].
func (n *EmptyStmt) End() token.Pos {
	if n.Implicit {
		return n.Semicolon
	}
	return n.Semicolon + 1
}

func (*EmptyStmt) stmtNode() {}

// An ExprStmt is an expression evaluated for its effects.
type ExprStmt struct {
	X Expr
}

// Pos implements [Node].
func (n *ExprStmt) Pos() token.Pos { return n.X.Pos() }

// End implements [Node].
func (n *ExprStmt) End() token.Pos { return n.X.End() }

func (*ExprStmt) stmtNode() {}

// A ForStmt is a loop without a range clause. Init, Cond and Post may be nil.
type ForStmt struct {
	For  token.Pos
	Init Stmt
	Cond Expr
	Post Stmt
	Body *BlockStmt
}

// Pos implements [Node].
func (n *ForStmt) Pos() token.Pos { return n.For }

// End implements [Node].
func (n *ForStmt) End() token.Pos { return n.Body.End() }

func (*ForStmt) stmtNode() {}

// A GoStmt is go Call.
type GoStmt struct {
	Go   token.Pos
	Call *CallExpr
}

// Pos implements [Node].
func (n *GoStmt) Pos() token.Pos { return n.Go }

// End implements [Node].
func (n *GoStmt) End() token.Pos { return n.Call.End() }

func (*GoStmt) stmtNode() {}

// An IfStmt is a conditional. Init and Else may be nil.
type IfStmt struct {
	If   token.Pos
	Init Stmt
	Cond Expr
	Body *BlockStmt
	Else Stmt // a *BlockStmt or an *IfStmt
}

// Pos implements [Node].
func (n *IfStmt) Pos() token.Pos { return n.If }

// End implements [Node].
func (n *IfStmt) End() token.Pos {
	if n.Else != nil {
		return n.Else.End()
	}
	return n.Body.End()
}

func (*IfStmt) stmtNode() {}

// An IncDecStmt is X++ or X--.
type IncDecStmt struct {
	X      Expr
	TokPos token.Pos
	Tok    token.Token
}

// Pos implements [Node].
func (n *IncDecStmt) Pos() token.Pos { return n.X.Pos() }

// End implements [Node].
func (n *IncDecStmt) End() token.Pos { return n.TokPos + 2 }

func (*IncDecStmt) stmtNode() {}

// A LabeledStmt is Label: Stmt.
type LabeledStmt struct {
	Label *Ident
	Colon token.Pos
	Stmt  Stmt
}

// Pos implements [Node].
func (n *LabeledStmt) Pos() token.Pos { return n.Label.Pos() }

// End implements [Node].
func (n *LabeledStmt) End() token.Pos { return n.Stmt.End() }

func (*LabeledStmt) stmtNode() {}

// A RangeStmt is for Key, Value Tok range X.
type RangeStmt struct {
	For        token.Pos
	Key, Value Expr // may be nil
	TokPos     token.Pos
	Tok        token.Token // ASSIGN or DEFINE, or ILLEGAL without a Key
	Range      token.Pos
	X          Expr
	Body       *BlockStmt
}

// Pos implements [Node].
func (n *RangeStmt) Pos() token.Pos { return n.For }

// End implements [Node].
func (n *RangeStmt) End() token.Pos { return n.Body.End() }

func (*RangeStmt) stmtNode() {}

// A ReturnStmt is return Results.
type ReturnStmt struct {
	Return  token.Pos
	Results []Expr
}

// Pos implements [Node].
func (n *ReturnStmt) Pos() token.Pos { return n.Return }

// End implements [Node].
func (n *ReturnStmt) End() token.Pos {
	if len(n.Results) > 0 {
		return last(n.Results).End()
	}
	return after(n.Return, "return")
}

func (*ReturnStmt) stmtNode() {}

// A SelectStmt waits for one of several channel operations.
type SelectStmt struct {
	Select token.Pos
	Body   *BlockStmt // holds *CommClause
}

// Pos implements [Node].
func (n *SelectStmt) Pos() token.Pos { return n.Select }

// End implements [Node].
func (n *SelectStmt) End() token.Pos { return n.Body.End() }

func (*SelectStmt) stmtNode() {}

// A SendStmt is Chan <- Value.
type SendStmt struct {
	Chan  Expr
	Arrow token.Pos
	Value Expr
}

// Pos implements [Node].
func (n *SendStmt) Pos() token.Pos { return n.Chan.Pos() }

// End implements [Node].
func (n *SendStmt) End() token.Pos { return n.Value.End() }

func (*SendStmt) stmtNode() {}

// A SwitchStmt chooses by value. Init and Tag may be nil.
type SwitchStmt struct {
	Switch token.Pos
	Init   Stmt
	Tag    Expr
	Body   *BlockStmt // holds *CaseClause
}

// Pos implements [Node].
func (n *SwitchStmt) Pos() token.Pos { return n.Switch }

// End implements [Node].
func (n *SwitchStmt) End() token.Pos { return n.Body.End() }

func (*SwitchStmt) stmtNode() {}

// A TypeSwitchStmt chooses by dynamic type. Init may be nil.
type TypeSwitchStmt struct {
	Switch token.Pos
	Init   Stmt
	Assign Stmt       // an *AssignStmt for v := x.(type), else an *ExprStmt
	Body   *BlockStmt // holds *CaseClause
}

// Pos implements [Node].
func (n *TypeSwitchStmt) Pos() token.Pos { return n.Switch }

// End implements [Node].
func (n *TypeSwitchStmt) End() token.Pos { return n.Body.End() }

func (*TypeSwitchStmt) stmtNode() {}
